"""Certifying one QRAC: from a user's arrays to an exact scheme near them, and its certificate."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from numbers import Real
from typing import Literal, TypeAlias

import numpy as np

from racproofs.api.certification import Certification, by_oracles, checked, claim_id
from racproofs.api.errors import LimitError, UsageError
from racproofs.constructions import ExactQrac, Qrac
from racproofs.constructions._arrays import Integers, bits
from racproofs.formats.complex_arrays import exact
from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.formats.qracs import GivenQrac, interpret, matrices
from racproofs.search import Witness, exact_qracs, repair
from racproofs.search.best_states import best_states
from racproofs.search.schemes import qrac_of_witness
from racproofs.trusted.finite.quantum import Successes, qrac_scores, qrac_successes

Order: TypeAlias = Literal["left", "right"]

FAR_BETTER = 0.01  # a gain in the average that is worth a note


def certify_qrac(
    arrays: Mapping[str, object] | Qrac | ExactQrac,
    *,
    name: str = "given",
    tolerance: float = 1e-6,
    bit_order: Order = "left",
    qubit_order: Order = "left",
) -> Certification:
    """Certify the QRAC in these fields, or an exact one near it. docs/qracs.md has the forms."""
    _check_options(tolerance, bit_order, qubit_order)
    try:
        given = interpret(_as_fields(arrays), float(tolerance))
    except FormatError as error:
        raise (LimitError if isinstance(error, TooLarge) else UsageError)(str(error)) from None
    L, _, d, _ = matrices(given.measurements[0]).shape
    k = d.bit_length() - 1
    # Inside the package bit 0 has the weight 1, so that is the order in which it is rightmost.
    rows = given.rows[_reversal(L)] if bit_order == "left" else given.rows
    basis = np.arange(d) if qubit_order == "left" else _reversal(k)
    povms = [matrices(each)[..., basis[:, None], basis] for each in given.measurements]
    states = [matrices(each)[rows] for each in given.states]
    effects, notes = (povms[0][:, 0] + np.eye(d) - povms[0][:, 1]) / 2, list(given.notes)

    unchanged = None
    if states:
        unchanged = _unchanged(given, rows, basis)
        witnesses = [unchanged or repair.repaired(states[0], effects)]
        notes += _better_readings(Qrac(states[0], povms[0]), bit_order, qubit_order)
    else:
        best = best_states(repair.valid_effects(effects))
        chosen = [best.for_average, *[best.for_worst] * (best.for_worst is not best.for_average)]
        witnesses = [repair.repaired(each, effects) for each in chosen]
        notes.append(_on_found_states(witnesses, best.worst_ceiling))

    scheme = qrac_of_witness(witnesses[0])
    changes = [each - scheme.states for each in states] + [each - scheme.effects for each in povms]
    moved = max(float(np.abs(change).max()) for change in changes)
    # The floats that measure the change are rounded themselves.
    size = None if unchanged and moved < repair.NOISE else moved + 1e-15

    tables = [qrac_successes(witness)[2] for witness in witnesses]
    claim = {"kind": "qrac", "id": claim_id("qrac", name), "L": L, "k": k}
    claim["schemes"] = [_scores(table) for table in tables]
    string, bit = _worst_place(tables[-1])
    return checked(
        by_oracles(claim, [("qrac", witness) for witness in witnesses]),
        kind="qrac",
        worst_string=format(string, f"0{L}b")[::-1],
        worst_bit=bit,
        repair=size,
        notes=notes,
    )


def _check_options(tolerance: object, bit_order: object, qubit_order: object) -> None:
    number = isinstance(tolerance, Real) and not isinstance(tolerance, bool)
    if not (number and 0 <= tolerance < math.inf):  # type: ignore[operator]
        raise UsageError(
            f"the tolerance must be a finite number, 0 or more, not {shown(tolerance)}"
        )
    for option, order in (("bit", bit_order), ("qubit", qubit_order)):
        if order not in ("left", "right"):
            raise UsageError(f"the {option} order must be left or right, not {shown(order)}")


def _as_fields(arrays: Mapping[str, object] | Qrac | ExactQrac) -> Mapping[str, object]:
    if isinstance(arrays, Qrac | ExactQrac):
        return {"states": [arrays.states[b] for b in _reversal(arrays.L)], "povms": arrays.effects}
    if not isinstance(arrays, Mapping):
        raise UsageError("a QRAC is given as a mapping of named arrays, such as states and povms")
    return arrays


def _reversal(n: int) -> Integers:
    """Each number below 2^n, with its n binary digits reversed."""
    return bits(n) @ 2 ** np.arange(n)[::-1]


def _unchanged(given: GivenQrac, rows: Integers, basis: Integers) -> Witness | None:
    """The witness of the scheme exactly as it was given, if that is valid and short enough."""
    states, measurements = given.states[0], given.measurements[0]
    vectors = exact_qracs.ket_vectors if states.form == "kets" else exact_qracs.state_vectors
    try:
        listed = [vectors(exact(states.parts[:, row])) for row in rows]
        effects = exact(measurements.parts)[..., basis[:, None], basis]
        identity = np.multiply.outer([[1], [0]], np.eye(len(basis), dtype=int)).astype(object)
        if measurements.form == "observables":
            effects = (identity + effects) / 2
        elif measurements.form == "povms":
            if (effects.sum(axis=2) != identity).any():
                return None
            effects = effects[:, :, 0]
        return exact_qracs.exact_witness(listed, effects)
    except exact_qracs.Inexact:
        return None


def _better_readings(scheme: Qrac, bit_order: Order, qubit_order: Order) -> list[str]:
    """A note for each other convention under which the same numbers would do far better."""
    other = {"left": "right", "right": "left"}
    bit, qubit = f"--bit-order {other[bit_order]}", f"--qubit-order {other[qubit_order]}"
    states, effects, basis = scheme.states, scheme.effects, _reversal(scheme.k)
    relisted, mirrored = states[_reversal(scheme.L)], effects[..., basis[:, None], basis]

    def readings() -> Iterator[tuple[str, Qrac]]:
        yield f"the opposite bit order ({bit})", Qrac(relisted, effects)
        yield f"the opposite qubit order ({qubit})", Qrac(states, mirrored)
        yield "the answers 0 and 1 exchanged", Qrac(states, effects[:, ::-1])
        yield "the states conjugated, or transposed", Qrac(states.conj(), effects)

    averages = {text: each.average() for text, each in readings()}
    if (both := Qrac(relisted, mirrored).average()) > max(averages.values()) + FAR_BETTER:
        averages = {f"the opposite bit and qubit orders ({bit} {qubit})": both}
    worthwhile = max(scheme.average() + FAR_BETTER, max(averages.values()) - FAR_BETTER)
    return [
        f"With {text}, the average would be about {average:.6f}, not {scheme.average():.6f}."
        for text, average in averages.items()
        if average > worthwhile
    ]


def _on_found_states(witnesses: list[Witness], ceiling: float) -> str:
    which = (
        "one set is best both on average and in the worst case"
        if len(witnesses) == 1
        else "the average is that of one set and the worst case that of another"
    )
    gap = max(1e-9, ceiling - qrac_of_witness(witnesses[-1]).worst())
    return (
        f"No states were given, so the best were found numerically, to about {gap:.0e}: {which}. "
        "Their values are certified; that no other states do better is not."
    )


def _scores(successes: Successes) -> dict[str, dict[str, str]]:
    ends = zip(("average", "worst"), qrac_scores(successes), strict=True)
    return {name: {"lower": str(lower), "upper": str(upper)} for name, (lower, upper) in ends}


def _worst_place(successes: Successes) -> tuple[int, int]:
    """The string and the bit with the least success. Of equal ones, the first in binary order."""
    strings = _reversal(len(successes[0][0])).tolist()
    string = min(strings, key=lambda b: Fraction(min(successes[b][0]), successes[b][1]))
    right = successes[string][0]
    return string, right.index(min(right))

"""Reading a QRAC from a user's file, or from named arrays."""

import os
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from racproofs.constructions._arrays import Complexes, Integers
from racproofs.formats import containers
from racproofs.formats.complex_arrays import approximate, read_array
from racproofs.formats.errors import FormatError, shown
from racproofs.formats.qrac_layouts import FORMS, Reading, resolve
from racproofs.formats.text import read_bytes
from racproofs.search.repair import NOISE

FIELDS = frozenset(FORMS)
_STATES, _MEASUREMENTS = ("states", "kets"), ("povms", "effects0", "observables")
_WANTED = "povms, effects0 or observables"


class Fields(dict[str, object]):
    """The named values of a file, which remember where they came from."""

    source = ""
    from_matlab = False  # there, no order of the axes is the usual one


class GivenQrac(NamedTuple):
    """Fields that are valid, and agree, within the tolerance. The first of each kind is used."""

    states: list[Reading]  # empty if only measurements were given
    measurements: list[Reading]
    rows: Integers  # for each string in binary order, the row that holds its state
    notes: list[str]


def read_qrac(path: str | os.PathLike[str]) -> Fields:
    """The fields of an .npz, .mat or JSON file, as `interpret` takes them."""
    data, name = read_bytes(path), str(path)
    container = containers.container_of(data, name)
    content = container and containers.parse(data, name, container)
    if not isinstance(content, dict):
        raise FormatError(
            f"{name}: a QRAC is read from an .npz, .mat or JSON file with named fields, among "
            f"them {_WANTED}"
        )
    inner = [v for v in content.values() if isinstance(v, dict) and not FIELDS.isdisjoint(v)]
    fields = Fields(inner[0] if len(inner) == 1 and FIELDS.isdisjoint(content) else content)
    fields.source, fields.from_matlab = name, container == "mat"
    if FIELDS.isdisjoint(fields):
        raise FormatError(f"{name}: {_no_measurements(fields)}")
    return fields


def interpret(fields: Mapping[str, object], tolerance: float) -> GivenQrac:
    """Read each field, and refuse what is further than the tolerance from one QRAC."""
    if not isinstance(fields, Fields):
        return _interpret(fields, tolerance, has_usual_layout=True)
    try:
        return _interpret(fields, tolerance, has_usual_layout=not fields.from_matlab)
    except FormatError as error:
        raise type(error)(f"{fields.source}: {error}") from None


def matrices(reading: Reading) -> Complexes:
    """A field's density matrices, or its pairs of effects."""
    values = reading.values
    if reading.form == "kets":
        return values[:, :, None] * values[:, None, :].conj()
    if reading.form in ("states", "povms"):
        return values
    identity = np.eye(values.shape[-1])
    zero = values if reading.form == "effects0" else (identity + values) / 2
    return np.stack([zero, identity - zero], axis=1)


def _interpret(fields: Mapping[str, object], tolerance: float, has_usual_layout: bool) -> GivenQrac:
    if not any(name in fields for name in _MEASUREMENTS):
        raise FormatError(_no_measurements(fields))
    readings, notes = {}, []
    for name in FORMS:
        if name in fields:
            parts = read_array(fields[name], name, paulis=name == "observables")
            readings[name], said = resolve(
                name, parts, tolerance, has_usual_layout=has_usual_layout
            )
            notes += said
    states, measurements = (
        _agreeing({name: readings[name] for name in kind if name in readings}, tolerance)
        for kind in (_STATES, _MEASUREMENTS)
    )
    L, d = len(measurements[0].values), measurements[0].values.shape[-1]
    rows, used = np.arange(2**L), set(readings)
    if states:
        _check_states(states[0], L, d)
        labels = fields.get("bits")  # a single number under this name labels nothing
        if isinstance(labels, list | tuple) or (isinstance(labels, np.ndarray) and labels.size > 1):
            rows, used = _labelled_rows(labels, L), used | {"bits"}
    else:
        _refuse_misnamed_states(fields, L, d)
    if (rows != np.arange(2**L)).any():
        notes.append("The states are not in binary order; the field bits gave their strings.")
    if unused := [name for name in fields if name not in used]:
        notes.append(f"These fields were not used: {_listed(unused)}.")
    return GivenQrac(states, measurements, rows, notes)


def _agreeing(readings: dict[str, Reading], tolerance: float) -> list[Reading]:
    names = list(readings)
    for name in names[1:]:
        first, other = matrices(readings[names[0]]), matrices(readings[name])
        if first.shape != other.shape:
            sizes = [f"{len(each)} of dimension {each.shape[-1]}" for each in (first, other)]
            raise FormatError(f"{names[0]} holds {sizes[0]}, but {name} holds {sizes[1]}")
        gaps = np.abs(first - other).reshape(len(first), -1).max(axis=1)
        if gaps[n := gaps.argmax()] > max(tolerance, NOISE):
            raise FormatError(
                f"{names[0]}[{n}] and {name}[{n}] disagree by {gaps[n]:.2g} in an entry, past the "
                f"tolerance of {tolerance:g}; keep only the field that is meant"
            )
    return list(readings.values())


def _check_states(states: Reading, L: int, d: int) -> None:
    count, dimension = states.values.shape[:2]
    if count != 2**L:
        raise FormatError(f"there are {count} states, but {L} measurements need {2**L}")
    if dimension != d:
        raise FormatError(f"the states have the dimension {dimension}, but the measurements {d}")
    traces = np.einsum("bxx->b", matrices(states)).real
    if traces.min() < NOISE:
        raise FormatError(f"state {traces.argmin()} has no positive trace, and cannot be repaired")


def _refuse_misnamed_states(fields: Mapping[str, object], L: int, d: int) -> None:
    """Otherwise the best states would be certified in place of the user's own."""
    for name, value in fields.items():
        if name in FIELDS or name == "bits":
            continue
        try:
            shape = [length for length in read_array(value, name).shape[1:] if length > 1]
        except FormatError:
            continue
        # A last axis may hold the real and the imaginary part.
        axes = [sorted(shape), *[sorted(shape[:-1])] * (shape[-1:] == [2])]
        if sorted([2**L, d]) in axes or sorted([2**L, d, d]) in axes:
            raise FormatError(
                f"the field {shown(name)} has the shape of {2**L} states; name it states or kets, "
                "or leave it out to have the best states found"
            )


def _labelled_rows(labels: object, L: int) -> Integers:
    """The rows in binary order, from a field that gives the string of each."""
    if isinstance(labels, np.ndarray) and labels.dtype.kind == "U" and labels.size == 2**L:
        labels = labels.ravel().tolist()
    if isinstance(labels, list | tuple):
        labels = [[*each[: L + 1]] if isinstance(each, str) else each for each in labels]
    bits = approximate(read_array(labels, "bits"))
    if bits.shape == (2**L, L) and np.isin(bits, (0, 1)).all():
        strings = bits.real @ 2 ** np.arange(L)[::-1]
        if len(set(strings)) == 2**L:
            return np.argsort(strings)
    raise FormatError(f"bits should list each of the {2**L} strings once, as a row of {L} bits")


def _no_measurements(fields: Mapping[str, object]) -> str:
    found = f"only {_listed(list(fields))}" if fields else "no field"
    return f"a QRAC needs its measurements in a field named {_WANTED}, but there is {found}"


def _listed(names: list[str]) -> str:
    return ", ".join(map(shown, names[:8])) + (", …" if len(names) > 8 else "")

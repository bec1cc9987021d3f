"""Which axis of an array is which, decided by its shape and then by what is valid."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from racproofs.constructions._arrays import Complexes
from racproofs.formats.complex_arrays import approximate
from racproofs.formats.errors import FormatError, TooLarge
from racproofs.search import repair
from racproofs.search.exact_qracs import Parts
from racproofs.trusted.statements.given_qrac import MAX_K, MAX_L

MAX_LOG_ENTRIES = 20  # of all the density matrices together, which is L + 2k
_ALIKE = 1e-6  # defects that differ by less cannot tell two readings apart


class Form(NamedTuple):
    """What a field holds. A layout names the axes of an array, and the first is the usual one."""

    layouts: tuple[tuple[str, ...], ...]
    defects: Callable[[Complexes], Iterator[repair.Defect]]

    @property
    def axes(self) -> tuple[str, ...]:
        return self.layouts[0]


def _form(defects: Callable[[Complexes], Iterator[repair.Defect]], *layouts: str) -> Form:
    return Form(
        tuple(tuple(each.replace("matrix", "row column").split()) for each in layouts), defects
    )


FORMS = {
    "states": _form(repair.state_defects, "string matrix", "matrix string"),
    "kets": _form(repair.ket_defects, "string row", "row string"),
    "povms": _form(
        repair.povm_defects,
        *("bit answer matrix", "answer bit matrix", "matrix answer bit", "matrix bit answer"),
        *("bit matrix answer", "answer matrix bit"),
    ),
    "effects0": _form(repair.effect_defects, "bit matrix", "matrix bit"),
    "observables": _form(repair.observable_defects, "bit matrix", "matrix bit"),
}


class Reading(NamedTuple):
    """A field with its axes in the usual order."""

    form: str
    layout: tuple[str, ...]
    parts: Parts
    values: Complexes
    defects: tuple[repair.Defect, ...]

    @property
    def defect(self) -> float:
        return max(each.size for each in self.defects)


def resolve(
    name: str, parts: Parts, tolerance: float, *, has_usual_layout: bool
) -> tuple[Reading, list[str]]:
    """The valid reading of the field `name`, and notes on how it was chosen."""
    shape, form = parts.shape[1:], name
    # MATLAB and SymPy write a vector as a matrix of one column or one row.
    vectors = name in ("states", "kets") and len(shape) == 3 and 1 in shape[1:]
    if vectors:
        parts = parts.reshape(2, shape[0], -1)
    if name == "states" and parts.ndim == 3:
        form = "kets"
    paired = parts.ndim > len(FORMS[form].axes) + 1
    parts = _with_all_axes(name, form, parts)
    layouts = FORMS[form].layouts[: 1 if vectors and shape[2] == 1 else None]
    readings = [_read(form, each, parts) for each in _fitting(name, layouts, parts.shape[1:])]
    # A reading with Hermitian matrices is the one that was meant, whatever else is wrong with it.
    best = min(readings, key=lambda r: (round(r.defects[0].size, 3), round(r.defect, 6)))
    within = [each for each in readings if each.defect <= tolerance]
    if not within:
        raise FormatError(_refusal(name, best, tolerance, paired))
    least = min(each.defect for each in within)
    chosen, *others = (each for each in within if each.defect <= least + _ALIKE)
    usual = chosen.layout == FORMS[form].axes
    notes = [f"The last axis of {name} was read as real and imaginary parts."] if paired else []
    if not usual:
        notes.append(f"The axes of {name} were read as {_named(chosen.layout)}.")
    for other in others:
        if not np.allclose(other.values, chosen.values, rtol=0, atol=_ALIKE):
            both = f"valid both with the axes {_named(chosen.layout)} and {_named(other.layout)}"
            if not (usual and has_usual_layout):
                way = "as a cell array of column vectors" if form == "kets" else "in another form"
                raise FormatError(f"{name} is {both}, and these differ; give it {way}")
            notes.append(f"{name} is {both}; the first is the documented order, and was used.")
    return chosen, notes


def _with_all_axes(name: str, form: str, parts: Parts) -> Parts:
    axes, shape = FORMS[form].axes, parts.shape[1:]
    if len(shape) == len(axes):
        return parts
    if len(shape) == len(axes) + 1 and shape[-1] == 2 and not parts[1].any():
        return np.asarray(np.moveaxis(parts[0], -1, 0))
    if axes[0] == "bit" and shape == (2,) * (len(axes) - 1):
        return parts[:, None]  # the one measurement of a (1,1)-QRAC
    raise FormatError(f"{name} has the shape {shape}, but its axes should be {_named(axes)}")


def _fitting(
    name: str, layouts: tuple[tuple[str, ...], ...], shape: tuple[int, ...]
) -> list[tuple[str, ...]]:
    """The layouts in which this shape is that of a QRAC within the limits."""
    fitting, faults = [], []
    for layout in layouts:
        size = dict(zip(layout, shape, strict=True))
        if size.get("column", size["row"]) == size["row"] and size.get("answer", 2) == 2:
            if fault := _size_fault(name, size):
                faults.append((layout, fault))
            else:
                fitting.append(layout)
    if fitting:
        return fitting
    if faults and faults[0][0] == layouts[0]:
        raise faults[0][1]
    two = " and two answers" if "answer" in layouts[0] else ""
    misfit = f"the shape {shape} is not {_named(layouts[0])} with square matrices{two}"
    if faults:
        layout, fault = faults[0]
        raise type(fault)(f"{misfit}, and with the axes read as {_named(layout)}, {fault}")
    raise FormatError(f"{name}: {misfit}")


def _size_fault(name: str, size: dict[str, int]) -> FormatError | None:
    d, strings = size["row"], size.get("string", 2)
    L, k = size.get("bit", strings.bit_length() - 1), d.bit_length() - 1
    if strings < 2 or strings.bit_count() > 1:
        return FormatError(f"{name} holds {strings} states, but L bits need 2^L, with L ≥ 1")
    if d < 2 or d.bit_count() > 1:
        return FormatError(f"{name} has the dimension {d}, but k qubits have 2^k, with k ≥ 1")
    if k > L:
        return FormatError(f"{name} has L = {L} and k = {k}, but a QRAC needs k ≤ L")
    if L > MAX_L or k > MAX_K or L + 2 * k > MAX_LOG_ENTRIES:
        return TooLarge(
            f"{name} is of a ({L},{k})-QRAC, past the limits L ≤ {MAX_L}, k ≤ {MAX_K} and "
            f"L + 2k ≤ {MAX_LOG_ENTRIES}"
        )
    return None


def _read(form: str, layout: tuple[str, ...], parts: Parts) -> Reading:
    parts = parts.transpose(0, *(1 + layout.index(axis) for axis in FORMS[form].axes))
    values = approximate(parts)
    return Reading(form, layout, parts, values, tuple(FORMS[form].defects(values)))


def _refusal(name: str, reading: Reading, tolerance: float, paired: bool) -> str:
    # The conditions are listed with causes before their effects, so take the first large defect.
    large = max(tolerance, reading.defect / 2)
    defect = next(each for each in reading.defects if each.size > large)
    matrix = name + "".join(f"[{index}]" for index in defect.place)
    if paired or reading.layout != FORMS[reading.form].axes:
        axes = _named(reading.layout + ("real or imaginary part",) * paired)
        matrix += f", counted from 0 with the axes read as {axes},"
    return (
        f"{matrix} {defect.text}; the defect of {defect.size:.2g} is past the tolerance of "
        f"{tolerance:g} (--tolerance)"
    )


def _named(layout: tuple[str, ...]) -> str:
    return f"({', '.join(layout)})"

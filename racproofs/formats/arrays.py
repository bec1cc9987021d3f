"""Matrices that are already values: arrays, nested lists, and the fields of a container."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from racproofs.formats import labels
from racproofs.formats.cells import split_cells
from racproofs.formats.containers import MAX_DEPTH
from racproofs.formats.entries import Origin, Row, check_shape, matrix_of
from racproofs.formats.errors import FormatError, shown
from racproofs.formats.records import unpacked, words_by_message
from racproofs.formats.tables import Candidate, Label, Matrix

_FLOATS_NOTE = "Each floating-point entry was taken as the shortest decimal that rounds to it."


def candidates(value: object, name: str) -> list[Candidate]:
    """The value itself or, if it has named fields, those that may be a code."""
    value = unpacked(value, name)
    if not isinstance(value, Mapping):
        return [Candidate(name, None, partial(_matrix, value, name))]
    fields = list(_fields(value, name, 0))
    # Beside a matrix, a vector without a telling name is a weight distribution or the like.
    found = [field for field, axes in fields if field.label or axes == 2]
    found = found or [field for field, axes in fields if axes == 1]
    if not found:
        keys = ", ".join(shown(key) for key in list(value)[:6]) or "none"
        raise FormatError(
            f"{name}: its fields ({keys}) hold neither a code, which is one matrix or list of "
            "words, nor a QRAC, which has states, kets, povms, effects0 or observables"
        )
    return found


def _fields(
    fields: Mapping[object, object], name: str, depth: int
) -> Iterator[tuple[Candidate, int]]:
    stated = fields.get("kind", fields.get("type"))
    declared = labels.from_name(stated) if isinstance(stated, str) else None
    for key, field in fields.items():
        value = words_by_message(field) or field
        if isinstance(value, Mapping):
            if depth < MAX_DEPTH:
                yield from _fields(value, name, depth + 1)
        elif axes := _axes(value):
            polynomial = axes == 1 and key in labels.POLYNOMIAL_NAMES
            label = None if polynomial else labels.from_name(str(key))
            if not label and _is_prose(value):
                continue
            if declared and axes == 2 and not label:
                label = Label(declared.kind, f"the stated kind {shown(stated)}")
            read = partial(_matrix, value, f"{name}, field {shown(key)}")
            yield Candidate(shown(key), label, read), axes


def _first_entry(value: object) -> tuple[object, int]:
    """The first entry of nested lists or arrays, and how many axes lie above it."""
    axes = 0
    for _ in range(MAX_DEPTH):
        if isinstance(value, np.ndarray) and value.size:
            axes += sum(length > 1 for length in value.shape)
            value = value.flat[0]
        elif isinstance(value, list | tuple) and value:
            axes, value = axes + 1, value[0]
    return value, axes


def _axes(value: object) -> int:
    """The number of axes, a word counting as a row; 0 for a scalar, a string or an empty list."""
    entry, axes = _first_entry(value)
    if isinstance(entry, str | bytes):
        return axes + (axes == 1)
    return axes if isinstance(entry, np.ndarray) else axes + len(getattr(entry, "shape", ()))


def _is_prose(value: object) -> bool:
    entry, _ = _first_entry(value)
    return isinstance(entry, str | bytes) and not entry.strip()[:1].isdigit()


def _matrix(value: object, name: str) -> Matrix:
    items = _listed(value, name)
    if items is None:
        raise FormatError(f"{name}: a code is a matrix or a list of words, not {shown(value)}")
    check_shape(name, len(items), 0)
    cells = [_cells(item, name) for item in items]
    origin = Origin(name, "row")
    if all(row is None for row in cells):
        return matrix_of([Row(1, items)], origin, ["The flat list was read as one row."])
    rows = []
    for number, row in enumerate(cells, 1):
        if row is None:
            raise origin.error(number, "this is neither a string of bits nor a list of entries")
        rows.append(Row(number, row))
    matrix = matrix_of(rows, origin)
    if matrix.first_fraction and any(
        isinstance(cell, float | np.floating) and 0 < cell < 1 for row in rows for cell in row.cells
    ):
        return replace(matrix, notes=(_FLOATS_NOTE,))
    return matrix


def _cells(item: object, name: str) -> Sequence[object] | None:
    if isinstance(item, bytes):
        item = item.decode("latin-1")
    if isinstance(item, str):
        return split_cells(item)
    if isinstance(item, np.ndarray) and item.ndim == 2 and 1 in item.shape:
        item = item.ravel()  # MATLAB has no vectors.
    return _listed(item, name)


def _listed(value: object, name: str) -> Sequence[object] | None:
    """The items along the first axis, or None for a scalar."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    if not (shape := getattr(value, "shape", None)):
        return None
    if len(shape) > 2:
        raise FormatError(
            f"{name}: a code has two axes, but this array has the shape {tuple(shape)}; the arrays "
            "of a QRAC need names, such as states and povms"
        )
    check_shape(name, shape[0], math.prod(shape))
    if hasattr(value, "toarray"):  # SciPy's sparse matrices.
        value = value.toarray()
    if isinstance(value, np.ndarray):
        if value.dtype == object and 1 in shape and value.size and np.ndim(value.flat[0]):
            return list(value.flat)  # A MATLAB cell array of rows.
        if value.dtype.kind == "f" and value.dtype != np.float64:
            return list(np.asarray(value))  # Widening 0.1 would show its rounding error.
    listed: Sequence[object] = (value if hasattr(value, "tolist") else np.asarray(value)).tolist()
    return listed

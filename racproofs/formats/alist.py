"""MacKay's alist format: a parity-check matrix as lists of its ones, by column and by row."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from racproofs.formats.cells import QUOTES, Line
from racproofs.formats.entries import Origin, check_shape
from racproofs.formats.errors import FormatError, shown
from racproofs.formats.kinds import rank
from racproofs.formats.tables import Matrix

_TOKEN = re.compile(rf"[^\s,;{QUOTES}]+")
_COUNT = re.compile("[0-9]{1,9}")


def begins_alist(lines: Sequence[Line]) -> bool:
    """Whether lines begin with two sizes, two weights, and two lists of those sizes."""
    head = [_TOKEN.findall(line.text) for line in lines[:4]]
    if len(head) < 4 or not len(head[0]) == len(head[1]) == 2:
        return False
    return head[0] == [str(len(head[2])), str(len(head[3]))] and head[0] != ["1", "1"]


def read_alist(lines: Sequence[Line], origin: Origin) -> Matrix:
    """The matrix. Zeros are padding, and line breaks carry no meaning, so every dialect is one."""
    numbers = _numbers(lines, origin)
    (_, width), (_, height), _, _ = _take(numbers, 4, "the sizes", lines, origin)
    if not width or not height:
        raise origin.error(lines[0].number, "an alist file begins with two positive sizes")
    check_shape(origin.name, max(width, height), width * height)
    column_weights = _take(numbers, width, "the column weights", lines, origin)
    row_weights = _take(numbers, height, "the row weights", lines, origin)
    totals = [sum(weight for _, weight in weights) for weights in (column_weights, row_weights)]
    if totals[0] != totals[1]:
        raise origin.error(
            row_weights[0][0],
            f"the row weights add up to {totals[1]}, but the column weights to {totals[0]}",
        )
    positions = (item for item in numbers if item[1])

    def listed(what: str, weight: int, bound: int) -> Iterator[tuple[int, int]]:
        seen = set()
        for line, position in _take(
            positions, min(weight, bound + 1), f"the list of {what}", lines, origin
        ):
            if position > bound or position in seen:
                fault = "twice" if position in seen else f"but positions run from 1 to {bound}"
                raise origin.error(line, f"{what} of weight {weight} lists {position} {fault}")
            seen.add(position)
            yield line, position - 1

    rows = [bytearray(width) for _ in range(height)]
    for column, (_, weight) in enumerate(column_weights):
        for _, row in listed(f"column {column + 1}", weight, height):
            rows[row][column] = 1
    # With equal totals and no repeats, one inclusion makes the two descriptions equal.
    for row, (_, weight) in enumerate(row_weights):
        for line, column in listed(f"row {row + 1}", weight, width):
            if not rows[row][column]:
                raise origin.error(
                    line,
                    f"row {row + 1} lists column {column + 1}, which does not list that row",
                )
    if extra := next(positions, None):
        raise origin.error(extra[0], "there are more positions than the weights announce")
    return _oriented(tuple(map(tuple, rows)))


def _oriented(rows: tuple[tuple[int, ...], ...]) -> Matrix:
    """Some programs put the rows first, which shows in a matrix that is taller than wide."""
    height, width = len(rows), len(rows[0])
    if height <= width:
        return Matrix(rows)
    if rank(rows) < width:
        note = f"columns first, as {height} rows of length {width}; transpose it if that is wrong"
        return Matrix(rows, notes=(f"The alist file was read {note}.",))
    note = (
        f"rows first, as {width} rows of length {height}; columns first, its code would be trivial"
    )
    return Matrix(tuple(zip(*rows, strict=True)), notes=(f"The alist file was read {note}.",))


def _numbers(lines: Sequence[Line], origin: Origin) -> Iterator[tuple[int, int]]:
    for line in lines:
        for token in _TOKEN.finditer(line.text):
            if not _COUNT.fullmatch(token[0]):
                raise origin.error(line.number, f"{shown(token[0])} is not a size or a position")
            yield line.number, int(token[0])


def _take(
    numbers: Iterator[tuple[int, int]], count: int, what: str, lines: Sequence[Line], origin: Origin
) -> list[tuple[int, int]]:
    taken = list(islice(numbers, count))
    if len(taken) < count:
        raise FormatError(
            f"{origin.name}, line {lines[-1].number}: the alist file ends within {what}"
        )
    return taken

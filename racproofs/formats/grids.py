"""Rows that stand one to a line: plain text, CSV and TSV, with their headers and index columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from racproofs.formats.cells import Line, resembles_entry, split_cells
from racproofs.formats.entries import Origin, Row
from racproofs.formats.errors import shown

_INDEX_NAME = re.compile(r"|#|index|idx|id|row|no\.?|nr\.?|number|name|label|unnamed: 0", re.I)


class Cells(NamedTuple):
    """A line's number and its cells."""

    number: int
    cells: list[str]


def grid_rows(
    titles: list[Line],
    lines: Sequence[Line],
    separator: str | None,
    origin: Origin,
    notes: list[str],
) -> list[Row]:
    """The rows of data in `lines`. A title that proves to be a header is taken off `titles`."""
    rows = [Cells(line.number, split_cells(line.text, separator)) for line in lines]
    rows = [row for row in rows if row.cells]
    if not rows:
        return []
    above = Cells(titles[-1].number, split_cells(titles[-1].text, separator)) if titles else None
    # A table that does not start in a sheet's first column has a margin of empty cells.
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    if margin:
        rows = [Cells(row.number, row.cells[margin:]) for row in rows]
        if above and not any(above.cells[:margin]):
            above = Cells(above.number, above.cells[margin:])
    if _gives_size(rows):
        notes.append(f"Line {rows.pop(0).number} was read as the size of the matrix.")
    header = above
    if len(rows) > 1 and _numbers_columns(rows[0], rows[1:], origin):
        header = rows.pop(0)
        notes.append(f"Line {header.number} was read as column numbers.")
    elif above and _numbers_columns(above, rows, origin):
        notes.append(f"Line {titles.pop().number} was read as column numbers.")
    if header:
        _refuse_unfilled_columns(header, rows, origin)
    if _has_index(header, rows, origin):
        rows = [Cells(row.number, row.cells[1:]) for row in rows]
        notes.append("The first column was read as an index, not as a bit.")
    if all(len(row.cells) == 1 for row in rows):  # Each row may have been pasted into one cell.
        rows = [
            row if row.cells[0].isdigit() else Cells(row.number, split_cells(row.cells[0]))
            for row in rows
        ]
    if any("." in row.cells for row in rows) and not any("0" in row.cells for row in rows):
        # GAP displays zero as a dot.
        return [
            Row(row.number, ["0" if cell == "." else cell for cell in row.cells]) for row in rows
        ]
    if len(rows) == 1 and "," in lines[-1].text and is_word_list(rows[0].cells):
        return [Row(rows[0].number, [word]) for word in rows[0].cells]
    return [Row(*row) for row in rows]


def is_word_list(cells: Sequence[str]) -> bool:
    """Whether cells side by side are whole words, and not single bits with a separator missing."""
    return 2 * sum(len(cell) > 1 and cell.isdigit() for cell in cells) > len(cells)


def _counts(cells: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or 1."""
    start = int(cells[:1] == ["1"] or cells[:1] == ["1."])
    return all(cell.removesuffix(".") == str(n) for n, cell in enumerate(cells, start))


def _beyond_bits(cells: Sequence[str]) -> int:
    return sum(cell.removesuffix(".") not in ("0", "1") for cell in cells)


def _gives_size(rows: Sequence[Cells]) -> bool:
    if len(rows) < 2 or len(rows[0].cells) != 2:
        return False
    cells = rows[1].cells
    width = len(cells[0]) if len(cells) == 1 else len(cells)
    return width > 2 and sorted(rows[0].cells) == sorted([str(len(rows) - 1), str(width)])


def _numbers_columns(header: Cells, rows: Sequence[Cells], origin: Origin) -> bool:
    """Whether a line is a header such as pandas writes. One typo never makes a row into one."""
    cells, width = header.cells, len(rows[0].cells)
    if not cells:
        return False
    first_column = [row.cells[0] for row in rows]
    if len(cells) == width > 1 and _counts(cells[1:]) and not resembles_entry(cells[0]):
        if _beyond_bits(cells[1:]):
            return True
        return bool(_INDEX_NAME.fullmatch(cells[0])) and _counts(first_column)
    if not _counts(cells):
        return False
    if len(cells) == width - 1:
        return _counts(first_column) and _beyond_bits([*cells, *first_column]) > 0
    if len(cells) == width and _beyond_bits(cells) == 1:
        raise origin.error(
            header.number, "the digit 2 is not 0 or 1; if this line is a header, delete it"
        )
    return len(cells) == width and _beyond_bits(cells) > 1


def _refuse_unfilled_columns(header: Cells, rows: Sequence[Cells], origin: Origin) -> None:
    headings, width = header.cells, max(len(row.cells) for row in rows)
    if 1 < width < len(headings) and _odd_one_first(["", *headings[1:]]):
        raise origin.error(
            header.number, f"the header names {len(headings)} columns, but the rows fill {width}"
        )


def _has_index(header: Cells | None, rows: Sequence[Cells], origin: Origin) -> bool:
    if any(len(row.cells) < 2 for row in rows):
        return False
    column = [row.cells[0] for row in rows]
    if len(set(column)) < len(column):
        return False
    width = len(rows[0].cells)
    headings = header.cells if header else []
    if len(headings) == width and _INDEX_NAME.fullmatch(headings[0]):
        return True
    if len(rows) > 1 and all(map(_is_label, column)):
        return True
    if width == 2 and _lists_messages(column, rows[0].cells[1]):
        return True
    if not _counts(column):
        return False
    numbered = len(headings) > 1 and _counts(headings[-width + 1 :])
    beside_words = width == 2 and is_word_list([row.cells[1] for row in rows])
    if _beyond_bits(column) > 1 or beside_words or (numbered and _beyond_bits(headings)):
        return True
    fix = "if the first column is an index, head it 'index' or delete it"
    if _beyond_bits(column):
        if len(headings) == width - 1 and _odd_one_first(["", *headings]):
            return True
        if len(headings) == width and _odd_one_first(headings):
            return True
        raise origin.error(rows[-1].number, f"the digit 2 is not 0 or 1; {fix}")
    if header and len(headings) == width and _odd_one_first(headings):
        raise origin.error(
            header.number, f"the heading {shown(headings[0])} is unlike the others; {fix}"
        )
    return False


def _lists_messages(column: Sequence[str], word: str) -> bool:
    """Whether a column counts 00, 01, 10, … beside longer words."""
    length = len(column[0])
    counts = all(cell == f"{n:0{length}b}" for n, cell in enumerate(column))
    return counts and len(column) > 1 and 1 < length < len(word) and word.isdigit()


def _is_label(cell: str) -> bool:
    if re.fullmatch(r"\d+[:)]", cell):
        return True
    return (
        cell[:1].isalpha()
        and (cell[-1].isdigit() or not resembles_entry(cell))
        and not re.fullmatch("[OoIl01]+", cell)
    )


def _odd_one_first(headings: Sequence[str]) -> bool:
    """Whether all headings but the first are one name with a number, as in n, b0, b1."""
    first, *stems = (re.sub(r"\d+", "0", heading) for heading in headings)
    return len(set(stems)) == 1 and "0" in stems[0] and first != stems[0]

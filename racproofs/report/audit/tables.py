"""What the cells of an audited table claim. Nothing in such a table is passed over unread."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from racproofs.api import Problem
from racproofs.report.audit.environments import Environment
from racproofs.report.audit.findings import Item
from racproofs.report.audit.grid import Cell, rows_of
from racproofs.report.audit.layouts import Column, Layout, Sense
from racproofs.report.audit.numbers import Printed, forms
from racproofs.report.audit.plain import TABULARS
from racproofs.report.audit.tokens import ManuscriptError

SIZE = re.compile(r"\( ?([0-9]{1,9}) ?, ?([0-9]{1,9}) ?\)")
_NO_VALUE = re.compile(r"-+|n/a", re.IGNORECASE)


class Value(NamedTuple):
    """A cell that gives a number for one size."""

    item: Item
    problem: Problem
    sense: Sense
    forms: tuple[Printed, ...]
    added: bool  # the paper has no such cell
    marked: bool
    ditto: bool = False  # it reads "=", and the forms are those of the cell beside it


@dataclass
class _Block:
    """The columns that give a size, and those of its values. A table may have several abreast."""

    size: list[int]
    columns: dict[int, Column] = field(default_factory=dict)


def tabulars_in(environment: Environment) -> list[Environment]:
    """The outermost ones. An inner one only breaks a cell into lines."""
    if environment.name in TABULARS:
        return [environment]
    return [each for child in environment.children for each in tabulars_in(child)]


def values_of(tabular: Environment, layout: Layout) -> list[Value]:
    rows = rows_of(tabular)
    count = next((n for n, row in enumerate(rows) if n and _has_digit(row)), len(rows))
    header, body = rows[:count], rows[count:]
    texts = [[cell.text for cell in row] for row in header]
    # A long table repeats its header, and a note without digits may span a row.
    body = [row for row in body if [cell.text for cell in row] not in texts and not _is_note(row)]
    if not body:
        raise ManuscriptError(tabular.place, f"{layout.name} has no rows of numbers under a header")
    headings = _headings(header)
    blocks = _blocks(headings, layout)
    values: list[Value] = []
    for row in body:
        if len(row) != len(headings):
            cause = f"this row of {layout.name} has {len(row)} cells, its header {len(headings)}"
            raise ManuscriptError(row[0].place, cause)
        for block in blocks:
            if any(row[n].text for n in (*block.size, *block.columns)):
                values += _values(row, block, layout)
    if not values:
        raise ManuscriptError(tabular.place, f"{layout.name} has no value in any row")
    return values


def _has_digit(row: Sequence[Cell]) -> bool:
    return any(character.isnumeric() for cell in row for character in cell.text)


def _is_note(row: Sequence[Cell]) -> bool:
    return len(row) > 1 and len(set(row)) == 1 and not _has_digit(row)


def _headings(header: Sequence[Sequence[Cell]]) -> list[Cell]:
    """One cell for each column, with the text of all header rows."""
    header = [header[0], *(row for row in header[1:] if not _is_note(row))]
    if len(header) > 1 and _is_note(header[0]):  # a title
        header = header[1:]
    headings = []
    for n in range(max(map(len, header))):
        cells = [row[n] for row in header if n < len(row)]
        text = " ".join(dict.fromkeys(cell.text for cell in cells if cell.text))
        headings.append(cells[-1]._replace(text=text))
    return headings


def _blocks(headings: Sequence[Cell], layout: Layout) -> list[_Block]:
    blocks: list[_Block] = []
    names = [re.sub("[ *]", "", heading.text) for heading in headings]
    for n, heading in enumerate(headings):
        if re.fullmatch(r"(?i:size|parameters)?(\(L,k\)|L,k)|(?i:size)", names[n]):
            blocks.append(_Block([n]))
        elif names[n : n + 2] == ["L", "k"]:
            blocks.append(_Block([n, n + 1]))
        elif not blocks:
            cause = f"{layout.name} must begin with a column headed (L,k), or with L and k"
            raise ManuscriptError(heading.place, f"{cause}, not with {heading.source}")
        elif n not in blocks[-1].size:
            column = layout.column(heading.text)
            if column is None or column in blocks[-1].columns.values():
                cause = f"cannot tell what {layout.name} claims in the column {heading.source}"
                raise ManuscriptError(heading.place, cause)
            blocks[-1].columns[n] = column
    return blocks


def _size(cells: Sequence[Cell], layout: Layout) -> tuple[int, int]:
    text = ",".join(cell.text.strip("* ") for cell in cells)
    found = SIZE.fullmatch(text) or SIZE.fullmatch(f"({text})")
    if found is None or not 1 <= int(found[2]) <= int(found[1]):
        source = " and ".join(cell.source for cell in cells)
        cause = f"cannot read {source} in {layout.name} as a size (L,k) with 1 ≤ k ≤ L"
        raise ManuscriptError(cells[-1].place, cause)
    return int(found[1]), int(found[2])


def _values(row: Sequence[Cell], block: _Block, layout: Layout) -> Iterator[Value]:
    L, k = _size([row[n] for n in block.size], layout)
    beside = [
        forms(row[n].text) for n, each in block.columns.items() if each.sense != "closed form"
    ]
    for n, column in block.columns.items():
        cell = row[n]
        if _NO_VALUE.fullmatch(cell.text):
            continue
        ditto = cell.text == "=" and column.sense == "closed form" and len(beside) == 1
        printed = beside[0] if ditto else forms(cell.text)
        subject = f"{layout.name}, {column} at ({L},{k})"
        if not printed:
            cause = f"cannot read {cell.source} as a number"
            if not cell.text:
                cause = "the cell is empty; write -- for no value"
            raise ManuscriptError(cell.place, f"{subject}: {cause}")
        problem = Problem(layout.scheme, column.criterion, L, k)
        added = not layout.is_in_the_paper(problem)
        item = Item(*cell.place, subject)
        yield Value(item, problem, column.sense, printed, added, "*" in cell.text, ditto)

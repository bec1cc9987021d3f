"""A tabular environment as rows of cells, with merged cells repeated wherever they reach."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from racproofs.report.audit.environments import Environment
from racproofs.report.audit.plain import TABULARS, plain, quoted
from racproofs.report.audit.tokens import Cursor, ManuscriptError, Place, Token, spelled

_ROW_ENDS = {r"\\", r"\tabularnewline", r"\cr"}
# What may stand before a row's first cell, with the shape of its arguments.
_BETWEEN_ROWS = {
    **dict.fromkeys((r"\toprule", r"\midrule", r"\bottomrule", r"\addlinespace"), "["),
    **dict.fromkeys((r"\hline", r"\hdashline"), "["),
    **dict.fromkeys((r"\cline", r"\cdashline", r"\hhline", r"\Xhline", r"\noalign"), "{"),
    **dict.fromkeys((r"\endhead", r"\endfirsthead", r"\endfoot", r"\endlastfoot"), ""),
    **dict.fromkeys((r"\morecmidrules", r"\colrule", r"\botrule"), ""),
    r"\cmidrule": "[({",
    r"\specialrule": "{{{",
    r"\rowcolor": "[{",
    r"\caption": "*[{",
    r"\label": "{",
}


class Cell(NamedTuple):
    text: str  # plain
    source: str  # as typed, for a message
    place: Place
    height: int = 1  # negative if it reaches upwards


def rows_of(tabular: Environment) -> list[list[Cell]]:
    """Every row that has any text."""
    cursor = Cursor(tabular.body)
    cursor.arguments(TABULARS[tabular.name])
    rows = [[each for cell in row for each in _cells(*cell)] for row in _split(cursor)]
    for n, row in enumerate(rows):
        for column, cell in enumerate(row):
            below, above = (
                rows[n + 1 : n + max(cell.height, 0)],
                rows[max(n + cell.height + 1, 0) : n],
            )
            for other in below + above:
                if column < len(other) and other[column].text:
                    raise ManuscriptError(cell.place, r"this \multirow covers a cell that has text")
                if column < len(other):
                    other[column] = cell._replace(height=1)
    return [row for row in rows if any(cell.text for cell in row)]


def _split(cursor: Cursor) -> Iterator[list[tuple[list[Token], Place]]]:
    row: list[tuple[list[Token], Place]] = []
    cell: list[Token] = []
    depth = 0
    while cursor:
        token = cursor.take()
        text = token.text
        if not (row or cell) and text in _BETWEEN_ROWS:
            cursor.arguments(_BETWEEN_ROWS[text])
        elif depth == 0 and (text == "&" or text in _ROW_ENDS):
            row.append((cell, (cell[0] if cell else token).place))
            cell = []
            if text != "&":
                cursor.arguments("*[")
                yield row
                row = []
        else:
            depth += text == "{" or text.startswith(r"\begin{")
            depth -= text == "}" or text.startswith(r"\end{")
            cell.append(token)
    if row or cell:
        if depth:
            raise ManuscriptError(
                (row[0][1] if row else cell[0].place), "this row has unmatched braces"
            )
        yield [*row, (cell, cell[0].place if cell else row[-1][1])]


def _cells(tokens: Sequence[Token], place: Place) -> list[Cell]:
    cursor, content = Cursor(tokens), []
    width = height = 1
    while cursor:
        token = cursor.take()
        if token.text == r"\multicolumn":
            count, _, inner = cursor.arguments("{{{")
            width = abs(_count(count, token))
            cursor.put_back(inner)
        elif token.text == r"\multirow":
            _, count, _, _, _, inner = cursor.arguments("[{[{[{")
            height = _count(count, token)
            cursor.put_back(inner)
        else:
            content.append(token)
    return [Cell(plain(content), quoted(tokens), place, height)] * width


def _count(tokens: Sequence[Token], macro: Token) -> int:
    if not re.fullmatch("-?[1-9][0-9]?", spelled(tokens)):
        raise ManuscriptError(macro.place, f"cannot read how many cells this {macro.text} covers")
    return int(spelled(tokens))

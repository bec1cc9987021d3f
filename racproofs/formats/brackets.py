"""Rows inside brackets, as Python, NumPy, Sage, Magma, GAP and MATLAB write them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from racproofs.formats.cells import QUOTES, Line
from racproofs.formats.entries import Origin, Row, check_shape
from racproofs.formats.errors import shown
from racproofs.formats.grids import is_word_list

_CLOSING = {"[": "]", "(": ")", "{": "}"}
_MAX_DEPTH = 4

_CONSTRUCTOR = re.compile(
    r"(?<![\w.])(?:\w+\.)?(?:(?:as)?array|(?:Immutable)?(?:Dense)?[Mm]atrix|tensor|GF2?|gf|logical)"
    r"\s*(?=\((?!\d))(?:\((?:GF\(2\)|QQ|ZZ)\s*,)?"
)
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\b(?:dtype|order|shape)=(?:\([^()]*\)|[^\s,()]+)", ""),
        (r"(?<=\])\s*\*\s*(?:Z\(2\)(?:\^0)?|One\(GF\(2\)\))", ""),
        (r"\b(?:Z\(2\)(?:\^0)?|One\(GF\(2\)\))\s*\*\s*(?=\[)", ""),
        (r"\b0\*Z\(2\)(?:\^0)?", "0"),
        (r"\bZ\(2\)(?:\^0)?", "1"),
        (r"\b(?:Fraction|Rational)\((\d+), *(\d+)\)", r"\1/\2"),
        (r"\bnp\.(?:u?int|float|str_)\d*\(([^()]*)\)", r"\1"),
    )
]


def bare(text: str) -> str:
    """A line with only the brackets and entries of a program's notation left."""
    text = _CONSTRUCTOR.sub(lambda match: "(" if match[0].endswith(",") else "", text)
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    return text


def opens_bracket(text: str) -> bool:
    return text.lstrip()[:1] in _CLOSING


@dataclass
class _Group:
    """An open bracket: its own cells, line by line, and whether brackets stand inside it."""

    line: int
    closing: str
    pieces: list[tuple[int, str]] = field(default_factory=list)
    height: int = 0
    matrices: int = 0


def bracket_rows(lines: Sequence[Line], origin: Origin) -> list[Row]:
    """The rows in lines that `bare` has cleaned: each innermost bracket holds one or more."""
    stack = [_Group(lines[0].number, "")]
    innermost: list[_Group] = []
    nested = False
    for line in lines:
        for match in re.finditer(r"[][(){}]|[^][(){}]+", line.text):
            piece, group = match[0], stack[-1]
            if piece in _CLOSING:
                if len(stack) > _MAX_DEPTH:
                    raise origin.error(line.number, "the brackets are nested too deep for a matrix")
                if group.matrices:
                    raise origin.error(line.number, "a second matrix starts here; keep one")
                stack.append(_Group(line.number, _CLOSING[piece]))
            elif piece in _CLOSING.values():
                if piece != group.closing:
                    raise origin.error(line.number, f"the bracket {piece} closes nothing")
                stack.pop()
                if not group.height:
                    innermost.append(group)
                    check_shape(origin.name, len(innermost), 0)
                    nested |= any(outer.closing in ("]", "}") for outer in stack)
                stack[-1].height = max(stack[-1].height, group.height + 1)
                stack[-1].matrices += group.height > 0 or any(";" in p for _, p in group.pieces)
                _refuse_loose_text(group, origin)
            else:
                group.pieces.append((line.number, piece))
    if len(stack) > 1:
        raise origin.error(stack[-1].line, "a bracket that opens here is never closed")
    _refuse_loose_text(stack[0], origin)
    alone = len(innermost) == 1 and not nested
    return [row for group in innermost for row in _rows(group, alone, origin)]


def _refuse_loose_text(group: _Group, origin: Origin) -> None:
    for number, text in group.pieces if group.height else ():
        if loose := text.strip(" \t,;"):
            if loose in ("'", ".'", ".T"):
                raise origin.error(number, "the matrix is transposed here; write out the result")
            raise origin.error(number, f"{shown(loose)} stands outside the brackets of a row")


def _rows(group: _Group, alone: bool, origin: Origin) -> list[Row]:
    """A bracket on its own is MATLAB's, in which a semicolon or a line's end closes a row."""
    pieces = [(number, text.rstrip()) for number, text in group.pieces]
    rows: list[tuple[int, list[str]]] = []
    continued = False
    for number, text in pieces:
        for part in text.removesuffix("...").split(";") if alone else [text]:
            if re.search(r",\s*,", part):
                raise origin.error(number, "a cell between two commas is empty")
            cells = [cell.strip(QUOTES) for cell in re.findall(r"[^\s,|]+", part)]
            if continued and rows:
                rows[-1][1].extend(cells)
            else:
                rows.append((number, cells))
            continued = False
        continued = not alone or text.endswith("...")
    rows = [row for row in rows if row[1]] or [(group.line, [])]
    if (
        is_word_list([cell for _, cells in rows for cell in cells])
        and (len(rows) == 1 or not any(";" in text for _, text in pieces))
        and alone
    ):
        return [Row(number, [word]) for number, cells in rows for word in cells]
    return [Row(number, cells) for number, cells in rows]

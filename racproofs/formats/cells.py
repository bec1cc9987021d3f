"""Splitting one line into cells, and telling a row of data from a title."""

import csv
import re
from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

QUOTES = "\"'“”„‘’`"
BRACKETS = "[](){}"

_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?%?")
_SPACED_DECIMAL_COMMAS = re.compile(r"\d+(,\d+)?(\s+\d+(,\d+)?)+")
_PLAIN_ENTRY = re.compile(r"[01]+|[-+]?[01]?[.,]\d+([eE][-+]?\d+)?|[01]?\.|\d+/\d+")
# What a slip of the hand, a scanner or a spreadsheet leaves in place of an entry.
_NEAR_ENTRY = re.compile(r"[01oil!?*.-]+|nan?|n/a|null|none|inf|true|false|#.+", re.IGNORECASE)
_NUMERIC = re.compile(r"[-+]?[.\d]|.*/\d")
_WORD = re.compile(r"[^\W\d_]{3}")


class Line(NamedTuple):
    """A line without its comment, and its number in the file."""

    number: int
    text: str


def split_cells(text: str, separator: str | None = None) -> list[str]:
    """The cells of a line, unquoted, with decimal points, and without trailing empty ones."""
    text = text.rstrip(f" \t,;{separator or ''}")
    if separator is None or separator not in text:
        unquoted = re.sub(r'"[^"]*"', "", text) if '"' in text else text
        separator = next((mark for mark in "\t;," if mark in unquoted), None)
        if separator == "\t" and not re.search(r"\S *\t", text):  # Only indented.
            return split_cells(text.lstrip())
        if separator == "," and _SPACED_DECIMAL_COMMAS.fullmatch(text.strip()):
            separator = None
    if separator is None or separator == " ":
        cells = text.replace("|", " ").split()
    elif '"' in text and len(text) < csv.field_size_limit() and "\n" not in text:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    else:
        cells = text.split(separator)
    cells = [cell if cell in ("0", "1") else _cleaned(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _cleaned(cell: str) -> str:
    # ="0101" and '0101 are how people keep a spreadsheet from dropping zeros.
    cell = cell.strip().removeprefix("=").strip(QUOTES).strip()
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


def resembles_entry(token: str) -> bool:
    """Whether a token is an entry or a word, perhaps with a typo."""
    if _PLAIN_ENTRY.fullmatch(token) or _NEAR_ENTRY.fullmatch(token):
        return True
    bits = token.count("0") + token.count("1")
    return 2 * bits + token[:1].isdigit() > len(token)


def resembles_data(text: str) -> bool:
    """Whether a line above the rows is one of them. In doubt it is, so that a typo is reported."""
    after_label = split_cells(text)[1:]
    if all(map(_PLAIN_ENTRY.fullmatch, after_label)) and _count_entries(after_label) >= 3:
        return True
    tokens = _tokens(text)
    others = [token for token in tokens if not resembles_entry(token.rstrip(BRACKETS))]
    if any(_WORD.search(token) for token in others):
        return 2 * len(others) < len(tokens)
    return 2 * sum(not token.isdigit() for token in others) <= len(tokens)


def may_be_row(text: str, width: int) -> bool:
    """Whether a line that looks like a title could still be a spoilt row of `width` entries."""
    cells = [cell.strip(BRACKETS) for cell in split_cells(text)]
    plain = [cell for cell in cells if _PLAIN_ENTRY.fullmatch(cell)]
    closing = takewhile(_PLAIN_ENTRY.fullmatch, reversed(_tokens(text)))
    if 2 * max(_count_entries(plain), _count_entries(closing)) >= max(width, 4):
        return True
    if re.search(rf"(?<![\d.])[01]{{{max(width, 4)}}}", text):
        return True
    if len(cells) == 1 and " " not in cells[0]:
        bits = cells[0].count("0") + cells[0].count("1")
        return bits > 0 and (bits >= width - 1 or len(cells[0]) == width)
    if len(cells) != width:
        return False
    if _WORD.search(text) and not re.search("[,;\t]", text):
        return cells[0] in plain  # "Table 1" is a title even above rows of two.
    return any(map(_NUMERIC.match, cells))


def _tokens(text: str) -> list[str]:
    """The pieces between separators of any kind. A name such as x[0] keeps its brackets."""
    tokens = [token.strip(QUOTES) for token in re.split(r"[\s,;|]+", text)]
    tokens = [token if token[:1].isalpha() else token.strip(BRACKETS + QUOTES) for token in tokens]
    return [token for token in tokens if token]


def _count_entries(cells: Iterable[str]) -> int:
    return sum(len(cell) if cell.isdigit() else 1 for cell in cells)

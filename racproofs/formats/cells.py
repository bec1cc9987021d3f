"""Splitting one line into cells, and telling a row of data from a title."""

import csv
import re
from typing import NamedTuple

QUOTES = "\"'“”„‘’`"
BRACKETS = "[](){}"

_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?%?")
_SPACED_DECIMAL_COMMAS = re.compile(r"\d+(,\d+)?(\s+\d+(,\d+)?)+")
_PLAIN_ENTRY = re.compile(r"[01]+|[-+]?[01]?[.,]\d+([eE][-+]?\d+)?|[01]?\.|\d+/\d+")
# What a slip of the hand, a scanner or a spreadsheet leaves in place of an entry.
_NEAR_ENTRY = re.compile(r"[01oil!?*.-]+|nan?|n/a|null|none|inf|true|false|#.+", re.IGNORECASE)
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
    tokens = [token.strip(QUOTES) for token in re.split(r"[\s,;|]+", text)]
    tokens = [token if token[:1].isalpha() else token.strip(BRACKETS + QUOTES) for token in tokens]
    tokens = [token for token in tokens if token]
    others = [token for token in tokens if not resembles_entry(token.rstrip(BRACKETS))]
    if any(_WORD.search(token) for token in others):
        labelled_word = len(tokens) == 2 and re.fullmatch("[01]{3,}", tokens[1])
        return 2 * len(others) < len(tokens) or bool(labelled_word)
    return 2 * sum(not token.isdigit() for token in others) <= len(tokens)


def may_be_row(text: str, width: int) -> bool:
    """Whether a line that looks like a title could still be a spoilt row of `width` entries."""
    cells = [cell.strip(BRACKETS) for cell in split_cells(text)]
    plain = [cell for cell in cells if _PLAIN_ENTRY.fullmatch(cell)]
    entries = sum(len(cell) if cell.isdigit() else 1 for cell in plain)
    if 2 * entries >= max(width, 4) or re.search(rf"(?<![\d.])[01]{{{max(width, 4)}}}", text):
        return True
    if _WORD.search(text):
        return False
    if len(cells) == 1:
        return len(cells[0]) == width and ("0" in text or "1" in text)
    return bool(plain) and len(cells) == width

"""From the cells of any format to exact entries in rows of one length."""

import numbers
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from racproofs.formats.containers import check_size
from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.formats.tables import Entry, Matrix

MAX_ROWS = 2**20
MAX_NUMBER_LENGTH = 1000

BIT_STRING = re.compile(r"(?:0b)?([01]+)")
PAULI_STRING = re.compile(r"([-+]?)([IXYZ]+)")
PAULI_HINT = 'give the Pauli strings of a QRAC as {"observables": ["X", "Z"]}'
_BITS: dict[object, int] = {"0": 0, "1": 1, 0: 0, 1: 1}
_TRUTH_VALUES = {"false": 0, "true": 1}
_NUMBER = re.compile(r"[-+]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)", re.ASCII)
_WORD_AS_NUMBER = re.compile(r"[01.]+[eE]\+?0*[1-9]\d*|1[01]+\.0+")
_DATE = re.compile(r"\d\d?[-. ]+[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d?|\d+[-/.]\d+[-/.]\d+")
_AS_TEXT = "format the cells as text and enter them again"


class Row(NamedTuple):
    """The cells of one row, and its number as the user counts it."""

    number: int
    cells: Sequence[object]


@dataclass(frozen=True)
class Origin:
    """What messages call a matrix, and whether they count its lines or its rows."""

    name: str
    unit: str = "line"

    def error(self, number: int, cause: str) -> FormatError:
        return FormatError(f"{self.name}, {self.unit} {number}: {cause}")

    def several(self, numbers: Sequence[int]) -> str:
        """Such as "line 3", "lines 3 and 5" or "lines 1, 2, 3, 4, 5 and 9 more"."""
        if len(numbers) == 1:
            return f"{self.unit} {numbers[0]}"
        *first, last = [*numbers[:5], f"{len(numbers) - 5} more"] if len(numbers) > 6 else numbers
        return f"{self.unit}s {', '.join(map(str, first))} and {last}"


def check_shape(name: str, rows: int, entries: int) -> None:
    if rows > MAX_ROWS:
        raise TooLarge(f"{name}: it holds more than the limit of {MAX_ROWS:,} rows")
    check_size(name, elements=entries)


def matrix_of(rows: Sequence[Row], origin: Origin, notes: Iterable[str] = ()) -> Matrix:
    """The entries of rows of cells. A row whose one cell is a bit string is that word."""
    spelled = [_word(row.cells) or row.cells for row in rows]
    check_shape(origin.name, len(rows), sum(map(len, spelled)))
    if not any(spelled):
        raise FormatError(f"{origin.name}: it holds no rows of bits or probabilities")
    converted: list[tuple[Entry, ...]] = []
    first_fraction = ""
    for row, cells in zip(rows, spelled, strict=True):
        try:
            converted.append(tuple(map(_BITS.__getitem__, cells)))
        except (KeyError, TypeError):
            entries = tuple(_entries(row, origin))
            converted.append(entries)
            if not first_fraction and any(isinstance(entry, Fraction) for entry in entries):
                first_fraction = f"{origin.unit} {row.number}"
    if len(set(map(len, spelled))) > 1:
        raise _ragged(rows, spelled, origin)
    return Matrix(tuple(converted), first_fraction, tuple(notes))


def _word(cells: Sequence[object]) -> str | None:
    if len(cells) == 1 and isinstance(cells[0], str) and (bits := BIT_STRING.fullmatch(cells[0])):
        return bits[1]
    return None


def _entries(row: Row, origin: Origin) -> Iterable[Entry]:
    for column, cell in enumerate(row.cells, 1):
        try:
            yield _entry(cell)
        except ValueError as cause:
            place = f", entry {column}" if len(row.cells) > 1 else ""
            prose = origin.unit == "line" and column == 1 and str(cell)[:3].isalpha()
            hint = "; if the line is not data, put # before it" if prose else ""
            raise FormatError(
                f"{origin.name}, {origin.unit} {row.number}{place}: {cause}{hint}"
            ) from None


def _entry(cell: object) -> Entry:
    if isinstance(cell, numbers.Rational):
        value = Fraction(int(cell.numerator), int(cell.denominator))
        if max(abs(value.numerator), value.denominator).bit_length() > 3 * MAX_NUMBER_LENGTH:
            raise ValueError("the number has too many digits")
    elif isinstance(cell, numbers.Complex) and not isinstance(cell, numbers.Real):
        if cell.imag:
            raise ValueError(f"{cell} is complex, and a classical code has real entries")
        cell = cell.real
    elif isinstance(cell, list | tuple | dict):
        raise ValueError("a row holds numbers, but this is nested one level deeper")
    # The text of a float is the shortest decimal that rounds to it, which is what was typed.
    return _parse("" if cell is None else str(cell).strip())


@lru_cache(maxsize=4096)
def _parse(text: str) -> Entry:
    if not text:
        raise ValueError("the cell is empty")
    if text.lower() in _TRUTH_VALUES:
        return _TRUTH_VALUES[text.lower()]
    if re.fullmatch("[01]{2,}", text):
        raise ValueError(
            f"{shown(text)} is not one bit; give each word a row of its own, as separate bits or "
            "as one string, since a number loses its leading zeros"
        )
    if digit := re.fullmatch("[01]*([2-9])[0-9]*", text):
        within = f" in {shown(text)}" if len(text) > 1 else ""
        raise ValueError(f"the digit {digit[1]}{within} is not 0 or 1")
    if len(text) > MAX_NUMBER_LENGTH:
        raise ValueError(f"{shown(text)} is too long for a number, and is no string of 0s and 1s")
    number = text.removesuffix("%")
    if not _NUMBER.fullmatch(number):
        if _DATE.fullmatch(text):
            raise ValueError(
                f"{shown(text)} is a date; if a spreadsheet made it of a fraction, {_AS_TEXT}"
            )
        if PAULI_STRING.fullmatch(text):
            raise ValueError(f"{shown(text)} is not a bit; {PAULI_HINT}")
        raise ValueError(
            f"{shown(text)} is not a bit, a string of 0s and 1s, a decimal or a fraction"
        )
    try:
        value = Fraction(number) / (1 if number == text else 100)
    except ZeroDivisionError:
        raise ValueError(f"{shown(text)} has a zero denominator") from None
    if value > 1 and _WORD_AS_NUMBER.fullmatch(text):
        raise ValueError(
            f"{shown(text)} looks like a word that a spreadsheet turned into a number, losing its "
            f"leading zeros or other digits; {_AS_TEXT}"
        )
    if value == -1:
        raise ValueError(f"{shown(text)} is not between 0 and 1; write signs ±1 as bits")
    if not 0 <= value <= 1:
        raise ValueError(f"{shown(text)} is not between 0 and 1")
    return int(value) if value.denominator == 1 else value


def _ragged(
    rows: Sequence[Row], spelled: Sequence[Sequence[object]], origin: Origin
) -> FormatError:
    lengths = [len(cells) for cells in spelled]
    longest = max(lengths)
    # A word that went through a number begins with 1, unless it is all that is left of 00…0.
    as_numbers = all(isinstance(word, str) and (word == "0" or word[0] == "1") for word in spelled)
    width = longest if as_numbers else Counter(lengths).most_common(1)[0][0]
    odd = [index for index, length in enumerate(lengths) if length != width]
    place = f"{origin.name}, {origin.several([rows[index].number for index in odd])}"
    model = f"{origin.unit} {rows[lengths.index(width)].number}"
    found = " or ".join(map(str, sorted({lengths[index] for index in odd})[:5]))
    cause = f"the rows differ in length ({found} here, but {width} in {model})"
    if odd == [0] and spelled[0] == "0":
        cause += "; restore the leading zeros if this is a word, or delete it if it is a header"
    elif as_numbers:
        cause += f", as when words lose their leading zeros in a spreadsheet; {_AS_TEXT}"
    elif all(
        isinstance(spelled[i], str) and lengths[i] < width and spelled[i][0] == "1" for i in odd
    ):
        cause += "; a digit is missing, or leading zeros were lost"
    return FormatError(f"{place}: {cause}")

"""A classical code as a file gives it, before and after its kind is settled."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Kind = Literal["words", "generator", "parity-check", "decoder"]
Entry = int | Fraction
Rows = tuple[tuple[Entry, ...], ...]

KINDS: dict[Kind, str] = {
    "words": "a list of words",
    "generator": "a generator matrix",
    "parity-check": "a parity-check matrix",
    "decoder": "a randomised decoder",
}


@dataclass(frozen=True)
class Table:
    """At least one row, all of one positive length, in the file's order with bit 0 leftmost.

    Entries are the integers 0 and 1 and, in a decoder only, fractions between them. Rows may repeat
    or depend on each other. The notes tell the user how the file was understood.
    """

    kind: Kind
    rows: Rows
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Label:
    """A file's own word on what a matrix is, and where it says so."""

    kind: Kind
    source: str


@dataclass(frozen=True)
class Matrix:
    """Rows of entries in [0,1], of a kind not yet settled."""

    rows: Rows
    first_fraction: str = ""  # The place of the first entry that is neither 0 nor 1, if any.
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Candidate:
    """A part of a file that may be the code. It is read only if it is chosen."""

    name: str
    label: Label | None
    read: Callable[[], Matrix]

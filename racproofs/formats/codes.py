"""Reading a classical code from a user's file or from a Python value."""

import os

from racproofs.formats import containers
from racproofs.formats.errors import FormatError
from racproofs.formats.tables import KINDS, Kind, Table
from racproofs.formats.text import read_bytes, read_text

__all__ = ["Kind", "Table", "as_table", "holds_qrac", "read_code"]

QUANTUM_FIELDS = frozenset({"states", "kets", "povms", "effects0", "observables"})


def read_code(path: str | os.PathLike[str], kind: str | None = None) -> Table:
    """The code in a text file of bits."""
    lines = ["".join(line.split()) for line in read_text(path).split("\n") if line.strip()]
    return as_table(lines, kind)


def as_table(value: object, kind: str | None = None) -> Table:
    """The code in a list of bit strings."""
    known = next((name for name in KINDS if name == kind), None)
    if known is None or not isinstance(value, list):
        raise FormatError("give a list of rows, and their kind with --as")
    return Table(known, tuple(tuple(map(int, row)) for row in value))


def holds_qrac(path: str | os.PathLike[str]) -> bool:
    """Whether the file is an .npz, .mat or JSON file with a quantum field."""
    data = read_bytes(path)
    container = containers.container_of(data, str(path))
    content = container and containers.parse(data, str(path), container)
    return isinstance(content, dict) and not QUANTUM_FIELDS.isdisjoint(content)

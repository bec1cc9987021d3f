"""Reading a classical code from a user's file or from a Python value."""

import os
from collections.abc import Mapping

from racproofs.formats import arrays, containers, printouts
from racproofs.formats.errors import FormatError, shown
from racproofs.formats.kinds import settle
from racproofs.formats.tables import KINDS, Kind, Table
from racproofs.formats.text import decode, read_bytes

__all__ = ["Kind", "Table", "as_table", "holds_qrac", "read_code"]

QUANTUM_FIELDS = frozenset({"states", "kets", "povms", "effects0", "observables"})


def read_code(path: str | os.PathLike[str], kind: str | None = None) -> Table:
    """The code in a file. Without `kind`, the file must say what it is, or leave no doubt."""
    asked, name = _known(kind), str(path)
    data = read_bytes(path)
    if container := containers.container_of(data, name):
        return _from_value(containers.parse(data, name, container), asked, name)
    return settle(printouts.candidates(decode(data, name), name), asked, name)


def as_table(value: object, kind: str | None = None) -> Table:
    """The code in a NumPy array, a SymPy or SciPy matrix, or a list of strings or of lists."""
    return _from_value(value, _known(kind), "the input")


def holds_qrac(path: str | os.PathLike[str]) -> bool:
    """Whether the file is an .npz, .mat or JSON file with a quantum field, perhaps in a struct."""
    if os.path.exists(path) and not os.path.isfile(path):
        return False  # Looking into a pipe would use it up.
    data, name = read_bytes(path), str(path)
    container = containers.container_of(data, name)
    return container not in (None, "npy") and _is_quantum(containers.parse(data, name, container))


def _known(kind: str | None) -> Kind | None:
    for known in (None, *KINDS):
        if kind == known:
            return known
    raise FormatError(f"{shown(kind)} is no kind of classical code; choose from {', '.join(KINDS)}")


def _is_quantum(value: object) -> bool:
    if not isinstance(value, Mapping):
        return False
    structs = [value, *(field for field in value.values() if isinstance(field, Mapping))]
    return not all(map(QUANTUM_FIELDS.isdisjoint, structs))


def _from_value(value: object, kind: Kind | None, name: str) -> Table:
    if _is_quantum(value):
        raise FormatError(f"{name}: it holds a QRAC, not a classical code; use --as qrac")
    return settle(arrays.candidates(value, name), kind, name)

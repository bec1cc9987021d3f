"""`certify`: the success probabilities of a user's own code or QRAC, with a certificate."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Literal, get_args

from racproofs.api import files
from racproofs.api.certification import Certification, Kind
from racproofs.api.certifying_codes import certify_code
from racproofs.api.certifying_qracs import certify_qrac
from racproofs.api.errors import LimitError, UsageError
from racproofs.api.files import PathLike
from racproofs.api.reports import Progress, quiet
from racproofs.constructions import ExactQrac, Qrac
from racproofs.formats.codes import QUANTUM_FIELDS, as_table, holds_qrac, read_code
from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.formats.qracs import read_qrac

TOLERANCE = 1e-6


def certify(
    source: object,
    *,
    kind: Kind | None = None,
    name: str | None = None,
    tolerance: float = TOLERANCE,
    bit_order: Literal["left", "right"] = "left",
    qubit_order: Literal["left", "right"] = "left",
    out: PathLike | None = None,
    progress: Progress = quiet,
) -> Certification:
    """Certify a code or a QRAC, and write the certificate to `out` if that is given.

    `source` is a file's path, a NumPy array, a SymPy matrix, a list of strings or of rows, or a
    QRAC as a mapping of its fields or as a `constructions.Qrac`. `kind` is needed where it could be
    more than one. `name` goes into the id, and is by default the file's. The tolerance and the two
    orders concern QRACs only. Raises `UsageError` for a source that cannot be read as asked, and
    `LimitError` if neither criterion is within the limits.
    """
    if kind is not None and kind not in get_args(Kind):
        raise UsageError(f"there is no kind {shown(kind)}: choose from {', '.join(get_args(Kind))}")
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    if name is None:
        name = "given" if path is None else Path(path).stem
    if out is not None:
        _require_other_file(Path(out), path)
    with _refusals():
        if kind == "qrac" or (kind is None and _is_qrac(source, path)):
            progress("certifying: the QRAC")
            fields = source if path is None else read_qrac(path)
            if not isinstance(fields, Mapping | Qrac | ExactQrac):
                raise UsageError("a QRAC is given as a mapping, with keys such as states and povms")
            certification = certify_qrac(
                fields, name=name, tolerance=tolerance, bit_order=bit_order, qubit_order=qubit_order
            )
        else:
            table = as_table(source, kind) if path is None else read_code(path, kind)
            if (tolerance, bit_order, qubit_order) != (TOLERANCE, "left", "left"):
                unused = "The tolerance and the orders of bits and qubits concern QRACs only."
                table = replace(table, notes=(*table.notes, unused))
            with _naming(path):
                certification = certify_code(table, name=name, progress=progress)
    if out is not None:
        certification.write(out)
    return certification


def _is_qrac(source: object, path: str | None) -> bool:
    if isinstance(source, Mapping):
        return not QUANTUM_FIELDS.isdisjoint(source)
    return isinstance(source, Qrac | ExactQrac) if path is None else holds_qrac(path)


def _require_other_file(out: Path, source: str | None) -> None:
    files.require_writable(out)
    if source is not None and out.is_file() and os.path.isfile(source) and out.samefile(source):
        raise UsageError(f"{out}: the certificate would replace the file that it is about")


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except FormatError as error:
        raise (LimitError if isinstance(error, TooLarge) else UsageError)(str(error)) from None


@contextmanager
def _naming(path: str | None) -> Iterator[None]:
    """Put the file's name before a refusal."""
    try:
        yield
    except (UsageError, LimitError) as error:
        if path is None:
            raise
        raise type(error)(f"{path}: {error}") from None

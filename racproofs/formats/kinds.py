"""Choosing the code among a file's matrices, and settling its kind without guessing."""

from collections.abc import Sequence

from racproofs.formats.errors import FormatError, shown
from racproofs.formats.labels import POLYNOMIAL_NAMES
from racproofs.formats.tables import KINDS, Candidate, Kind, Label, Matrix, Rows, Table

_DIGITS = bytes.maketrans(b"\0\1", b"01")


def settle(candidates: Sequence[Candidate], kind: Kind | None, name: str) -> Table:
    """The table for the matrices of the file called `name`; `kind` is what the user asked for."""
    if len(candidates) == 1:
        return _table(candidates[0], kind, name)
    labelled: dict[Kind, Candidate] = {}
    for candidate in candidates:
        if (
            candidate.label
            and labelled.setdefault(candidate.label.kind, candidate) is not candidate
        ):
            raise FormatError(
                f"{name}: {labelled[candidate.label.kind].name} and {candidate.name} are each "
                f"given as {KINDS[candidate.label.kind]}; keep one"
            )
    if not labelled or (kind and kind not in labelled):
        names = ", ".join(candidate.name for candidate in candidates[:6])
        raise FormatError(
            f"{name}: it holds {len(candidates)} arrays ({names}) and none is named as "
            f"{KINDS[kind] if kind else 'a code'}; keep one, or name it G, H, words or decoder"
        )
    tables = {
        found: _table(candidate, None, name)
        for found, candidate in labelled.items()
        if kind in (None, found) or found in ("generator", "parity-check")
    }
    notes: tuple[str, ...] = ()
    if "generator" in tables and "parity-check" in tables:
        _check_agreement(tables["generator"].rows, tables["parity-check"].rows, name)
        notes = ("The file's generator and parity-check matrices describe the same code.",)
        del tables["generator" if kind == "parity-check" else "parity-check"]
    if kind is None and len(tables) > 1:
        raise FormatError(
            f"{name}: it holds {' and '.join(KINDS[found] for found in labelled)}; choose with "
            f"{_options(list(labelled))}"
        )
    table = tables[kind or next(iter(tables))]
    return Table(table.kind, table.rows, table.notes + notes)


def _table(candidate: Candidate, kind: Kind | None, name: str) -> Table:
    matrix, label = candidate.read(), candidate.label
    if len(matrix.rows) == 1 and candidate.name in map(shown, POLYNOMIAL_NAMES):
        label = None
    notes, is_guess = [], kind is None and label is None
    if kind is None:
        label = label or _only_kind(matrix, name)
        kind = label.kind
        notes.append(f"Read as {KINDS[kind]}, from {label.source}; --as overrides this.")
    elif label and label.kind != kind:
        notes.append(
            f"Read as {KINDS[kind]} as asked, though {label.source} says {KINDS[label.kind]}."
        )
    if matrix.first_fraction and kind != "decoder":
        raise FormatError(
            f"{name}, {matrix.first_fraction}: {KINDS[kind]} has only 0s and 1s, but an entry here "
            "lies between them; for a randomised decoder use --as decoder"
        )
    if kind != "decoder" and (is_guess or kind != "words") and _may_be_transposed(matrix.rows):
        notes.append("If the words or the checks are the columns, transpose the table.")
    return Table(kind, matrix.rows, (*notes, *matrix.notes))


def _may_be_transposed(rows: Rows) -> bool:
    """Whether the columns are independent and outnumbered, as those of a transposed basis are."""
    return len(rows) > len(rows[0]) and rank(rows) == len(rows[0]) and all(map(any, rows))


def _only_kind(matrix: Matrix, name: str) -> Label:
    if matrix.first_fraction:
        return Label("decoder", f"the entry between 0 and 1 in {matrix.first_fraction}")
    height, width = len(matrix.rows), len(matrix.rows[0])
    if height > width:
        shape = f"its {height} rows of length {width}"
        if (0,) * width in matrix.rows:
            return Label("words", f"{shape}, more than a basis has and one of them zero")
        if rank(matrix.rows) == width:
            return Label("words", f"{shape}, which as a matrix would give a trivial code")
    raise FormatError(
        f"{name}: nothing says whether this {height}×{width} table of bits is a list of words, a "
        "generator matrix or a parity-check matrix; choose with "
        f"{_options(['words', 'generator', 'parity-check'])}"
    )


def _options(kinds: Sequence[str]) -> str:
    *first, last = (f"--as {kind}" for kind in kinds)
    return f"{', '.join(first)} or {last}"


def _check_agreement(generator: Rows, checks: Rows, name: str) -> None:
    disagree = f"{name}: the generator and parity-check matrices disagree"
    length = len(generator[0])
    if len(checks[0]) != length:
        raise FormatError(f"{disagree}, having {length} and {len(checks[0])} columns")
    code, dual = _basis(generator), _basis(checks)
    for i, word in code.items():
        for j, check in dual.items():
            if (word & check).bit_count() % 2:
                raise FormatError(f"{disagree}, as generator row {i} fails parity check {j}")
    if len(code) + len(dual) != length:
        raise FormatError(
            f"{disagree}, as their ranks {len(code)} and {len(dual)} do not add up to {length}"
        )


def rank(rows: Rows) -> int:
    """The rank of rows of bits over GF(2)."""
    return len(_basis(rows))


def _basis(rows: Rows) -> dict[int, int]:
    """Each row that is independent of those before it, as an integer, by its number."""
    length = len(rows[0])
    reduced: dict[int, int] = {}
    basis: dict[int, int] = {}
    for number, row in enumerate(rows, 1):
        rest = word = int(bytes(map(int, row)).translate(_DIGITS), 2)
        while rest.bit_length() in reduced:
            rest ^= reduced[rest.bit_length()]
        if rest:
            reduced[rest.bit_length()], basis[number] = rest, word
            if len(basis) == length:
                break
    return basis

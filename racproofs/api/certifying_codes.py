"""`certify` for a classical decoder: what is feasible at its size, and its certificate."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from racproofs.api.certification import Certification, by_oracles, checked, claim_id
from racproofs.api.errors import LimitError, UsageError
from racproofs.api.reports import Progress
from racproofs.formats.tables import Kind, Table
from racproofs.search.decoders import Decoder, average_witness, best_worst, worst_witness, written
from racproofs.search.encoders import BestEncoder
from racproofs.trusted.finite.cosets import echelon
from racproofs.trusted.finite.decoders import MAX_AVERAGE_BITS, MAX_DENOMINATOR_BITS, MAX_WORST_BITS
from racproofs.trusted.reader import MAX_DIGITS
from racproofs.trusted.statements.given_code import LIMITS

# The worst case of a linear code is found if one of these pairs bounds its L − k and its L.
LINEAR_WORST = ((MAX_WORST_BITS, 26), (10, 32), (8, 64))
MAX_CHARACTERS = 650_000  # of a randomised decoder's fractions, which its statement prints


def certify_code(table: Table, *, name: str, progress: Progress) -> Certification:
    notes = list(table.notes)
    decoder = _decoder(table, notes)
    progress("certifying: the average")
    witnesses = {"average": average_witness(decoder)}
    string, bit = None, None
    if (reason := _why_no_worst_case(decoder)) is None:
        progress("certifying: the worst case")
        best = best_worst(decoder)
        if (reason := _why_not_written(best)) is None:
            witnesses["worst"] = worst_witness(decoder, best)
            string = written(best.hardest, decoder.L)
            # Every best encoder fails most on each bit to which the cover gives weight.
            bit = next(i for i, weight in enumerate(best.cover) if weight)
    if reason is not None:
        notes.append(f"The worst case is omitted: {reason}.")
    values = {criterion: witness["value"] for criterion, witness in witnesses.items()}
    claim = {"kind": "code", "id": claim_id("code", name), "decoder": decoder.as_data(), **values}
    certificate = by_oracles(claim, [(f"decoder-{c}", each) for c, each in witnesses.items()])
    progress("certifying: checking the certificate")
    kind: Kind = "words" if table.kind == "decoder" and not decoder.points else table.kind
    return checked(certificate, kind=kind, worst_string=string, worst_bit=bit, notes=notes)


def _decoder(table: Table, notes: list[str]) -> Decoder:
    """The decoder that a table gives, with a note on each choice made on the way."""
    L = len(table.rows[0])
    if L > (longest := LIMITS["generator"][0]):
        raise LimitError(f"the rows have {L} entries, which is past the limit of L ≤ {longest}")
    if table.kind in ("generator", "parity-check"):
        return _linear(table.kind, L, list(map(_word, table.rows)), notes)
    rows = list(dict.fromkeys(table.rows))
    if len(rows) < len(table.rows):
        notes.append(
            f"Only {len(rows)} of the {len(table.rows)} rows are distinct; each counts once."
        )
    if table.kind == "words" or all(x in (0, 1) for row in rows for x in row):
        return _listed(L, list(map(_word, rows)), notes)
    return _randomised(L, [list(map(Fraction, row)) for row in rows], notes)


def _word(row: Sequence[int | Fraction]) -> int:
    return sum([1 << i for i, entry in enumerate(row) if entry])


def _linear(form: str, L: int, rows: list[int], notes: list[str]) -> Decoder:
    basis = list(echelon(rows).values())
    k = len(basis) if form == "generator" else L - len(basis)
    if k == 0:
        if L > LIMITS["words"][0]:
            raise UsageError(f"the matrix has rank {len(basis)}, so its code has only the word 0")
        notes.append(f"The matrix has rank {len(basis)}, so its code has only the word 0.")
        return _listed(L, [0], notes)
    if L - k > MAX_AVERAGE_BITS:
        raise LimitError(
            f"the ({L},{k}) code has 2^{L - k} cosets, which is past the limits of "
            f"2^{MAX_AVERAGE_BITS} for the average and 2^{MAX_WORST_BITS} for the worst case"
        )
    if len(basis) < len(rows):
        notes.append(f"The {len(rows)} rows have rank {len(basis)}, so k = {k}.")
    if len(rows) > LIMITS[form][1]:
        notes.append("The certificate lists a basis of the rows.")
        rows = basis or [0]
    return Decoder(form, L, k, rows)


def _listed(L: int, words: list[int], notes: list[str]) -> Decoder:
    max_L, max_words = LIMITS["words"]
    is_whole = len(words) > 1 and len(words).bit_count() == 1
    if L > MAX_WORST_BITS and is_whole and 2 ** len(basis := echelon(words)) == len(words):
        notes.append("The words form a linear code, which the certificate gives by a basis.")
        return _linear("generator", L, list(basis.values()), notes)
    if L > max_L or len(words) > max_words:
        raise LimitError(
            f"a non-linear code is certified up to L = {max_L} and {max_words:,} words, "
            f"and this one has L = {L} and {len(words):,} words"
        )
    return Decoder("words", L, _message_bits(len(words), notes), words)


def _randomised(L: int, points: list[list[Fraction]], notes: list[str]) -> Decoder:
    max_L, max_rows = LIMITS["points"]
    if len(points) > 2**L:
        raise UsageError(
            f"the decoder has {len(points)} distinct rows of {L} entries, so its messages would "
            "be longer than the strings; it needs a row for each message and a column for each bit"
        )
    k = _message_bits(len(points), notes)
    if L > max_L or len(points) > max_rows or L + k > MAX_AVERAGE_BITS:
        raise LimitError(
            f"a randomised decoder is certified up to L = {max_L}, {max_rows:,} rows and "
            f"L + k = {MAX_AVERAGE_BITS}, and this one has L = {L}, {len(points):,} rows and "
            f"L + k = {L + k}"
        )
    one = 1
    for point in points:
        one = lcm(one, *(x.denominator for x in point))
        if one.bit_length() > MAX_DENOMINATOR_BITS:
            raise LimitError(
                f"the decoder's entries have no common denominator below 2^{MAX_DENOMINATOR_BITS}; "
                "round them to decimals"
            )
    printed = points + points[-1:] * (2**k - len(points))
    if sum(len(str(x)) for point in printed for x in point) > MAX_CHARACTERS:
        raise LimitError(
            f"as fractions, the decoder's entries are past the limit of {MAX_CHARACTERS:,} "
            "characters; round them to fewer decimals"
        )
    return Decoder("points", L, k, points=points)


def _message_bits(count: int, notes: list[str]) -> int:
    k = max(1, (count - 1).bit_length())
    if count == 1:
        notes.append("One row needs no message. It is certified with k = 1, the least for a RAC.")
    elif count < 2**k:
        notes.append(f"The {count} rows need k = {k} bits; the spare messages repeat the last row.")
    return k


def _why_no_worst_case(decoder: Decoder) -> str | None:
    L, k = decoder.L, decoder.k
    if not decoder.is_linear:
        too_long = f"it takes a linear program for each of 2^{L} strings, and the limit is L ≤ "
        return f"{too_long}{MAX_WORST_BITS}" if L > MAX_WORST_BITS else None
    if any(L - k <= checks and L <= length for checks, length in LINEAR_WORST):
        return None
    limits = ", or ".join(f"2^{checks} cosets at L ≤ {length}" for checks, length in LINEAR_WORST)
    work = f"it takes a linear program for each of 2^{L - k} cosets at L = {L}"
    return f"{work}, and the limit is {limits}"


def _why_not_written(best: BestEncoder) -> str | None:
    weights = [weight for mixture in best.mixtures for _, weight in mixture]
    if max(*weights, *best.cover, best.error.denominator) < 10**MAX_DIGITS:
        return None
    return f"its numbers have more than {MAX_DIGITS} digits; round the decoder to fewer decimals"

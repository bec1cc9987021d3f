"""What `certify` claims about a user's own decoder: the values of its best encoders."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, LimitReached, Rejected, require
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements import given_decoders as given
from racproofs.trusted.statements.explicit_codes import joined, union, written_code, written_word
from racproofs.trusted.statements.geometry import word_decoder
from racproofs.trusted.statements.intervals import Criterion, Interval, Problem
from racproofs.trusted.statements.numbers import is_greatest
from racproofs.trusted.statements.result import Result

# For each form of a decoder, the greatest L and the most rows.
LIMITS = {
    "words": (24, 2**16),
    "generator": (256, 256),
    "parity-check": (256, 256),
    "points": (24, 2**10),
}
VALUES: dict[Criterion, Term] = {
    "average": given.decoder_averages,
    "worst": given.decoder_has_worst,
}


class GivenDecoder(NamedTuple):
    form: str
    L: int
    k: int  # for a matrix, only an oracle finds out whether its rank agrees
    words: list[int]  # the words, or the rows of a matrix
    points: list[list[Fraction]]
    term: Term

    def has_best(self, criterion: Criterion, value: Fraction) -> Term:
        """Some encoder has this value with the decoder, and none has more."""
        return is_greatest(value, VALUES[criterion](self.L, self.k, self.term))


def read_claim(id: str, stated: dict[str, object]) -> Result:
    require(re.fullmatch("code-.+", id) is not None, "a code's id is not of the form code-<name>")
    criteria = [criterion for criterion in VALUES if criterion in stated]
    require(bool(criteria), "the claim has neither an average nor a worst case")
    data.fields(stated, "the claim", "kind", "id", "decoder", *criteria)
    decoder = read_decoder(stated["decoder"])
    values = {name: read_probability(stated[name], f"the claim's {name}") for name in criteria}
    L, k = decoder.L, decoder.k
    extent = " and ".join(f"{name} {value}" for name, value in values.items())
    return Result(
        id,
        "",
        f"The best encoders of a given ({L},{k}) decoder have {extent}",
        finite=True,
        clauses={name: decoder.has_best(name, value) for name, value in values.items()},
        intervals=tuple(Interval(Problem("given", name, L, k), p, p) for name, p in values.items()),
    )


def read_probability(value: object, what: str) -> Fraction:
    p = Fraction(data.rational(value, what))
    require(0 <= p <= 1, f"{what} is not from 0 to 1")
    return p


def read_decoder(value: object) -> GivenDecoder:
    form, L, k, rows = data.fields(value, "the decoder", "form", "L", "k", "rows")
    form = data.text(form, "the decoder's form")
    require(form in LIMITS, f"the decoder's form is not one of {', '.join(LIMITS)}")
    L = data.integer(L, 1, 2**31, "L")
    k = data.integer(k, 1, L, "k")
    rows = data.array(rows, "the decoder's list of rows")
    require(bool(rows), "the decoder has no row")
    max_L, max_rows = LIMITS[form]
    if L > max_L or len(rows) > max_rows:
        raise LimitReached(f"the decoder is past the limits of L ≤ {max_L} and {max_rows} rows")
    BUDGET.spend(2 * L + len(rows) * (4 * L if form == "points" else 8))
    if form in ("words", "points"):
        fewest = max(1, (len(rows) - 1).bit_length())
        require(k == fewest, "k is not the fewest bits that number the rows")
        rows = rows + rows[-1:] * (2**k - len(rows))  # the spare messages mean the last row
    if form == "points":
        entries = [data.array(row, "a point", L) for row in rows]
        points = [[read_probability(x, "a coordinate") for x in point] for point in entries]
        written = [given.one_point(_listed(given.entry_then, given.last_entry, x)) for x in points]
        D = given.randomised_decoder(union(given.joined_points, written))
        return GivenDecoder(form, L, k, [], points, D)
    words = [_read_word(row, L) for row in rows]
    # Digits are easier to read, but each is a term of its own.
    is_small = L <= 24 and len(rows) <= 256
    if form == "words":
        S = written_code(rows) if is_small else union(joined, list(map(given.one_numbered, words)))
    else:
        written = list(map(written_word, rows) if is_small else map(given.numbered, words))
        n, M = len(rows), _listed(given.row_then, given.last_row, written)
        P = given.is_generated(n, M) if form == "generator" else given.passes_checks(L, n, M)
        S = given.code_of(L, k, P)
    return GivenDecoder(form, L, k, words, [], word_decoder(S))


def _read_word(row: object, L: int) -> int:
    if not isinstance(row, str) or len(row) != L or not re.fullmatch("[01]+", row):
        raise Rejected(f"a row is not a string of {L} zeros and ones")
    return int(row[::-1], 2)


def _listed(then: Term, last: Term, items: Sequence[Term | Fraction]) -> Term:
    return reduce(lambda rest, item: then(item, rest), reversed(items[:-1]), last(items[-1]))

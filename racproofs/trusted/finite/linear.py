"""Minima over all linear codes.

Permuting coordinates changes no distance. A subspace of dimension k has k coordinates on which
it takes every value. With those put first, it has the generator matrix [I | A], and the L − k
columns of A can be sorted. So the multisets of L − k columns give every value that there is.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import combinations, combinations_with_replacement
from math import comb
from operator import or_

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.bitsets import balls, charge
from racproofs.trusted.finite.codes import cover_bound, read_hull
from racproofs.trusted.finite.witnesses import read_sizes
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.explicit_codes import linear_chamfer_values, linear_words_within
from racproofs.trusted.statements.numbers import is_least


def systematic_code(k: int, columns: Sequence[int]) -> list[int]:
    """The words that [I | A] generates. Entry j of a column of A is its bit j."""
    words = [0]
    for j in range(k):
        row = 1 << j | sum((column >> j & 1) << k + i for i, column in enumerate(columns))
        words += [word ^ row for word in words]
    return words


def linear_chamfer(witness: object) -> Term:
    """⊢ the least Chamfer dissimilarity of a linear code is d."""
    L, k = data.fields(witness, "the witness", "L", "k")
    L, k = read_sizes(L, k, max_L=13, max_k=13)
    pairs, count = L * 2**L, comb(2**k + L - k - 1, L - k)
    BUDGET.spend(count * L)
    charge(count * (2**k + 1), pairs)
    ball = balls(L, radii=L)  # no distance passes L, so the pairs missed are the total exactly
    most = max(
        reduce(or_, [ball[word] for word in systematic_code(k, columns)]).bit_count()
        for columns in combinations_with_replacement(range(2**k), L - k)
    )
    return is_least(Fraction(pairs - most, pairs), linear_chamfer_values(L, k))


def linear_hull(witness: object) -> Term:
    """⊢ the least Hausdorff distance to the hull of a linear code is r, for an r ≤ 1/2."""
    best, covers = data.fields(witness, "the witness", "best", "covers")
    L, k, words, r = read_hull(best)
    span = {0}
    for word in words:
        if word not in span:
            span |= {word ^ other for other in span}
    require(len(span) == len(words), "the best code is not linear")
    # A zero column leaves a bit that is always wrong. With two equal columns, each word is wrong
    # in one of the two for a string that differs there. Either way the distance is at least 1/2,
    # so only distinct columns are left, and none is zero or a column of I.
    require(2 * r <= 1, "the best code's distance is above 1/2")
    allowed = [column for column in range(2**k) if column.bit_count() >= 2]
    covers = data.array(covers, "the list of covers", comb(len(allowed), L - k))
    for n, (columns, cover) in enumerate(zip(combinations(allowed, L - k), covers, strict=True)):
        BUDGET.spend(2 * L)
        bound = cover_bound(L, systematic_code(k, columns), cover)
        require(bound >= r, f"cover {n} shows less than the best code's distance")
    return is_least(r, linear_words_within(L, k))

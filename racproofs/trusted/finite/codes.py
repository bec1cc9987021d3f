"""The distances from the cube to one explicit code."""

from fractions import Fraction
from typing import NamedTuple

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.bitsets import bitset, charge, flip, zero_at
from racproofs.trusted.finite.witnesses import (
    MAX_BITS,
    code_term,
    read_integers,
    read_mixture,
    read_sizes,
    read_words,
)
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.explicit_codes import covering_radius, layer_size
from racproofs.trusted.statements.geometry import chamfer, hausdorff_within, is_code, vertices
from racproofs.trusted.statements.numbers import is_least


def total_distance(n: int, words: list[int], steps: list[int]) -> int:
    """Over the strings of n bits, the sum of the fewest steps that, added to a word, give each.

    There must be a word, and the steps must span all strings.
    """
    charge(4 * n, 2**n)
    masks = [zero_at(i, 2**n) for i in range(n)]
    flips = [[i for i in range(n) if step >> i & 1] for step in steps]
    # A string at the distance d is missed in d rounds, each of which reaches one step further.
    reached, total = bitset(words, 2**n), 0
    while missed := 2**n - reached.bit_count():
        charge(4 * sum(map(len, flips)), 2**n)
        total, before = total + missed, reached
        for bits in flips:
            moved = before
            for i in bits:
                moved = flip(moved, i, masks[i])
            reached |= moved
    return total


def code_chamfer(witness: object) -> Term:
    """⊢ the words are a code, and its Chamfer dissimilarity is d."""
    L, k, listed = data.fields(witness, "the witness", "L", "k", "words")
    L, k = read_sizes(L, k, max_L=24, max_k=16)
    words = read_words(listed, L, k)
    total = total_distance(L, words, [2**i for i in range(L)])
    S = code_term(L, words)
    return is_code(L, k, S) & equal(chamfer(L, k, S), Fraction(total, L * 2**L))


def code_layer(witness: object) -> Term:
    """⊢ the covering radius is r, and c strings at the distance h have n nearest words."""
    L, k, listed, h, n = data.fields(witness, "the witness", "L", "k", "words", "distance", "ties")
    L, k = read_sizes(L, k, max_L=16, max_k=16)
    words = read_words(listed, L, k)
    h, n = data.integer(h, 0, L, "the distance"), data.integer(n, 1, 2**k, "the number of ties")
    BUDGET.spend(2**L * (2 + 2**k // 8))
    radius, count = 0, 0
    for b in range(2**L):
        distances = [(b ^ word).bit_count() for word in words]
        radius = max(radius, nearest := min(distances))
        count += nearest == h and distances.count(h) == n
    S = code_term(L, words)
    return equal(covering_radius(L, k, S), radius) & equal(layer_size(L, k, S, h, n), count)


class Hull(NamedTuple):
    """A code, and the Hausdorff distance from the cube's vertices to its hull."""

    L: int
    k: int
    words: list[int]
    distance: Fraction


def cover_bound(L: int, words: list[int], cover: object) -> Fraction:
    """A lower bound on the Hausdorff distance, from a string b and weights y on its bits.

    Each word differs from b in at least this share of y. Then so does each mixture of words,
    and the largest difference in one coordinate is no less than the y-weighted mean.
    """
    b, y = data.fields(cover, "a cover", "string", "weights")
    b = data.integer(b, 0, 2**L - 1, "a cover's string")
    y = read_integers(y, "a cover's weights", L, 0, 2**MAX_BITS)
    require(any(y), "a cover's weights are all zero")
    BUDGET.spend(len(words) * (2 + L // 4))
    least = min(sum(y[i] for i in range(L) if (b ^ word) >> i & 1) for word in words)
    return Fraction(least, sum(y))


def read_hull(witness: object) -> Hull:
    """The distance is at most the encoder's largest error, and the cover must show as much."""
    names = "L", "k", "words", "encoder", "cover"
    L, k, listed, encoder, cover = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, max_L=16, max_k=16)
    words, error = read_words(listed, L, k), Fraction(0)
    for b, row in enumerate(data.array(encoder, "the encoder", 2**L)):
        wrong = [(b ^ words[m], weight) for m, weight in read_mixture(row, L, k)]
        most = max(sum([weight for bits, weight in wrong if bits >> i & 1]) for i in range(L))
        error = max(error, Fraction(most, sum(weight for _, weight in wrong)))
    require(cover_bound(L, words, cover) == error, "the cover does not meet the encoder's error")
    return Hull(L, k, words, error)


def code_hull(witness: object) -> Term:
    """⊢ the words are a code, and the Hausdorff distance to its hull is r."""
    L, k, words, r = read_hull(witness)
    S = code_term(L, words)
    return is_code(L, k, S) & is_least(r, hausdorff_within(L, k, vertices(S)))

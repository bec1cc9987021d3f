"""Codes that are written out word by word, and what the finite results say about codes."""

from collections.abc import Sequence

from racproofs.trusted.logic.notation import Nat, Real, equal, every, some, succ, when
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import (
    Code,
    chamfer,
    hamming,
    hausdorff_within,
    is_code,
    nearest,
    vertices,
)
from racproofs.trusted.statements.numbers import indicator
from racproofs.trusted.statements.strings import (
    Bits,
    cube,
    cube_minimum,
    cube_total,
    prepend,
    zeros,
)


@definition("0{0}")
def zero_then(b: Bits) -> Term:
    """A word written out as a 0 before the digits b. The leftmost digit is bit 0."""
    return prepend(False, b)


@definition("1{0}")
def one_then(b: Bits) -> Term:
    return prepend(True, b)


@definition("0₂")
def last_zero() -> Term:
    """The last digit of a written word."""
    return zero_then(zeros)


@definition("1₂")
def last_one() -> Term:
    """The last digit of a written word."""
    return one_then(zeros)


@definition("{{{0}}}")
def one_word(word: Bits, m: Bits) -> Term:
    """The code with one word."""
    return word


@definition("{0} ∪ {1}")
def joined(S: Code, T: Code, m: Bits) -> Term:
    """The words of two codes of one size together: the message's first bit selects the code."""
    return when(m(0), T(lambda i: m(succ(i))), S(lambda i: m(succ(i))))


def written_word(digits: str) -> Term:
    word = last_one if digits[-1] == "1" else last_zero
    for digit in reversed(digits[:-1]):
        word = one_then(word) if digit == "1" else zero_then(word)
    return word


def union(join: Term, parts: Sequence[Term]) -> Term:
    """Join 2^k parts of one size, half to half."""
    if len(parts) > 1:
        middle = len(parts) // 2
        return join(union(join, parts[:middle]), union(join, parts[middle:]))
    return parts[0]


def written_code(words: Sequence[str]) -> Term:
    """The code of 2^k words such as "0110", in which character i is bit i."""
    return union(joined, [one_word(written_word(word)) for word in words])


@definition()
def covering_radius(L: Nat, k: Nat, S: Code) -> Term:
    """The greatest distance from a string to the code S."""
    return -cube_minimum(L, lambda b: -nearest(L, k, S, b))


@definition()
def layer_size(L: Nat, k: Nat, S: Code, h: Real, n: Real) -> Term:
    """How many strings lie at the distance h from the code S and have exactly n nearest words."""

    def is_counted(b: Term) -> Term:
        words = cube_total(k, lambda m: indicator(equal(hamming(L, b, S(m)), h)))
        return equal(nearest(L, k, S, b), h) & equal(words, n)

    return cube_total(L, lambda b: indicator(is_counted(b)))


@definition()
def is_linear_code(L: Nat, k: Nat, S: Code) -> Term:
    """S lists a subspace of dimension k, that is, 2^k words that are closed under addition."""

    def has_sum(m: Term, n: Term) -> Term:
        return some(cube(k), lambda p: equal(S(p), lambda i: ~equal(S(m, i), S(n, i))))

    return is_code(L, k, S) & every(cube(k), lambda m, n: has_sum(m, n))


@definition()
def linear_chamfer_values(L: Nat, k: Nat, d: Real) -> Term:
    """Some linear code has the Chamfer dissimilarity d."""
    return some(is_linear_code(L, k), lambda S: equal(chamfer(L, k, S), d))


@definition()
def linear_words_within(L: Nat, k: Nat, r: Real) -> Term:
    """The hull of some linear code has a Hausdorff distance of at most r."""
    return some(is_linear_code(L, k), lambda S: hausdorff_within(L, k, vertices(S), r))

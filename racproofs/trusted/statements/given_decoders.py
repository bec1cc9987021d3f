"""A decoder that is written out, as points or by a matrix, and what its encoders achieve."""

from typing import Annotated

from racproofs.trusted.logic.notation import (
    ZERO,
    Bool,
    Nat,
    Real,
    below,
    equal,
    every,
    some,
    succ,
    type_of,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term, arrow, constant
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import Code, Points, lists
from racproofs.trusted.statements.numbers import Vector, least_natural, predecessor
from racproofs.trusted.statements.schemes import Decoder, Encoder, average, is_rac, success, worst
from racproofs.trusted.statements.strings import BITS, Bits, BitsSet, binary, cube, inner_parity

Rows = Annotated[Term, arrow(NAT, BITS)]


@definition("#{0}")
def numbered(x: Real) -> Term:
    """The word whose bit i is the binary digit of the whole number x that has the weight 2^i."""
    return binary(least_natural(lambda n: equal(n, x)))


@definition("w{0}")
def one_numbered(x: Real, m: Bits) -> Term:
    """The code with the one word #x, written briefly for a long list."""
    return numbered(x)


@definition("[{0}]{1}")
def row_then(row: Bits, M: Rows, j: Nat) -> Term:
    """A binary matrix, written as its first row before the other rows M."""
    return when(equal(j, ZERO), row, M(predecessor(j)))


@definition("[{0}]")
def last_row(row: Bits, j: Nat) -> Term:
    """The last row of a written matrix."""
    return row


@definition()
def is_generated(n: Nat, G: Rows, b: Bits) -> Term:
    """b is the sum modulo 2 of some of the n rows of G."""

    def selects(u: Term) -> Term:
        return every(Nat, lambda i: equal(b(i), inner_parity(n, u, lambda j: G(j, i))))

    return some(cube(n), selects)


@definition()
def passes_checks(L: Nat, n: Nat, H: Rows, b: Bits) -> Term:
    """b has an even inner product with each of the n rows of H."""
    return every(below(n), lambda j: ~inner_parity(L, H(j), b))


@definition()
def code_of(L: Nat, k: Nat, P: BitsSet) -> Term:
    """The 2^k words with the property P, in some order."""
    return constant("choose", type_of(Code))(lambda S: lists(L, k, S, P))


@definition("({0}, {1})")
def entry_then(x: Real, v: Vector, i: Nat) -> Term:
    """A point, written as its coordinate 0 before the other coordinates v."""
    return when(equal(i, ZERO), x, v(predecessor(i)))


@definition("({0})")
def last_entry(x: Real, i: Nat) -> Term:
    """The last coordinate of a written point."""
    return x


@definition("{{{0}}}")
def one_point(v: Vector, m: Bits) -> Term:
    """The set with one point."""
    return v


@definition("{0} ∪ {1}")
def joined_points(U: Points, V: Points, m: Bits) -> Term:
    """The points of two sets of one size together: the message's first bit selects the set."""
    return when(m(0), V(lambda i: m(succ(i))), U(lambda i: m(succ(i))))


@definition()
def randomised_decoder(S: Points, i: Nat, x: Bool, m: Bits) -> Term:
    """The decoder that answers 1 for bit i with the probability S(m, i)."""
    return when(x, S(m, i), 1 - S(m, i))


@definition()
def decoder_averages(L: Nat, k: Nat, D: Decoder, p: Real) -> Term:
    """Some RAC with the decoder D has the average success probability p."""
    return some(Encoder, lambda E: is_rac(L, k, E, D) & equal(average(L, success(k, E, D)), p))


@definition()
def decoder_has_worst(L: Nat, k: Nat, D: Decoder, p: Real) -> Term:
    """Some RAC with the decoder D has the worst-case success probability p."""
    return some(Encoder, lambda E: is_rac(L, k, E, D) & equal(worst(L, success(k, E, D)), p))

"""Definition 4, and the sets that Theorems 5 and 14 optimise over.

A set of 2^k words or points is given as a list without repeats, indexed by the messages.
"""

from typing import Annotated

from racproofs.trusted.logic.notation import Bool, Nat, Real, below, equal, every, implies, some
from racproofs.trusted.logic.terms import NAT, REAL, Term, arrow
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.numbers import Vector, absolute, indicator, maximum, total, two_to
from racproofs.trusted.statements.schemes import (
    Encoder,
    average,
    is_distribution,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    BitsSet,
    Weights,
    cube,
    cube_minimum,
    cube_total,
)

Code = Annotated[Term, arrow(BITS, BITS)]
Points = Annotated[Term, arrow(BITS, NAT, REAL)]


@definition()
def hamming(L: Nat, a: Bits, b: Bits) -> Term:
    """Definition 4: the Hamming distance."""
    return total(L, lambda i: indicator(~equal(a(i), b(i))))


@definition()
def chebyshev(L: Nat, x: Vector, y: Vector) -> Term:
    """Definition 4: the Chebyshev distance."""
    return maximum(L, lambda i: absolute(x(i) - y(i)))


@definition()
def is_code(L: Nat, k: Nat, S: Code) -> Term:
    """S lists 2^k distinct words of length L."""
    distinct = every(cube(k), lambda m, n: implies(equal(S(m), S(n)), equal(m, n)))
    return every(cube(k), lambda m: cube(L, S(m))) & distinct


@definition()
def lists(L: Nat, k: Nat, S: Code, P: BitsSet) -> Term:
    """The code S consists of exactly the words with the property P."""
    exactly = every(cube(L), lambda b: equal(P(b), some(cube(k), lambda m: equal(S(m), b))))
    return is_code(L, k, S) & exactly


@definition()
def nearest(L: Nat, k: Nat, S: Code, b: Bits) -> Term:
    """The Hamming distance from b to the code S."""
    return cube_minimum(k, lambda m: hamming(L, b, S(m)))


@definition()
def chamfer(L: Nat, k: Nat, S: Code) -> Term:
    """The directed Chamfer dissimilarity from the cube to S, in relative Hamming distance."""
    return cube_total(L, lambda b: nearest(L, k, S, b) / L) / two_to(L)


@definition()
def word_decoder(S: Code, i: Nat, x: Bool, m: Bits) -> Term:
    """The deterministic decoder that answers with the word S(m)."""
    return indicator(equal(S(m, i), x))


@definition()
def code_averages(L: Nat, k: Nat, S: Code, p: Real) -> Term:
    """Some RAC that decodes to the words of S has the average success probability p."""
    D = word_decoder(S)
    return some(Encoder, lambda E: is_rac(L, k, E, D) & equal(average(L, success(k, E, D)), p))


@definition()
def code_has_worst(L: Nat, k: Nat, S: Code, p: Real) -> Term:
    """Some RAC that decodes to the words of S has the worst-case success probability p."""
    D = word_decoder(S)
    return some(Encoder, lambda E: is_rac(L, k, E, D) & equal(worst(L, success(k, E, D)), p))


@definition()
def is_point_set(L: Nat, k: Nat, S: Points) -> Term:
    """S lists 2^k distinct points of [0, 1]^L."""

    def distinct(m: Term, n: Term) -> Term:
        return implies(every(below(L), lambda i: equal(S(m, i), S(n, i))), equal(m, n))

    inside = every((cube(k), below(L)), lambda m, i: (S(m, i) >= 0) & (S(m, i) <= 1))
    return inside & every(cube(k), distinct)


@definition()
def vertex(b: Bits, i: Nat) -> Term:
    """The string b as a point."""
    return indicator(b(i))


@definition()
def vertices(S: Code, m: Bits) -> Term:
    """The code S as a set of points."""
    return vertex(S(m))


@definition()
def mixture(k: Nat, S: Points, w: Weights, i: Nat) -> Term:
    """The point of the convex hull of S that has the weights w."""
    return cube_total(k, lambda m: w(m) * S(m, i))


@definition()
def hausdorff_within(L: Nat, k: Nat, S: Points, r: Real) -> Term:
    """The directed Hausdorff distance from the cube's vertices to the hull of S is at most r."""
    return every(
        cube(L),
        lambda b: some(
            is_distribution(k), lambda w: chebyshev(L, vertex(b), mixture(k, S, w)) <= r
        ),
    )

"""Definitions 1 to 3: quantum and classical random access codes, and how often they succeed."""

from typing import Annotated

from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    Real,
    all_of,
    below,
    equal,
    every,
    some,
)
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.matrices import (
    MATRIX,
    Matrix,
    complex_number,
    compose,
    identity,
    is_diagonal,
    is_positive,
    plus,
    re,
    same_matrix,
    scaled,
    trace,
)
from racproofs.trusted.statements.numbers import minimum, sign, total, two_to
from racproofs.trusted.statements.strings import BITS, Bits, Weights, cube, cube_minimum, cube_total

States = Annotated[Term, arrow(BITS, MATRIX)]  # rho(b)
Effects = Annotated[Term, arrow(NAT, BOOL, MATRIX)]  # E(i, x) is the paper's E_i^x
Encoder = Annotated[Term, arrow(BITS, BITS, REAL)]  # E(b, m) = P_E(m | b)
Decoder = Annotated[Term, arrow(NAT, BOOL, BITS, REAL)]  # D(i, x, m) = P_D(B'_i = x | m)
Success = Annotated[Term, arrow(BITS, NAT, REAL)]  # the probability of reading bit i of b


@definition()
def is_state(k: Nat, rho: Matrix) -> Term:
    return is_positive(k, rho) & equal(trace(k, rho), complex_number(1, 0))


@definition()
def is_povm(k: Nat, E0: Matrix, E1: Matrix) -> Term:
    return all_of(is_positive(k, E0), is_positive(k, E1), same_matrix(k, plus(E0, E1), identity))


@definition()
def is_qrac(L: Nat, k: Nat, rho: States, E: Effects) -> Term:
    """Definition 1."""
    return all_of(
        k >= 1,
        k <= L,
        every(cube(L), lambda b: is_state(k, rho(b))),
        every(below(L), lambda i: is_povm(k, E(i, False), E(i, True))),
    )


@definition()
def quantum_success(k: Nat, rho: States, E: Effects, b: Bits, i: Nat) -> Term:
    """The probability of reading bit i of b correctly. The trace is real for a QRAC."""
    return re(trace(k, compose(k, E(i, b(i)), rho(b))))


@definition()
def effect(xi: Matrix, x: Bool) -> Term:
    """The effect of the answer x when the observable xi is measured."""
    return scaled(HALF, plus(identity, scaled(sign(x), xi)))


@definition()
def is_diagonal_qrac(L: Nat, k: Nat, rho: States, E: Effects) -> Term:
    """Definition 2, by the matrices. It agrees with is_rac, as cor-18 shows."""
    states = every(cube(L), lambda b: is_diagonal(k, rho(b)))
    effects = every((below(L), Bool), lambda i, x: is_diagonal(k, E(i, x)))
    return all_of(is_qrac(L, k, rho, E), states, effects)


@definition()
def is_distribution(k: Nat, w: Weights) -> Term:
    return every(cube(k), lambda m: w(m) >= 0) & equal(cube_total(k, w), 1)


@definition()
def is_rac(L: Nat, k: Nat, E: Encoder, D: Decoder) -> Term:
    """Definition 2, by the diagonals: E(b, m) = P_E(m | b) and D(i, x, m) = P_D(B'_i = x | m)."""

    def answers(i: Term, m: Term) -> Term:
        no, yes = D(i, False, m), D(i, True, m)
        return all_of(no >= 0, yes >= 0, equal(no + yes, 1))

    return all_of(
        k >= 1,
        k <= L,
        every(cube(L), lambda b: is_distribution(k, E(b))),
        every((below(L), cube(k)), answers),
    )


@definition()
def is_deterministic(L: Nat, k: Nat, D: Decoder) -> Term:
    return every(
        (below(L), cube(k)), lambda i, m: equal(D(i, True, m), 0) | equal(D(i, True, m), 1)
    )


@definition()
def success(k: Nat, E: Encoder, D: Decoder, b: Bits, i: Nat) -> Term:
    """The probability of reading bit i of b correctly."""
    return cube_total(k, lambda m: E(b, m) * D(i, b(i), m))


@definition()
def average(L: Nat, P: Success) -> Term:
    """Definition 3: the average success probability."""
    return cube_total(L, lambda b: total(L, lambda i: P(b, i))) / (L * two_to(L))


@definition()
def worst(L: Nat, P: Success) -> Term:
    """Definition 3: the worst-case success probability."""
    return cube_minimum(L, lambda b: minimum(L, lambda i: P(b, i)))


@definition()
def rac_averages(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-RAC has the average success probability p."""
    return some(
        (Encoder, Decoder), lambda E, D: is_rac(L, k, E, D) & equal(average(L, success(k, E, D)), p)
    )


@definition()
def rac_reaches(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-RAC has a worst-case success probability of at least p."""
    return some(
        (Encoder, Decoder), lambda E, D: is_rac(L, k, E, D) & (worst(L, success(k, E, D)) >= p)
    )


@definition()
def deterministic_reaches(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-RAC with a deterministic decoder has a worst case of at least p."""

    def reaches(E: Term, D: Term) -> Term:
        return all_of(
            is_rac(L, k, E, D), is_deterministic(L, k, D), worst(L, success(k, E, D)) >= p
        )

    return some((Encoder, Decoder), reaches)

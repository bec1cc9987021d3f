"""Elementary functions, and sums, products and extrema over the indices 0, …, n − 1."""

from typing import Annotated

from racproofs.trusted.logic.notation import (
    ZERO,
    Bool,
    Nat,
    Real,
    equal,
    every,
    implies,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow, constant
from racproofs.trusted.statements.definition import definition, recursive

Vector = Annotated[Term, arrow(NAT, REAL)]
RealFunction = Annotated[Term, arrow(REAL, REAL)]
NatSet = Annotated[Term, arrow(NAT, BOOL)]
RealSet = Annotated[Term, arrow(REAL, BOOL)]
Cases = tuple[Operand, Operand]


@definition("[{0}]")
def indicator(p: Bool) -> Term:
    return when(p, 1, 0)


@definition("(−1)^[{0}]")
def sign(x: Bool) -> Term:
    return when(x, -1, 1)


@definition("|{0}|")
def absolute(x: Real) -> Term:
    return when(x >= 0, x, -x)


@definition("min({0}, {1})")
def smaller(x: Real, y: Real) -> Term:
    return when(x <= y, x, y)


@recursive(Real, "2^{{{0}}}")
def two_to(n: Nat, previous: Term) -> Cases:
    return 1, 2 * previous


@recursive(Nat)
def predecessor(n: Nat, previous: Term) -> Cases:
    return 0, n


@recursive(Bool)
def odd(n: Nat, previous: Term) -> Cases:
    return False, ~previous


@recursive(Nat, "⌊({0})/2⌋")
def half(n: Nat, previous: Term) -> Cases:
    return 0, when(odd(n), succ(previous), previous)


@recursive(Real, "C({0}, {1})")
def binomial(n: Nat, previous: Term, h: Nat) -> Cases:
    """The binomial coefficient, by Pascal's rule."""
    is_first = equal(h, ZERO)
    return indicator(is_first), when(is_first, 1, previous(predecessor(h)) + previous(h))


@recursive(Real, "Σ_{{{x} < {0}}}")
def total(n: Nat, previous: Term, f: Vector) -> Cases:
    return 0, f(0) + previous(lambda i: f(succ(i)))


@recursive(Real, "Π_{{{x} < {0}}}")
def product(n: Nat, previous: Term, f: Vector) -> Cases:
    return 1, f(0) * previous(lambda i: f(succ(i)))


@recursive(Real, "min_{{{x} < {0}}}")
def minimum(n: Nat, previous: Term, f: Vector) -> Cases:
    """The least of f(0), …, f(n − 1), for n ≥ 1."""
    return f(0), smaller(f(n), previous(f))


@definition("max_{{{x} < {0}}}")
def maximum(n: Nat, f: Vector) -> Term:
    return -minimum(n, lambda i: -f(i))


@definition()
def least_natural(P: NatSet) -> Term:
    """The least natural with the property P, if there is one."""
    return constant("choose", NAT)(lambda n: P(n) & every(Nat, lambda m: implies(P(m), n <= m)))


@definition()
def is_least(v: Real, P: RealSet) -> Term:
    """The set P has a minimum, and it is v."""
    return P(v) & every(Real, lambda w: implies(P(w), v <= w))


@definition()
def is_greatest(v: Real, P: RealSet) -> Term:
    """The set P has a maximum, and it is v."""
    return P(v) & every(Real, lambda w: implies(P(w), w <= v))

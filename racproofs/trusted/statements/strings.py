"""Bit strings. A string of length n is a function from indices to bits that is 0 from n on."""

from typing import Annotated

from racproofs.trusted.logic.notation import (
    FALSE,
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
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow
from racproofs.trusted.statements.definition import definition, recursive
from racproofs.trusted.statements.numbers import Cases, half, odd, predecessor, smaller

BITS = arrow(NAT, BOOL)
Bits = Annotated[Term, BITS]
BitsSet = Annotated[Term, arrow(BITS, BOOL)]
Weights = Annotated[Term, arrow(BITS, REAL)]


@definition("{1} ∈ {{0,1}}^{{{0}}}")
def cube(n: Nat, b: Bits) -> Term:
    return every(Nat, lambda i: implies(n <= i, ~b(i)))


@definition()
def zeros(i: Nat) -> Term:
    """The string with no bit set."""
    return FALSE


@definition()
def prepend(x: Bool, b: Bits, i: Nat) -> Term:
    """The string x, b(0), b(1), …"""
    return when(equal(i, ZERO), x, b(predecessor(i)))


@recursive(Real, "Σ_{{{x} ∈ {{0,1}}^{{{0}}}}}")
def cube_total(n: Nat, previous: Term, f: Weights) -> Cases:
    low, high = previous(lambda b: f(prepend(False, b))), previous(lambda b: f(prepend(True, b)))
    return f(zeros), low + high


@recursive(Real, "min_{{{x} ∈ {{0,1}}^{{{0}}}}}")
def cube_minimum(n: Nat, previous: Term, f: Weights) -> Cases:
    low, high = previous(lambda b: f(prepend(False, b))), previous(lambda b: f(prepend(True, b)))
    return f(zeros), smaller(low, high)


@recursive(Bool)
def parity(n: Nat, previous: Term, b: Bits) -> Cases:
    """b(0) ⊕ … ⊕ b(n − 1)."""
    return False, ~equal(b(0), previous(lambda i: b(succ(i))))


@definition()
def inner_parity(n: Nat, a: Bits, b: Bits) -> Term:
    """The inner product of a and b over the field of two elements."""
    return parity(n, lambda i: a(i) & b(i))


@recursive(Bool)
def digit(j: Nat, previous: Term, n: Nat) -> Cases:
    """The binary digit of n that has the weight 2^j."""
    return odd(n), previous(half(n))


@definition()
def binary(n: Nat, j: Nat) -> Term:
    """The string of n's binary digits, lowest first."""
    return digit(j, n)

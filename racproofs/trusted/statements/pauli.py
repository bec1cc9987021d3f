"""Pauli matrices and basis kets. Qubit j is bit j of the strings that index rows and columns."""

from typing import Annotated

from racproofs.trusted.logic.notation import Bool, Nat, equal, when
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow
from racproofs.trusted.statements.definition import definition, recursive
from racproofs.trusted.statements.matrices import (
    Ket,
    Matrices,
    Matrix,
    complex_number,
    complex_total,
    compose,
    identity,
    im,
    re,
    times,
)
from racproofs.trusted.statements.numbers import Cases, indicator, product, sign, total
from racproofs.trusted.statements.strings import Bits

Gate = Annotated[Term, arrow(BOOL, BOOL, REAL)]  # a real 2 × 2 matrix, by row and column
Gates = Annotated[Term, arrow(NAT, BOOL, BOOL, REAL)]


@definition()
def gate_I(row: Bool, column: Bool) -> Term:
    return indicator(equal(row, column))


@definition()
def gate_X(row: Bool, column: Bool) -> Term:
    return indicator(~equal(row, column))


@definition()
def gate_Z(row: Bool, column: Bool) -> Term:
    return when(equal(row, column), sign(row), 0)


@definition()
def tensor(k: Nat, G: Gates, x: Bits, y: Bits) -> Term:
    """The tensor product that applies G(j) to qubit j, for each j < k."""
    return complex_number(product(k, lambda j: G(j, x(j), y(j))), 0)


@definition()
def on_qubit(k: Nat, g: Gate, j: Nat) -> Term:
    """g on qubit j and the identity on the others: the paper's X_j and Z_j."""
    return tensor(k, lambda i: when(equal(i, j), g, gate_I))


@definition()
def on_every_qubit(k: Nat, g: Gate) -> Term:
    """g ⊗ … ⊗ g."""
    return tensor(k, lambda i: g)


@definition()
def matrix_total(n: Nat, M: Matrices, x: Bits, y: Bits) -> Term:
    """M(0) + … + M(n − 1)."""
    return complex_number(total(n, lambda j: re(M(j, x, y))), total(n, lambda j: im(M(j, x, y))))


@recursive(Matrix)
def matrix_product(n: Nat, previous: Term, k: Nat, M: Matrices) -> Cases:
    """M(0) ⋯ M(n − 1), on k qubits."""
    return identity, compose(k, previous(k, M), M(n))


@definition("|{0}⟩")
def basis_ket(c: Bits, x: Bits) -> Term:
    return identity(x, c)


@definition()
def applied(k: Nat, A: Matrix, v: Ket, x: Bits) -> Term:
    """The ket Av."""
    return complex_total(k, lambda y: times(A(x, y), v(y)))


@definition()
def lower_bits(k: Nat, b: Bits, j: Nat) -> Term:
    """The paper's c(b): the string b(0), …, b(k − 1)."""
    return (j < k) & b(j)

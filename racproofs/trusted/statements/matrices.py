"""Complex numbers, and matrices on k qubits, whose rows and columns are the strings of length k."""

from typing import Annotated

from racproofs.trusted.logic.notation import Bool, Nat, Real, equal, every, implies, when
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.numbers import indicator
from racproofs.trusted.statements.strings import BITS, Bits, cube, cube_total

COMPLEX = arrow(BOOL, REAL)  # a pair: the real part at false, the imaginary part at true
MATRIX = arrow(BITS, BITS, COMPLEX)
Complex = Annotated[Term, COMPLEX]
Ket = Annotated[Term, arrow(BITS, COMPLEX)]
Matrix = Annotated[Term, MATRIX]
Matrices = Annotated[Term, arrow(NAT, MATRIX)]


@definition()
def complex_number(a: Real, b: Real, part: Bool) -> Term:
    """a + b·i, as the pair of its parts."""
    return when(part, b, a)


@definition("Re({0})")
def re(z: Complex) -> Term:
    return z(False)


@definition("Im({0})")
def im(z: Complex) -> Term:
    return z(True)


@definition()
def conjugate(z: Complex) -> Term:
    return complex_number(re(z), -im(z))


@definition("({0} × {1})")
def times(w: Complex, z: Complex) -> Term:
    return complex_number(re(w) * re(z) - im(w) * im(z), re(w) * im(z) + im(w) * re(z))


@definition("Σℂ_{{{x} ∈ {{0,1}}^{{{0}}}}}")
def complex_total(k: Nat, f: Ket) -> Term:
    return complex_number(cube_total(k, lambda x: re(f(x))), cube_total(k, lambda x: im(f(x))))


@definition()
def identity(x: Bits, y: Bits) -> Term:
    return complex_number(indicator(equal(x, y)), 0)


@definition("({0} + {1})")
def plus(A: Matrix, B: Matrix, x: Bits, y: Bits) -> Term:
    return complex_number(re(A(x, y)) + re(B(x, y)), im(A(x, y)) + im(B(x, y)))


@definition("(({0})·{1})")
def scaled(c: Real, A: Matrix, x: Bits, y: Bits) -> Term:
    return complex_number(c * re(A(x, y)), c * im(A(x, y)))


@definition("{0}†")
def adjoint(A: Matrix, x: Bits, y: Bits) -> Term:
    return conjugate(A(y, x))


@definition()
def compose(k: Nat, A: Matrix, B: Matrix, x: Bits, y: Bits) -> Term:
    """The matrix product AB."""
    return complex_total(k, lambda z: times(A(x, z), B(z, y)))


@definition()
def projector(v: Ket, x: Bits, y: Bits) -> Term:
    """|v⟩⟨v|."""
    return times(v(x), conjugate(v(y)))


@definition()
def trace(k: Nat, A: Matrix) -> Term:
    return complex_total(k, lambda x: A(x, x))


@definition()
def same_matrix(k: Nat, A: Matrix, B: Matrix) -> Term:
    return every(cube(k), lambda x, y: equal(A(x, y), B(x, y)))


@definition()
def is_hermitian(k: Nat, A: Matrix) -> Term:
    return same_matrix(k, adjoint(A), A)


@definition()
def is_positive(k: Nat, A: Matrix) -> Term:
    """A is Hermitian and positive semidefinite."""

    def form(v: Term) -> Term:
        def row(x: Term) -> Term:
            return times(conjugate(v(x)), complex_total(k, lambda y: times(A(x, y), v(y))))

        return complex_total(k, row)

    return is_hermitian(k, A) & every(Ket, lambda v: re(form(v)) >= 0)


@definition()
def is_diagonal(k: Nat, A: Matrix) -> Term:
    return every(cube(k), lambda x, y: implies(~equal(x, y), equal(A(x, y), complex_number(0, 0))))

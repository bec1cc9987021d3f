"""Positive matrices, pure states, effects and the Born rule. The ring laws are in `matrix_ring`."""

from racproofs.provers.library.matrix_ring import (
    COMPLEX_ARITHMETIC,
    compose_associates,
    entrywise,
    same_trace,
    trace_is_cyclic,
    trace_is_linear,
)
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    lemma,
    mapped,
    prove,
    rewriting,
    square,
    summed,
)
from racproofs.trusted.logic.notation import HALF, Bool, Nat, Real, equal, every, implies
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    Ket,
    Matrix,
    adjoint,
    complex_number,
    compose,
    identity,
    im,
    is_hermitian,
    is_positive,
    plus,
    projector,
    re,
    same_matrix,
    scaled,
    trace,
)
from racproofs.trusted.statements.numbers import sign
from racproofs.trusted.statements.pauli import applied
from racproofs.trusted.statements.schemes import effect, is_povm, is_state
from racproofs.trusted.statements.strings import Weights, cube, cube_total


def squared_norm(k: Term, v: Term) -> Term:
    """⟨v|v⟩."""
    return cube_total(k, lambda x: re(v(x)) * re(v(x)) + im(v(x)) * im(v(x)))


def expectation(k: Term, A: Term, v: Term) -> Term:
    """The real part of ⟨v|A|v⟩, as a double sum of reals."""

    def summand(x: Term, y: Term) -> Term:
        a, b, c, d = re(v(x)), im(v(x)), re(v(y)), im(v(y))
        return re(A(x, y)) * (a * c + b * d) + im(A(x, y)) * (b * c - a * d)

    return cube_total(k, lambda x: cube_total(k, lambda y: summand(x, y)))


def real_form(k: Term, A: Term, w: Term) -> Term:
    """wᵀ·Re(A)·w, for a real vector w."""
    return cube_total(k, lambda x: cube_total(k, lambda y: w(x) * re(A(x, y)) * w(y)))


def is_real_symmetric(k: Term, A: Term) -> Term:
    return every(cube(k), lambda x, y: equal(im(A(x, y)), 0) & equal(re(A(x, y)), re(A(y, x))))


def conjugated(k: Term, U: Term, A: Term) -> Term:
    """U·A·U†."""
    return compose(k, compose(k, U, A), adjoint(U))


def is_isometry(k: Term, U: Term) -> Term:
    return same_matrix(k, compose(k, adjoint(U), U), identity)


def is_reflection(k: Term, A: Term) -> Term:
    """A† = A and A² = I."""
    return is_hermitian(k, A) & same_matrix(k, compose(k, A, A), identity)


def overlaps(k: Term, A: Term, B: Term, t: Operand) -> Term:
    """½(AB + BA) = t·I."""
    return same_matrix(
        k, scaled(HALF, plus(compose(k, A, B), compose(k, B, A))), scaled(t, identity)
    )


def is_eigenstate(k: Term, A: Term, rho: Term, e: Term) -> Term:
    """A·rho = rho·A = e·rho."""
    multiple = scaled(e, rho)
    return same_matrix(k, compose(k, A, rho), multiple) & same_matrix(
        k, compose(k, rho, A), multiple
    )


def probability(k: Term, xi: Term, x: Term, rho: Term) -> Term:
    """The probability of the answer x when the observable xi is measured on rho."""
    return re(trace(k, compose(k, effect(xi, x), rho)))


@lemma(
    every(
        (Nat, Matrix),
        lambda k, A: equal(
            is_positive(k, A), is_hermitian(k, A) & every(Ket, lambda v: expectation(k, A, v) >= 0)
        ),
    )
)
def positive_by_expectations(k: Term, A: Term) -> Proof:
    def restated(given: Fact) -> Proof:
        hermitian, nonnegative = given.parts
        return both(hermitian, lambda v: [nonnegative(v), COMPLEX_ARITHMETIC])

    return both(restated, restated)


@lemma(
    every(
        (Nat, Matrix),
        lambda k, A: implies(
            is_real_symmetric(k, A),
            every(Weights, lambda w: real_form(k, A, w) >= 0),
            is_positive(k, A),
        ),
    )
)
def positive_on_real_vectors(k: Term, A: Term, symmetric: Fact, nonnegative: Fact) -> Proof:
    hermitian = prove(
        is_hermitian(k, A),
        lambda x, y: [adjoint, COMPLEX_ARITHMETIC, symmetric(x)(y), symmetric(y)(x)],
    )
    is_real = prove(
        every(cube(k), lambda x, y: equal(im(A(x, y)), 0)), lambda x, y: symmetric(x)(y)
    )

    def by_parts(v: Term) -> Proof:
        of_parts = nonnegative(lambda x: re(v(x))), nonnegative(lambda x: im(v(x)))
        return [rewriting(is_real), of_parts]

    each = prove(every(Ket, lambda v: expectation(k, A, v) >= 0), by_parts)
    return [positive_by_expectations(k, A), hermitian, each]


@lemma(
    every(
        (Nat, Matrix, Ket),
        lambda k, A, v: equal(re(trace(k, compose(k, A, projector(v)))), expectation(k, A, v)),
    )
)
def born_rule(k: Term, A: Term, v: Term) -> Proof:
    return [trace, compose, projector, COMPLEX_ARITHMETIC]


@lemma(every((Nat, Ket), lambda k, v: is_positive(k, projector(v))))
def projector_is_positive(k: Term, v: Term) -> Proof:
    def is_square(w: Term) -> Proof:  # |⟨v|w⟩|²
        real_part = cube_total(k, lambda x: re(v(x)) * re(w(x)) + im(v(x)) * im(w(x)))
        imaginary_part = cube_total(k, lambda x: re(v(x)) * im(w(x)) - im(v(x)) * re(w(x)))
        return [projector, COMPLEX_ARITHMETIC, square(real_part), square(imaginary_part)]

    return both(lambda x, y: [adjoint, projector, COMPLEX_ARITHMETIC], is_square)


@lemma(
    every(
        (Nat, Ket),
        lambda k, v: equal(trace(k, projector(v)), complex_number(squared_norm(k, v), 0)),
    )
)
def trace_of_projector() -> Proof:
    return [trace, projector, COMPLEX_ARITHMETIC]


@lemma(
    every((Nat, Ket), lambda k, v: implies(equal(squared_norm(k, v), 1), is_state(k, projector(v))))
)
def projector_is_state(k: Term, v: Term, unit: Fact) -> Proof:
    return [is_state, projector_is_positive(k, v), rewriting(trace_of_projector, unit)]


@lemma(
    every(
        (Nat, Matrix, Ket),
        lambda k, U, v: equal(projector(applied(k, U, v)), conjugated(k, U, projector(v))),
    )
)
def projector_of_image(k: Term, U: Term, v: Term) -> Proof:
    return entrywise(lambda x, y: [projector, applied, compose, adjoint, COMPLEX_ARITHMETIC])


@lemma(
    every(
        (Nat, Matrix, Ket),
        lambda k, U, v: equal(
            squared_norm(k, applied(k, U, v)),
            re(trace(k, compose(k, compose(k, adjoint(U), U), projector(v)))),
        ),
    )
)
def norm_of_image(k: Term, U: Term, v: Term) -> Proof:
    return [
        mapped(trace_of_projector(k, applied(k, U, v)), re),
        mapped(trace_is_cyclic(k, compose(k, U, projector(v)), adjoint(U)), re),
        rewriting(projector_of_image, compose_associates),
    ]


@lemma(
    every(
        (Nat, Matrix, Ket),
        lambda k, U, v: implies(
            is_isometry(k, U), equal(squared_norm(k, applied(k, U, v)), squared_norm(k, v))
        ),
    )
)
def isometry_keeps_norm(k: Term, U: Term, v: Term, isometry: Fact) -> Proof:
    rho = projector(v)
    same = same_trace(
        k, compose(k, compose(k, adjoint(U), U), rho), rho, operator_algebra(isometry)
    )
    return [norm_of_image(k, U, v), mapped(same, re), mapped(trace_of_projector(k, v), re)]


@lemma(
    every(
        (Nat, Matrix),
        lambda k, A: implies(
            is_hermitian(k, A), same_matrix(k, compose(k, A, A), A), is_positive(k, A)
        ),
    )
)
def hermitian_idempotent_is_positive(k: Term, A: Term, hermitian: Fact, idempotent: Fact) -> Proof:
    def is_norm(v: Term) -> Proof:  # ⟨v|A|v⟩ = ⟨Av|Av⟩
        rho, image = projector(v), applied(k, A, v)
        twice = compose(k, compose(k, adjoint(A), A), rho)
        same = same_trace(k, twice, compose(k, A, rho), operator_algebra(hermitian, idempotent))
        squares = prove(
            every(
                cube(k), lambda x: re(image(x)) * re(image(x)) + im(image(x)) * im(image(x)) >= 0
            ),
            lambda x: [square(re(image(x))), square(im(image(x)))],
        )
        return [born_rule(k, A, v), mapped(same, re), norm_of_image(k, A, v), summed(squares)]

    each = prove(every(Ket, lambda v: expectation(k, A, v) >= 0), is_norm)
    return [positive_by_expectations(k, A), each]


@lemma(
    every(
        (Nat, Matrix),
        lambda k, xi: implies(
            is_hermitian(k, xi),
            same_matrix(k, compose(k, xi, xi), identity),
            is_povm(k, effect(xi, False), effect(xi, True)),
        ),
    )
)
def effects_are_povm(k: Term, xi: Term, hermitian: Fact, involution: Fact) -> Proof:
    algebra = operator_algebra(effect, hermitian, involution)
    no, yes = (
        hermitian_idempotent_is_positive(k, effect(xi, x), algebra, algebra) for x in (False, True)
    )
    return both(no, yes, algebra)


@lemma(
    every(
        (Nat, Matrix, Bool, Matrix),
        lambda k, xi, x, rho: equal(
            re(trace(k, compose(k, effect(xi, x), rho))),
            HALF * re(trace(k, rho)) + HALF * sign(x) * re(trace(k, compose(k, xi, rho))),
        ),
    )
)
def probability_of_effect(k: Term, xi: Term, x: Term, rho: Term) -> Proof:
    expanded = plus(scaled(HALF, rho), scaled(HALF * sign(x), compose(k, xi, rho)))
    same = same_trace(k, compose(k, effect(xi, x), rho), expanded, operator_algebra(effect))
    return [mapped(same, re), rewriting(trace_is_linear)]


@lemma(
    every(
        (Nat, Matrix, Matrix, Matrix, Bool, Real),
        lambda k, xi, Z, rho, x, t: implies(
            is_state(k, rho),
            is_eigenstate(k, Z, rho, sign(x)),
            overlaps(k, Z, xi, t),
            equal(probability(k, xi, x, rho), HALF + HALF * t),
        ),
    )
)
def probability_by_overlap(
    k: Term, xi: Term, Z: Term, rho: Term, x: Term, t: Term, state: Fact, eigen: Fact, overlap: Fact
) -> Proof:
    # ±xi·rho differs from t·rho by a commutator, which has no trace.
    measured = compose(k, xi, rho)
    commutator = plus(compose(k, measured, Z), scaled(-1, compose(k, Z, measured)))
    expanded = plus(scaled(t, rho), scaled(HALF, commutator))
    same = same_trace(k, scaled(sign(x), measured), expanded, operator_algebra(eigen, overlap))
    return [
        probability_of_effect(k, xi, x, rho),
        mapped(same, re),
        mapped(trace_is_cyclic(k, measured, Z), re),
        rewriting(trace_is_linear, state.parts[1]),
    ]

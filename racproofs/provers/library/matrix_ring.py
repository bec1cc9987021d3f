"""The matrices on k qubits form a ring with an adjoint and a trace.

Most laws hold of every entry, even outside the cube, so they are equations that can be rewritten
with. Only the identity matrix needs the bounds, and so `same_matrix`.
"""

from collections.abc import Callable

from racproofs.provers.library.cube import cube_total_single, cube_total_swap
from racproofs.provers.library.field import equal_complex_numbers
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    lemma,
    pointwise,
    prove,
    rewriting,
)
from racproofs.trusted.logic.notation import Bool, Nat, Real, all_of, equal, every, implies
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    Ket,
    Matrix,
    adjoint,
    complex_number,
    complex_total,
    compose,
    conjugate,
    identity,
    im,
    plus,
    re,
    same_matrix,
    scaled,
    times,
    trace,
)
from racproofs.trusted.statements.pauli import applied
from racproofs.trusted.statements.strings import Bits, cube

# Reasons that take complex arithmetic, and equations between complex numbers, to the reals.
COMPLEX_ARITHMETIC = (times, conjugate, complex_total, rewriting(equal_complex_numbers))


def entrywise(proof: Callable[[Term, Term], Proof]) -> Proof:
    """Prove an equation of matrices from a proof for each row and column."""
    return pointwise(lambda x: pointwise(lambda y: proof(x, y)))


def _by_definitions(*operations: Term) -> Proof:
    return entrywise(lambda x, y: [operations, COMPLEX_ARITHMETIC])


@lemma(
    every(
        (Matrix, Matrix, Bits, Bits, Bool),
        lambda A, B, x, y, part: equal(plus(A, B, x, y, part), A(x, y, part) + B(x, y, part)),
    )
)
def entry_of_plus(A: Term, B: Term, x: Term, y: Term, part: Term) -> Proof:
    return by_bits([part], [plus, complex_number, re, im])


@lemma(
    every(
        (Real, Matrix, Bits, Bits, Bool),
        lambda c, A, x, y, part: equal(scaled(c, A, x, y, part), c * A(x, y, part)),
    )
)
def entry_of_scaled(c: Term, A: Term, x: Term, y: Term, part: Term) -> Proof:
    return by_bits([part], [scaled, complex_number, re, im])


@lemma(every(Matrix, lambda A: equal(scaled(1, A), A)))
def scaled_by_one(A: Term) -> Proof:
    return _by_definitions(scaled)


@lemma(
    every(
        (Nat, Matrix, Matrix, Matrix),
        lambda k, A, B, C: (
            equal(compose(k, plus(A, B), C), plus(compose(k, A, C), compose(k, B, C)))
            & equal(compose(k, C, plus(A, B)), plus(compose(k, C, A), compose(k, C, B)))
        ),
    )
)
def compose_distributes(k: Term, A: Term, B: Term, C: Term) -> Proof:
    return both(_by_definitions(compose, plus), _by_definitions(compose, plus))


@lemma(
    every(
        (Nat, Real, Matrix, Matrix),
        lambda k, c, A, B: (
            equal(compose(k, scaled(c, A), B), scaled(c, compose(k, A, B)))
            & equal(compose(k, A, scaled(c, B)), scaled(c, compose(k, A, B)))
        ),
    )
)
def compose_scaled(k: Term, c: Term, A: Term, B: Term) -> Proof:
    return both(_by_definitions(compose, scaled), _by_definitions(compose, scaled))


@lemma(
    every(
        (Nat, Matrix, Matrix, Ket),
        lambda k, A, B, v: equal(applied(k, compose(k, A, B), v), applied(k, A, applied(k, B, v))),
    )
)
def applied_product(k: Term, A: Term, B: Term, v: Term) -> Proof:
    def entry(x: Term) -> Proof:
        def swapped(part: Term) -> Fact:
            return cube_total_swap(k, k, lambda y, z: part(times(times(A(x, z), B(z, y)), v(y))))

        return [applied, compose, COMPLEX_ARITHMETIC, swapped(re), swapped(im)]

    return pointwise(entry)


@lemma(
    every(
        (Nat, Matrix, Matrix, Bits, Bits),
        lambda k, A, B, x, y: equal(compose(k, A, B, x, y), applied(k, A, lambda z: B(z, y), x)),
    )
)
def compose_by_columns() -> Proof:
    return [compose, applied]


@lemma(
    every(
        (Nat, Matrix, Matrix, Matrix),
        lambda k, A, B, C: equal(compose(k, compose(k, A, B), C), compose(k, A, compose(k, B, C))),
    )
)
def compose_associates(k: Term, A: Term, B: Term, C: Term) -> Proof:
    return entrywise(lambda x, y: rewriting(applied_product, compose_by_columns))


@lemma(
    every(
        (Nat, Matrix, Bits),
        lambda k, A, y: every(cube(k), lambda x: equal(compose(k, identity, A, x, y), A(x, y))),
    )
)
def identity_on_the_left(k: Term, A: Term, y: Term, x: Term) -> Proof:
    mirrored = prove(every(Bits, lambda z: equal(equal(x, z), equal(z, x))))

    def picks(part: Term) -> Fact:
        return cube_total_single(k, lambda z: part(A(z, y)), x)

    return [compose, identity, rewriting(mirrored), COMPLEX_ARITHMETIC, picks(re), picks(im)]


@lemma(
    every(
        (Nat, Matrix, Bits),
        lambda k, A, x: every(cube(k), lambda y: equal(compose(k, A, identity, x, y), A(x, y))),
    )
)
def identity_on_the_right(k: Term, A: Term, x: Term, y: Term) -> Proof:
    def picks(part: Term) -> Fact:
        return cube_total_single(k, lambda z: part(A(x, z)), y)

    return [compose, identity, COMPLEX_ARITHMETIC, picks(re), picks(im)]


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: equal(compose(k, A, compose(k, identity, B)), compose(k, A, B)),
    )
)
def identity_within(k: Term, A: Term, B: Term) -> Proof:
    def entry(x: Term, y: Term) -> Proof:
        outer = prove(
            every(
                Matrix,
                lambda M: equal(
                    compose(k, A, M, x, y), complex_total(k, lambda z: times(A(x, z), M(z, y)))
                ),
            ),
            compose,
        )
        return [rewriting(outer, identity_on_the_left), complex_total]

    return entrywise(entry)


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(
            same_matrix(k, A, B),
            every(
                Matrix,
                lambda C, D: equal(
                    compose(k, C, compose(k, A, D)), compose(k, C, compose(k, B, D))
                ),
            ),
        ),
    )
)
def same_between(k: Term, A: Term, B: Term, same: Fact, C: Term, D: Term) -> Proof:
    entries = prove(every(cube(k), lambda x, y: equal(A(x, y), B(x, y))), [same, same_matrix])
    return entrywise(lambda x, y: [compose, complex_total, rewriting(entries)])


def framed(k: Term, A: Term) -> Term:
    """I·A·I, which has A's entries on the cube."""
    return compose(k, identity, compose(k, A, identity))


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(equal(framed(k, A), framed(k, B)), same_matrix(k, A, B)),
    )
)
def same_when_framed(k: Term, A: Term, B: Term, same: Fact, x: Term, y: Term) -> Proof:
    return [
        prove(equal(framed(k, A)(x, y), framed(k, B)(x, y)), rewriting(same)),
        rewriting(identity_on_the_left, identity_on_the_right),
    ]


@lemma(
    all_of(
        equal(adjoint(identity), identity),
        every(Matrix, lambda A: equal(adjoint(adjoint(A)), A)),
        every(Matrix, lambda A, B: equal(adjoint(plus(A, B)), plus(adjoint(A), adjoint(B)))),
        every((Real, Matrix), lambda c, A: equal(adjoint(scaled(c, A)), scaled(c, adjoint(A)))),
        every(
            (Nat, Matrix, Matrix),
            lambda k, A, B: equal(adjoint(compose(k, A, B)), compose(k, adjoint(B), adjoint(A))),
        ),
    )
)
def adjoint_laws() -> Proof:
    return both(
        _by_definitions(adjoint, identity),
        lambda A: _by_definitions(adjoint),
        lambda A, B: _by_definitions(adjoint, plus),
        lambda c, A: _by_definitions(adjoint, scaled),
        lambda k, A, B: _by_definitions(adjoint, compose),
    )


@lemma(every((Nat, Matrix, Matrix), lambda k, A, B: implies(equal(A, B), same_matrix(k, A, B))))
def same_when_equal(k: Term, A: Term, B: Term, equation: Fact) -> Proof:
    return [same_matrix, rewriting(equation)]


@lemma(
    every(
        (Nat, Matrix, Matrix), lambda k, A, B: implies(same_matrix(k, A, B), same_matrix(k, B, A))
    )
)
def same_reversed(k: Term, A: Term, B: Term, same: Fact, x: Term, y: Term) -> Proof:
    return same(x, y)


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(same_matrix(k, A, B), same_matrix(k, adjoint(A), adjoint(B))),
    )
)
def same_adjoint(k: Term, A: Term, B: Term, same: Fact, x: Term, y: Term) -> Proof:
    return [adjoint, rewriting(same(y, x))]


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(same_matrix(k, A, B), equal(trace(k, A), trace(k, B))),
    )
)
def same_trace(k: Term, A: Term, B: Term, same: Fact) -> Proof:
    diagonal = prove(every(cube(k), lambda x: equal(A(x, x), B(x, x))), lambda x: same(x, x))
    return [trace, complex_total, rewriting(diagonal)]


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: equal(re(trace(k, plus(A, B))), re(trace(k, A)) + re(trace(k, B))),
    )
    & every(
        (Nat, Real, Matrix), lambda k, c, A: equal(re(trace(k, scaled(c, A))), c * re(trace(k, A)))
    )
)
def trace_is_linear() -> Proof:
    return [trace, plus, scaled, complex_total]


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: equal(trace(k, compose(k, A, B)), trace(k, compose(k, B, A))),
    )
)
def trace_is_cyclic(k: Term, A: Term, B: Term) -> Proof:
    def swapped(part: Term) -> Fact:
        return cube_total_swap(k, k, lambda x, y: part(times(A(x, y), B(y, x))))

    return [trace, compose, COMPLEX_ARITHMETIC, swapped(re), swapped(im)]

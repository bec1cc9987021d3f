"""Sums of matrices that anticommute: the algebra of a Clifford vector."""

from racproofs.provers.library.matrix_ring import COMPLEX_ARITHMETIC, entrywise
from racproofs.provers.library.sums import total_last
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import Fact, Proof, both, induction, lemma, prove, rewriting
from racproofs.trusted.logic.notation import ZERO, Nat, Real, below, equal, every, implies, succ
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    Matrices,
    Matrix,
    adjoint,
    compose,
    identity,
    plus,
    same_matrix,
    scaled,
)
from racproofs.trusted.statements.numbers import indicator, total
from racproofs.trusted.statements.pauli import matrix_total


def is_skew(k: Term, A: Term) -> Term:
    """A† = −A."""
    return same_matrix(k, adjoint(A), scaled(-1, A))


def squares_to(k: Term, A: Term, c: Operand) -> Term:
    """A² = c·I."""
    return same_matrix(k, compose(k, A, A), scaled(c, identity))


def passes(k: Term, M: Term, A: Term, s: Operand, rest: Term) -> Term:
    """MA = s·AM + rest."""
    return same_matrix(k, compose(k, M, A), plus(scaled(s, compose(k, A, M)), rest))


def anticommutes(k: Term, M: Term, A: Term, c: Term) -> Term:
    """MA + AM = −2c·I."""
    return passes(k, M, A, -1, scaled(c, scaled(-2, identity)))


@lemma(
    every(Matrices, lambda A: equal(matrix_total(0, A), scaled(0, identity)))
    & every(
        (Nat, Matrices),
        lambda n, A: equal(matrix_total(succ(n), A), plus(matrix_total(n, A), A(n))),
    )
)
def matrix_total_unfolds() -> Proof:
    return both(
        lambda A: entrywise(lambda x, y: [matrix_total, scaled, total, COMPLEX_ARITHMETIC]),
        lambda n, A: entrywise(lambda x, y: [matrix_total, plus, rewriting(total_last)]),
    )


_UNFOLDED = rewriting(matrix_total_unfolds)


@lemma(
    every(
        (Nat, Nat, Matrices),
        lambda n, k, A: implies(
            every(below(n), lambda j: is_skew(k, A(j))), is_skew(k, matrix_total(n, A))
        ),
    )
)
def total_is_skew() -> Proof:
    def one_more(n: Term, earlier: Fact, k: Term, A: Term, each: Fact) -> Proof:
        return operator_algebra(_UNFOLDED, earlier(k, A, lambda j: each(j)), each(n, []))

    return induction(lambda k, A, _: operator_algebra(_UNFOLDED), one_more)


@lemma(
    every(
        (Nat, Nat, Matrices, Matrix, Real, Nat, Matrix),
        lambda n, k, A, M, s, i, N: implies(
            every(below(n), lambda j: passes(k, M, A(j), s, scaled(indicator(equal(j, i)), N))),
            passes(k, M, matrix_total(n, A), s, scaled(indicator(i < n), N)),
        ),
    )
)
def passes_total() -> Proof:
    """M passes each term but the i-th without a trace, so it passes the sum likewise."""

    def none(k: Term, A: Term, M: Term, s: Term, i: Term, N: Term, _: Fact) -> Proof:
        return operator_algebra(_UNFOLDED, prove(equal(indicator(i < ZERO), 0)))

    def one_more(
        n: Term, earlier: Fact, k: Term, A: Term, M: Term, s: Term, i: Term, N: Term, each: Fact
    ) -> Proof:
        counts = prove(equal(indicator(i < succ(n)), indicator(i < n) + indicator(equal(n, i))))
        shorter = earlier(k, A, M, s, i, N, lambda j: each(j))
        return operator_algebra(_UNFOLDED, shorter, each(n, []), counts)

    return induction(none, one_more)


@lemma(
    every(
        (Nat, Nat, Matrices),
        lambda n, k, A: implies(
            every(below(n), lambda i, j: anticommutes(k, A(i), A(j), indicator(equal(j, i)))),
            every(below(n), lambda j: squares_to(k, A(j), -1)),
            squares_to(k, matrix_total(n, A), -n),
        ),
    )
)
def square_of_total() -> Proof:
    def one_more(n: Term, earlier: Fact, k: Term, A: Term, pairs: Fact, squares: Fact) -> Proof:
        shorter = earlier(k, A, lambda i, j: pairs(i, j), lambda j: squares(j))
        last = passes_total(n, k, A, A(n), -1, n, scaled(-2, identity), lambda j: pairs(n, j))
        outside = prove(equal(indicator(n < n), 0))
        return operator_algebra(_UNFOLDED, shorter, last, squares(n, []), outside)

    return induction(lambda k, A, _, __: operator_algebra(_UNFOLDED), one_more)

"""Homogeneous linear systems: n equations in n + 1 unknowns have a non-zero solution.

Row r of a table A holds the coefficients of equation r.
"""

from racproofs.provers.library.sums import Table, tail
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    induction,
    lemma,
    obtain,
    rewriting,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    some,
    succ,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.numbers import Vector, predecessor, total


def dot(n: Term, x: Term, y: Term) -> Term:
    return total(n, lambda j: x(j) * y(j))


def is_nonzero(n: Term, x: Term) -> Term:
    return some(below(n), lambda j: ~equal(x(j), 0))


def _solvable(n: Term, A: Term) -> Term:
    """The first n equations, in n + 1 unknowns, have a non-zero solution."""

    def solves(x: Term) -> Term:
        return every(below(n), lambda r: equal(dot(succ(n), A(r), x), 0))

    return some(Vector, lambda x: is_nonzero(succ(n), x) & solves(x))


def _solvable_but_for(n: Term, A: Term, p: Term) -> Term:
    """So have the first n + 1 equations, if equation p is left out."""

    def solves(x: Term) -> Term:
        return every(below(succ(n)), lambda r: equal(r, p) | equal(dot(succ(n), A(r), x), 0))

    return some(Vector, lambda x: is_nonzero(succ(n), x) & solves(x))


@lemma(
    every(
        Nat,
        lambda n: implies(
            every(Table, lambda A: _solvable(n, A)),
            every((Table, below(succ(n))), lambda A, p: _solvable_but_for(n, A, p)),
        ),
    )
)
def _leave_one_out(n: Term, solvable: Fact, A: Term, p: Term) -> Proof:
    # The last equation takes the place of equation p.
    x, solution = obtain("x", solvable(lambda r: A(when(equal(r, p), n, r))))
    nonzero, solves = solution.parts

    def solved(r: Term) -> Proof:
        kept = by_bits([equal(r, p)], solves(r))
        return cases(equal(r, n), lambda last: [solves(p), rewriting(last)], kept)

    return witness(x, by=both(nonzero, solved))


@lemma(
    every(
        (Real, Vector),
        lambda first, rest: some(
            Vector, lambda x: equal(x(0), first) & every(Nat, lambda j: equal(x(succ(j)), rest(j)))
        ),
    )
)
def _with_first(first: Term, rest: Term) -> Proof:
    return witness(lambda j: when(equal(j, 0), first, rest(predecessor(j))))


@lemma(every(Real, lambda a, b: implies(~equal(a, 0), ~equal(b, 0), ~equal(a * b, 0))))
def _nonzero_product(a: Term, b: Term, _: Fact, __: Fact, zero: Fact) -> Proof:
    return zero * (1 / a)


@lemma(every((Nat, Table), lambda n, A: _solvable(n, A)))
def nonzero_solution() -> Proof:
    """Gaussian elimination of the first unknown, without division."""
    first_only = bind("j", [NAT], lambda j: when(equal(j, 0), 1, 0))

    def one_more(n: Term, earlier: Fact, A: Term) -> Proof:
        def eliminate(has_pivot: Fact) -> Proof:
            p, _ = obtain("p", has_pivot)
            reduced = bind(
                "rj", [NAT, NAT], lambda r, j: A(p, 0) * A(r, succ(j)) - A(r, 0) * A(p, succ(j))
            )
            y, solution = obtain("y", _leave_one_out(n, earlier, reduced, p))
            nonzero, solves = solution.parts
            j, _ = obtain("j", nonzero)
            x, extends = obtain(
                "x", _with_first(-dot(succ(n), tail(A(p)), y), lambda j: A(p, 0) * y(j))
            )
            values = rewriting(extends)
            return witness(
                x,
                by=both(
                    witness(succ(j), by=[values, _nonzero_product(A(p, 0), y(j))]),
                    lambda r: [total, values, solves(r)],
                ),
            )

        def first_unknown_is_free(no_pivot: Fact) -> Proof:
            return witness(first_only, by=both(witness(0), lambda r: [total, no_pivot]))

        return cases(
            some(below(succ(n)), lambda p: ~equal(A(p, 0), 0)), eliminate, first_unknown_is_free
        )

    return induction(lambda A: witness(first_only, by=both(witness(0), [])), one_more)


@lemma(
    every(Nat, lambda n: every((Table, below(succ(n))), lambda A, p: _solvable_but_for(n, A, p)))
)
def nonzero_solution_but_for(n: Term) -> Proof:
    return _leave_one_out(n, nonzero_solution(n))

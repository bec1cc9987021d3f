"""Sums of naturals are naturals."""

from racproofs.provers.library.cube import BOTH_BITS, after
from racproofs.provers.library.naturals import sum_is_natural
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import Fact, Proof, induction, lemma, obtain, witness
from racproofs.trusted.logic.notation import Nat, equal, every, implies, some
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.numbers import Vector, total
from racproofs.trusted.statements.strings import Bits, Weights, cube_total, prepend, zeros


def is_natural(x: Term) -> Term:
    return some(Nat, lambda n: equal(x, n))


@lemma(
    every(
        (Nat, Vector),
        lambda n, f: implies(every(Nat, lambda i: is_natural(f(i))), is_natural(total(n, f))),
    )
)
def total_is_natural() -> Proof:
    def one_more(n: Term, earlier: Fact, f: Term, each: Fact) -> Proof:
        first, _ = obtain("first", each(0))
        rest, _ = obtain("rest", earlier(tail(f), each))
        return witness(obtain("s", sum_is_natural(first, rest))[0], by=total)

    return induction(lambda f, _: witness(0, by=total), one_more)


@lemma(
    every(
        (Nat, Weights),
        lambda n, f: implies(every(Bits, lambda b: is_natural(f(b))), is_natural(cube_total(n, f))),
    )
)
def cube_total_is_natural() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term, each: Fact) -> Proof:
        low, high = (
            obtain("part", earlier(after(x, f), lambda b, x=x: each(prepend(x, b))))[0]
            for x in BOTH_BITS
        )
        return witness(obtain("s", sum_is_natural(low, high))[0], by=cube_total)

    return induction(lambda f, each: [cube_total, each(zeros)], halves)

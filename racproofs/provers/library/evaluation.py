"""The values of definitions at particular numbers."""

from collections.abc import Callable

from racproofs.provers.library.naturals import least_natural_is_least
from racproofs.provers.tactics import Fact, Proof, both, induction, lemma, prove
from racproofs.trusted.logic.notation import Nat, Real, all_of, below, equal, every, implies, succ
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.counting import floor
from racproofs.trusted.statements.numbers import NatSet, binomial, least_natural


@lemma(
    every(
        (NatSet, Nat),
        lambda P, n: implies(P(n), every(below(n), lambda i: ~P(i)), equal(least_natural(P), n)),
    )
)
def least_natural_value(P: Term, n: Term, member: Fact, none_below: Fact) -> Proof:
    is_member, is_lowest = least_natural_is_least(P, n, member).parts
    return [is_member, is_lowest(n), none_below(least_natural(P))]


@lemma(every((Real, Nat), lambda x, n: implies(n <= x, x < n + 1, equal(floor(x), n))))
def floor_value(x: Term, n: Term, _: Fact, __: Fact) -> Proof:
    return [floor, least_natural_value(lambda m: x < m + 1, n, [], [])]


@lemma(
    every(
        (NatSet, Nat),
        lambda P, n: implies(
            every(below(n), lambda i: P(i)), P(n), every(below(succ(n)), lambda i: P(i))
        ),
    )
)
def one_more_index(P: Term, n: Term, earlier: Fact, _: Fact, i: Term) -> Proof:
    return earlier(i)


def each_index(n: int, claim: Callable[[Term], Term], proof: Proof) -> Fact:
    """∀i < n. claim(i), by the same proof for 0, 1, …, n − 1 in turn."""
    so_far = prove(every(below(0), claim))
    for i in range(n):
        so_far = one_more_index(claim, i, so_far, proof)
    return so_far


@lemma(
    all_of(
        every(Nat, lambda n: equal(binomial(n, 0), 1)),
        every(Nat, lambda h: equal(binomial(0, succ(h)), 0)),
        every(
            Nat,
            lambda n, h: equal(binomial(succ(n), succ(h)), binomial(n, h) + binomial(n, succ(h))),
        ),
    )
)
def pascal_triangle() -> Proof:
    return both(induction([binomial], [binomial]), [binomial], [binomial])

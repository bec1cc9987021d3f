"""Sums and minima over the indices below n."""

from typing import Annotated

from racproofs.provers.lemmas import built_in
from racproofs.provers.tactics import (
    Fact,
    Proof,
    cases,
    induction,
    lemma,
    prove,
    rewriting,
    summed,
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
)
from racproofs.trusted.logic.terms import NAT, REAL, Term, arrow
from racproofs.trusted.statements.numbers import (
    Vector,
    indicator,
    maximum,
    minimum,
    total,
)

Table = Annotated[Term, arrow(NAT, NAT, REAL)]


def tail(f: Term) -> Term:
    """The function i ↦ f(i + 1)."""
    return bind("i", [NAT], lambda i: f(succ(i)))


@built_in
@lemma(every((Nat, Real), lambda n, c: equal(total(n, lambda _: c), c * n)))
def total_constant() -> Proof:
    return induction([total], lambda n, earlier, c: [total, earlier(c)])


@built_in
@lemma(
    every(
        (Nat, Real, Vector, Vector),
        lambda n, c, f, g: equal(
            total(n, lambda i: c * f(i) + g(i)), c * total(n, f) + total(n, g)
        ),
    )
)
def total_linear() -> Proof:
    return induction([total], lambda n, earlier, c, f, g: [total, earlier(c, tail(f), tail(g))])


@built_in
@lemma(
    every(
        (Nat, Vector, Vector),
        lambda n, f, g: implies(
            every(below(n), lambda i: f(i) <= g(i)), total(n, f) <= total(n, g)
        ),
    )
)
def total_monotone() -> Proof:
    def first_and_rest(n: Term, earlier: Fact, f: Term, g: Term, each: Fact) -> Proof:
        return [total, each(0), earlier(tail(f), tail(g), each)]

    return induction([total], first_and_rest)


@built_in
@lemma(
    every(
        (Nat, Vector, Vector),
        lambda n, f, g: implies(
            every(below(n), lambda i: equal(f(i), g(i))), equal(total(n, f), total(n, g))
        ),
    )
)
def total_congruence(n: Term, f: Term, g: Term, each: Fact) -> Proof:
    return [total_monotone(n, f, g, each), total_monotone(n, g, f, each)]


@lemma(
    every(
        (Nat, Vector), lambda n, f: implies(every(below(n), lambda i: f(i) >= 0), total(n, f) >= 0)
    )
)
def total_nonnegative(n: Term, f: Term, each: Fact) -> Proof:
    return summed(each)


@lemma(every((Nat, Vector), lambda n, f: equal(total(succ(n), f), total(n, f) + f(n))))
def total_last() -> Proof:
    return induction([total], lambda n, earlier, f: [total, earlier(tail(f))])


@lemma(
    every(
        (Nat, Vector, Nat),
        lambda n, f, j: equal(
            total(n, lambda i: indicator(equal(i, j)) * f(i)), indicator(j < n) * f(j)
        ),
    )
)
def total_single() -> Proof:
    return induction([total], lambda n, earlier, f, j: [rewriting(total_last), earlier(f, j)])


@lemma(
    every(
        (Nat, Vector),
        lambda n, f: implies(
            every(below(n), lambda i: f(i) >= 0), every(below(n), lambda j: f(j) <= total(n, f))
        ),
    )
)
def term_at_most_total(n: Term, f: Term, each: Fact, j: Term) -> Proof:
    only_j = prove(every(below(n), lambda i: indicator(equal(i, j)) * f(i) <= f(i)), each)
    return [summed(only_j), total_single(n, f, j)]


@lemma(
    every(
        (Nat, Nat, Table),
        lambda n, m, f: equal(
            total(n, lambda i: total(m, lambda j: f(i, j))),
            total(m, lambda j: total(n, lambda i: f(i, j))),
        ),
    )
)
def total_swap() -> Proof:
    return induction([total], lambda n, earlier, m, f: [total, earlier(m, tail(f))])


@lemma(every((Nat, Vector), lambda n, f: every(below(n), lambda i: minimum(n, f) <= f(i))))
def minimum_is_lower_bound() -> Proof:
    return induction([], lambda n, earlier, f, i: [minimum, earlier(f, i)])


@lemma(
    every(
        (Nat, Vector),
        lambda n, f: implies(n >= 1, some(below(n), lambda i: equal(minimum(n, f), f(i)))),
    )
)
def minimum_is_attained() -> Proof:
    return induction(
        [],
        lambda n, earlier, f, _: cases(equal(n, 0), witness(0, by=minimum), [minimum, earlier(f)]),
    )


@lemma(
    every(
        (Nat, Vector, Real),
        lambda n, f, c: implies(
            n >= 1, equal(c <= minimum(n, f), every(below(n), lambda i: c <= f(i)))
        ),
    )
)
def below_minimum(n: Term, f: Term, c: Term, _: Fact) -> Proof:
    return [minimum_is_lower_bound(n, f), minimum_is_attained(n, f)]


@lemma(
    every(
        (Nat, Vector, Real),
        lambda n, f, c: implies(
            n >= 1, equal(maximum(n, f) <= c, every(below(n), lambda i: f(i) <= c))
        ),
    )
)
def above_maximum(n: Term, f: Term, c: Term, _: Fact) -> Proof:
    return [maximum, below_minimum(n, lambda i: -f(i), -c)]

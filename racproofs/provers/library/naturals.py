"""The naturals: their order is discrete and well-founded."""

from racproofs.provers.derived import choice
from racproofs.provers.lemmas import built_in, simplification, triggered_by
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    contradiction,
    induction,
    lemma,
    mapped,
    obtain,
    prove,
    witness,
)
from racproofs.trusted.logic.notation import (
    ZERO,
    Nat,
    below,
    equal,
    every,
    implies,
    real,
    some,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.numbers import (
    NatSet,
    half,
    indicator,
    least_natural,
    odd,
    predecessor,
    two_to,
)


@built_in
@lemma(every(Nat, lambda n: n >= 0))
def natural_nonnegative() -> Proof:
    return induction([], [])


@simplification
@lemma(equal(predecessor(0), 0) & every(Nat, lambda n: equal(predecessor(succ(n)), n)))
def predecessor_values() -> Proof:
    return [predecessor]


@triggered_by(lambda n: predecessor(n))
@lemma(every(Nat, lambda n: equal(n, 0) | equal(n, succ(predecessor(n)))))
def zero_or_successor() -> Proof:
    return induction([], [])


@built_in
@lemma(every(Nat, lambda m, n: (m <= n) | (succ(n) <= m)))
def naturals_are_discrete() -> Proof:
    def for_successor(m: Term, earlier: Fact) -> Proof:
        return induction([], lambda n, _: earlier(n))

    return induction([], for_successor)


@built_in
@lemma(every(Nat, lambda m, n: equal(equal(m, n), equal(real(m), real(n)))))
def equal_naturals() -> Proof:
    def for_successor(m: Term, earlier: Fact) -> Proof:
        return induction([], lambda n, _, __: mapped(earlier(n, []), succ))

    injective = prove(
        every(Nat, lambda m, n: implies(equal(real(m), real(n)), equal(m, n))),
        induction(induction([], []), for_successor),
    )
    return lambda m, n: both(lambda same: mapped(same, real), injective(m, n))


@simplification
@lemma(
    every(Nat, lambda n: ~equal(succ(n), 0) & ~equal(ZERO, succ(n)))
    & every(Nat, lambda m, n: equal(equal(succ(m), succ(n)), equal(m, n)))
)
def successor_equations() -> Proof:
    return []


@lemma(every(Nat, lambda m, n: some(Nat, lambda s: equal(s, m + n))))
def sum_is_natural() -> Proof:
    def one_more(m: Term, earlier: Fact, n: Term) -> Proof:
        return witness(succ(obtain("s", earlier(n))[0]))

    return induction(lambda n: witness(n), one_more)


@lemma(every(Nat, lambda m, n: implies(m <= n, some(Nat, lambda d: equal(d, n - m)))))
def difference_is_natural() -> Proof:
    def one_less(m: Term, earlier: Fact, n: Term, _: Fact) -> Proof:
        return witness(predecessor(obtain("d", earlier(n))[0]))

    return induction(lambda n, _: witness(n), one_less)


def _is_least(P: Term, n: Term) -> Term:
    return P(n) & every(Nat, lambda m: implies(P(m), n <= m))


@lemma(every((NatSet, Nat), lambda P, n: implies(P(n), _is_least(P, least_natural(P)))))
def least_natural_is_least(P: Term, n: Term, member: Fact) -> Proof:
    least = some(Nat, lambda n: _is_least(P, n))

    def no_member_below(j: Term, earlier: Fact, none: Fact) -> Proof:
        clear = earlier(none)
        not_next = prove(~P(j), lambda _: [none, prove(least, witness(j, by=clear))])
        return [clear, not_next]

    none_below = prove(
        every(Nat, lambda j: implies(~least, every(below(j), lambda i: ~P(i)))),
        induction([], no_member_below),
    )
    exists = prove(least, contradiction(lambda none: none_below(succ(n), none, n)))
    return [least_natural, choice(least.args[0])(exists)]


@simplification
@lemma(equal(two_to(0), 1) & every(Nat, lambda n: equal(two_to(succ(n)), 2 * two_to(n))))
def two_to_values() -> Proof:
    return [two_to]


# The solver's own linear forms of sums bring in powers that no rewriting has seen.
@triggered_by(lambda n: two_to(succ(n)))
@lemma(every(Nat, lambda n: equal(two_to(succ(n)), 2 * two_to(n))))
def two_to_doubles() -> Proof:
    return []


@triggered_by(lambda n: two_to(n))
@lemma(every(Nat, lambda n: (two_to(n) > 0) & (two_to(n) >= n + 1)))
def two_to_is_large() -> Proof:
    return induction([], [])


@lemma(every(Nat, lambda n: some(Nat, lambda p: equal(p, two_to(n)))))
def two_to_is_natural() -> Proof:
    def doubled(n: Term, earlier: Fact) -> Proof:
        p, _ = obtain("p", earlier)
        return witness(obtain("q", sum_is_natural(p, p))[0])

    return induction(witness(1), doubled)


@lemma(
    every(Nat, lambda m, n, s: implies(equal(s, m + n), equal(two_to(s), two_to(m) * two_to(n))))
)
def two_to_sum() -> Proof:
    def one_more(m: Term, earlier: Fact, n: Term, s: Term, _: Fact) -> Proof:
        return earlier(n, predecessor(s))

    return induction([], one_more)


@lemma(every(Nat, lambda m, n: implies(m <= n, two_to(m) <= two_to(n))))
def two_to_monotone(m: Term, n: Term, _: Fact) -> Proof:
    d, _ = obtain("d", difference_is_natural(m, n))
    return two_to_sum(m, d, n)


@lemma(every(Nat, lambda n: equal(n, 2 * half(n) + indicator(odd(n)))))
def division_by_two() -> Proof:
    return induction([half, odd, indicator], [half, odd, indicator])

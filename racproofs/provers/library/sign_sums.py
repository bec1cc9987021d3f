"""Sums of the signs (−1)^b(i) of a random string: their symmetries, and their law by groups."""

from collections.abc import Callable, Iterable
from typing import Annotated

from racproofs.provers.library.binomials import signs_total, total_by_distance
from racproofs.provers.library.cube import BOTH_BITS
from racproofs.provers.library.distances import cube_total_xor, xor
from racproofs.provers.library.sums import Table, tail, total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    cases,
    induction,
    lemma,
    mapped,
    note,
    pointwise,
    prove,
    rewriting,
    step,
    summed,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, REAL, Term, arrow
from racproofs.trusted.statements.numbers import (
    RealFunction,
    Vector,
    absolute,
    binomial,
    indicator,
    predecessor,
    sign,
    total,
    two_to,
)
from racproofs.trusted.statements.strings import Bits, cube, cube_total, zeros
from racproofs.trusted.statements.tetrahedral import binomial_mean, fourfold_mean

Naturals = Annotated[Term, arrow(NAT, NAT)]
OfVector = Annotated[Term, arrow(arrow(NAT, REAL), REAL)]
OfFour = Annotated[Term, arrow(REAL, REAL, REAL, REAL, REAL)]
GROUPS = range(4)


def added(terms: Iterable[Term]) -> Term:
    first, *rest = terms
    return sum(rest, first)


def correlation(L: Term, b: Term, a: Term) -> Term:
    return total(L, lambda i: sign(b(i)) * sign(a(i)))


def walk(L: Term, n: Term, b: Term) -> Term:
    """The vector Σ (−1)^b(i)·n(i)."""
    return bind("c", [NAT], lambda c: total(L, lambda i: sign(b(i)) * n(i, c)))


def group_count(L: Term, group: Term, g: Operand) -> Term:
    return total(L, lambda i: indicator(equal(group(i), g)))


def group_sum(L: Term, group: Term, b: Term, g: Operand) -> Term:
    """The sum of the signs of those bits i whose group(i) is g."""
    return total(L, lambda i: sign(b(i)) * indicator(equal(group(i), g)))


def by_group(g: Term, proof: Callable[[Fact], Proof], start: int = 0) -> Proof:
    """Try each value of a natural g < 4. The proof is given the equation for that value."""
    if start == GROUPS[-1]:
        return lambda _: proof(prove(equal(g, start)))
    return cases(equal(g, start), proof, by_group(g, proof, start + 1))


@lemma(
    every(
        (Nat, Bits),
        lambda L, a: equal(
            cube_total(L, lambda b: absolute(correlation(L, b, a))),
            cube_total(L, lambda b: absolute(total(L, lambda i: sign(b(i))))),
        ),
    )
)
def fixed_signs_do_not_matter(L: Term, a: Term) -> Proof:
    cut = bind("i", [NAT], lambda i: (i < L) & a(i))

    def size(b: Term) -> Term:
        return absolute(total(L, lambda i: sign(b(i))))

    @step(every(cube(L), lambda b: equal(absolute(correlation(L, b, a)), size(xor(b, cut)))))
    def is_translate(b: Term) -> Proof:
        each = every(below(L), lambda i: equal(sign(b(i)) * sign(a(i)), sign(xor(b, cut)(i))))
        return mapped(summed(prove(each)), absolute)

    return [summed(is_translate), cube_total_xor(L, size, cut, [cube])]


@lemma(
    every(
        (Nat, Table, OfVector),
        lambda L, n, F: every(
            below(L),
            lambda i, j: implies(
                equal(n(i), n(j)),
                equal(
                    cube_total(L, lambda b: sign(b(i)) * F(walk(L, n, b))),
                    cube_total(L, lambda b: sign(b(j)) * F(walk(L, n, b))),
                ),
            ),
        ),
    )
)
def equal_steps_are_exchangeable(L: Term, n: Term, F: Term, i: Term, j: Term, same: Fact) -> Proof:
    # Flipping both bits negates the difference of the summands, so the differences add up to 0.
    pair = bind("k", [NAT], lambda k: equal(k, i) | equal(k, j))

    def difference(b: Term) -> Term:
        return (sign(b(i)) - sign(b(j))) * F(walk(L, n, b))

    def coordinate_is_kept(b: Term, c: Term) -> Proof:
        def signed_step(k: Term) -> Term:
            return sign(b(k)) * n(k, c)

        def after_flips(k: Term) -> Term:
            flips = indicator(equal(k, i)) + indicator(equal(k, j))
            return equal(sign(xor(b, pair)(k)) * n(k, c), (1 - 2 * flips) * signed_step(k))

        @step(every(below(L), after_flips))
        def each(k: Term) -> Proof:
            at_i, at_j = equal(k, i), equal(k, j)
            return by_bits([at_i, at_j, b(k)], prove(~(at_i & at_j)))

        singles = [total_single(L, signed_step, k) for k in (i, j)]
        return [summed(each), singles, mapped(same, lambda v: v(c))]

    @step(every(cube(L), lambda b: equal(difference(xor(b, pair)), -difference(b))))
    def is_negated(b: Term) -> Proof:
        def bits_differ(_: Fact) -> Proof:
            kept = equal(walk(L, n, xor(b, pair)), walk(L, n, b))
            return mapped(prove(kept, pointwise(lambda c: coordinate_is_kept(b, c))), F)

        return cases(equal(b(i), b(j)), [], bits_differ)

    return [summed(is_negated), cube_total_xor(L, difference, pair, [cube])]


@lemma(
    every(
        (Nat, Naturals, Bits, Vector),
        lambda L, group, b, w: implies(
            every(below(L), lambda i: group(i) < 4),
            equal(
                total(L, lambda i: sign(b(i)) * w(group(i))),
                added(group_sum(L, group, b, g) * w(g) for g in GROUPS),
            ),
        ),
    )
)
def sum_by_groups(L: Term, group: Term, b: Term, w: Term, in_range: Fact) -> Proof:
    def selected(i: Term) -> Term:
        return added(indicator(equal(group(i), g)) * w(g) for g in GROUPS)

    @step(every(below(L), lambda i: equal(sign(b(i)) * w(group(i)), sign(b(i)) * selected(i))))
    def each(i: Term) -> Proof:
        note(in_range(i))
        return by_group(group(i), lambda known: rewriting(known))

    return summed(each)


@lemma(
    every(
        (Nat, RealFunction),
        lambda m, f: equal(
            binomial_mean(m, f),
            cube_total(m, lambda b: f(total(m, lambda i: sign(b(i))))) / two_to(m),
        ),
    )
)
def binomial_mean_over_cube(m: Term, f: Term) -> Proof:
    by_weight = total_by_distance(m, zeros, lambda h: f(m - 2 * h))
    return [binomial_mean, rewriting(signs_total), by_weight * (1 / two_to(m))]


@lemma(
    every(
        (Nat, RealFunction),
        lambda m, f: equal(
            binomial_mean(succ(m), f),
            (binomial_mean(m, lambda x: f(1 + x)) + binomial_mean(m, lambda x: f(-1 + x))) / 2,
        ),
    )
)
def binomial_mean_step() -> Proof:
    return [rewriting(binomial_mean_over_cube), cube_total, total]


@lemma(every(RealFunction, lambda f: equal(binomial_mean(0, f), f(0))))
def binomial_mean_of_none() -> Proof:
    return [binomial_mean, total, binomial]


def _shifted(F: Term, first: Term, x: bool) -> Term:
    """F, after adding the sign of x to the argument in the place `first`."""

    def value(*sums: Term) -> Term:
        return F(*(sign(x) * indicator(equal(first, g)) + sums[g] for g in GROUPS))

    return bind("wxyz", [REAL] * 4, value)


def _grown(m: Term, first: Term) -> Term:
    """The sizes m, with one more in the group `first`."""
    return bind("g", [NAT], lambda g: when(equal(first, g), succ(m(g)), m(g)))


@lemma(
    every(
        (Naturals, OfFour, below(4)),
        lambda m, F, first: equal(
            2 * fourfold_mean(_grown(m, first), F),
            fourfold_mean(m, _shifted(F, first, False))
            + fourfold_mean(m, _shifted(F, first, True)),
        ),
    )
)
def _fourfold_mean_step(m: Term, F: Term, first: Term) -> Proof:
    units = prove(every(Real, lambda x: equal(x * 0, 0) & equal(0 + x, x) & equal(x * 1, x)))
    return by_group(
        first, lambda known: [rewriting(known, units, binomial_mean_step), binomial_mean]
    )


@lemma(
    every(
        (Nat, Naturals, Naturals, OfFour),
        lambda L, group, m, F: implies(
            every(below(L), lambda i: group(i) < 4),
            every(Nat, lambda g: equal(m(g), group_count(L, group, g))),
            equal(
                cube_total(L, lambda b: F(*(group_sum(L, group, b, g) for g in GROUPS))),
                two_to(L) * fourfold_mean(m, F),
            ),
        ),
    )
)
def group_sums_are_independent_binomials() -> Proof:
    def no_bits(group: Term, m: Term, F: Term, _: Fact, sizes: Fact) -> Proof:
        empty = prove(every(Nat, lambda g: equal(m(g), 0)), lambda g: [sizes(g), total])
        return [cube_total, total, rewriting(empty, binomial_mean_of_none)]

    def one_more(
        L: Term, earlier: Fact, group: Term, m: Term, F: Term, in_range: Fact, sizes: Fact
    ) -> Proof:
        first, rest = group(0), tail(group)
        fewer = bind("g", [NAT], lambda g: when(equal(first, g), predecessor(m(g)), m(g)))

        @step(every(Nat, lambda g: equal(m(g), _grown(fewer, first)(g))))
        def regrown(g: Term) -> Proof:
            counted = every(below(L), lambda i: indicator(equal(rest(i), g)) >= 0)
            return [total, sizes(g), summed(prove(counted))]

        rest_in_range = prove(every(below(L), lambda i: rest(i) < 4), lambda i: in_range(succ(i)))
        rest_sizes = prove(
            every(Nat, lambda g: equal(fewer(g), group_count(L, rest, g))),
            lambda g: [total, sizes(g), regrown(g)],
        )
        halves = [
            earlier(rest, fewer, _shifted(F, first, x), rest_in_range, rest_sizes)
            for x in BOTH_BITS
        ]
        same = mapped(
            prove(equal(m, _grown(fewer, first)), pointwise(regrown)), lambda s: fourfold_mean(s, F)
        )
        pascal = _fourfold_mean_step(fewer, F, first, in_range(0))
        return [cube_total, total, halves, same * two_to(L), pascal * two_to(L)]

    return induction(no_bits, one_more)

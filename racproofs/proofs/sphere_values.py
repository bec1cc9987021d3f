"""The closed forms of Theorem 6 and Corollary 9 at particular sizes."""

from fractions import Fraction
from functools import lru_cache
from math import comb

from racproofs.provers.facts import Row, positivstellensatz
from racproofs.provers.library.binomials import next_binomial
from racproofs.provers.library.evaluation import each_index, least_natural_value, pascal_triangle
from racproofs.provers.library.naturals import division_by_two, naturals_are_discrete
from racproofs.provers.reasons import Reason
from racproofs.provers.tactics import Fact, prove, rewriting
from racproofs.search import families
from racproofs.trusted.logic.notation import equal, succ
from racproofs.trusted.logic.terms import Term, numeral
from racproofs.trusted.statements.average_case import one_bit_bound, sphere_bound, sphere_radius
from racproofs.trusted.statements.numbers import binomial, half, total, two_to


def _binomials(n: int, count: int) -> list[Fact]:
    """C(n, h) as a numeral for each h below `count`, each from the one before."""
    row, in_row = [pascal_triangle.parts[0](n)], next_binomial(n)
    for h in range(1, count):
        # The multipliers are known, and a solver would take long over a thousand of these.
        ratio = Row(Fraction(1, h), numeral(1), [in_row(h - 1)])
        before = Row(Fraction(n - h + 1, h), numeral(1), [row[-1]])
        row.append(positivstellensatz(equal(binomial(n, h), comb(n, h)), [ratio, before]))
    return row


def sphere_bound_value(L: int, k: int) -> Fact:
    def fills(h: Term) -> Term:
        return total(succ(h), binomial(L)) >= two_to(L) / two_to(k)

    H = len(families.sphere_layers(L, k)) - 1
    evaluate: Reason = [total, rewriting(*_binomials(L, H + 1))]
    least = least_natural_value(fills, H, evaluate, each_index(H, lambda h: ~fills(h), evaluate))
    radius = prove(equal(sphere_radius(L, k), H), [sphere_radius, least])
    value = equal(sphere_bound(L, k), families.sphere_bound(L, k))
    return prove(value, [sphere_bound, rewriting(radius), evaluate])


@lru_cache(maxsize=1)  # both ends of an interval need it
def one_bit_bound_value(L: int) -> Fact:
    whole = naturals_are_discrete(half(L), L // 2), naturals_are_discrete(L // 2, half(L))
    middle = prove(equal(half(L), L // 2), [division_by_two(L), whole])
    value = equal(one_bit_bound(L), families.one_bit_bound(L))
    return prove(value, [one_bit_bound, rewriting(middle, _binomials(L - 1, L // 2 + 1)[-1])])

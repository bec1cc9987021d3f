"""Corollary 9: the bound on the average of an (L, 1)-RAC.

Count spheres with the radius L/2. What a word saves a string is then the positive part of half its
lead, and the leads cancel over the cube, so only the sum of their absolute values remains.
"""

from racproofs.provers.library.binomials import (
    absolute_lead_total,
    lead,
    leads_cancel,
    total_of_absolute_leads,
)
from racproofs.provers.library.codes import average_at_most, total_distance
from racproofs.provers.library.cube import cube_total_swap
from racproofs.provers.library.racs import obtain_scheme, rac_sizes, some_rac_exists
from racproofs.provers.library.spheres import (
    nearest_by_shortfalls,
    one_bit_bound_by_distance,
    one_bit_distance,
    shortfall,
)
from racproofs.provers.tactics import Fact, Proof, lemma, prove, satisfies, summed, witness
from racproofs.trusted.logic.notation import Nat, equal, every
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import one_bit_average
from racproofs.trusted.statements.geometry import Code, hamming, nearest
from racproofs.trusted.statements.numbers import absolute, two_to
from racproofs.trusted.statements.strings import Bits, cube, cube_total


def _saving(L: Term, b: Term, s: Term) -> Term:
    return shortfall(L / 2, hamming(L, b, s))


@lemma(
    every(
        (Nat, Bits),
        lambda L, s: equal(cube_total(L, lambda b: _saving(L, b, s)), absolute_lead_total(L) / 4),
    )
)
def savings_of_one_word(L: Term, s: Term) -> Proof:
    each = every(
        cube(L), lambda b: equal(_saving(L, b, s), (absolute(lead(L, b, s)) + lead(L, b, s)) / 4)
    )
    return [summed(prove(each)), leads_cancel(L, s), total_of_absolute_leads(L, s)]


@lemma(
    every(
        (Nat, Nat, Code),
        lambda L, k, S: (
            L * two_to(L) / 2 - two_to(k) * absolute_lead_total(L) / 4 <= total_distance(L, k, S)
        ),
    )
)
def distance_by_leads(L: Term, k: Term, S: Term) -> Proof:
    def saving(b: Term, m: Term) -> Term:
        return _saving(L, b, S(m))

    each_string = prove(
        every(
            cube(L), lambda b: L / 2 - cube_total(k, lambda m: saving(b, m)) <= nearest(L, k, S, b)
        ),
        lambda b: nearest_by_shortfalls(L, k, S, L / 2, b),
    )
    each_word = prove(
        every(
            cube(k),
            lambda m: equal(cube_total(L, lambda b: saving(b, m)), absolute_lead_total(L) / 4),
        ),
        lambda m: savings_of_one_word(L, S(m)),
    )
    return [summed(each_string), cube_total_swap(L, k, saving), summed(each_word)]


@lemma(one_bit_average)
def bound(L: Term, E: Term, D: Term, rac: Fact) -> Proof:
    by_codes = average_at_most(L, 1, E, D, one_bit_distance(L), rac, distance_by_leads(L, 1))
    return [by_codes, one_bit_bound_by_distance(L), rac_sizes(L, 1, E, D, rac)]


@satisfies(one_bit_average)
def some_rac() -> Proof:
    E, D = obtain_scheme(some_rac_exists(1, 1))
    return witness(1, E, D)

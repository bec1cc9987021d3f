"""Corollary 10: the repetition code attains the bound of Corollary 9.

A string of weight w is at the distance min(w, L − w) = (L − |L − 2w|)/2 from the code.
"""

from racproofs.provers.library.binomials import lead, total_of_absolute_leads
from racproofs.provers.library.codes import averages_by_chamfer, chamfer_by_total, total_distance
from racproofs.provers.library.cube import equal_strings
from racproofs.provers.library.enumeration import bijection_lists
from racproofs.provers.library.spheres import one_bit_bound_by_distance, one_bit_distance
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    lemma,
    mapped,
    pointwise,
    prove,
    satisfies,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import Nat, below, bind, equal, every, implies
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.average_case import one_bit_bound, repetition_code_attains
from racproofs.trusted.statements.codes import is_repetition_word
from racproofs.trusted.statements.geometry import hamming, lists, nearest
from racproofs.trusted.statements.numbers import absolute, indicator, two_to
from racproofs.trusted.statements.strings import BITS, Bits, cube, cube_minimum, prepend, zeros


def _repetition(L: Term) -> Term:
    """The code that repeats the message's only bit."""
    return bind("mi", [BITS, NAT], lambda m, i: (i < L) & m(0))


@lemma(every(Nat, lambda L: implies(L >= 1, lists(L, 1, _repetition(L), is_repetition_word(L)))))
def repetition_lists(L: Term, _: Fact) -> Proof:
    S = _repetition(L)

    def distinct(m: Term, n: Term, same: Fact) -> Proof:
        first = mapped(same, lambda word: word(0))
        return equal_strings(1, m, n, lambda i: [first, prove(equal(i, 0))])

    def onto(b: Term, repeats: Fact) -> Proof:
        constant = prove(
            every(below(L), lambda i: equal(b(i), b(0))), [is_repetition_word, repeats]
        )
        word = prove(equal(S(prepend(b(0), zeros)), b), pointwise([cube, constant]))
        return witness(prepend(b(0), zeros), by=word)

    def repeats(m: Term) -> Proof:
        return by_bits([m(0)], is_repetition_word)

    return bijection_lists(L, 1, S, is_repetition_word(L), [cube], repeats, distinct, onto)


@lemma(
    every(
        (Nat, Bits),
        lambda L, b: equal(nearest(L, 1, _repetition(L), b), (L - absolute(lead(L, b, zeros))) / 2),
    )
)
def distance_to_repetition(L: Term, b: Term) -> Proof:
    def differs(x: bool, i: Term) -> Term:
        return indicator(~equal(b(i), _repetition(L)(prepend(x, zeros), i)))

    complementary = every(below(L), lambda i: equal(differs(False, i) + differs(True, i), 1))
    return [nearest, cube_minimum, hamming, summed(prove(complementary))]


@lemma(repetition_code_attains)
def attained(L: Term, _: Fact) -> Proof:
    S = _repetition(L)
    each = prove(
        every(cube(L), lambda b: equal(nearest(L, 1, S, b), (L - absolute(lead(L, b, zeros))) / 2)),
        distance_to_repetition(L),
    )
    distance = prove(
        equal(total_distance(L, 1, S), one_bit_distance(L)),
        [summed(each), total_of_absolute_leads(L, zeros)],
    )
    value = [
        distance * (1 / (L * two_to(L))),
        chamfer_by_total(L, 1, S),
        one_bit_bound_by_distance(L),
    ]
    averages: Proof = [value, averages_by_chamfer(L, 1, S, one_bit_bound(L))]
    return witness(S, by=both(repetition_lists(L), averages))


@satisfies(repetition_code_attains)
def some_length() -> Proof:
    return witness(1)

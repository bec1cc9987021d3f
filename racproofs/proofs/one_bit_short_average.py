"""Corollary 12: an (L, L − 1)-RAC averages at most 1 − 1/(2L).

Half of the strings are not words of the code, and each of those is at least one bit away from it.
"""

from racproofs.provers.library.codes import average_within_radius_one, radius_one_chamfer
from racproofs.provers.library.racs import obtain_scheme, some_rac_exists
from racproofs.provers.tactics import Fact, Proof, lemma, satisfies, witness
from racproofs.trusted.logic.notation import Nat, equal, every, succ
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import one_bit_short_average


@lemma(every(Nat, lambda k: equal(radius_one_chamfer(succ(k), k), 1 / (2 * succ(k)))))
def half_are_outside() -> Proof:
    return []


@lemma(one_bit_short_average)
def bound(k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    return [average_within_radius_one(succ(k), k, E, D, rac), half_are_outside(k)]


@satisfies(one_bit_short_average)
def some_rac() -> Proof:
    E, D = obtain_scheme(some_rac_exists(2, 1))
    return witness(1, E, D)

"""Theorem 5: the best average is one less the least Chamfer dissimilarity of a code.

Every code gives a RAC that sends a nearest word, and rounding the decoder of any RAC gives a code
that is as good. A least dissimilarity exists because the total distances are naturals.
"""

from racproofs.provers.library.codes import (
    chamfer_at_least,
    chamfer_by_total,
    nearest_is_attained,
    nearest_word_rac,
    some_code_is_as_good,
    total_distance,
)
from racproofs.provers.library.distances import hamming_is_natural
from racproofs.provers.library.enumeration import padding_exists
from racproofs.provers.library.integrality import cube_total_is_natural, is_natural
from racproofs.provers.library.naturals import least_natural_is_least
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    lemma,
    obtain,
    prove,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import Nat, bind, equal, every, implies, some
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.average_case import best_average, code_gives_rac
from racproofs.trusted.statements.geometry import Code, chamfer, is_code, nearest, word_decoder
from racproofs.trusted.statements.strings import (
    zeros,
)


@lemma(every((Nat, Nat, Code), lambda L, k, S: is_natural(total_distance(L, k, S))))
def total_distance_is_natural(L: Term, k: Term, S: Term) -> Proof:
    def each(b: Term) -> Proof:
        m, _ = obtain("m", nearest_is_attained(L, k, S, b))
        return witness(obtain("d", hamming_is_natural(L, b, S(m)))[0])

    return cube_total_is_natural(L, nearest(L, k, S), each)


def _is_best(L: Term, k: Term, S: Term) -> Term:
    return every(is_code(L, k), lambda T: chamfer(L, k, S) <= chamfer(L, k, T))


@lemma(
    every(
        Nat, lambda L, k: implies(L >= 1, k <= L, some(is_code(L, k), lambda S: _is_best(L, k, S)))
    )
)
def best_code_exists(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    totals = bind(
        "n", [NAT], lambda n: some(is_code(L, k), lambda S: equal(total_distance(L, k, S), n))
    )

    def total_of(code: Term) -> tuple[Term, Fact]:
        n, _ = obtain("n", total_distance_is_natural(L, k, code))
        return n, prove(totals(n), witness(code))

    any_code, _ = obtain("T", padding_exists(L, k, lambda _: zeros, [], []))
    attained, is_least = least_natural_is_least(totals, *total_of(any_code)).parts
    S, _ = obtain("S", attained)

    def no_better(T: Term, _: Fact) -> Proof:
        bound = chamfer_at_least(L, k, T, total_distance(L, k, S))
        return [is_least(*total_of(T)), bound, chamfer_by_total(L, k, S)]

    return witness(S, by=both([], no_better))


@lemma(best_average)
def optimum(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    S, best = obtain("S", best_code_exists(L, k))
    no_better = best.parts[1]
    E, _ = obtain("E", nearest_word_rac(L, k, S))

    def bounds_codes(d: Term, of_a_code: Fact) -> Proof:
        return no_better(obtain("T", of_a_code)[0])

    def bounds_racs(p: Term, of_a_rac: Fact) -> Proof:
        encoder, decoder = obtain_scheme(of_a_rac)
        return no_better(obtain("T", some_code_is_as_good(L, k, encoder, decoder))[0])

    least, greatest = both(witness(S), bounds_codes), both(witness(E, word_decoder(S)), bounds_racs)
    return witness(chamfer(L, k, S), by=both(least, greatest))


@lemma(code_gives_rac)
def attained(L: Term, k: Term, S: Term) -> Proof:
    return nearest_word_rac(L, k, S)


@satisfies(best_average)
def some_sizes() -> Proof:
    return witness(1, 1)


@satisfies(code_gives_rac)
def some_code() -> Proof:
    return witness(1, 1, lambda m: m, by=is_code)

"""Conjecture 20 is false: at (7,5) a randomised decoder beats every deterministic one.

Theorem 14 turns the randomised scheme into points within some distance. If words were as near,
Proposition 21 would turn them into a deterministic decoder that does as well.
"""

from fractions import Fraction

from racproofs.proofs.intervals import cite, cited_clause
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import Fact, Proof, both, cited, lemma, witness
from racproofs.trusted.logic.notation import every
from racproofs.trusted.statements import worst_case
from racproofs.trusted.statements.schemes import deterministic_reaches


@lemma(worst_case.randomised_decoder_7_5)
def randomised() -> Proof:
    return witness(*obtain_scheme(cited_clause("worst-7-5", "achieved")))


@lemma(worst_case.best_deterministic_7_5)
def deterministic() -> Proof:
    best, reaches = Fraction(10, 13), deterministic_reaches(7, 5)
    bound = every(reaches, lambda p: p <= best)
    return both(cite("deterministic-7-5", reaches(best)), cite("deterministic-7-5", bound))


@lemma(worst_case.fails_at_7_5)
def counterexample(words_suffice: Fact) -> Proof:
    p = randomised.statement.args[2]
    return [
        randomised,
        cited(worst_case.best_worst_case)(7, 5, p),
        words_suffice(1 - p),
        cited(worst_case.best_deterministic_worst_case)(7, 5, p),
        deterministic.parts[1](p),
    ]


@lemma(worst_case.conjecture_is_false)
def refutation(always: Fact) -> Proof:
    return [always(7, 5), counterexample]

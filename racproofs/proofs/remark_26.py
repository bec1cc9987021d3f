"""Remark 26. The oracles give the four numbers, and comparing them gives the rest."""

from racproofs.provers.tactics import (
    Fact,
    Proof,
    lemma,
    obtain,
    oracle,
    prove,
    satisfies,
    witness,
)
from racproofs.search import codes, hulls
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements import nonlinear
from racproofs.trusted.statements.explicit_codes import written_code
from racproofs.trusted.statements.geometry import chamfer


@lemma(nonlinear.best_linear_average)
def linear_average() -> Proof:
    least = oracle("linear-chamfer", {"L": 12, "k": 3})
    return [least, prove(equal(least.left, nonlinear.best_linear_average.args[0]))]


@lemma(nonlinear.printed_code_average)
def printed_average() -> Proof:
    return oracle("code-chamfer", codes.code(12, codes.parse_words(nonlinear.WORDS_12_3)))


@lemma(nonlinear.no_linear_code_is_best_on_average)
def beaten_on_average(C: Term, linear: Fact, optimal: Fact) -> Proof:
    S = written_code(nonlinear.WORDS_12_3)
    at_least = linear_average.parts[1](chamfer(12, 3, C), witness(C))
    at_most = optimal.parts[1](chamfer(12, 3, S), witness(S, by=printed_average))
    return [at_least, at_most, printed_average]


@satisfies(nonlinear.no_linear_code_is_best_on_average)
def a_linear_code() -> Proof:
    return witness(obtain("C", linear_average.parts[0])[0])


@lemma(nonlinear.best_linear_worst)
def linear_worst() -> Proof:
    return oracle("linear-hull", hulls.linear_hull(11, 4))


@lemma(nonlinear.printed_code_worst)
def printed_worst() -> Proof:
    return oracle("code-hull", hulls.code_hull(11, codes.parse_words(nonlinear.WORDS_11_4)))


@lemma(nonlinear.no_linear_code_is_best_at_worst)
def beaten_at_worst(C: Term, r: Term, linear: Fact, within: Fact, optimal: Fact) -> Proof:
    is_a_code, distance = printed_worst.parts
    attained = witness(written_code(nonlinear.WORDS_11_4), by=[is_a_code, distance.parts[0]])
    return [linear_worst.parts[1](r, witness(C)), optimal.parts[1](distance.left, attained)]


@satisfies(nonlinear.no_linear_code_is_best_at_worst)
def a_linear_code_within() -> Proof:
    return witness(obtain("C", linear_worst.parts[0])[0], linear_worst.left)

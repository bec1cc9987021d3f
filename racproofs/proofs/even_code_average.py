"""Corollary 13: the even-weight code, with the encoder that flips one bit of each odd string."""

from racproofs.provers.library.even_code import (
    even_code,
    even_code_lists_even_words,
    even_code_rac,
    flipping_encoder,
)
from racproofs.provers.tactics import Fact, Proof, both, lemma, satisfies, witness
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import even_code_attains_average
from racproofs.trusted.statements.geometry import word_decoder


@lemma(even_code_attains_average)
def attains(k: Term, _: Fact) -> Proof:
    S, E = even_code(k), flipping_encoder(k)
    rac = even_code_rac(k, E, word_decoder(S), [], [], [])
    return witness(S, by=both(even_code_lists_even_words(k), witness(E, by=rac)))


@satisfies(even_code_attains_average)
def one_message_bit() -> Proof:
    return witness(1)

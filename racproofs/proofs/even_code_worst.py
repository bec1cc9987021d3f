"""Corollary 23: the RAC of Corollary 13 also meets the bound of Corollary 22."""

from racproofs.provers.library.even_code import (
    even_code,
    even_code_lists_even_words,
    even_code_rac,
    flipping_encoder,
)
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import Fact, Proof, both, cited, lemma, satisfies, witness
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import word_decoder
from racproofs.trusted.statements.one_bit_short import even_code_attains_worst, one_bit_short_worst


@lemma(even_code_attains_worst)
def attains(k: Term, _: Fact) -> Proof:
    S = even_code(k)
    E, D = flipping_encoder(k), word_decoder(S)
    rac = even_code_rac(k, E, D, [], [], [])

    def none_is_better(p: Term, reached: Fact) -> Proof:
        encoder, decoder = obtain_scheme(reached)
        return cited(one_bit_short_worst)(k, encoder, decoder)

    return both(
        witness(S, by=both(even_code_lists_even_words(k), witness(E, by=rac))),
        both(witness(E, D, by=rac), none_is_better),
    )


@satisfies(even_code_attains_worst)
def one_message_bit() -> Proof:
    return witness(1)

"""The success probabilities of one explicit RAC."""

from fractions import Fraction

from racproofs.trusted import data
from racproofs.trusted.errors import require
from racproofs.trusted.finite.witnesses import MAX_BITS, read_integers, read_mixture, read_sizes
from racproofs.trusted.logic.notation import all_of, equal, some
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    average,
    is_deterministic,
    is_rac,
    success,
    worst,
)


def rac(witness: object) -> Term:
    """⊢ some RAC has the average a and the worst case w, and is deterministic or is not.

    Each probability is an integer over the denominator. `encoder[b]` weighs the messages, and
    `decoder[m][i]` is the probability of answering 1 for bit i.
    """
    names = "L", "k", "denominator", "encoder", "decoder"
    L, k, one, encoder, decoder = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, max_L=16, max_k=16)
    one = data.integer(one, 1, 2**MAX_BITS, "the denominator")
    rows = data.array(decoder, "the decoder", 2**k)
    points = [read_integers(row, "a row of the decoder", L, 0, one) for row in rows]
    total, least = 0, one * one
    for b, row in enumerate(data.array(encoder, "the encoder", 2**L)):
        mixture = read_mixture(row, L, k)
        require(sum(w for _, w in mixture) == one, f"the weights of string {b} do not sum to 1")
        for i in range(L):
            says_one = sum([weight * points[m][i] for m, weight in mixture])
            right = says_one if b >> i & 1 else one * one - says_one
            total, least = total + right, min(least, right)
    is_binary = all(entry in (0, one) for point in points for entry in point)

    def describes(E: Term, D: Term) -> Term:
        return all_of(
            is_rac(L, k, E, D),
            is_deterministic(L, k, D) if is_binary else ~is_deterministic(L, k, D),
            equal(average(L, success(k, E, D)), Fraction(total, one * one * L * 2**L)),
            equal(worst(L, success(k, E, D)), Fraction(least, one * one)),
        )

    return some((Encoder, Decoder), describes)

"""The four families of linear codes that the paper uses, as arrays `words[m, i]`."""

import numpy as np

from racproofs.constructions._arrays import Integers, bits
from racproofs.constructions._sizes import integer_in


def repetition_code(L: int) -> Integers:
    """Return the all-zero and the all-one word (Corollary 10), for L ≤ 2^20."""
    return np.repeat(bits(1), integer_in("L", L, 1, 2**20), axis=1)


def parity_code(L: int) -> Integers:
    """Return the words of even weight (Corollary 13), for 2 ≤ L ≤ 20.

    Word m is m followed by its parity.
    """
    messages = bits(integer_in("L", L, 2, 20) - 1)
    return np.column_stack([messages, messages.sum(axis=1) % 2])


def hamming_code(r: int) -> Integers:
    """Return the Hamming code with r check bits (Corollary 8, whose m is r), for 2 ≤ r ≤ 4.

    L = 2^r − 1 and k = L − r. A word is a string whose set bits i have i + 1 XOR to zero, and
    the words are in increasing order.
    """
    r = integer_in("r", r, 2, 4)
    strings = bits(2**r - 1)
    syndromes = strings @ bits(r)[1:] % 2
    return strings[np.flatnonzero(syndromes.sum(axis=1) == 0)]


def simplex_code(k: int) -> Integers:
    """Return the simplex code of length 2^k − 1 (Theorem 17), for k ≤ 12.

    `words[m, i]` is the inner product of m and i + 1 over F_2.
    """
    vectors = bits(integer_in("k", k, 1, 12))
    return vectors @ vectors[1:].T % 2

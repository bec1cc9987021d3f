"""RACs that decode each message to a word of a code."""

import numpy as np
from numpy.typing import ArrayLike

from racproofs.constructions._arrays import Integers, ratios, signs
from racproofs.constructions._sizes import integer_in, message_bits, require_rac_fits
from racproofs.constructions.codes import hamming_code, simplex_code
from racproofs.constructions.schemes import Rac, rac_of_points


def nearest_word_rac(words: ArrayLike, *, exact: bool = False) -> Rac:
    """Return the RAC that sends the first of the nearest words (Theorem 5).

    It has the best average for this code, which must have 2^k words with 1 ≤ k ≤ L.
    """
    code = np.asarray(words)
    if code.ndim != 2 or not np.isin(code, (0, 1)).all():
        raise ValueError("A code must be a two-dimensional array of zeros and ones.")
    code = code.astype(np.int64)
    count, L = code.shape
    require_rac_fits(L, message_bits(L, count), exact=exact)
    strings = np.arange(2**L)
    weights = np.zeros(2**L, dtype=np.int8)
    for i in range(L):
        weights[2**i : 2 ** (i + 1)] = weights[: 2**i] + 1
    nearest = weights[strings[:, None] ^ _as_integers(code)].argmin(axis=1)
    return rac_of_weights((nearest[:, None] == np.arange(count)).astype(np.int64), code, exact)


def simplex_rac(k: int, *, exact: bool = False) -> Rac:
    """Return Theorem 17's (2^k − 1, k)-RAC, for k ≤ 4: every success is 1/2 + 1/(2L)."""
    words = simplex_code(integer_in("k", k, 1, 4))
    L = words.shape[1]
    # These are the paper's λ_u, times L(L + 1).
    return rac_of_weights(L + signs(L) @ (1 - 2 * words).T, words, exact)


def hamming_worst_case_words(r: int, b: int) -> list[int]:
    """Return the Hamming words among which the worst-case encoder picks uniformly, for r ≤ 12.

    That is b itself if it is a word; else the nearest word, then the (L − 1)/2 words at
    distance 2. Each bit of b is then wrong in just one of (L + 1)/2 words.
    """
    L = 2 ** integer_in("r", r, 2, 12) - 1
    b = integer_in("b", b, 0, 2**L - 1)
    syndrome = 0
    for y in range(1, L + 1):
        syndrome ^= y * (b >> (y - 1) & 1)
    if syndrome == 0:
        return [b]
    # Flip the coordinates of y and y ⊕ syndrome. The vector y = 0 has no coordinate.
    return [b ^ (1 << y | 1 << (y ^ syndrome)) >> 1 for y in range(L + 1) if y < y ^ syndrome]


def hamming_worst_case_rac(r: int, *, exact: bool = False) -> Rac:
    """Return the RAC of `hamming_code(r)` with worst case 1 − 2/(L + 1), for r = 2 or 3."""
    words = hamming_code(integer_in("r", r, 2, 3))
    integers = _as_integers(words)
    strings = range(2 ** words.shape[1])
    chosen = [np.isin(integers, hamming_worst_case_words(r, b)) for b in strings]
    return rac_of_weights(np.array(chosen, dtype=np.int64), words, exact)


def rac_of_weights(weights: Integers, words: Integers, exact: bool) -> Rac:
    """Return the RAC that sends m in proportion to `weights[b, m]` and decodes it to its word."""
    encoder = ratios(weights, weights.sum(axis=1, keepdims=True), exact=exact)
    return rac_of_points(encoder, ratios(words, 1, exact=exact))


def _as_integers(words: Integers) -> Integers:
    return words @ (1 << np.arange(words.shape[1]))

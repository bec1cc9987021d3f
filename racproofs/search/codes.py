"""Codes as the oracles take them, and a search for codes with a small total distance."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import combinations_with_replacement
from operator import or_

import numpy as np
from numpy.typing import ArrayLike, NDArray

from racproofs.search import Witness
from racproofs.trusted.finite.bitsets import balls
from racproofs.trusted.finite.linear import systematic_code


def code(L: int, words: Sequence[int]) -> Witness:
    """Return the witness of `code-chamfer`, which those of the other `code-` oracles extend."""
    return {"L": L, "k": len(words).bit_length() - 1, "words": list(words)}


def parse_words(words: Iterable[str]) -> list[int]:
    """Return the integers of words such as "0110", in which character i is bit i."""
    return [int(word[::-1], 2) for word in words]


def pack_words(words: ArrayLike) -> list[int]:
    """Return the integers of the words `words[m, i]`."""
    return [sum(int(bit) << i for i, bit in enumerate(word)) for word in np.asarray(words)]


def unpack_words(L: int, words: Iterable[int]) -> list[list[int]]:
    """Return the bits `words[m][i]` of these integers."""
    return [[word >> i & 1 for i in range(L)] for word in words]


def best_linear_code(L: int, k: int) -> list[int]:
    """Return the first linear code with the least total distance, of C(2^k + L − k − 1, L − k)."""
    ball = balls(L, radii=L)
    matrices = combinations_with_replacement(range(2**k), L - k)
    codes = (systematic_code(k, columns) for columns in matrices)
    return max(codes, key=lambda words: reduce(or_, [ball[word] for word in words]).bit_count())


def distances(L: int, words: Sequence[int]) -> NDArray[np.uint8]:
    """Return the distance from each string to the code."""
    table = np.full(2**L, L, np.uint8)
    table[list(words)] = 0
    for i in range(L):  # a shortest path may flip its bits in any order
        pairs = table.reshape(-1, 2, 2**i)
        np.minimum(pairs, pairs[:, ::-1] + 1, out=pairs)
    return table

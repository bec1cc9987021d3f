"""Codes as the oracles take them, and a search for codes with a small total distance."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from racproofs.search import Witness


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


def span(generators: Iterable[int]) -> list[int]:
    """Return the words that independent generators span. Word m sums those at the set bits of m."""
    words = [0]
    for generator in generators:
        words += [word ^ generator for word in words]
    return words

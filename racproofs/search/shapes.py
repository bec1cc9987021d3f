"""Recognises the closed nodes of a tree again, under the symmetries that `chamfer-tree` allows."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, permutations
from random import Random

import numpy as np
from numpy.typing import NDArray

from racproofs.trusted.finite.tree import MAX_IMAGE, even, shape

Selections = list[tuple[int, ...]]


class ClosedShapes:
    """A hash table with every order of every closed node's words.

    A list of words is hashed as the sum of a random number for each of its columns, so the order
    of the coordinates does not matter. An entry that is overwritten only costs a shortcut.
    """

    def __init__(self, L: int, slots: int) -> None:
        self._L = L
        self._shapes: set[bytes] = set()
        self._hashes = np.zeros(slots, np.int64)
        self._orders = np.zeros(slots, np.int16)

    def add(self, words: Sequence[int]) -> None:
        self._shapes.add(shape(self._L, words))
        hashes = _orders(len(words))[1][self._columns(words)].sum(axis=0)
        slots = hashes % len(self._hashes)
        self._hashes[slots] = hashes
        self._orders[slots] = np.arange(len(hashes))

    def image(self, words: Sequence[int]) -> list[int] | None:
        """The last word and some others, in an order in which they have a closed shape."""
        subsets, table = _subsets(len(words))
        hashes = table[self._columns(words)].sum(axis=0)
        slots = hashes % len(self._hashes)
        for hit in (self._hashes[slots] == hashes).nonzero()[0]:
            subset = subsets[hit]
            order = _orders(len(subset))[0][self._orders[slots[hit]]]
            image = [words[place] for _, place in sorted(zip(order, subset, strict=True))]
            if shape(self._L, image) in self._shapes:
                return image
        return None

    def _columns(self, words: Sequence[int]) -> NDArray[np.int64]:
        rows = np.array([even(self._L, word) for word in words])
        bits = rows[:, None] >> np.arange(self._L + 1) & 1
        columns: NDArray[np.int64] = (1 << np.arange(len(words))) @ bits
        return columns


@cache
def _orders(n: int) -> tuple[Selections, NDArray[np.int64]]:
    orders = list(permutations(range(n)))
    return orders, _column_hashes(n, orders)


@cache
def _subsets(n: int) -> tuple[Selections, NDArray[np.int64]]:
    by_size = [
        [(*others, n - 1) for others in combinations(range(n - 1), size - 1)]
        for size in range(2, min(n, MAX_IMAGE) + 1)
    ]
    table = np.hstack([_column_hashes(n, subsets) for subsets in by_size])
    return [subset for subsets in by_size for subset in subsets], table


def _column_hashes(n: int, selections: Selections) -> NDArray[np.int64]:
    """Entry [c, s] hashes what the selection s of n words keeps of the column c."""
    size = len(selections[0])
    bits = np.arange(2**n)[:, None, None] >> np.array(selections) & 1
    relative_to_first = (bits ^ bits[:, :, :1]) @ (1 << np.arange(size))
    random = Random(size)
    numbers = np.array([random.getrandbits(58) for _ in range(2**size)], np.int64)
    hashes: NDArray[np.int64] = numbers[relative_to_first]
    return hashes

"""The games that decide a given decoder's worst case: one for each string, or for each coset.

The encoder picks a message and its opponent a bit; the payoff is the probability of a wrong answer.
A game is never tabulated. It says which message is cheapest against given weights on the bits, in
floats for many cases at once, or exactly for weights that are Python integers.
"""

from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.trusted.finite.cosets import syndrome

Array: TypeAlias = NDArray[Any]

_ENTRIES_AT_ONCE = 2**20  # of the table of costs, so that it stays in the processor's cache


class Game(Protocol):
    L: int
    one: int  # the denominator of the exact errors
    count: int  # of the cases
    batch: int  # how many cases to price together

    def cheapest(self, cases: Array, y: Array) -> Array:
        """For each case, a message with the least y-weighted error."""

    def errors(self, cases: Array, messages: Array, *, exact: bool = False) -> Array:
        """For each pair of a case and a message, the error of each bit; over `one` if exact."""


def bits_of(strings: Array, L: int) -> Array:
    places = np.arange(L, dtype=np.uint64)
    return (strings.astype(np.uint64)[..., None] >> places & np.uint64(1)).astype(np.int8)


def _batch(entries: int) -> int:
    return min(1024, max(64, _ENTRIES_AT_ONCE // entries))


class PointGame:
    """A decoder that lists its messages: `points[m, i]`/`one` is the chance of answering 1."""

    def __init__(self, points: Array, one: int) -> None:
        self.L, self.one = points.shape[1], one
        self.count, self.batch = 2**self.L, _batch(len(points))
        self._exact, self._floats = points, np.asarray(points / one, dtype=float)

    def cheapest(self, cases: Array, y: Array) -> Array:
        points = self._exact if y.dtype == object else self._floats
        signed = np.where(bits_of(cases, self.L), -y, y)
        return np.asarray((signed @ points.T).argmin(axis=1), dtype=np.uint64)

    def errors(self, cases: Array, messages: Array, *, exact: bool = False) -> Array:
        points, one = (self._exact, self.one) if exact else (self._floats, 1)
        chosen = points[messages.astype(np.intp)]
        return np.where(bits_of(cases, self.L), one - chosen, chosen)


class CosetGame:
    """A linear code with L ≤ 64. A case is a syndrome, and a message is a pattern of errors."""

    def __init__(self, L: int, checks: Sequence[int]) -> None:
        self.L, self.one, self.count = L, 1, 2 ** len(checks)
        self._columns = [syndrome(list(checks), 1 << i) for i in range(L)]
        self._units = [self._columns.index(1 << j) for j in range(len(checks))]
        self._others = [i for i in range(L) if i not in self._units]
        self._members = span([1 << i for i in self._units])  # a string of each coset
        k = len(self._others)
        # Trying every word costs 2^k a case, and the trellis of syndromes k·2^(L − k).
        self._words = None
        if 2**k <= 4 * k * self.count:
            self._words = span(
                [1 << i | int(self._members[self._columns[i]]) for i in self._others]
            )
            self._listed = PointGame(bits_of(self._words, L), 1)
        self.batch = _batch(8 * self.count if self._words is None else 2**k)

    def cheapest(self, cases: Array, y: Array) -> Array:
        if self._words is None:
            return self._through_trellis(cases, y)
        members = self._members[cases]
        return np.asarray(members ^ self._words[self._listed.cheapest(members, y).astype(np.intp)])

    def errors(self, cases: Array, messages: Array, *, exact: bool = False) -> Array:
        return bits_of(messages, self.L)

    def _through_trellis(self, cases: Array, y: Array) -> Array:
        least = np.zeros((1, len(cases)), dtype=y.dtype)
        for i in self._units:
            least = np.concatenate([least, least + y[:, i]])
        syndromes, taken = np.arange(self.count), {}
        for i in self._others:
            with_bit = least[syndromes ^ self._columns[i]]
            with_bit += y[:, i]
            taken[i] = with_bit < least
            np.minimum(least, with_bit, out=least)
        left, patterns = cases.copy(), np.zeros(len(cases), dtype=np.uint64)
        for i in reversed(self._others):
            is_set = taken[i][left, np.arange(len(cases))]
            patterns[is_set] |= np.uint64(1 << i)
            left[is_set] ^= self._columns[i]
        return np.asarray(patterns | self._members[left])


def span(rows: Sequence[int]) -> Array:
    """The sums of the rows: entry u takes the rows that the bits of u select."""
    words = np.zeros(1, dtype=np.uint64)
    for row in rows:
        words = np.concatenate([words, words ^ np.uint64(row)])
    return words

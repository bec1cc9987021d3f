"""The hitting-set problem for one size and bound: its clauses, its rounded row, its symmetries."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.search import covers
from racproofs.search.covers import Cover, Rounding
from racproofs.search.worst_games import Integers, bits_of
from racproofs.trusted.finite.hitting_rows import CHOSEN, DROPPED, FREE

# A row, a shift and a multiplier. Rows get their numbers only when the tree is complete.
Term: TypeAlias = tuple[Cover | Rounding, int, int]

_MAX_CLAUSES = 2**17
_MAX_PERMUTED = 8  # coordinates: the permutations are listed
_HIT = 2**14  # the length that stands for a clause with a chosen word


@dataclass
class Node:
    """What the checker knows of an open node, and the words whose branches it has closed."""

    branch_words: list[int]
    state: NDArray[np.int8]
    refuted: list[int] = field(default_factory=list)

    def copy(self) -> "Node":
        return Node(self.branch_words, self.state.copy(), self.refuted.copy())


class Model:
    """Clause number n·2^L + b is that of cover n, shifted by b."""

    def __init__(self, L: int, error: Fraction) -> None:
        self.L, self.error, self.words = L, error, np.arange(2**L)
        families = covers.strongest_covers(L, error)
        self.rounding = covers.best_rounding(families, error)
        row, self.demand = covers.rounded_row(self.rounding, error)
        self.rounded = row[self.words[:, None] ^ self.words]
        self.covers: list[Cover] = []
        for family in families:
            if (
                not self.covers
                or (len(self.covers) + covers.count_orders(family)) << L <= _MAX_CLAUSES
            ):
                self.covers += covers.orders(family)
        self.has = covers.clauses(self.covers, error)
        self._clauses_of_zero = np.flatnonzero(self.has)
        self.places = _places(L)
        self._powers = (1 << self.places).astype(np.int16)
        self._images: dict[int, NDArray[np.int16]] = {}

    def lengths(self, state: NDArray[np.int8]) -> NDArray[np.int16]:
        """Return the number of free words in each clause, or a huge one if it is hit."""
        lengths = np.repeat(self.has.sum(axis=1), 2**self.L).astype(np.int16)
        for word in np.flatnonzero(state != FREE):
            self.update(lengths, word, state[word])
        return lengths

    def update(self, lengths: NDArray[np.int16], word: Any, fixed: int) -> None:
        clauses = self._clauses_of_zero ^ word
        if fixed == CHOSEN:
            lengths[clauses] = _HIT
        elif fixed == DROPPED:
            lengths[clauses] -= 1

    def is_hit(self, length: int) -> bool:
        return length > len(self.words)

    def members(self, clauses: Integers, words: Integers) -> NDArray[np.bool_]:
        """Return whether each of the clauses has each of the words."""
        return np.asarray(self.has.ravel()[clauses[:, None] ^ words])

    def term(self, clause: int, multiplier: int = 1) -> Term:
        return self.covers[clause >> self.L], clause % 2**self.L, multiplier

    def images(self, word: int) -> NDArray[np.int16]:
        """Return the word's image under each permutation of `places`."""
        if word not in self._images:
            ones = bits_of(self.L, [word])[0] == 1
            self._images[word] = self._powers[:, ones].sum(axis=1, dtype=np.int16)
        return self._images[word]


@lru_cache(maxsize=2)
def model(L: int, error: Fraction) -> Model:
    """Return the model, which a process builds once for all its tasks."""
    return Model(L, error)


def _places(L: int) -> Integers:
    moved = min(L, _MAX_PERMUTED)
    return np.array([(*first, *range(moved, L)) for first in permutations(range(moved))])

"""Branch and bound over all deterministic decoders, which finds the witness of `hitting-tree`."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from racproofs.search import Witness
from racproofs.search.covers import Cover, Rounding, best_rounding, rounded_row, strongest_covers
from racproofs.search.effort import Effort
from racproofs.search.hitting_model import Node
from racproofs.search.hitting_subtree import Outcome, Step, Task, explore
from racproofs.trusted.finite.hitting_rows import CHOSEN, FREE

# The turns that lead to a subtree. Sorting by them puts the subtrees' steps in order.
Place = tuple[int, ...]

MAX_BRANCHING_L = 9
# A term or a step takes up to 20 bytes, and a certificate may have 64 MiB.
MAX_SIZE = 2_000_000
# About half a second of branches.
_BRANCHES_IN_A_TASK = {8: 8, 9: 2}


class Tree:
    """A tree for 0 < bound < 1, which grows until it is closed or finds words that are better."""

    def __init__(self, L: int, k: int, bound: Fraction) -> None:
        self.L, self.k, self.bound = L, k, bound
        self.better: list[int] | None = None
        self.size = 0
        root = Node([], np.full(2**L, FREE, dtype=np.int8))
        first = Node([0], root.state.copy())
        first.state[0] = CHOSEN
        self._open = {Place(): Task(L, k, bound, [root, first], _BRANCHES_IN_A_TASK.get(L, 50))}
        self._done: dict[Place, list[Step]] = {}

    @property
    def closed(self) -> bool:
        return not self._open

    def grow(self, effort: Effort, tasks: int) -> None:
        """Run up to this many tasks. The tree does not depend on the order in which they end."""
        while tasks > 0 and self._open and not effort.over():
            batch = sorted(self._open.items())[: min(tasks, 8 * effort.jobs)]
            tasks -= len(batch)
            for (place, _), outcome in effort.map(_explore_at, batch):
                if outcome.better:
                    self.better = outcome.better
                    return
                del self._open[place]
                self._done[place] = outcome.steps
                self._open |= {(*place, n): task for n, task in enumerate(outcome.rest)}
                self.size += sum(3 + len(_terms(step)) for step in outcome.steps)
            effort.progress(f"bound {self.bound}: {len(self._open)} subtrees open")

    def witness(self) -> Witness:
        """Return the witness of the closed tree."""
        return _witness(self.L, self.k, self.bound, self._steps())

    def _steps(self) -> Iterator[Step]:
        """No better set has the word 0, so by a shift none has any word, and a clause is unmet."""
        yield ["branch", 0]
        for place in sorted(self._done):
            yield from self._done[place]
        for word in range(1, 2**self.L):
            yield ["image", 0, list(range(self.L)), word, 0]
        yield ["close", 0, [((1,) * self.L, 0, 1)]]


def counting_witness(L: int, k: int, bound: Fraction) -> Witness | None:
    """Return a tree of one step, if the sum of all shifts of one row needs over 2^k words."""
    rounding = best_rounding(strongest_covers(L, 1 - bound), 1 - bound)
    coefficients, demand = rounded_row(rounding, 1 - bound)
    each_word = int(coefficients.sum())
    if demand * 2**L <= each_word * 2**k:
        return None
    return _witness(L, k, bound, [["close", each_word, [(rounding, b, 1) for b in range(2**L)]]])


def _witness(L: int, k: int, bound: Fraction, steps: Iterable[Step]) -> Witness:
    """List the rows that the steps use, and refer to them by number."""
    rows: list[Any] = []
    numbers: dict[Cover | Rounding, int] = {}

    def number(row: Cover | Rounding) -> int:
        if row not in numbers:
            if isinstance(row, Rounding):
                terms = [[number(cover), 0, 1] for cover in row.covers]
                rows.append(["round", row.divisor, terms])
            else:
                rows.append(["cover", list(row)])
            numbers[row] = len(rows) - 1
        return numbers[row]

    numbered = [
        [*step[:-1], [[number(row), shift, multiplier] for row, shift, multiplier in terms]]
        if (terms := _terms(step))
        else step
        for step in steps
    ]
    ratio = [bound.numerator, bound.denominator]
    return {"L": L, "k": k, "bound": ratio, "rows": rows, "steps": numbered}


def _terms(step: Step) -> Any:
    return step[-1] if step[0] in ("close", "fix") else []


def _explore_at(placed: tuple[Place, Task]) -> Outcome:
    return explore(placed[1])

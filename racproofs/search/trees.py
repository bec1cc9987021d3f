"""Branch and bound over all codes, which finds the witness of the oracle `chamfer-tree`.

The top of a tree is built here, in order, because its nodes refer to those closed before them.
Every node below it is independent of the others, and goes into a task.
"""

import math
from functools import lru_cache
from random import Random
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.search import Witness
from racproofs.search.codes import distances
from racproofs.search.effort import Effort
from racproofs.search.shapes import ClosedShapes
from racproofs.trusted.finite.tree import CLOSE, MAX_IMAGE, even, orbit, price
from racproofs.trusted.logic.replay import MAX_DEFERRED_WORK

# Work is counted in microseconds that the checker will take. To build takes a few times less.
TOP_WORK = 20e6
LOCAL_WORK = 0.5e6  # a tree this small is not worth a task
TASK_WORK = 3e6
NODES_PER_TASK = 200
MAX_STEPS = 4_000_000  # 20 MB at most, of the reader's 64 MiB
MAX_WAITING = 10**8  # candidates of unfinished nodes, at two bytes each
UNLIMITED = Effort()


class Goal(NamedTuple):
    L: int
    k: int
    radii: int
    target: int


class Unfinished(NamedTuple):
    """Stands for the remaining steps of a node, up to the one that closes it."""

    chosen: tuple[int, ...]
    candidates: NDArray[np.int16]


Steps: TypeAlias = list[int | list[int] | Unfinished]


class Tree(NamedTuple):
    witness: Witness
    work: float


class _Task(NamedTuple):
    goal: Goal
    first: int  # the place of its first node among all unfinished ones
    nodes: list[Unfinished]
    allowance: float


class BetterCode(Exception):
    """There is no tree, as this code's total is below the target."""

    def __init__(self, words: tuple[int, ...]) -> None:
        super().__init__(words)
        self.words = words


class Abandoned(Exception):
    """The time ran out, or the tree grew too large to check."""


def chamfer_tree(L: int, k: int, target: int, radii: int) -> Witness:
    """Return a tree showing that every code has a total distance of at least `target`."""
    return build(Goal(L, k, radii, target)).witness


def build(goal: Goal, effort: Effort = UNLIMITED, most_work: float = math.inf) -> Tree:
    """Return the tree, which does not depend on how its tasks are run. Raises the errors above."""
    top = _Brancher(goal, min(TOP_WORK, most_work), effort)
    steps, work = top.plan(), top.work
    while unfinished := [step for step in steps if isinstance(step, Unfinished)]:
        if work > most_work:
            raise Abandoned
        if work < LOCAL_WORK:
            tasks = [_Task(goal, 0, unfinished, min(LOCAL_WORK, most_work))]
            subtrees, spent = _run(tasks, Effort(effort.deadline), math.inf, MAX_STEPS)
        else:
            n = min(len(unfinished), max(8 * effort.jobs, len(unfinished) // NODES_PER_TASK))
            allowance = min(TASK_WORK, most_work / 4)
            tasks = [_Task(goal, i, unfinished[i::n], allowance) for i in _scattered(n)]
            subtrees, spent = _run(tasks, effort, most_work - work, MAX_STEPS - len(steps))
        steps, work = _spliced(steps, subtrees), work + spent
    # The rest of a certificate's allowance is left for whatever else it holds.
    if work > most_work or price(goal.L, goal.radii, steps) > 0.9 * MAX_DEFERRED_WORK:
        raise Abandoned
    return Tree({**goal._asdict(), "tree": steps}, work)


def _scattered(n: int) -> list[int]:
    return Random(0).sample(range(n), n)


def _run(
    tasks: list[_Task], effort: Effort, most_work: float, most_steps: int
) -> tuple[list[Steps], float]:
    """Each task is a fair sample of the nodes, so the first few show when there is no hope."""
    subtrees: list[Steps] = [[] for task in tasks for _ in task.nodes]
    work, steps, waiting, done, time = 0.0, 0, 0, 0, effort.remaining()
    for task, (answers, spent) in effort.map(_continue, tasks):
        subtrees[task.first :: len(tasks)] = answers
        work, steps, done = work + spent, steps + sum(map(len, answers)), done + 1
        waiting += sum(map(_waiting, answers))
        in_all = max(1, len(tasks) / (done + 4))  # on the low side, the more so at the start
        used = time - effort.remaining() if time < math.inf else 0
        too_large = in_all * work > most_work or in_all * steps > most_steps
        if too_large or in_all * used > 2 * time or waiting > MAX_WAITING:
            raise Abandoned
        effort.progress(f"bounding the total by {task.goal.target}: {done} of {len(tasks)} tasks")
    if done < len(tasks):
        raise Abandoned
    return subtrees, work


def _waiting(steps: Steps) -> int:
    return sum(len(step.candidates) for step in steps if isinstance(step, Unfinished))


def _spliced(steps: Steps, subtrees: list[Steps]) -> Steps:
    remaining = iter(subtrees)
    spliced: Steps = []
    for step in steps:
        if type(step) is Unfinished:
            spliced += next(remaining)
        else:
            spliced.append(step)
    return spliced


def _continue(task: _Task) -> tuple[list[Steps], float]:
    brancher = _Brancher(task.goal, task.allowance)
    return [brancher.resume(node) for node in task.nodes], brancher.work


class _Brancher:
    """Branches depth first on the word with the largest gain, until its allowance is spent."""

    def __init__(self, goal: Goal, allowance: float, effort: Effort = UNLIMITED) -> None:
        self.work = 0.0
        self._L, self._k, radii, self._total = goal
        self._target = self._total - (2**self._L - 2**self._k)  # as the oracle, without radius 0
        self._pairs = (radii - 1) * 2**self._L
        self._balls, self._evens = _tables(self._L, radii)
        self._allowance, self._effort = allowance, effort
        self._closed: ClosedShapes | None = None
        # Nearer to the leaves, a node costs less to close than to remember.
        self._top_depth = min(MAX_IMAGE, 2**self._k - 3)
        self._steps: Steps = []
        self._waiting = 0

    def plan(self) -> Steps:
        if self._top_depth > 1:
            slots = min(2 ** (self._L + 7 * self._k - 15), int(self._allowance) // 3 + 1)
            self._closed = ClosedShapes(self._L, slots)
        return self.resume(Unfinished((0,), np.arange(1, 2**self._L, dtype=np.int16)))

    def resume(self, node: Unfinished) -> Steps:
        self._steps = []
        covered = np.bitwise_or.reduce(self._balls[list(node.chosen)])
        slack = self._pairs - int(np.bitwise_count(covered).sum()) - self._target
        self._close(node.chosen, node.candidates, ~covered, slack)
        return self._steps

    def _close(
        self,
        chosen: tuple[int, ...],
        words: NDArray[np.int16],
        missed: NDArray[np.uint64],
        slack: int,
    ) -> None:
        to_choose = 2**self._k - len(chosen)
        if to_choose == 0:
            self.work += 100 + 2**self._L / 32
            if distances(self._L, chosen).sum() < self._total:
                raise BetterCode(chosen)
            self._steps.append(CLOSE)
            return
        if self.work > self._allowance or (self._closed and len(chosen) > self._top_depth):
            self._postpone(chosen, words)
            return
        self.work += len(words) * (0.15 + self._pairs / 12_000)
        gains = self._gains(words, missed)
        if to_choose <= len(words) and np.sort(gains)[-to_choose:].sum() > slack:
            words, gains = self._ranked(chosen, words, gains)
            while len(words := words[: _viable(gains, to_choose, slack)]) >= to_choose:
                if self._effort.over():
                    raise Abandoned
                if self.work > self._allowance:
                    self._postpone(chosen, words)
                    return
                word = int(words[0])
                self._branch((*chosen, word), words[1:], missed, slack - int(gains[0]))
                kept = self._outside_orbit(chosen, words)
                words, gains = words[kept], gains[: len(words)][kept]
        self._steps.append(CLOSE)

    def _postpone(self, chosen: tuple[int, ...], words: NDArray[np.int16]) -> None:
        self._steps.append(Unfinished(chosen, words))
        self._waiting += len(words)
        if self._closed and self._waiting > MAX_WAITING:
            raise Abandoned

    def _branch(
        self,
        chosen: tuple[int, ...],
        words: NDArray[np.int16],
        missed: NDArray[np.uint64],
        slack: int,
    ) -> None:
        self.work += 30
        if self._closed and (image := self._closed.image(chosen)):
            self._steps.append(image)
            return
        self._steps.append(chosen[-1])
        self._close(chosen, words, missed & ~self._balls[chosen[-1]], slack)
        # Even if it is unfinished here, the checker will have closed it before any later step.
        if self._closed and len(chosen) <= self._top_depth:
            self._closed.add(chosen)

    def _gains(self, words: NDArray[np.int16], missed: NDArray[np.uint64]) -> NDArray[np.int32]:
        covered = self._balls.take(words, axis=0)
        covered &= missed
        gains: NDArray[np.int32] = np.bitwise_count(covered).sum(axis=1, dtype=np.int32)
        return gains

    def _ranked(
        self, chosen: tuple[int, ...], words: NDArray[np.int16], gains: NDArray[np.int32]
    ) -> tuple[NDArray[np.int16], NDArray[np.int32]]:
        """Of equal gains, the word farthest from the chosen ones is first: the tree is smaller."""
        apart = np.bitwise_count(self._evens[list(chosen), None] ^ self._evens[words])
        order = np.argsort(-512 * gains - apart.sum(axis=0, dtype=np.int32), kind="stable")
        return words[order], gains[order]

    def _outside_orbit(
        self, chosen: tuple[int, ...], words: NDArray[np.int16]
    ) -> slice | NDArray[np.bool_]:
        images = orbit(self._L, chosen, int(words[0]))
        if len(images) == 1:
            return slice(1, None)
        outside = np.ones(2**self._L, np.bool_)
        outside[images] = False
        return outside[words]


def _viable(gains: NDArray[np.int32], to_choose: int, slack: int) -> int:
    """How many of these falling gains could pass the slack in the best company."""
    return int(np.count_nonzero(gains > slack - sum(gains[: to_choose - 1].tolist())))


@lru_cache(maxsize=1)
def _tables(L: int, radii: int) -> tuple[NDArray[np.uint64], NDArray[np.int16]]:
    """Each word's ball as bits, without radius 0, and the word with its parity bit."""
    strings = np.arange(2**L, dtype=np.int16)
    balls = np.zeros((2**L, -(-(radii - 1) * 2**L // 64) * 8), np.uint8)
    limits = np.arange(1, radii, dtype=np.uint8)[:, None]
    for start in range(0, 2**L, 256):
        distances = np.bitwise_count(strings[start : start + 256, None] ^ strings)
        within = (distances[:, None, :] <= limits).reshape(len(distances), -1)
        packed = np.packbits(within, axis=1)
        balls[start : start + 256, : packed.shape[1]] = packed
    return balls.view(np.uint64), np.array([even(L, word) for word in range(2**L)], np.int16)

"""The best average of a classical RAC: codes give the lower end, and trees the upper.

Both sides are counted as a total distance T, for which the success is 1 − T/(L·2^L).
"""

import math
from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction

import numpy as np

from racproofs.search import Finding, codes, local_codes, trees
from racproofs.search.effort import Effort
from racproofs.search.local_codes import CosetCode, Restart
from racproofs.trusted.finite import tree as rule
from racproofs.trusted.statements.intervals import Problem

MAX_L, MAX_K = 24, 14  # with more words, the code would use over half of the kernel's budget

# Work is in microseconds. That of a tree estimates its check, and can be half the truth.
QUICK_TREE, SMALL_TREE, LARGEST_TREE = 0.2e6, 5e6, 300e6
EARLY_RESTARTS, MIDDLE_RESTARTS, LAST_RESTARTS = (8, 100_000), (24, 250_000), (300, 1_000_000)


def refusal(problem: Problem) -> str | None:
    if problem.L > MAX_L or problem.k > MAX_K:
        return f"a search for the average takes sizes up to L = {MAX_L} and k = {MAX_K}"
    return None


def search(problem: Problem, ceiling: Fraction, effort: Effort) -> Iterator[Finding]:
    """Cheap attempts come first, so that a small size ends before any task is sent out."""
    largest = min(LARGEST_TREE, max(QUICK_TREE, 0.5e6 * effort.remaining()))
    state = _Search(problem.L, problem.k, ceiling, effort)
    yield from state.first_codes()
    yield from state.bound(QUICK_TREE)
    yield from state.restart(*EARLY_RESTARTS, share=0.2)
    yield from state.bound(min(SMALL_TREE, largest))
    yield from state.restart(*MIDDLE_RESTARTS, share=0.1)
    if largest > SMALL_TREE:
        yield from state.bound(largest)
    yield from state.restart(*LAST_RESTARTS, share=1)


class _Search:
    """The least total is known to lie from `floor` to `best`."""

    def __init__(self, L: int, k: int, ceiling: Fraction, effort: Effort) -> None:
        self.L, self.k, self.effort = L, k, effort
        self.floor, self.best = math.ceil((1 - ceiling) * L * 2**L), L * 2**L
        self.first_floor = self.floor
        self.words: Sequence[int] = ()
        self.linear = CosetCode(self.best, ())
        self.restarts = 0
        self.stride, self.radii = 1, 0  # of the last tree that raised the floor

    def finished(self) -> bool:
        return self.floor >= self.best or self.effort.over()

    def first_codes(self) -> Iterator[Finding]:
        for code in local_codes.first_codes(self.L, self.k):
            yield from self._offer(code)
            if self.finished():
                return
        yield from self._offer(local_codes.search_linear(self._next_restart(500 * self.k)))

    def restart(self, count: int, work: int, share: float) -> Iterator[Finding]:
        tasks = (self._next_restart(work) for _ in range(count) if not self.finished())
        for _, code in self.effort.portion(share).map(local_codes.run, tasks):
            yield from self._offer(code)
            if self.finished():
                return
            self.effort.progress(f"searching for a code with a total below {self.best}")

    def bound(self, most_work: float) -> Iterator[Finding]:
        """Close the gap if a tree of this size can, or else raise the floor step by step."""
        if self.L > rule.MAX_L or self.k > rule.MAX_K:
            return
        # A large attempt at the whole gap is lost time, unless small trees have come half way.
        promising = most_work <= SMALL_TREE or 2 * self.floor >= self.first_floor + self.best
        tried = None
        while promising and tried != self.best and not self.finished():
            tried = self.best  # the tree may come upon a better code
            yield from self._attempt(self.best, self._fitting_radii(), most_work)
        if self.finished():
            return
        fitting = self._fitting_radii()
        if most_work == QUICK_TREE:  # a low target may be cheaper with a radius less
            choices, stride = {max(1, fitting - 1), fitting}, (self.best - self.floor + 7) // 8
        else:
            choices, stride = {self.radii or fitting, fitting}, self.stride
        for radii in sorted(choices):
            yield from self._climb(radii, stride, most_work)

    def _climb(self, radii: int, stride: int, most_work: float) -> Iterator[Finding]:
        """A tree grows exponentially with its target, so the last one costs most of the work."""
        failures, last = 0, 0.0
        while stride and failures < 3 and not self.finished():
            work = yield from self._attempt(min(self.floor + stride, self.best), radii, most_work)
            if work is None:
                stride, failures = stride // 4 or stride // 2, failures + 1
                continue
            self.stride, self.radii = stride, radii
            if work > most_work / 2:
                return
            if not failures and (work < 2 * last or stride == 1):
                stride *= 4 if work < 1.5 * last or stride == 1 else 2
            last = work

    def _attempt(
        self, target: int, radii: int, most_work: float
    ) -> Generator[Finding, None, float | None]:
        """Returns the work of the tree, if there is one."""
        if self._seen(radii) + self._negligible() < target:
            return None
        self.effort.progress(f"bounding the total by {target}")
        try:
            tree = trees.build(trees.Goal(self.L, self.k, radii, target), self.effort, most_work)
        except trees.Abandoned:
            return None
        except trees.BetterCode as found:
            total = int(codes.distances(self.L, found.words).sum())
            yield self._improved(total, sorted(found.words))
            return None
        self.floor = target
        yield Finding("upper", self._success(target), "chamfer-tree", tree.witness)
        return tree.work

    def _fitting_radii(self) -> int:
        """The fewest that see nearly all of the best code's total. More make a far larger tree."""
        enough = self.best - self._negligible()
        return next(radii for radii in range(1, self.L + 1) if self._seen(radii) >= enough)

    def _seen(self, radii: int) -> int:
        """The best code's total, with each distance cut off as a tree's bound does."""
        return int(np.minimum(codes.distances(self.L, self.words), radii).sum())

    def _negligible(self) -> int:
        return (1 << self.L) // 128

    def _next_restart(self, work: int) -> Restart:
        self.restarts += 1
        seed = f"{self.effort.seed} {self.restarts}"
        return Restart(self.L, self.k, self.floor, seed, work, self.linear.columns)

    def _offer(self, code: CosetCode) -> Iterator[Finding]:
        if len(code.columns) == self.k and code.total <= self.linear.total:
            self.linear = code
        if code.total < self.best:
            yield self._improved(code.total, code.words(self.L))

    def _improved(self, total: int, words: list[int]) -> Finding:
        self.best, self.words = total, words
        return Finding("lower", self._success(total), "code-chamfer", codes.code(self.L, words))

    def _success(self, total: int) -> Fraction:
        return 1 - Fraction(total, self.L * 2**self.L)

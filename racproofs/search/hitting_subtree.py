"""One task of the branch and bound: close a node, or get as far as a budget of branches allows."""

from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.search import covers
from racproofs.search.hitting_lp import Relaxation
from racproofs.search.hitting_model import Node, Term, model
from racproofs.search.worst_games import TOLERANCE, Integers, bits_of, integer_covers, solve_games
from racproofs.trusted.finite.hitting_rows import CHOSEN, DROPPED, FREE

Step: TypeAlias = list[Any]

_SHORT = 3  # a clause with this few free words joins the linear program
_SPAN = 3  # a clause counts towards a branch if it is at most this much longer than the shortest
_MAX_COUNTED = 3000


class Task(NamedTuple):
    """Close the last node of the path."""

    L: int
    k: int
    bound: Fraction
    path: list[Node]
    branches: int


class Outcome(NamedTuple):
    steps: list[Step]
    rest: list[Task]  # the steps of these follow, in this order
    better: list[int] | None  # words that beat the bound, so that no tree exists


def explore(task: Task) -> Outcome:
    return _Subtree(task).run()


class _Subtree:
    def __init__(self, task: Task) -> None:
        self.task, self.model = task, model(task.L, 1 - task.bound)
        self.path = [node.copy() for node in task.path]
        self.lengths = [self.model.lengths(self.path[-1].state)]  # for this task's nodes only
        self.relaxation = Relaxation()
        self.steps: list[Step] = []
        self.better: list[int] | None = None

    def run(self) -> Outcome:
        branches = 0
        while self.lengths and branches < self.task.branches:
            word = self._settle()
            if self.better:
                return Outcome([], [], self.better)
            if word is None:
                self._leave()
            else:
                branches += 1
                self.steps.append(["branch", word])
                node = self.path[-1]
                self.path.append(Node([*node.branch_words, word], node.state.copy()))
                self.lengths.append(self.lengths[-1].copy())
                self._set(word, CHOSEN)
        # What a node knows once a branch is closed does not depend on how that was done.
        rest = []
        while self.lengths:
            rest.append(self.task._replace(path=[node.copy() for node in self.path]))
            self._leave()
        return Outcome(self.steps, rest, None)

    def _set(self, word: int, fixed: int) -> None:
        self.path[-1].state[word] = fixed
        self.model.update(self.lengths[-1], word, fixed)

    def _leave(self) -> None:
        closed = self.path.pop()
        self.lengths.pop()
        if self.lengths:
            self._set(closed.branch_words[-1], DROPPED)
            self.path[-1].refuted.append(closed.branch_words[-1])

    def _words(self, state: int) -> Integers:
        return np.flatnonzero(self.path[-1].state == state)

    def _room(self) -> int:
        return int(2**self.task.k - len(self._words(CHOSEN)))

    def _settle(self) -> int | None:
        """Fix all that can be fixed. Return the word to branch on, or None if the node closes."""
        is_open = self._propagate()
        while is_open:
            room = self._room()
            is_open = self._drop_images() and self._propagate()
            if is_open and self._room() == room:
                is_open = self._relax() and self._propagate()
            if is_open and self._room() == room:
                return self._choose()
        return None

    def _propagate(self) -> bool:
        """Choose the last word of each clause that has one left. Return whether still open."""
        lengths = self.lengths[-1]
        while self._room() >= 0:
            clause = int(lengths.argmin())
            if lengths[clause] > 1:
                return True
            terms = [self.model.term(clause)]
            if lengths[clause] == 0:
                self.steps.append(["close", 0, terms])
                return False
            free = self._words(FREE)
            word = int(free[self.model.members(np.array([clause]), free).argmax()])
            self.steps.append(["fix", [word], [], 0, terms])
            self._set(word, CHOSEN)
        self.steps.append(["close", 1, []])
        return False

    def _drop_images(self) -> bool:
        """Drop the images of refuted words, under each symmetry that takes the branch words of
        their node to chosen words. Return whether the node is still open."""
        state, images = self.path[-1].state, self.model.images
        chosen, is_chosen = self._words(CHOSEN).astype(np.int16), state == CHOSEN
        last = max([depth for depth, node in enumerate(self.path) if node.refuted], default=0)
        # The first branch word is 0, so the shift is its image.
        count = len(self.model.places)
        moves, shifts = np.tile(np.arange(count), len(chosen)), np.repeat(chosen, count)
        for depth, node in enumerate(self.path[1 : last + 1], start=1):
            if depth > 1:
                targets = images(node.branch_words[-1]).take(moves) ^ shifts
                kept = np.flatnonzero(is_chosen.take(targets))
                moves, shifts = moves[kept], shifts[kept]
            for word in node.refuted:
                targets = images(word).take(moves) ^ shifts
                clashes = np.flatnonzero(is_chosen.take(targets))[:1]
                new = np.flatnonzero(state.take(targets) == FREE)
                for n in clashes if len(clashes) else new[_first_of_each(targets[new])]:
                    places = self.model.places[moves[n]].tolist()
                    self.steps.append(["image", depth, places, int(shifts[n]), word])
                    if len(clashes):
                        return False
                    self._set(int(targets[n]), DROPPED)
        return True

    def _relax(self) -> bool:
        """Fix words by their reduced costs. Return whether the node is still open."""
        free, lengths = self._words(FREE), self.lengths[-1]
        unmet = self.model.demand - self.model.rounded[self._words(CHOSEN)].sum(axis=0)
        shifts = np.flatnonzero(unmet > 0)
        short = np.flatnonzero(lengths <= _SHORT)
        members = self.model.members(short, free)
        distinct = _first_of_each(np.packbits(members, axis=1))
        short = short[distinct]
        rows = np.minimum(self.model.rounded[shifts][:, free], unmet[shifts, None])
        rows = np.vstack([rows, members[distinct]])
        demands = np.concatenate([unmet[shifts], np.ones(len(short), dtype=np.int64)])

        def term(n: int, multiplier: int) -> Term:
            if n < len(shifts):
                return self.model.rounding, int(shifts[n]), multiplier
            return self.model.term(int(short[n - len(shifts)]), multiplier)

        if not len(rows):
            return True
        if len(hopeless := np.flatnonzero(rows.sum(axis=1) < demands)):
            self.steps.append(["close", 0, [term(hopeless[0], 1)]])
            return False
        multipliers, price, gains, slack = self.relaxation.solve(rows, demands, self._room())
        terms = [term(n, m) for n, m in enumerate(multipliers.tolist()) if m]
        if slack < 0:
            self.steps.append(["close", price, terms])
            return False
        chosen, dropped = free[gains > slack].tolist(), free[-gains > slack].tolist()
        if chosen or dropped:
            self.steps.append(["fix", chosen, dropped, price, terms])
        for words, fixed in ((chosen, CHOSEN), (dropped, DROPPED)):
            for word in words:
                self._set(word, fixed)
        return True

    def _choose(self) -> int | None:
        """Prefer a word that is in many short clauses, and whose rows are already partly met."""
        free, lengths = self._words(FREE), self.lengths[-1]
        least = int(lengths.min())
        if self.model.is_hit(least):
            return self._judge()
        short = np.flatnonzero(lengths <= least + _SPAN)
        if len(short) > _MAX_COUNTED:
            short = short[np.argsort(lengths[short], kind="stable")[:_MAX_COUNTED]]
        urgency = 3 ** (least + _SPAN - lengths[short]) @ self.model.members(short, free).astype(
            int
        )
        overlap = self.model.rounded[self._words(CHOSEN)].sum(axis=0)[free]
        return int(free[(urgency * (1 + overlap)).argmax()])

    def _judge(self) -> int | None:
        """The chosen words hit every listed clause. They beat the bound, or show a new cover."""
        chosen, free = self._words(CHOSEN), self._words(FREE)
        games = solve_games(bits_of(self.task.L, chosen), self.model.words)
        if games.errors.max() < self.model.error - TOLERANCE:
            self.better = chosen.tolist()
            return None
        strings = np.flatnonzero(games.errors >= self.model.error - TOLERANCE)
        weights = integer_covers(games)[strings]
        has = covers.clauses(weights, self.model.error)
        members = np.take_along_axis(has, strings[:, None] ^ free, axis=1)
        n = members.sum(axis=1).argmin()
        if members[n].any():
            return int(free[members[n].argmax()])
        self.steps.append(["close", 0, [(tuple(weights[n].tolist()), int(strings[n]), 1)]])
        return None


def _first_of_each(values: NDArray[Any]) -> Integers:
    return np.unique(values, return_index=True, axis=0 if values.ndim > 1 else None)[1]

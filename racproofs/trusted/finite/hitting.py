"""An upper bound on the worst case of every deterministic decoder, by branching on its words.

Call a set of at most 2^k words *better* if, for every string, some mixture of the words gets each
bit right with a probability above the bound. A deterministic decoder that beats the bound answers
with the words of a better set, however many of them are equal. Permuting the coordinates or adding
a string to all the words takes a better set to another.

A node knows that every better set with its branch words has all its chosen words and none of its
dropped ones. To close the node is to show that no better set has its branch words.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from racproofs.trusted import data
from racproofs.trusted.errors import Rejected, require
from racproofs.trusted.finite.hitting_rows import (
    CHOSEN,
    DROPPED,
    FREE,
    LARGEST,
    Row,
    read_rows,
    read_rule,
    weighted_sum,
)
from racproofs.trusted.finite.witnesses import read_sizes
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.replay import Deferred
from racproofs.trusted.statements.schemes import deterministic_reaches

ARITIES = {"branch": 1, "close": 2, "fix": 4, "image": 4}


class Node(NamedTuple):
    branch_words: list[int]
    state: bytearray  # of each word: FREE, CHOSEN or DROPPED


def hitting_tree(witness: object) -> Deferred:
    """⊢ no deterministic decoder has a worst case above the bound."""
    L, k, bound, rows, steps = data.fields(
        witness, "the witness", "L", "k", "bound", "rows", "steps"
    )
    L, k = read_sizes(L, k, max_L=12, max_k=12)
    numerator, denominator = data.array(bound, "the bound", 2)
    denominator = data.integer(denominator, 1, LARGEST, "the bound's denominator")
    bound = Fraction(data.integer(numerator, 0, denominator, "the bound's numerator"), denominator)
    rows, steps = read_rows(rows, L, 1 - bound), data.array(steps, "the list of steps")
    # A step's terms come last. The rest of it goes over the words a few times.
    terms = sum(len(step[-1]) for step in steps if _ends_in_list(step))
    longest = max((len(row.coefficients) for row in rows), default=0)
    return Deferred(
        every(deterministic_reaches(L, k), lambda p: p <= bound),
        len(steps) * (20 + 2**L) + terms * (4 + longest // 2),
        lambda: Tree(L, k, rows).check(steps),
    )


def _ends_in_list(step: object) -> bool:
    return isinstance(step, list) and bool(step) and isinstance(step[-1], list)


class Tree:
    """The open nodes, from the root to the one that the next step is about."""

    def __init__(self, L: int, k: int, rows: list[Row]) -> None:
        self.L, self.k, self.rows = L, k, rows
        self.path = [Node([], bytearray([FREE]) * 2**L)]

    def check(self, steps: list[Any]) -> None:
        rules: dict[str, Callable[..., None]] = {
            "branch": self.branch,
            "close": self.close,
            "fix": self.fix,
            "image": self.image,
        }
        for n, step in enumerate(steps):
            try:
                require(bool(self.path), "the root is already closed")
                rule, arguments = read_rule(step, ARITIES)
                rules[rule](*arguments)
            except Rejected as error:
                raise Rejected(f"step {n} of the tree: {error}") from None
        require(not self.path, "the tree ends with a node open")

    def branch(self, word: object) -> None:
        """Suppose that the set has the word. The other case goes on once this one is closed."""
        branch_words, state = self.path[-1]
        word = self._word(word, state, FREE)
        self.path.append(Node([*branch_words, word], state.copy()))
        self.path[-1].state[word] = CHOSEN

    def close(self, size_multiplier: object, terms: object) -> None:
        """No choice of the free words satisfies the inequality."""
        _, slack = self._inequality(size_multiplier, terms)
        require(slack < 0, "the inequality can be satisfied")
        self._leave()

    def fix(self, chosen: object, dropped: object, size_multiplier: object, terms: object) -> None:
        """Leaving out a chosen word, or taking a dropped one, would cost more than the slack."""
        gains, slack = self._inequality(size_multiplier, terms)
        state = self.path[-1].state
        for words, sign, fixed in ((chosen, 1, CHOSEN), (dropped, -1, DROPPED)):
            for listed in data.array(words, "a list of fixed words"):
                word = self._word(listed, state, FREE)
                require(sign * gains[word] > slack, f"the inequality does not fix the word {word}")
                state[word] = fixed

    def image(self, depth: object, permutation: object, shift: object, word: object) -> None:
        """No better set has that node's branch words and a word it dropped, nor their images."""
        known = self.path[data.integer(depth, 0, len(self.path) - 1, "the depth")]
        places = data.array(permutation, "the permutation", self.L)
        places = [data.integer(place, 0, self.L - 1, "a coordinate") for place in places]
        require(len(set(places)) == self.L, "the permutation repeats a coordinate")
        offset = data.integer(shift, 0, 2**self.L - 1, "the shift")
        state = self.path[-1].state
        *needed, excluded = (
            offset ^ sum((each >> i & 1) << place for i, place in enumerate(places))
            for each in [*known.branch_words, self._word(word, known.state, DROPPED)]
        )
        require(
            all(state[each] == CHOSEN for each in needed), "a branch word's image is not chosen"
        )
        if state[excluded] == CHOSEN:
            self._leave()
        else:
            state[excluded] = DROPPED

    def _inequality(self, size_multiplier: object, terms: object) -> tuple[dict[int, int], int]:
        """Add the terms to a multiple of −Σz ≥ −2^k. Return each free word's coefficient, and
        the slack: the most by which the left side can exceed the right."""
        price = data.integer(size_multiplier, 0, LARGEST, "the size's multiplier")
        state = self.path[-1].state
        coefficients, demand = weighted_sum(terms, self.rows, state)
        demand -= price * (2**self.k - state.count(CHOSEN))
        free = [word for word in range(2**self.L) if state[word] == FREE]
        gains = {word: coefficients.get(word, 0) - price for word in free}
        return gains, sum([gain for gain in gains.values() if gain > 0]) - demand

    def _leave(self) -> None:
        """The node is closed, so no better set with its parent's branch words has its last one."""
        closed = self.path.pop()
        if self.path:
            self.path[-1].state[closed.branch_words[-1]] = DROPPED

    def _word(self, value: object, state: bytearray, expected: int) -> int:
        word = data.integer(value, 0, 2**self.L - 1, "a word")
        adjective = "free" if expected == FREE else "dropped"
        require(state[word] == expected, f"the word {word} is not {adjective}")
        return word

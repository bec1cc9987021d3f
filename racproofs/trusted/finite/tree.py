"""A lower bound on the total distance T(S) = Σ_b d(b, S) of every code, by branching on its words.

Call a code *better* if its total is below the target. A node holds chosen words and candidates,
such that a better code with all the chosen words has its other words among the candidates.
To close the node is to show that no better code has all the chosen words.

Each word gets one more bit, which makes its weight even. The two extensions of a string at the
distance d from S are then at the distances d and d + 1, so the longer code's total is 2·T(S) + 2^L.
Hence a *symmetry*, which adds an even word and permutes the L + 1 coordinates, keeps T.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations
from typing import NamedTuple

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.bitsets import balls
from racproofs.trusted.finite.codes import total_distance
from racproofs.trusted.finite.witnesses import read_sizes
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.replay import Deferred
from racproofs.trusted.statements.geometry import chamfer, is_code

MAX_L, MAX_K = 13, 5
MAX_IMAGE = 6  # the shapes of closed nodes are kept up to this many words
CLOSE = 0  # the step that closes a node: the word 0 is never a candidate


def chamfer_tree(witness: object) -> Deferred:
    """⊢ every code has a Chamfer dissimilarity of at least target/(L·2^L)."""
    names = "L", "k", "radii", "target", "tree"
    L, k, radii, target, tree = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, MAX_L, MAX_K)
    radii = data.integer(radii, 1, L, "the number of radii")
    target = data.integer(target, 0, L * 2**L, "the target")
    steps = data.array(tree, "the tree")
    BUDGET.spend(20 + len(steps) // 32)  # for the pricing alone
    sentence = every(is_code(L, k), lambda S: chamfer(L, k, S) >= Fraction(target, L * 2**L))
    return Deferred(sentence, price(L, radii, steps), partial(_verify, L, k, radii, target, steps))


def price(L: int, radii: int, steps: Sequence[object]) -> int:
    """As if every word were always a candidate. The balls cost as much as 20 nodes."""
    words = 1 << L
    for_each_step, for_each_node = 100 + words // 4, words * radii * words // 8192
    return len(steps) * for_each_step + (20 + steps.count(CLOSE)) * for_each_node


class _Node(NamedTuple):
    chosen: tuple[int, ...]
    to_choose: int
    missed: int  # the pairs that are in no chosen word's ball
    slack: int  # a better code's other words cover more than so many of those
    gains: dict[int, int]  # for each candidate, how many it covers

    def most_gained(self, words: int) -> int:
        return sum(sorted(self.gains.values(), reverse=True)[:words])

    def viable(self) -> list[int]:
        """The candidates that could pass the slack in the best company."""
        least = self.slack - self.most_gained(self.to_choose - 1)
        return [word for word, gain in self.gains.items() if gain > least]


def _verify(L: int, k: int, radii: int, target: int, steps: list[object]) -> None:
    # A total is at least the number of pairs missed. At radius 0 every code misses 2^L − 2^k.
    ball = [pairs >> 2**L for pairs in balls(L, radii)]
    beyond_0 = target - (2**L - 2**k)

    def node(chosen: tuple[int, ...], missed: int, candidates: Sequence[int]) -> _Node:
        missed &= ~ball[chosen[-1]]
        gains = {word: (missed & ball[word]).bit_count() for word in candidates}
        gains.pop(chosen[-1], None)
        return _Node(chosen, 2**k - len(chosen), missed, missed.bit_count() - beyond_0, gains)

    # A symmetry takes any of a code's words to 0, so to close this root is to exclude all codes.
    path = [node((0,), (1 << (radii - 1) * 2**L) - 1, range(2**L))]
    closed: set[bytes] = set()
    for step in steps:
        require(bool(path), "the tree goes on after its root is closed")
        chosen, to_choose, missed, slack, gains = here = path[-1]
        if isinstance(step, list):
            _exclude(L, here, _image_word(L, chosen, step, closed))
        elif (word := data.integer(step, 0, 2**L - 1, "a step")) != CLOSE:
            require(to_choose > 0, "a complete code has a branch")
            require(word in gains, f"the word {word} is not a candidate")
            path.append(node((*chosen, word), missed, here.viable()))
        else:
            if to_choose:
                hopeless = len(gains) < to_choose or here.most_gained(to_choose) <= slack
            else:
                hopeless = total_distance(L, list(chosen), [2**i for i in range(L)]) >= target
            require(hopeless, f"the node of the words {chosen} is still open")
            path.pop()
            if len(chosen) <= MAX_IMAGE:
                closed.add(shape(L, chosen))
            if path:
                _exclude(L, path[-1], chosen[-1])
    require(not path, "the tree ends while a node is open")


def _image_word(L: int, chosen: tuple[int, ...], step: list[object], closed: set[bytes]) -> int:
    """A word that no better code has beside the chosen ones, as it completes a closed shape."""
    require(len(step) <= MAX_IMAGE, f"an image has more than {MAX_IMAGE} words")
    words = [data.integer(word, 0, 2**L - 1, "an image's word") for word in step]
    new = set(words).difference(chosen)
    require(len(new) == 1, "an image does not have exactly one word that is not chosen")
    require(shape(L, words) in closed, f"no symmetry takes a closed node's words to {words}")
    return new.pop()


def _exclude(L: int, node: _Node, word: int) -> None:
    """No better code has the chosen words and this one, so none has them and an image of it."""
    for image in orbit(L, node.chosen, word):
        node.gains.pop(image, None)


def even(L: int, word: int) -> int:
    return word | word.bit_count() % 2 << L


def shape(L: int, words: Sequence[int]) -> bytes:
    """Equal for two lists of words just when a symmetry takes one to the other, in order."""
    rows = [even(L, word ^ words[0]) for word in words]
    columns = (sum((row >> i & 1) << j for j, row in enumerate(rows)) for i in range(L + 1))
    return bytes([len(words), *sorted(columns)])


def orbit(L: int, chosen: tuple[int, ...], word: int) -> list[int]:
    """The word's images under the permutations of coordinates that keep each chosen word."""
    images = [word := even(L, word)]
    for each in _classes(L, chosen):
        units = [1 << i for i in range(L + 1) if each >> i & 1]
        choices = [sum(ones) for ones in combinations(units, (word & each).bit_count())]
        images = [image & ~each | choice for image in images for choice in choices]
    return [image % 2**L for image in images]


@lru_cache(maxsize=256)
def _classes(L: int, chosen: tuple[int, ...]) -> tuple[int, ...]:
    """The largest sets of two or more coordinates that no chosen word tells apart."""
    if not chosen:
        return (2 ** (L + 1) - 1,)
    row = even(L, chosen[-1])
    parts = (part for each in _classes(L, chosen[:-1]) for part in (each & row, each & ~row))
    return tuple(part for part in parts if part.bit_count() > 1)

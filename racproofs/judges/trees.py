"""Walks a tree for the average, with its own reading of the symmetries and none of the oracle's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from racproofs.judges.obligation import Unusable
from racproofs.judges.witnesses import Witness, read_list, read_natural, read_naturals

Columns = tuple[tuple[int, ...], ...]


class Node(NamedTuple):
    """The codes that a node's bound has to cover: the chosen words, and the rest candidates."""

    radii: int
    chosen: tuple[int, ...]
    candidates: list[int]


def nodes(tree: Witness) -> Iterator[Node]:
    """Every node of a `chamfer-tree`, as it is closed."""
    L, k = tree["L"], tree["k"]
    if not read_natural(tree.get("radii"), L + 1):
        raise Unusable("a tree has no radius")
    path = [Node(tree["radii"], (0,), list(range(1, 2**L)))]
    closed: set[Columns] = set()
    for step in read_list(tree.get("tree")):
        if not path:
            raise Unusable("a tree goes on after its root is closed")
        radii, chosen, candidates = node = path[-1]
        if isinstance(step, list):
            words = read_naturals(step, below=2**L)
            new = set(words) - set(chosen)
            if len(new) == 1 and _columns(L, words) in closed:  # or else it excludes nothing
                _exclude(L, node, new.pop())
        elif word := read_natural(step, 2**L):
            if len(chosen) == 2**k or word in chosen:
                raise Unusable("a branch extends a complete code, or repeats a word")
            path.append(Node(radii, (*chosen, word), [a for a in candidates if a != word]))
        else:
            yield node._replace(radii=L) if len(chosen) == 2**k else node
            closed.add(_columns(L, path.pop().chosen))
            if path:
                _exclude(L, path[-1], chosen[-1])
    if path:
        raise Unusable("a tree ends while a node is open")


def _exclude(L: int, node: Node, word: int) -> None:
    """Drop the words that have this one's weight on each set of equal columns of the chosen."""
    places: dict[tuple[int, ...], int] = {}
    for i in range(L + 1):
        column = tuple(_extended(L, each) >> i & 1 for each in node.chosen)
        places[column] = places.get(column, 0) | 1 << i
    alike = [_extended(L, each) for each in node.candidates]
    for mask in places.values():
        weight = (_extended(L, word) & mask).bit_count()
        alike = [each for each in alike if (each & mask).bit_count() == weight]
    dropped = {each % 2**L for each in alike}
    node.candidates[:] = [each for each in node.candidates if each not in dropped]


def _extended(L: int, word: int) -> int:
    return word + (word.bit_count() % 2 << L)


def _columns(L: int, words: Sequence[int]) -> Columns:
    """Those of the words and their parity bits, sorted, each flipped so as to start with 0."""
    rows = [[word >> i & 1 for i in range(L)] + [word.bit_count() % 2] for word in words]
    columns = zip(*rows, strict=True)
    return tuple(sorted(tuple(bit ^ column[0] for bit in column) for column in columns))

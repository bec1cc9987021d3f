"""Walks a certificate's tree, with its own reading of the symmetries and none of the oracle's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from racproofs.judges.obligation import Unusable
from racproofs.judges.witnesses import of_oracle, read_list, read_word

Columns = tuple[tuple[int, ...], ...]


class Node(NamedTuple):
    """The codes that a node's bound has to cover: the chosen words, and the rest candidates."""

    radii: int
    chosen: tuple[int, ...]
    candidates: list[int]


def nodes(certificate: object, L: int, k: int) -> Iterator[Node]:
    """Every node of the certificate's tree with the highest target, as it is closed."""
    trees = of_oracle(certificate, "chamfer-tree", L, k)
    if not all(type(tree.get(field)) is int for tree in trees for field in ("target", "radii")):
        raise Unusable("a tree lacks its target or its number of radii")
    tree = max(trees, key=lambda each: each["target"])
    if not 1 <= tree["radii"] <= L:
        raise Unusable("a tree's number of radii is out of range")
    path = [Node(tree["radii"], (0,), list(range(1, 2**L)))]
    closed: set[Columns] = set()
    for step in read_list(tree.get("tree")):
        if not path:
            raise Unusable("a tree goes on after its root is closed")
        radii, chosen, candidates = node = path[-1]
        if isinstance(step, list):
            words = [read_word(value, L) for value in step]
            new = set(words) - set(chosen)
            if len(new) == 1 and _columns(L, words) in closed:  # or else it excludes nothing
                _exclude(L, node, new.pop())
        elif word := read_word(step, L):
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
    alike = _columns(L, (*node.chosen, word))
    node.candidates[:] = [a for a in node.candidates if _columns(L, (*node.chosen, a)) != alike]


def _columns(L: int, words: Sequence[int]) -> Columns:
    """Those of the words and their parity bits, sorted, each flipped so as to start with 0."""
    rows = [[word >> i & 1 for i in range(L)] + [word.bit_count() % 2] for word in words]
    columns = zip(*rows, strict=True)
    return tuple(sorted(tuple(bit ^ column[0] for bit in column) for column in columns))

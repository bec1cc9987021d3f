"""Branch and bound over all codes, which finds the witness of the oracle `chamfer-tree`."""

from typing import TypeAlias

from racproofs.search import Witness
from racproofs.trusted.finite.bitsets import balls

Node: TypeAlias = list[list["int | Node"]]


def chamfer_tree(L: int, k: int, target: int, radii: int) -> Witness:
    """Return a tree showing that every code has a total distance of at least `target`.

    Distances are cut off at `radii`. Fewer radii make each node cheaper and, down to about the
    best code's covering radius, the tree smaller. Raises ValueError if some code's cut-off total
    is below the target.
    """
    ball = balls(L, radii)

    def close(chosen: list[int], candidates: list[int], missed: int, classes: list[int]) -> Node:
        to_choose, slack = 2**k - len(chosen), missed.bit_count() - target
        if to_choose == 0 and slack < 0:
            raise ValueError(f"With {radii} radii, the code {chosen} has a total below {target}.")
        gain = {word: (missed & ball[word]).bit_count() for word in candidates}
        candidates = sorted(candidates, key=lambda word: (-gain[word], word))
        node: Node = []
        while (
            len(candidates) >= to_choose
            and sum(map(gain.__getitem__, candidates[:to_choose])) > slack
        ):
            word, *others = candidates
            finer = [part for each in classes for part in (each & word, each & ~word) if part]
            node.append([word, close([*chosen, word], others, missed & ~ball[word], finer)])
            # The words of an orbit have one gain, which is the quicker test.
            orbit = _weights(word, classes)
            candidates = [
                other
                for other in others
                if gain[other] != gain[word] or _weights(other, classes) != orbit
            ]
        return node

    missed = (1 << radii * 2**L) - 1 & ~ball[0]
    tree = close([0], list(range(1, 2**L)), missed, [2**L - 1])
    return {"L": L, "k": k, "radii": radii, "target": target, "tree": tree}


def _weights(word: int, classes: list[int]) -> list[int]:
    return [(word & each).bit_count() for each in classes]

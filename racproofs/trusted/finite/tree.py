"""A lower bound on the total distance Σ_b d(b, S) of every code, by branching on its words.

Call a code *better* if its total is below the target. A node holds chosen words and candidates,
such that a better code with all the chosen words has its other words among the candidates.
To close the node is to show that no better code has all the chosen words.
"""

from fractions import Fraction

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.bitsets import balls, charge
from racproofs.trusted.finite.witnesses import read_sizes
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import chamfer, is_code


def chamfer_tree(witness: object) -> Term:
    """⊢ every code has a Chamfer dissimilarity of at least target/(L·2^L)."""
    names = "L", "k", "radii", "target", "tree"
    L, k, radii, target, tree = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, max_L=13, max_k=5)
    radii = data.integer(radii, 1, L, "the number of radii")
    target = data.integer(target, 0, L * 2**L, "the target")
    ball, pairs = balls(L, radii), radii * 2**L

    def close(
        node: object, to_choose: int, candidates: list[int], missed: int, classes: list[int]
    ) -> None:
        """The chosen words' balls miss `missed`; each word is constant on each of the classes."""
        for branch in data.array(node, "a node"):
            word, child = data.array(branch, "a branch", 2)
            require(to_choose > 0, "a complete code has a branch")
            word = data.integer(word, 0, 2**L - 1, "a branch's word")
            require(word in candidates, f"the word {word} is not a candidate")
            BUDGET.spend(10 + len(candidates))
            others = [other for other in candidates if other != word]
            finer = [part for each in classes for part in (each & word, each & ~word) if part]
            close(child, to_choose - 1, others, missed & ~ball[word], finer)
            # Permuting the coordinates within the classes keeps the chosen words and all totals.
            # So no better code has the chosen words and an image of this one, either.
            candidates = _outside_orbit(others, word, classes)
        # A code's words are distinct, so too few candidates leave no code at all. Otherwise its
        # total is at least the number of pairs that it misses, and a word removes only its gain.
        if len(candidates) >= to_choose:
            charge(2 * len(candidates) + 1, pairs)
            gains = sorted([(missed & ball[word]).bit_count() for word in candidates], reverse=True)
            bound = missed.bit_count() - sum(gains[:to_choose])
            require(bound >= target, f"a node is open: its bound is {bound}, not {target}")

    # Adding one of a code's words to all of them keeps its total, so let it have the word 0.
    close(tree, 2**k - 1, list(range(1, 2**L)), (1 << pairs) - 1 & ~ball[0], [2**L - 1])
    ball.clear()  # `close` refers to itself, and would keep the table alive
    return every(is_code(L, k), lambda S: chamfer(L, k, S) >= Fraction(target, L * 2**L))


def _outside_orbit(candidates: list[int], word: int, classes: list[int]) -> list[int]:
    """The candidates that differ from the word in their weight on some class of coordinates."""
    orbit = candidates
    for each in classes:
        weight = (word & each).bit_count()
        orbit = [other for other in orbit if (other & each).bit_count() == weight]
    dropped = set(orbit)
    return [other for other in candidates if other not in dropped]

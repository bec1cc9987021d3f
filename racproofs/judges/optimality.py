"""Questions about the two sides of an optimal average: a code, and a dual solution or a tree."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import ceil, comb, floor
from typing import NamedTuple

from racproofs.judges import trees, witnesses
from racproofs.judges.averages import sphere_radius
from racproofs.judges.lanes import Lanes
from racproofs.judges.obligation import total_for
from racproofs.judges.smt import (
    Question,
    Questions,
    add,
    always,
    bits,
    compare,
    cube,
    declare,
    define,
    hamming,
    lines,
)


def words_average(words: Sequence[int], L: int, k: int, average: Fraction) -> Questions:
    """The words are a code, whose average is at least this."""
    lanes = Lanes(L, largest=L)
    code = lanes.marking("code", words)
    listed, distinct, size = lanes.number(len(words)), lanes.total(code), lanes.number(2**k)
    yield always("QF_BV", lanes.script, f"(= {listed} {distinct} {size})")
    total = lanes.total(lanes.beyond(code, L)[0])
    within = f"(bvule {total} {lanes.number(floor(total_for(L, average)))})"
    yield always("QF_BV", lanes.script, within)._replace(refutes=False)


def some_code_averages(certificate: object, L: int, k: int, average: Fraction) -> Questions:
    codes = witnesses.codes(certificate, L, k)
    yield from words_average(codes[0] if len(codes) == 1 else _best(codes, L), L, k, average)


def _best(codes: list[list[int]], L: int) -> list[int]:
    def total(words: list[int]) -> int:
        return sum(min(hamming(b, word) for word in words) for b in range(2**L))

    return min(codes, key=total)


class Dual(NamedTuple):
    """Multipliers for the relaxation of the average MILP, as terms in a word a and a string b.

    The dual maximises Σ_b u − 2^k·w subject to v ≥ 0, u − v ≤ d(a, b) and Σ_b v ≤ w.
    """

    u: str  # of Σ_a λ_a(b) = 1
    v: str  # of λ_a(b) ≤ z_a
    w: str  # of Σ_a z_a = 2^k


def sphere_dual(L: int, k: int) -> Dual:
    """The dual solution that Theorem 6 amounts to."""
    H = sphere_radius(L, k)
    v = f"(ite (< (distance a b) {H}) (- {H} (distance a b)) 0)"
    return Dual(str(H), v, str(sum((H - h) * comb(L, h) for h in range(H))))


def dual_bounds(dual: Dual, L: int, k: int, average: Fraction) -> Questions:
    """The dual is feasible, and its objective is the total that goes with this average."""
    strings = [bits(b, L) for b in range(2**L)]
    setting = lines(
        cube(L),
        f"(define-fun u ((b Word)) Int {dual.u})",
        f"(define-fun v ((a Word) (b Word)) Int {dual.v})",
        define("w", "Int", dual.w),
        declare(["a", "b"], "Word"),
    )
    objective = f"(- {add(f'(u {b})' for b in strings)} (* {2**k} w))"
    yield always("ALL", setting, compare("=", objective, total_for(L, average)))
    yield always("ALL", setting, "(and (>= (v a b) 0) (<= (- (u b) (v a b)) (distance a b)))")
    # Adding a permutes the strings, so by the first of these every word has the sum of the word 0.
    yield always("ALL", setting, f"(= (v a b) (v {strings[0]} (bvxor a b)))")
    yield always("ALL", setting, f"(<= {add(f'(v {strings[0]} {b})' for b in strings)} w)")


def tree_bounds(tree: witnesses.Witness, average: Fraction) -> Questions:
    L, k = tree["L"], tree["k"]
    for node in trees.nodes(tree):
        yield node_bounds(node, L, 2**k - len(node.chosen), ceil(total_for(L, average)))


def node_bounds(node: trees.Node, L: int, n: int, total: int) -> Question:
    """No n of the candidates gain enough to bring the missed pairs below the total.

    For any threshold t, n gains add up to at most n·t and the excesses of all gains over t.
    """
    radii, chosen, candidates = node
    lanes = Lanes(L, largest=sum((radii - h) * comb(L, h) for h in range(radii)) if n else radii)
    beyond = lanes.beyond(lanes.marking("chosen", chosen), radii)
    missed = lanes.total(beyond[0])
    if not n:
        return always("QF_BV", lanes.script, f"(bvuge {missed} {lanes.number(total)})")
    t, marked = _threshold(node, L, n), lanes.marking("candidates", candidates)
    excess = lanes.total(lanes.excess(lanes.gains(beyond), t, marked))
    too_few = f"(bvult {lanes.total(marked)} {lanes.number(n)})"
    needed = f"(bvadd {lanes.number(total)} (bvmul {lanes.number(n)} {lanes.number(t)}) {excess})"
    return always("QF_BV", lanes.script, f"(or {too_few} (bvuge {missed} {needed}))")


def _threshold(node: trees.Node, L: int, n: int) -> int:
    """The n-th largest gain, which makes the bound tight. A wrong one only weakens it."""
    balls, missed = _balls(L, node.radii), -1
    for word in node.chosen:
        missed &= ~balls[word]
    gains = sorted((balls[word] & missed).bit_count() for word in node.candidates)
    return gains[-n] if len(gains) >= n else 0


@lru_cache(maxsize=4)
def _balls(L: int, radii: int) -> list[int]:
    near = [(r, e) for r, e in product(range(radii), range(2**L)) if e.bit_count() <= r]
    return [sum(1 << (r << L | a ^ e) for r, e in near) for a in range(2**L)]

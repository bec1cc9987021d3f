"""Questions about the two sides of an optimal average: a code, and a dual solution or a tree."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb
from typing import NamedTuple

from racproofs.judges import trees, witnesses
from racproofs.judges.averages import code_total, nearest
from racproofs.judges.obligation import total_for
from racproofs.judges.smt import (
    Question,
    Questions,
    add,
    all_of,
    always,
    any_of,
    bits,
    count,
    cube,
    declare,
    define,
    hamming,
    lines,
    real,
    require,
)
from racproofs.judges.theorems import sphere_radius


def is_optimal_code(L: int, k: int, words: Sequence[int], average: Fraction) -> str:
    listed = [bits(word, L) for word in words]
    is_code = f"(= {len(listed)} {2**k}) (distinct {' '.join(listed)})"
    return f"(and {is_code} (= {code_total(L, words)} {real(total_for(L, average))}))"


def some_code_averages(certificate: object, L: int, k: int, average: Fraction) -> Questions:
    codes = witnesses.codes(certificate, L, k)
    yield always(cube(L), any_of(is_optimal_code(L, k, words, average) for words in codes))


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
    yield always(setting, f"(= {objective} {real(total_for(L, average))})")
    yield always(setting, "(and (>= (v a b) 0) (<= (- (u b) (v a b)) (distance a b)))")
    # Writing out the words is far quicker for Z3 than a sum over one unknown word.
    yield always(setting, all_of(f"(<= {add(f'(v {a} {b})' for b in strings)} w)" for a in strings))


def tree_bounds(certificate: object, L: int, k: int, average: Fraction) -> Questions:
    for node in trees.nodes(certificate, L, k):
        yield _node_bounds(node, L, k, total_for(L, average))


@cache
def _missed_in_ball(L: int, radii: int, a: int) -> str:
    pairs = product(range(radii), range(2**L))
    return add(f"missed_{r}_{b}" for r, b in pairs if hamming(a, b) <= r)


def _node_bounds(node: trees.Node, L: int, k: int, total: Fraction) -> Question:
    """No choice of the remaining words, even in fractions, gains enough to fall below the total."""
    radii, chosen, candidates = node
    pairs = list(product(range(radii), range(2**L)))
    shares = [f"share_{a}" for a in candidates]
    setting = lines(
        cube(L),
        *(define(f"nearest_{b}", "Int", nearest(L, chosen, b)) for b in range(2**L)),
        *(define(f"missed_{r}_{b}", "Int", count([f"(> nearest_{b} {r})"])) for r, b in pairs),
        declare(shares, "Real"),
        require(f"(<= 0 {share} 1)" for share in shares),
        require([f"(= {add(shares)} {2**k - len(chosen)})"]),
    )
    missed = add(f"missed_{r}_{b}" for r, b in pairs)
    gained = add(f"(* {_missed_in_ball(L, radii, a)} share_{a})" for a in candidates)
    return always(setting, f"(>= (- {missed} {gained}) {real(total)})")

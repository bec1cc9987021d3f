"""Table III. In each row a linear code meets Theorem 6's bound, or else that of a tree."""

from fractions import Fraction

from racproofs.proofs.cells import cell
from racproofs.proofs.sphere_values import sphere_bound_value
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    obtain,
    oracle,
    prove,
    rewriting,
    witness,
)
from racproofs.search import codes, trees
from racproofs.trusted.logic.notation import Nat, Real, equal, every, implies
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements import tables
from racproofs.trusted.statements.average_case import (
    average_within_sphere_bound,
    best_average,
    chamfer_values,
    code_gives_rac,
    sphere_bound,
)
from racproofs.trusted.statements.explicit_codes import (
    joined,
    last_one,
    last_zero,
    one_then,
    one_word,
    zero_then,
)
from racproofs.trusted.statements.geometry import (
    Code,
    chamfer,
    hamming,
    is_code,
    nearest,
    word_decoder,
)
from racproofs.trusted.statements.numbers import is_greatest, is_least, total
from racproofs.trusted.statements.schemes import rac_averages
from racproofs.trusted.statements.strings import cube_minimum


@lemma(
    every(
        (Nat, Nat, Code, Real),
        lambda L, k, S, p: implies(
            is_code(L, k, S) & (k >= 1) & (k <= L),
            equal(p, 1 - chamfer(L, k, S)),
            equal(sphere_bound(L, k), p),
            is_greatest(p, rac_averages(L, k)),
        ),
    )
)
def optimal_by_spheres(L: Term, k: Term, S: Term, p: Term, code: Fact, _: Fact, __: Fact) -> Proof:
    def no_better(q: Term, attained: Fact) -> Proof:
        return cited(average_within_sphere_bound)(L, k, *obtain_scheme(attained))

    E, _ = obtain("E", cited(code_gives_rac)(L, k, S))
    return both(witness(E, word_decoder(S)), no_better)


@lemma(
    every(
        (Nat, Nat, Code, Real),
        lambda L, k, S, d: implies(
            is_code(L, k, S) & equal(chamfer(L, k, S), d),
            every(is_code(L, k), lambda T: chamfer(L, k, T) >= d),
            is_least(chamfer(L, k, S), chamfer_values(L, k)),
        ),
    )
)
def least_by_bound(L: Term, k: Term, S: Term, d: Term, code: Fact, bound: Fact) -> Proof:
    return both(witness(S), lambda e, attained: bound(obtain("T", attained)[0]))


@lemma(
    every(
        (Nat, Nat, Real, Real),
        lambda L, k, d, p: implies(
            is_least(d, chamfer_values(L, k)),
            (k >= 1) & (k <= L) & equal(p, 1 - d),
            is_greatest(p, rac_averages(L, k)),
        ),
    )
)
def optimal_by_least(L: Term, k: Term, d: Term, p: Term, least: Fact, _: Fact) -> Proof:
    e, optimum = obtain("e", cited(best_average)(L, k))
    (d_is_attained, d_is_lowest), (e_is_attained, e_is_lowest) = least.parts, optimum.parts[0].parts
    same = prove(equal(p, 1 - e), [d_is_lowest(e, e_is_attained), e_is_lowest(d, d_is_attained)])
    return rewriting(same)


def _minimiser(L: int, k: int, words: list[int]) -> tuple[Fact, Fact]:
    """The code's Chamfer dissimilarity, and that no code has less."""
    distances = codes.distances(L, words)
    code = oracle("code-chamfer", codes.code(L, words))
    tree = oracle("chamfer-tree", trees.chamfer_tree(L, k, int(distances.sum()), radii=3))
    S, d = code.left.args[2], code.right.args[1]
    return code, least_by_bound(L, k, S, d, code, tree)


def _row(L: int, k: int, optimum: Fraction, meets_bound: bool) -> None:
    @cell(tables.TABLE_3, f"closed_form_{L}_{k}")
    def closed_form() -> Proof:
        return sphere_bound_value(L, k)

    @cell(tables.TABLE_3, f"optimum_{L}_{k}")
    def is_optimum() -> Proof:
        words = codes.best_linear_code(L, k)
        if meets_bound:
            is_a_code, value = oracle("code-chamfer", codes.code(L, words)).parts
            S = is_a_code.statement.args[2]
            return optimal_by_spheres(L, k, S, optimum, [is_a_code], [value], closed_form)
        code, least = _minimiser(L, k, words)
        return optimal_by_least(L, k, least.left, optimum, least, [code])


for (_L, _k), (_optimum, _bound) in tables.AVERAGES.items():
    _row(_L, _k, Fraction(_optimum), meets_bound=_bound == "=")

EXAMPLE = codes.parse_words(tables.WORDS_7_2)


def _example_layers() -> Fact:
    return oracle("code-layer", {**codes.code(7, EXAMPLE), "distance": 2, "ties": 2})


@lemma(tables.example_is_a_minimiser)
def example_is_a_minimiser() -> Proof:
    return _minimiser(7, 2, EXAMPLE)


@lemma(tables.example_farthest_distance)
def example_farthest_distance() -> Proof:
    return _example_layers()


@lemma(tables.example_ties)
def example_ties() -> Proof:
    return _example_layers()


@lemma(tables.example_named_strings)
def example_named_strings() -> Proof:
    digits = [joined, one_word, zero_then, one_then, last_zero, last_one]
    return [nearest, cube_minimum, hamming, total, digits]

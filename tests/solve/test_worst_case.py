"""The searches for the worst case find what is known, and each finding is what its oracle says."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations

import numpy as np
import pytest

from racproofs import proofs
from racproofs.api import files
from racproofs.constructions import exact_encoder_lp
from racproofs.search import covers, deterministic, engines, hitting, hitting_model, randomised
from racproofs.search.effort import Effort
from racproofs.search.worst_games import bits_of, integer_covers, solve_games
from racproofs.search.worst_witness import code_finding, decoder_finding
from racproofs.trusted import reader
from racproofs.trusted.logic.notation import all_of, equal, every, some
from racproofs.trusted.statements import schemes
from racproofs.trusted.statements.intervals import Problem
from racproofs.trusted.statements.tables import WORST_CASES
from tests.finite.support import consult, hull_distance

HALF, ONE = Fraction(1, 2), Fraction(1)


def check(L, k, finding, *, is_binary=True):
    """The oracle concludes just the value that the finding gives."""
    concluded, witness = consult(finding.oracle, finding.witness), finding.witness
    if finding.side == "upper":
        reaches = schemes.deterministic_reaches(L, k)
        assert concluded is every(reaches, lambda p: p <= finding.value)
        return
    one, total = witness["denominator"], 0
    for b, mixture in enumerate(witness["encoder"]):
        for m, weight in mixture:
            point = witness["decoder"][m]
            total += weight * sum(p if b >> i & 1 else one - p for i, p in enumerate(point))

    def describes(E, D):
        P, determined = schemes.success(k, E, D), schemes.is_deterministic(L, k, D)
        return all_of(
            schemes.is_rac(L, k, E, D),
            determined if is_binary else ~determined,
            equal(schemes.average(L, P), Fraction(total, one * one * L * 2**L)),
            equal(schemes.worst(L, P), finding.value),
        )

    assert concluded is some((schemes.Encoder, schemes.Decoder), describes)


def interval(L, k, ceiling, stop=lambda lower, upper: False):
    """Run the deterministic search, and check that each finding is right and an improvement."""
    ends = {"lower": [Fraction(0)], "upper": [ceiling]}
    for finding in deterministic.search(Problem("deterministic", "worst", L, k), ceiling, Effort()):
        check(L, k, finding)
        ends[finding.side].append(finding.value)
        if stop(ends["lower"][-1], ends["upper"][-1]):
            break
    assert all(a < b for a, b in pairwise(ends["lower"]))
    assert all(a > b for a, b in pairwise(ends["upper"]))
    return ends["lower"][-1], ends["upper"][-1]


@pytest.mark.parametrize(("L", "k"), WORST_CASES)
def test_every_row_of_table_4_is_closed(L, k):
    best = Fraction(10, 13) if (L, k) == (7, 5) else Fraction(WORST_CASES[L, k])
    assert interval(L, k, engines.ceiling(Problem("deterministic", "worst", L, k))) == (best, best)


@pytest.mark.parametrize(
    ("L", "k", "best"), [(1, 1, ONE), (3, 3, ONE), (3, 1, HALF), (4, 2, HALF), (5, 3, "2/3")]
)
def test_it_needs_no_theorem(L, k, best):
    assert interval(L, k, ONE) == (Fraction(best), Fraction(best))


def test_larger_sizes_get_bounds_below_the_counting_bound():
    assert interval(8, 4, Fraction(3, 4), lambda _, upper: upper < 0.75)[0] == Fraction(7, 10)
    assert interval(10, 5, Fraction(4, 5), lambda _, upper: upper < 0.8)[1] < 0.8


def test_with_no_time_there_is_still_a_scheme():
    for search in (deterministic.search, randomised.search):
        (finding,) = search(Problem("classical", "worst", 8, 5), ONE, Effort(deadline=0))
        assert finding.value == HALF


def test_the_limits():
    def refusals(L, k):
        problem = Problem("classical", "worst", L, k)
        return deterministic.refusal(problem), randomised.refusal(problem)

    assert refusals(12, 4) == (None, None)
    assert refusals(12, 5)[0] is None and "L + k ≤ 16" in refusals(12, 5)[1]
    assert all("L ≤ 12" in cause for cause in refusals(13, 1))


class Backwards(Effort):
    def map(self, function, tasks):
        return super().map(function, list(tasks)[::-1])


def test_a_tree_does_not_depend_on_the_order_of_its_tasks(monkeypatch):
    monkeypatch.setitem(hitting._BRANCHES_IN_A_TASK, 6, 2)
    trees = [hitting.Tree(6, 2, HALF) for _ in range(3)]
    trees[0].grow(Effort(), 1)
    assert not trees[0].closed
    for tree, effort in zip(trees, (Effort(), Backwards(jobs=3), Effort()), strict=True):
        tree.grow(replace(effort, seed=1), 1000)
    assert trees[0].witness() == trees[1].witness() == trees[2].witness()
    assert consult("hitting-tree", trees[0].witness()).type == "bool"


def test_covers_that_were_not_listed_are_found_on_the_way(monkeypatch):
    monkeypatch.setattr(covers, "strongest_covers", lambda L, error: [(1,) * L])
    monkeypatch.setattr("racproofs.search.hitting_subtree.model", hitting_model.Model)
    tree = hitting.Tree(4, 2, HALF)
    tree.grow(Effort(), 1000)
    assert tree.closed and ["cover", [1, 1, 0, 0]] in [
        [row[0], sorted(row[1], reverse=True)] for row in tree.witness()["rows"] if len(row) == 2
    ]
    assert consult("hitting-tree", tree.witness()).type == "bool"


def test_a_tree_that_grows_too_large_is_given_up(monkeypatch):
    monkeypatch.setattr(hitting, "MAX_SIZE", 0)
    monkeypatch.setattr(deterministic, "_PATIENCE", 1)
    assert interval(4, 2, Fraction(4, 7)) == (HALF, Fraction(4, 7))


def test_the_covers_and_the_rounding_at_7_5():
    error = Fraction(3, 13)
    families = covers.strongest_covers(7, error)
    assert {(2, 1, 1, 1, 1, 1, 1), (2, 2, 1, 1, 1, 1, 0), (3, 3, 2, 2, 1, 1, 1)} <= set(families)
    assert all(sorted(covers.orders(y)) == sorted(set(permutations(y))) for y in families)
    row, demand = covers.rounded_row(covers.best_rounding(families, error), error)
    assert (row.tolist(), demand) == ([max(0, 2 - s.bit_count()) for s in range(128)], 2)


@pytest.mark.parametrize("seed", range(4))
def test_the_games_agree_with_exact_programs(seed):
    rng = random.Random(seed)
    L = 3 + seed
    points = bits_of(L, rng.choices(range(2**L), k=2 ** (L - 1)))
    games = solve_games(points, range(2**L))
    for b, y in enumerate(integer_covers(games)):
        error = exact_encoder_lp(points.tolist(), b).error
        assert games.errors[b] == pytest.approx(error)
        assert Fraction(int(((points ^ bits_of(L, [b])) @ y).min()), int(y.sum())) == error


@pytest.mark.parametrize("words", [[0], [0, 7, 25], [0, 3, 12, 15, 21, 22, 25, 26], [1, 30, 1]])
def test_a_code_may_have_few_or_repeated_words(words):
    finding = code_finding(5, 3, words)
    assert finding.value == 1 - hull_distance(5, words)
    check(5, 3, finding)


def test_a_randomised_decoder_loses_little_by_rounding():
    points = np.random.default_rng(0).random((8, 4))
    finding = decoder_finding(points)
    best = 1 - max(exact_encoder_lp(points, b).error for b in range(16))
    assert finding.value == pytest.approx(best, abs=1e-5)
    check(4, 3, finding, is_binary=False)


def test_descent_starts_from_the_given_scheme_and_stops_at_the_ceiling():
    problem, start = Problem("classical", "worst", 3, 2), code_finding(3, 2, [0, 3, 5, 6])
    assert list(randomised.search(problem, start.value, Effort(), start=start.witness)) == [start]
    *_, last = randomised.search(problem, Fraction("0.666"), Effort())
    assert 0.666 <= last.value <= start.value


@pytest.mark.slow
def test_descent_beats_every_deterministic_decoder_at_7_5():
    *_, last = randomised.search(Problem("classical", "worst", 7, 5), Fraction("0.7693"), Effort())
    assert last.value > Fraction(10, 13)
    check(7, 5, last, is_binary=False)


@pytest.mark.slow
@pytest.mark.parametrize("id", ["deterministic-7-5", "worst-7-5", "conj-20"])
def test_the_shipped_claims_are_the_ones_that_the_seeds_give(id):
    assert proofs.build(id)["claim"] == reader.parse(files.read(files.shipped(id)[0]))["claim"]

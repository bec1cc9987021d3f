"""The search for the best encoder: its ways of pricing agree, and floats never decide."""

from fractions import Fraction

import numpy as np
import pytest

from racproofs.constructions import exact_encoder_lp
from racproofs.search import encoders
from racproofs.search.decoders import Decoder, best_worst, worst_witness
from racproofs.search.games import CosetGame, bits_of
from racproofs.trusted.finite.cosets import echelon, lightest, syndrome
from tests.finite.support import consult


def random_points(seed, L=4, k=2):
    rows = np.random.default_rng(seed).random((2**k, L))
    return Decoder("points", L, k, points=[list(map(Fraction, row)) for row in rows])


def exact_error(decoder):
    return max(exact_encoder_lp(decoder.points, b).error for b in range(2**decoder.L))


@pytest.mark.parametrize(("L", "count"), [(7, 5), (9, 4), (12, 2), (13, 3)])
def test_each_way_finds_the_lightest_pattern_of_each_coset(L, count):
    rng = np.random.default_rng(L)
    checks = list(echelon(rng.integers(1, 2**L, count).tolist()).values())
    game = CosetGame(L, checks)
    cases, y = np.arange(game.count), rng.integers(0, 20, (game.count, L))
    syndromes = np.array([syndrome(checks, b) for b in range(2**L)])
    costs = bits_of(np.arange(2**L), L) @ y.T
    least = [costs[syndromes == s, s].min() for s in cases]
    for weights in (y.astype(float), y.astype(object)):
        patterns = game.cheapest(cases, weights).tolist()
        assert list(syndromes[patterns]) == list(cases)
        assert list(costs[patterns, cases]) == least
        assert [lightest(checks, b, y[s].tolist()) for s, b in enumerate(patterns)] == least


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("pivots", [1, 60])
def test_the_optimum_is_exact_however_early_the_floats_stop(seed, pivots, monkeypatch):
    monkeypatch.setattr(encoders, "_PIVOTS_A_BIT", pivots)
    decoder = random_points(seed)
    best = best_worst(decoder)
    assert best.error == exact_error(decoder)
    consult("decoder-worst", worst_witness(decoder, best))


@pytest.mark.parametrize("moved", range(3))
def test_a_string_that_is_worst_by_less_than_a_float_can_tell_is_found(moved):
    points = [[Fraction(int(x)) for x in word] for word in ("000", "110", "101", "011")]
    points[0][moved] += Fraction(1, 10**30)
    decoder = Decoder("points", 3, 2, points=points)
    assert best_worst(decoder).error == exact_error(decoder) > Fraction(1, 3)


def test_a_linear_code_is_solved_without_floats_too(monkeypatch):
    monkeypatch.setattr(encoders, "_roundings", lambda *_: iter(()))
    columns = range(1, 16)
    checks = [sum((column >> j & 1) << i for i, column in enumerate(columns)) for j in range(4)]
    decoder = Decoder("parity-check", 15, 11, checks)
    best = best_worst(decoder)
    assert best.error == Fraction(1, 8)
    consult("decoder-worst", worst_witness(decoder, best))

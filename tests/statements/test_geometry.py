"""Definition 4, codes and hulls, against NumPy and linear programs."""

from itertools import combinations
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions as built
from racproofs.trusted.logic.notation import Real
from racproofs.trusted.statements import average_case, codes, explicit_codes, geometry, worst_case
from racproofs.trusted.statements.geometry import Code, Points
from tests import reference
from tests.statements.support import (
    among,
    assert_close,
    chamfer,
    cube,
    decoder_of,
    distances,
    evaluate,
    every_code,
    generators,
    hausdorff,
    racs,
    random_code,
    random_rac,
    sizes,
)

few = settings(max_examples=8)
TINY = 1e-6


def numbers(words):
    return (words @ 2 ** np.arange(words.shape[1])).tolist()


@few
@given(st.integers(1, 6), generators)
def test_distances(L, rng):
    (a, b), (x, y) = rng.integers(2, size=(2, L + 2)), rng.normal(size=(2, L))
    assert evaluate(geometry.hamming, L, a, b) == reference.hamming_distance(a[:L], b[:L])
    assert_close(evaluate(geometry.chebyshev, L, x, y), reference.chebyshev_distance(x, y))


@few
@given(sizes(4), generators)
def test_distances_to_a_code(size, rng):
    (L, k), S = size, random_code(rng, *size)
    nearest = distances(S).min(axis=1)
    ties = (distances(S) == nearest[:, None]).sum(axis=1)
    assert_close(evaluate(geometry.nearest, L, k, S, shape=[2**L]), nearest)
    assert_close(evaluate(geometry.chamfer, L, k, S), chamfer(S))
    assert evaluate(explicit_codes.covering_radius, L, k, S) == nearest.max()
    layers = [[np.sum((nearest == h) & (ties == n)) for n in range(4)] for h in range(3)]
    assert_close(evaluate(explicit_codes.layer_size, L, k, S, shape=[3, 4]), layers)


@few
@given(sizes(3), generators)
def test_a_code_has_distinct_words_of_its_length(size, rng):
    S = numbers(random_code(rng, *size))
    assert evaluate(geometry.is_code, *size, S)
    assert not evaluate(geometry.is_code, *size, [*S[:-1], S[0]])
    assert not evaluate(geometry.is_code, *size, [*S[:-1], S[-1] + 2 ** size[0]])
    assert evaluate(geometry.lists, *size, S, S.__contains__)
    for b in range(2 ** size[0]):
        assert not evaluate(geometry.lists, *size, S, (set(S) ^ {b}).__contains__)
    assert not evaluate(geometry.lists, *size, [S[0]] * len(S), S[0].__eq__)


@few
@given(sizes(3), generators)
def test_what_a_code_attains(size, rng):
    (L, k), S = size, random_code(rng, *size)
    assert_close(evaluate(geometry.word_decoder, S, shape=[L, 2, 2**k]), decoder_of(S))
    encoder = random_rac(rng, L, k).encoder
    for scale in (1, 2):
        rac = built.Rac(scale * encoder, decoder_of(S))
        for term, p in (
            (geometry.code_averages, rac.average()),
            (geometry.code_has_worst, rac.worst()),
        ):
            truths = [among(racs(rac))(term, L, k, S, p + step) for step in (-TINY, 0, TINY)]
            assert truths == [False, scale == 1, False]


@pytest.mark.parametrize(
    "is_word, args, words",
    [(codes.is_repetition_word, [L], built.repetition_code(L)) for L in (1, 2, 5)]
    + [(codes.is_even_word, [L], built.parity_code(L)) for L in (2, 3, 6)]
    + [(codes.is_hamming_word, [2**m - 1, m], built.hamming_code(m)) for m in (2, 3)]
    + [(codes.is_simplex_word, [2**k - 1, k], built.simplex_code(k)) for k in (1, 2, 3)],
)
def test_the_families_have_exactly_their_words(is_word, args, words):
    found = np.flatnonzero(evaluate(is_word, *args, shape=[2 ** args[0]]))
    assert found.tolist() == sorted(numbers(words))


def test_the_sizes_of_hamming_codes():
    found = np.argwhere(evaluate(average_case.is_hamming_size, shape=[17, 13, 6]))
    assert found.tolist() == [[3, 1, 2], [7, 4, 3], [15, 11, 4]]


@pytest.mark.parametrize("L, k", [(2, 1), (2, 2), (3, 1)])
def test_perfect_codes_tile_the_cube(L, k):
    for S in every_code(L, k):
        tiles = [((distances(S) <= t).sum(axis=1) == 1).all() for t in range(L + 1)]
        assert evaluate(average_case.is_perfect, L, k, S, shape=[L + 1]).tolist() == tiles


def test_a_perfect_code_has_words_of_its_length():
    assert evaluate(average_case.is_perfect, 3, 1, [0, 0b111], 1)
    assert not evaluate(average_case.is_perfect, 3, 1, [0, 0b1111], 1)


def test_the_sphere_bound_fills_the_nearest_layers_first():
    for k, L in combinations(range(1, 11), 2):
        for size in ((L, k), (k, k)):
            n, share = size[0], 2 ** (size[0] - size[1])
            nearest = sorted(b.bit_count() for b in range(2**n))[:share]
            assert evaluate(average_case.sphere_radius, *size) == nearest[-1]
            assert_close(evaluate(average_case.sphere_bound, *size), 1 - np.mean(nearest) / n)


def test_the_one_bit_bound_is_the_majority_vote():
    for L in range(1, 13):
        majority = sum(comb(L, h) * max(h, L - h) for h in range(L + 1)) / (L * 2**L)
        assert_close(evaluate(average_case.one_bit_bound, L), majority)


def test_the_values_of_all_codes_and_of_linear_ones():
    every, linear = every_code(3, 1), [S for S in every_code(3, 1) if not S[0].any()]
    for S in every:
        offered, d, is_linear = (
            among({Code: [S]}),
            chamfer(S),
            any(np.array_equal(S, C) for C in linear),
        )
        assert evaluate(explicit_codes.is_linear_code, 3, 1, S) == is_linear
        for step in (-TINY, 0, TINY):
            assert offered(average_case.chamfer_values, 3, 1, d + step) == (step == 0)
            found = offered(explicit_codes.linear_chamfer_values, 3, 1, d + step)
            assert found == (is_linear and step == 0)
    assert not among({Code: [[0, 0]]})(average_case.chamfer_values, 3, 1, 0.5)
    assert not evaluate(explicit_codes.is_linear_code, 3, 1, [0, 0])


def test_the_notation_for_written_codes():
    assert (evaluate(explicit_codes.last_zero), evaluate(explicit_codes.last_one)) == (0, 1)
    assert (evaluate(explicit_codes.zero_then, 5), evaluate(explicit_codes.one_then, 5)) == (10, 11)
    assert evaluate(explicit_codes.one_word, 6, shape=[2]).tolist() == [6, 6]
    assert evaluate(explicit_codes.joined, [1, 2], [3, 4], shape=[4]).tolist() == [1, 3, 2, 4]


@few
@given(sizes(3), generators)
def test_points(size, rng):
    (L, k), words = size, random_code(rng, *size)
    S, w = rng.random((2**k, L)), rng.random(2**k)
    assert_close(evaluate(geometry.vertex, shape=[2**L, L]), cube(L))
    assert_close(evaluate(geometry.vertices, words, shape=words.shape), words)
    assert_close(evaluate(geometry.mixture, k, S, w, shape=[L]), w @ S)
    assert evaluate(geometry.is_point_set, L, k, S) and evaluate(geometry.is_point_set, L, k, words)
    for last in (S[0], [*S[-1, :-1], -TINY], [*S[-1, :-1], 1 + TINY]):
        assert not evaluate(geometry.is_point_set, L, k, [*S[:-1], last])


@few
@given(sizes(3), generators)
def test_the_hausdorff_distance(size, rng):
    S = rng.random((2 ** size[1], size[0]))
    r = hausdorff(S)
    assert_close(r, 1 - built.best_encoder_rac(S).worst())
    assert evaluate(geometry.hausdorff_within, *size, S, r)
    assert not evaluate(geometry.hausdorff_within, *size, S, r - TINY)


@pytest.mark.parametrize(
    "words, is_code, is_linear",
    [([0, 3], True, True), ([1, 2], True, False), ([0, 0], False, False)],
)
def test_which_sets_count_towards_a_distance(words, is_code, is_linear):
    S = cube(2)[words]
    offered, r = among({Code: [S], Points: [S]}), hausdorff(S)
    for within, counts in [
        (worst_case.points_within, is_code),
        (worst_case.words_within, is_code),
        (explicit_codes.linear_words_within, is_linear),
    ]:
        assert (offered(within, 2, 1, r), offered(within, 2, 1, r - TINY)) == (counts, False)


@pytest.mark.parametrize("words, is_optimal", [([0, 3], True), ([0, 1], False)])
def test_words_are_optimal_if_they_come_as_near_as_the_points(words, is_optimal):
    points = np.array([[0.25, 0.25], [0.75, 0.75]])
    offered = among({Code: [cube(2)[words]], Points: [points], Real: [0.25, 0.5, 1]})
    assert offered(worst_case.binary_set_is_optimal, 2, 1) == is_optimal


@few
@given(generators)
def test_the_centred_cube_and_hull(rng):
    # The even words span the tetrahedron in which each odd vertex b has ⟨2b − 1, y⟩ ≤ 1.
    S, y = built.parity_code(3), rng.uniform(-0.8, 0.8, 3)
    inside = ((1 - 2 * S) @ y <= 1).all()
    assert evaluate(worst_case.in_centred_hull, 3, 2, S, y) == inside
    assert evaluate(worst_case.in_centred_cube, 3, np.abs(y).max(), y)
    assert not evaluate(worst_case.in_centred_cube, 3, np.abs(y).max() - TINY, y)


def test_the_largest_cube_in_a_tetrahedron():
    S = built.parity_code(3)
    assert evaluate(worst_case.fits_cube, 3, 2, S, 1 / 3)
    assert not evaluate(worst_case.fits_cube, 3, 2, S, 1 / 3 + TINY)
    assert not evaluate(worst_case.fits_cube, 3, 2, S * (1 + TINY), 0)

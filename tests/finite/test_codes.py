"""The oracles about one code, and about all linear codes."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

from racproofs.search import hulls
from racproofs.search.codes import best_linear_code, code
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.statements.explicit_codes import (
    covering_radius,
    layer_size,
    linear_chamfer_values,
    linear_words_within,
)
from racproofs.trusted.statements.geometry import chamfer, hausdorff_within, is_code, vertices
from racproofs.trusted.statements.numbers import is_least
from tests.finite.support import (
    assert_rejected,
    codes,
    consult,
    distances,
    hull_distance,
    subspaces,
    term_of,
    total_distance,
)


@settings(max_examples=60)
@given(codes(max_L=6))
def test_chamfer_agrees_with_brute_force(drawn):
    L, k, words = drawn
    S, d = term_of(L, words), Fraction(total_distance(L, words), L * 2**L)
    assert consult("code-chamfer", code(L, words)) is is_code(L, k, S) & equal(chamfer(L, k, S), d)


@settings(max_examples=25)
@given(codes(max_L=5))
def test_layers_agree_with_brute_force(drawn):
    L, k, words = drawn
    S, table = term_of(L, words), [distances(L, words, b) for b in range(2**L)]
    kinds = [(min(row), row.count(min(row))) for row in table]
    radius = equal(covering_radius(L, k, S), max(kinds)[0])
    for h, n in {*kinds, (0, 2), (L, 1)}:
        sentence = consult("code-layer", {**code(L, words), "distance": h, "ties": n})
        assert sentence is radius & equal(layer_size(L, k, S, h, n), kinds.count((h, n)))


@settings(max_examples=25)
@given(codes(max_L=4))
def test_hull_distance_agrees_with_floating_point_programs(drawn):
    L, k, words = drawn
    S = term_of(L, words)
    least = is_least(hull_distance(L, words), hausdorff_within(L, k, vertices(S)))
    assert consult("code-hull", hulls.code_hull(L, words)) is is_code(L, k, S) & least


@pytest.mark.parametrize(("L", "k"), [(L, k) for L in range(1, 6) for k in range(1, L + 1)])
def test_linear_chamfer_is_the_least_over_every_subspace(L, k):
    total = min(total_distance(L, words) for words in subspaces(L, k))
    expected = is_least(Fraction(total, L * 2**L), linear_chamfer_values(L, k))
    assert consult("linear-chamfer", {"L": L, "k": k}) is expected
    assert total_distance(L, best_linear_code(L, k)) == total


@pytest.mark.parametrize(("L", "k"), [(1, 1), (3, 2), (3, 3), (4, 3)])
def test_linear_hull_is_the_least_over_every_subspace(L, k):
    least = min(hull_distance(L, words) for words in subspaces(L, k))
    expected = is_least(least, linear_words_within(L, k))
    assert consult("linear-hull", hulls.linear_hull(L, k)) is expected


def test_linear_hull_with_no_distinct_columns_needs_no_cover():
    assert min(hull_distance(4, words) for words in subspaces(4, 2)) == Fraction(1, 2)
    witness = {"best": hulls.code_hull(4, [0b0000, 0b0011, 0b1100, 0b1111]), "covers": []}
    assert consult("linear-hull", witness) is is_least(Fraction(1, 2), linear_words_within(4, 2))
    with pytest.raises(ValueError, match="distinct columns"):
        hulls.linear_hull(4, 2)


def test_only_a_best_linear_code_is_accepted_as_best():
    witness = hulls.linear_hull(4, 3)
    for words in subspaces(4, 3):
        candidate = {**witness, "best": hulls.code_hull(4, words)}
        if all(word.bit_count() % 2 == 0 for word in words):
            assert consult("linear-hull", candidate).args[0].label == Fraction(1, 4)
        else:
            assert_rejected("linear-hull", candidate, "shows less|above 1/2")


HULL = {
    **code(2, [0, 3]),
    "encoder": [[[0, 1]], [[0, 1], [1, 1]], [[0, 1], [1, 1]], [[1, 1]]],
    "cover": {"string": 1, "weights": [1, 1]},
}
ALMOST_EVEN = [[0, 10**18 + 2], [1, 10**18 - 2]]


def with_row(row):
    return {"encoder": [HULL["encoder"][0], row, *HULL["encoder"][2:]]}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"words": [3, 3]}, "repeated"),
        ({"words": [0, 4]}, "from 0 to 3"),
        ({"words": [0, -1]}, "from 0 to 3"),
        ({"words": []}, "0 entries, not 2"),
        ({"words": [0]}, "1 entries, not 2"),
        ({"words": [0, 1, 2]}, "3 entries, not 2"),
        ({"encoder": HULL["encoder"][:3]}, "3 entries, not 4"),
        (with_row([]), "no message"),
        (with_row([[0]]), "1 entries, not 2"),
        (with_row([[2, 1]]), "a message"),
        (with_row([[-1, 1]]), "a message"),
        (with_row([[0, 0]]), "a weight"),
        (with_row([[0, 2], [1, -1]]), "a weight"),
        (with_row([[0, 2**128 + 1]]), "a weight"),
        (with_row(ALMOST_EVEN), "does not meet"),
        ({"cover": {"string": 1, "weights": [10**18 + 2, 10**18 - 2]}}, "does not meet"),
        ({"cover": {"string": 0, "weights": [1, 1]}}, "does not meet"),
        ({"cover": {"string": 1, "weights": [-1, -1]}}, "cover's weights"),
        ({"cover": {"string": 1, "weights": [0, 0]}}, "all zero"),
        ({"cover": {"string": 1, "weights": [1]}}, "1 entries, not 2"),
        ({"cover": {"string": 5, "weights": [1, 1]}}, "cover's string"),
    ],
)
def test_faulty_hull_is_rejected(change, cause):
    assert_rejected("code-hull", {**HULL, **change}, cause)


@pytest.mark.parametrize(
    ("h", "n", "cause"), [(-1, 1, "distance"), (3, 1, "distance"), (1, 0, "ties"), (1, 3, "ties")]
)
def test_impossible_layer_is_rejected(h, n, cause):
    assert_rejected("code-layer", {**code(2, [0, 3]), "distance": h, "ties": n}, cause)


def test_faulty_linear_hull_is_rejected():
    witness = hulls.linear_hull(4, 3)
    covers = witness["covers"]
    odd_words = hulls.code_hull(4, [word for word in range(16) if word.bit_count() % 2])
    assert_rejected("linear-hull", {**witness, "best": odd_words}, "not linear")
    assert_rejected("linear-hull", {**witness, "best": hulls.code_hull(4, range(8))}, "above 1/2")
    assert_rejected("linear-hull", {**witness, "covers": covers[:-1]}, "3 entries, not 4")
    for n in range(len(covers)):
        useless = [*covers[:n], {"string": 0, "weights": [1] * 4}, *covers[n + 1 :]]
        assert_rejected("linear-hull", {**witness, "covers": useless}, f"cover {n} shows less")

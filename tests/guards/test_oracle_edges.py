"""The oracles' conditions, each at the witness that tells it from its nearest wrong version."""

from fractions import Fraction

import pytest

from racproofs.trusted.finite import tree
from racproofs.trusted.finite.hitting_rows import CHOSEN, FREE, Row, read_rows, weighted_sum
from tests.guards.support import EVENLY, verdict


def parity_code(L, encoder):
    return {
        "decoder": {"form": "parity-check", "L": L, "k": L - 1, "rows": ["1" * L]},
        "value": f"{L - 1}/{L}",
        "encoder": encoder,
        "cover": {"string": 1, "weights": [1] * L},
    }


def test_the_words_of_a_linear_code_are_never_listed():
    encoder = [[[0, 1]], [[1 << i, 1] for i in range(30)]]
    assert verdict("decoder-worst", parity_code(30, encoder)) == "accepted"


@pytest.mark.parametrize("pattern", [0, 1])
def test_a_pattern_of_errors_serves_only_its_own_coset(pattern):
    encoder = [[[pattern << i, 1] for i in range(3)]] * 2
    assert verdict("decoder-worst", parity_code(3, encoder)).endswith("not in its coset")


def test_the_best_linear_code_may_be_at_the_distance_one_half():
    best = {
        "L": 2,
        "k": 1,
        "words": [0, 3],
        "encoder": [[[0, 1]], EVENLY, EVENLY, [[1, 1]]],
        "cover": {"string": 1, "weights": [1, 1]},
    }
    assert verdict("linear-hull", {"best": best, "covers": []}) == "accepted"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("part", ["real", "imaginary"])
def test_an_effect_is_hermitian(part, sign):
    assert verdict("qrac", {f"effects.0.{part}.1.0": sign}).endswith("not Hermitian")


def test_a_cover_has_each_word_strictly_below_its_limit():
    def words(error):
        return set(read_rows([["cover", [1, 1]]], 2, error)[0].coefficients)

    assert (words(Fraction(1, 2)), words(Fraction(2, 3))) == ({0}, {0, 1, 2})


@pytest.mark.parametrize("second", [FREE, CHOSEN])
def test_a_row_that_is_met_adds_nothing(second):
    state = bytearray([CHOSEN, second, FREE, FREE])
    assert weighted_sum([[0, 0, 1]], [Row({0: 1, 1: 1, 2: 1}, 1)], state) == Row({}, 0)


def test_a_closed_node_of_six_words_has_images():
    words = [20, 6, 23, 21, 31]
    witness = {"L": 5, "k": 3, "target": 25, "tree": [*words, 0, [0, *words]]}
    assert verdict("chamfer-tree", witness).endswith("the tree ends while a node is open")


def test_a_node_too_large_for_a_shape_is_closed_without_one():
    witness = {"L": 7, "k": 4, "target": 115, "tree": [74, 83, 92, 69, 55, 46, 118, 121, 0]}
    assert verdict("chamfer-tree", witness).endswith("the tree ends while a node is open")


def test_classes_that_cannot_be_permuted_are_not_kept():
    """The empty ones would double with each chosen word."""
    assert tree._classes(3, (0, 3, 1)) == ()

"""The branching tree proves the true optimum, and never more."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs.search.trees import chamfer_tree
from racproofs.trusted.errors import Rejected
from racproofs.trusted.logic.notation import every
from racproofs.trusted.statements.geometry import chamfer, is_code
from tests.finite.support import assert_rejected, consult, least_total

SIZES = [(1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (3, 3), (4, 1), (4, 2), (4, 3), (5, 1), (5, 2)]
SEVEN_TWO = {"L": 7, "k": 2, "radii": 3, "target": 244, "tree": [[31, []], [63, []]]}


def full_tree(L, chosen, candidates, to_choose, pick):
    """Branch until no candidate is left, as `pick` says; an orbit is a multiset of columns."""

    def columns(word):
        return sorted(tuple(each >> i & 1 for each in (*chosen, word)) for i in range(L))

    node = []
    while to_choose and candidates:
        word = pick(candidates)
        others = [other for other in candidates if other != word]
        node.append([word, full_tree(L, [*chosen, word], others, to_choose - 1, pick)])
        candidates = [other for other in others if columns(other) != columns(word)]
    return node


@pytest.mark.parametrize(("L", "k"), SIZES)
def test_the_optimum_is_accepted_and_one_more_is_not(L, k):
    optimum = least_total(L, k)
    witness = chamfer_tree(L, k, optimum, radii=L)
    bound = Fraction(optimum, L * 2**L)
    assert consult("chamfer-tree", witness) is every(
        is_code(L, k), lambda S: chamfer(L, k, S) >= bound
    )
    for radii in range(1, L + 1):
        assert_rejected("chamfer-tree", {**witness, "radii": radii, "target": optimum + 1}, "open")
    with pytest.raises(ValueError, match="has a total below"):
        chamfer_tree(L, k, optimum + 1, radii=L)


@settings(max_examples=60)
@given(st.sampled_from(SIZES), st.randoms(use_true_random=True))
def test_no_order_of_branching_passes_the_optimum(size, random):
    """In a full tree only the orbits prune, so a lost orbit would show as an accepted target."""
    L, k = size
    tree = full_tree(L, [0], list(range(1, 2**L)), 2**k - 1, random.choice)
    witness = {"L": L, "k": k, "radii": L, "target": least_total(L, k), "tree": tree}
    consult("chamfer-tree", witness)
    assert_rejected("chamfer-tree", {**witness, "target": least_total(L, k) + 1}, "open")


@settings(max_examples=150)
@given(st.sampled_from(SIZES), st.data())
def test_no_arbitrary_tree_passes_the_optimum(size, data):
    L, k = size
    words = st.integers(1, 2**L - 1)
    nodes = st.recursive(st.just([]), lambda node: st.lists(st.tuples(words, node), max_size=5))
    witness = {"L": L, "k": k, "radii": data.draw(st.integers(1, L)), "tree": data.draw(nodes)}
    with pytest.raises(Rejected):
        consult("chamfer-tree", {**witness, "target": least_total(L, k) + 1})


def test_a_false_symmetry_is_rejected():
    """Below the root, words of one weight are not all alike: a tree that says so stays open."""

    def one_of_each_weight(node):
        first = {word.bit_count(): [word, one_of_each_weight(child)] for word, child in node[::-1]}
        return list(first.values())[::-1]

    honest = chamfer_tree(8, 3, 456, radii=3)
    consult("chamfer-tree", honest)
    assert_rejected("chamfer-tree", {**honest, "tree": one_of_each_weight(honest["tree"])}, "open")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"tree": []}, "open"),
        ({"tree": [[31, []]]}, "open"),
        ({"target": 245}, "open"),
        ({"radii": 2}, "open"),
        ({"tree": [[0, []]]}, "not a candidate"),
        ({"tree": [[31, [[31, []]]]]}, "not a candidate"),
        ({"tree": [[31, []], [62, []]]}, "not a candidate"),
        ({"tree": [[128, []]]}, "branch's word"),
        ({"tree": [[True, []]]}, "branch's word"),
        ({"tree": [[31]]}, "1 entries, not 2"),
        ({"tree": [[31, None]]}, "not a list"),
        ({"tree": [[1, [[2, [[3, [[4, []]]]]]]]]}, "complete code has a branch"),
        ({"radii": 0}, "radii"),
        ({"radii": 8}, "radii"),
        ({"target": -1}, "target"),
        ({"target": 244.0}, "target"),
    ],
)
def test_faulty_tree_is_rejected(change, cause):
    assert_rejected("chamfer-tree", {**SEVEN_TWO, **change}, cause)

"""The branching tree proves the true optimum, and never more."""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from pathlib import Path
from random import Random

import numpy as np
import pytest

from racproofs.search.trees import BetterCode, chamfer_tree
from racproofs.trusted.errors import Rejected
from racproofs.trusted.finite import tree as rule
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.replay import MAX_DEFERRED_WORK
from racproofs.trusted.statements.geometry import chamfer, is_code
from tests.finite.support import assert_rejected, consult, least_total, total_distance

SIZES = [(1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (3, 3), (4, 1), (4, 2), (4, 3), (5, 1), (5, 2)]
SEVEN_TWO = {"L": 7, "k": 2, "radii": 3, "target": 244, "tree": [127, 0, 31, 0, 0]}
each_size = pytest.mark.parametrize(("L", "k"), SIZES)


@cache
def symmetries(L):
    """Each symmetry that keeps 0, as a table of images, from a permutation of L + 1 bits."""
    bits = np.arange(2**L)[:, None] >> np.arange(L) & 1
    extended = np.column_stack([bits, bits.sum(axis=1) % 2])
    orders = np.array(list(permutations(range(L + 1))))
    return (extended[:, orders[:, :L]] @ (1 << np.arange(L))).T


def images(L, words):
    return {tuple(row) for row in symmetries(L)[:, [word ^ words[0] for word in words]].tolist()}


def full_tree(L, k, random):
    """Branch at random until no candidate is left, with images where there are any."""
    steps, closed = [], set()

    def close(chosen, candidates):
        while len(chosen) < 2**k <= len(chosen) + len(candidates):
            word = random.choice(candidates)
            some = [word, *random.sample(chosen, random.randint(1, min(len(chosen), 5)))]
            random.shuffle(some)
            if tuple(each ^ some[0] for each in some) in closed:
                steps.append(some)
            else:
                steps.append(word)
                close([*chosen, word], [other for other in candidates if other != word])
            alike = images(L, [*chosen, word])
            candidates = [other for other in candidates if (*chosen, other) not in alike]
        steps.append(0)
        closed.update(images(L, chosen))

    close([0], list(range(1, 2**L)))
    return steps


@each_size
def test_the_optimum_is_accepted_and_one_more_is_not(L, k):
    optimum = least_total(L, k)
    bound = Fraction(optimum, L * 2**L)
    for radii in range(1, L + 1):
        witness = chamfer_tree(L, k, optimum, radii)
        assert consult("chamfer-tree", witness) is every(
            is_code(L, k), lambda S: chamfer(L, k, S) >= bound
        )
        assert_rejected("chamfer-tree", {**witness, "target": optimum + 1}, "still open")
        with pytest.raises(BetterCode) as found:
            chamfer_tree(L, k, optimum + 1, radii)
        assert total_distance(L, found.value.words) == optimum


@each_size
def test_no_order_of_branching_passes_the_optimum(L, k, monkeypatch):
    """With no bound, only symmetry prunes, so a lost code would pass a false target."""
    monkeypatch.setattr(rule._Node, "most_gained", lambda node, words: 10**6)
    for seed in range(4):
        steps = full_tree(L, k, Random(seed))
        witness = {"L": L, "k": k, "radii": L, "target": least_total(L, k), "tree": steps}
        consult("chamfer-tree", witness)
        assert_rejected("chamfer-tree", {**witness, "target": least_total(L, k) + 1}, "still open")


@pytest.mark.parametrize(("L", "k", "radii"), [(4, 3, 1), (5, 2, 2), (5, 2, 5)])
def test_no_edit_of_a_tree_passes_the_optimum(L, k, radii):
    optimum = least_total(L, k)
    honest, random = chamfer_tree(L, k, optimum, radii)["tree"], Random(L)
    for _ in range(300):
        steps = list(honest)
        for _ in range(random.randint(1, 3)):
            word, image = random.randrange(2**L), random.sample(range(2**L), random.randint(1, 3))
            place = random.randrange(len(steps) + 1)
            new = random.choice([[], [0], [word], [word, 0], [image], [[0, word]]])
            steps[place : place + random.randrange(3)] = new
        with pytest.raises(Rejected):
            consult(
                "chamfer-tree",
                {"L": L, "k": k, "radii": radii, "target": optimum + 1, "tree": steps},
            )


@pytest.mark.parametrize("L", [1, 2, 3, 4, 5])
def test_symmetries_keep_totals_and_are_just_those_of_shapes_and_orbits(L):
    random = Random(L)
    for _ in range(25):
        words = [0, *random.sample(range(1, 2**L), random.randint(1, min(2**L - 1, 3)))]
        alike, shift = images(L, words), random.randrange(2**L)
        moved = [word ^ shift for word in random.choice(sorted(alike))]
        assert total_distance(L, moved) == total_distance(L, words)
        assert rule.shape(L, moved) == rule.shape(L, words)
        for other in range(2**L):
            changed = (*words[:-1], other)
            assert (rule.shape(L, changed) == rule.shape(L, words)) == (changed in alike)
            assert (other in rule.orbit(L, tuple(words[:-1]), words[-1])) == (changed in alike)


def test_equal_distances_are_not_taken_for_a_symmetry():
    star, tetrahedron = [1, 2, 4, 8], [0, 3, 5, 6]
    for words in star, tetrahedron:
        assert {(a ^ b).bit_count() for a, b in combinations(words, 2)} == {2}
    assert rule.shape(4, star) != rule.shape(4, tetrahedron)


def test_a_candidate_is_kept_if_some_company_passes_the_slack():
    random = Random(0)
    for _ in range(300):
        gains = {word: random.randrange(6) for word in range(1, 7)}
        n, slack = random.randint(1, 4), random.randrange(-1, 16)
        passing = [each for each in combinations(gains, n) if sum(map(gains.get, each)) > slack]
        viable = rule._Node((0,), n, 0, slack, gains).viable()
        assert set().union(*passing) <= set(viable)
        assert (len(viable) >= n) == bool(passing)


def test_a_tree_fails_without_its_images_with_an_early_one_or_cut_short():
    honest = chamfer_tree(8, 3, 456, radii=3)
    steps = honest["tree"]
    consult("chamfer-tree", honest)
    assert_rejected("chamfer-tree", {**honest, "target": 457}, "still open")
    found = [step for step in steps if isinstance(step, list)]
    without = [step for step in steps if step not in found]
    assert_rejected("chamfer-tree", {**honest, "tree": without}, "still open")
    for image in found[::6]:
        early = [[word ^ image[0] for word in image], *steps]
        assert_rejected("chamfer-tree", {**honest, "tree": early}, "exactly one|no symmetry")
    for length in range(0, len(steps), 7):
        assert_rejected("chamfer-tree", {**honest, "tree": steps[:length]}, "ends while")


def test_a_complete_code_is_closed_by_its_whole_total():
    """At one radius, each code of (4,1) misses only 14 pairs."""
    witness = {"L": 4, "k": 1, "radii": 1, "target": 20, "tree": [1, 0, 7, 0, 0]}
    consult("chamfer-tree", witness)
    assert_rejected("chamfer-tree", {**witness, "target": 21}, r"\(0, 7\) is still open")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"tree": [0]}, "still open"),
        ({"tree": [7, 0, 0]}, "still open"),
        ({"tree": [127, 0, 0]}, "still open"),
        ({"target": 245}, "still open"),
        ({"radii": 2}, "still open"),
        ({"tree": []}, "ends while"),
        ({"tree": [127, 0, 31, 0]}, "ends while"),
        ({"tree": [127, 0, 31, 0, 0, 0]}, "goes on after"),
        ({"tree": [31, 31, 0, 0, 0]}, "not a candidate"),
        ({"tree": [31, 0, 63, 0, 0]}, "not a candidate"),
        ({"tree": [128, 0, 0]}, "a step is not"),
        ({"tree": [-1]}, "a step is not"),
        ({"tree": [127, 0, 31, 0, False]}, "a step is not"),
        ({"tree": [127, 0, [0, 31], 0]}, "no symmetry"),
        ({"tree": [31, [0, 47], 0, 0]}, "no symmetry"),  # a node cannot cite itself
        ({"tree": [127, 0, 31, [31, 96, 96], 0, 0]}, "no symmetry"),
        ({"tree": [127, 0, [1, 126], 0]}, "exactly one word"),
        ({"tree": [127, 0, [0], 0]}, "exactly one word"),
        ({"tree": [[], 0]}, "exactly one word"),
        ({"tree": [[0, 128], 0]}, "image's word"),
        ({"tree": [[0, [31]], 0]}, "image's word"),
        ({"tree": [[0, 0, 0, 0, 0, 0, 31], 0]}, "more than 6 words"),
        ({"tree": [1, 2, 3, 4], "target": 896}, "complete code has a branch"),
        ({"tree": None}, "not a list"),
        ({"radii": 0}, "radii"),
        ({"radii": 8}, "radii"),
        ({"target": -1}, "target"),
        ({"target": 244.0}, "target"),
    ],
)
def test_faulty_tree_is_rejected(change, cause):
    assert_rejected("chamfer-tree", {**SEVEN_TWO, **change}, cause)


def test_a_tree_is_priced_before_any_step_is_checked():
    def work(L, k, radii, nodes):
        witness = {"L": L, "k": k, "radii": radii, "target": 0, "tree": [1, 0] * nodes}
        return rule.chamfer_tree(witness).work

    assert work(10, 4, 3, 10**6) < MAX_DEFERRED_WORK < work(10, 4, 3, 2 * 10**6)
    assert work(13, 3, 13, 20_000) > MAX_DEFERRED_WORK


def test_the_example_in_the_manual_is_accepted():
    page = (Path(__file__).parents[2] / "docs" / "trees.md").read_text(encoding="utf-8")
    assert json.loads(re.search(r"```json(.*?)```", page, re.DOTALL)[1]) == SEVEN_TWO
    assert consult("chamfer-tree", SEVEN_TWO).type == "bool"

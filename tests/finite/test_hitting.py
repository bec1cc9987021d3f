"""The rules of `hitting-tree`: each guard, and soundness against every set of words for L ≤ 4."""

import copy
import json
import random
import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from racproofs.api import files
from racproofs.search import hitting
from racproofs.search.effort import Effort
from racproofs.trusted import reader
from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.finite.hitting import Tree, hitting_tree
from racproofs.trusted.finite.hitting_rows import CHOSEN, DROPPED, FREE, Row, read_rows
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.terms import scratch
from racproofs.trusted.statements.schemes import deterministic_reaches
from tests.finite.support import assert_rejected, consult, hull_distance

TINY = Fraction(1, 10**18)
SMALL = [(L, k) for L in range(1, 5) for k in range(1, L + 1)]
UNIT = 27720  # a multiple of every sum of four weights up to 3
PAGE = (Path(__file__).parents[2] / "docs" / "hitting.md").read_text(encoding="utf-8")
EXAMPLE = json.loads(re.search(r"```json(.*?)```", PAGE, re.DOTALL)[1])


@cache
def all_sets(L):
    """For each non-empty set of words, whether it has each word, and its error times UNIT.

    By duality the error at a string is the best bound from weights on its bits. By Cramer's rule
    these need not pass 3, the largest determinant of a binary matrix of order 4.
    """
    has = np.arange(2**2**L)[:, None] >> np.arange(2**L) & 1
    bits = np.arange(2**L)[:, None] >> np.arange(L) & 1
    at_zero = np.zeros(len(has), dtype=int)
    for y in filter(any, product(range(4), repeat=L)):
        least = np.array([UNIT])
        for share in bits @ y * UNIT // sum(y):
            least = np.concatenate([least, np.minimum(least, share)])
        at_zero = np.maximum(at_zero, least)
    errors = np.max([at_zero[has @ (1 << (np.arange(2**L) ^ b))] for b in range(2**L)], axis=0)
    return has[1:], errors[1:]


def optimum(L, k):
    has, errors = all_sets(L)
    return 1 - Fraction(int(errors[has.sum(axis=1) <= 2**k].min()), UNIT)


def better_sets(L, k, bound):
    has, errors = all_sets(L)
    return has[(has.sum(axis=1) <= 2**k) & (errors < float((1 - bound) * UNIT))]


def grown(L, k, bound):
    tree = hitting.Tree(L, k, bound)
    tree.grow(Effort(), 1000)
    return tree


@cache
def valid(L, k, bound):
    tree = grown(L, k, bound)
    assert tree.closed
    return tree.witness()


@cache
def shipped():
    steps = reader.parse(files.read(files.shipped("deterministic-7-5")[0]))["proof"]["steps"]
    return next(step[2] for step in steps if step[:2] == ["oracle", "hitting-tree"])


def claiming(witness, bound):
    return {**witness, "bound": [bound.numerator, bound.denominator]}


def sentence(L, k, bound):
    return every(deterministic_reaches(L, k), lambda p: p <= bound)


def test_the_brute_force_agrees_with_the_definition():
    has, errors = all_sets(4)
    for n in random.Random(0).sample(range(len(has)), 6):
        assert hull_distance(4, np.flatnonzero(has[n]).tolist()) * UNIT == errors[n]


def test_the_example_of_the_manual():
    assert consult("hitting-tree", EXAMPLE) is sentence(2, 1, Fraction(1, 2))


@pytest.mark.parametrize(("L", "k"), [(L, k) for L, k in SMALL if k < L])
def test_the_optimum_is_accepted_and_nothing_below_it(L, k):
    best = optimum(L, k)
    assert consult("hitting-tree", valid(L, k, best)) is sentence(L, k, best)
    assert_rejected("hitting-tree", claiming(valid(L, k, best), best - TINY), "of the tree")
    assert hull_distance(L, grown(L, k, best - Fraction(1, 1000)).better) == 1 - best


@pytest.mark.parametrize(
    ("L", "k", "best"),
    [(5, 3, "2/3"), (5, 4, "4/5"), (6, 3, "2/3"), (6, 4, "3/4"), (6, 5, "5/6"), (7, 4, "3/4")],
)
def test_trees_agree_with_the_counting_bound(L, k, best):
    best = Fraction(best)
    assert consult("hitting-tree", valid(L, k, best)) is sentence(L, k, best)
    assert_rejected("hitting-tree", claiming(valid(L, k, best), best - TINY), "of the tree")
    assert not grown(L, k, best - Fraction(1, 1000)).closed


def test_the_tree_at_7_5_proves_ten_thirteenths_and_no_more():
    assert consult("hitting-tree", shipped()) is sentence(7, 5, Fraction(10, 13))
    assert_rejected("hitting-tree", claiming(shipped(), Fraction(10, 13) - TINY), "of the tree")
    assert_rejected("hitting-tree", {**shipped(), "k": 6}, "of the tree")


@pytest.mark.slow
def test_just_below_ten_thirteenths_the_branching_meets_a_better_code():
    assert hull_distance(7, grown(7, 5, Fraction(769, 1000)).better) == Fraction(3, 13)


def mutate(value, rng):
    """Change, remove, repeat or swap something somewhere in the list."""
    if value:
        n = rng.randrange(len(value))
        if isinstance(value[n], list) and rng.random() < 0.8:
            mutate(value[n], rng)
        elif isinstance(value[n], int):
            value[n] = rng.choice([value[n] + 1, value[n] - 1, -value[n], 2 * value[n], 0, 2**40])
        elif rng.random() < 0.6:
            value[n : n + 1] = [copy.copy(value[n]) for _ in range(rng.choice([0, 2]))]
        else:
            value[n], value[0] = value[0], value[n]


@pytest.mark.parametrize(("L", "k"), [(3, 1), (3, 2), (4, 2), (4, 3)])
def test_no_mutation_proves_a_bound_that_is_too_strong(L, k):
    rng, best = random.Random(L + k), optimum(L, k)
    text = json.dumps(claiming(valid(L, k, best), best - TINY))
    for _ in range(200):
        witness = json.loads(text)
        for _ in range(rng.randint(1, 3)):
            mutate(witness[rng.choice(["rows", "steps"])], rng)
        with pytest.raises(Rejected):
            hitting_tree(witness).verify()


def random_terms(rng, L, rows):
    count = rng.choice([1, 1, 2, 3, 5])
    return [[rng.randrange(rows), rng.randrange(2**L), rng.randint(1, 3)] for _ in range(count)]


def random_rows(rng, L, bound):
    entries = [["cover", [rng.randint(0, 2) for _ in range(L - 1)] + [1]] for _ in range(8)]
    for _ in range(8):
        entries.append(["round", rng.randint(1, 4), random_terms(rng, L, len(entries))])
    return read_rows(entries, L, 1 - bound)


def random_step(rng, tree):
    L, word = tree.L, rng.randrange(2**tree.L)
    inequality = [rng.choice([0, 0, 1, 2, 3]), random_terms(rng, L, len(tree.rows))]
    depth, state = rng.randrange(len(tree.path)), tree.path[-1].state
    # Likely arguments, though not always right ones: the word may be dropped only further down.
    shift = rng.choice([word, *(s for s in range(2**L) if state[s] == CHOSEN)])
    known = rng.choice([word, *(s for s in range(2**L) if state[s] == DROPPED)])
    return rng.choices(
        [
            ("branch", [word]),
            ("close", inequality),
            ("fix", [[word], [], *inequality]),
            ("fix", [[], [word], *inequality]),
            ("image", [depth, rng.sample(range(L), L), shift, known]),
        ],
        [1, 6, 4, 4, 8],
    )[0]


@pytest.mark.parametrize(
    ("L", "k", "bound"),
    [(3, 1, "1/3"), (3, 2, "1/2"), (3, 2, "3/5"), (4, 2, "2/5"), (4, 3, "2/3")],
)
def test_whatever_is_accepted_holds_of_every_better_set(L, k, bound):
    """Better sets exist at these bounds, so an unsound row or step would lose one."""
    rng, sets = random.Random(L * k), better_sets(L, k, Fraction(bound))
    accepted = Counter()
    for _ in range(40):
        tree = Tree(L, k, random_rows(rng, L, Fraction(bound)))
        for coefficients, demand in tree.rows:
            assert (sets[:, list(coefficients)] @ list(coefficients.values()) >= demand).all()
        words = np.flatnonzero(sets[rng.randrange(len(sets))]).tolist()
        for word in rng.sample(words, rng.randint(1, len(words))):
            tree.branch(word)
            # Random steps seldom drop a word high up, which an image needs: so supply true ones.
            absent = ~sets[sets[:, tree.path[-1].branch_words].all(axis=1)].any(axis=0)
            for other in np.flatnonzero(absent):
                if rng.random() < 0.3:
                    tree.path[-1].state[other] = DROPPED
        for _ in range(120):
            rule, arguments = random_step(rng, tree)
            try:
                getattr(tree, rule)(*arguments)
            except Rejected:
                continue
            accepted[rule] += 1
            branch_words, state = tree.path[-1]
            left, state = sets[sets[:, branch_words].all(axis=1)], np.array(state)
            assert left[:, state == CHOSEN].all() and not left[:, state == DROPPED].any()
    assert len(accepted) == 4, accepted


def test_a_cover_is_strict_and_a_rounding_goes_up():
    covers = [["cover", y] for y in ([2, 1, 1], [1, 2, 1], [1, 1, 2])]
    terms = [[n, 0, 1] for n in range(3)]
    rows = read_rows([*covers, ["round", 2, terms]], 3, Fraction(1, 2))
    assert rows[0] == Row({0: 1, 2: 1, 4: 1}, 1)
    assert rows[3] == Row({0: 2, 1: 1, 2: 1, 4: 1}, 2)
    assert read_rows(covers, 3, Fraction(1, 2) + TINY)[0] == Row(
        dict.fromkeys([0, 1, 2, 4, 6], 1), 1
    )


def test_fixing_needs_more_than_the_slack():
    tree = Tree(2, 2, [Row({0: 2, 1: 1, 2: 1}, 2)])
    with pytest.raises(Rejected, match="does not fix the word 0"):
        tree.fix([0], [], 0, [[0, 0, 1]])
    tree.path[0].state[1] = DROPPED
    tree.fix([0], [], 0, [[0, 0, 1]])
    assert list(tree.path[0].state) == [CHOSEN, DROPPED, FREE, FREE]


def test_an_image_moves_each_bit_to_its_place_and_then_shifts():
    tree = Tree(3, 2, [])
    tree.path[0].state[0b001] = DROPPED
    tree.image(0, [1, 2, 0], 0b100, 0b001)
    assert [word for word in range(8) if tree.path[0].state[word] == DROPPED] == [0b001, 0b110]


def test_the_bound_1_needs_one_step():
    witness = {**EXAMPLE, "bound": [1, 1], "steps": [["close", 0, [[0, 0, 1]]]]}
    assert consult("hitting-tree", witness) is sentence(2, 1, Fraction(1))


STEPS = EXAMPLE["steps"]
COVER = ["cover", [1, 1]]
TERM = [[0, 0, 1]]
# With the words 0 and 1 chosen there is no room for 2, so its branch closes.
DROPS_2 = [["branch", 0], ["branch", 1], ["branch", 2], ["close", 1, []]]
FAULTS = [
    ("bound", [3, 2], "numerator is not"),
    ("bound", [-1, 2], "numerator is not"),
    ("bound", [0, 0], "denominator is not"),
    ("bound", [1], "the bound has 1 entries"),
    ("rows", [["cover", [0, 0]]], "all zero"),
    ("rows", [["cover", [2, -1]]], "an entry of a cover's weights"),
    ("rows", [["cover", [1]]], "has 1 entries, not 2"),
    ("rows", [["cover", [1, 1], 1]], "row 0 of the tree: it has 3 entries"),
    ("rows", [[]], "its rule is not a name"),
    ("rows", [COVER, ["floor", 1, TERM]], "row 1 of the tree: its rule is not cover"),
    ("rows", [COVER, ["round", 0, TERM]], "the divisor is not"),
    ("rows", [COVER, ["round", -1, TERM]], "the divisor is not"),
    ("rows", [COVER, ["round", 1, [[1, 0, 1]]]], "a reference to a row"),
    ("rows", [COVER, ["round", 1, [[0, 0, -1]]]], "a multiplier is not"),
    ("rows", [COVER, ["round", 1, [[0, 0, 2**64]] * 2]], "right side passes"),
    ("rows", [], "a reference to a row"),
    ("steps", [], "ends with a node open"),
    ("steps", STEPS[:-1], "ends with a node open"),
    ("steps", [*STEPS, STEPS[-1]], "step 4 of the tree: the root is already closed"),
    ("steps", [[]], "its rule is not a name"),
    ("steps", [["assume", 0]], "its rule is not branch"),
    ("steps", [["branch", 0, 1]], "has 3 entries, not 2"),
    ("steps", [["branch", 4]], "a word is not"),
    ("steps", [["branch", -1]], "a word is not"),
    ("steps", [["branch", 0], ["branch", 0]], "the word 0 is not free"),
    ("steps", [*DROPS_2, ["branch", 2]], "the word 2 is not free"),
    ("steps", [["close", 0, []]], "can be satisfied"),
    ("steps", [["close", 1, [[0, 0, 1], [0, 1, 1]]]], "can be satisfied"),
    ("steps", [["branch", 0], ["close", 0, TERM]], "can be satisfied"),
    ("steps", [["close", -1, []]], "the size's multiplier is not"),
    ("steps", [["close", 0, [[0, 0, -1]]]], "a multiplier is not"),
    ("steps", [["close", 0, [[-1, 0, 1]]]], "a reference to a row"),
    ("steps", [["close", 0, [[0, 4, 1]]]], "a shift is not"),
    ("steps", [["close", 0, [[0, 0]]]], "a term has 2 entries"),
    ("steps", [["fix", [1], [], 0, TERM]], "does not fix the word 1"),
    ("steps", [["fix", [], [0], 0, TERM]], "does not fix the word 0"),
    ("steps", [["branch", 0], ["fix", [], [1], 1, []]], "does not fix the word 1"),
    ("steps", [["fix", [0, 0], [], 0, TERM]], "the word 0 is not free"),
    ("steps", [*DROPS_2, ["image", 3, [0, 1], 1, 2]], "the depth is not"),
    ("steps", [*DROPS_2, ["image", -1, [0, 1], 1, 2]], "the depth is not"),
    ("steps", [*DROPS_2, ["image", 1, [0, 1], 1, 2]], "the word 2 is not dropped"),
    ("steps", [*DROPS_2, ["image", 2, [0, 1], 1, 1]], "the word 1 is not dropped"),
    ("steps", [*DROPS_2, ["image", 2, [0, 0], 1, 2]], "repeats a coordinate"),
    ("steps", [*DROPS_2, ["image", 2, [0, 2], 1, 2]], "a coordinate is not"),
    ("steps", [*DROPS_2, ["image", 2, [0], 1, 2]], "the permutation has 1 entries"),
    ("steps", [*DROPS_2, ["image", 2, [0, 1], 4, 2]], "the shift is not"),
    ("steps", [*DROPS_2, ["image", 2, [1, 0], 0, 2]], "image is not chosen"),
    ("steps", [*DROPS_2, ["image", 2, [0, 1], 2, 2]], "image is not chosen"),
]


@pytest.mark.parametrize(("field", "value", "cause"), FAULTS)
def test_each_guard(field, value, cause):
    assert_rejected("hitting-tree", {**EXAMPLE, field: value}, cause)


def test_the_price_counts_steps_and_terms_before_any_is_checked():
    def price(steps):
        return hitting_tree({**EXAMPLE, "steps": steps}).work

    assert price([]) == 0
    assert price([None] * 1000) == 1000 * (20 + 4)
    assert price([["close", 0, [None] * 1000]]) == 20 + 4 + 1000 * 4


@pytest.mark.parametrize("row", [["cover", [1] * 12], ["round", 1, []]])
def test_a_row_pays_for_the_words_that_it_may_keep(row):
    with scratch(3 * 2**12), pytest.raises(LimitReached, match="more work"):
        read_rows([row], 12, Fraction(1, 2))

"""The search for the best average: its codes, its trees, and how it spends its effort."""

import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from racproofs.search import average, codes, engines, local_codes, trees
from racproofs.search.effort import Effort
from racproofs.search.local_codes import Restart
from racproofs.search.shapes import ClosedShapes
from racproofs.trusted.finite import tree as rule
from racproofs.trusted.logic.notation import every
from racproofs.trusted.statements.geometry import chamfer, is_code
from racproofs.trusted.statements.intervals import Problem
from racproofs.trusted.statements.tables import AVERAGES
from tests.finite.support import consult, total_distance

# The sizes past Table III at which no code meets the sphere bound, with their least totals.
TOTALS = {(9, 3): 1104, (10, 2): 3160, (10, 3): 2592, (11, 2): 7160, (11, 3): 6008}


class Threads:
    """Stands for the workers, and counts their tasks."""

    def __init__(self, pool):
        self.pool, self.tasks = pool, 0

    def submit(self, function, task):
        self.tasks += 1
        return self.pool.submit(function, task)

    def lost(self, error):
        return False


def findings(L, k, effort=trees.UNLIMITED):
    problem = Problem("classical", "average", L, k)
    return average.search(problem, engines.ceiling(problem), effort)


def checked_totals(L, k, found):
    """The ends of the interval as totals, once the oracles have confirmed the last findings."""
    ceiling = engines.ceiling(Problem("classical", "average", L, k))
    lower, upper = ([each for each in found if each.side == side] for side in ("lower", "upper"))
    values = [*(each.value for each in lower), *(each.value for each in upper[::-1]), ceiling]
    assert values == sorted(values)
    assert all(a.value != b.value for side in (lower, upper) for a, b in pairwise(side))
    sentence = consult(lower[-1].oracle, lower[-1].witness)
    assert sentence.args[1].args[1].label == 1 - lower[-1].value
    if upper:
        ceiling = upper[-1].value
        bound = every(is_code(L, k), lambda S: chamfer(L, k, S) >= 1 - ceiling)
        assert consult(upper[-1].oracle, upper[-1].witness) is bound
    return tuple((1 - value) * L * 2**L for value in (ceiling, lower[-1].value))


@pytest.mark.parametrize("L", range(1, 12))
def test_each_size_is_closed_with_no_task_sent_out(L):
    for k in set(range(1, L + 1)) - {{10: 4, 11: 5}.get(L)}:
        effort = Effort(jobs=2, workers=Threads(pool=None))  # which fails if it gets a task
        floor, best = checked_totals(L, k, list(findings(L, k, effort)))
        assert floor == best == TOTALS.get((L, k), best)
        if (L, k) in AVERAGES:
            assert 1 - best / (L * 2**L) == Fraction(AVERAGES[L, k][0])


@pytest.mark.slow
@pytest.mark.parametrize(("L", "k", "total"), [(12, 3, 13599), (13, 2, 35508), (13, 3, 30256)])
def test_the_largest_sizes_with_few_words_are_closed(L, k, total):
    assert checked_totals(L, k, list(findings(L, k))) == (total, total)


def test_the_golay_code_is_found():
    last = list(findings(23, 12))[-1]
    assert last.value == engines.ceiling(Problem("classical", "average", 23, 12))


def test_a_tree_improves_on_a_poor_code(monkeypatch):
    monkeypatch.setattr(local_codes, "first_codes", lambda L, k: [local_codes._linear(L, [0] * k)])
    monkeypatch.setattr(local_codes, "search_linear", lambda task: local_codes._linear(7, [0, 0]))
    monkeypatch.setattr(local_codes, "run", None)
    assert checked_totals(7, 2, list(findings(7, 2))) == (244, 244)


def test_with_no_time_there_is_still_a_code():
    (finding,) = findings(12, 4, Effort(time.monotonic()))
    assert finding.side == "lower"


def test_a_gap_that_cannot_be_closed_is_narrowed(monkeypatch):
    for name in "QUICK_TREE", "SMALL_TREE", "LARGEST_TREE":
        monkeypatch.setattr(average, name, 30_000)
    for name in "EARLY_RESTARTS", "MIDDLE_RESTARTS", "LAST_RESTARTS":
        monkeypatch.setattr(average, name, (2, 1000))
    found = list(findings(10, 4))
    floor, best = checked_totals(10, 4, found)
    assert 1984 < floor < best == 2080
    assert list(findings(10, 4)) == found


@pytest.mark.parametrize(
    ("L", "k", "refused"), [(24, 1, False), (17, 14, False), (25, 2, True), (20, 15, True)]
)
def test_sizes_past_the_limits_are_refused(L, k, refused):
    assert bool(average.refusal(Problem("classical", "average", L, k))) == refused


@pytest.fixture
def small_tasks(monkeypatch):
    for name, work in ("TOP_WORK", 20_000), ("LOCAL_WORK", 1), ("TASK_WORK", 2000):
        monkeypatch.setattr(trees, name, work)


def test_a_tree_does_not_depend_on_its_tasks(small_tasks):
    goal = trees.Goal(10, 3, 4, 2592)
    with ThreadPoolExecutor(2) as pool:
        workers = Threads(pool)
        witness = trees.build(goal, Effort(jobs=3, workers=workers)).witness
    assert workers.tasks > 10
    assert witness == trees.build(goal).witness
    consult("chamfer-tree", witness)


@pytest.mark.parametrize(
    "limit", ["most_work", "time", "MAX_STEPS", "MAX_WAITING", "MAX_DEFERRED_WORK"]
)
def test_a_tree_past_a_limit_is_abandoned(limit, small_tasks, monkeypatch):
    if limit.isupper():
        monkeypatch.setattr(trees, limit, 5)
    effort = Effort(time.monotonic()) if limit == "time" else Effort()
    with pytest.raises(trees.Abandoned):
        trees.build(trees.Goal(10, 3, 4, 2592), effort, 30_000 if limit == "most_work" else 1e9)


def test_a_closed_shape_is_recognised_in_any_order_and_place():
    random = Random(0)
    for size in range(2, rule.MAX_IMAGE + 1):
        closed, words = ClosedShapes(10, slots=2**20), random.sample(range(2**10), size)
        closed.add(words)
        shift = random.randrange(2**10)
        moved = [(word >> 1 | word.bit_count() % 2 << 9) ^ shift for word in words]
        random.shuffle(moved)
        image = closed.image([shift ^ 1, *moved])
        assert moved[-1] in image and rule.shape(10, image) == rule.shape(10, words)


def test_distances_agree_with_the_definition():
    random = Random(0)
    for L in range(1, 7):
        words = random.sample(range(2**L), random.randint(1, L))
        assert codes.distances(L, words).sum() == total_distance(L, words)


@pytest.mark.parametrize(("L", "k"), [(2, 2), (5, 1), (7, 4), (9, 3), (13, 9), (15, 2), (19, 2)])
def test_every_code_has_the_total_that_it_states(L, k):
    first = list(local_codes.first_codes(L, k))
    restarts = [Restart(L, k, 0, str(seed), 3000, first[0].columns) for seed in range(5)]
    for code in [*first, *map(local_codes.run, restarts), local_codes.search_linear(restarts[0])]:
        words = code.words(L)
        assert len(set(words)) == 2**k and max(words) < 2**L
        assert codes.distances(L, words).sum() == code.total


def test_restarts_find_a_code_better_than_every_linear_one():
    start = next(local_codes.first_codes(12, 3)).columns
    restarts = (Restart(12, 3, 13599, str(seed), 50_000, start) for seed in range(60))
    assert 13599 in (local_codes.search_cosets(restart).total for restart in restarts)

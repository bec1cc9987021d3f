"""The search for QRACs, and the witnesses that are shipped for Table V."""

import gzip
import json
import time
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import OptimizeResult

from racproofs.proofs import quantum_cells
from racproofs.search import quantum, softmin
from racproofs.search.effort import Effort
from racproofs.search.products import best_product
from racproofs.search.seesaw import random_draft, seesaw
from racproofs.trusted.finite.quantum import qrac_scores, qrac_successes
from racproofs.trusted.statements.intervals import Problem, parse_id


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(quantum, "PATIENCE", 3)


def findings(criterion, L, k, ceiling=1, **effort):
    return list(quantum.search(Problem("quantum", criterion, L, k), ceiling, Effort(**effort)))


def exact_value(finding, criterion):
    average, worst = qrac_scores(qrac_successes(finding.witness)[2])
    return (average if criterion == "average" else worst)[0]


@pytest.mark.parametrize(
    ("criterion", "L", "k", "reached"),
    [
        ("average", 4, 1, "0.741481"),
        ("average", 5, 3, "0.887298"),
        ("worst", 5, 2, "0.811821"),
        ("worst", 4, 1, "0.5"),
        ("worst", 3, 3, "1"),
        ("average", 1, 1, "1"),
    ],
)
def test_each_finding_is_a_gain_that_the_oracle_confirms(impatient, criterion, L, k, reached):
    found = findings(criterion, L, k)
    assert found[-1].value >= Fraction(reached)
    assert all(before.value < after.value for before, after in pairwise(found))
    for finding in found:
        assert (finding.side, finding.oracle) == ("lower", "qrac")
        assert 0 <= exact_value(finding, criterion) - finding.value < Fraction(1, 10**9)


@pytest.mark.slow
def test_restarts_find_the_rare_optimum_at_7_2():
    search = quantum.search(Problem("quantum", "worst", 7, 2), Fraction("0.73798"), Effort())
    assert max(finding.value for finding in search) >= Fraction("0.73798")


def test_the_seed_alone_decides_a_run(impatient):
    assert findings("average", 5, 3, seed=1) == findings("average", 5, 3, seed=1)
    assert findings("average", 5, 3, seed=1) != findings("average", 5, 3, seed=2)


def test_a_restart_that_is_cut_into_tasks_still_arrives(impatient, monkeypatch):
    monkeypatch.setattr(quantum, "_TASK_MICROSECONDS", 15_000)
    assert findings("worst", 5, 2, jobs=2)[-1].value > Fraction("0.8118")


def test_without_time_or_room_the_product_is_the_answer():
    (late,) = findings("worst", 5, 2, deadline=time.monotonic())
    assert findings("worst", 5, 2, ceiling=Fraction(3, 4)) == [late]
    assert float(late.value) == pytest.approx(0.5 + 0.5 / np.sqrt(3))


def test_sizes_past_the_oracle_are_refused():
    sizes = [(12, 5), (13, 1), (6, 6)]
    refused = [quantum.refusal(Problem("quantum", "worst", L, k)) is not None for L, k in sizes]
    assert refused == [False, True, True]


def test_every_size_has_a_product():
    for L in range(1, 9):
        for k in range(1, min(L, 4) + 1):
            scheme = best_product(L, k, "worst")
            assert (scheme.L, scheme.k) == (L, k)
            assert (scheme.worst() > 0.51) if L < 4**k else (scheme.worst() == 0.5)


def test_the_seesaw_never_loses():
    draft, averages = random_draft(6, 2, np.random.default_rng(0)), []
    for _ in range(30):
        averages.append(draft.success().mean())
        draft, _ = seesaw(draft, 1, 0)
    assert np.diff(averages).min() > 0


def test_the_gradient_of_the_soft_minimum(monkeypatch):
    random, slopes = np.random.default_rng(0), []
    start, other = (softmin.loosened(random_draft(3, 2, random), 2, random) for _ in range(2))

    def differenced(loss, point, **_):
        step = 1e-6 * softmin._pack(*other)
        slopes.extend([loss(point + step)[0] - loss(point - step)[0], 2 * loss(point)[1] @ step])
        return OptimizeResult(x=point)

    monkeypatch.setattr(softmin, "minimize", differenced)
    softmin.ascend(start, random.normal(size=(8, 3)), 5, 1)
    assert slopes[0] == pytest.approx(slopes[1], rel=1e-5, abs=0)


def test_every_seed_is_the_witness_of_a_cell():
    seeds = sorted(quantum_cells.SEEDS.iterdir())
    assert len(seeds) == 14
    for path in seeds:
        id = path.name.removesuffix(".json.gz")
        (finding,), (_, problem) = quantum_cells.SIZES[id](), parse_id(id)
        assert finding.witness == json.loads(gzip.decompress(path.read_bytes()))
        assert (finding.witness["L"], finding.witness["k"]) == (problem.L, problem.k)


def test_a_seed_can_be_searched_for_again(tmp_path):
    id = "quantum-average-4-1"
    value = quantum_cells.search_again(id, tmp_path)
    witness = json.loads(gzip.decompress((tmp_path / f"{id}.json.gz").read_bytes()))
    assert quantum.finding(witness, "average").value == value
    assert value == pytest.approx(quantum_cells.SIZES[id]()[0].value, abs=1e-7)

"""The search for good QRACs: restarts of a local method, each rounded to an exact witness.

It gives lower bounds only. A restart is cut into tasks of bounded work, so that a large size can
be interrupted, and a task depends on nothing but its own data.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import floor
from typing import NamedTuple

import numpy as np

from racproofs.constructions._arrays import Reals
from racproofs.search import Finding, Witness, schemes
from racproofs.search.effort import Effort
from racproofs.search.products import best_product, draft_of
from racproofs.search.seesaw import Draft, random_draft, seesaw
from racproofs.search.softmin import ascend, loosened, soft_minimum
from racproofs.trusted.finite.quantum import qrac_scores, qrac_successes
from racproofs.trusted.statements.given_qrac import MAX_K, MAX_L
from racproofs.trusted.statements.intervals import Criterion, Problem

GRID = 10**9  # a finding's value is a multiple of its inverse
PATIENCE = 60  # the search ends after this many restarts in a row have gained less than GAIN
GAIN = 1e-6
_RANK = 2
_TASK_MICROSECONDS = 500_000


class _Stage(NamedTuple):
    sharpness: float  # of the soft minimum; at 0 that is the average, and the see-saw serves
    steps: int
    least_gain: float = 0  # of a step of the see-saw
    reweighted: bool = False  # it uses the multipliers that the stage before it left


_SEESAW = (_Stage(0, 400, 1e-8),)
_SOFT = (*(_Stage(n, 100) for n in (30, 100, 300, 1000)), _Stage(1000, 100, reweighted=True))
# Only a restart that has beaten the record gets these.
_POLISH = {
    "average": (_Stage(0, 3000, 1e-13),),
    "worst": tuple(_Stage(n, 200, reweighted=True) for n in (1000, 1000, 3000, 3000, 3000)),
}


class _Restart(NamedTuple):
    seed: tuple[int, int]
    draft: Draft
    stages: tuple[_Stage, ...]  # those still to come
    multipliers: Reals | None = None  # None before the first soft minimum
    polished: bool = False


def refusal(problem: Problem) -> str | None:
    """Why this size cannot be searched, if it cannot."""
    if problem.L > MAX_L or problem.k > MAX_K:
        return f"a QRAC is searched for and checked only up to L = {MAX_L} and k = {MAX_K}"
    return None


def search(problem: Problem, ceiling: Fraction, effort: Effort) -> Iterator[Finding]:
    """Yield ever better QRACs, until the restarts cease to improve or the time is over."""
    _, criterion, L, k = problem
    best = finding(schemes.qrac(best_product(L, k, criterion)), criterion)
    yield best
    if criterion == "worst" and L >= 4**k:
        return  # The literature leaves no hope of beating a coin; nothing certified rests on that.
    restarts = _restarts(problem, effort.seed)
    running: list[_Restart] = []
    record = float(best.value)
    fruitless = 0
    while best.value < ceiling and not effort.over():
        while fruitless < PATIENCE and len(running) < 2 * effort.jobs - 1:
            running.append(next(restarts))
        if not running:
            return
        tasks, running = [(restart, record) for restart in running], []
        for _, restart in effort.map(_advance, tasks):
            success = restart.draft.success()
            value = float(success.mean() if criterion == "average" else success.min())
            # Rounding loses a little, so a smaller gain than this might not survive it.
            if value > float(best.value) + (4 << k) / schemes.SCALE:
                vectors, observables = restart.draft
                witness = schemes.qrac_of_vectors(vectors, (np.eye(2**k) + observables) / 2)
                best = finding(witness, criterion)
                yield best
            if restart.stages:
                running.append(restart)
            elif not restart.polished and value > record + GAIN / 100:
                running.append(restart._replace(stages=_POLISH[criterion], polished=True))
            else:
                fruitless = 0 if value > record + GAIN else fruitless + 1
                record = max(record, value)
                effort.progress(f"{fruitless} of {PATIENCE} restarts since the last gain")


def finding(witness: Witness, criterion: Criterion) -> Finding:
    """The lower bound that a witness of `qrac` gives, rounded down to nine places."""
    scheme = schemes.qrac_of_witness(witness)
    units = GRID * (scheme.average() if criterion == "average" else scheme.worst())
    whole = floor(units)
    if abs(units - round(units)) < 1e-3:  # too close for floats to tell
        averages, worst_cases = qrac_scores(qrac_successes(witness)[2])
        whole = floor(GRID * (averages if criterion == "average" else worst_cases)[0])
    return Finding("lower", Fraction(whole, GRID), "qrac", witness)


def _restarts(problem: Problem, seed: int) -> Iterator[_Restart]:
    """The best products, then random starts. For the worst case, half begin with the see-saw."""
    _, criterion, L, k = problem
    stages = _SEESAW if criterion == "average" else _SEESAW + _SOFT
    yield _Restart((seed, 0), draft_of(best_product(L, k, "average")), stages)
    if criterion == "worst":
        yield _Restart((seed, 1), draft_of(best_product(L, k, "worst")), _SOFT)
    for n in count(2):
        draft = random_draft(L, k, np.random.default_rng((seed, n)))
        yield _Restart((seed, n), draft, _SOFT if criterion == "worst" and n % 2 else stages)


def _advance(task: tuple[_Restart, float]) -> _Restart:
    """Take a restart one task further. It is given up once it cannot well beat the record."""
    (seed, draft, stages, multipliers, polished), record = task
    allowed = _steps_in_a_task(draft)
    while stages and allowed >= min(stages[0].steps, _steps_in_a_task(draft)):
        stage, stages = stages[0], stages[1:]
        steps = min(stage.steps, allowed)
        allowed -= steps
        if not stage.sharpness:
            draft, settled = seesaw(draft, steps, stage.least_gain)
            finished = settled or steps == stage.steps
        else:
            if multipliers is None:
                draft = loosened(draft, _RANK, np.random.default_rng((*seed, 1)))
            if multipliers is None or not stage.reweighted:
                multipliers = np.zeros((len(draft.vectors), len(draft.observables)))
            draft, updated = ascend(draft, multipliers, stage.sharpness, steps)
            finished = steps == stage.steps
            multipliers = updated if finished else multipliers
        if not finished:
            stages = (stage._replace(steps=stage.steps - steps), *stages)
        elif not polished and soft_minimum(draft.success(), stage.sharpness) < record + GAIN:
            stages = ()
    return _Restart(seed, draft, stages, multipliers, polished)


def _steps_in_a_task(draft: Draft) -> int:
    """From a measured model of a step's cost, not from a clock, so that a run can be repeated."""
    L, d, _ = draft.observables.shape
    microseconds = 300 + draft.vectors.size * (0.2 + L * d / 500) + 0.4 * L * d * d
    return max(10, int(_TASK_MICROSECONDS / microseconds))

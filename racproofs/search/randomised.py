"""Randomised decoders with a good worst case, by hopping between the basins of a penalty."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np

from racproofs.search import Finding, Witness
from racproofs.search.descent import Array, Scheme, descend, margins, polish, signs_of
from racproofs.search.effort import Effort
from racproofs.search.worst_witness import code_finding, decoder_finding
from racproofs.trusted.statements.intervals import Problem

MAX_L = 12
MAX_L_PLUS_K = 16  # the encoder is a dense table

_AIM = 0.006  # how far above the best worst case the penalty's target lies
_TRIES = 4  # from one basin, side by side
_STEPS = 200
_ENTRIES_IN_A_LEG = 2**15  # hops times the encoder's entries: about a second
_STALLS = 4  # legs without progress, after which a walk starts afresh
_PATIENCE = 12  # walks that end without a better decoder


class Leg(NamedTuple):
    """A few hops of one walk, from its basin or else from random points."""

    L: int
    k: int
    points: Array | None
    stalls: int
    best: float = 0.0  # the worst case to beat
    seed: tuple[int, ...] = ()


def refusal(problem: Problem) -> str | None:
    if problem.L > MAX_L or problem.L + problem.k > MAX_L_PLUS_K:
        limits = f"L ≤ {MAX_L} and L + k ≤ {MAX_L_PLUS_K}"
        return f"the search for randomised decoders is limited to {limits}"
    return None


def search(
    problem: Problem, ceiling: Fraction, effort: Effort, *, start: Witness | None = None
) -> Iterator[Finding]:
    """Yield each better scheme. `start` is a witness of `rac`, whose decoder one walk begins at."""
    L, k = problem.L, problem.k
    walks = [Leg(L, k, None, 0)] * max(2, effort.jobs)
    if start is None:
        best = code_finding(L, k, [0, 2**L - 1])
    else:
        points = np.array([[p / start["denominator"] for p in row] for row in start["decoder"]])
        walks[0] = Leg(L, k, (2 * points - 1).astype(np.float32), 0)
        words = (points @ 2 ** np.arange(L)).astype(int).tolist()
        is_binary = np.isin(points, (0, 1)).all()
        best = code_finding(L, k, words) if is_binary else decoder_finding(points)
    yield best
    fruitless = 0
    for turn in count():
        if best.value >= ceiling or fruitless >= _PATIENCE or effort.over():
            return
        effort.progress(f"looking for a randomised decoder above {float(best.value):.6f}")
        legs = [
            walk._replace(best=float(best.value), seed=(effort.seed, turn, n))
            for n, walk in enumerate(walks)
        ]
        for leg, (walk, found) in effort.map(_walk, legs):
            walks[leg.seed[-1]] = walk
            fruitless += walk.points is None
            if found.value > best.value:
                # A gain in the last places is kept, but is no reason to go on.
                fruitless = 0 if found.value > best.value + 1e-5 else fruitless
                yield (best := found)


def _walk(leg: Leg) -> tuple[Leg, Finding]:
    """Return how the walk goes on, and the best scheme in the basin that it reached."""
    L, k, points, stalls, best, seed = leg
    random, target = np.random.default_rng(seed), 2 * (best + _AIM) - 1
    if points is None:
        points = random.uniform(-1, 1, (2**k, L)).astype(np.float32)
    uniform = np.full((2**L, 2**k), 2.0**-k, dtype=np.float32)
    scheme = descend(Scheme(points, uniform), target, _STEPS)
    before = _penalties(scheme, target).sum()
    for _ in range(min(8, max(1, _ENTRIES_IN_A_LEG >> L + k))):
        scheme = _hop(scheme, target, random)
    stalls = 0 if _penalties(scheme, target).sum() < 0.98 * before else stalls + 1
    if stalls < _STALLS:
        return Leg(L, k, scheme.points, stalls), _finding(polish(scheme, 40))
    return Leg(L, k, None, 0), _finding(polish(scheme, 200))


def _finding(scheme: Scheme) -> Finding:
    return decoder_finding((scheme.points.astype(float) + 1) / 2)


def _penalties(scheme: Scheme, target: float) -> Array:
    """Return the penalty of each string."""
    return np.asarray((np.maximum(target - margins(scheme), 0) ** 2).sum(axis=-1))


def _hop(scheme: Scheme, target: float, random: np.random.Generator) -> Scheme:
    """Move one point to a string that is badly served, or shake them all; keep the best descent."""
    count, L = scheme.points.shape
    penalties = _penalties(scheme, target).astype(float)
    if not penalties.any():
        return scheme
    points = np.stack([scheme.points] * _TRIES)
    for tried in points:
        if random.random() < 0.5:
            string = random.choice(2**L, p=penalties / penalties.sum())
            tried[random.integers(count)] = signs_of(L)[string]
        else:
            tried += random.normal(0, 0.45, tried.shape)
    mixtures = np.stack([0.7 * scheme.mixtures + 0.3 / count] * _TRIES)
    tries = descend(Scheme(points.clip(-1, 1), mixtures), target, _STEPS)
    totals = _penalties(tries, target).sum(axis=1)
    n = totals.argmin()
    return Scheme(tries.points[n], tries.mixtures[n]) if totals[n] < penalties.sum() else scheme

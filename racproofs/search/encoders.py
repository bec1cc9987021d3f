"""The encoder with the best worst case for a given decoder, exactly.

Only the hardest case needs its optimum; every other needs a mixture that does no worse. So the
simplex method runs in floats on many cases at once, and leaves each as soon as it is good enough.
Its weights are rounded and tested in integers, and the few that fail are solved again exactly.
"""

from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple, TypeAlias

import numpy as np

from racproofs.constructions.encoder_lp import optimal_strategies
from racproofs.search.games import Array, Game

Mixture: TypeAlias = list[list[int]]  # pairs of a message and a weight

_TOLERANCE = 1e-9
_NUDGE = 1e-7  # of the right-hand sides, without which these degenerate programs stall
_PIVOTS_A_BIT = 60  # a case that needs more is left to the exact solver
_GRIDS = (lcm(*range(1, 17)), lcm(*range(1, 30)))  # a symmetric optimum often lies on them


class BestEncoder(NamedTuple):
    error: Fraction  # the largest, over all cases and bits
    mixtures: list[Mixture]
    hardest: int  # a case that has this error under every encoder
    cover: list[int]  # the weights on its bits that show it


class _Vertices(NamedTuple):
    """A basic solution for each case. The weight of a slack variable is recorded as 0."""

    messages: Array
    weights: Array
    determinants: Array
    errors: Array
    is_optimal: Array


def best_encoder(game: Game) -> BestEncoder:
    # Neighbouring strings are alike, so a shuffle meets a hard case sooner.
    order = np.random.default_rng(0).permutation(game.count)
    batches = np.array_split(order, -(-game.count // game.batch))
    floor, hardest, solved = 0.0, (0, np.zeros(0, dtype=np.uint64)), []
    for cases in batches:
        solved.append(found := _simplex(game, cases, floor))
        top = int(np.argmax(np.where(found.is_optimal, found.errors, -1)))
        if found.is_optimal[top] and found.errors[top] > floor:
            floor, hardest = found.errors[top], (int(cases[top]), _support(found, top))
    best = _solve_exactly(game, *hardest)
    mixtures: dict[int, Mixture] = {}
    for cases, found in zip(batches, solved, strict=True):
        for row, mixture in enumerate(_rounded(game, cases, found, best.error)):
            case = int(cases[row])
            if mixture is None:
                exact = _solve_exactly(game, case, _support(found, row))
                best = max(best, exact, key=lambda each: each.error)
                mixture = exact.mixtures[0]
            mixtures[case] = mixture
    return best._replace(mixtures=[mixtures[case] for case in range(game.count)])


def _support(found: _Vertices, row: int) -> Array:
    return np.asarray(found.messages[row][found.weights[row] > 0])


def _simplex(game: Game, cases: Array, floor: float) -> _Vertices:
    """Maximise Σx over x ≥ 0 with Σ_m x_m·(1 + error of bit i on m) ≤ 1; the error is 1/Σx − 1.

    A case stops at its optimum, or once its error is down to `floor` or to another's optimum.
    """
    count, L = len(cases), game.L
    found = _Vertices(
        np.zeros((count, L), dtype=np.uint64),
        np.zeros((count, L)),
        np.ones(count),
        np.ones(count),
        np.zeros(count, dtype=bool),
    )
    rows, inverse = np.arange(count), np.tile(np.eye(L), (count, 1, 1))
    is_message = np.zeros((count, L))
    nudged = 1 + _NUDGE * np.random.default_rng(0).random(L)
    for _ in range(_PIVOTS_A_BIT * L):
        each = np.arange(len(rows))
        y = (is_message[:, None] @ inverse)[:, 0]
        # Among equally cheap messages, the nearest.
        entering = game.cheapest(cases[rows], y + _TOLERANCE / 1000)
        column = 1.0 + game.errors(cases[rows], entering)
        gain, slack = 1 - (column * y).sum(axis=1), y.argmin(axis=1)
        slack_enters = -y[each, slack] > gain
        column[slack_enters] = np.eye(L)[slack[slack_enters]]
        direction = (inverse @ column[:, :, None])[:, :, 0]
        x = inverse @ np.ones(L)
        errors = 1 / np.maximum((x * is_message).sum(axis=1), 0.25) - 1
        is_optimal = np.maximum(gain, -y[each, slack]) < _TOLERANCE
        found.weights[rows], found.errors[rows] = x * is_message, errors
        found.is_optimal[rows] = is_optimal
        floor = max(floor, errors[is_optimal].max(initial=0))
        suffices = (errors < floor + _TOLERANCE / 100) & (x.min(axis=1) > -_TOLERANCE)
        going = ~is_optimal & ~suffices & (direction.max(axis=1) > _NUDGE)
        if not going.any():
            break
        rows, inverse, is_message = rows[going], inverse[going], is_message[going]
        direction, each = direction[going], np.arange(len(rows))
        steps = np.maximum(inverse @ nudged, 0) / np.maximum(direction, _NUDGE)
        leaving = np.where(direction > _NUDGE, steps, np.inf).argmin(axis=1)
        pivot = direction[each, leaving]
        pivot_row = inverse[each, leaving] / pivot[:, None]
        inverse -= direction[:, :, None] * pivot_row[:, None]
        inverse[each, leaving] = pivot_row
        is_message[each, leaving] = ~slack_enters[going]
        found.messages[rows, leaving] = entering[going]
        found.determinants[rows] *= pivot
    return found


def _rounded(game: Game, cases: Array, found: _Vertices, error: Fraction) -> list[Mixture | None]:
    """For each case a mixture within the error, if rounding its weights gives one."""
    x = np.clip(np.nan_to_num(found.weights), 0, 1)
    scales = [grid / np.maximum(x.sum(axis=1), 0.25) for grid in _GRIDS]
    if game.one < 2**10:
        # By Cramer's rule this makes a vertex whole, and the weights then stay short.
        whole = found.determinants * float(game.one) ** ((x > 0).sum(axis=1) - 1)
        scales.insert(0, np.minimum(np.nan_to_num(whole), 2**44))
    mixtures: list[Mixture | None] = [None] * len(cases)
    rows = np.arange(len(cases))
    for scale in scales:
        weights = np.rint(x[rows] * scale[rows, None]).astype(np.int64)
        errors = game.errors(cases[rows, None], found.messages[rows], exact=True)
        wide = np.int64 if game.one < 2**10 else object
        wrong = (weights[:, None].astype(wide) @ errors.astype(wide))[:, 0].max(axis=1)
        total = weights.sum(axis=1).astype(object)
        allowed = total * (error.numerator * game.one)
        holds = (wrong.astype(object) * error.denominator <= allowed) & (total > 0)
        for row, shares in zip(rows[holds], weights[holds].tolist(), strict=True):
            mixtures[row] = _mixture(found.messages[row].tolist(), shares)
        rows = rows[~holds]
    return mixtures


def _mixture(messages: list[int], weights: list[int]) -> Mixture:
    common = gcd(*weights)
    return [[m, weight // common] for m, weight in zip(messages, weights, strict=True) if weight]


def _solve_exactly(game: Game, case: int, messages: Array) -> BestEncoder:
    """Solve one case on these messages, adding the cheapest until none is cheaper than they are."""
    cases, y = np.array([case]), [1] * game.L
    best: BestEncoder | None = None
    while True:
        exact_y = np.array([y], dtype=object)
        entering = game.cheapest(cases, exact_y)
        cost = (game.errors(cases, entering, exact=True).astype(object) * exact_y).sum()
        if best is not None and Fraction(cost, game.one * sum(y)) == best.error:
            return best
        messages = np.concatenate([messages, entering])
        table = game.errors(cases, messages, exact=True).astype(object)
        weights, y = optimal_strategies(table)
        error = Fraction(max(np.array(weights, dtype=object) @ table), game.one * sum(weights))
        cover = [weight // gcd(*y) for weight in y]
        best = BestEncoder(error, [_mixture(messages.tolist(), weights)], case, cover)

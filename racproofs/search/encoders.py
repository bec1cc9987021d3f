"""The encoder with the best worst case for a given decoder, exactly.

Only the hardest case needs its optimum; every other needs a mixture that does no worse. So the
simplex method runs in floats on many cases at once, and leaves each as soon as it is good enough.
Its weights are rounded and tested in integers, and the few that fail are solved again exactly.
"""

from collections.abc import Iterator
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
_SHORT = 2**10  # over a smaller denominator, a weighted sum of errors fits in 64 bits
_GRIDS = (lcm(*range(1, 17)), lcm(*range(1, 30)))  # a symmetric optimum often lies on them


class BestEncoder(NamedTuple):
    error: Fraction  # the largest, over all cases and bits
    mixtures: list[Mixture]
    hardest: int  # a case that has this error under every encoder
    cover: list[int]  # the weights on its bits that show it


class _Vertices(NamedTuple):
    """A basic solution for each case. The weight of a slack variable is recorded as 0."""

    cases: Array
    messages: Array
    weights: Array
    duals: Array
    determinants: Array
    errors: Array
    is_optimal: Array

    def only(self, row: int) -> "_Vertices":
        return _Vertices(*(field[row : row + 1] for field in self))


def best_encoder(game: Game) -> BestEncoder:
    # Neighbouring strings are alike, so a shuffle meets a hard case sooner.
    order = np.random.default_rng(0).permutation(game.count)
    hardest = _simplex(game, order[:1], floor=0)
    batches = []
    for cases in np.array_split(order, -(-game.count // game.batch)):
        batches.append(found := _simplex(game, cases, hardest.errors[0]))
        top = int(np.argmax(np.where(found.is_optimal, found.errors, -1)))
        if found.errors[top] > hardest.errors[0]:
            hardest = found.only(top)
    best = _rounded_optimum(game, hardest) or _solve_exactly(game, hardest, Fraction(-1))
    mixtures: dict[int, Mixture] = {}
    for found in batches:
        for row, mixture in enumerate(_rounded(game, found, best.error)):
            if mixture is None:
                exact = _solve_exactly(game, found.only(row), best.error)
                best = max(best, exact, key=lambda each: each.error)
                mixture = exact.mixtures[0]
            mixtures[int(found.cases[row])] = mixture
    return best._replace(mixtures=[mixtures[case] for case in range(game.count)])


def _simplex(game: Game, cases: Array, floor: float) -> _Vertices:
    """Maximise Σx over x ≥ 0 with Σ_m x_m·(1 + error of bit i on m) ≤ 1; the error is 1/Σx − 1.

    A case stops at its optimum, or once its error is down to `floor` or to another's optimum.
    """
    count, L = len(cases), game.L
    found = _Vertices(
        cases,
        np.zeros((count, L), dtype=np.uint64),
        np.zeros((count, L)),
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
        found.duals[rows], found.is_optimal[rows] = y, is_optimal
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


def _roundings(game: Game, found: _Vertices, values: Array) -> Iterator[Array]:
    """Whole numbers in about the proportions of each row of values, the shortest first."""
    values = np.clip(np.nan_to_num(values), 0, 1)
    scales = [grid / np.maximum(values.sum(axis=1), 0.25) for grid in _GRIDS]
    if game.one < _SHORT:  # by Cramer's rule, this makes a vertex whole
        powers = float(game.one) ** (np.count_nonzero(found.weights, axis=1) - 1)
        scales.insert(0, np.clip(np.nan_to_num(found.determinants * powers), 1, 2**44))
    return (np.rint(values * scale[:, None]).astype(np.int64) for scale in scales)


def _rounded(game: Game, found: _Vertices, error: Fraction) -> list[Mixture | None]:
    """For each case a mixture within the error, if rounding its weights gives one."""
    mixtures: list[Mixture | None] = [None] * len(found.cases)
    rows, wide = np.arange(len(found.cases)), np.int64 if game.one < _SHORT else object
    for rounding in _roundings(game, found, found.weights):
        weights = rounding[rows]
        errors = game.errors(found.cases[rows, None], found.messages[rows], exact=True)
        wrong = (weights[:, None].astype(wide) @ errors.astype(wide))[:, 0].max(axis=1)
        total = weights.sum(axis=1).astype(object)
        allowed = total * (error.numerator * game.one)
        holds = (wrong.astype(object) * error.denominator <= allowed) & (total > 0)
        for row, shares in zip(rows[holds], weights[holds].tolist(), strict=True):
            mixtures[row] = _mixture(found.messages[row].tolist(), shares)
        rows = rows[~holds]
    return mixtures


def _mixture(messages: list[int], weights: list[int]) -> Mixture:
    return [[m, weight] for m, weight in zip(messages, _reduced(weights), strict=True) if weight]


def _reduced(weights: list[int]) -> list[int]:
    common = gcd(*weights)
    return [weight // common for weight in weights]


def _cheapest_exactly(game: Game, case: Array, y: list[int]) -> tuple[Array, Fraction]:
    """The cheapest message against y, and its mean error, below which no encoder gets."""
    weights = np.array([y], dtype=object)
    message = game.cheapest(case, weights)
    cost = (game.errors(case, message, exact=True).astype(object) * weights).sum()
    return message, Fraction(cost, game.one * sum(y))


def _rounded_optimum(game: Game, vertex: _Vertices) -> BestEncoder | None:
    """The optimum of one case, if its rounded weights and its rounded duals meet."""
    for rounding in _roundings(game, vertex, vertex.duals):
        if any(y := rounding[0].tolist()):
            _, bound = _cheapest_exactly(game, vertex.cases, y)
            if (mixture := _rounded(game, vertex, bound)[0]) is not None:
                return BestEncoder(bound, [mixture], int(vertex.cases[0]), _reduced(y))
    return None


def _solve_exactly(game: Game, vertex: _Vertices, enough: Fraction) -> BestEncoder:
    """Solve one case on its vertex's messages, adding the cheapest until none is cheaper.

    The answer is optimal unless its error is at most `enough`.
    """
    entering, _ = _cheapest_exactly(game, vertex.cases, [1] * game.L)
    messages = vertex.messages[vertex.weights > 0]
    while True:
        messages = np.concatenate([messages, entering])
        table = game.errors(vertex.cases, messages, exact=True).astype(object)
        weights, y = optimal_strategies(table)
        error = Fraction(max(np.array(weights, dtype=object) @ table), game.one * sum(weights))
        entering, bound = _cheapest_exactly(game, vertex.cases, y)
        if error <= max(bound, enough):
            mixture = _mixture(messages.tolist(), weights)
            return BestEncoder(error, [mixture], int(vertex.cases[0]), _reduced(y))

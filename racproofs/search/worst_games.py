"""Each string's best mixture and cover for given decoder points, in floating point.

Each string's program is a small matrix game (see `constructions.encoder_lp`). A call to a solver
costs more than such a game does, so one revised simplex method runs on many of them together.
Unlike `encoders.best_encoder` it solves every game to the end: the searches learn from the covers.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

TOLERANCE = 1e-9
_MAX_PIVOTS = 1000
_ENTRIES_AT_ONCE = 2**17


class Games(NamedTuple):
    """For each string: send `messages[j]` with the probability `weights[j]`."""

    errors: Floats
    messages: Integers
    weights: Floats
    covers: Floats  # a distribution on the bits, under which no message errs less
    denominators: Floats  # for binary points, a common one of the weights and the cover


def bits_of(L: int, strings: ArrayLike) -> Integers:
    """Return `bits[n, i]`, which is bit i of string n."""
    return np.asarray(strings, dtype=np.int64)[:, None] >> np.arange(L) & 1


def solve_games(points: Floats | Integers, strings: ArrayLike) -> Games:
    """Return each string's optimum, where `points[m, i]` is the probability of answering 1."""
    bits = bits_of(points.shape[1], strings).astype(float)
    parts = np.array_split(bits, 1 + len(bits) * len(points) // _ENTRIES_AT_ONCE)
    solved = [_simplex(points.astype(float), part) for part in parts]
    return Games(*map(np.concatenate, zip(*solved, strict=True)))


def integer_covers(games: Games) -> Integers:
    """Return the covers in lowest integers. The points must have been binary."""
    covers = np.rint(games.covers * games.denominators[:, None]).astype(np.int64)
    return np.asarray(covers // np.gcd.reduce(covers, axis=1)[:, None])


def _simplex(points: Floats, bits: Floats) -> Games:
    """Maximise Σx over x ≥ 0 with Σ_m x_m·(1 + errors[m, i]) ≤ 1, for each string."""
    count, L = points.shape
    # The columns are the points and then the slacks, before each string's own change of signs.
    columns = np.vstack([points, np.eye(L)])
    inverse = np.tile(np.eye(L), (len(bits), 1, 1))
    basis = np.tile(count + np.arange(L), (len(bits), 1))
    determinants = np.ones(len(bits))
    # Unequal right sides keep the pivots from cycling, and are too close to change the optimum.
    perturbed = 1 + 1e-8 * np.exp(np.arange(L) / np.e)
    live = np.arange(len(bits))
    for _ in range(_MAX_PIVOTS):
        B, b = inverse[live], bits[live]
        y = np.einsum("nj,nji->ni", (basis[live] < count) * 1.0, B)
        profit = 1 - (y * (1 + b)).sum(axis=1, keepdims=True) - y * (1 - 2 * b) @ points.T
        # Ties are common, and the last bits of a float should not break them.
        profit = np.hstack([profit, -y]).round(11)
        improvable = profit.max(axis=1) > TOLERANCE
        if not improvable.any():
            break
        live, B, b = live[improvable], B[improvable], b[improvable]
        entering, n = profit.argmax(axis=1)[improvable], np.arange(len(live))
        column = columns[entering]
        column = np.where((entering < count)[:, None], 1 + np.abs(column - b), column)
        direction = np.einsum("nji,ni->nj", B, column)
        rising = direction > TOLERANCE
        ratios = np.where(rising, B @ perturbed / np.where(rising, direction, 1), np.inf)
        leaving = ratios.argmin(axis=1)
        pivot = direction[n, leaving]
        row = B[n, leaving] / pivot[:, None]
        B -= direction[:, :, None] * row[:, None, :]
        B[n, leaving] = row
        inverse[live], basis[live, leaving] = B, entering
        determinants[live] *= pivot
    sent = basis < count
    x = np.maximum(inverse.sum(axis=2), 0) * sent
    y = np.maximum(np.einsum("nj,nji->ni", sent * 1.0, inverse), 0)
    total = x.sum(axis=1, keepdims=True)
    return Games(
        1 / total[:, 0] - 1, basis * sent, x / total, y / total, determinants * total[:, 0]
    )

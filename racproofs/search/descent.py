"""Projected gradient descent on a randomised decoder and its encoder together.

A decoder is `points[m, i]` in [−1, 1], the bias towards answering 1, and an encoder is
`mixtures[b, m]`. A bit's *margin* is twice its success probability less 1. The penalty is the sum
of the squared shortfalls of the margins from their targets.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.search.worst_games import bits_of

# Single precision is twice as fast, and the result is rounded to six places anyway.
Array: TypeAlias = NDArray[np.float32]

_MOMENTUM = 0.92
_POLISH_STEPS = 20
_MEAN_PRESSURE = 0.003


class Scheme(NamedTuple):
    """One scheme, or several along a first axis."""

    points: Array
    mixtures: Array


def signs_of(L: int) -> Array:
    return (2 * bits_of(L, np.arange(2**L)) - 1).astype(np.float32)


def margins(scheme: Scheme) -> Array:
    return signs_of(scheme.points.shape[-1]) * (scheme.mixtures @ scheme.points)


def descend(scheme: Scheme, targets: float | Array, steps: int) -> Scheme:
    """Take accelerated steps in the encoder and the decoder by turns."""
    points, mixtures = earlier_points, earlier_mixtures = scheme
    count, L = points.shape[-2:]
    signs = signs_of(L)

    def pull(mixtures: Array, points: Array) -> Array:
        return np.maximum(targets - signs * (mixtures @ points), 0) * signs

    # Each rate is about the inverse of the penalty's curvature, for points spread over the cube.
    encoder_rate, decoder_rate = 1 / (0.9 * max(count, 2 * L)), 0.8 * count / 2**L
    for step in range(steps):
        momentum = min(_MOMENTUM, step / (step + 3))
        ahead, earlier_mixtures = mixtures + momentum * (mixtures - earlier_mixtures), mixtures
        gradient = encoder_rate * pull(ahead, points) @ points.swapaxes(-1, -2)
        mixtures = _nearest_distributions(ahead + gradient)
        ahead, earlier_points = points + momentum * (points - earlier_points), points
        gradient = mixtures.swapaxes(-1, -2) @ pull(mixtures, ahead)
        points = (ahead + decoder_rate * gradient).clip(-1, 1)
    return Scheme(points, mixtures)


def polish(scheme: Scheme, rounds: int) -> Scheme:
    """Raise the least margin, by the method of multipliers: a bit that stays low aims higher."""
    pressure = np.zeros_like(margins(scheme))
    for _ in range(rounds):
        current = margins(scheme)
        total = _MEAN_PRESSURE * current.size
        pressure = total * _nearest_distributions((pressure - current).ravel() / total)
        pressure = pressure.reshape(current.shape)
        level = float((current * pressure).sum()) / total
        scheme = descend(scheme, level + pressure, _POLISH_STEPS)
    return scheme


def _nearest_distributions(rows: Array) -> Array:
    """Project each row on the simplex, by lowering it until its positive part sums to 1."""
    sums = np.cumsum(np.sort(rows)[..., ::-1], axis=-1)
    counts = np.arange(1, rows.shape[-1] + 1, dtype=np.float32)
    lowering = ((sums - 1) / counts).max(axis=-1, keepdims=True)
    return np.asarray(np.maximum(rows - lowering, 0))

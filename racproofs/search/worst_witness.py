"""The witness of `rac` for a decoder with its best encoder, and the exact worst case of that."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

import numpy as np

from racproofs.search import Finding
from racproofs.search.worst_games import Floats, Games, Integers, bits_of, solve_games

_GRID = 10**6


def code_finding(L: int, k: int, words: Sequence[int]) -> Finding:
    """Return the best worst case of up to 2^k words. Spare messages repeat the first word."""
    points = bits_of(L, [*words, *[words[0]] * (2**k - len(words))])
    games = solve_games(points[: len(words)], np.arange(2**L))
    # Only the hardest strings need their exact weights: the others have room for a rounding.
    numerators = np.rint(games.weights * games.denominators[:, None]).astype(np.int64)
    exact = numerators.sum(axis=1) // np.gcd.reduce(numerators, axis=1)
    scales = np.where(games.errors > games.errors.max() - L / _GRID, exact, _GRID).tolist()
    one = lcm(*scales)
    return _finding(points.astype(object) * one, games, scales, one)


def decoder_finding(points: Floats) -> Finding:
    """Return the worst case of these points once they and their best encoder are rounded."""
    rounded, strings = np.rint(points * _GRID).astype(np.int64), np.arange(2 ** points.shape[1])
    games = solve_games(rounded / _GRID, strings)
    return _finding(rounded.astype(object), games, [_GRID] * len(strings), _GRID)


def _finding(decoder: Integers, games: Games, scales: list[int], one: int) -> Finding:
    """Round the weights of each string to multiples of 1/scale. All are written over `one`."""
    count, L = decoder.shape
    # Rounding the running sums keeps each weight non-negative, and their total at 1.
    running = np.rint(np.cumsum(games.weights, axis=1) * np.array(scales)[:, None])
    steps = np.diff(running.astype(np.int64), prepend=0).astype(object)
    weights = steps * np.array([one // scale for scale in scales], dtype=object)[:, None]
    ones = (weights[:, :, None] * decoder[games.messages]).sum(axis=1)
    least = np.where(bits_of(L, np.arange(2**L)), ones, one * one - ones).min()
    encoder = [
        sorted([m, weight] for m, weight in zip(messages, row, strict=True) if weight)
        for messages, row in zip(games.messages.tolist(), weights.tolist(), strict=True)
    ]
    k = count.bit_length() - 1
    witness = {"L": L, "k": k, "denominator": one, "encoder": encoder, "decoder": decoder.tolist()}
    return Finding("lower", Fraction(least, one * one), "rac", witness)

"""Codes with a good worst case: linear ones, then unions of orbits of a random group."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from racproofs.search import covers
from racproofs.search.worst_games import (
    TOLERANCE,
    Games,
    Integers,
    bits_of,
    integer_covers,
    solve_games,
)
from racproofs.trusted.finite.linear import systematic_code

_MOVES = 400  # under one group
_EVALUATIONS = 30
_NEW_CLAUSES = 40  # from one evaluation


class Attempt(NamedTuple):
    """Look for words whose worst case is above `to_beat`."""

    L: int
    k: int
    to_beat: Fraction
    seed: tuple[int, ...]


def linear_code(attempt: Attempt) -> list[int] | None:
    """Climb among the generators [I | A] with distinct columns: others err half of the time."""
    L, k, to_beat, seed = attempt
    allowed = sorted((c for c in range(2**k) if c.bit_count() >= 2), key=int.bit_count)[::-1]
    if len(allowed) < L - k:
        return None
    random, cosets = np.random.default_rng(seed), np.arange(2 ** (L - k)) << k
    seen: dict[frozenset[int], tuple[float, float]] = {}

    def cost(columns: list[int]) -> tuple[float, float]:
        if (key := frozenset(columns)) not in seen:
            errors = _games(L, systematic_code(k, columns), cosets).errors
            seen[key] = round(errors.max(), 9), round((errors**4).sum(), 9)
        return seen[key]

    best = allowed[: L - k]
    for _ in range(100 if 0 < L - k <= 7 else 20 if k < L else 0):
        columns, new = best.copy(), int(random.choice(allowed))
        columns[random.integers(L - k)] = new
        if new not in best and cost(columns) <= cost(best):
            best = columns
    return systematic_code(k, best) if cost(best)[0] < 1 - to_beat - TOLERANCE else None


def symmetric_code(attempt: Attempt) -> list[int] | None:
    """Try a few groups. Good codes tend to have symmetries, and these leave few choices."""
    L, k, to_beat, seed = attempt
    random = np.random.default_rng(seed)
    for _ in range(8 if L <= 8 else 4):
        if words := _hit_with_orbits(L, k, 1 - to_beat, _random_orbits(L, k, random), random):
            return words
    return None


def _games(L: int, words: Sequence[int] | Integers, strings: Integers) -> Games:
    return solve_games(bits_of(L, words), strings)


def _random_orbits(L: int, k: int, random: np.random.Generator) -> Integers:
    """Return the least word of each word's orbit, under a group that leaves enough choice."""
    least = np.arange(2**L)
    wanted = int(random.integers(16, 64 if L <= 8 else 128))
    for _ in range(30):
        joined = _joined(least, _random_symmetry(L, random))
        sizes = np.bincount(joined)
        usable = sizes[(sizes > 0) & (sizes <= 2**k)]
        if len(usable) >= 8 and usable.sum() >= 2 * 2**k:
            least = joined
            if len(usable) <= wanted:
                break
    return least


def _random_symmetry(L: int, random: np.random.Generator) -> Integers:
    """Return the image of each word under some cycles of one length, and perhaps a shift."""
    length = min(L, int(random.choice([1, 1, 2, 2, 2, 3, 3, 4, 5, 7])))
    cycles = int(random.integers((L // length + 1) // 2, L // length + 1))
    moved = random.permutation(L)[: cycles * length].reshape(cycles, length)
    places = np.arange(L)
    places[moved] = np.roll(moved, 1, axis=1)
    shift = random.integers(2**L) if length == 1 or random.random() < 0.5 else 0
    return np.asarray(bits_of(L, np.arange(2**L)) @ (1 << places) ^ shift)


def _joined(least: Integers, image: Integers) -> Integers:
    """Merge the orbits that the symmetry links."""
    while (least != least[image]).any():
        merged = np.arange(len(least))
        np.minimum.at(merged, least, least[image])
        least = merged[least]
    return least


def _hit_with_orbits(
    L: int, k: int, error: Fraction, least: Integers, random: np.random.Generator
) -> list[int] | None:
    """Local search for orbits that hit every clause, where a clause gains weight while unhit.

    The clauses come from the covers that show earlier tries to be no better than `error`.
    """
    strings, orbit, sizes = np.unique(least, return_inverse=True, return_counts=True)
    in_orbit = (orbit[:, None] == np.arange(len(sizes))) & (sizes <= 2**k)
    clauses, weights = np.zeros((0, len(sizes))), np.zeros(0)
    taken, evaluations = np.zeros(len(sizes), dtype=bool), 0
    order = random.permutation(np.flatnonzero(sizes <= 2**k))
    taken[order[np.cumsum(sizes[order]) <= 2**k]] = True
    moved = random.random(len(sizes))  # ties go to the orbit that has rested longest
    for move in range(1, min(_MOVES, 4 * 2**L)):
        unhit = np.flatnonzero(clauses @ taken == 0)
        if not len(unhit):
            words = np.flatnonzero(taken[orbit])
            games = _games(L, words, strings)
            failing = np.flatnonzero(games.errors >= error - TOLERANCE)
            if not len(failing):
                return list(map(int, words))
            failing = random.permutation(failing)[:_NEW_CLAUSES]
            has = covers.clauses(integer_covers(games)[failing], error)
            has = np.take_along_axis(has, strings[failing, None] ^ np.arange(2**L), axis=1)
            new = has.astype(float) @ in_orbit > 0
            if (evaluations := evaluations + 1) > _EVALUATIONS or not new.any(axis=1).all():
                return None
            clauses, weights = np.vstack([clauses, new]), np.append(weights, np.ones(len(new)))
            continue
        weights[unhit] += 1
        gains = weights[unhit] @ clauses[unhit] / sizes - moved / _MOVES**2
        added = np.where(clauses[random.choice(unhit)], gains, -np.inf).argmax()
        taken[added], moved[added] = True, move
        while sizes @ taken > 2**k:
            losses = (weights * (clauses @ taken == 1)) @ clauses / sizes + moved / _MOVES**2
            losses[added] = np.inf
            removed = np.where(taken, losses, np.inf).argmin()
            taken[removed], moved[removed] = False, move
    return None

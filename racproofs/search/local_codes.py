"""Local searches for codes with a small total distance: linear codes, and unions of their cosets.

Both work on syndromes. Given the columns of a parity-check matrix, the distance between two cosets
is the fewest columns that add up to the difference of their syndromes. The first columns are
always those of I, so a syndrome is also a member of its coset.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from random import Random
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Distances: TypeAlias = NDArray[np.uint8]  # from each syndrome to a code

MAX_TRANSFORM_BITS = 16  # above it, a column moves by one bit at a time
MAX_COSET_BITS = 6


class CosetCode(NamedTuple):
    """The strings whose syndrome under [I | columns] is one of `syndromes`."""

    total: int
    columns: tuple[int, ...]
    syndromes: tuple[int, ...] = (0,)

    def words(self, L: int) -> list[int]:
        words = list(self.syndromes)
        for place, column in enumerate(self.columns, start=L - len(self.columns)):
            words += [word ^ column ^ 1 << place for word in words]
        return sorted(words)


class Restart(NamedTuple):
    """One independent run. Its result depends on these fields alone."""

    L: int
    k: int
    goal: int  # no total is less, so stop there
    seed: str
    work: int  # about so many microseconds
    columns: tuple[int, ...]  # of the best linear code so far


def first_codes(L: int, k: int) -> Iterator[CosetCode]:
    """Linear codes to start from: a balanced one, then the cyclic ones of about this length."""
    yield _linear(L, _balanced(L, k))
    # A coordinate that is always 0 lengthens a code, and a column less shortens it.
    for length, dimension in (L, k), (L - 1, k), (L + 1, k + 1):
        for columns in _cyclic(length, dimension):
            yield _linear(L, columns[:k])


def _linear(L: int, columns: Sequence[int]) -> CosetCode:
    return CosetCode(_sum(_weights(L - len(columns), columns)) << len(columns), tuple(columns))


def _balanced(L: int, k: int) -> list[int]:
    """The generator matrix takes the non-zero columns in turn, or random ones if they are many."""
    if k > 4:
        random = Random(0)
        return [random.getrandbits(L - k) for _ in range(k)]
    pool = sorted(range(1, 2**k), key=int.bit_count, reverse=True)
    return _transposed([pool[i % len(pool)] for i in range(L - k)], k)


def _cyclic(length: int, k: int) -> Iterator[list[int]]:
    """Modulo a divisor of x^length − 1, the powers of x generate a cyclic code or check one."""
    degree = min(k, length - k)
    for divisor in range(2**degree + 1, 2 ** (degree + 1), 2) if degree > 0 else ():
        powers = [1]
        for _ in range(length):
            powers.append(min(2 * powers[-1], 2 * powers[-1] ^ divisor))
        if powers.pop() == 1:
            yield _transposed(powers[k:], k) if k < length - k else powers[degree:]


def _transposed(rows: Sequence[int], width: int) -> list[int]:
    return [sum((row >> j & 1) << i for i, row in enumerate(rows)) for j in range(width)]


def run(restart: Restart) -> CosetCode:
    """The more words a code has, the likelier it is that only a linear one can be searched well."""
    L, k = restart.L, restart.k
    linear = not _subcode_dimensions(L, k) or Random(f"kind {restart.seed}").randrange(16) < k
    return search_linear(restart) if linear else search_cosets(restart)


def search_linear(restart: Restart) -> CosetCode:
    """Exchange one column at a time for the best one. When that stalls, shake a few."""
    L, k, goal, seed, work, start = restart
    random, bits = Random(seed), L - k
    columns, best = list(start), _linear(L, start)
    total, stalled = best.total, 0
    for move in range(max(1, work // (150 + 2**bits // 4))):
        if best.total <= goal:
            break
        if stalled == k:
            columns, total, stalled = list(best.columns), L << L, 0
            for place in random.sample(range(k), random.randint(1, min(k, 4))):
                columns[place] = random.getrandbits(bits)
        place = move % k
        rest = _weights(bits, columns[:place] + columns[place + 1 :])
        columns[place] = _best_column(rest, columns[place], random)
        moved = _sum(_with_column(rest, columns[place])) << k
        total, stalled = moved, 0 if moved < total else stalled + 1
        if total <= best.total:
            best = CosetCode(total, tuple(columns))
    return best


def _best_column(weights: Distances, present: int, random: Random) -> int:
    bits = len(weights).bit_length() - 1
    if bits > MAX_TRANSFORM_BITS:
        near = [present, *(present ^ 1 << i for i in range(bits))]
        return min(near, key=lambda column: _sum(_with_column(weights, column)))
    return _any_best(_gains(weights, _ball_spectra(weights + 1, int(weights.max()))), random)


def search_cosets(restart: Restart) -> CosetCode:
    """Tabu search for the best union of cosets of a random subcode, which may be {0}."""
    L, k, goal, seed, work, linear = restart
    random = Random(seed)
    dimension = random.choice(_subcode_dimensions(L, k))
    bits = L - dimension
    if random.getrandbits(1):
        columns = _subcode_columns(L, linear, dimension, random)
    else:
        columns = [random.getrandbits(bits) for _ in range(dimension)]
    weights = _weights(bits, columns)
    spectra = _ball_spectra(weights, int(weights.max()) + 1)
    syndromes = random.sample(range(2**bits), 2 ** (k - dimension))
    table = np.array([_shifted(weights, syndrome) for syndrome in syndromes])
    best = CosetCode(_sum(table.min(axis=0)) << dimension, tuple(columns), tuple(syndromes))
    for _ in range(max(len(syndromes), work // (100 + 2**bits // 16))):
        if best.total <= goal:
            break
        place = random.randrange(len(syndromes))
        table[place] = table[place - 1]
        rest = table.min(axis=0)
        gains = _gains(rest, spectra)
        if random.randrange(len(syndromes)) == 0:  # now and then a coset has to leave its place
            gains[_shifted(weights, syndromes[place]) <= random.randrange(3)] = 0
        gains[syndromes[:place] + syndromes[place + 1 :]] = -1
        syndromes[place] = _any_best(gains, random)
        table[place] = _shifted(weights, syndromes[place])
        total = _sum(np.minimum(rest, table[place])) << dimension
        if total < best.total:
            best = CosetCode(total, tuple(columns), tuple(syndromes))
    return best


def _subcode_dimensions(L: int, k: int) -> range:
    """Those that leave at least four cosets, yet few enough, among few enough syndromes."""
    return range(max(0, k - MAX_COSET_BITS, L - MAX_TRANSFORM_BITS), k - 1)


def _subcode_columns(L: int, linear: Sequence[int], dimension: int, random: Random) -> list[int]:
    """Some rows of the linear code's generator, with the other rows added to them at random."""
    rows = random.sample(linear, len(linear))
    columns = rows[:dimension]
    for place, row in enumerate(rows[dimension:], start=L - len(linear)):
        columns = [each ^ random.choice((0, row | 1 << place)) for each in columns]
    return columns


def _weights(bits: int, columns: Sequence[int]) -> Distances:
    weights = np.bitwise_count(np.arange(2**bits, dtype=np.uint32))
    for column in columns:
        weights = _with_column(weights, column)
    return weights


def _with_column(weights: Distances, column: int) -> Distances:
    return np.minimum(weights, _shifted(weights, column) + 1)


def _shifted(table: Distances, syndrome: int) -> Distances:
    """The table at each index XOR the syndrome. A large one is moved by rows, then by columns."""
    width = min(len(table), 4096)
    rows = table.reshape(-1, width)[np.arange(len(table) // width) ^ syndrome // width]
    shifted: Distances = rows.take(np.arange(width) ^ syndrome % width, axis=1)
    return shifted.ravel()


def _sum(table: Distances) -> int:
    return int(table.sum(dtype=np.int64))


def _ball_spectra(weights: Distances, radii: int) -> NDArray[np.float64]:
    return _transform(weights <= np.arange(radii, dtype=np.uint8)[:, None])


def _gains(distances: Distances, spectra: NDArray[np.float64]) -> NDArray[np.float64]:
    """For every centre at once, a fixed multiple of what its balls would save of the total.

    Each radius gives a convolution under XOR. The sums are integers below 2^53, so they are exact.
    """
    radii = int(distances.max())
    missed = _transform(distances > np.arange(radii, dtype=np.uint8)[:, None])
    return _transform((missed * spectra[:radii]).sum(axis=0))


def _transform(rows: NDArray[np.bool_] | NDArray[np.float64]) -> NDArray[np.float64]:
    """The Walsh–Hadamard transform of each row, as small matrix products."""
    values, size, done = np.asarray(rows, np.float64), rows.shape[-1], 1
    while done < size:
        step = min(16, size // done)
        if done == 1:
            values = values.reshape(-1, min(size // step, 256), step) @ _hadamard(step)
        else:
            values = _hadamard(step) @ values.reshape(-1, step, done)
        done *= step
    return values.reshape(rows.shape)


@cache
def _hadamard(size: int) -> NDArray[np.float64]:
    indices = np.arange(size)
    return np.where(np.bitwise_count(indices[:, None] & indices) % 2, -1.0, 1.0)


def _any_best(gains: NDArray[np.float64], random: Random) -> int:
    ties = np.flatnonzero(gains == gains.max())
    return int(ties[random.randrange(len(ties))])

"""The rows that a hitting tree starts from: the strongest covers, and their best rounding."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from math import factorial, prod
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from racproofs.search.worst_games import Integers, bits_of

Cover: TypeAlias = tuple[int, ...]

_MAX_ROUNDED_TERMS = 400


class Rounding(NamedTuple):
    """The sum of the clauses of these covers, over the divisor and rounded up."""

    covers: tuple[Cover, ...]
    divisor: int


def clauses(covers: ArrayLike, error: Fraction) -> NDArray[np.bool_]:
    """Return `has[n, s]`: whether the word s is in the clause of cover n, at the string 0."""
    y = np.asarray(covers)
    products = y @ bits_of(y.shape[1], np.arange(2 ** y.shape[1])).T
    limits = error.numerator * y.sum(axis=1, keepdims=True)
    return np.asarray(products * error.denominator < limits)


def strongest_covers(L: int, error: Fraction) -> list[Cover]:
    """Return falling weights whose clauses hold no other's, the shortest clauses first.

    If some permutation puts one such clause inside another then so does the identity.
    """
    largest = 6 if L <= 9 else 3
    falling = combinations_with_replacement(range(largest, -1, -1), L)
    covers = sorted(filter(any, falling), key=lambda y: (count_orders(y), sum(y), y))
    has = clauses(covers, error)
    kept: list[int] = []
    for n in np.argsort(has.sum(axis=1), kind="stable"):
        if (has[kept] & ~has[n]).any(axis=1).all():
            kept.append(n)
    return [covers[n] for n in kept]


def count_orders(cover: Cover) -> int:
    return factorial(len(cover)) // prod(map(factorial, Counter(cover).values()))


def orders(cover: Cover) -> Iterator[Cover]:
    """Yield each distinct permutation of the weights."""
    if not cover:
        yield ()
    for weight in sorted(set(cover)):
        at = cover.index(weight)
        for rest in orders(cover[:at] + cover[at + 1 :]):
            yield weight, *rest


def rounded_row(rounding: Rounding, error: Fraction) -> tuple[Integers, int]:
    """Return the coefficient of each word, and the right side."""
    total = clauses(rounding.covers, error).sum(axis=0)
    return -(-total // rounding.divisor), -(-len(rounding.covers) // rounding.divisor)


def best_rounding(covers: Sequence[Cover], error: Fraction) -> Rounding:
    """Return the rounded sum of one cover's permutations that, at all shifts, needs most words."""
    candidates = [Rounding((covers[0],), 1)]
    for cover in covers:
        if count_orders(cover) <= _MAX_ROUNDED_TERMS:
            family = tuple(orders(cover))
            divisors = set(clauses(family, error).sum(axis=0).tolist()) - {0}
            candidates += [Rounding(family, divisor) for divisor in sorted(divisors)[::-1]]

    def density(rounding: Rounding) -> Fraction:
        coefficients, demand = rounded_row(rounding, error)
        return Fraction(demand, int(coefficients.sum()))

    return max(candidates, key=density)

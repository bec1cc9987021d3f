"""What a judge is asked: a claimed value, and the questions that test it."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from racproofs.judges.smt import Questions


class Obligation(NamedTuple):
    result: str
    name: str
    ask: Callable[[Fraction], Questions]  # the questions, given the claimed value
    claimed: Fraction  # a success probability, unless the name speaks of a count or a distance
    cell: str = ""  # the clause of a table that makes the claim


class Unusable(Exception):
    """A certificate lacks a readable witness for an obligation, so there is no verdict."""


def total_for(L: int, average: Fraction) -> Fraction:
    """The total distance Σ_b d(b, S) that goes with an average success probability."""
    return (1 - average) * L * (1 << L)

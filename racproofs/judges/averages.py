"""Questions about the average success probability. Each function takes the claimed value last."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations

from racproofs.judges import models
from racproofs.judges.obligation import total_for
from racproofs.judges.smt import (
    Model,
    Questions,
    add,
    always,
    bits,
    count,
    cube,
    least,
    minimum_at_least,
    minimum_is,
    real,
    sometimes,
)

Family = Callable[[int, int], Model]


def nearest(L: int, words: Sequence[int], b: int) -> str:
    """d(b, S), over the definitions of `cube`."""
    return least([f"(distance {bits(b, L)} {bits(word, L)})" for word in words])


def code_total(L: int, words: Sequence[int]) -> str:
    return add(nearest(L, words, b) for b in range(2**L))


def best_average_is(family: Family, L: int, k: int, average: Fraction) -> Questions:
    yield from minimum_is(family(L, k), total_for(L, average))


def best_average_at_most(family: Family, L: int, k: int, average: Fraction) -> Questions:
    yield from minimum_at_least(family(L, k), total_for(L, average))


def gain_over_codes_is(family: Family, L: int, k: int, gain: Fraction) -> Questions:
    """The family's best average is this much above 1 − the least Chamfer dissimilarity."""
    totals = [code_total(L, words) for words in combinations(range(2**L), 2**k)]
    schemes = family(L, k)
    model = Model(f"{cube(L)}\n{schemes.script}", schemes.value)
    yield from minimum_is(model, f"(- {least(totals)} {real(gain * L * 2**L)})")


def perfect_codes_average(L: int, k: int, t: int, average: Fraction) -> Questions:
    codes = models.every_perfect_code(L, k, t)
    yield sometimes(codes.script, "true")
    yield always(codes.script, f"(= {codes.value} {real(total_for(L, average))})")


def code_averages(code: Callable[[int], str], L: int, k: int, average: Fraction) -> Questions:
    """The strings that satisfy the code's `is_word` are 2^k in number, and have this average."""
    strings = [bits(b, L) for b in range(2**L)]
    yield always(code(L), f"(= {count(f'(is_word {a})' for a in strings)} {2**k})")
    total = add(
        least([f"(ite (is_word {a}) (distance {b} {a}) {L})" for a in strings]) for b in strings
    )
    yield always(code(L), f"(= {total} {real(total_for(L, average))})")

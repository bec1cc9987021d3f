"""The obligations of the theorems: their instances at small L.

The claimed formulas are copied from the paper afresh, not taken from the trusted statements.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from math import comb

from racproofs.judges import averages, families, worst_cases
from racproofs.judges.averages import sphere_radius
from racproofs.judges.obligation import Obligation

ONE, HALF = Fraction(1), Fraction(1, 2)


def sphere_bound(L: int, k: int) -> Fraction:
    H, share = sphere_radius(L, k), 1 << L - k
    inside = [comb(L, h) for h in range(H)]
    distance = sum(h * size for h, size in enumerate(inside)) + H * (share - sum(inside))
    return 1 - Fraction(distance, L * share)


def one_bit_bound(L: int) -> Fraction:
    return HALF + Fraction(comb(L - 1, L // 2), 1 << L)


def counting_bound(L: int, k: int) -> Fraction:
    return 1 - Fraction(2, L + (L << k) // ((1 << L) - (1 << k)))


def _no_better_code(result: str, L: int, k: int, bound: Fraction) -> Obligation:
    ask = partial(averages.no_code_passes, L, k)
    return Obligation(result, f"bound over all ({L},{k}) codes", ask, bound)


def _best_code(result: str, L: int, k: int, bound: Fraction) -> Obligation:
    ask = partial(averages.best_code_averages, L, k)
    return Obligation(result, f"tight bound over all ({L},{k}) codes", ask, bound)


def _attains(
    result: str, noun: str, code: families.Code, L: int, k: int, p: Fraction
) -> Obligation:
    ask = partial(averages.code_averages, code, L, k)
    return Obligation(result, f"average of the ({L},{k}) {noun} code", ask, p)


def _perfect(result: str, noun: str, code: families.Code, L: int, k: int, t: int) -> Obligation:
    ask = partial(families.words_in_every_ball, code, L, t)
    return Obligation(result, f"one word of the ({L},{k}) {noun} code in every ball", ask, ONE)


def _best_worst(result: str, L: int, bound: Fraction) -> Obligation:
    k = L - 1
    ask = partial(worst_cases.milp_optimum_is, L)
    return Obligation(result, f"tight bound over all deterministic ({L},{k}) decoders", ask, bound)


def _worst(
    result: str, noun: str, words: Callable[[int], list[int]], L: int, k: int, p: Fraction
) -> Obligation:
    ask = partial(families.worst_case_is, words, L)
    return Obligation(result, f"worst case of the ({L},{k}) {noun} code", ask, p)


def _average_bounds() -> Iterator[Obligation]:
    for noun, questions, sizes in (
        ("RACs", averages.racs_gain, [(2, 1)]),
        ("randomised decoders", averages.decoders_gain, [(2, 1), (3, 1), (4, 1)]),
    ):
        for L, k in sizes:
            name = f"the best code is the best of all ({L},{k}) {noun}"
            yield Obligation("thm-5", name, partial(questions, L, k), Fraction(0))
    for L in range(2, 7):
        for k in range(1, L):
            yield _no_better_code("thm-6", L, k, sphere_bound(L, k))
        yield _best_code("cor-9", L, 1, one_bit_bound(L))
        yield _best_code("cor-12", L, L - 1, 1 - Fraction(1, 2 * L))
    for L, k in (3, 1), (7, 4):
        yield _no_better_code("cor-8", L, k, 1 - Fraction(1, L + 1))


def _average_codes() -> Iterator[Obligation]:
    hamming = "Hamming", families.hamming_code
    repetition = "repetition", families.repetition_code
    for L, k, t in (3, 1, 1), (5, 1, 2):
        ask = partial(averages.perfect_codes_average, L, k, t)
        yield Obligation(
            "cor-7", f"average of all perfect ({L},{k}) codes", ask, sphere_bound(L, k)
        )
    yield _attains("cor-7", *hamming, 7, 4, sphere_bound(7, 4))
    for L, k in (3, 1), (7, 4):
        yield _attains("cor-8", *hamming, L, k, 1 - Fraction(1, L + 1))
    for L, k in (3, 1), (7, 4), (15, 11):
        yield _perfect("cor-8", *hamming, L, k, 1)
    for L in 3, 5, 7, 9:
        yield _perfect("cor-10", *repetition, L, 1, L // 2)
    for L in range(2, 7):
        yield _attains("cor-10", *repetition, L, 1, one_bit_bound(L))
        yield _attains("cor-13", "even-weight", families.even_code, L, L - 1, 1 - ONE / (2 * L))
    for L in 2, 3, 4, 8, 16:
        name = f"covering radius of the ({L},{L - 1}) even-weight code"
        ask = partial(families.covering_radius_is, families.even_code, L)
        yield Obligation("cor-13", name, ask, ONE)


def _worst_bounds() -> Iterator[Obligation]:
    yield _best_worst("thm-16", 3, HALF + ONE / (2 * 3))
    ask = partial(worst_cases.best_one_bit_rac_reaches, 2)
    yield Obligation("cor-22", "tight bound over all (2,1) RACs", ask, 1 - ONE / 2)
    for L in 2, 3, 4:
        yield _best_worst("cor-22", L, 1 - ONE / L)
        for k in range(1, L):
            name = f"bound over all deterministic ({L},{k}) decoders"
            ask = partial(worst_cases.milp_optimum_at_most, L, k)
            yield Obligation("counting-bound", name, ask, counting_bound(L, k))


def _worst_codes() -> Iterator[Obligation]:
    for k in range(1, 5):
        L = 2**k - 1
        p = HALF + ONE / (2 * L)
        name = f"character sums on {k}-bit strings"
        yield Obligation("thm-17", name, partial(families.character_sum_is, k), Fraction(2**k))
        if k <= 3:
            yield _worst("thm-17", "simplex", families.simplex_words, L, k, p)
        name = f"the ({L},{k}) diagonal states of all strings"
        yield Obligation("cor-18", name, partial(families.diagonal_states_succeed, k), p)
    for L in range(2, 6):
        yield _worst("cor-23", "even-weight", families.even_words, L, L - 1, 1 - ONE / L)
    for L, k in (3, 1), (7, 4):
        p = 1 - Fraction(2, L + 1)
        yield _worst("hamming-worst", "Hamming", families.hamming_words, L, k, p)


def obligations() -> list[Obligation]:
    return [*_average_bounds(), *_average_codes(), *_worst_bounds(), *_worst_codes()]

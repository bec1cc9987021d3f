"""What the proved theorems give at one size. These are only the numbers: proofs/ends.py cites."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb, isqrt
from typing import Literal, NamedTuple

from racproofs.trusted.statements.intervals import FAMILIES, Problem, parse_id

HALF = Fraction(1, 2)
ROOT_PLACES = 12  # an irrational value is rounded down to so many decimals
SPHERE_MAX_L = 64  # beyond it, a proof of the closed form's value would be long

# The rows after Table III. The tree of (10,4) takes minutes to check, so it is left to `solve`.
SHIPPED_ROWS = [f"average-{L}-{k}" for L in (9, 10) for k in range(1, L) if (L, k) != (10, 4)]


class Known(NamedTuple):
    side: Literal["lower", "upper"]
    value: Fraction
    theorem: str  # a result's id, or "identity" for k = L
    about: Problem  # what the theorem speaks of, which may imply the problem that was asked


def id_of(problem: Problem) -> str:
    kind = problem.scheme, problem.criterion
    name = next(name for name, each in FAMILIES.items() if (each.scheme, each.criterion) == kind)
    return f"{name}-{problem.L}-{problem.k}"


def problem_of(id: str) -> Problem:
    if (parsed := parse_id(id)) is None:
        raise ValueError(f"{id} is not the id of a size, such as average-8-3")
    return parsed[1]


def known(problem: Problem) -> list[Known]:
    """The bounds that hold for this problem. Of two equal ones, the first is shorter to cite."""
    return [each for each in _theorems(problem.L, problem.k) if carries_over(each, problem)]


def carries_over(bound: Known, problem: Problem) -> bool:
    """Whether a bound for one problem is also one for another of the same size."""
    widening = ["deterministic", "classical", "quantum"]
    stated, asked = widening.index(bound.about.scheme), widening.index(problem.scheme)
    if bound.side == "lower":  # a scheme of one kind is also one of each wider kind
        return stated <= asked and bound.about.criterion == problem.criterion
    # The worst case is at most the average.
    return stated >= asked and bound.about.criterion in ("average", problem.criterion)


def _theorems(L: int, k: int) -> Iterator[Known]:
    average, worst = Problem("classical", "average", L, k), Problem("classical", "worst", L, k)
    deterministic = Problem("deterministic", "worst", L, k)
    quantum = Problem("quantum", "average", L, k), Problem("quantum", "worst", L, k)
    if k == L:
        yield from (Known("lower", Fraction(1), "identity", it) for it in (average, deterministic))
        return
    if k == L - 1:
        yield Known("lower", 1 - Fraction(1, 2 * L), "cor-13", average)
        yield Known("upper", 1 - Fraction(1, 2 * L), "cor-12", average)
        yield Known("lower", 1 - Fraction(1, L), "cor-23", deterministic)
        yield Known("upper", 1 - Fraction(1, L), "cor-22", worst)
        yield from (Known("lower", half_plus_root(Fraction(k, L)), "thm-25", it) for it in quantum)
    if L == 2 ** (L - k) - 1:
        yield Known("lower", 1 - Fraction(1, L + 1), "cor-8", average)
        yield Known("upper", 1 - Fraction(1, L + 1), "cor-8", average)
        yield Known("lower", 1 - Fraction(2, L + 1), "hamming-worst", deterministic)
    if L == 2**k - 1:
        yield Known("lower", HALF + Fraction(1, 2 * L), "thm-17", deterministic)
        yield Known("upper", HALF + Fraction(1, 2 * L), "thm-16", worst)
        yield from (Known("lower", half_plus_root(Fraction(1, L)), "thm-19", it) for it in quantum)
    if k == 1:
        yield Known("lower", one_bit_bound(L), "cor-10", average)
        yield Known("upper", one_bit_bound(L), "cor-9", average)
    yield Known("upper", 1 - Fraction(2, L + neighbours(L, k)), "counting-bound", deterministic)
    if L <= SPHERE_MAX_L:
        yield Known("upper", sphere_bound(L, k), "thm-6", average)


def half_plus_root(x: Fraction) -> Fraction:
    """½ + ½√x, rounded down."""
    scale = 10**ROOT_PLACES // 2
    return HALF + Fraction(isqrt(x.numerator * scale**2 // x.denominator), 2 * scale)


def one_bit_bound(L: int) -> Fraction:
    return HALF + Fraction(comb(L - 1, L // 2), 2**L)


def neighbours(L: int, k: int) -> int:
    """Some string outside a code has at most this many words next to it."""
    return (L << k) // ((1 << L) - (1 << k))


def sphere_layers(L: int, k: int) -> list[int]:
    """How many strings a word's share of the cube has at each distance, filled from the centre."""
    layers: list[int] = []
    while left := (1 << L - k) - sum(layers):
        layers.append(min(left, comb(L, len(layers))))
    return layers


def sphere_bound(L: int, k: int) -> Fraction:
    return 1 - Fraction(sum(h * n for h, n in enumerate(sphere_layers(L, k))), L << L - k)

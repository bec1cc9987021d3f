"""Encoders and covers for the Hausdorff distance to a code's hull, from exact linear programs."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import lcm

from racproofs.constructions import EncoderSolution, exact_encoder_lp
from racproofs.search import Witness
from racproofs.search.codes import code, unpack_words
from racproofs.trusted.finite.linear import systematic_code


def best_encoder(L: int, words: Sequence[int]) -> list[EncoderSolution[Fraction]]:
    """Return the optimum for each string.

    A translation that maps the code to itself carries one optimum to another, so a linear code
    needs just one program for each coset.
    """
    points, message = unpack_words(L, words), {word: m for m, word in enumerate(words)}
    shifts = [word ^ words[0] for word in words]
    shifts = [shift for shift in shifts if all(word ^ shift in message for word in words)]
    solutions: dict[int, EncoderSolution[Fraction]] = {}
    for b in range(2**L):
        if b not in solutions:
            solved = exact_encoder_lp(points, b)
            for shift in shifts:
                weights = tuple(solved.weights[message[word ^ shift]] for word in words)
                solutions[b ^ shift] = EncoderSolution(solved.error, weights, solved.dual)
    return [solutions[b] for b in range(2**L)]


def code_hull(L: int, words: Sequence[int]) -> Witness:
    """Return the witness of `code-hull`."""
    solutions = best_encoder(L, words)
    hardest = max(range(2**L), key=lambda b: solutions[b].error)
    encoder = [
        [[m, weight] for m, weight in enumerate(_integers(solution.weights)) if weight]
        for solution in solutions
    ]
    return {**code(L, words), "encoder": encoder, "cover": _cover(hardest, solutions[hardest])}


def linear_hull(L: int, k: int) -> Witness:
    """Return the witness of `linear-hull`, in which `best` is the first best linear code.

    Raises ValueError if no code with distinct non-zero columns has a distance of at most 1/2.
    """
    allowed = [column for column in range(2**k) if column.bit_count() >= 2]
    # One string of each coset. The one that last ruled a code out is the likeliest to do so again.
    strings = [syndrome << k for syndrome in reversed(range(2 ** (L - k)))]
    best, least, covers = None, Fraction(1), []
    for columns in combinations(allowed, L - k):
        words = systematic_code(k, columns)
        points, solutions = unpack_words(L, words), {}
        for b in strings:
            solutions[b] = exact_encoder_lp(points, b)
            if solutions[b].error >= least:
                break
        hardest = max(solutions, key=lambda b: solutions[b].error)
        if solutions[hardest].error < least:
            best, least = words, solutions[hardest].error
        covers.append(_cover(hardest, solutions[hardest]))
        strings = [hardest, *(b for b in strings if b != hardest)]
    if best is None or 2 * least > 1:
        raise ValueError(f"No linear ({L},{k}) code with distinct columns comes within 1/2.")
    return {"best": code_hull(L, best), "covers": covers}


def _cover(b: int, solution: EncoderSolution[Fraction]) -> Witness:
    return {"string": b, "weights": _integers(solution.dual)}


def _integers(weights: Sequence[Fraction]) -> list[int]:
    scale = lcm(*(weight.denominator for weight in weights))
    return [weight.numerator * (scale // weight.denominator) for weight in weights]

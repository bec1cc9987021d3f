"""The linear program for the best worst-case encoder of a given decoder.

The decoder is `points[m, i]`, the probability of answering 1 for bit i on message m; a code is
the binary case. With `errors[m, i]` = |points[m, i] − b_i|, the program for a string b is a matrix
game: the encoder mixes messages, and its opponent mixes positions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from numbers import Rational, Real
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from racproofs.constructions._arrays import Probabilities
from racproofs.constructions._sizes import integer_in, message_bits
from racproofs.constructions.schemes import Rac, rac_of_points

Number = TypeVar("Number", float, Fraction)
Points = ArrayLike | Sequence[Sequence[Fraction]]

_MAX_L = 32
_MAX_POINTS = 4096
_MAX_RAC_L = 12


@dataclass(frozen=True)
class EncoderSolution(Generic[Number]):
    """An optimum for one string, with the dual solution that shows it to be one.

    Sending m with probability `weights[m]` gets each bit wrong with probability at most `error`.
    Asking for bit i with probability `dual[i]` makes each message wrong with at least `error`.
    """

    error: Number
    weights: tuple[Number, ...]
    dual: tuple[Number, ...]


def solve_encoder_lp(points: Points, b: int) -> EncoderSolution[float]:
    """Solve the program for the string b with HiGHS, for L ≤ 32 and at most 4,096 points."""
    return _solve_with_highs(_errors(_read_points(points, exact=False), b))


def exact_encoder_lp(points: Points, b: int) -> EncoderSolution[Fraction]:
    """Solve the program in Fractions, and verify the primal and dual solutions before returning.

    A float among the points stands for its exact binary value.
    """
    return _solve_exactly(_errors(_read_points(points, exact=True), b))


def best_encoder_rac(points: Points, *, exact: bool = False) -> Rac:
    """Return the RAC with this decoder and the best worst case, for L ≤ 12."""
    decoder = _read_points(points, exact=exact)
    L = integer_in("L", decoder.shape[1], 1, _MAX_RAC_L)
    message_bits(L, len(decoder))
    solve = _solve_exactly if exact else _solve_with_highs
    encoder = np.array([solve(_errors(decoder, b)).weights for b in range(2**L)])
    return rac_of_points(encoder, decoder)


def _read_points(points: Points, *, exact: bool) -> Probabilities:
    array = np.asarray(points, dtype=object)
    if array.ndim != 2:
        raise ValueError("The points must be a two-dimensional array, with a row for each message.")
    integer_in("The number of points", array.shape[0], 1, _MAX_POINTS)
    integer_in("L", array.shape[1], 1, _MAX_L)
    if not all(_is_probability(p) for p in array.flat):
        raise ValueError("Every coordinate of a point must be a number from 0 to 1.")
    return np.asarray(np.frompyfunc(_fraction, 1, 1)(array)) if exact else array.astype(float)


def _is_probability(p: object) -> bool:
    return isinstance(p, Real) and p <= 1 and not p < 0


def _fraction(p: Real) -> Fraction:
    if isinstance(p, Rational):
        return Fraction(int(p.numerator), int(p.denominator))
    return Fraction(float(p))


def _errors(points: Probabilities, b: int) -> Probabilities:
    L = points.shape[1]
    b = integer_in("b", b, 0, 2**L - 1)
    return np.where([b >> i & 1 for i in range(L)], 1 - points, points)


def _solve_with_highs(errors: Probabilities) -> EncoderSolution[float]:
    from scipy.optimize import linprog

    count, L = errors.shape
    # The variables are the weights and then the error; all are non-negative by default.
    result = linprog(
        np.append(np.zeros(count), 1),
        A_ub=np.column_stack([errors.T, -np.ones(L)]),
        b_ub=np.zeros(L),
        A_eq=np.append(np.ones(count), 0)[None],
        b_eq=np.ones(1),
        method="highs",
    )
    if not result.success or result.x is None:
        raise ArithmeticError(f"HiGHS did not solve the encoder's program: {result.message}")
    return EncoderSolution(
        float(result.x[-1]),
        _distribution(result.x[:-1]),
        _distribution(-result["ineqlin"]["marginals"]),
    )


def _distribution(values: Probabilities) -> tuple[float, ...]:
    """Remove the solver's rounding. At error 0 its dual may vanish, and any dual is optimal."""
    values = np.maximum(values, 0)
    if not values.any():
        values = np.ones(len(values))
    return tuple((values / values.sum()).tolist())


def _solve_exactly(errors: Probabilities) -> EncoderSolution[Fraction]:
    scale = lcm(*(error.denominator for error in errors.flat))
    game = np.frompyfunc(lambda error: int(error * scale), 1, 1)(errors)
    packing, cover = optimal_strategies(game)
    weights = tuple(Fraction(x, sum(packing)) for x in packing)
    dual = tuple(Fraction(y, sum(cover)) for y in cover)
    error = Fraction(max(np.dot(np.array(packing, dtype=object), game)), scale * sum(packing))
    bound = Fraction(min(np.dot(game, np.array(cover, dtype=object))), scale * sum(cover))
    if error != bound or min(weights + dual) < 0:
        raise ArithmeticError("The encoder's primal and dual solutions do not certify each other.")
    return EncoderSolution(error, weights, dual)


def optimal_strategies(game: Probabilities) -> tuple[list[int], list[int]]:
    """Both players' weights, unnormalised, for `game[m, i]` of Python integers from 0 up."""
    # Adding 1 to every payoff changes no strategy, and keeps the packing bounded.
    return _pack(game + 1)


def _pack(A: Probabilities) -> tuple[list[int], list[int]]:
    """Maximise Σx over x ≥ 0 with xA ≤ 1, for positive integers A; return x and its dual, scaled.

    This is the simplex method with integer pivoting. Rounding HiGHS's answer instead would fail
    once the denominators outgrow a float.
    """
    count, L = A.shape
    tableau = np.zeros((L + 1, count + L + 1), dtype=object)
    tableau[:L, :count] = A.T
    tableau[:L, count:-1] = np.eye(L, dtype=int)
    tableau[:L, -1] = 1
    tableau[L, :count] = -1
    basis = list(range(count, count + L))
    divisor, stalled = 1, False
    while (improving := np.flatnonzero(tableau[L, :-1] < 0)).size:
        # The steepest column, but Bland's rule while the objective stalls, so that nothing cycles.
        column = int(improving[0] if stalled else tableau[L, :-1].argmin())
        step, _, row = min(
            (Fraction(tableau[i, -1], tableau[i, column]), basis[i], i)
            for i in range(L)
            if tableau[i, column] > 0
        )
        pivot_row = tableau[row]
        tableau = (tableau * pivot_row[column] - np.outer(tableau[:, column], pivot_row)) // divisor
        tableau[row] = pivot_row
        basis[row], divisor, stalled = column, pivot_row[column], step == 0
    basic = dict(zip(basis, tableau[:L, -1], strict=True))
    return [basic.get(m, 0) for m in range(count)], list(tableau[L, count:-1])

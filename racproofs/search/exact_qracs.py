"""The witness of a QRAC that is valid as it stands, with no entry changed.

Arrays hold Fractions, with the real and the imaginary parts along their first axis.
"""

from fractions import Fraction
from math import gcd, isqrt, lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from racproofs.search import Witness
from racproofs.trusted.finite.quantum import MAX_ENTRY

Parts: TypeAlias = NDArray[Any]


class Inexact(Exception):
    """The data is not exactly valid, or its integers would be too long for the oracle."""


def exact_witness(states: list[list[list[int]]], effects: Parts) -> Witness:
    """From what `ket_vectors` or `state_vectors` gave, and the effects of the answer 0."""
    _, L, d, _ = effects.shape
    rest = np.stack([np.eye(d, dtype=object) - effects[0], -effects[1]])
    one, (real, imaginary) = _over_one_denominator(effects)
    for i in range(L):
        _columns(effects[:, i])
        _columns(rest[:, i])
    return {
        "L": L,
        "k": d.bit_length() - 1,
        "denominator": one,
        "states": states,
        "effects": [{"real": A, "imaginary": B} for A, B in zip(real, imaginary, strict=True)],
    }


def ket_vectors(ket: Parts) -> list[list[int]]:
    _require((ket * ket).sum() == 1)
    return [_over_one_denominator(ket.ravel())[1]]


def state_vectors(state: Parts) -> list[list[int]]:
    """Integer vectors whose Σ v·v† is a multiple of the state.

    The state is Σ w·c·c† with rational weights, and every natural is a sum of four squares, that
    is, of two squared moduli of Gaussian integers. So each column c gives at most two vectors.
    """
    _require(state[0].trace() == 1)
    columns, weights = [], []
    for pivot, column in _columns(state):
        denominator, whole = _over_one_denominator(column / pivot)
        columns.append(np.array(whole, dtype=object))
        weights.append(pivot / denominator**2)
    common = Fraction(lcm(*(w.denominator for w in weights)), gcd(*(w.numerator for w in weights)))
    vectors = []
    for weight, (x, y) in zip(weights, columns, strict=True):
        a, b, c, d = _four_squares(int(weight * common))
        vectors += [[*(p * x - q * y), *(p * y + q * x)] for p, q in ((a, b), (c, d)) if p or q]
    _require(all(abs(entry) <= MAX_ENTRY for vector in vectors for entry in vector))
    return vectors


def _columns(matrix: Parts) -> list[tuple[Fraction, Parts]]:
    """Pivots p > 0 and columns c with Σ c·c†/p equal to the matrix, which must be positive."""
    A, B = rest = matrix.copy()
    _require(bool((A == A.T).all() and (B == -B.T).all()))
    found = []
    for n in range(len(A)):
        pivot, column = A[n, n], rest[:, :, n].copy()
        used = np.flatnonzero((column != 0).any(axis=0))
        if len(used):
            _require(pivot > 0 and pivot.denominator <= MAX_ENTRY**8)
            found.append((pivot, column))
            (x, y), block = column[:, used], np.ix_(used, used)
            A[block] -= np.outer(x / pivot, x) + np.outer(y / pivot, y)
            B[block] -= np.outer(y / pivot, x) - np.outer(x / pivot, y)
    return found


def _over_one_denominator(values: Parts) -> tuple[int, Any]:
    one = 1
    for value in values.flat:
        one = lcm(one, value.denominator)
        _require(one <= MAX_ENTRY)
    return one, np.frompyfunc(int, 1, 1)(values * one).tolist()


def _four_squares(n: int) -> tuple[int, ...]:
    _require(n <= MAX_ENTRY**2)
    if isqrt(n) ** 2 == n:
        return isqrt(n), 0, 0, 0
    from sympy.solvers.diophantine.diophantine import sum_of_four_squares

    return tuple(map(int, sum_of_four_squares(n)))


def _require(condition: bool) -> None:
    if not condition:
        raise Inexact

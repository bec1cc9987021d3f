"""Bit strings, Pauli matrices and exact ratios as arrays."""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
# Floats, or Fractions in an array of dtype object.
Probabilities = NDArray[Any]

# I, X, Y and Z.
PAULIS: Complexes = np.array(
    [[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]]
)


def bits(L: int) -> Integers:
    """Return `bits[b, i]`, bit i of every string b of length L."""
    return (np.arange(2**L, dtype=np.int64)[:, None] >> np.arange(L)) & 1


def signs(L: int) -> Integers:
    """Return `signs[b, i]` = (−1)^(b_i)."""
    return 1 - 2 * bits(L)


def on_qubits(factors: Iterable[NDArray[Any]]) -> NDArray[Any]:
    """Return the tensor product whose first factor acts on the lowest qubits."""
    return reduce(lambda low, high: np.kron(high, low), factors)


def ratios(numerators: ArrayLike, denominators: ArrayLike, *, exact: bool) -> Probabilities:
    """Divide integer arrays, into Fractions or into floats."""
    if exact:
        # Python integers, since NumPy's would overflow inside a Fraction.
        divide = np.frompyfunc(lambda p, q: Fraction(int(p), int(q)), 2, 1)
        return np.asarray(divide(numerators, denominators))
    return np.asarray(np.true_divide(numerators, denominators))

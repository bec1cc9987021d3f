"""The (L, L−1) schemes of Theorems 24 and 25.

Both send the lower L − 1 bits c of a string of even parity as they are, and apply U_C or U_Q
to those of a string of odd parity. The operators are built as integer matrices and scaled last,
so that the NumPy and SymPy versions share one construction.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from racproofs.constructions._arrays import Integers, Probabilities, Reals, bits, ratios, signs
from racproofs.constructions._sizes import integer_in
from racproofs.constructions.classical import rac_of_weights
from racproofs.constructions.codes import parity_code
from racproofs.constructions.schemes import ExactQrac, Qrac, Rac, qrac_of_observables

if TYPE_CHECKING:
    import sympy

_MAX_OPERATOR_L = 12
_MAX_EXACT_L = 10
_MAX_QRAC_L = 8


def u_c(L: int, *, exact: bool = False) -> Probabilities:
    """Return U_C = (I + Σ_j X_j) / L on L − 1 bits, for 2 ≤ L ≤ 12 (10 if exact)."""
    L = integer_in("L", L, 2, _MAX_EXACT_L if exact else _MAX_OPERATOR_L)
    return ratios(np.abs(_one_plus_b(L)), L, exact=exact)


def parity_rac(L: int, *, exact: bool = False) -> Rac:
    """Return Theorem 24's RAC, for 2 ≤ L ≤ 12 (10 if exact).

    Its average is 1 − 1/(2L) and its worst case 1 − 1/L.
    """
    L = integer_in("L", L, 2, _MAX_EXACT_L if exact else _MAX_OPERATOR_L)
    return rac_of_weights(np.abs(_amplitudes(L)), parity_code(L), exact)


def u_q(L: int) -> Reals:
    """Return U_Q = (I + Σ_j X_j Z_0 ⋯ Z_j) / √L on L − 1 qubits, for 2 ≤ L ≤ 12."""
    L = integer_in("L", L, 2, _MAX_OPERATOR_L)
    return np.asarray(_one_plus_b(L) / np.sqrt(L))


def xi(L: int, i: int) -> Reals:
    """Return Theorem 25's observable ξ_i, for 2 ≤ L ≤ 12 and 0 ≤ i < L."""
    L = integer_in("L", L, 2, _MAX_OPERATOR_L)
    return np.asarray(_scaled_xi(L, i) / (2 * np.sqrt(L * (L - 1))))


def parity_qrac(L: int) -> Qrac:
    """Return Theorem 25's QRAC, for 2 ≤ L ≤ 8: every success is 1/2 + √((L − 1)/L) / 2."""
    L = integer_in("L", L, 2, _MAX_QRAC_L)
    states = np.array([np.outer(v, v) / (v @ v) for v in _amplitudes(L)])
    return qrac_of_observables(states, np.array([xi(L, i) for i in range(L)]))


def exact_u_q(L: int) -> sympy.ImmutableMatrix:
    """Return `u_q(L)` as a SymPy matrix, for 2 ≤ L ≤ 10."""
    import sympy

    L = integer_in("L", L, 2, _MAX_EXACT_L)
    return _exact_quotient(_one_plus_b(L), sympy.sqrt(L))


def exact_xi(L: int, i: int) -> sympy.ImmutableMatrix:
    """Return `xi(L, i)` as a SymPy matrix, for 2 ≤ L ≤ 10."""
    import sympy

    L = integer_in("L", L, 2, _MAX_EXACT_L)
    return _exact_quotient(_scaled_xi(L, i), 2 * sympy.sqrt(L * (L - 1)))


def exact_parity_qrac(L: int) -> ExactQrac:
    """Return `parity_qrac(L)` with SymPy matrices, for 2 ≤ L ≤ 8."""
    import sympy

    L = integer_in("L", L, 2, _MAX_QRAC_L)
    identity = sympy.ImmutableMatrix.eye(2 ** (L - 1))
    observables = [exact_xi(L, i) for i in range(L)]
    return ExactQrac(
        tuple(_exact_quotient(np.outer(v, v), sympy.Integer(int(v @ v))) for v in _amplitudes(L)),
        tuple(((identity + xi_i) / 2, (identity - xi_i) / 2) for xi_i in observables),
    )


def _one_plus_b(L: int) -> Integers:
    """Return I + B = √L U_Q, where B = Σ_j X_j Z_0 ⋯ Z_j. Without its signs it is L U_C."""
    k = L - 1
    c = np.arange(2**k)
    z_strings = np.cumprod(signs(k), axis=1)
    matrix = np.eye(2**k, dtype=np.int64)
    for j in range(k):
        matrix[c ^ (1 << j), c] = z_strings[:, j]
    return matrix


def _amplitudes(L: int) -> Integers:
    """Return the vectors ψ(b) as rows, not normalised."""
    c = np.arange(2**L) % 2 ** (L - 1)
    odd = bits(L).sum(axis=1, keepdims=True) % 2
    return np.asarray(np.where(odd, _one_plus_b(L).T[c], np.eye(2 ** (L - 1), dtype=np.int64)[c]))


def _scaled_xi(L: int, i: int) -> Integers:
    """Return 2√(L(L − 1)) ξ_i = L ζ_i ± (I + B) ζ_i (I + B)†, with minus for the last bit."""
    i = integer_in("i", i, 0, L - 1)
    zeta = 1 - 2 * parity_code(L)[:, i]
    # A product of floats is far faster, and exact for integers this small.
    V = _one_plus_b(L).astype(float)
    conjugate = ((V * zeta) @ V.T).astype(np.int64)
    return np.asarray(L * np.diag(zeta) + (conjugate if i < L - 1 else -conjugate))


def _exact_quotient(matrix: Integers, divisor: sympy.Expr) -> sympy.ImmutableMatrix:
    import sympy

    entries = {(int(r), int(c)): int(matrix[r, c]) / divisor for r, c in np.argwhere(matrix)}
    return sympy.ImmutableMatrix(sympy.SparseMatrix(*matrix.shape, entries))

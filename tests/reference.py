"""The paper's Definitions 1–4 in plain NumPy, sharing no code with the package.

A string b is the integer with bit i at weight 2^i. A QRAC is `states[b]` and `effects[i][x]`.
A RAC is their diagonals, `encoder[b][m]` and `decoder[i][x][m]`.
"""

import numpy as np

TOLERANCE = 1e-9


def string(b, L):
    """The bits (b_0, …, b_(L−1)) of b."""
    return [(b >> i) & 1 for i in range(L)]


def close(a, b):
    return bool(np.all(np.abs(np.asarray(a) - np.asarray(b)) <= TOLERANCE))


def is_positive(matrix):
    """Hermitian and positive semidefinite."""
    return close(matrix, matrix.conj().T) and np.linalg.eigvalsh(matrix).min() >= -TOLERANCE


def is_qrac(L, k, states, effects):
    """Definition 1."""
    states, effects = np.asarray(states, dtype=complex), np.asarray(effects, dtype=complex)
    return bool(
        1 <= k <= L
        and states.shape == (2**L, 2**k, 2**k)
        and effects.shape == (L, 2, 2**k, 2**k)
        and all(is_positive(rho) and close(np.trace(rho), 1) for rho in states)
        and all(is_positive(E) for povm in effects for E in povm)
        and all(close(E_0 + E_1, np.eye(2**k)) for E_0, E_1 in effects)
    )


def diagonal_matrices(diagonals):
    diagonals = np.asarray(diagonals, dtype=complex)
    return diagonals[..., None] * np.eye(diagonals.shape[-1])


def is_rac(L, k, encoder, decoder):
    """Definition 2: the diagonal matrices with these entries form a QRAC."""
    return is_qrac(L, k, diagonal_matrices(encoder), diagonal_matrices(decoder))


def success(states, effects):
    """The table [b, i] of tr(E_i^(b_i) ρ(b)), for a QRAC or for a RAC's encoder and decoder."""
    states, effects = np.asarray(states, dtype=complex), np.asarray(effects, dtype=complex)
    if states.ndim == 2:
        states, effects = diagonal_matrices(states), diagonal_matrices(effects)
    L = len(effects)
    return np.array(
        [
            [np.trace(effects[i][b_i] @ states[b]).real for i, b_i in enumerate(string(b, L))]
            for b in range(2**L)
        ]
    )


def average(states, effects):
    """Definition 3, for a QRAC or a RAC."""
    L = len(effects)
    return float(success(states, effects).sum() / (L * 2**L))


def worst(states, effects):
    """Definition 3, for a QRAC or a RAC."""
    return float(success(states, effects).min())


def hamming_distance(a, b):
    """Definition 4's d_H, on sequences of bits."""
    return sum(1 for a_i, b_i in zip(a, b, strict=True) if a_i != b_i)


def relative_hamming_distance(a, b):
    """Definition 4's d_(H/L)."""
    return hamming_distance(a, b) / len(a)


def chebyshev_distance(a, b):
    """Definition 4's d_∞, on sequences of reals."""
    return max(abs(a_i - b_i) for a_i, b_i in zip(a, b, strict=True))

"""Liabøtrø's schemes: ρ(b) = (I + Σ_i (−1)^(b_i) ξ_i / √((2^k − 1) L)) / 2^k, measured along ξ_i.

The ξ_i are distinct Pauli products other than I, which bounds L. The states are then always
positive: with d = 2^k, the scaled sum H has tr H = 0 and tr H² = d/(d − 1), so by Cauchy–Schwarz
on the other d − 1 eigenvalues, each eigenvalue has λ² ≤ (d − 1)/d · tr H² = 1.
"""

import numpy as np

from racproofs.constructions._arrays import PAULIS, on_qubits, signs
from racproofs.constructions._sizes import (
    MAX_LOG_ENTRIES,
    integer_in,
    require_qrac_fits,
    require_rac_fits,
)
from racproofs.constructions.codes import simplex_code
from racproofs.constructions.schemes import Qrac, Rac, qrac_of_observables, rac_of_points


def liabotro_rac(L: int, k: int) -> Rac:
    """Return the RAC for k ≤ L < 2^k in which every success is 1/2 + 1/(2√((2^k − 1) L)).

    ξ_i is the product of Z_j over the set bits j of i + 1.
    """
    L, k = _sizes(L, k, letters=2)
    require_rac_fits(L, k, exact=False)
    words = simplex_code(k)[:, :L]
    encoder = (1 + signs(L) @ (1 - 2 * words).T / np.sqrt((2**k - 1) * L)) / 2**k
    return rac_of_points(encoder, words)


def liabotro_qrac(L: int, k: int) -> Qrac:
    """Return the QRAC for k ≤ L < 4^k in which every success is 1/2 + 1/(2√((2^k − 1) L)).

    ξ_i acts on qubit j as I, X, Y or Z when digit j of i + 1 in base 4 is 0, 1, 2 or 3.
    """
    L, k = _sizes(L, k, letters=4)
    require_qrac_fits(L, k)
    xi = np.array([on_qubits(PAULIS[(i + 1) // 4**j % 4] for j in range(k)) for i in range(L)])
    states = (np.eye(2**k) + np.tensordot(signs(L), xi, 1) / np.sqrt((2**k - 1) * L)) / 2**k
    return qrac_of_observables(states, xi)


def _sizes(L: int, k: int, letters: int) -> tuple[int, int]:
    L = integer_in("L", L, 1, MAX_LOG_ENTRIES)
    k = integer_in("k", k, 1, L)
    if letters**k <= L:
        raise ValueError(f"Liabøtrø's construction needs L < {letters}^k, which ({L},{k}) fails.")
    return L, k

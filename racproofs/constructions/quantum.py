"""Theorem 19's QRAC, the optimal one-qubit QRACs, and tensor products."""

import numpy as np

from racproofs.constructions._arrays import PAULIS, Reals, on_qubits, signs
from racproofs.constructions._sizes import integer_in, require_qrac_fits
from racproofs.constructions.schemes import Qrac, qrac_of_observables


def star_qrac(k: int) -> Qrac:
    """Return Theorem 19's (2^k − 1, k)-QRAC, for k ≤ 4: every success is 1/2 + 1/(2√L).

    Bit i is the relative sign of the basis states 0 and i + 1.
    """
    L = 2 ** integer_in("k", k, 1, 4) - 1
    psi = np.column_stack([np.ones(2**L), signs(L) / np.sqrt(L)]) / np.sqrt(2)
    observables = np.zeros((L, L + 1, L + 1))
    for i in range(L):
        observables[i, 0, i + 1] = observables[i, i + 1, 0] = 1
    return qrac_of_observables(psi[:, :, None] * psi[:, None, :], observables)


def one_qubit_qrac(L: int) -> Qrac:
    """Return the (1,1), (2,1) or (3,1)-QRAC in which every success is 1/2 + 1/(2√L).

    Bits 0, 1 and 2 are measured along Z, X and Y.
    """
    L = integer_in("L", L, 1, 3)
    axes = np.eye(3)[[2, 0, 1][:L]]
    return qrac_of_bloch_vectors(signs(L) @ axes / np.sqrt(L), axes)


def tensor_product(*factors: Qrac) -> Qrac:
    """Return the QRACs side by side, the first on the lowest bits and the lowest qubits."""
    if not factors or not all(isinstance(factor, Qrac) for factor in factors):
        raise ValueError("A tensor product needs one or more factors, each a Qrac.")
    require_qrac_fits(sum(factor.L for factor in factors), sum(factor.k for factor in factors))
    identities = [np.eye(2**factor.k) for factor in factors]
    # On stacks of matrices the Kronecker product also pairs up the strings, in the same order.
    states = on_qubits(factor.states for factor in factors)
    effects = [
        on_qubits([*identities[:n], factor.effects, *identities[n + 1 :]])
        for n, factor in enumerate(factors)
    ]
    return Qrac(states, np.concatenate(effects))


def qrac_of_bloch_vectors(r: Reals, axes: Reals) -> Qrac:
    """Return the (L,1)-QRAC with Bloch vectors `r[b]` that measures bit i along `axes[i]`."""
    states = (PAULIS[0] + np.tensordot(r, PAULIS[1:], 1)) / 2
    return qrac_of_observables(states, np.tensordot(axes, PAULIS[1:], 1))

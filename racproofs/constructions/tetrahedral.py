"""Theorem 11's (L,1)-QRAC, whose bits pull towards the four corners of a tetrahedron in turn."""

from math import comb

import numpy as np

from racproofs.constructions._arrays import Reals, signs
from racproofs.constructions._sizes import integer_in
from racproofs.constructions.quantum import qrac_of_bloch_vectors
from racproofs.constructions.schemes import Qrac

# The paper's u_g, times √3. Only directions matter, and integers make t = 0 an exact test.
_CORNERS = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]], dtype=float)


def tetrahedral_qrac(L: int) -> Qrac:
    """Return the QRAC with Bloch vectors t(b)/‖t(b)‖ and axes μ_i/‖μ_i‖, for L ≤ 20.

    Where t(b) = 0 the state is I/2.
    """
    L = integer_in("L", L, 1, 20)
    t = signs(L) @ _CORNERS[np.arange(L) % 4]
    return qrac_of_bloch_vectors(_directions(t), _directions(tetrahedral_mu(L)))


def tetrahedral_mu(L: int) -> Reals:
    """Return `mu[i]` = μ_i, the mean of (−1)^(b_i) r(b), in O(L⁴) steps, for L ≤ 400."""
    L = integer_in("L", L, 1, 400)
    groups = np.arange(L) % 4
    m = np.bincount(groups, minlength=4).tolist()
    values = [m_g - 2.0 * np.arange(m_g + 1) for m_g in m]
    chances = [np.array([comb(m_g, ones) / 2**m_g for ones in range(m_g + 1)]) for m_g in m]

    # Every (x_1, x_2, x_3) at once and x_0 in a loop, so that memory is O(L³).
    x = np.stack(np.meshgrid([0.0], *values[1:], indexing="ij")).reshape(4, -1)
    chance = np.einsum("a,b,c->abc", *chances[1:]).ravel()
    moments = np.zeros((4, 3))
    for x_0, chance_0 in zip(values[0], chances[0], strict=True):
        x[0] = x_0
        moments += chance_0 * ((x * chance) @ _directions(x.T @ _CORNERS))
    return np.asarray(moments[groups] / np.array(m)[groups, None])


def tetrahedral_average(L: int) -> float:
    """Return the QRAC's average, P = 1/2 + Σ_i ‖μ_i‖ / (2L), in O(L⁴) steps, for L ≤ 400."""
    return float(1 + np.linalg.norm(tetrahedral_mu(L), axis=1).mean()) / 2


def _directions(vectors: Reals) -> Reals:
    """Normalise each row, leaving zero rows as they are."""
    norms = np.sqrt(np.einsum("na,na->n", vectors, vectors))
    return np.asarray(vectors / np.where(norms == 0, 1, norms)[:, None])

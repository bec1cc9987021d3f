"""Theorem 25's identities, exactly, on matrices built here from the paper's formulas."""

from functools import reduce
from itertools import combinations

import numpy as np
import pytest
from sympy import SparseMatrix, sqrt

from racproofs import constructions as c
from tests import reference

pytestmark = pytest.mark.parametrize("L", range(2, 7))


def identity(L):
    return SparseMatrix.eye(2 ** (L - 1))


def X(L, j):
    n = 2 ** (L - 1)
    return SparseMatrix(n, n, {(m ^ 2**j, m): 1 for m in range(n)})


def Z(L, *qubits):
    n = 2 ** (L - 1)
    factors = [SparseMatrix(n, n, {(m, m): (-1) ** (m >> j & 1) for m in range(n)}) for j in qubits]
    return reduce(SparseMatrix.multiply, factors)


def A(L):
    return [X(L, j) * Z(L, *range(j + 1)) for j in range(L - 1)]


def B(L):
    return reduce(SparseMatrix.add, A(L))


def as_floats(matrix):
    array = np.zeros(matrix.shape)
    for place, value in matrix.todok().items():
        array[place] = float(value)
    return array


def equal(left, right):
    return (left - right).expand().todok() == {}


def test_the_a_j_anticommute_and_b_squares_to_minus_k(L):
    for A_j in A(L):
        assert equal(A_j.H, -A_j)
        assert equal(A_j * A_j, -identity(L))
    for A_j, A_l in combinations(A(L), 2):
        assert equal(A_j * A_l, -A_l * A_j)
    assert equal(B(L).H, -B(L))
    assert equal(B(L) * B(L), -(L - 1) * identity(L))


def test_u_q_is_the_papers_and_is_unitary(L):
    U = c.exact_u_q(L)
    assert equal(U, (identity(L) + B(L)) / sqrt(L))
    assert equal(U.H * U, identity(L))
    assert equal(U * U.H, identity(L))
    assert reference.close(c.u_q(L), as_floats(U))


def test_xi_is_the_papers_and_is_a_hermitian_involution(L):
    U = c.exact_u_q(L)
    for i in range(L):
        zeta, sign = (Z(L, i), 1) if i < L - 1 else (Z(L, *range(L - 1)), -1)
        xi = c.exact_xi(L, i)
        assert equal(xi, sqrt(L) / sqrt(L - 1) / 2 * (zeta + sign * U * zeta * U.H))
        assert equal(xi.H, xi)
        assert equal(xi * xi, identity(L))
        assert reference.close(c.xi(L, i), as_floats(xi))


def test_states_and_effects_are_the_papers(L):
    exact, numeric, U = c.exact_parity_qrac(L), c.parity_qrac(L), c.exact_u_q(L)
    assert (exact.L, exact.k) == (L, L - 1)
    for b, rho in enumerate(exact.states):
        psi = (U if b.bit_count() % 2 else identity(L))[:, b % U.rows]
        assert equal(rho, psi * psi.H)
        assert reference.close(numeric.states[b], as_floats(rho))
    for i, (E_0, E_1) in enumerate(exact.effects):
        assert equal(E_0 + E_1, identity(L))
        assert equal(E_0 - E_1, c.exact_xi(L, i))


def test_every_success_probability_is_the_printed_one(L):
    qrac, printed = c.exact_parity_qrac(L), (1 + sqrt(L - 1) / sqrt(L)) / 2
    assert set(qrac.success()) == {printed}
    assert qrac.average() == qrac.worst() == printed

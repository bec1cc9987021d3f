"""The schemes that the statements name are, entry by entry, those of `racproofs.constructions`."""

from functools import reduce
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions as built
from racproofs.trusted.statements import one_bit_short, one_qubit_short, simplex_states, tetrahedral
from tests import reference
from tests.statements.support import X, Y, Z, assert_close, cube, evaluate, generators

few = settings(max_examples=10)
CORNERS = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / np.sqrt(3)


def assert_tabulates(expected, term, *args):
    assert_close(evaluate(term, *args, shape=np.shape(expected)), expected)


def on_qubit(k, gate, j):
    return np.kron(np.eye(2 ** (k - j - 1)), np.kron(gate, np.eye(2**j)))


@pytest.mark.parametrize("k", [1, 2, 3])
def test_theorem_24(k):
    rac = built.parity_rac(k + 1)
    zeta = reference.diagonal_matrices(rac.decoder[:, 0] - rac.decoder[:, 1])
    assert_tabulates(built.u_c(k + 1), one_bit_short.U_C, k)
    assert_tabulates(zeta, one_bit_short.zeta, k)
    assert_tabulates(rac.encoder, one_bit_short.rho_C_diagonal, k)
    assert_tabulates(rac.encoder, one_bit_short.parity_encoder, k)
    assert_tabulates(rac.decoder, one_bit_short.parity_decoder, k)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_theorem_25(k):
    L, qrac = k + 1, built.parity_qrac(k + 1)
    Zs = [on_qubit(k, Z, j) for j in range(k)]
    A = [reduce(np.matmul, Zs[: j + 1], on_qubit(k, X, j)) for j in range(k)]
    assert_tabulates(A, one_qubit_short.A_Q, k)
    assert_tabulates(built.u_q(L), one_qubit_short.U_Q, k)
    assert_tabulates([built.xi(L, i) for i in range(L)], one_qubit_short.xi_Q, k)
    assert_tabulates(qrac.states, one_qubit_short.rho_Q, k)
    assert_tabulates(qrac.effects, one_qubit_short.E_Q, k)


@pytest.mark.parametrize("L, k", [(1, 1), (2, 2), (3, 2), (4, 3)])
def test_liabotro(L, k):
    rac, y = built.liabotro_rac(L, k), range(1, L + 1)
    states, effects = map(reference.diagonal_matrices, (rac.encoder, rac.decoder))
    assert_tabulates([np.eye(2**k), *(effects[:, 0] - effects[:, 1])], simplex_states.z_string, k)
    assert_tabulates(states, simplex_states.liabotro_state, L, k, y)
    assert_tabulates(effects, simplex_states.liabotro_effect, k, y)


def test_labels_are_distinct_nonzero_strings():
    for y in product(range(5), repeat=2):
        assert evaluate(simplex_states.are_labels, 2, 2, y) == (len(set(y) & {1, 2, 3}) == 2)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_theorem_19(k):
    qrac = built.star_qrac(k)
    assert_tabulates(qrac.effects, simplex_states.star_effect)
    assert_tabulates(qrac.states, simplex_states.star_state, qrac.L)


@few
@given(generators)
def test_bloch_vectors(rng):
    r = rng.normal(size=3)
    sigma = r[0] * X + r[1] * Y + r[2] * Z
    assert_tabulates(np.linalg.norm(r), tetrahedral.euclidean_norm, r)
    assert_tabulates(r / np.linalg.norm(r), tetrahedral.direction, r)
    assert_tabulates(0 * r, tetrahedral.direction, 0 * r)
    assert_tabulates(sigma, tetrahedral.dot_sigma, r)
    assert_tabulates((np.eye(2) + sigma) / 2, tetrahedral.bloch_state, r)


def test_the_four_groups():
    groups = np.arange(12) % 4
    assert_tabulates(CORNERS, tetrahedral.tetrahedral_u)
    assert_tabulates(groups, tetrahedral.mod_four)
    assert_tabulates(
        [np.bincount(groups[:L], minlength=5) for L in range(13)], tetrahedral.group_size
    )


@few
@given(st.integers(0, 7), st.floats(-2, 2))
def test_the_mean_over_a_sum_of_signs(m, t):
    sums = (1 - 2 * cube(m)).sum(axis=1)
    assert_tabulates(np.cos(sums + t).mean(), tetrahedral.binomial_mean, m, lambda x: np.cos(x + t))


@pytest.mark.parametrize("L", range(1, 7))
def test_theorem_11(L):
    qrac = built.tetrahedral_qrac(L)
    assert_tabulates((1 - 2 * cube(L)) @ CORNERS[np.arange(L) % 4], tetrahedral.tetrahedral_t, L)
    assert_tabulates(built.tetrahedral_mu(L), tetrahedral.tetrahedral_mu, L)
    assert_tabulates(qrac.states, tetrahedral.tetrahedral_states, L)
    assert_tabulates(qrac.effects, tetrahedral.tetrahedral_effects, L)
    assert_tabulates(built.tetrahedral_average(L), tetrahedral.tetrahedral_value, L)

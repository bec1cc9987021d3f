"""The QRACs, against Definitions 1–3 and the paper's values."""

from math import comb, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions as c
from tests import reference

I, X, Y, Z = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])


def checked(qrac, L, k):
    """Return the table of successes, once the reference has agreed with all that `qrac` says."""
    assert (qrac.L, qrac.k) == (L, k)
    assert reference.is_qrac(L, k, qrac.states, qrac.effects)
    assert reference.close(qrac.success(), reference.success(qrac.states, qrac.effects))
    assert reference.close(qrac.average(), reference.average(qrac.states, qrac.effects))
    assert reference.close(qrac.worst(), reference.worst(qrac.states, qrac.effects))
    return qrac.success()


@given(st.integers(1, 3).flatmap(lambda k: st.tuples(st.integers(k, min(4**k - 1, 8)), st.just(k))))
def test_liabotro_qrac_has_its_printed_value(size):
    L, k = size
    success = checked(c.liabotro_qrac(L, k), L, k)
    assert reference.close(success, (1 + ((2**k - 1) * L) ** -0.5) / 2)


def test_liabotro_states_are_positive_with_every_pauli_product_in_use():
    qrac = c.liabotro_qrac(15, 2)
    assert np.linalg.eigvalsh(qrac.states).min() > -1e-12
    xi = [np.kron(high, low) for high in (I, X, Y, Z) for low in (I, X, Y, Z)][1:]
    assert reference.close(qrac.effects[:, 0] - qrac.effects[:, 1], xi)


@given(st.integers(1, 3))
def test_star_qrac_has_theorem_19s_value(k):
    L = 2**k - 1
    assert reference.close(checked(c.star_qrac(k), L, k), (1 + 1 / sqrt(L)) / 2)


@given(st.integers(1, 3))
def test_one_qubit_qracs_have_their_values(L):
    assert reference.close(checked(c.one_qubit_qrac(L), L, 1), (1 + 1 / sqrt(L)) / 2)


@given(st.integers(2, 6))
def test_parity_qrac_has_theorem_25s_value(L):
    assert reference.close(checked(c.parity_qrac(L), L, L - 1), (1 + sqrt((L - 1) / L)) / 2)


@given(st.integers(1, 10))
def test_tetrahedral_qrac_agrees_with_the_sum_over_all_strings(L):
    u = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
    qrac, mu = c.tetrahedral_qrac(L), np.zeros((L, 3))
    for b in range(2**L):
        signs = [(-1) ** b_i for b_i in reference.string(b, L)]
        t = sum(sign * u[i % 4] for i, sign in enumerate(signs))
        r = t / np.linalg.norm(t) if t.any() else t
        assert reference.close(qrac.states[b], (I + r[0] * X + r[1] * Y + r[2] * Z) / 2)
        mu += np.outer(signs, r) / 2**L
    P = 1 / 2 + np.linalg.norm(mu, axis=1).sum() / (2 * L)
    assert reference.close(c.tetrahedral_mu(L), mu)
    assert reference.close(c.tetrahedral_average(L), P)
    assert reference.close(checked(qrac, L, 1).mean(), P)


@given(st.integers(2, 80))
def test_tetrahedral_average_is_between_the_classical_and_quantum_bounds(L):
    classical = 1 / 2 + comb(L - 1, L // 2) / 2**L
    assert classical + 1e-3 < c.tetrahedral_average(L) < (1 + 1 / sqrt(L)) / 2 + 1e-12


@settings(max_examples=25)
@given(
    st.lists(
        st.sampled_from([c.one_qubit_qrac(1), c.one_qubit_qrac(3), c.tetrahedral_qrac(2)]),
        min_size=1,
        max_size=3,
    )
)
def test_tensor_product_decodes_each_block_as_its_factor_does(factors):
    L = sum(factor.L for factor in factors)
    success, low = checked(c.tensor_product(*factors), L, len(factors)), 0
    for factor in factors:
        blocks = (np.arange(2**L) >> low) % 2**factor.L
        assert reference.close(success[:, low : low + factor.L], factor.success()[blocks])
        low += factor.L


def test_tensor_product_puts_its_first_factor_lowest():
    low, high = c.parity_qrac(3), c.one_qubit_qrac(2)
    product = c.tensor_product(low, high)
    assert reference.close(product.states[0b10_001], np.kron(high.states[2], low.states[1]))
    assert reference.close(product.effects[3, 1], np.kron(high.effects[0, 1], np.eye(4)))


@pytest.mark.parametrize(
    ("build", "sizes", "measure", "printed"),
    [
        (c.one_qubit_qrac, [3], "worst", 0.78868),
        (c.one_qubit_qrac, [2, 2], "worst", 0.85355),
        (c.one_qubit_qrac, [3, 2], "average", 0.81463),
        (c.one_qubit_qrac, [3, 3], "worst", 0.78868),
        (c.one_qubit_qrac, [2, 2, 2], "worst", 0.85355),
        (c.one_qubit_qrac, [3, 2, 2], "average", 0.82575),
        (c.one_qubit_qrac, [2, 2, 2, 1], "worst", 0.85355),
        (c.parity_qrac, [2], "worst", 0.85355),
        (c.parity_qrac, [3], "worst", 0.90825),
        (c.parity_qrac, [3, 3], "worst", 0.90825),
        (c.parity_qrac, [4], "worst", 0.93301),
        (c.parity_qrac, [5], "worst", 0.94721),
        (c.parity_qrac, [6], "worst", 0.95644),
        (c.parity_qrac, [7], "worst", 0.96291),
    ],
)
def test_constructed_cells_of_table_5(build, sizes, measure, printed):
    qrac = c.tensor_product(*map(build, sizes))
    assert round(getattr(qrac, measure)(), 5) == printed

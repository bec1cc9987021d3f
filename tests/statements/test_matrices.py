"""The definitions of complex matrices, against NumPy, on entries that are truly complex."""

from functools import reduce

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs.trusted.statements import matrices, pauli
from tests.statements.support import (
    X,
    Z,
    assert_close,
    evaluate,
    generators,
    random_complex,
    random_state,
)

few = settings(max_examples=10)
qubits = st.integers(1, 3)


def kronecker(gates):
    """Qubit 0 is the lowest bit of a row's number, so it is the last factor."""
    return reduce(np.kron, reversed(gates), np.eye(1))


@few
@given(generators)
def test_complex_numbers(rng):
    w, z = random_complex(rng, 2)
    assert evaluate(matrices.complex_number, z.real, z.imag) == z
    assert (evaluate(matrices.re, z), evaluate(matrices.im, z)) == (z.real, z.imag)
    assert evaluate(matrices.conjugate, z) == z.conjugate()
    assert_close(evaluate(matrices.times, w, z), w * z)


@few
@given(st.integers(0, 2), generators)
def test_operations(k, rng):
    d, c = 2**k, rng.normal()
    (A, B, C), v = random_complex(rng, 3, d, d), random_complex(rng, d)
    for term, args, expected in [
        (matrices.identity, (), np.eye(d)),
        (matrices.plus, (A, B), A + B),
        (matrices.scaled, (c, A), c * A),
        (matrices.adjoint, (A,), A.conj().T),
        (matrices.compose, (k, A, B), A @ B),
        (matrices.projector, (v,), np.outer(v, v.conj())),
        (matrices.trace, (k, A), np.trace(A)),
        (matrices.complex_total, (k, v), v.sum()),
        (pauli.matrix_total, (3, [A, B, C]), A + B + C),
        (pauli.matrix_product, (3, k, [A, B, C]), A @ B @ C),
        (pauli.matrix_product, (0, k, []), np.eye(d)),
        (pauli.applied, (k, A, v), A @ v),
        (pauli.basis_ket, (d - 1,), np.eye(d)[-1]),
    ]:
        assert_close(evaluate(term, *args, shape=np.shape(expected)), expected)


@few
@given(st.integers(1, 2), generators)
def test_each_part_of_each_entry_counts(k, rng):
    A, diagonal = random_state(rng, k), np.diag(random_complex(rng, 2**k))
    assert evaluate(matrices.same_matrix, k, A, A.copy())
    assert evaluate(matrices.is_hermitian, k, A)
    assert evaluate(matrices.is_diagonal, k, diagonal)
    for x, y in np.ndindex(A.shape):
        for unit in (1, 1j):
            error = np.zeros_like(A)
            error[x, y] = 1e-6 * unit
            assert not evaluate(matrices.same_matrix, k, A, A + error)
            assert evaluate(matrices.is_hermitian, k, A + error) == (x == y and unit == 1)
            assert evaluate(matrices.is_diagonal, k, diagonal + error) == (x == y)


@few
@given(qubits, generators)
def test_positivity_is_decided_by_the_least_eigenvalue(k, rng):
    A = random_state(rng, k)
    singular = A - np.linalg.eigvalsh(A)[0] * np.eye(2**k)
    assert evaluate(matrices.is_positive, k, singular)
    assert not evaluate(matrices.is_positive, k, singular - 1e-6 * np.eye(2**k))
    # This has the same real part of ⟨v|A|v⟩ as A, but is not Hermitian.
    assert not evaluate(matrices.is_positive, k, A + 1e-6j * np.eye(2**k))


def test_gates():
    for gate, expected in ((pauli.gate_I, np.eye(2)), (pauli.gate_X, X), (pauli.gate_Z, Z)):
        assert_close(evaluate(gate, shape=[2, 2]), expected)


@few
@given(qubits, generators)
def test_tensor_products(k, rng):
    gates, shape = list(rng.normal(size=(k, 2, 2))), [2**k, 2**k]
    g = gates[0]
    assert_close(evaluate(pauli.tensor, k, gates, shape=shape), kronecker(gates))
    assert_close(evaluate(pauli.on_every_qubit, k, g, shape=shape), kronecker([g] * k))
    each = [kronecker([g if i == j else np.eye(2) for i in range(k)]) for j in range(k)]
    assert_close(evaluate(pauli.on_qubit, k, g, shape=[k, *shape]), each)

"""Random objects, plain NumPy geometry, and the candidates that decide the inner quantifiers."""

from functools import partial
from itertools import combinations, product

import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

from racproofs.constructions import Qrac, Rac
from racproofs.trusted.logic.notation import type_of
from racproofs.trusted.statements.geometry import Points, hausdorff_within
from racproofs.trusted.statements.matrices import Ket, Matrix, is_positive
from racproofs.trusted.statements.numbers import Vector
from racproofs.trusted.statements.schemes import Decoder, Effects, Encoder, States
from racproofs.trusted.statements.strings import Weights
from racproofs.trusted.statements.worst_case import fits_cube, in_centred_hull
from tests import evaluate as evaluator
from tests import reference

generators = st.integers(0, 2**32).map(np.random.default_rng)
X, Y, Z = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])


def sizes(max_L):
    return st.sampled_from([(L, k) for L in range(1, max_L + 1) for k in range(1, L + 1)])


def cube(L):
    return np.array([reference.string(b, L) for b in range(2**L)], dtype=int)


def every_code(L, k):
    return [cube(L)[list(words)] for words in combinations(range(2**L), 2**k)]


def random_code(rng, L, k):
    return rng.permutation(cube(L))[: 2**k]


def random_complex(rng, *shape):
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def random_state(rng, k):
    A = random_complex(rng, 2**k, 2**k)
    return A @ A.conj().T / np.sum(np.abs(A) ** 2)


def random_qrac(rng, L, k):
    effects = np.array([random_state(rng, k) for _ in range(L)])
    states = [random_state(rng, k) for _ in range(2**L)]
    return Qrac(states, np.stack([effects, np.eye(2**k) - effects], axis=1))


def decoder_of(points):
    return np.stack([1 - points.T, points.T], axis=1)


def random_rac(rng, L, k):
    return Rac(rng.dirichlet(np.ones(2**k), 2**L), decoder_of(rng.random((2**k, L))))


def racs(*schemes):
    """The candidates that offer these RACs."""
    return {Encoder: [rac.encoder for rac in schemes], Decoder: [rac.decoder for rac in schemes]}


def qracs(*schemes):
    return {States: [each.states for each in schemes], Effects: [each.effects for each in schemes]}


def distances(words):
    """The table [b, m] of Hamming distances."""
    strings = cube(words.shape[1])
    return np.array([[reference.hamming_distance(b, word) for word in words] for b in strings])


def chamfer(words):
    return distances(words).min(axis=1).mean() / words.shape[1]


def nearest_weights(points, target):
    """The weights of a point of the hull that is nearest to the target in the sup norm."""
    n, L = points.shape
    rows = np.block([[points.T, -np.ones((L, 1))], [-points.T, -np.ones((L, 1))]])
    return linprog([0] * n + [1], rows, [*target, *-target], [[1] * n + [0]], [1]).x[:n]


def hausdorff(points):
    return max(
        reference.chebyshev_distance(b, nearest_weights(points, b) @ points)
        for b in cube(points.shape[1])
    )


def _array(value, sort, *shape):
    return evaluator.decode(value, type_of(sort), shape)


def _lowest_eigenvector(k, A):
    return [np.linalg.eigh(_array(A, Matrix, 2**k, 2**k)).eigenvectors[:, 0]]


def _nearest_to_vertex(L, k, S, r, b):
    return [nearest_weights(_array(S, Points, 2**k, L), np.array([float(b[i]) for i in range(L)]))]


def _nearest_to_point(L, k, S, y):
    return [nearest_weights(2 * _array(S, Points, 2**k, L) - 1, _array(y, Vector, L))]


def _extreme_points(L, k, S, alpha):
    return [*product((-alpha, alpha), repeat=L), *(2 * _array(S, Points, 2**k, L) - 1)]


# If any value settles one of these quantifiers, one of these candidates does.
DECISIVE = {
    (is_positive, Ket): _lowest_eigenvector,
    (hausdorff_within, Weights): _nearest_to_vertex,
    (in_centred_hull, Weights): _nearest_to_point,
    (fits_cube, Vector): _extreme_points,
}
evaluate = partial(evaluator.evaluate, candidates=DECISIVE)


def among(candidates):
    """`evaluate`, with further candidates."""
    return partial(evaluator.evaluate, candidates=DECISIVE | candidates)


def assert_close(found, expected):
    assert np.shape(found) == np.shape(expected)
    assert reference.close(found, expected), (found, expected)

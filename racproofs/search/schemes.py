"""Exact witnesses of RACs and QRACs. Floating-point schemes are rounded to valid ones nearby."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from racproofs.constructions import Qrac, Rac
from racproofs.constructions._arrays import Complexes
from racproofs.search import Witness
from racproofs.search.codes import unpack_words
from racproofs.search.hulls import best_encoder

# Far coarser than a float's error, so that the last bits of a float hardly ever move a rounding.
SCALE = 2**30


def rac(scheme: Rac) -> Witness:
    """Return the witness of `rac`: the scheme itself if it is in Fractions, or else a rounding."""
    encoder, points = scheme.encoder, scheme.decoder[:, 1, :].T
    if encoder.dtype == object and points.dtype == object:
        one = lcm(*(p.denominator for p in (*encoder.flat, *points.flat)))
        weights, decoder = ([[int(p * one) for p in row] for row in a] for a in (encoder, points))
    else:
        one, decoder = SCALE, _rounded(SCALE * points.astype(float))
        # Rounding the running sums keeps each weight non-negative, and their total at 1.
        running = np.cumsum(encoder.astype(float), axis=1)
        weights = np.diff(_rounded(SCALE * running / running[:, -1:]), prepend=0).tolist()
    return {
        "L": scheme.L,
        "k": scheme.k,
        "denominator": one,
        "encoder": [[[m, weight] for m, weight in enumerate(row) if weight] for row in weights],
        "decoder": decoder,
    }


def rac_of_code(L: int, words: Sequence[int]) -> Rac:
    """Return the exact RAC that decodes to these words and has the best worst case."""
    encoder = np.array([solution.weights for solution in best_encoder(L, words)])
    ones = np.array(unpack_words(L, words), dtype=object).T * Fraction(1)
    return Rac(encoder, np.stack([1 - ones, ones], axis=1))


def qrac(scheme: Qrac, scale: int = SCALE) -> Witness:
    """Return the witness of `qrac` for a valid scheme. Each success changes by about 2^k/scale."""
    vectors = [factors(state, 1 / scale) for state in scheme.states]
    return qrac_of_vectors(vectors, scheme.effects[:, 0], scale)


def qrac_of_vectors(states: Iterable[Complexes], effects: Complexes, scale: int = SCALE) -> Witness:
    """As `qrac`, for the states Σ v·v† of trace 1 and the effects of the answer 0."""
    L, d, _ = effects.shape
    effects = (effects + effects.conj().swapaxes(1, 2)) / 2
    # Rounding moves an eigenvalue by less than d, so first move each that far from 0 and the scale.
    # A diagonal matrix needs no such room, and so a measurement that never errs stays one.
    off_diagonal = np.rint(scale * effects * (1 - np.eye(d)))
    room = d * off_diagonal.any(axis=(1, 2), keepdims=True)
    effects = (scale - 2 * room) * effects + room * np.eye(d)
    rounded = (_rounded(scale * np.hstack([vectors.real, vectors.imag])) for vectors in states)
    return {
        "L": L,
        "k": d.bit_length() - 1,
        "denominator": scale,
        "states": [[v for v in vectors if any(v)] for vectors in rounded],
        "effects": [{"real": _rounded(E.real), "imaginary": _rounded(E.imag)} for E in effects],
    }


def qrac_of_witness(witness: Witness) -> Qrac:
    """Return the scheme that a witness of `qrac` writes out, in floating point."""
    d = 2 ** witness["k"]
    states = np.empty((len(witness["states"]), d, d), complex)
    for b, listed in enumerate(witness["states"]):
        parts = np.array(listed, dtype=float)
        vectors = (parts[:, :d] + 1j * parts[:, d:]) / np.linalg.norm(parts)
        states[b] = vectors.T @ vectors.conj()
    parts = np.array([[E["real"], E["imaginary"]] for E in witness["effects"]], dtype=float)
    zero = (parts[:, 0] + 1j * parts[:, 1]) / witness["denominator"]
    return Qrac(states, np.stack([zero, np.eye(d) - zero], axis=1))


def factors(state: Complexes, negligible: float = 1 / SCALE) -> Complexes:
    """Return vectors with Σ v·v† = state, by Cholesky's method.

    Unlike eigenvectors, these have no arbitrary phase or basis that could differ between machines.
    For the same reason the pivot is the first large entry: equal ones are common, so which is the
    largest is down to the last bit.
    """
    vectors = []
    while (largest := state.diagonal().real.max()) > negligible:
        x = int(np.flatnonzero(state.diagonal().real > largest / np.e)[0])
        v = state[:, x] / np.sqrt(state[x, x].real)
        vectors.append(v)
        state = state - np.outer(v, v.conj())
    return np.array(vectors)


def _rounded(values: NDArray[Any]) -> Any:
    return np.rint(values).astype(np.int64).tolist()

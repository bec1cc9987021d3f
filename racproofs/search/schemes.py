"""Exact witnesses of RACs and QRACs. Floating-point schemes are rounded to valid ones nearby."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from racproofs.constructions import Qrac, Rac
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


def qrac(scheme: Qrac) -> Witness:
    """Return the witness of `qrac` for a valid scheme. It loses about 2^k/10^9 of each success."""
    d = 2**scheme.k
    effects = scheme.effects[:, 0]
    effects = (effects + effects.conj().swapaxes(1, 2)) / 2
    # Rounding moves an eigenvalue by less than d, so first move each that far from 0 and SCALE.
    effects = (SCALE - 2 * d) * effects + d * np.eye(d)
    return {
        "L": scheme.L,
        "k": scheme.k,
        "denominator": SCALE,
        "states": [
            [_rounded(SCALE * np.concatenate([v.real, v.imag])) for v in _factors(state)]
            for state in scheme.states
        ],
        "effects": [{"real": _rounded(E.real), "imaginary": _rounded(E.imag)} for E in effects],
    }


def _factors(state: NDArray[Any]) -> list[NDArray[Any]]:
    """Return vectors with Σ v·v† = state, by Cholesky's method.

    Unlike eigenvectors, these have no arbitrary phase or basis that could differ between machines.
    For the same reason the pivot is the first large entry: equal ones are common, so which is the
    largest is down to the last bit.
    """
    vectors = []
    while (largest := state.diagonal().real.max()) > 1 / SCALE:
        x = int(np.flatnonzero(state.diagonal().real > largest / np.e)[0])
        v = state[:, x] / np.sqrt(state[x, x].real)
        vectors.append(v)
        state = state - np.outer(v, v.conj())
    return vectors


def _rounded(values: NDArray[Any]) -> Any:
    return np.rint(values).astype(np.int64).tolist()

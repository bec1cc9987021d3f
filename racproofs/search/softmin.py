"""A QRAC's worst case, by L-BFGS on a soft minimum of its success probabilities.

The variables are free: a state is Σ v·v† over its trace, and an observable is sin(H) for a
Hermitian H. Multipliers on the terms of the soft minimum let it reach the true one at a finite
sharpness (the exponential method of multipliers).
"""

import numpy as np
from scipy.optimize import minimize

from racproofs.constructions._arrays import Complexes, Reals, signs
from racproofs.search.seesaw import (
    Draft,
    adjoint,
    expectations,
    images,
    noise,
    normalised,
    weighted_states,
    with_spectrum,
)

_NUDGE = 0.2


def loosened(draft: Draft, rank: int, random: np.random.Generator) -> Draft:
    """Return a nearby draft of this rank, off the stationary points that symmetry makes."""
    strings, used, d = draft.vectors.shape
    vectors = _NUDGE / np.sqrt(2 * d) * noise(random, strings, max(rank, used), d)
    vectors[:, :used] += draft.vectors
    return Draft(normalised(vectors), (1 - _NUDGE**2) * draft.observables)


def ascend(draft: Draft, multipliers: Reals, sharpness: float, steps: int) -> tuple[Draft, Reals]:
    """Maximise −log Σ exp(multipliers − sharpness·success); return the next multipliers too."""
    L, d = draft.observables.shape[:2]
    s = signs(L).astype(float)
    # At this length a state's variables have about the curvature of an observable's.
    length = np.sqrt(4 * L * d / 2**L)

    def unpack(point: Reals) -> tuple[Complexes, Reals, Reals, Complexes]:
        raw, H = np.split(point.view(complex), [draft.vectors.size])
        raw = raw.reshape(draft.vectors.shape)
        norms = np.linalg.norm(raw, axis=(1, 2), keepdims=True)
        return raw / norms, norms, *np.linalg.eigh(H.reshape(L, d, d))

    def loss(point: Reals) -> tuple[float, Reals]:
        vectors, norms, angles, bases = unpack(point)
        moved = images(vectors, with_spectrum(bases, np.sin(angles)))
        means = expectations(vectors, moved)
        exponents = multipliers - sharpness * s * means / 2
        total = _log_sum_exp(exponents)
        pull = s * np.exp(exponents - total)
        pulled = (pull[:, None, None] @ moved.view(float))[:, :, 0].view(complex)
        by_state = (pulled - (pull * means).sum(axis=1)[:, None, None] * vectors) / norms
        # The derivative of a matrix function: divided differences in the eigenbasis.
        x, y = angles[:, :, None], angles[:, None, :]
        slopes = np.cos((x + y) / 2) * np.sinc((x - y) / (2 * np.pi))
        inner = adjoint(bases) @ weighted_states(vectors, pull / 2) @ bases
        by_angle = bases @ (slopes * inner) @ adjoint(bases)
        return total / sharpness, -_pack(by_state, by_angle)

    spectra, bases = np.linalg.eigh(draft.observables)
    start = _pack(length * draft.vectors, with_spectrum(bases, np.arcsin(spectra.clip(-1, 1))))
    found = minimize(
        loss,
        start,
        jac=True,
        method="L-BFGS-B",
        options={"maxiter": steps, "maxcor": 6, "ftol": 1e-14, "gtol": 0},
    )
    vectors, _, angles, bases = unpack(found.x)
    better = Draft(vectors, with_spectrum(bases, np.sin(angles)))
    exponents = multipliers - sharpness * better.success()
    # The floor lets a term that has been slack come back when it is needed.
    return better, np.maximum(exponents - exponents.max(), -12)


def soft_minimum(success: Reals, sharpness: float) -> float:
    """Return a value that falls from the mean to the minimum as the sharpness rises from 0."""
    if not sharpness:
        return float(success.mean())
    return float(np.log(success.size) - _log_sum_exp(-sharpness * success)) / sharpness


def _pack(vectors: Complexes, matrices: Complexes) -> Reals:
    return np.concatenate([vectors.ravel(), matrices.ravel()]).view(float)


def _log_sum_exp(exponents: Reals) -> float:
    top = exponents.max()
    return float(top + np.log(np.exp(exponents - top).sum()))

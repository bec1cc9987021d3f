"""The see-saw for a QRAC's average: better states for the measurements, then the reverse."""

from typing import NamedTuple

import numpy as np

from racproofs.constructions._arrays import Complexes, Reals, signs

_POWER_STEPS = 3


class Draft(NamedTuple):
    """A QRAC in floating point. The state of b is Σ v·v† over `vectors[b]`, and has trace 1."""

    vectors: Complexes
    observables: Complexes

    def success(self) -> Reals:
        """Return `success[b, i]`, the probability of decoding bit i of b correctly."""
        means = expectations(self.vectors, images(self.vectors, self.observables))
        return (1 + signs(len(self.observables)) * means) / 2


def images(vectors: Complexes, observables: Complexes) -> Complexes:
    """Return `images[b, r, i]`, observable i applied to `vectors[b, r]`."""
    d = vectors.shape[2]
    products = vectors.reshape(-1, d) @ observables.reshape(-1, d).T
    return products.reshape(*vectors.shape[:2], -1, d)


def expectations(vectors: Complexes, moved: Complexes) -> Reals:
    """Return `means[b, i]`, the mean of observable i in the state of b, from the images."""
    means: Reals = np.einsum("brix,brx->bi", moved.view(float), vectors.view(float))
    return means


def weighted_states(vectors: Complexes, weights: Reals) -> Complexes:
    """Return Σ_b `weights[b, i]`·ρ(b) for each i."""
    d = vectors.shape[2]
    spread = weights[:, None, :, None] * vectors[:, :, None, :]
    sums = spread.reshape(-1, weights.shape[1] * d).T @ vectors.reshape(-1, d).conj()
    return sums.reshape(-1, d, d)


def adjoint(matrices: Complexes) -> Complexes:
    return matrices.conj().swapaxes(-1, -2)


def with_spectrum(bases: Complexes, spectra: Reals) -> Complexes:
    """Return the Hermitian matrices that have these eigenvectors, as columns, and eigenvalues."""
    return (bases * spectra[..., None, :]) @ adjoint(bases)


def normalised(vectors: Complexes) -> Complexes:
    scaled: Complexes = vectors / np.linalg.norm(vectors, axis=(1, 2), keepdims=True)
    return scaled


def noise(random: np.random.Generator, *shape: int) -> Complexes:
    return random.standard_normal(shape) + 1j * random.standard_normal(shape)


def random_draft(L: int, k: int, random: np.random.Generator) -> Draft:
    """Return random pure states, and random projective measurements of half the dimension."""
    d = 2**k
    bases = np.linalg.qr(noise(random, L, d, d))[0]
    observables = with_spectrum(bases, np.repeat([1.0, -1.0], d // 2))
    return Draft(normalised(noise(random, 2**L, 1, d)), observables)


def seesaw(draft: Draft, steps: int, least_gain: float) -> tuple[Draft, bool]:
    """Return a draft with an average at least as good, and whether the steps ceased to gain."""
    vectors, observables = draft
    L, d = observables.shape[:2]
    s, last = signs(L).astype(float), 0.0
    for _ in range(steps):
        # The best state is the top eigenvector of Σ ±observable. Steps of the power method cost
        # far less than finding it, and the shift keeps the bottom eigenvector from competing.
        shifted = (s @ observables.swapaxes(1, 2).reshape(L, -1)).reshape(-1, d, d)
        shifted[:, range(d), range(d)] += L / 2
        for _ in range(_POWER_STEPS):
            vectors = vectors @ shifted
        vectors = normalised(vectors)
        spectra, bases = np.linalg.eigh(weighted_states(vectors, s))
        observables = with_spectrum(bases, np.where(spectra < 0, -1.0, 1.0))
        average = 0.5 + np.abs(spectra).sum() / (2 * s.size)
        if average - last < least_gain:
            return Draft(vectors, observables), True
        last = average
    return Draft(vectors, observables), False

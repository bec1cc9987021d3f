"""How far floating-point matrices are from a QRAC, and the exact one that is near them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from racproofs.constructions._arrays import Complexes
from racproofs.search import Witness, schemes
from racproofs.search.seesaw import adjoint, normalised, with_spectrum

# So fine that rounding hardly ever shows in the twelve places of a certificate.
SCALE = 2**48
# Measuring a defect in floating point is itself off by less than this.
NOISE = 1e-14


class Defect(NamedTuple):
    """The matrix of a stack that is furthest from meeting one condition."""

    size: float
    place: tuple[int, ...]
    text: str  # what follows the matrix's name in a sentence


def asymmetry(matrices: Complexes) -> Defect:
    gaps = np.abs(matrices - adjoint(matrices)).max(axis=(-1, -2))
    return _largest(
        gaps, gaps, "is not Hermitian: an entry and its mirror's conjugate differ by {}"
    )


def ket_defects(kets: Complexes) -> Iterator[Defect]:
    squares = (np.abs(kets) ** 2).sum(axis=1)
    yield _largest(np.abs(squares - 1), squares, "has the squared norm {}, not 1")


def state_defects(states: Complexes) -> Iterator[Defect]:
    yield asymmetry(states)
    traces = np.einsum("bxx->b", states).real
    yield _largest(np.abs(traces - 1), traces, "has the trace {}, not 1")
    least = np.linalg.eigvalsh(_hermitian(states))[:, 0]
    yield _largest(-least, least, "has the negative eigenvalue {}")


def effect_defects(effects: Complexes) -> Iterator[Defect]:
    yield asymmetry(effects)
    yield from _spectrum_defects(effects, 0)


def povm_defects(povms: Complexes) -> Iterator[Defect]:
    yield asymmetry(povms)
    gaps = np.abs(povms.sum(axis=1) - np.eye(povms.shape[-1])).max(axis=(1, 2))
    yield _largest(gaps, gaps, "has effects that do not sum to the identity: an entry is off by {}")
    yield from _spectrum_defects(povms, 0)


def observable_defects(observables: Complexes) -> Iterator[Defect]:
    yield asymmetry(observables)
    yield from _spectrum_defects(observables, -1)


def valid_effects(effects: Complexes) -> Complexes:
    """The nearest Hermitian matrices with eigenvalues from 0 to 1."""
    spectra, bases = np.linalg.eigh(_hermitian(effects))
    return with_spectrum(bases, spectra.clip(0, 1))


def repaired(states: Complexes, effects: Complexes) -> Witness:
    """The witness of an exact QRAC near these states, of positive trace, and effects of 0."""
    spectra, bases = np.linalg.eigh(_hermitian(states))
    weights = np.sqrt(np.where(spectra > NOISE * spectra[:, -1:], spectra, 0))
    vectors = (bases * weights[:, None, :]).swapaxes(1, 2)[:, ::-1]
    # A triangular factor gives the same state with half as many digits to write.
    triangular = np.asarray(np.linalg.qr(vectors, mode="r"))
    return schemes.qrac_of_vectors(normalised(triangular), valid_effects(effects), SCALE)


def _spectrum_defects(matrices: Complexes, floor: int) -> Iterator[Defect]:
    spectra = np.linalg.eigvalsh(_hermitian(matrices))
    least, greatest = spectra[..., 0], spectra[..., -1]
    yield _largest(greatest - 1, greatest, "has the eigenvalue {}, above 1")
    yield _largest(floor - least, least, f"has the eigenvalue {{}}, below {floor}")


def _largest(sizes: NDArray[Any], values: NDArray[Any], text: str) -> Defect:
    place = tuple(map(int, np.unravel_index(sizes.argmax(), sizes.shape)))
    size, value = float(sizes[place]), float(values[place])
    # Enough digits to show that a value near 1 is not 1.
    digits = 3 + int(np.log10(max(1, abs(value) / max(size, NOISE))))
    return Defect(size if size > NOISE else 0, place, text.format(f"{value:.{digits + 1}g}"))


def _hermitian(matrices: Complexes) -> Complexes:
    return (matrices + adjoint(matrices)) / 2

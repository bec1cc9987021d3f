"""RACs and QRACs, with the success probabilities of Definition 3.

The classes check shapes. Positivity and normalisation are the caller's affair.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from racproofs.constructions._arrays import Complexes, Probabilities, Reals, bits
from racproofs.constructions._sizes import message_bits

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False)
class Rac:
    """An (L,k)-RAC: `encoder[b, m]` = P_E(m | b), and `decoder[i, x, m]` = P_D(b'_i = x | m).

    If both arrays hold Fractions, so do the success probabilities.
    """

    encoder: Probabilities
    decoder: Probabilities

    def __post_init__(self) -> None:
        for name in ("encoder", "decoder"):
            array = np.asarray(getattr(self, name))
            dtype = object if array.dtype == object else float
            object.__setattr__(self, name, _read_only(array, dtype))
        L, d = (self.L, self.decoder.shape[2]) if self.decoder.ndim == 3 else (0, 0)
        if self.encoder.shape != (2**L, d) or self.decoder.shape != (L, 2, d):
            raise ValueError(
                "The encoder and decoder must have shapes (2^L, 2^k) and (L, 2, 2^k), "
                f"not {self.encoder.shape} and {self.decoder.shape}."
            )
        message_bits(L, d)

    @property
    def L(self) -> int:
        """The number of bits encoded."""
        return len(self.decoder)

    @property
    def k(self) -> int:
        """The number of bits sent."""
        return message_bits(self.L, self.decoder.shape[2])

    def success(self) -> Probabilities:
        """Return `success[b, i]`, the probability of decoding bit i of b correctly."""
        if self.encoder.dtype != object:
            return _correct(np.tensordot(self.encoder, self.decoder, (1, 2)))
        # Fractions are slow and most encoders are sparse, so skip the messages never sent.
        answers = []
        for row in self.encoder:
            sent = np.flatnonzero(row)
            answers.append(self.decoder[:, :, sent] @ row[sent])
        return _correct(np.array(answers))

    def average(self) -> float | Fraction:
        """Return the mean success probability over strings and positions."""
        success = self.success()
        return _scalar(success.sum() / success.size)

    def worst(self) -> float | Fraction:
        """Return the least success probability over strings and positions."""
        return _scalar(self.success().min())


@dataclass(frozen=True, eq=False)
class Qrac:
    """An (L,k)-QRAC: `states[b]` = ρ(b), and `effects[i, x]` = E_i^x."""

    states: Complexes
    effects: Complexes

    def __post_init__(self) -> None:
        for name in ("states", "effects"):
            object.__setattr__(self, name, _read_only(getattr(self, name), complex))
        L, d = (self.L, self.effects.shape[3]) if self.effects.ndim == 4 else (0, 0)
        if self.states.shape != (2**L, d, d) or self.effects.shape != (L, 2, d, d):
            raise ValueError(
                "The states and effects must have shapes (2^L, 2^k, 2^k) and (L, 2, 2^k, 2^k), "
                f"not {self.states.shape} and {self.effects.shape}."
            )
        message_bits(L, d)

    @property
    def L(self) -> int:
        """The number of bits encoded."""
        return len(self.effects)

    @property
    def k(self) -> int:
        """The number of qubits sent."""
        return message_bits(self.L, self.effects.shape[3])

    def success(self) -> Reals:
        """Return `success[b, i]` = tr(E_i^(b_i) ρ(b))."""
        return _correct(np.tensordot(self.states, self.effects, ((1, 2), (3, 2))).real)

    def average(self) -> float:
        """Return the mean success probability over strings and positions."""
        return float(self.success().mean())

    def worst(self) -> float:
        """Return the least success probability over strings and positions."""
        return float(self.success().min())


@dataclass(frozen=True)
class ExactQrac:
    """An (L,k)-QRAC of SymPy matrices: `states[b]` = ρ(b), and `effects[i][x]` = E_i^x."""

    states: tuple[sympy.ImmutableMatrix, ...]
    effects: tuple[tuple[sympy.ImmutableMatrix, sympy.ImmutableMatrix], ...]

    def __post_init__(self) -> None:
        if len(self.states) != 2**self.L or any(len(pair) != 2 for pair in self.effects):
            raise ValueError("A QRAC needs 2^L states and L pairs of effects.")
        matrices = [*self.states, *(effect for pair in self.effects for effect in pair)]
        if {matrix.shape for matrix in matrices} != {(2**self.k, 2**self.k)}:
            raise ValueError("The states and effects must be square matrices of one size.")

    @property
    def L(self) -> int:
        """The number of bits encoded."""
        return len(self.effects)

    @property
    def k(self) -> int:
        """The number of qubits sent."""
        return message_bits(self.L, self.states[0].rows)

    def success(self) -> sympy.ImmutableMatrix:
        """Return `success[b, i]` = tr(E_i^(b_i) ρ(b))."""
        import sympy

        rows = []
        for b, state in enumerate(self.states):
            entries = state.todok().items()
            correct = (pair[b >> i & 1] for i, pair in enumerate(self.effects))
            rows.append([sum(E[c, r] * value for (r, c), value in entries) for E in correct])
        return sympy.ImmutableMatrix(rows).expand()

    def average(self) -> sympy.Expr:
        """Return the mean success probability over strings and positions."""
        success = self.success()
        return sum(success / len(success))

    def worst(self) -> sympy.Expr:
        """Return the least success probability over strings and positions."""
        return min(set(self.success()))


def rac_of_points(encoder: Probabilities, points: Probabilities) -> Rac:
    """Return the RAC that answers 1 for bit i of message m with probability `points[m, i]`."""
    return Rac(encoder, np.stack([1 - points.T, points.T], axis=1))


def qrac_of_observables(states: NDArray[Any], observables: NDArray[Any]) -> Qrac:
    """Return the QRAC with effects E_i^x = (I + (−1)^x `observables[i]`) / 2."""
    identity = np.eye(observables.shape[-1])
    return Qrac(states, np.stack([identity + observables, identity - observables], axis=1) / 2)


def _correct(answers: NDArray[Any]) -> NDArray[Any]:
    """From the probabilities `answers[b, i, x]`, pick those with x = b_i."""
    return np.where(bits(answers.shape[1]), answers[:, :, 1], answers[:, :, 0])


def _read_only(values: ArrayLike, dtype: DTypeLike) -> NDArray[Any]:
    array = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


def _scalar(value: float | Fraction) -> float | Fraction:
    return value if isinstance(value, Fraction) else float(value)

"""QRACs as a user holds them: rows in binary order, with bit 0 leftmost."""

from functools import reduce
from itertools import product

import numpy as np

PAULI = {"I": np.eye(2), "X": np.array([[0, 1], [1, 0]]), "Z": np.diag([1, -1])}
PAULI["Y"] = 1j * PAULI["X"] @ PAULI["Z"]
BEST_3_1 = 0.5 + 0.5 / np.sqrt(3)
BEST_2_1 = 0.5 + 0.5 / np.sqrt(2)


def paulis(*strings):
    return np.array([reduce(np.kron, [PAULI[letter] for letter in each]) for each in strings])


def signs(L):
    return np.array(list(product([1, -1], repeat=L)))


def fields_of(observables):
    """Every form of the QRAC whose states are best on average for these observables."""
    kets = np.linalg.eigh(np.tensordot(signs(len(observables)), observables, 1))[1][:, :, -1]
    identity = np.eye(observables.shape[-1])
    povms = np.stack([identity + observables, identity - observables], axis=1) / 2
    return {
        "kets": kets,
        "states": kets[:, :, None] * kets[:, None, :].conj(),
        "observables": observables,
        "effects0": povms[:, 0],
        "povms": povms,
    }


def only(fields, *names):
    return {name: fields[name].copy() for name in names}


def random_fields(L, k, seed, rank=None):
    """Mixed states and unsharp effects, with no symmetry."""
    random, d = np.random.default_rng(seed), 2**k

    def positive(count, rank):
        G = random.normal(size=(count, d, rank)) + 1j * random.normal(size=(count, d, rank))
        return G @ G.conj().swapaxes(1, 2)

    states, effects = positive(2**L, rank or d), positive(L, d)
    effects /= np.linalg.eigvalsh(effects)[:, -1, None, None]
    return {"states": states / np.einsum("bxx->b", states)[:, None, None], "effects0": effects}


def success(fields):
    """By the Born rule, for each row and each bit from the left."""
    zero = np.einsum("ixy,byx->bi", fields["effects0"], fields["states"]).real
    return np.where(signs(zero.shape[1]) > 0, zero, 1 - zero)


def values(certification):
    return tuple(float(bounds.lower) for bounds in (certification.average, certification.worst))


def remarks(certification):
    """The notes, but for the one that states the repair."""
    return tuple(note for note in certification.notes if "repair" not in note)


THREE_ONE = fields_of(paulis("X", "Y", "Z"))
TWO_ONE = fields_of(paulis("Y", "Z"))

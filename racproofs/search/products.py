"""The best tensor product of the known small QRACs, as a first answer and a place to start."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from racproofs.constructions import (
    Qrac,
    liabotro_qrac,
    one_qubit_qrac,
    parity_qrac,
    tensor_product,
    tetrahedral_qrac,
)
from racproofs.search.schemes import factors
from racproofs.search.seesaw import Draft
from racproofs.trusted.statements.intervals import Criterion


class _Block(NamedTuple):
    scheme: Qrac
    average: float
    worst: float


def best_product(L: int, k: int, criterion: Criterion) -> Qrac:
    """Return the product of known QRACs, with L bits and k qubits in all, that does best."""

    def score(blocks: list[_Block]) -> tuple[float, float]:
        # Rounded, so that the last bit of a float never decides between equal products.
        average = round(sum(block.scheme.L * block.average for block in blocks) / L, 9)
        worst = round(min(block.worst for block in blocks), 9)
        return (average, worst) if criterion == "average" else (worst, average)

    return tensor_product(*(block.scheme for block in max(_splits(L, k, (L, k)), key=score)))


def draft_of(scheme: Qrac) -> Draft:
    states = [factors(state) for state in scheme.states]
    vectors = np.zeros((len(states), max(map(len, states)), 2**scheme.k), complex)
    for b, state in enumerate(states):
        vectors[b, : len(state)] = state
    return Draft(vectors, scheme.effects[:, 0] - scheme.effects[:, 1])


def _splits(L: int, k: int, largest: tuple[int, int]) -> Iterator[list[_Block]]:
    """Each list of blocks, in falling order of size, that has L bits and k qubits in all."""
    if L == k == 0:
        yield []
    for bits in range(1, L + 1):
        for qubits in range(1, min(bits, k) + 1):
            if (bits, qubits) <= largest:
                for rest in _splits(L - bits, k - qubits, (bits, qubits)):
                    yield from ([block, *rest] for block in _blocks(bits, qubits))


@cache
def _blocks(L: int, k: int) -> list[_Block]:
    if k == 1:
        schemes = [one_qubit_qrac(L)] if L <= 3 else [tetrahedral_qrac(L), _coin(L)]
    elif L == k + 1:
        schemes = [parity_qrac(L)]
    else:
        schemes = [liabotro_qrac(L, k)] if k == 2 and L < 4**k else []
    return [_Block(scheme, scheme.average(), scheme.worst()) for scheme in schemes]


def _coin(L: int) -> Qrac:
    """Answers at random. For four bits or more, no single qubit has a better worst case."""
    return Qrac(
        np.tile(np.diag([1, 0j]), (2**L, 1, 1)), np.tile(np.eye(2, dtype=complex) / 2, (L, 2, 1, 1))
    )

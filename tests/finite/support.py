"""Brute force, and ways to consult an oracle and read its sentence."""

import json
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from hypothesis import strategies as st
from scipy.optimize import linprog

from racproofs.trusted.errors import BUDGET, Rejected
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.replay import Deferred
from racproofs.trusted.statements.explicit_codes import written_code
from tests import reference


def consult(name, witness):
    """The oracle's sentence, for the witness as it would come from a file."""
    sentence = ORACLES[name](json.loads(json.dumps(witness)))
    if isinstance(sentence, Deferred):
        with BUDGET.prepaid():
            sentence.verify()
        sentence = sentence.sentence
    assert not sentence.free
    return sentence


def assert_rejected(name, witness, cause):
    with pytest.raises(Rejected, match=cause):
        consult(name, witness)


def term_of(L, words):
    return written_code(["".join(map(str, reference.string(word, L))) for word in words])


def distances(L, words, b):
    point = reference.string(b, L)
    return [reference.hamming_distance(point, reference.string(word, L)) for word in words]


def total_distance(L, words):
    return sum(min(distances(L, words, b)) for b in range(2**L))


def hull_distance(L, words):
    """By one floating-point program for each string, straight from Definition 4."""
    points, n = np.array([reference.string(word, L) for word in words]).T, len(words)
    rows = np.block([[points, -np.ones((L, 1))], [-points, -np.ones((L, 1))]])
    strings = (np.array(reference.string(b, L)) for b in range(2**L))
    objective, mass = [0] * n + [1], [[1] * n + [0]]
    largest = max(linprog(objective, rows, [*b, *-b], mass, [1]).fun for b in strings)
    return Fraction(largest).limit_denominator(1000)


@cache
def least_total(L, k):
    """Over every set of 2^k words, with no use of symmetry."""
    table = np.array([distances(L, range(2**L), b) for b in range(2**L)], dtype=np.int8)
    every_code = np.array(list(combinations(range(2**L), 2**k)))
    return int(table[every_code].min(axis=1).sum(axis=1).min())


def subspaces(L, k):
    """Every subspace of dimension k, with no use of symmetry."""
    spaces = {frozenset([0])}
    for _ in range(k):
        spaces = {
            space | {word ^ new for word in space}
            for space in spaces
            for new in range(2**L)
            if new not in space
        }
    return [sorted(space) for space in spaces]


@st.composite
def codes(draw, max_L):
    L = draw(st.integers(1, max_L))
    k = draw(st.integers(1, L))
    return L, k, list(draw(st.permutations(range(2**L)))[: 2**k])

"""Random decoders, and their values straight from the definitions."""

from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

SAMPLES = Path(__file__).resolve().parents[3] / "shared" / "samples"
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the sample files are not here")

HAMMING = ["1000110", "0100101", "0010011", "0001111"]
FORMS = ("words", "generator", "parity-check", "points")


def strings(L):
    return np.array(list(product((0, 1), repeat=L)))


def random_decoder(form, seed, max_L=5):
    """The decoder as a claim states it, and its messages as points. Rows may repeat or depend."""
    rng = np.random.default_rng(seed)
    while True:
        L = int(rng.integers(1, max_L + 1))
        count = int(rng.integers(1, 2**L + 1 if form in ("words", "points") else L + 2))
        rows = points = rng.integers(0, 2, (count, L))
        if form == "points":
            one = int(rng.choice([2, 7, 10**6, 10**17]))
            points = np.array(
                [[Fraction(int(x), one) for x in rng.integers(0, one + 1, L)] for _ in rows]
            )
        elif form == "generator":
            points = np.unique(strings(count) @ rows % 2, axis=0)
        elif form == "parity-check":
            points = strings(L)[~(strings(L) @ rows.T % 2).any(axis=1)]
        if len(points) > 1 or form in ("words", "points"):
            break
    listed = [list(map(str, row)) for row in (points if form == "points" else rows)]
    listed = listed if form == "points" else list(map("".join, listed))
    k = max(1, int(np.ceil(np.log2(len(points)))))
    return {"form": form, "L": L, "k": k, "rows": listed}, points.astype(object)


def best_average(points):
    L = points.shape[1]
    total = sum(min(abs(points - b.astype(object)).sum(axis=1)) for b in strings(L))
    return 1 - Fraction(total) / (L * 2**L)


def best_at(points, b):
    """The best worst bit of one string, by SciPy's floating-point solver."""
    right = 1 - abs(np.asarray(points, dtype=float) - b).T
    L, n = right.shape
    rows = np.column_stack([-right, np.ones(L)])
    bounds = [(0, None)] * n + [(None, None)]
    return -linprog([0] * n + [-1], rows, np.zeros(L), [[1] * n + [0]], [1], bounds).fun


def best_worst(points):
    return min(best_at(points, b) for b in strings(points.shape[1]))

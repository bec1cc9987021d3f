"""The best states for given measurements, under each criterion, in floating point."""

from typing import NamedTuple

import numpy as np

from racproofs.constructions._arrays import Complexes, Reals, signs
from racproofs.search.seesaw import adjoint, with_spectrum

CLOSE = 1e-9  # values that differ by less are taken as equal
_BATCH = 128
_MAX_STEPS = 60


class BestStates(NamedTuple):
    """The two are one object if the same states are best under both criteria."""

    for_average: Complexes
    for_worst: Complexes
    worst_ceiling: float  # an estimate, from the dual, of what no states can pass


def best_states(effects: Complexes) -> BestStates:
    """For the valid effects of the answer 0."""
    L, d, _ = effects.shape
    observables, s = 2 * effects - np.eye(d), signs(L)

    def least_successes(states: Complexes) -> Reals:
        biases = s * np.einsum("ixy,byx->bi", observables, states).real
        return np.asarray((1 + biases.min(axis=1)) / 2)

    spectra, bases = np.linalg.eigh(np.tensordot(s / L, observables, 1))
    # Mixing a degenerate top eigenspace evenly keeps whatever symmetry the measurements have.
    top = spectra > spectra[:, -1:] - CLOSE / 1000
    for_average = with_spectrum(bases, top / top.sum(axis=1, keepdims=True))
    means, reached = (1 + spectra[:, -1]) / 2, least_successes(for_average)
    for_worst, ceiling = for_average.copy(), float(means.min())
    waiting = np.argsort(means, kind="stable")
    while len(waiting := waiting[reached[waiting] < ceiling - CLOSE]):
        batch, waiting = waiting[:_BATCH], waiting[_BATCH:]
        right = (np.eye(d) + s[batch, :, None, None] * observables) / 2
        for_worst[batch], ceiling = _max_min(right, ceiling)
    if reached.min() >= least_successes(for_worst).min() - CLOSE:
        for_worst = for_average
    return BestStates(for_average, for_worst, ceiling)


def _max_min(right: Complexes, ceiling: float) -> tuple[Complexes, float]:
    """For each string b, a state that makes the least tr(`right[b, i]`·ρ) large; and a new ceiling.

    Only the worst string counts, so a string is dropped once it reaches the ceiling. With
    M_i = I + right_i, the program is to minimise tr X over X ⪰ 0 with tr(M_i·X) ≥ 1. Its dual
    maximises Σ y over y ≥ 0 with I − Σ y_i·M_i ⪰ 0, and either optimum is 1/(1 + success). A
    general solver would take the strings one at a time; here they share each array operation.
    """
    n, L, d, _ = right.shape
    M, states = right + np.eye(d), np.empty((n, d, d), complex)
    X, y = np.tile(np.eye(d, dtype=complex), (n, 1, 1)), np.full((n, L), 1 / (4 * L))
    active, centring = np.arange(n), np.full(n, 0.3)
    for _ in range(_MAX_STEPS):
        states[active] = X / np.einsum("bxx->b", X).real[:, None, None]
        ceiling = min(ceiling, float(1 / y.sum(axis=1).max() - 1))
        short = _traces(M, states[active]).min(axis=1) - 1 < ceiling - CLOSE / 10
        active, M, X, y, centring = (each[short] for each in (active, M, X, y, centring))
        if not len(active):
            break
        try:
            X, y, centring = _interior_step(M, X, y, centring)
        except np.linalg.LinAlgError:
            break  # floating point can get no nearer to the boundary
    return states, ceiling


def _interior_step(
    M: Complexes, X: Complexes, y: Reals, centring: Reals
) -> tuple[Complexes, Reals, Reals]:
    """One primal-dual step, in the direction of Helmberg, Kojima and Monteiro."""
    n, L, d, _ = M.shape
    slack = np.maximum(_traces(M, X) - 1, 1e-15)  # near the end it can round to 0
    root_X, whiten_X = _root_and_inverse(X)
    _, whiten_S = _root_and_inverse(np.eye(d) - np.einsum("bi,bixy->bxy", y, M))
    inverse_S = adjoint(whiten_S) @ whiten_S
    mu = (centring * (np.einsum("bxx->b", X).real - y.sum(axis=1)) / (d + L))[:, None]
    G = (whiten_S[:, None] @ M @ root_X[:, None]).reshape(n, L, -1).view(float)
    schur = G @ G.swapaxes(1, 2) + (slack / y)[:, :, None] * np.eye(L)
    dy = np.linalg.solve(schur, (1 - mu * _traces(M, inverse_S) + mu / y)[:, :, None])[:, :, 0]
    dS = -np.einsum("bi,bixy->bxy", dy, M)
    dX = mu[:, :, None] * inverse_S - X - X @ dS @ inverse_S
    dX = (dX + adjoint(dX)) / 2
    primal = _step_length(whiten_X, dX, _traces(M, dX) / slack)
    dual = _step_length(whiten_S, dS, dy / y)
    centring = np.where(np.minimum(primal, dual) > 0.7, 0.1, 0.3)
    return X + primal[:, None, None] * dX, y + dual[:, None] * dy, centring


def _root_and_inverse(positive: Complexes) -> tuple[Complexes, Complexes]:
    root = np.linalg.cholesky(positive)
    return np.asarray(root, complex), np.asarray(np.linalg.inv(root), complex)


def _step_length(whiten: Complexes, change: Complexes, relative: Reals) -> Reals:
    """At most 1, and short of where a matrix or a number would cease to be positive."""
    least = np.linalg.eigvalsh(whiten @ change @ adjoint(whiten))[:, 0]
    length: Reals = 0.9 / np.maximum(0.9, -np.minimum(least, relative.min(axis=1)))
    return length


def _traces(M: Complexes, X: Complexes) -> Reals:
    n, L = M.shape[:2]
    return (M.reshape(n, L, -1) @ X.swapaxes(1, 2).reshape(n, -1, 1))[:, :, 0].real

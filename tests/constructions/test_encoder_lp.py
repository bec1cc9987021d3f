"""The encoder's linear program: both solvers, and their duals."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs import constructions as c
from racproofs.constructions import encoder_lp
from tests import reference


@st.composite
def programs(draw):
    L = draw(st.integers(1, 7))
    entries = draw(st.sampled_from([st.integers(0, 1), st.fractions(0, 1, max_denominator=1000)]))
    points = draw(st.lists(st.lists(entries, min_size=L, max_size=L), min_size=1, max_size=12))
    return points, draw(st.integers(0, 2**L - 1))


@given(programs())
def test_both_solvers_return_an_optimum_and_its_dual(program):
    points, b = program
    exact, rounded = c.exact_encoder_lp(points, b), c.solve_encoder_lp(points, b)
    points = np.array(points, dtype=object)
    string = reference.string(b, points.shape[1])
    for solution, tolerance in ((exact, 0), (rounded, 1e-7)):
        for distribution in (solution.weights, solution.dual):
            assert min(distribution) >= 0
            assert abs(sum(distribution) - 1) <= tolerance
        distance = reference.chebyshev_distance(np.dot(solution.weights, points), string)
        assert abs(distance - solution.error) <= tolerance
        assert abs(min(np.dot(abs(points - string), solution.dual)) - solution.error) <= tolerance
    assert rounded.error == pytest.approx(exact.error, abs=1e-7)


def test_exact_solver_handles_denominators_beyond_a_float():
    tiny = Fraction(1, 10**40 + 1)
    assert c.exact_encoder_lp([[tiny, 1], [1, 0]], 0).error == 1 / (2 - tiny)


def test_exact_solver_reads_a_float_as_its_binary_value():
    assert c.exact_encoder_lp([[0.1]], 0).error == Fraction(0.1)


def test_points_may_be_booleans():
    assert c.exact_encoder_lp(np.eye(2, dtype=bool), 0).error == Fraction(1, 2)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("words", "printed"),
    [
        (c.parity_code(3), Fraction(2, 3)),
        (c.parity_code(5), Fraction(4, 5)),
        (c.simplex_code(3), Fraction(4, 7)),
        (c.hamming_code(3), Fraction(3, 4)),
    ],
)
def test_best_encoders_give_table_4(words, printed, exact):
    rac = c.best_encoder_rac(words, exact=exact)
    assert reference.is_rac(rac.L, rac.k, rac.encoder, rac.decoder)
    assert reference.close(reference.worst(rac.encoder, rac.decoder), printed)
    assert rac.worst() == (printed if exact else pytest.approx(printed))


@pytest.mark.parametrize("answer", [([1, 0], [1, 1]), ([1, 1], [1, 0])])
def test_a_solution_that_is_not_optimal_is_never_returned(monkeypatch, answer):
    monkeypatch.setattr(encoder_lp, "_pack", lambda _: answer)
    with pytest.raises(ArithmeticError, match="do not certify"):
        c.exact_encoder_lp([[0, 1], [1, 0]], 0)


def test_a_failure_of_highs_is_reported(monkeypatch):
    failure = SimpleNamespace(success=False, message="Out of time.")
    monkeypatch.setattr("scipy.optimize.linprog", lambda *_, **__: failure)
    with pytest.raises(ArithmeticError, match="Out of time"):
        c.solve_encoder_lp([[0, 1], [1, 0]], 0)

"""Bad input, lazy imports, and the manual's page."""

import doctest
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import sympy

from racproofs import constructions as c

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "constructions.md"
ONE, TWO = sympy.ImmutableMatrix.eye(1), sympy.ImmutableMatrix.eye(2)


@pytest.mark.parametrize("size", [0, -1, 10**9, 2.0, True, "3", None])
def test_a_bad_size_is_refused(size):
    for build in (
        *(c.repetition_code, c.parity_code, c.hamming_code, c.simplex_code),
        *(c.simplex_rac, c.hamming_worst_case_rac, c.parity_rac, c.u_c),
        *(c.u_q, c.exact_u_q, c.parity_qrac, c.exact_parity_qrac, c.star_qrac, c.one_qubit_qrac),
        *(c.tetrahedral_qrac, c.tetrahedral_mu, c.tetrahedral_average),
    ):
        with pytest.raises(ValueError, match=r"^[Lkr] must be .*\.$"):
            build(size)
    for build in (c.xi, c.exact_xi, c.liabotro_rac, c.liabotro_qrac, c.hamming_worst_case_words):
        with pytest.raises(ValueError, match=r"^[Lr] must be .*\.$"):
            build(size, 1)


@pytest.mark.parametrize(
    ("build", "arguments", "cause"),
    [
        (c.u_q, (1,), "L must be from 2"),
        (c.xi, (3, 3), "i must be from 0 to 2"),
        (c.exact_xi, (3, -1), "i must be from 0 to 2"),
        (c.hamming_worst_case_words, (2, 8), "b must be from 0 to 7"),
        (c.liabotro_rac, (4, 2), "needs L < 2"),
        (c.liabotro_qrac, (16, 2), "needs L < 4"),
        (c.liabotro_qrac, (2, 3), "k must be from 1 to 2"),
        (c.liabotro_rac, (20, 5), "past the limit"),
        (c.liabotro_qrac, (19, 3), "past the limit"),
        (c.nearest_word_rac, ([0, 1],), "two-dimensional"),
        (c.nearest_word_rac, ([[0], [2]],), "zeros and ones"),
        (c.nearest_word_rac, ([[0, 0], [0, 1], [1, 1]],), "messages with 1 <= k <= L, not 3"),
        (c.nearest_word_rac, ([[0], [1], [0], [1]],), "messages with 1 <= k <= L, not 4"),
        (c.nearest_word_rac, (c.repetition_code(100),), "past the limit"),
        (c.tensor_product, (), "one or more factors"),
        (c.tensor_product, (c.parity_rac(2),), "each a Qrac"),
        (c.tensor_product, (c.one_qubit_qrac(3),) * 5, "past the limit"),
        (c.solve_encoder_lp, ([[0, 1], [1]], 0), "two-dimensional"),
        (c.solve_encoder_lp, ([[0, float("nan")]], 0), "from 0 to 1"),
        (c.solve_encoder_lp, ([["1"]], 0), "from 0 to 1"),
        (c.exact_encoder_lp, ([[0, 2]], 0), "from 0 to 1"),
        (c.exact_encoder_lp, ([[0, 1]], 4), "b must be from 0 to 3"),
        (c.exact_encoder_lp, (np.zeros((4097, 1)), 0), "number of points"),
        (c.best_encoder_rac, (c.repetition_code(13),), "L must be from 1 to 12"),
        (c.best_encoder_rac, ([[0, 1]],), "messages"),
        (c.Rac, (np.eye(2), np.eye(2)), "must have shapes"),
        (c.Qrac, (np.zeros((3, 2, 2)), np.zeros((1, 2, 2, 2))), "must have shapes"),
        (c.ExactQrac, ((TWO,), ((TWO, TWO),)), "pairs of effects"),
        (c.ExactQrac, ((TWO, ONE), ((TWO, TWO),)), "of one size"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        build(*arguments)


def test_numpy_integers_are_sizes():
    assert c.parity_rac(np.int8(9)).encoder.shape == (512, 256)


def test_importing_loads_neither_sympy_nor_scipy():
    script = "import sys, racproofs.constructions; print({'sympy', 'scipy'} & set(sys.modules))"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.strip() == "set()"


def test_the_manuals_example_runs():
    failed, attempted = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_manual_names_all_that_is_public():
    page = PAGE.read_text(encoding="utf-8")
    assert [name for name in c.__all__ if f"`{name}(" not in page] == []

"""Each number and identity in the errata, recomputed, and each quotation found in the source."""

import re
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from math import sqrt

import numpy as np
import pytest
from scipy.optimize import linprog

from racproofs import constructions
from racproofs.api import Report
from racproofs.report import errata, tables
from racproofs.report.evidence import Evidence
from racproofs.search.families import sphere_bound, sphere_layers
from tests.report.support import paper_lines

QUOTED = {
    210: r"C & Both & $(L,k)$ & $\ge\frac{1}{2}+\frac{1}{2}\sqrt{\frac{1}{(2^k-1)L}}$",
    217: r"Q & Both & $(L,k)$ & $\ge",
    268: r"Q & Both & $(2^k-1,k)$",
    341: "L-k=o(L)",
    381: "still unknown",
    401: "proved to be higher",
    853: r"\le H",
    1317: r"0\dots011",
    1649: r"\begin{lemmaE}",
    1758: "up to a constant factor",
    1985: "remains unknown",
    2031: r"|i\rangle\neq |0\rangle",
    2072: "is not optimal",
    2076: r"\begin{conjecture}",
    2079: r"\end{conjecture}",
    2370: r"with probability $\frac{1}{L}$",
    2492: r"\texttt{Z}U",
    2505: "+C_i^2",
    2506: r"\texttt{Z}C^2_i",
    2538: r"=\frac{4k}{L}.",
    2570: r"=\frac{4k}{L}.",
    2589: r"-2{\langle{\bf c}({\bf b})|\texttt{Z}_iA_i|",
    2594: r"|\xi_i|\psi",
    2612: r"-2{\langle{\bf c}({\bf b})|\texttt{Z}^{\otimes k}B|",
    2649: "eq:qrac-conjecture",
    2761: r"0.7276\overline{785714}=\frac{163}{224}",
    2779: "0.79766",
    2795: "(7,5)$ & $0.75^*",
    2846: "0.81100",
    2872: "(2,1)",
    2879: "0.81169",
    2892: "(7,6)",
}


def test_each_line_that_is_named_says_what_is_quoted():
    lines = paper_lines()
    named = {int(line) for row in errata.ERRATA for line in re.findall("[0-9]+", row.lines)}
    assert named == set(QUOTED)
    assert [line for line, words in QUOTED.items() if words not in lines[line]] == []


def test_the_decimal_of_163_over_224():
    assert tables.decimal_value("0.72767(857142)") == Fraction(163, 224)
    wrong = [
        it for it, text in tables.DECIMALS.items() if tables.decimal_value(text) != Fraction(it)
    ]
    assert wrong == ["163/224"]


def test_long_hamming_codes_pass_the_square_root_bound():
    def passes(m):
        L = 2**m - 1
        return (2 * (1 - Fraction(2, L + 1)) - 1) ** 2 > Fraction(L - m, L)

    assert (2**8 - 1, 2**8 - 1 - 8, 1 - Fraction(2, 256)) == (255, 247, Fraction(127, 128))
    assert [m for m in range(3, 30) if passes(m)] == list(range(8, 30))


def test_liabotros_value_is_impossible_without_its_condition():
    assert 1 / 2 + sqrt(1 / ((2**1 - 1) * 2)) / 2 > 0.85
    assert sphere_bound(2, 1) == Fraction(3, 4)
    # One qubit has three Pauli operators, so four bits cannot have one each.
    assert constructions.liabotro_qrac(3, 1).worst() == pytest.approx(1 / 2 + sqrt(1 / 3) / 2)
    with pytest.raises(ValueError):
        constructions.liabotro_qrac(4, 1)


def test_theorem_19s_qrac_is_beaten():
    small, large = constructions.star_qrac(2), constructions.star_qrac(3)
    assert [round(it, 4) for it in (small.average(), small.worst())] == [0.7887, 0.7887]
    assert round(large.worst(), 4) == 0.6890
    assert constructions.parity_rac(3, exact=True).average() == Fraction(5, 6) > small.average()
    assert constructions.parity_qrac(3).worst() > small.worst()
    factors = map(constructions.one_qubit_qrac, (2, 2, 3))
    assert constructions.tensor_product(*factors).worst() > large.worst()


@pytest.mark.parametrize("L", [3, 4, 5])
def test_the_even_weight_code_meets_the_bound_with_ties_at_h(L):
    words = [word for word in range(2**L) if word.bit_count() % 2 == 0]
    distances = [sorted((b ^ word).bit_count() for word in words) for b in range(2**L)]
    H = len(sphere_layers(L, L - 1)) - 1
    assert H == 1 and any(each[:2] == [H, H] for each in distances)
    assert 1 - Fraction(sum(each[0] for each in distances), L * 2**L) == sphere_bound(L, L - 1)


@pytest.mark.parametrize("L", range(2, 14))
def test_theorem_11s_triples_are_those_of_the_reverse_order(L):
    corners = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])[np.arange(L) % 4]
    written = np.array([1] * (L - 2) + [-1, -1])  # the signs of 0…011, from the left
    printed = [(-4, 0, 0), (-3, 1, 1), (-2, 0, 0), (-3, 1, -1)][L % 4]
    assert tuple(written[::-1] @ corners) == printed
    assert (tuple(written @ corners) == printed) == (L % 4 == 2)
    assert len(set(abs(written @ corners))) > 1


def test_lemma_15s_relation_and_a_set_that_admits_no_cube():
    def in_hull(points, y):
        rows = np.vstack([2 * points.T - 1, np.ones(len(points))])
        return linprog(np.zeros(len(points)), A_eq=rows, b_eq=[*y, 1]).success

    even, corners = constructions.parity_code(3), np.array(list(product((-1, 1), repeat=3)))
    alpha = 1 - 2 * float(1 - constructions.best_encoder_rac(even).worst())
    assert alpha == pytest.approx(1 / 3)
    assert all(in_hull(even, (alpha - 1e-4) * corner) for corner in corners)
    assert not all(in_hull(even, (alpha + 1e-4) * corner) for corner in corners)
    assert not in_hull(np.array([[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]]), [0, 0, 0])


def test_theorem_19s_operator_needs_the_next_basis_vector():
    ket = np.eye(4)
    spectra = [np.linalg.eigvalsh(np.outer(ket[0], v) + np.outer(v, ket[0])) for v in ket[:2]]
    assert np.allclose(spectra, [[0, 0, 0, 2], [-1, 0, 0, 1]])


@pytest.mark.parametrize("L", [2, 3, 4])
def test_theorem_24_errs_only_at_odd_parity(L):
    for b, row in enumerate(constructions.parity_rac(L, exact=True).success()):
        assert set(row) == {1 - Fraction(b.bit_count() % 2, L)}


@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_steps_of_theorem_25(k):
    def on(j, gate):
        return reduce(np.kron, [gate if at == j else np.eye(2, dtype=int) for at in range(k)])

    L, I, same = k + 1, np.eye(2**k), np.array_equal
    Zs = [on(j, np.diag([1, -1])) for j in range(k)]
    As = [reduce(np.matmul, Zs[: j + 1], on(j, np.array([[0, 1], [1, 0]]))) for j in range(k)]
    assert all(same(a @ b, -b @ a) for a, b in combinations(As, 2))
    B, P = sum(As), reduce(np.matmul, Zs)
    V = I + B  # U times √L, so that every entry is an integer
    for Z, A in zip(Zs, As, strict=True):
        C = B - A
        assert same(V @ Z @ V.T, Z + (B @ Z - Z @ B) - B @ Z @ B)  # line 2492
        three_terms = A @ Z @ A + A @ Z @ C + C @ Z @ A
        assert same(B @ Z @ B, three_terms + C @ Z @ C)  # line 2505
        assert not same(B @ Z @ B, three_terms + C @ C)
        assert same(B @ Z @ B, -A @ A @ Z - 2 * Z @ A @ C + Z @ C @ C)  # line 2506
        assert same(np.linalg.matrix_power(L * Z + V @ Z @ V.T, 2), 4 * k * L * I)  # line 2538
        assert same(V.T @ Z @ V, (k - 1) * Z + 2 * Z @ A + 2 * Z @ A @ C)  # line 2589
        assert (Z @ A).any() and (Z @ A @ C).any()
        assert not np.diag(Z @ A).any() and not np.diag(Z @ A @ C).any()
        assert same(np.diag(V @ Z @ V.T), np.diag(V.T @ Z @ V))  # line 2594
        assert not same(V @ Z @ V.T, V.T @ Z @ V)
    assert same(np.linalg.matrix_power(L * P - V @ P @ V.T, 2), 4 * k * L * I)  # line 2570
    assert same(V.T @ P @ V, (1 - k) * P + 2 * P @ B)  # line 2612
    assert (P @ B).any() and not np.diag(P @ B).any()


def test_without_certificates_no_row_is_certified():
    rows = list(errata.judged(Evidence(Report(()))))
    assert {row.basis for row in rows} == {"not certified", "reading"}
    assert {row.support for row in rows} == {errata.Support(())}


def test_a_row_is_certified_by_the_results_that_give_its_numbers(sound, broken):
    def certified(run):
        rows = errata.judged(run.evidence)
        return {row.erratum.lines: row.support.ids for row in rows if row.basis == "certified"}

    assert certified(sound) == {
        "341, 381, 2649": ("sqrt-bound", "hamming-worst"),
        "2761": ("table-3",),
        "210": ("liabotro", "cor-12"),
        "268, 401": ("thm-19", "table-3"),
    }
    assert certified(broken) == {}

import csv
import io
from fractions import Fraction
from math import comb, log2, sqrt
from xml.etree import ElementTree

import matplotlib
import pytest

from racproofs.api import Report
from racproofs.constructions import tetrahedral_qrac
from racproofs.report import figures, series
from racproofs.report.evidence import Evidence
from tests.report.support import by_id, text


@pytest.fixture(scope="module")
def charts(sound):
    return list(series.charts(sound.evidence))


def values(chart, criterion, kind):
    return {it[2:4]: it.value for it in chart.points if it[:2] == (criterion, kind)}


def test_the_families_have_the_values_of_their_theorems(charts):
    _, one_bit, simplex, one_short, _ = charts
    for (L, _), value in values(one_bit, "average", "optimal").items():
        assert value == Fraction(1, 2) + Fraction(comb(L - 1, L // 2), 2**L)
    for L in range(4, 9):
        gap = tetrahedral_qrac(L).average() - values(one_bit, "average", "thm-11")[L, 1]
        assert 0 <= gap < 2e-9
    assert values(simplex, "worst", "optimal")[31, 5] == Fraction(16, 31)
    assert values(simplex, "worst", "thm-19")[31, 5] == pytest.approx(1 / 2 + 1 / (2 * sqrt(31)))
    assert values(one_short, "worst", "optimal") == {
        (L, L - 1): 1 - Fraction(1, L) for L in range(2, 17)
    }


def test_only_table_1s_bounds_are_cited_and_no_value_passes_them(charts):
    for chart in charts:
        for criterion, kind, L, k, p, ids in chart.points:
            assert bool(ids) == (kind not in ("entropy", "dimension"))
            if kind == "entropy":
                assert -p * log2(p) - (1 - p) * log2(1 - p) == pytest.approx(1 - k / L)
            if kind == "dimension":
                assert p == pytest.approx(1 / 2 + sqrt(2 ** (k - 1) / L) / 2)
            if not ids:
                here = [it for it in chart.points if it[2:4] == (L, k) and it[0] == criterion]
                assert all(it.value <= p + 1e-12 for it in here if it.ids and it.kind != "bound")


def test_a_failed_result_gives_no_point(broken):
    points = [point for chart in series.charts(broken.evidence) for point in chart.points]
    assert {point[1:] for point in points if point.ids} == {
        ("achieved", 2**k - 1, k, Fraction(2 ** (k - 1), 2**k - 1), ("thm-17",))
        for k in range(2, 8)
    }
    empty = [point for chart in series.charts(Evidence(Report(()))) for point in chart.points]
    assert {point.kind for point in empty} == {"entropy", "dimension"}


def test_the_legend_marks_a_cited_bound(sound):
    [panel] = by_id(sound.page, "figure-3").iter("svg")
    assert "Cited: entropy bound" in text(panel) and "RAC, optimal" in text(panel)


def test_the_files_depend_on_nothing_but_the_values(charts, monkeypatch):
    first = figures.files(charts[2])
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    with matplotlib.rc_context({"lines.markeredgewidth": 5, "text.usetex": True}):
        assert figures.files(charts[2]) == first
        assert matplotlib.rcParams["lines.markeredgewidth"] == 5
    assert list(first) == ["figure-3.svg", "figure-3.pdf", "figure-3.csv"]
    assert first["figure-3.pdf"].startswith(b"%PDF")
    assert ElementTree.fromstring(first["figure-3.svg"]).tag.endswith("svg")
    assert b"fill: #ffffff" in first["figure-3.svg"]  # its own ground, for a dark viewer


def test_the_csv_says_where_each_number_comes_from(charts):
    rows = list(csv.reader(io.StringIO(series.to_csv(charts[2]).decode())))
    assert [row[3:] for row in rows[:5]] == [
        ["series", "status", "value", "fraction", "certificates"],
        ["QRAC of Theorem 19", "certified", "0.788675134", "394337567297/500000000000", "thm-19"],
        ["QRAC, achieved", "certified", "0.908248290", "908248290463/1000000000000", "thm-25"],
        ["RAC, optimal", "certified", "0.666666666", "2/3", "table-4 cor-22"],
        ["Cited: entropy bound", "cited", rows[4][5], "", ""],
    ]


def test_an_id_cannot_be_a_spreadsheet_formula(charts):
    point = charts[2].points[0]._replace(ids=("-1+1",))
    assert series.to_csv(charts[2]._replace(points=(point,))).endswith(b",'-1+1\r\n")

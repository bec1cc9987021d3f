"""The printed columns are the paper's, and a certified one has only what the run established."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

from racproofs.api import Entry, Interval, Problem, Report
from racproofs.report import numbers, tables
from racproofs.report.evidence import Evidence
from tests.report.support import by_id, paper_lines, text

NOTHING = Evidence(Report(()))


def source_rows(first, last):
    for line in paper_lines()[first : last + 1]:
        line = re.sub(r"\\overline\{(\d+)\}", r"(\1)", line).replace(r"\otimes", "⊗")
        line = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", line)
        yield re.sub(r"\\bf|--|[\\${}^ ]", "", line).split("&")


@pytest.mark.parametrize(
    ("table", "first", "last", "columns"),
    [
        (tables.table_3, 2745, 2772, 2),
        (tables.table_4, 2786, 2796, 1),
        (tables.table_5, 2872, 2892, 2),
    ],
)
def test_the_printed_cells_are_the_papers(table, first, last, columns):
    ours = [
        [f"({L},{k})", *(cell.printed.replace(" ", "") for cell in cells[:columns])]
        for L, k, cells in table(NOTHING)
    ]
    caption = {"0.75*": "[0.75,0.79766]"}
    assert ours == [[caption.get(it, it) for it in row] for row in source_rows(first, last)]


def test_without_certificates_no_cell_is_certified():
    rows = [*tables.table_3(NOTHING), *tables.table_4(NOTHING), *tables.table_5(NOTHING)]
    cells = [cell for row in rows for cell in row.cells] + [it for _, it in tables.table_2(NOTHING)]
    assert {cell[1:] for cell in cells} == {("", "not certified", ())}


def test_table_2_takes_its_values_from_the_checked_sentences(sound):
    assert [(cell.certified, cell.finding) for _, cell in tables.table_2(sound.evidence)] == [
        ("1 − 1/(L + 1)", "agrees"),
        ("one_bit_bound(L)", "agrees"),
        ("1 − 1/(2·(k + 1))", "agrees"),
        ("1/2 + 1/(2·L)", "agrees"),
        ("1 − 1/(k + 1)", "improved"),
        ("tetrahedral_value(L)", "agrees"),
        ("1/2 + 1/(2·√(L))", "agrees"),
        ("1/2 + (1/2)·√(k/(k + 1))", "agrees"),
    ]


def test_table_3_agrees_but_for_one_misprint(sound):
    rows = {
        tr[0].text: [text(it) for it in tr[1:]] for tr in by_id(sound.page, "table-3").iter("tr")
    }
    assert rows["(8,3)"] == [
        "0.77734375 = 199/256",
        "199/256 ✓",
        "0.7890625 = 101/128",
        "101/128 ✓",
    ]
    assert rows["(7,2)"][1] == "163/224 ≠ misprint"
    assert text(by_id(sound.page, "table-3")).count("✓") == 55


def test_the_papers_marks_are_set_and_not_spelt_out(sound):
    assert {mark.text for mark in by_id(sound.page, "table-5").iter("sup")} == {"*", "⊗"}
    assert "&lt;su" not in sound.out.read_text(encoding="utf-8")


def with_size(id, problem, lower, upper, status="proved"):
    interval = Interval(problem, Fraction(lower), Fraction(upper))
    return Evidence(Report((Entry(id, status, intervals=(interval,)),)))


@pytest.mark.parametrize(
    ("lower", "certified", "finding"),
    [
        ("0.8116849", "", "not certified"),
        ("0.811685", "0.811685", "agrees"),
        ("0.811695", "0.811695", "agrees"),
        ("0.8118299", "0.811829", "improved"),
    ],
)
def test_a_cell_of_table_5_is_judged_to_half_a_unit(lower, certified, finding):
    evidence = with_size("quantum-worst-5-2", Problem("quantum", "worst", 5, 2), lower, 1)
    cell = next(row.cells[0] for row in tables.table_5(evidence) if row[:2] == (5, 2))
    assert cell[:3] == ("0.81169", certified, finding)


def test_the_open_cell_of_table_4(sound):
    def cell(evidence):
        return next(row.cells[0] for row in tables.table_4(evidence) if row[:2] == (7, 5))

    solved = "deterministic-7-5", Problem("deterministic", "worst", 7, 5), "10/13", "10/13"
    assert cell(with_size(*solved))[1:3] == ("10/13", "improved")
    assert cell(with_size(*solved, "rejected")).finding == "not certified"
    assert cell(sound.evidence).finding in ("agrees", "improved")


def test_what_rests_on_a_failed_result_leaves_the_tables(broken):
    cells = [it for id in (2, 3, 4, 5) for it in by_id(broken.page, f"table-{id}").iter("td")]
    sources = {it[0].get("title") for it in cells if it.get("data-finding")}
    assert sources == {"thm-17", "thm-17, counting-bound"}


def test_an_id_counts_only_if_every_file_that_claims_it_holds(sound):
    [entry] = [each for each in sound.report.results if each.id == "cor-8"]
    twin = replace(entry, status="rejected", cause="damaged", clauses=())
    evidence = Evidence(Report((entry, twin)))
    assert Evidence(Report((entry,))).has("cor-8") and not evidence.has("cor-8")
    assert evidence.sentence("cor-8", "hamming_size_average") is None


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        ("10/13", "10/13", "10/13"),
        ("3/4", "0.79766", "[3/4, 0.797660]"),
        ("0.7712799999", "0.8000000001", "[0.771279, 0.800001]"),
        ("0.9999999999", "1", "≥\u00a00.999999"),
        ("0", "2/3", "≤\u00a02/3"),
    ],
)
def test_an_interval_is_rounded_outward(lower, upper, expected):
    assert numbers.extent(Fraction(lower), Fraction(upper)) == expected

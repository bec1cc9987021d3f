"""Whole manuscripts against the real certificates, which are checked once."""

import re
from fractions import Fraction

import pytest

from racproofs import api
from racproofs.api.solving import solve
from racproofs.api.values import certified
from racproofs.report.audit import audit, manuscript
from racproofs.trusted.statements.tables import AVERAGES, QUANTUM_VALUES, WORST_CASES
from tests.audit.support import FIRST_ROW, III, IV, PAPER, V, kinds, table

pytestmark = pytest.mark.slow
with_the_paper = pytest.mark.skipif(not PAPER.is_file(), reason="the paper's source is absent")
NUMBER = re.compile(r"0\.[0-9]*(?:\\overline\{[0-9]+\})?|(?<=\\frac\{)[0-9]+|[0-9]+(?=/)")


@pytest.fixture(scope="module")
def report():
    return api.check()


@pytest.fixture(autouse=True)
def checked_once(paper, report, monkeypatch):
    monkeypatch.setitem(vars(api), "check", lambda **_: report)


def lines_of(audit, kind):
    return [line for line, found in kinds(audit) if found == kind]


def mended():
    return PAPER.read_text().replace(r"0.7276\overline{785714}", r"0.72767\overline{857142}")


def overstatements(line):
    """The line with each number in turn a little too large, and each "=" made a number."""
    for found in NUMBER.finditer(line):
        digits = found[0]
        if "overline" in digits:
            larger = f"{digits[:-2]}{int(digits[-2]) + 1}}}"
        elif "." in digits:
            larger = f"{float(digits) + 0.03:.5f}"
        else:
            larger = str(int(digits) + 1)
        yield line[: found.start()] + larger + line[found.end() :]
    if "$=$" in line:
        yield line.replace("$=$", "$0.99$")


def overstate_every_cell(audited, source):
    """Audit each table by itself, and return how many overstatements were caught."""
    count = 0
    for text in re.findall(r"\\begin\{table.*?\\end\{table\*?\}", source, re.DOTALL):
        if not any(rf"\label{{{label}}}" in text for label in (III, IV, V)):
            continue
        assert audited(text).ok
        lines = text.split("\n")
        for n, line in enumerate(lines):
            for changed in overstatements(line) if re.match(r"\$?\([0-9]", line) else ():
                found = audited("\n".join([*lines[:n], changed, *lines[n + 1 :]]))
                assert set(lines_of(found, "wrong")) == {n + 1} and found.exit_code == 1, changed
                count += 1
    return count


@with_the_paper
def test_the_paper():
    found = audit(PAPER)
    assert lines_of(found, "wrong") == [2761] and found.exit_code == 1
    assert lines_of(found, "refuted") == [334, 2077]
    assert lines_of(found, "changed") == lines_of(found, "uncovered") == []
    assert [each.item.subject for each in found.findings if each.kind == "improvable"] == [
        "Table IV, caption's interval at (7,5)",
        "Table IV, achievable worst case at (7,5)",
        *(f"Table V, achievable worst case at ({size})" for size in ("5,2", "7,2", "7,4", "7,5")),
    ]
    assert len(manuscript.read(PAPER).values) == 2 * 28 + 11 + 38 and found.absent == ()


@with_the_paper
def test_the_mended_paper_passes_however_it_is_saved(audited):
    spaced = re.sub(r"\n(?!\n)", " % a note\n  ", mended()).replace("\n", "\r\n")
    assert audited(spaced.encode("utf-16")).exit_code == 0


@with_the_paper
def test_a_renamed_table_of_the_paper_is_an_error(audited):
    with pytest.raises(api.UsageError, match="has the rows of Table IV"):
        audited(mended().replace(IV, "tab:renamed"))


@with_the_paper
def test_every_overstated_cell_of_the_paper_is_named(audited):
    assert overstate_every_cell(audited, mended()) >= 2 * 28 + 11 + 38


def test_every_overstated_cell_of_the_certified_tables_is_named(audited):
    def row(size, *cells):
        return " & ".join([f"({size[0]},{size[1]})", *(cell.strip("*⊗") or "--" for cell in cells)])

    averages = [row(size, *cells).replace("=", "$=$") for size, cells in AVERAGES.items()]
    source = table(III, *averages) + table(IV, *(row(*each) for each in WORST_CASES.items()))
    source += table(V, *(row(size, *cells) for size, cells in QUANTUM_VALUES.items()))
    assert overstate_every_cell(audited, source) == 2 * 28 + 11 + 38


def test_one_unit_above_a_certified_quantum_value_is_wrong(audited, report):
    rows = []
    for L, k in QUANTUM_VALUES:
        lower = certified(report, api.Problem("quantum", "average", L, k)).lower
        rows.append(f"({L},{k}) & -- & 0.{int(lower * 10**5 + Fraction(1, 2)) + 1}")
    assert len(lines_of(audited(table(V, *rows)), "wrong")) == len(rows)


def test_added_rows_with_the_real_solver(audited, monkeypatch):
    monkeypatch.setitem(vars(api), "solve", solve)
    rows = "(5,5) & 1 & =", "(9,1) & 163/256 & =", "(9,2) & 0.7000 & --", "(9,7) & 0.9167 & ="
    found = audited(table(III, *rows) + table(IV, "(4,2) & 0.40"), time_limit=20)
    assert kinds(found) == [(FIRST_ROW + 2, "wrong"), (FIRST_ROW + 10, "improvable")]
    assert [each.rests_on for each in found.findings] == [("average-9-2",), ("deterministic-4-2",)]

"""Cells that the paper lacks, and certificates that fail or that the author brings."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

from racproofs import api
from racproofs.api import Entry, Interval, Problem, Report
from tests.audit.support import FIRST_ROW, GOOD, III, IV, V, kinds, sized, stand_in, table


@pytest.fixture
def solver(paper, monkeypatch):
    """A `solve` that gives the interval in `answer`, or raises it, and records its calls."""

    def solve(L, k, **options):
        solver.calls.append((L, k, options))
        if isinstance(solver.answer, Exception):
            raise solver.answer
        lower, upper = map(Fraction, solver.answer)
        return SimpleNamespace(lower=lower, upper=upper, interrupted=solver.interrupted)

    solver = SimpleNamespace(calls=[], answer=None, interrupted=False)
    monkeypatch.setitem(vars(api), "solve", solve)
    return solver


@pytest.mark.parametrize(
    ("cell", "answer", "kind", "words"),
    [
        ("0.7600", ("0.76", "0.76"), None, ""),
        ("0.7600", ("0.76", "0.76004"), None, ""),
        ("0.7600", ("0.76", "0.7601"), "uncovered", "not certified as optimal"),
        ("0.7600", ("0.75", "0.7601"), "wrong", "nothing supports"),
        ("0.7600", ("0.75", "0.755"), "wrong", "refuted by the upper bound"),
        ("0.7500", ("0.76", "0.7601"), "wrong", "below 19/25 = 0.76, which is achieved"),
    ],
)
def test_an_added_optimum_needs_both_ends(audited, solver, cell, answer, kind, words):
    solver.answer = answer
    found = audited(table(III, f"(9,3) & {cell} & --"), time_limit=7, jobs=3)
    assert kinds(found) == ([(FIRST_ROW, kind)] if kind else [])
    assert all(words in f.message and f.rests_on == ("average-9-3",) for f in found.findings)
    options = {"criterion": "average", "scheme": "classical", "time_limit": 7, "jobs": 3}
    assert solver.calls == [(9, 3, options)]


def test_an_added_row_meets_the_closed_form_only_if_its_value_does(audited, solver):
    solver.answer = "0.7600", "1"
    found = audited(table(III, "(9,3) & 0.7600 & ="))
    assert kinds(found) == [(FIRST_ROW, "uncovered"), (FIRST_ROW, "wrong")]
    assert "does not equal the 0.7600 beside it" in found.findings[1].message


def test_each_added_cell_is_solved_once_as_its_own_problem(audited, solver):
    solver.answer = "0.50", "1"
    source = table(IV, "(8,4) & 0.40", "(8,4) & 0.5") + table(V, "(4,1) & 0.5 & 0.74148")
    assert kinds(audited(source)) == [(FIRST_ROW, "improvable")]
    asked = [(each["scheme"], each["criterion"], L, k) for L, k, each in solver.calls]
    assert asked == [("deterministic", "worst", 8, 4), ("quantum", "worst", 4, 1)]


def test_what_the_theorems_settle_is_not_solved(audited):
    source = table(III, "(15,11) & 15/16 & =", "(20,19) & 0.975 & =", "(9,3) & 0.99 & --")
    assert kinds(audited(source)) == [(FIRST_ROW + 2, "wrong")]


def test_a_cell_past_a_limit_has_no_verdict(audited, solver):
    solver.answer = api.LimitError("it is too large")
    found = audited(table(III, "(40,20) & 0.6 & --", "(999999999,2) & 0.6 & 0.6"))
    assert (found.exit_code, found.findings, found.agreed) == (3, (), ())
    assert [item.line for item, _ in found.undecided] == [FIRST_ROW, FIRST_ROW + 1, FIRST_ROW + 1]
    assert audited(table(III, "(40,20) & 0.6 & --", "(4,1) & 0.9 & =")).exit_code == 1
    assert audited(table(V, "(31,30) & 0.99187 & --")).ok


def test_an_interrupted_search_ends_the_audit(audited, solver):
    solver.answer, solver.interrupted = ("0.5", "1"), True
    with pytest.raises(KeyboardInterrupt):
        audited(table(IV, "(8,4) & 0.6"))


@pytest.mark.parametrize("seconds", [-1, float("nan")])
def test_the_time_limit_is_a_number_of_seconds(audited, seconds):
    with pytest.raises(api.UsageError, match="time limit"):
        audited(GOOD, time_limit=seconds)


@pytest.mark.parametrize(("status", "code"), [("rejected", 1), ("missing", 1), ("undecided", 3)])
def test_a_failed_certificate_fails_the_audit(run, monkeypatch, status, code):
    report = stand_in(Entry("average-9-2", status, cause="step 3 is wrong"))
    monkeypatch.setitem(vars(api), "check", lambda **_: report)
    found, output, errors = run(GOOD)
    assert found == code and "not audited" in output
    assert errors == "racproofs: average-9-2: step 3 is wrong\n"


def given(kind, criterion, L, k, value, form=None):
    interval = Interval(Problem("given", criterion, L, k), Fraction(value), Fraction(value))
    claim = {"kind": kind, "decoder": {"form": form}}
    return Entry(f"{kind}-mine", "proved", intervals=(interval,), claim=claim)


@pytest.mark.parametrize(
    ("own", "code"),
    [
        (sized("quantum-worst-7-2", "0.9"), 0),
        (given("qrac", "worst", 7, 2, "0.9"), 0),
        (given("qrac", "average", 7, 2, "0.9"), 1),
        (given("qrac", "worst", 7, 3, "0.9"), 1),
        (Entry("mine.json", "rejected", cause="it is empty"), 1),
    ],
)
def test_the_authors_own_certificates_count(audited, monkeypatch, own, code):
    def check(paths=None, **_):
        return Report((own,)) if paths == ["mine.json"] else stand_in()

    monkeypatch.setitem(vars(api), "check", check)
    source = table(V, "(7,2) & 0.900 & --")
    assert audited(source).exit_code == 1
    assert audited(source, certificates="mine.json").exit_code == code


@pytest.mark.parametrize(
    ("kind", "form", "code"), [("code", "words", 0), ("code", "points", 1), ("qrac", None, 1)]
)
def test_table_iv_takes_only_deterministic_decoders(audited, monkeypatch, solver, kind, form, code):
    report, solver.answer = stand_in(given(kind, "worst", 8, 4, "0.6", form)), ("0.5", "1")
    monkeypatch.setitem(vars(api), "check", lambda **_: report)
    assert audited(table(IV, "(8,4) & 0.60")).exit_code == code

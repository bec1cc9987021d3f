"""Theorem environments, their digests, and the maintainer's way to refresh those."""

import json

import pytest

from racproofs import api
from racproofs.api import Entry, Report
from racproofs.report.audit import refresh, statements
from tests.audit.support import GOOD, PAPER, kinds

FORMALISED = r"""\newcommand{\cube}{\{0,1\}^L}
\begin{definition}\label{def:rac} A code has an encoder. \end{definition}
\begin{corollaryE}[One bit short][normal]
\label{corollary:average}
Over $\cube$ the average is at most % so says the sphere bound
\begin{equation}\label{eq:inner} 1-\frac{1}{2L}. \end{equation}
\end{corollaryE}
\begin{proof} Count. \end{proof}
\begin{conjecture}\label{conjecture:worst} Binary points suffice. \end{conjecture}
\begin{equation}\label{eq:qrac-conjecture} p \le \sqrt{k/L} \end{equation}
"""
REFUTED = [(9, "refuted"), (10, "refuted")]


@pytest.fixture
def formalised(paper, tmp_path, monkeypatch):
    monkeypatch.setattr(statements, "DIGESTS", tmp_path / "digests.json")
    statements.DIGESTS.write_text('{"theorem:worst": ["kept"]}')
    paper.write_text(FORMALISED)
    assert refresh.main([str(paper)]) == 0


def test_every_formalised_statement_has_a_shipped_digest():
    assert set(statements.recorded_digests()) == {*statements.result_ids(), *statements.DEFINITIONS}


def test_refuted_statements_are_reported_and_do_not_fail(formalised, audited):
    audit = audited(FORMALISED)
    assert kinds(audit) == REFUTED and audit.ok and len(audit.agreed) == 2
    assert [each.rests_on for each in audit.findings] == [("conj-20",), ("sqrt-bound",)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("so says", "thus speaks"),
        ("is at most", "is \t at~most"),
        (r"1-\frac{1}{2L}", r"1 - \frac {1} {2 L}"),
        ("the average", r"the \iffalse worst \fi average"),
        ("$ the", r"$ \begin{comment} no \end{comment} the"),
        ("Count.", "Count twice."),
        ("[normal]", "[end]"),
        ("eq:inner", "eq:renamed"),
        (r"$\cube$", r"$\{0,1\}^L$"),
        (r"\newcommand{\cube}{\{0,1\}^L}", r"\usepackage{ours}"),
    ],
)
def test_what_leaves_a_statement_as_it_was(formalised, audited, old, new):
    assert old in FORMALISED and kinds(audited(FORMALISED.replace(old, new))) == REFUTED


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("{2L}", "{3L}", 4),
        ("at most", "at least", 4),
        ("at most %", r"at most \%", 4),
        ("One bit short", "For odd $L$", 4),
        (r"{\{0,1\}^L}", "{[0,1]^L}", 4),
        ("an encoder", "shared randomness", 2),
        ("{conjecture}", "{theorem}", 9),
        (r"\sqrt{k/L}", "k/L", 10),
    ],
)
def test_what_changes_a_statement(formalised, audited, old, new, line):
    audit = audited(FORMALISED.replace(old, new))
    assert sorted(kinds(audit)) == sorted([(line, "changed"), *REFUTED]) and audit.exit_code == 1


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{theorem}\label{theorem:new} P. \end{theorem}",
        r"\begin{lemma*} P. \end{lemma*}",
        r"\begin{propositionE}[][end] P. \end{propositionE}",
        r"\newtheorem{satz}[theorem]{Satz} \begin{satz} P. \end{satz}",
        r"\declaretheorem[name=Law]{law} \begin{law} P. \end{law}",
        r"\begin{restatable}[Main]{theorem}{again} P. \end{restatable}",
    ],
)
def test_a_new_statement_is_uncovered(audited, text):
    audit = audited(text + GOOD)
    assert kinds(audit) == [(1, "uncovered")] and audit.ok


def test_a_new_definition_claims_nothing(audited):
    text = r"\newtheorem{df}{Definition} \begin{df}\end{df} \begin{example}\label{e}\end{example}"
    assert audited(text + GOOD).findings == ()


def test_a_label_outside_any_statement_is_changed(audited):
    assert kinds(audited(r"Prose. \label{theorem:worst}")) == [(1, "changed")]


def test_a_result_without_a_full_proof_is_uncovered(formalised, audited, monkeypatch):
    report = Report((Entry("cor-12", "instances"), Entry("conj-20", "unproved")))
    monkeypatch.setitem(vars(api), "check", lambda **_: report)
    assert kinds(audited(FORMALISED)) == [(line, "uncovered") for line in (4, 9, 10)]


def test_refreshing_accepts_a_change_and_keeps_the_other_digests(
    formalised, audited, paper, capsys
):
    changed = FORMALISED.replace("at most", "no more than")
    assert not audited(changed).ok
    refresh.main([str(paper)])
    assert capsys.readouterr().out.endswith("Refreshed: corollary:average\n")
    assert audited(changed).ok and not audited(FORMALISED).ok
    assert json.loads(statements.DIGESTS.read_text())["theorem:worst"] == ["kept"]


def test_refreshing_from_a_file_without_statements_is_refused(formalised, paper):
    before = statements.DIGESTS.read_bytes()
    paper.write_text(GOOD)
    with pytest.raises(SystemExit, match="2"):
        refresh.main([str(paper)])
    assert statements.DIGESTS.read_bytes() == before


@pytest.mark.skipif(not PAPER.is_file(), reason="the paper's source is absent")
def test_the_shipped_digests_are_those_of_the_paper():
    assert refresh.digests_of(PAPER) == statements.recorded_digests()

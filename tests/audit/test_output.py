"""The command's output: text, JSON, JUnit XML and annotations, for `check` too."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from racproofs import api
from racproofs.api import Entry, Obligation, Opinion, Report
from racproofs.cli import main
from tests.audit.support import BAD, GOOD, III, IV, table

MIXED = table(IV, "(7,5) & 0.75", "(4,3) & 0.95", "(5,4) & 0.8") + r"\begin{lemma} P. \end{lemma}"


@pytest.fixture
def on_github(paper, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")


def obeyed(output):
    """The lines that GitHub's runner would take for commands."""
    return [line for line in output.splitlines() if line.lstrip()[:2] == "::" or "##[" in line]


def counts(path):
    suite = ElementTree.parse(path).find("testsuite")
    return [int(suite.get(count)) for count in ("tests", "failures", "errors", "skipped")]


def test_text(run):
    code, output, errors = run(MIXED)
    *findings, absent, summary = output.splitlines()
    assert (code, errors) == (1, "")
    assert [line.split(": ")[:2] for line in findings] == [
        ["paper.tex:5", "improvable"],
        ["paper.tex:6", "wrong"],
        ["paper.tex:10", "uncovered"],
    ]
    assert III in absent and summary.startswith("FAILED. Findings: 1 improvable, 1 wrong, 1 unc")
    assert run(GOOD)[0] == 0


def test_json(run):
    code, output, _ = run(MIXED, "--json")
    answer = json.loads(output)
    assert (code, answer["ok"], answer["errors"]) == (1, False, [])
    wrong = answer["findings"][1]
    assert (wrong["file"], wrong["line"], wrong["kind"]) == ("paper.tex", 6, "wrong")
    assert "0.95" in wrong["message"] and wrong["rests_on"] == ["table-4"]
    assert [each["line"] for each in answer["agreed"]] == [7]


def test_an_error_is_one_sentence_and_still_one_object(run):
    code, output, errors = run(table(IV, "(4,3) & ?"), "--json")
    answer = json.loads(output)
    assert (code, answer["ok"], answer["findings"]) == (2, False, [])
    assert errors == f"racproofs: {answer['error']}\n" and "paper.tex:5: " in errors


def test_a_cell_without_a_verdict_is_an_error_everywhere(run):
    code, output, errors = run(table(IV, "(5000,3) & 0.5"), "--json", "--junit", "out.xml")
    assert code == 3 and errors == f"racproofs: {json.loads(output)['errors'][0]}\n"
    assert counts("out.xml") == [3, 0, 1, 2]


def test_junit(run):
    assert run(MIXED, "--junit", "out.xml")[0] == 1
    assert counts("out.xml") == [6, 1, 0, 3]
    failed = ElementTree.parse("out.xml").find("testsuite/testcase[failure]")
    assert (failed.get("file"), failed.get("line")) == ("paper.tex", "6")
    assert failed.find("failure").get("type") == "wrong"


def test_a_refused_run_replaces_the_junit_file_of_an_earlier_one(run):
    assert run(GOOD, "--junit", "out.xml")[0] == 0 and counts("out.xml")[1:3] == [0, 0]
    assert run("", "--junit", "out.xml")[0] == 2 and counts("out.xml") == [1, 0, 1, 0]
    assert main(["check", "--require=a=b", "--require=a=c", "--junit", "check.xml"]) == 2
    assert counts("check.xml") == [1, 0, 1, 0]


def test_a_junit_file_that_cannot_be_written_fails_the_run(run):
    assert [run(source, "--junit", "absent/out.xml")[0] for source in (GOOD, BAD)] == [2, 1]


@pytest.mark.parametrize("value", [None, "", "false"])
def test_no_annotations_elsewhere(run, monkeypatch, value):
    if value is not None:
        monkeypatch.setenv("GITHUB_ACTIONS", value)
    _, output, errors = run(MIXED)
    assert obeyed(output + errors) == []


def test_annotations_put_failures_first_and_name_files_from_the_workspace(
    on_github, run, paper, monkeypatch
):
    monkeypatch.setenv("GITHUB_WORKSPACE", str(paper.parent.parent))
    assert [line.split("::")[1] for line in obeyed(run(MIXED)[1])] == [
        "error file=manuscript/paper.tex,line=6,title=racproofs wrong",
        "warning file=manuscript/paper.tex,line=5,title=racproofs improvable",
        "warning file=manuscript/paper.tex,line=10,title=racproofs uncovered",
    ]


def test_with_json_the_annotations_go_to_standard_error(on_github, run):
    _, output, errors = run(MIXED, "--json")
    assert len(json.loads(output)["findings"]) == len(obeyed(errors)) == 3


def test_an_unreadable_cell_is_annotated(on_github, run):
    (line,) = obeyed(run(table(IV, r"(4,3) & 5\%0A"))[1])
    assert line.startswith("::error file=paper.tex,line=5,") and r"5\%250A" in line


@pytest.mark.parametrize("options", [(), ("--json",)])
@pytest.mark.parametrize(
    "source", [BAD, table(IV, "(4,3) & ##[error] <b>")], ids=["read", "unread"]
)
def test_the_users_text_starts_no_command(on_github, run, source, options):
    name = " ::notice a=1,b::%0A\n::notice::\r##[notice]\x1b<.tex"
    _, output, errors = run(source, "--junit", "out.xml", *options, name=name)
    (line,) = obeyed(output + errors)
    file = r" %3A%3Anotice a=1%2Cb%3A%3A%250A%0A%3A%3Anotice%3A%3A%0D\u0023#[notice]\x1b<.tex"
    assert line.startswith(f"::error file={file},line=5,title=") and "##[" not in line
    assert (
        ElementTree.parse("out.xml").find("testsuite/testcase").get("file").endswith(r"\x1b<.tex")
    )
    if options:
        answer = json.loads(output)
        assert (answer.get("error") or answer["findings"][0]["file"]).startswith(name)


def test_check_annotates_what_fails_and_nothing_else(on_github, monkeypatch, capsys):
    entries = (
        Entry("thm-5", "proved"),
        Entry("conj-20", "refuted"),
        Entry("table-1", "cited"),
        Entry("::notice::.json", "rejected", file=Path("::notice::.json"), cause="100%\nempty"),
        Entry("thm-6", "missing", cause="no certificate claims it"),
    )
    opinion = Opinion("z3", (Obligation("thm-5", "a", "confirmed"), Obligation("thm-5", "b", "?")))
    report = Report(entries, unmet=("cor-7: it is absent",), opinions=(opinion,))
    monkeypatch.setitem(vars(api), "check", lambda *_, **__: report)
    assert main(["check", "--junit", "out.xml"]) == 1
    output, errors = capsys.readouterr()
    assert obeyed(output + errors) == [
        "::error file=%3A%3Anotice%3A%3A.json,title=racproofs rejected::"
        "::notice::.json: 100%25%0Aempty",
        "::error title=racproofs missing::thm-6: no certificate claims it",
        "::error title=racproofs unmet::cor-7: it is absent",
        "::error title=racproofs ?::thm-5: b: ?",
    ]
    assert counts("out.xml") == [8, 3, 1, 1]


@pytest.mark.parametrize("junit", ["./main.ltx", "table.tex", "mine.json", "mine.JSON.gz"])
@pytest.mark.parametrize("source", [MIXED, "nothing to audit"], ids=["read", "refused"])
def test_the_junit_file_never_replaces_an_input(run, junit, source):
    Path(junit).write_text(source)
    code, _, errors = run(source, "--junit", junit, name="main.ltx")
    assert code == 2 and "end it in .xml" in errors
    assert Path(junit).read_text() == source

"""`check`, `list` and `show` on the toy catalogue."""

import gzip
import json
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from racproofs import api
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.statements.catalogue import RESULTS
from tests.checker.support import (
    BY_ORACLE,
    FALSITY,
    NOT_FALSE,
    TRUTH,
    certificate,
    cite,
    derive,
    encode,
    save,
)

BOTH = derive(TRUTH), derive(NOT_FALSE)
TOO_DEEP = b"[" * 300 + b"]" * 300


def statuses(output, field="results"):
    return {entry["id"]: entry["status"] for entry in json.loads(output)[field]}


@pytest.fixture
def everything(shipped):
    del RESULTS["thm-c"]
    save(shipped, certificate("lemmas-a"))
    save(shipped, certificate("thm-a", cite("lemmas-a")))
    save(shipped, certificate("thm-b", cite("thm-a"), derive(NOT_FALSE)))
    save(shipped, gzip.compress(encode(certificate("conj", *BOTH))), "conj.json.gz")
    save(shipped, certificate("table", BY_ORACLE, derive(NOT_FALSE)))
    return shipped


def test_the_default_run_gives_every_result_its_status(run, everything):
    code, output, errors = run("check", "--json")
    assert (code, errors, json.loads(output)["ok"]) == (0, "", True)
    assert statuses(output) == {
        **dict.fromkeys(["thm-a", "thm-b", "table"], "proved"),
        "conj": "refuted",
        "quoted": "cited",
        "unstated": "unproved",
    }
    assert statuses(output, "lemmas") == {"lemmas-a": "proved"}
    second = json.loads(output)["results"][1]
    assert (second["statement"], second["depends_on"]) == ("true\n¬false", ["thm-a"])
    assert statuses(run("list", "--json")[1]) == statuses(output)


def test_the_text_names_the_cells_of_instances(run, tmp_path):
    code, output, _ = run("check", save(tmp_path, certificate("table", cells=["first"])))
    assert code == 0
    assert output.startswith("instances") and "first: true" in output
    assert "second" not in output and "proved" not in output


def test_a_deleted_shipped_certificate_fails_the_run(run, everything):
    (everything / "table.json").unlink()
    code, output, _ = run("check", "--json")
    assert (code, statuses(output)["table"]) == (1, "missing")
    assert statuses(run("list", "--json")[1])["table"] == "missing"
    assert run("show", "table")[0] == 1
    assert run("check", everything)[0] == 0
    assert run("check", everything, "--complete")[0] == 1


def test_instances_never_stand_in_for_the_whole(run, everything):
    save(everything, certificate("table", cells=["first"]))
    assert run("check", everything, "--require", "table=instances")[0] == 0
    assert run("check", everything, "--require", "table=proved")[0] == 1
    assert run("check", everything, "--complete")[0] == run("check")[0] == 1


def test_a_cited_id_is_sought_among_the_given_files_first(run, everything, tmp_path):
    user = save(tmp_path, certificate("thm-b", cite("thm-a"), derive(NOT_FALSE)))
    code, output, _ = run("check", user, "--json")
    assert (code, statuses(output)) == (0, {"thm-b": "proved"})
    assert statuses(output, "dependencies") == {"thm-a": "proved"}
    assert run("check", user, "--require", "thm-a=proved")[0] == 1
    save(tmp_path, certificate("thm-a", derive(FALSITY)), "other.json")
    assert statuses(run("check", tmp_path, "--json")[1])["thm-b"] == "rejected"


def test_a_name_decides_nothing(run, shipped, tmp_path):
    renamed = save(tmp_path, gzip.compress(encode(certificate("thm-a"))), "thm-b.json")
    assert statuses(run("check", renamed, "--json")[1]) == {"thm-a": "proved"}
    save(shipped, certificate("lemmas-a"), "thm-a.json")
    assert run("check", save(tmp_path, certificate("lemmas-b", cite("thm-a"))))[0] == 1
    assert run("show", "thm-a")[0] == 1


def test_a_rejected_lemma_fails_the_run_but_is_no_result(run, everything):
    save(everything, certificate("lemmas-unused", derive(FALSITY)))
    code, output, errors = run("check", "--json")
    assert code == 1 and "lemmas-unused" not in statuses(output)
    assert "lemmas-unused.json: step 0 (tautology): the goal does not follow" in errors


def test_a_bad_file_hides_no_other_and_rejection_outranks_a_limit(run, tmp_path):
    save(tmp_path, certificate("thm-a"))
    save(tmp_path, TOO_DEEP, "deep.json")
    assert run("check", tmp_path)[0] == 3
    save(tmp_path, b"", "empty.json")
    code, output, _ = run("check", tmp_path, "--json")
    assert (code, list(statuses(output).values())) == (1, ["proved", "undecided", "rejected"])


def test_a_file_past_a_limit_makes_nothing_missing(run, tmp_path):
    save(tmp_path, TOO_DEEP, "deep.json")
    code, output, _ = run("check", tmp_path, "--complete", "--require", "thm-a=proved", "--json")
    assert (code, set(statuses(output).values())) == (3, {"undecided"})


def test_a_fault_in_the_checker_is_no_verdict(run, tmp_path, monkeypatch):
    monkeypatch.setitem(ORACLES, "toy", lambda witness: 1 // 0)
    code, _, errors = run("check", save(tmp_path, certificate("lemmas-a", BY_ORACLE)))
    assert code == 3 and "ZeroDivisionError" in errors


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["check", "empty"], "nothing to check"),
        (["check", "thm-a.json", "empty"], "nothing to check"),
        (["check", "absent.json"], "absent.json: cannot read it"),
        (["check", ""], "cannot read it"),
        (["check", "--jobs", "0"], "positive whole number"),
        (["check", "--require", "thm-a"], "ID=STATUS"),
        (["check", "--require", "thm-z=proved"], "no result has that id"),
        (["check", "--require", "thm-a=rejected"], "choose from"),
        (["check", "--require", "thm-a=refuted", "--require", "thm-a=proved"], "two different"),
        (["check", "--with", "lean"], "invalid choice"),
        (["check", "thm-a.json", "--junit", "absent/out.xml"], "cannot write it"),
        (["check", "thm-a.json", "--junit", "empty"], "cannot write it"),
        (["show", "thm-z"], "neither the id"),
        (["show", "empty"], "is a folder"),
        (["verify"], "invalid choice"),
    ],
)
def test_a_wrong_call_gets_one_sentence_and_exit_2(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").mkdir()
    save(tmp_path, certificate("thm-a"))
    code, _, errors = run(*arguments)
    assert (code, errors.count("\n")) == (2, 1)
    assert cause in errors


def test_nothing_to_check_is_never_a_success(run, tmp_path):
    assert json.loads(run("check", tmp_path, "--json")[1])["ok"] is False
    assert run("check")[0] == 1
    assert not api.Report(()).ok
    with pytest.raises(api.UsageError):
        api.check([])


def test_a_file_name_stays_text_in_the_output_and_in_junit(run, everything, tmp_path):
    save(everything, b"", "<a&\x1b\nproved thm-c.json")
    save(everything, TOO_DEEP, "deep.json")
    code, output, errors = run("check", "--junit", tmp_path / "out.xml")
    assert code == 1 and "\x1b" not in output + errors and "\nproved thm-c" not in output
    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    counts = [suite.get(count) for count in ("tests", "failures", "errors", "skipped")]
    assert counts == ["9", "1", "1", "2"]
    assert "<a&\\x1b" in suite.find("testcase/failure").get("message")


@pytest.mark.parametrize(
    ("verdict", "expected"), [("confirmed", 0), ("contradicted", 1), ("unknown", 3), ("other", 3)]
)
def test_only_a_judge_that_confirms_passes(run, everything, monkeypatch, verdict, expected):
    def judge(certificates, jobs, progress):
        id = certificates["thm-a"]["claim"]["id"]
        return [SimpleNamespace(result=id, obligation="small", verdict=verdict)]

    monkeypatch.setitem(sys.modules, "racproofs.judges.z3_judge", SimpleNamespace(run=judge))
    code, output, _ = run("check", "--with", "z3")
    assert code == expected
    assert f"thm-a: obligations 1 {verdict}\n    not attempted: thm-b, conj, table\n" in output


@pytest.mark.parametrize("judge", ["z3", "cvc5", "coq"])
def test_an_absent_judge_is_no_verdict(run, everything, monkeypatch, judge):
    monkeypatch.setitem(sys.modules, "racproofs.judges.z3_judge", None)
    monkeypatch.setitem(sys.modules, "racproofs.judges.cvc5_judge", None)
    monkeypatch.setenv("PATH", "")
    code, output, errors = run("check", "--with", judge, "--json")
    assert (code, json.loads(output)["ok"]) == (3, False)
    assert f"no verdict from {judge}" in errors


def test_list_says_that_it_checks_nothing(run):
    assert run("list")[1].startswith("Nothing was checked")
    assert json.loads(run("list", "--json")[1])["checked"] is False


@pytest.mark.parametrize(
    ("id", "lines"),
    [
        ("thm-a", ["Status: proved", "truth: true", "A note.", "oracles: none"]),
        ("thm-b", ["results: thm-a", "lemma certificates: lemmas-a"]),
        ("table", ["oracles: toy"]),
        ("lemmas-a", ["not a result", "0: true"]),
        ("quoted", ["Status: cited", "Nothing is checked"]),
        ("unstated", ["Status: unproved"]),
    ],
)
def test_show_explains_every_kind(run, everything, id, lines):
    code, output, _ = run("show", id)
    assert code == 0
    assert [line for line in lines if line not in output] == []


def test_show_prints_no_statement_when_a_dependency_fails(run, everything):
    save(everything, certificate("lemmas-a", derive(FALSITY)))
    code, output, errors = run("show", everything / "thm-a.json")
    assert code == 1 and "Status: rejected" in output and "truth" not in output
    assert "lemmas-a.json: step 0" in errors


def test_show_names_the_cells_that_instances_leave_out(run, everything, tmp_path):
    code, output, _ = run("show", save(tmp_path, certificate("table", cells=["first"])))
    assert code == 0
    assert "Status: instances" in output
    assert "Not checked\n  second" in output


def test_the_default_check_misses_a_row_that_nothing_cites(run, everything, monkeypatch):
    monkeypatch.setattr("racproofs.api.checking.SHIPPED_ROWS", ["average-9-3"])
    code, _, errors = run("check")
    assert (code, errors) == (1, "racproofs: average-9-3: no certificate claims it\n")


def test_junit_never_takes_the_place_of_a_certificate(run, tmp_path):
    first = save(tmp_path, certificate("thm-a"))
    before = first.read_bytes()
    assert run("check", "--junit", first, first)[0] == 2
    assert first.read_bytes() == before


def test_a_wrong_option_still_gives_one_json_object(run):
    code, output, errors = run("check", "--json", "--with", "lean")
    assert (code, json.loads(output)["ok"], len(errors.splitlines())) == (2, False, 1)

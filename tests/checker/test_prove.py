"""What `prove` does with the certificates that proof scripts give it."""

import gzip
import json
import os
import sys
from types import SimpleNamespace

import pytest

from racproofs.provers import ProofError
from tests.checker.support import FALSITY, TRUTH, certificate, cite, derive, save


@pytest.fixture
def scripts(monkeypatch):
    """Toy proof scripts by id: a certificate, or the error that building it raises."""
    made = {"thm-a": certificate("thm-a", cite("lemmas-a")), "lemmas-a": certificate("lemmas-a")}

    def build(id):
        if isinstance(made[id], BaseException):
            raise made[id]
        return made[id]

    def cited_ids(value):
        return [step[1] for step in value["proof"]["steps"] if step[0] == "cite"]

    toy = SimpleNamespace(build=build, cited_ids=cited_ids, certificate_ids=lambda: list(made))
    monkeypatch.setitem(sys.modules, "racproofs.proofs", toy)
    return made


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_it_writes_what_is_asked_and_what_that_cites(run, scripts, tmp_path):
    scripts["lemmas-b"] = certificate("lemmas-b")
    assert run("prove", "thm-a", "--out", tmp_path / "new")[0] == 0
    assert set(contents(tmp_path / "new")) == {"thm-a.json", "lemmas-a.json"}
    assert run("check", tmp_path / "new")[0] == 0


def test_a_large_certificate_is_packed_without_a_date_and_has_no_twin(run, scripts, tmp_path):
    small, large = scripts["lemmas-a"], certificate("lemmas-a", *[derive(TRUTH)] * 6000)
    for value, name in [(small, "json"), (large, "json.gz"), (small, "json"), (large, "json.gz")]:
        scripts["lemmas-a"] = value
        assert run("prove", "lemmas-a", "--out", tmp_path)[0] == 0
        assert list(contents(tmp_path)) == [f"lemmas-a.{name}"]
    packed = (tmp_path / "lemmas-a.json.gz").read_bytes()
    assert (packed[4:8], json.loads(gzip.decompress(packed))) == (bytes(4), large)


@pytest.mark.parametrize(
    ("script", "expected", "cause"),
    [
        (ProofError("the goal is open"), 1, "the goal is open"),
        (KeyError("x"), 1, "KeyError"),
        (certificate("lemmas-a", derive(FALSITY)), 1, "step 0 (tautology)"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_a_failure_leaves_the_old_files(run, scripts, tmp_path, script, expected, cause):
    save(tmp_path, b"old", "thm-a.json")
    scripts["lemmas-a"] = script
    code, _, errors = run("prove", "thm-a", "--out", tmp_path)
    assert (code, contents(tmp_path)) == (expected, {"thm-a.json": b"old"})
    assert cause in errors


def test_a_full_disk_leaves_the_old_file_and_no_partial_one(run, scripts, tmp_path, monkeypatch):
    def full(descriptor):
        if len(contents(tmp_path)) > 1:
            raise OSError(28, "No space left on device")

    save(tmp_path, b"old", "lemmas-a.json")
    monkeypatch.setattr(os, "fsync", full)
    code, _, errors = run("prove", "lemmas-a", "--out", tmp_path)
    assert (code, contents(tmp_path)) == (2, {"lemmas-a.json": b"old"})
    assert "no space left" in errors


def test_a_stated_result_without_a_script_fails_the_whole_run(run, scripts, tmp_path):
    code, _, errors = run("prove", "--out", tmp_path)
    assert code == 1 and "thm-b: there is no proof script" in errors


def test_wrong_calls_exit_2(run, scripts, tmp_path):
    for id in ("thm-z", "quoted", "unstated"):
        assert run("prove", id, "--out", tmp_path)[0] == 2
    code, _, errors = run("prove", "--out", save(tmp_path, b"", "file") / "folder")
    assert code == 2 and "cannot write certificates there" in errors

"""How the judge reads what coqc does. A shell script stands in for coqc, so none needs Coq."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from racproofs import api
from racproofs.api import files, judging
from racproofs.cli import main
from racproofs.formats.coq.project import translate
from racproofs.judges import coq_judge
from racproofs.judges.coq_judge import ALLOWED_AXIOMS, Coq, judge_assumptions
from tests.coq.support import fake_coqc, trivial

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in is a shell script")

ALLOWED = "Axioms:\n" + "".join(f"{name}\n  : its type\n" for name in ALLOWED_AXIOMS)


@pytest.fixture
def verdict(tmp_path, monkeypatch):
    def verdict(script, version="8.16.1"):
        monkeypatch.setenv("PATH", fake_coqc(tmp_path / "bin", script, version))
        (outcome,) = coq_judge.run([trivial("lemmas-a")], ["lemmas-a"], 2, lambda _: None)
        return outcome

    return verdict


@pytest.mark.parametrize(
    ("script", "expected", "cause"),
    [
        ("echo 'File x, line 7, c:\nError: No.' >&2; exit 1", "contradicted", ".v, line 7: No."),
        ("echo 'Error: Stack overflow.' >&2; exit 1", "unknown", "Stack overflow"),
        ("echo 'Error: Out of memory.' >&2; exit 1", "unknown", "Out of memory"),
        ("echo 'no such library' >&2; exit 127", "unknown", "no such library"),
        ("kill -9 $$", "unknown", "killed"),
        ("exit 0", "unknown", "assumptions cannot be read"),
    ],
)
def test_only_a_refusal_contradicts_and_silence_confirms_nothing(verdict, script, expected, cause):
    outcome = verdict(script)
    assert outcome.verdict == expected and cause in outcome.obligation


def test_an_error_of_another_version_is_no_verdict(verdict):
    outcome = verdict("echo 'Error: No.' >&2; exit 1", version="9.0.0")
    assert outcome.verdict == "unknown" and "this is Coq 9.0.0" in outcome.obligation


def test_a_time_out_is_no_verdict(verdict, monkeypatch):
    monkeypatch.setattr(coq_judge, "TIME_LIMIT", 0.05)
    outcome = verdict("exec sleep 600")
    assert outcome.verdict == "unknown" and "took more than" in outcome.obligation


def test_a_file_is_compiled_only_after_those_that_it_needs(tmp_path, monkeypatch):
    script = 'for file; do :; done; echo "+$file" >> log; sleep 0.03; echo "-$file" >> log'
    monkeypatch.setenv("PATH", fake_coqc(tmp_path / "bin", script))
    needs = translate([trivial("lemmas-a")], ["lemmas-a"]).needs
    for folder in ("Prelude", "Proofs"):
        (tmp_path / folder).mkdir()
    Coq().compile_all(tmp_path, needs, 2, lambda _: None)
    log = (tmp_path / "log").read_text().split()
    for path, others in needs.items():
        assert all(log.index(f"-{other}") < log.index(f"+{path}") for other in others)
    at_once = [sum(1 if line[0] == "+" else -1 for line in log[:end]) for end in range(len(log))]
    assert max(at_once) <= 2


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        ("Closed under the global context\n", "confirmed"),
        (f"Axioms:\n{ALLOWED_AXIOMS[2]} : its\n   type\n", "confirmed"),
        (f"Axioms:\n{ALLOWED_AXIOMS[2]} : another type\n", "contradicted"),
        (f"{ALLOWED}ours : False\n", "contradicted"),
        ("Axioms:\nloop is assumed to be guarded.\n", "contradicted"),
        ("", "unknown"),
    ],
)
def test_the_list_of_assumptions_is_verified(found, expected):
    assert judge_assumptions(found, ALLOWED).verdict == expected


@pytest.mark.parametrize("broken", [False, True])
def test_without_coq_the_command_says_how_to_get_it(tmp_path, monkeypatch, capsys, broken):
    if broken:
        (tmp_path / "coqc").touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["check", str(files.shipped("cor-12")[0]), "--with", "coq", "--jobs", "1"]) == 3
    (sentence,) = capsys.readouterr().err.splitlines()
    assert "no verdict from coq" in sentence and "apt-get install coq" in sentence


def test_a_result_that_rests_on_an_oracle_is_not_attempted(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", fake_coqc(tmp_path, "exit 1"))
    entry = api.Entry("table-4", "proved", oracles=("rac",))
    assert judging.consult("coq", [entry], 1, print) == api.Opinion("coq", (), ("table-4",))


def test_a_file_that_changed_after_its_check_is_not_judged(tmp_path):
    path = tmp_path / "a.json"
    path.write_text(json.dumps(trivial("lemmas-a")))
    (entry,) = api.check(path).lemmas
    path.write_text(json.dumps(trivial("lemmas-b")))
    assert "changed since it was checked" in judging.consult("coq", [entry], 1, print).error


def test_an_absent_cvc5_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "racproofs.judges.cvc5_judge", None)
    assert ".[cvc5]" in judging.consult("cvc5", [], 1, print).error


def test_an_interrupt_leaves_no_process_and_no_folder(tmp_path):
    started, temporary = tmp_path / "started", tmp_path / "temporary"
    temporary.mkdir()
    path = fake_coqc(tmp_path / "bin", f"echo $$ >> '{started}'; exec sleep 600")
    program = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from racproofs.judges.coq_judge import run; from tests.coq.support import trivial\n"
        "run([trivial('lemmas-a')], ['lemmas-a'], 2, len)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", program],
        cwd=Path(__file__).resolve().parents[2],
        env={**os.environ, "PATH": path, "TMPDIR": str(temporary)},
        stderr=subprocess.DEVNULL,
    ) as judge:
        while not started.exists() or len(started.read_text().split()) < 2:
            assert judge.poll() is None
            time.sleep(0.05)
        time.sleep(0.2)
        judge.send_signal(signal.SIGINT)
    for pid in started.read_text().split():
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)
    assert list(temporary.iterdir()) == []

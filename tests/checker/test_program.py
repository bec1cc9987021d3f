"""The real program in processes of its own, with awkward surroundings."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from multiprocessing import active_children

import pytest

from racproofs import __version__
from racproofs.api.workers import run_all
from tests.checker.support import FALSITY, ROOT, certificate, cite, derive, racproofs, save

BARE = ["-S"]  # no site-packages, as in a Python with nothing installed


def test_version_and_help():
    assert racproofs("--version", python=BARE).stdout == f"racproofs {__version__}\n"
    assert "check" in racproofs("--help", python=BARE).stdout


def test_rejections_hold_in_worker_processes_under_optimisation(tmp_path):
    bad = [
        certificate("lemmas-false", derive(FALSITY)),
        certificate("lemmas-cycle", cite("lemmas-cycle")),
        certificate("lemmas-absent", cite("lemmas-nowhere")),
        certificate("lemmas-wrong", cite("lemmas-good", FALSITY)),
        certificate("lemmas-assumed", ["assume", FALSITY]),
        *[certificate(f"lemmas-at{index}", derive(index)) for index in (-1, 99, False)],
        certificate("cor-12"),
        certificate("table-1"),
        {**certificate("lemmas-new"), "format": 2},
    ]
    for value in [certificate("lemmas-good"), *bad]:
        save(tmp_path, value)
    save(tmp_path, b'{"format": 1, "format": 1}', "twice.json")
    done = racproofs("check", tmp_path, "--json", "--jobs", 2, python=["-O", *BARE])
    report = json.loads(done.stdout)
    entries = report["results"] + report["lemmas"]
    assert [each["id"] for each in entries if each["status"] != "rejected"] == ["lemmas-good"]
    assert (done.returncode, len(done.stderr.splitlines())) == (1, len(bad) + 1)


def test_without_solvers_prove_and_z3_say_so(tmp_path):
    done = racproofs("prove", "--out", tmp_path, python=BARE)
    assert done.returncode == 2 and "pip install" in done.stderr
    done = racproofs("check", save(tmp_path, certificate("lemmas-a")), "--with", "z3", python=BARE)
    assert done.returncode == 3 and "pip install" in done.stderr


def test_an_ascii_output_gets_escapes():
    done = racproofs("list", environment={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (0, "") and "\\u2212" in done.stdout


def test_a_closed_pipe_changes_no_exit_code(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    passed = racproofs("check", save(tmp_path, certificate("lemmas-a")), stdout=writing)
    failed = racproofs("check", save(tmp_path, b"", "x"), stdout=writing, stderr=writing)
    os.close(writing)
    assert (passed.returncode, passed.stderr, failed.returncode) == (0, "", 1)


@pytest.mark.skipif(os.name != "posix", reason="needs named pipes and terminals")
class TestOnPosix:
    def test_ctrl_c_ends_the_workers_without_a_traceback(self, tmp_path):
        pipes = [tmp_path / "a", tmp_path / "b"]
        for pipe in pipes:
            os.mkfifo(pipe)
        command = [sys.executable, "-m", "racproofs", "check", "--jobs", "2", *pipes]
        process = subprocess.Popen(
            command,
            cwd=ROOT,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        with pipes[0].open("w"), pipes[1].open("w"):  # both workers are now waiting to read
            os.killpg(process.pid, signal.SIGINT)
            errors = process.communicate(timeout=60)[1]
        assert (process.returncode, errors) == (130, "racproofs: interrupted\n")

    def test_progress_is_shown_on_a_terminal(self, tmp_path):
        screen, terminal = os.openpty()
        done = racproofs("check", save(tmp_path, certificate("lemmas-a")), stderr=terminal)
        os.close(terminal)
        assert b"checking: 0 of 1" in os.read(screen, 4096) and "checking" not in done.stdout
        os.close(screen)


def test_a_killed_worker_gives_no_answer():
    assert dict(run_all(os._exit, [1, 2], jobs=2)) == {1: None, 2: None}


def test_a_failed_task_stops_the_others():
    before = set(active_children())
    with pytest.raises(ValueError, match="non-negative"):
        list(run_all(time.sleep, [3600, -1], jobs=2))
    assert set(active_children()) <= before


def test_the_documented_certificate_checks(tmp_path):
    page = (ROOT / "docs/certificates.md").read_text(encoding="utf-8")
    example = re.search(r"```json\n(.*?)```", page, re.DOTALL)[1]
    assert "∀p:𝔹. p ⇒ p" in racproofs("show", save(tmp_path, example.encode(), "a")).stdout


def test_a_bare_clone_shows_a_real_result_as_the_readme_has_it(tmp_path):
    for folder in ("racproofs", "certificates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    done = racproofs("show", "cor-12", python=BARE, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "") and str(tmp_path) in done.stdout
    clause = re.search(r"one_bit_short_average: .*", (ROOT / "README.md").read_text("utf-8"))[0]
    for part in ("Status: proved", clause, "∃k:ℕ", "oracles: none", "is_distribution(k, w) ≔"):
        assert part in done.stdout
    assert "is_qrac" not in done.stdout


def test_real_certificates_are_the_same_bytes_on_every_run(tmp_path):
    runs = []
    for jobs in ("1", "2"):
        arguments = "prove", "thm-6", "--out", tmp_path / jobs, "--jobs", jobs
        done = racproofs(*arguments, environment={"PYTHONHASHSEED": jobs})
        assert done.returncode == 0, done.stderr
        runs.append({path.name: path.read_bytes() for path in (tmp_path / jobs).iterdir()})
    assert runs[0] == runs[1]

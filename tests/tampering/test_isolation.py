"""One bad file, or one killed process, costs nothing but its own verdict or certificate."""

import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from racproofs import api
from racproofs.api import checking, files
from racproofs.api.workers import run_all
from tests.checker.support import ROOT, certificate, racproofs, save

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs pipes, links and signals")
GOOD = {f"lemmas-{n}": "proved" for n in range(6)}
UNREADABLE = {
    "a folder": (os.mkdir, "not a regular file"),
    "a pipe": (os.mkfifo, "not a regular file"),
    "a link to nothing": (lambda path: os.symlink("absent", path), "no such file"),
    "a link to itself": (lambda path: os.symlink(path, path), "symbolic links"),
}


@pytest.fixture
def folder(tmp_path):
    for id in GOOD:
        save(tmp_path, certificate(id))
    return tmp_path


def statuses(entries):
    return {entry.id: entry.status for entry in entries}


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("kind", UNREADABLE)
def test_an_unreadable_file_hides_no_other(folder, kind, jobs):
    make, cause = UNREADABLE[kind]
    make(folder / "x.json")
    report = api.check(folder, jobs=jobs)
    (bad,) = report.results
    assert (statuses(report.lemmas), bad.status, report.exit_code) == (GOOD, "undecided", 3)
    assert bad.error.startswith(f"{folder / 'x.json'}: cannot read it") and cause in bad.cause


@pytest.mark.skipif(os.name == "posix" and os.geteuid() == 0, reason="root may read any file")
def test_a_forbidden_file_hides_no_other(folder):
    save(folder, b"", "x.json").chmod(0)
    report = api.check(folder)
    assert statuses(report.lemmas) == GOOD and "permission denied" in report.results[0].cause


@pytest.mark.parametrize("kind", UNREADABLE)
def test_with_nothing_readable_the_call_is_wrong(tmp_path, kind):
    make, cause = UNREADABLE[kind]
    make(tmp_path / "x.json")
    with pytest.raises(api.UsageError, match=cause):
        api.check(tmp_path)


def test_a_pipe_that_is_named_is_read(folder):
    done = racproofs("check", "/dev/stdin", input=(folder / "lemmas-0.json").read_text())
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(multiprocessing.get_all_start_methods()[0] != "fork", reason="patches a worker")
def test_a_killed_worker_hides_no_other_file(folder, monkeypatch):
    def examine(raw, *rest, real=checking.examine):
        return os.kill(os.getpid(), signal.SIGKILL) if b"fatal" in raw else real(raw, *rest)

    monkeypatch.setattr(checking, "examine", examine)
    for name in "xyz":
        save(folder, b"fatal" * 1000, f"{name}.json")  # the largest files are taken first
    report = api.check(folder, jobs=2)
    assert (statuses(report.lemmas), report.exit_code) == (GOOD, 3)
    assert ["was killed" in entry.cause for entry in report.results] == [True] * 3
    assert multiprocessing.active_children() == []


def test_a_worker_that_dies_while_idle_costs_one_answer_at_most():
    answers = run_all(abs, range(-8, 0), jobs=2)
    first = next(answers)
    for worker in multiprocessing.active_children():
        worker.kill()
        worker.join()
    found = dict([first, *answers])
    assert len(found) == 8 and sum(answer == -task for task, answer in found.items()) >= 6


def test_threads_may_each_check_with_workers(folder):
    with ThreadPoolExecutor(3) as pool:
        reports = list(pool.map(lambda jobs: api.check(folder, jobs=jobs), [1, 2] * 3))
    assert [statuses(report.lemmas) for report in reports] == [GOOD] * 6


# It kills itself in the first write to the folder, with half of the bytes written, or after it.
KILLED_PROVE = """
import os, pathlib, signal, sys
from racproofs import api
folder, moment = pathlib.Path(sys.argv[1]), sys.argv[2]
opened, replaced = pathlib.Path.open, pathlib.Path.replace
def die():
    os.kill(os.getpid(), signal.SIGKILL)
def open_and_die(path, mode="r", *rest, **options):
    file = opened(path, mode, *rest, **options)
    if path.parent == folder and "w" in mode and moment == "writing":
        file.write(b'{"format"'), file.flush(), die()
    return file
def replace_and_die(path, target):
    replaced(path, target)
    if path.parent == folder:
        die()
pathlib.Path.open, pathlib.Path.replace = open_and_die, replace_and_die
api.prove("lemmas-field", out=folder)
"""


@pytest.mark.parametrize("moment", ["writing", "renamed"])
def test_a_killed_prove_leaves_whole_certificates(tmp_path, moment):
    folder, staging = (tmp_path.resolve() / name for name in ("out", "staging"))
    folder.mkdir(), staging.mkdir()
    old = save(folder, certificate("lemmas-field")).read_bytes()
    command = [sys.executable, "-c", KILLED_PROVE, folder, moment]
    done = subprocess.run(
        command, cwd=ROOT, env={**os.environ, "TMPDIR": str(staging)}, timeout=300
    )
    assert done.returncode == -signal.SIGKILL
    (path,) = files.in_folder(folder)
    assert (path.read_bytes() == old) == (moment == "writing") and api.check(folder).ok

"""`solve` as a user meets it."""

import gzip
import json
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest

from racproofs import api
from racproofs.search import Finding, engines

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize(
    ("arguments", "id", "optimum"),
    [
        ("8 3", "average-8-3", "199/256"),
        ("7 2 --scheme deterministic --criterion average", "average-7-2", "163/224"),
        ("6 4 --scheme deterministic", "deterministic-6-4", "3/4"),
        ("255 247", "average-255-247", "255/256"),
        ("200 199 --criterion worst", "worst-200-199", "199/200"),
    ],
)
def test_an_optimum_comes_with_a_certificate_that_checks(run, arguments, id, optimum):
    code, output, errors = run("solve", *arguments.split(), "--json")
    answer = json.loads(output)
    assert (code, errors) == (0, "")
    assert (answer["lower"], answer["upper"], answer["optimal"]) == (optimum, optimum, True)
    assert answer["certificate"] == f"{id}.json"
    steps = json.loads(Path(f"{id}.json").read_text())["proof"]["steps"]
    assert not [step for step in steps if step[0] == "cite" and step[1].startswith("lemmas-")]
    code, output, _ = run("check", f"{id}.json", "--require", f"{id}=proved", "--json")
    (interval,) = json.loads(output)["results"][0]["intervals"]
    assert (code, interval["lower"], interval["upper"]) == (0, optimum, optimum)


def test_a_qrac_has_no_upper_end_but_one(run):
    code, output, _ = run("solve", 3, 1, "--scheme", "quantum", "--criterion", "worst", "--json")
    answer = json.loads(output)
    assert (code, answer["upper"], answer["optimal"]) == (0, "1", False)
    assert 0.788674 < Fraction(answer["lower"]) < 0.788676


def test_a_bound_for_deterministic_decoders_is_not_given_for_randomised_ones():
    solution = api.solve(5, 3, criterion="worst", time_limit=2)
    assert (solution.lower >= Fraction(2, 3), solution.upper) == (True, Fraction(17, 20))
    assert "counting-bound" not in solution.depends_on


@pytest.mark.parametrize(
    "arguments", ["11 5", "8 5 --scheme deterministic", "6 2 --scheme quantum"]
)
def test_no_time_at_all_still_gives_a_checked_interval(run, arguments):
    code, output, _ = run("solve", *arguments.split(), "--time-limit", 0, "--out", "c.json.gz")
    assert code == 0
    assert "at least" in output or "exactly" in output
    assert (
        json.loads(gzip.decompress(Path("c.json.gz").read_bytes()))["claim"]["kind"] == "interval"
    )


def test_a_search_that_is_left_out_is_named():
    solution = api.solve(9, 8, criterion="worst")
    assert (solution.optimal, solution.notes) == (True, ())
    solution = api.solve(10, 7, criterion="worst", time_limit=0)
    assert solution.notes[0].startswith("Only deterministic decoders were tried")


def test_a_different_earlier_certificate_is_kept(run):
    Path("average-3-2.json").write_text("an earlier run")
    for _ in range(2):
        assert "average-3-2.2.json" in run("solve", 3, 2)[1]
    assert sorted(os.listdir()) == ["average-3-2.2.json", "average-3-2.json"]
    assert Path("average-3-2.json").read_text() == "an earlier run"


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("3 4", 2, "there is no (3,4) code"),
        ("3 0", 2, "not a positive whole number"),
        ("-3 1", 2, "not a positive whole number"),
        ("7 2.5", 2, "not a positive whole number"),
        ("7 2 --time-limit nan", 2, "not a number of seconds"),
        ("7 2 --time-limit -1", 2, "not a number of seconds"),
        ("7 2 --seed -1", 2, "seed"),
        ("11 5 --out absent/c.json", 2, "its folder does not exist"),
        ("11 5 --out .", 2, "it is a folder"),
        ("100 50", 3, "no proved family"),
        ("40 20 --scheme quantum", 3, "no proved family"),
        ("40 20 --criterion worst", 3, "no proved family"),
        ("1000000000 999999999", 3, "past the limit L ≤ 1024"),
    ],
)
def test_a_refusal_is_one_sentence_and_writes_nothing(run, arguments, code, cause):
    found, output, errors = run("solve", *arguments.split())
    assert (found, output, os.listdir()) == (code, "", [])
    assert cause in errors
    assert len(errors.splitlines()) == 1


@pytest.mark.parametrize(
    "call",
    [{"L": 7.0}, {"k": True}, {"criterion": "best"}, {"scheme": "given"}, {"jobs": 0}],
)
def test_the_function_refuses_wrong_arguments(call):
    with pytest.raises(api.UsageError):
        api.solve(**{"L": 7, "k": 2} | call)


def test_a_search_that_overstates_gives_no_result(monkeypatch, tmp_path):
    def boasting(problem, effort):
        yield Finding(
            "lower", Fraction(3, 4), "code-chamfer", {"L": 5, "k": 2, "words": [0, 1, 2, 3]}
        )

    monkeypatch.setattr(engines, "search", boasting)
    with pytest.raises(Exception, match="cannot prove"):
        api.solve(5, 2, out=tmp_path / "c.json")
    assert not list(tmp_path.iterdir())


def test_ctrl_c_before_the_first_code_waits_for_one(monkeypatch):
    real = engines.search

    def interrupted(problem, effort):
        signal.raise_signal(signal.SIGINT)
        yield from real(problem, effort)

    monkeypatch.setattr(engines, "search", interrupted)
    solution = api.solve(11, 5)
    assert (solution.interrupted, solution.optimal) == (True, False)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_second_ctrl_c_stops_at_once(monkeypatch, run):
    def interrupted_twice(problem, effort):
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(engines, "search", interrupted_twice)
    assert (*run("solve", 11, 5), os.listdir()) == (130, "", "racproofs: interrupted\n", [])


def children_of(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


@pytest.mark.skipif(sys.platform != "linux", reason="it finds the workers through /proc")
def test_ctrl_c_writes_the_interval_so_far_and_leaves_no_worker(tmp_path):
    command = [sys.executable, "-m", "racproofs", "solve", "11", "5", "--jobs", "2", "--json"]
    command += ["--time-limit", "100"]
    process = subprocess.Popen(
        [*command, "--out", tmp_path / "c.json"],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not (workers := children_of(process)):
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGINT)  # as a terminal does
    output, errors = process.communicate(timeout=120)
    answer = json.loads(output)
    assert (process.returncode, errors, answer["interrupted"]) == (130, b"", True)
    assert Fraction(answer["lower"]) < Fraction(answer["upper"]) < 1
    assert api.check(tmp_path / "c.json").ok
    assert not [pid for pid in workers if Path("/proc", pid).exists()]


def test_only_an_interval_whose_ends_meet_is_optimal(run):
    run("solve", 15, 11, "--criterion", "worst")
    run("solve", 15, 11)
    assert run("check", ".", "--require", "average-15-11=optimal")[0] == 0
    code, _, errors = run("check", ".", "--require", "worst-15-11=optimal")
    assert (code, "required to be optimal, but is proved" in errors) == (1, True)

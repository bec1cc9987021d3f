"""`racproofs certify`: its output, its files and its exit codes."""

import json
import math
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from racproofs import api, cli
from racproofs.api import certification
from tests.certify.support import HAMMING

X, Z = np.array([[0, 1], [1, 0]]), np.diag([1, -1])
STATES = [(np.eye(2) + (a * X + b * Z) / math.sqrt(2)) / 2 for a in (1, -1) for b in (1, -1)]
CODE = ("hamming.txt", "--as", "generator")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    Path("hamming.txt").write_text("\n".join(HAMMING))
    Path("long.txt").write_text("1" * 16)
    np.savez("qrac.npz", states=np.array(STATES) * (1 + 1e-8), observables=[X, Z])
    if "bounds" not in request.node.name:  # checking them takes most of a run
        monkeypatch.setattr(certification, "standings", lambda *_: ())


@pytest.fixture
def run(capsys):
    def certify(*arguments):
        try:
            code = cli.main(["certify", *arguments])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return certify


def test_the_text_has_the_values_the_worst_place_and_the_bounds(run):
    code, out, err = run(*CODE)
    assert (code, err) == (0, "")
    assert "average     7/8 = 0.875\n            optimal: no RAC of this size passes 7/8" in out
    assert "worst case  3/4 = 0.75\n            at bit " in out
    assert "optimal: no deterministic decoder of this size passes 3/4" in out
    assert out.endswith("Checked and written: code-hamming.json\n")
    assert api.check("code-hamming.json").ok


def test_the_json_has_exact_strings_and_the_bounds(run):
    code, out, _ = run(*CODE, "--json", "--out", "mine.json")
    found = json.loads(out)
    assert (code, found["ok"], found["L"], found["k"], found["notes"]) == (0, True, 7, 4, [])
    assert found["average"] == {"lower": "7/8", "upper": "7/8"}
    assert found["worst"] == {"lower": "3/4", "upper": "3/4"}
    assert found["standings"][0]["upper"] == "7/8"
    assert found["certificate"] == "mine.json" and api.check("mine.json").ok


def test_a_criterion_past_its_limit_is_left_out_and_explained(run):
    code, out, _ = run("long.txt", "--as", "generator", "--json")
    found = json.loads(out)
    assert code == 0 and "worst" not in found and "2^15 cosets" in found["notes"][-1]


def test_a_qrac_is_recognised_and_its_repair_is_stated(run):
    code, out, _ = run("qrac.npz")
    assert code == 0 and "(2,1) QRAC\naverage     from 0.8535533" in out
    assert "its repair moved no entry of a matrix by more than" in out
    assert 1e-9 < json.loads(run("qrac.npz", "--json")[1])["repair"] < 1e-7
    assert api.certify({"states": STATES, "observables": [X, Z]}).kind == "qrac"


def test_the_options_for_qracs_reach_them(run):
    assert run("qrac.npz", "--tolerance", "1e-10")[0] == 2
    reversed_ = json.loads(run("qrac.npz", "--bit-order", "right", "--json")[1])
    assert Fraction(reversed_["average"]["lower"]) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("source", "demands", "expected", "complaint"),
    [
        (CODE, ["worst=3/4", "average=0.875"], 0, ""),
        (CODE, ["worst=.750000000000000001"], 1, "worst case is 3/4 = 0.75, which is below"),
        (CODE, ["worst=1/2", "average=1"], 1, "average is 7/8"),
        (("long.txt", "--as", "generator"), ["worst=1/2"], 3, "is not decided"),
        (("long.txt", "--as", "generator"), ["worst=0.6"], 1, "even the average"),
        (("long.txt", "--as", "generator"), ["worst=1/2", "average=0.6"], 1, "is not decided"),
    ],
)
def test_demands_decide_the_exit_code(run, source, demands, expected, complaint):
    code, out, err = run(*source, "--json", *[f"--at-least={each}" for each in demands])
    assert code == expected and complaint in err and bool(err) == bool(expected)
    assert json.loads(out)["ok"] == (expected == 0)
    assert api.check(json.loads(out)["certificate"]).ok


def test_a_demand_within_a_qracs_interval_is_undecided(run):
    ends = json.loads(run("qrac.npz", "--json")[1])["average"]
    middle = (Fraction(ends["lower"]) + Fraction(ends["upper"])) / 2
    code, _, err = run("qrac.npz", "--at-least", f"average={middle}")
    assert code == 3 and "may or may not reach" in err


@pytest.mark.parametrize(
    ("arguments", "expected", "cause"),
    [
        (["hamming.txt"], 2, "--as"),
        (["absent.txt"], 2, "absent.txt"),
        (["."], 2, "."),
        ([*CODE, "--out", "hamming.txt"], 2, "would replace the file"),
        ([*CODE, "--out", "./hamming.txt"], 2, "would replace the file"),
        ([*CODE, "--out", "nowhere/code.json"], 2, "its folder does not exist"),
        (["hamming.txt", "--as", "qrac"], 2, "a QRAC is read from"),
        *[([*CODE, "--at-least", each], 2, "is not") for each in ("0.7", "mean=0.7", "worst=")],
        *[
            ([*CODE, "--at-least", f"worst={each}"], 2, "not a probability")
            for each in ("75", "1/0", "-0.1", "nan", "1e999999999", "0,5", "٠.٥")
        ],
        *[
            (["qrac.npz", f"--tolerance={each}"], 2, "not a tolerance")
            for each in ("-1", "nan", "x")
        ],
        (["wide.txt", "--as", "generator"], 3, "wide.txt: the (40,1) code has 2^39 cosets"),
    ],
)
def test_a_refusal_is_one_sentence_and_changes_no_file(run, arguments, expected, cause):
    Path("wide.txt").write_text("1" * 40)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    code, out, err = run(*arguments)
    assert (code, out) == (expected, "") and cause in err and err.count("\n") == 1
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_input_is_not_replaced_through_a_link(run):
    Path("link.json").symlink_to("hamming.txt")
    assert run(*CODE, "--out", "link.json")[0] == 2


def test_the_default_name_never_replaces_a_different_file(run):
    Path("code-hamming.json").write_text("mine")
    for _ in range(2):
        assert run(*CODE)[1].endswith("written: code-hamming.2.json\n")
    assert Path("code-hamming.json").read_text() == "mine"


def test_the_manuals_python_example_runs_with_its_bounds():
    page = (Path(__file__).parents[2] / "docs" / "certify.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0], {})
    assert api.check("hamming.json").ok

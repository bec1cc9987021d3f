"""The faults that other checkers have had, through the real command, with and without `-O`."""

import json
from pathlib import Path

import pytest

from campaigns.oversized import a_term_that_doubles, drafted
from racproofs.api import files
from racproofs.trusted.claims import examine
from tests.checker.support import racproofs, save
from tests.tampering.faults import GOOD, REJECTED, SOUND, UNDECIDED, shipped

each_mode = pytest.mark.parametrize("python", [[], ["-O"]], ids=["plain", "optimised"])


def checked(folder, values, python):
    """The exit code of one run on all the values, and for each its status and its error."""
    paths = {name: save(folder, values[name], f"{n}.json") for n, name in enumerate(values)}
    done = racproofs("check", folder, "--json", "--jobs", 1, python=python)
    report = json.loads(done.stdout)
    entries = {Path(each["file"]): each for each in report["results"] + report["lemmas"]}

    def error(path):
        return "".join(line for line in done.stderr.splitlines() if f"{path}: " in line)

    return done.returncode, {n: (entries[p]["status"], error(p)) for n, p in paths.items()}


@each_mode
@pytest.mark.parametrize(
    ("faults", "status", "code"), [(REJECTED, "rejected", 1), (UNDECIDED, "undecided", 3)]
)
def test_each_fault_gets_its_status_its_cause_and_its_exit_code(
    tmp_path, python, faults, status, code
):
    values = {name: value for name, (value, _) in faults.items()}
    exit_code, verdicts = checked(tmp_path, values, python)
    wrong = {n: v for n, v in verdicts.items() if v[0] != status or faults[n][1] not in v[1]}
    assert (exit_code, wrong) == (code, {})


@each_mode
def test_the_sound_neighbours_of_the_faults_hold(tmp_path, python):
    assert checked(tmp_path, SOUND, python) == (0, dict.fromkeys(SOUND, ("proved", "")))


@each_mode
def test_a_file_cut_at_any_byte_is_rejected(tmp_path, python):
    code, verdicts = checked(tmp_path, {end: GOOD[:end] for end in range(len(GOOD))}, python)
    assert (code, {status for status, _ in verdicts.values()}) == (1, {"rejected"})


@each_mode
def test_an_empty_folder_is_no_success(tmp_path, python):
    done = racproofs("check", tmp_path, python=python)
    assert (done.returncode, done.stdout) == (2, "") and "nothing to check" in done.stderr


@each_mode
def test_a_renamed_file_does_not_meet_a_requirement(tmp_path, python):
    path = save(tmp_path, files.packed(shipped("lemmas-evaluation")), "cor-12.json")
    done = racproofs("check", path, "--require", "cor-12=proved", python=python)
    assert done.returncode == 1 and "but is missing" in done.stderr


@pytest.mark.slow
@each_mode
def test_a_term_that_doubles_gets_no_verdict(tmp_path, python):
    code, verdicts = checked(tmp_path, {"doubling": drafted(a_term_that_doubles)}, python)
    assert code == 3 and "more work" in verdicts["doubling"][1]


@pytest.mark.parametrize("text", ["1/3", "333333333333333333/1000000000000000000"])
def test_a_number_is_kept_as_it_was_written(text):
    """A third and its eighteen digits are one float, and a guess at a closed form joins them."""
    proof = {"terms": [["numeral", text]], "steps": [["reflexivity", 0]], "conclusions": [0]}
    value = {"format": 1, "claim": {"kind": "lemma", "id": "lemmas-a"}, "proof": proof}
    (clause,) = examine(json.dumps(value).encode(), print_lemmas=True).clauses
    assert clause.sentence == f"{text} = {text}"

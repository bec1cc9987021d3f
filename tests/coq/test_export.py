"""`export`, and the text that it writes for Coq. None of these needs Coq."""

import json
import re
from functools import reduce

import pytest

from racproofs import api
from racproofs.api import files
from racproofs.cli import main
from racproofs.formats.coq import project
from racproofs.formats.coq.project import translate
from racproofs.formats.coq.statements import comment
from racproofs.trusted.logic.notation import Real, every
from racproofs.trusted.logic.terms import DEFINITIONS
from racproofs.trusted.statements.catalogue import RESULTS
from tests.coq import samples
from tests.coq.support import Builder, trivial


def save(folder, certificate):
    path = folder / "given.json"
    path.write_text(json.dumps(certificate))
    return path


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "new" / "coq"
    written = api.export("cor-12", "coq", folder)
    assert written.ok and {p.relative_to(folder) for p in written.files} == set(contents(folder))
    return {path.as_posix(): text.decode() for path, text in contents(folder).items()}


def test_a_statement_reads_as_ordinary_coq(exported):
    assert (
        "Definition one_bit_short_average : Prop := "
        "forall (k : nat) (E : Bits -> Bits -> R) (D : nat -> bool -> Bits -> R), "
        "is_rac (k + 1)%nat k E D -> "
        "average (k + 1)%nat (success k E D) <= 1 - 1 / (2 * INR (k + 1)%nat)."
    ) in " ".join(exported["Statements.v"].split())


def test_the_definitions_are_those_that_show_prints(exported):
    named = set(re.findall(r"^(?:Definition|Fixpoint) (\w+)", exported["Definitions.v"], re.M))
    shown = {each.name for each in api.show("cor-12").definitions}
    assert named - {"truth", "Bits", "Matrix"} == shown <= set(DEFINITIONS)


def test_what_a_referee_reads_rests_on_nothing_else_of_ours(exported):
    assert "Racproofs" not in exported["Definitions.v"]
    assert re.findall("From Racproofs.*", exported["Statements.v"]) == [
        "From Racproofs Require Import Definitions."
    ]


def test_nothing_is_assumed_and_every_file_is_listed(exported):
    sources = [name for name in exported if name.endswith(".v")]
    assert sorted(exported["_CoqProject"].splitlines()[1:]) == sorted(sources)
    assuming = r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset \w+ Checking)\b"
    assert [name for name in sources if re.search(assuming, exported[name])] == []


def test_ids_that_coq_could_confuse_get_modules_of_their_own():
    ids = ["lemmas-a-b", "lemmas-a_b", "lemmas-A-b", "lemmas--Admitted-"]
    results = translate([*map(trivial, ids), trivial(ids[0])], ids).results
    assert len({each.module.lower() for each in results}) == 5
    assert all(re.fullmatch(r"lemmas_\w+", each.module) for each in results)


@pytest.mark.parametrize("text", ["*) Axiom a : False. (*", "(*)", 'a " b', ") *", "**))"])
def test_text_in_a_comment_stays_there(text):
    assert re.findall(r'\(\*|\*\)|"', comment(text)) == ["(*", "*)"]


def test_a_sentence_of_exponential_length_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(project, "MAX_TRANSLATION_WORK", 100_000)
    doubled = every(Real, lambda x: reduce(lambda t, _: t + t, range(80), x) >= 0)
    path = save(tmp_path, Builder("lemmas-big").mention(doubled).certificate())
    with pytest.raises(api.LimitError, match="lemmas-big is too large"):
        api.export(path, "coq", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_certificate_that_does_not_check_is_not_exported(tmp_path, capsys):
    path = save(tmp_path, samples.faulty()["lemmas-false-table"])
    assert main(["export", str(path), "--format", "coq", "--out", str(tmp_path / "out")]) == 1
    assert "truth table" in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_the_command_lists_what_it_wrote_and_may_repeat_it(tmp_path, capsys):
    out = tmp_path / "out"
    call = [
        "export",
        str(save(tmp_path, trivial("lemmas-a"))),
        "--format",
        "coq",
        "--out",
        str(out),
    ]
    assert main(call) == 0
    assert str(out / "Proofs" / "lemmas_a.v") in capsys.readouterr().out.splitlines()
    first = contents(out)
    assert main(call) == 0 and contents(out) == first


def test_a_failed_write_leaves_no_folder(tmp_path, monkeypatch):
    def full(path, content):
        raise OSError(28, "No space left on device")

    path = save(tmp_path, trivial("lemmas-a"))
    monkeypatch.setattr(files, "write_atomically", full)
    with pytest.raises(api.UsageError, match="no space left"):
        api.export(path, "coq", tmp_path / "out")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["README.md", "_CoqProject", "Definitions.v"])
def test_another_project_is_not_written_over(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(api.UsageError, match="is in the way"):
        api.export("cor-12", "coq", tmp_path)
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.parametrize(
    ("target", "format", "cause"),
    [
        ("cor-12", "lean", "no format named lean"),
        ("thm-99", "coq", "neither the id of a result nor a file"),
        ("table-1", "coq", "has no certificate to export"),
        ("table-4", "coq", "rests on the oracle"),
        ([], "coq", "list of targets is empty"),
        (None, "lp", "needs the id of a problem"),
    ],
)
def test_a_wrong_call_is_refused_in_one_sentence(tmp_path, target, format, cause):
    with pytest.raises(api.UsageError, match=cause):
        api.export(target, format, tmp_path / "out")
    assert list(tmp_path.iterdir()) == []


def test_a_file_is_no_folder_to_export_to(tmp_path):
    with pytest.raises(api.UsageError, match="not a folder"):
        api.export("cor-12", "coq", save(tmp_path, {}))


def test_no_target_means_every_theorem_about_all_sizes(tmp_path, monkeypatch):
    def check(paths, **_):
        asked.update(path.name.partition(".")[0] for path in paths)
        return api.Report(())

    asked = set()
    monkeypatch.setattr("racproofs.api.exporting.check", check)
    api.export(None, "coq", tmp_path)
    assert asked == {id for id, result in RESULTS.items() if result.clauses and not result.finite}
    assert {"thm-5", "thm-25", "sqrt-bound"} <= asked


def test_lp_needs_no_certificate_and_keeps_its_limit(tmp_path):
    written = api.export(["average-3-2", "deterministic-3-2"], "lp", tmp_path)
    assert written.ok and written.report is None
    assert [path.read_text().endswith("End\n") for path in written.files] == [True, True]
    with pytest.raises(api.LimitError, match="the limit is"):
        api.export("average-40-20", "lp", tmp_path)
    with pytest.raises(api.UsageError, match="no MILP"):
        api.export("thm-5", "lp", tmp_path)


def test_smt2_is_written_for_a_result_that_has_obligations(tmp_path):
    written = api.export("cor-12", "smt2", tmp_path / "out")
    assert written.files and all("(check-sat)" in path.read_text() for path in written.files)
    with pytest.raises(api.UsageError, match="has no obligation"):
        api.export(save(tmp_path, trivial("lemmas-a")), "smt2", tmp_path / "out")

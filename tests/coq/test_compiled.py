"""Coq accepts what the translator writes, and nothing that was tampered with."""

import json
import re
import subprocess

import pytest

from racproofs import api
from racproofs.formats.coq.project import translate
from racproofs.judges.coq_judge import ALLOWED_AXIOMS, Coq, recheck
from racproofs.trusted.claims import Derivation, examine
from racproofs.trusted.logic import arithmetic, propositions, rules
from racproofs.trusted.logic.replay import RULES
from tests.coq import samples
from tests.coq.support import needs_program, trivial

THEOREM = re.compile(r"Theorem lemma_0 : (\S+)\.\nProof .*")
LOOKALIKE = "Module Classical_Prop. Axiom classic : forall P : Prop, P \\/ ~ P. End Classical_Prop."
# By id, what is put in place of the theorem, and what the judge must say of it.
TAMPERED = {
    "lemmas-weakened": ("Theorem lemma_0 : True. Proof I.", "Audit_"),
    "lemmas-admitted": (r"Theorem lemma_0 : \1. Admitted.", "assumes lemmas_admitted.lemma_0"),
    "lemmas-axiom": (
        LOOKALIKE.replace("\\", "\\\\")
        + r" Theorem lemma_0 : \1. Proof (let _ := Classical_Prop.classic in ltac:(easy)).",
        "assumes lemmas_axiom.Classical_Prop.classic",
    ),
}


def verdicts_on(project):
    needs_program("coqc")
    found = {}
    for outcome in recheck(project, Coq(), 1, lambda _: None):
        found.setdefault(outcome.result, []).append(outcome)
    return found


@pytest.fixture(scope="module")
def judged():
    """One run of Coq on all the samples, because each run starts by compiling the prelude."""
    certificates = [
        samples.every_rule("lemmas-rules", cited="lemmas-cited"),
        *map(trivial, ["lemmas-cited", "lemmas-restated", *TAMPERED]),
        *samples.faulty().values(),
    ]
    targets = {each["claim"]["id"] for each in certificates} - {"lemmas-cited"}
    with pytest.MonkeyPatch.context() as patch:
        for module in (arithmetic, propositions, rules):
            patch.setattr(module, "require", lambda *_: None)
        project = translate(certificates, targets)
    for id, (replacement, _) in TAMPERED.items():
        path = f"Proofs/{id.replace('-', '_')}.v"
        project.files[path] = THEOREM.sub(replacement, project.files[path])
    before, module, after = project.files["Statements.v"].partition("Module lemmas_restated.")
    project.files["Statements.v"] = before + module + after.replace("p = true", "p = false", 1)
    return verdicts_on(project)


def test_the_sample_uses_every_rule_and_holds():
    certificate = samples.every_rule("lemmas-rules", cited="lemmas-cited")
    assert {step[0] for step in certificate["proof"]["steps"]} == {*RULES, "cite"}
    assert isinstance(examine(json.dumps(certificate).encode()), Derivation)


def test_every_rule_and_axiom_translates(judged):
    assert len(judged["lemmas-rules"]) > 30
    assert [each for each in judged["lemmas-rules"] if each.verdict != "confirmed"] == []


@pytest.mark.parametrize("id", samples.faulty())
def test_a_false_step_that_the_kernel_let_through_is_contradicted(judged, id):
    assert examine(json.dumps(samples.faulty()[id]).encode()).status == "rejected"
    ((_, name, verdict),) = judged[id]
    assert verdict == "contradicted" and f"Proofs/{id.replace('-', '_')}.v, line" in name


def test_a_changed_statement_is_contradicted(judged):
    ((_, name, verdict),) = judged["lemmas-restated"]
    assert verdict == "contradicted" and "lemmas_restated.v" in name


@pytest.mark.parametrize("id", TAMPERED)
def test_a_theorem_that_compiles_but_is_not_earned_is_contradicted(judged, id):
    ((_, name, verdict),) = judged[id]
    assert verdict == "contradicted" and TAMPERED[id][1] in name


@pytest.mark.slow
def test_every_definition_and_random_terms_are_stated_faithfully():
    certificate = samples.every_symbol("lemmas-symbols", seed=1, terms=150)
    outcomes = verdicts_on(translate([certificate], ["lemmas-symbols"]))["lemmas-symbols"]
    assert len(outcomes) > 250
    assert [each for each in outcomes if each.verdict != "confirmed"][:1] == []


@pytest.mark.slow
def test_an_export_builds_as_its_readme_says(tmp_path):
    needs_program("coq_makefile")
    needs_program("make")
    assert api.export("cor-12", "coq", tmp_path).ok
    commands = (tmp_path / "README.md").read_text(encoding="utf-8").split("```")[1]
    built = subprocess.run(
        ["sh", "-ec", commands], cwd=tmp_path, capture_output=True, text=True, timeout=1200
    )
    assert built.returncode == 0 and "Warning" not in built.stderr, built.stderr
    listed = re.findall(r"^\w+\.(\w+)", built.stdout.partition("Axioms:")[2], re.M)
    assert "classic" in listed and set(listed) <= {a.split(".")[-1] for a in ALLOWED_AXIOMS}

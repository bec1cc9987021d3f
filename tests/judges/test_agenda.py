"""Each solver confirms what is true, contradicts what is false, and passes nothing left open."""

import re
import subprocess
import sys
from concurrent.futures import CancelledError
from fractions import Fraction
from functools import partial
from multiprocessing import active_children
from pathlib import Path

import pytest
import z3

from racproofs.judges import Outcome, agenda, averages, families, smtlib, z3_judge
from racproofs.judges.obligation import Obligation
from racproofs.judges.smt import always, sometimes
from racproofs.trusted.statements.catalogue import RESULTS
from tests.judges.support import shipped
from tests.tools import needs_package

ROOT = Path(__file__).parents[2]
TABLE = shipped("table-3")
EVERY = agenda.obligations({**dict.fromkeys(RESULTS), "table-3": TABLE})

# The others differ from these only in their size. The last few get proposals.
AIDED = ("at (7,2)", "all (5,2) codes", "all (5,1) codes", "deterministic (4,3) decoders")
QUICK = [
    each for each in EVERY if int(re.search(r"\d+", each.name)[0]) <= 3 or each.name.endswith(AIDED)
]


def for_each(obligations):
    return pytest.mark.parametrize("obligation", obligations, ids=lambda o: f"{o.result} {o.name}")


def test_the_quick_obligations_include_every_kind():
    assert {each.ask.func for each in QUICK} == {each.ask.func for each in EVERY}
    assert {each.result for each in QUICK} == {each.result for each in EVERY}


def test_names_are_distinct():
    assert len({(each.result, each.name) for each in EVERY}) == len(EVERY)


@for_each(QUICK)
def test_a_true_claim_is_confirmed(decide, obligation):
    assert decide(obligation) == "confirmed"


@for_each([each for each in QUICK if not each.name.startswith("code")])
def test_a_lower_value_is_contradicted(decide, obligation):
    lower = obligation.claimed - Fraction(1, 1000)
    assert decide(obligation._replace(claimed=lower)) == "contradicted"


@for_each([each for each in QUICK if not each.name.startswith(("bound", "tree", "code"))])
def test_a_higher_value_is_contradicted_where_the_claim_is_exact(decide, obligation):
    step = 1 if "radius" in obligation.name else Fraction(1, 1000)
    assert decide(obligation._replace(claimed=obligation.claimed + step)) == "contradicted"


def test_the_summed_milp_gives_the_optimum_and_no_more(answer):
    def bounded(total):
        *_, question = averages.milp_optimum_is(5, 2, 1 - Fraction(total, 5 * 32))
        return answer(question) == question.expected

    assert (bounded(36), bounded(37)) == (True, False)


def test_a_code_that_is_not_perfect_is_contradicted(decide):
    ask = partial(families.words_in_every_ball, families.hamming_code, 6, 1)
    assert decide(Obligation("cor-8", "", ask, Fraction(1))) == "contradicted"


def test_a_tiny_limit_gives_no_verdict(judge):
    limited = z3_judge.Judge(1).answer if judge is z3_judge else partial(judge.answer, rlimit=1)
    assert {agenda.decide(each, limited) for each in QUICK[:4]} == {"unknown"}


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ([], "unknown"),
        (["unknown", "unsat"], "unknown"),
        (["unsat", "unknown"], "unknown"),
        (["unknown", "sat"], "contradicted"),
    ],
)
def test_every_question_has_to_be_answered(answers, expected):
    replies, questions = iter(answers), [always("QF_UF", "", "true")] * len(answers)
    obligation = Obligation("thm-5", "", lambda _: iter(questions), Fraction(0))
    assert agenda.decide(obligation, lambda _: next(replies)) == expected


def test_a_stopped_z3_asks_no_more():
    judge, question = z3_judge.Judge(), sometimes("QF_UF", "", "true")
    assert judge.answer(question) == "sat"
    judge.stop()
    with pytest.raises(CancelledError):
        judge.answer(question)


@pytest.mark.parametrize("jobs", [1, 2])
def test_only_the_given_results_and_cells_are_judged(judge, jobs):
    claim = {"kind": "instances", "id": "table-3", "cells": ["optimum_2_1"]}
    given = {"thm-16": None, "thm-25": None, "table-3": {**TABLE, "claim": claim}}
    messages = []
    assert judge.run(given, jobs, messages.append) == [
        Outcome("thm-16", "tight bound over all deterministic (3,2) decoders", "confirmed"),
        Outcome("table-3", "MILP at (2,1)", "confirmed"),
        Outcome("table-3", "code at (2,1)", "confirmed"),
        Outcome("table-3", "dual at (2,1)", "confirmed"),
    ]
    assert messages[-1].endswith(": 4 of 4 obligations done")


def test_an_interruption_ends_the_run_and_its_workers(judge):
    def interrupt(message):
        raise KeyboardInterrupt

    before = active_children()
    with pytest.raises(KeyboardInterrupt):
        judge.run({"table-3": TABLE}, 2, interrupt)
    assert set(active_children()) <= set(before)


@pytest.mark.parametrize("id", ["thm-5", "table-4", "average-9-3", "worst-7-5"])
def test_the_export_is_what_the_solvers_are_asked(id):
    asked = []
    for each in agenda.obligations({id: shipped(id)}):
        agenda.decide(each, lambda question: asked.append(question.script))
    exported = smtlib.files(id, shipped(id))
    assert asked and list(exported.values()) == asked
    assert all(re.fullmatch(rf"{id}\.[a-z0-9-]+\.\d+\.smt2", name) for name in exported)


def test_a_result_without_obligations_has_no_files():
    assert smtlib.files("thm-25", shipped("thm-25")) == {}


def test_the_scripts_are_standard():
    """In this mode Z3 converts no sorts, and answers `success` to each command that it accepts."""
    standard = {"set-info", "set-logic", "define-sort", "define-fun", "declare-const", "assert"}
    for obligation in {each.ask.func: each for each in reversed(QUICK)}.values():
        question = next(obligation.ask(obligation.claimed))
        *setting, check, end = question.script.splitlines()
        assert {line[1:].split()[0] for line in setting} <= standard
        assert (check, end) == ("(check-sat)", "(exit)")
        context = z3.Context()
        script = "(set-option :smtlib2_compliant true)" + "\n".join(setting)
        try:
            assert set(z3.Z3_eval_smtlib2_string(context.ref(), script).split()) == {"success"}
        finally:
            z3.set_param("smtlib2_compliant", False)


def test_cvc5_and_the_export_need_no_z3():
    needs_package("cvc5")
    program = (
        "import sys; sys.modules['z3'] = None\n"
        "from racproofs.judges import cvc5_judge, smtlib\n"
        "print(len(smtlib.files('thm-16', None)), cvc5_judge.run({'thm-16': None}, 1, len)[0][2])"
    )
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout == "2 confirmed\n"


def test_the_manual_lists_the_covered_results():
    page = (ROOT / "docs/judges.md").read_text(encoding="utf-8")
    table = page.partition("## The paper's results")[2].partition("\n## ")[0]
    assert set(re.findall(r"^\| `([\w-]+)` \|", table, re.M)) == {each.result for each in EVERY}

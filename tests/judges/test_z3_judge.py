"""Z3 confirms what is true, contradicts what is falsified, and never passes what it left open."""

import copy
import re
from fractions import Fraction
from functools import partial
from itertools import accumulate
from pathlib import Path

import pytest

from racproofs.api import files
from racproofs.judges import Outcome, families, optimality, trees, z3_judge
from racproofs.judges.obligation import Obligation
from racproofs.judges.smt import always, sometimes
from racproofs.trusted.reader import parse
from racproofs.trusted.statements import tables
from racproofs.trusted.statements.catalogue import RESULTS

TABLE = parse(files.read(files.shipped("table-3")[0]))
EVERY = z3_judge.obligations({**dict.fromkeys(RESULTS), "table-3": TABLE})
decide = z3_judge.Judge(z3_judge.RLIMIT).decide


def length(obligation):
    return int(re.search(r"\d+", obligation.name)[0])


# The other obligations differ from these only in their size.
QUICK = [each for each in EVERY if length(each) <= 4 or each.name.endswith("at (7,2)")]
each_quick = pytest.mark.parametrize("obligation", QUICK, ids=lambda o: f"{o.result} {o.name}")


def verdict(certificate, name):
    (obligation,) = (o for o in z3_judge.obligations({"table-3": certificate}) if o.name == name)
    return decide(obligation)


def witnesses_of(certificate, oracle, L, k):
    steps = [step[2] for step in certificate["proof"]["steps"] if step[:2] == ["oracle", oracle]]
    return [witness for witness in steps if (witness["L"], witness["k"]) == (L, k)]


def changed(oracle, L, k, /, **fields):
    certificate = copy.deepcopy(TABLE)
    for witness in witnesses_of(certificate, oracle, L, k):
        witness.update(fields)
    assert certificate != TABLE
    return certificate


def test_the_quick_obligations_include_every_kind():
    def kinds(obligations):
        return {(each.result, each.ask.func) for each in obligations}

    assert {ask for _, ask in kinds(QUICK)} == {ask for _, ask in kinds(EVERY)}
    assert {result for result, _ in kinds(QUICK)} == {each.result for each in EVERY}


def test_names_are_distinct():
    assert len({(each.result, each.name) for each in EVERY}) == len(EVERY)


def test_every_row_of_table_3_has_a_code_and_a_bound():
    names = {each.name for each in EVERY if each.result == "table-3"}
    assert len(tables.AVERAGES) == 28
    for L, k in tables.AVERAGES:
        bound = "tree" if (L, k) in [(7, 2), (8, 3)] else "dual"
        assert {f"code at ({L},{k})", f"{bound} at ({L},{k})"} <= names


@each_quick
def test_a_true_claim_is_confirmed(obligation):
    assert decide(obligation) == "confirmed"


@each_quick
def test_a_lower_value_is_contradicted(obligation):
    slack = Fraction(1, 10) if obligation.name.endswith("deterministic (4,2) decoders") else 0
    lower = obligation.claimed - slack - Fraction(1, 1000)
    assert decide(obligation._replace(claimed=lower)) == "contradicted"


@pytest.mark.parametrize(
    "obligation",
    [each for each in QUICK if not each.name.startswith(("bound", "tree"))],
    ids=lambda o: f"{o.result} {o.name}",
)
def test_a_higher_value_is_contradicted_where_the_claim_is_exact(obligation):
    step = 1 if "radius" in obligation.name else Fraction(1, 1000)
    assert decide(obligation._replace(claimed=obligation.claimed + step)) == "contradicted"


@each_quick
def test_a_tiny_limit_gives_no_verdict(obligation):
    assert z3_judge.Judge(rlimit=1).decide(obligation) == "unknown"


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ([], "unknown"),
        (["unknown", "unsat"], "unknown"),
        (["unsat", "unknown"], "unknown"),
        (["unknown", "sat"], "contradicted"),
    ],
)
def test_every_question_has_to_be_answered(monkeypatch, answers, expected):
    monkeypatch.setattr(z3_judge.Judge, "_answer", lambda self, question: next(replies))
    replies, questions = iter(answers), [always("", "true")] * len(answers)
    assert decide(Obligation("thm-5", "", lambda _: iter(questions), Fraction(0))) == expected


def test_a_stopped_judge_asks_no_more():
    judge = z3_judge.Judge(z3_judge.RLIMIT)
    obligation = Obligation("thm-5", "", lambda _: iter([sometimes("", "true")]), Fraction(0))
    assert judge.decide(obligation) == "confirmed"
    judge.stop()
    assert judge.decide(obligation) == "unknown"


def test_a_code_that_is_not_perfect_is_contradicted():
    ask = partial(families.words_in_every_ball, families.hamming_code, 6, 1)
    assert decide(Obligation("cor-8", "", ask, Fraction(1))) == "contradicted"


def test_the_claimed_values_are_the_trusted_cells(monkeypatch):
    monkeypatch.setitem(tables.AVERAGES, (3, 2), ("7/8", "="))
    monkeypatch.setitem(tables.WORST_CASES, (3, 2), "3/4")
    given = z3_judge.obligations({"table-3": TABLE, "table-4": None})
    assert [decide(o) for o in given if o.name.endswith("(3,2)")] == ["contradicted"] * 4


@pytest.mark.parametrize("words", [[0, 1, 2, 3], [0, 7, 7, 7], [0, 7], [0, 3, 5, 6, 6]])
def test_a_falsified_code_is_contradicted(words):
    L, k = (4, 2) if words == [0, 1, 2, 3] else (3, 2)
    assert (
        verdict(changed("code-chamfer", L, k, words=words), f"code at ({L},{k})") == "contradicted"
    )


@pytest.mark.parametrize(
    "dual",
    [
        # At (4,2) the sphere's dual is u = 1, v = [a = b] and w = 1. Each breaks one condition.
        ("1", "0", "1"),
        ("1", "(ite (<= (distance a b) 1) 1 0)", "1"),
        ("1", "(ite (= a b) 2 (ite (= a (bvnot b)) (- 1) 0))", "1"),
        ("1", "(ite (= a b) 1 0)", "2"),
    ],
)
def test_a_falsified_dual_is_contradicted(dual):
    ask = partial(optimality.dual_bounds, optimality.Dual(*dual), 4, 2)
    assert decide(Obligation("table-3", "", ask, Fraction(13, 16))) == "contradicted"


@pytest.mark.parametrize(
    "fields",
    [
        {"tree": [0]},
        {"tree": [7, 0, 0]},
        {"tree": [127, 0, 0]},
        {"tree": [127, 0, [0, 31], 0]},
        {"radii": 1},
    ],
)
def test_a_falsified_tree_is_contradicted(fields):
    assert verdict(changed("chamfer-tree", 7, 2, **fields), "tree at (7,2)") == "contradicted"


def test_a_tree_pruned_below_its_root_is_contradicted():
    steps = witnesses_of(TABLE, "chamfer-tree", 8, 3)[0]["tree"]
    depths = accumulate(0 if isinstance(step, list) else 1 if step else -1 for step in steps)
    end = list(depths).index(0)
    assert end > 1
    pruned = changed("chamfer-tree", 8, 3, tree=[steps[0], *steps[end:]])
    assert verdict(pruned, "tree at (8,3)") == "contradicted"


def walked(L, k, steps):
    witness = {"L": L, "k": k, "radii": 1, "target": 0, "tree": steps}
    return list(trees.nodes({"proof": {"steps": [["oracle", "chamfer-tree", witness]]}}, L, k))


def test_a_branch_drops_only_its_orbit():
    assert [node[1:] for node in walked(3, 2, [3, 7, 0, 0, 0])] == [
        ((0, 3, 7), [1, 2, 4, 5, 6]),
        ((0, 3), [1, 2, 4, 5, 6]),
        ((0,), [7]),
    ]


def test_an_image_drops_its_word_only_if_its_shape_is_closed():
    def left(image):
        return walked(3, 2, [7, 0, 3, image, 0, 0])[1].candidates

    assert left([3, 4]) == [1, 2, 5, 6]
    assert left([3, 5]) == left([1, 6]) == [1, 2, 4, 5, 6]


def test_a_complete_code_is_judged_by_its_whole_total():
    assert [node.radii for node in walked(3, 1, [7, 0, 0])] == [3, 1]


@pytest.mark.parametrize("name", ["code at (7,2)", "tree at (7,2)"])
@pytest.mark.parametrize(
    "certificate", [None, [], {}, {"proof": {"steps": [[], 1, ["oracle", "rac", {"L": 7}]]}}]
)
def test_a_certificate_without_the_witness_gives_no_verdict(certificate, name):
    assert verdict(certificate, name) == "unknown"


@pytest.mark.parametrize("words", [None, [], ["00", "11"], [0, 4], [False, 3]])
def test_an_unreadable_code_gives_no_verdict(words):
    certificate = changed("code-chamfer", 2, 1, words=words, note="")
    assert verdict(certificate, "code at (2,1)") == "unknown"


@pytest.mark.parametrize(
    "fields",
    [
        {"tree": None},
        {"tree": []},
        {"tree": [127, 0, 31, 0]},
        {"tree": [127, 0, 31, 0, 0, 0]},
        {"tree": [128, 0, 0]},
        {"tree": [[0, 128], 0]},
        {"tree": [1, 1, 0, 0, 0]},
        {"tree": [1, 2, 3, 4, 0, 0, 0, 0, 0]},
        {"radii": 8},
        {"target": "244"},
    ],
)
def test_an_unreadable_tree_gives_no_verdict(fields):
    assert verdict(changed("chamfer-tree", 7, 2, **fields), "tree at (7,2)") == "unknown"


@pytest.mark.parametrize("jobs", [1, 2])
def test_only_the_given_results_and_cells_are_judged(jobs):
    claim = {"kind": "instances", "id": "table-3", "cells": ["optimum_2_1"]}
    given = {"thm-16": None, "thm-25": None, "table-3": {**TABLE, "claim": claim}}
    messages = []
    assert z3_judge.run(given, jobs, messages.append) == [
        Outcome("thm-16", "tight bound over all deterministic (3,2) decoders", "confirmed"),
        Outcome("table-3", "MILP at (2,1)", "confirmed"),
        Outcome("table-3", "code at (2,1)", "confirmed"),
        Outcome("table-3", "dual at (2,1)", "confirmed"),
    ]
    assert messages[-1] == "z3: 4 of 4 obligations done"


def test_an_interruption_ends_the_run():
    def interrupt(message):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        z3_judge.run({"table-3": TABLE}, 2, interrupt)


def test_the_manual_lists_the_covered_results():
    page = (Path(__file__).parents[2] / "docs/judges.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `([\w-]+)` \|", page, re.M)) == {each.result for each in EVERY}

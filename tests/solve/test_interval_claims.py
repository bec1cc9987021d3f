"""The claim that `solve` makes: its sentences follow its numbers, and nothing else passes."""

import json
from fractions import Fraction

import pytest

from racproofs.proofs.intervals import certificate
from racproofs.trusted.claims import examine
from racproofs.trusted.errors import BUDGET
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.notation import TRUE
from racproofs.trusted.logic.replay import MAX_DEFERRED_WORK, Deferred
from tests.checker.support import BY_ORACLE
from tests.checker.support import certificate as toy


@pytest.fixture(scope="module")
def hamming():
    return certificate("average-7-4", [])


def changed(original, **claim):
    return examine(json.dumps({**original, "claim": original["claim"] | claim}).encode())


def test_the_sentences_and_the_title_come_from_the_numbers(hamming):
    derivation = changed(hamming)
    assert [clause.sentence for clause in derivation.clauses] == [
        "rac_averages(7, 4, 7/8)",
        "∀p:ℝ. rac_averages(7, 4, p) ⇒ p ≤ 7/8",
    ]
    assert derivation.title == "At (7,4), the best average of a RAC is 7/8"
    assert derivation.intervals == ((("classical", "average", 7, 4), *[Fraction(7, 8)] * 2),)


def test_an_upper_end_of_one_claims_no_bound(hamming):
    derivation = changed(hamming, upper="1")
    assert [clause.name for clause in derivation.clauses] == ["achieved"]
    assert derivation.title.endswith("is at least 7/8")


def test_an_open_interval_is_not_called_an_optimum():
    derivation = changed(certificate("worst-7-4", []))
    assert derivation.title.endswith("worst case of a RAC lies between 3/4 and 7/8")


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ({"lower": "7/9"}, "no conclusion is the clause achieved"),
        ({"upper": f"{7 * 10**18 + 8}/{8 * 10**18}"}, "no conclusion is the clause bound"),
        ({"lower": "8/9", "upper": "1"}, "no conclusion is the clause achieved"),
        ({"id": "average-7-3"}, "no conclusion"),
        ({"id": "average-8-4"}, "no conclusion"),
        ({"id": "worst-7-4"}, "no conclusion"),
        ({"id": "quantum-average-7-4"}, "no conclusion"),
        ({"lower": "9/10"}, "not in order"),
        ({"lower": "-1/2"}, "not in order"),
        ({"upper": "9/8"}, "not in order"),
        ({"lower": "0.875"}, "not an exact number"),
        ({"upper": 1}, "not an exact number"),
        ({"id": "average-4-7"}, "k is above its L"),
        ({"id": "average-7-0"}, "not of a form"),
        ({"id": "average-07-4"}, "not of a form"),
        ({"id": "best-7-4"}, "not of a form"),
        ({"id": "thm-5"}, "not of a form"),
        ({"id": "lemmas-sums"}, "not of a form"),
        ({"title": "Everything is proved"}, "exactly the fields"),
    ],
)
def test_a_changed_claim_is_rejected(hamming, claim, cause):
    failure = changed(hamming, **claim)
    assert failure.status == "rejected"
    assert cause in failure.cause


@pytest.mark.parametrize("L", [1025, 10**40])
def test_a_huge_size_has_no_verdict(hamming, L):
    assert changed(hamming, id=f"average-{L}-4")[1:] == ("undecided", "the claim's L is above 1024")


def deferring(monkeypatch, work, verify, times=1):
    monkeypatch.setitem(ORACLES, "toy", lambda witness: Deferred(TRUE, work, verify))
    return examine(json.dumps(toy("lemmas-a", *[BY_ORACLE] * times)).encode())


def test_a_deferred_check_is_run_outside_the_kernels_budget(monkeypatch):
    runs = []
    outcome = deferring(monkeypatch, MAX_DEFERRED_WORK, lambda: runs.append(BUDGET.spend(10**12)))
    assert (outcome.status, len(runs)) == ("proved", 1)


def test_a_deferred_check_that_fails_rejects_and_names_its_step(monkeypatch):
    from racproofs.trusted.errors import require

    outcome = deferring(monkeypatch, 1, lambda: require(False, "a node is open"))
    assert outcome[1:] == ("rejected", "step 0 (oracle): a node is open")


def test_deferred_work_past_the_limit_is_refused_before_any_is_done(monkeypatch):
    runs = []
    outcome = deferring(monkeypatch, MAX_DEFERRED_WORK // 2 + 1, lambda: runs.append(1), times=2)
    assert (outcome.status, runs) == ("undecided", [])

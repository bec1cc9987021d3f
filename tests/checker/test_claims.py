import pytest

from racproofs.trusted import claims
from racproofs.trusted.claims import canonical, examine
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.notation import FALSE, TRUE, Bool, Nat, Real, equal, every
from racproofs.trusted.logic.terms import numeral
from tests.checker.support import (
    FALSITY,
    NOT_FALSE,
    REFLEXIVE,
    SOME_TRUE,
    TRUTH,
    certificate,
    cite,
    derive,
    encode,
)

pytestmark = pytest.mark.usefixtures("shipped")
GOOD = certificate("thm-a")
BOTH = derive(TRUTH), derive(NOT_FALSE)


@pytest.mark.parametrize(
    ("value", "status", "clauses"),
    [
        (GOOD, "proved", [("truth", "true", None)]),
        (certificate("conj", derive(NOT_FALSE)), "refuted", [("not_false", "¬false", None)]),
        (certificate("table", cells=["first"]), "instances", [("first", "true", None)]),
        (
            certificate("table", *BOTH, cells=["second", "first"]),
            "instances",
            [("first", "true", None), ("second", "¬false", None)],
        ),
        (
            certificate("thm-c", cite("x", REFLEXIVE), cite("x", SOME_TRUE)),
            "proved",
            [("same", "∀p:𝔹. p ⇒ p", "∃p:𝔹. p")],
        ),
    ],
)
def test_a_claim_gets_its_status_and_clauses_from_the_catalogue(value, status, clauses):
    derivation = examine(encode(value))
    assert (derivation.status, list(derivation.clauses)) == (status, clauses)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ([], "not a certificate"),
        ({"name": "a package"}, "not a certificate"),
        *[({**GOOD, "format": other}, '"format" field') for other in (0, 2, True, "1", None)],
        ({**GOOD, "statement": "false"}, "exactly the fields format, claim, proof"),
        ({"format": 1, "claim": GOOD["claim"]}, "exactly the fields"),
        ({**GOOD, "claim": "thm-a"}, "claim is not an object"),
        ({**GOOD, "claim": {"kind": "result"}}, "id is not a name"),
        ({**GOOD, "claim": {**GOOD["claim"], "cells": []}}, "exactly the fields kind, id"),
        ({**GOOD, "proof": {}}, "the proof is not an object"),
        ({**GOOD, "proof": {"terms": [], "steps": [], "conclusions": []}}, "no conclusion"),
        (certificate("../thm-a"), "id is not a name"),
        (certificate("thm-a", kind="theorem"), "kind is not"),
        (certificate("thm-a", kind=["result"]), "kind is not"),
        (certificate("thm-a", kind="lemma"), "lemmas-<subject>"),
        (certificate("lemmas-"), "lemmas-<subject>"),
        (certificate("lemmas-a", kind="result"), "not a known result"),
        (certificate("quoted"), "is cited"),
        (certificate("unstated"), "is unproved"),
        (certificate("thm-b", cells=["first"]), "every size"),
        (certificate("table", cells="first"), "not a list"),
        (certificate("table", cells=[]), "none, or not distinct"),
        (certificate("table", cells=["first", "first"]), "none, or not distinct"),
        (certificate("table", cells=["first", []]), "cell 1 is not a clause"),
        (certificate("table", cells=["third"]), "cell 0 is not a clause"),
        (certificate("table", cells=["second"]), "no conclusion is the clause second"),
        (certificate("thm-b"), "no conclusion is the clause second"),
        (certificate("conj"), "no conclusion is the clause not_false"),
        (certificate("thm-c", cite("x", REFLEXIVE)), "hypotheses of same can be met"),
        (certificate("thm-a", ["assume", TRUTH]), "undischarged"),
        (certificate("thm-a", derive(TRUTH), derive(FALSITY)), "step 1 (tautology)"),
    ],
)
def test_a_bad_claim_is_rejected_with_its_cause(value, cause):
    failure = examine(encode(value))
    assert failure.status == "rejected"
    assert cause in failure.cause


def test_only_a_lemma_exports_more_than_its_claim():
    def exports(*arguments, **options):
        return examine(encode(certificate(*arguments, **options))).exports

    assert exports("thm-a", *BOTH) == exports("table", *BOTH, cells=["first"]) == {canonical(TRUE)}
    assert exports("lemmas-a", *BOTH) == {canonical(TRUE), canonical(~FALSE)}


def test_canonical_forms_differ_exactly_when_sentences_do():
    sentences = [
        every(Nat, lambda m, n: m <= n),
        every(Nat, lambda m, n: n <= m),
        every(Nat, lambda m, n: m <= m),
        every(Real, lambda m, n: m <= n),
        *[every(sort, lambda x: equal(x, x)) for sort in (Nat, Bool, Real)],
        *[numeral(1) <= 10**18 + extra for extra in (0, 1)],
    ]
    assert len(set(map(canonical, sentences))) == len(sentences)
    assert canonical(every(Nat, lambda a, b: a <= b)) == canonical(sentences[0])


def test_too_much_work_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(claims, "MAX_WORK", 10)
    assert examine(encode(GOOD))[:2] == ("thm-a", "undecided")


def test_running_out_of_memory_gives_no_verdict(monkeypatch):
    def exhausting(witness):
        raise MemoryError

    monkeypatch.setitem(ORACLES, "toy", exhausting)
    assert examine(encode(certificate("table", ["oracle", "toy", 0]))).status == "undecided"


def tower(height, entry):
    """A lemma that cites a term made by repeating one entry."""
    value = certificate("lemmas-a")
    terms = value["proof"]["terms"]
    terms.append(["apply", 2, [TRUTH]])
    terms += [entry(index) for index in range(len(terms) - 1, len(terms) - 1 + height)]
    value["proof"]["steps"] = [cite("x", len(terms) - 1)]
    return encode(value)


def test_a_deep_term_gives_no_verdict():
    failure = examine(tower(30_000, lambda last: ["apply", 2, [last]]))
    assert failure == ("lemmas-a", "undecided", "a term is nested too deeply")


def test_a_term_that_doubles_is_exported_as_a_graph_and_never_printed_in_full():
    doubling = tower(100, lambda last: ["apply", 5, [last, last]])
    (exported,) = examine(doubling).exports
    assert len(exported) < 110
    assert examine(doubling, print_lemmas=True).status == "undecided"

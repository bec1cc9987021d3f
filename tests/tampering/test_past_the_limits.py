"""Past a limit, `check` answers in 2 GB. benchmarks/limits.py says how soon."""

import sys
from collections import Counter

import pytest

from campaigns import oversized
from racproofs import api
from racproofs.trusted import claims, linker
from racproofs.trusted.claims import Derivation, Failure, examine
from racproofs.trusted.linker import MAX_SOURCES, Established, link
from racproofs.trusted.logic import terms
from tests.checker.support import certificate, cite, encode, save

CAUSES = {
    "file size": "larger than",
    "unpacked size": "unpacks to more",
    "lists and strings": "lists, objects and strings",
    "nesting": "nested more than",
    "digits of an integer": "digits",
    "digits of a numeral": "not an exact number",
    "size of a type": "base types",
    "depth of a term": "nested too deeply",
    "atoms": "atoms",
    "L of a claim": "L is above",
    "L of an oracle": "past the limits",
    "an enumeration": "more work",
    "deferred work": "its oracles need more",
}
# The kinds of work that keep the most memory for each unit.
HEAVY = "a large polynomial", "a wide truth table", "many hypotheses", "many covers"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
@pytest.mark.parametrize(
    "name", [*CAUSES, *[pytest.param(name, marks=pytest.mark.slow) for name in HEAVY]]
)
def test_the_limit_is_met_before_the_memory_runs_out(tmp_path, name):
    from campaigns import capped

    answer = capped.check(save(tmp_path, oversized.CASES[name](), "past.json"))
    expected = (1, ["rejected"]) if name == "digits of a numeral" else (3, ["undecided"])
    assert answer[:2] == expected and CAUSES.get(name, "more work") in answer.cause


def lemma(terms, *steps):
    value = certificate("lemmas-a", *steps)
    value["proof"]["terms"] += terms
    value["proof"]["conclusions"] = [0]
    return encode(value)


START = len(certificate("lemmas-a")["proof"]["terms"])
ZERO = [["numeral", "0"], ["constant", "at_most", "real"], ["apply", START + 1, [START, START]]]
INVERSES = [["constant", "inverse", "real"], ["numeral", "2"]]
INVERSES += [["apply", START, [START + n]] for n in range(1, 100)]
INVERSES += [["constant", "equal", "real"], ["apply", START + 101, [START + 100] * 2]]
TRIVIAL = ["tautology", 0, []]
# Each repeats work that makes no new term, which its price must cover all the same.
REPEATED = {
    "a list": lemma([], TRIVIAL, *[["discharge", [0] * 100, 0]] * 50),
    "inverses": lemma(INVERSES, *[["positivstellensatz", START + 102, []]] * 30),
    "rows": lemma(ZERO, ["positivstellensatz", START + 2, [["1", START, []]] * 1000]),
    "axioms": lemma([], *[["axiom", "recursion", "real"]] * 100),
    "numerals": lemma([["numeral", "9" * 1000]] * 200, TRIVIAL),
}


@pytest.mark.parametrize("name", REPEATED)
def test_repeated_work_is_charged(name, monkeypatch):
    assert isinstance(examine(REPEATED[name]), Derivation)
    monkeypatch.setattr(claims, "MAX_KERNEL_WORK", 20_000)
    assert "more work" in examine(REPEATED[name]).cause


def test_the_kernel_and_the_oracles_have_a_budget_each(monkeypatch):
    oracle = ["oracle", "linear-chamfer", {"L": 8, "k": 4}]
    monkeypatch.setattr(claims, "MAX_KERNEL_WORK", 2000)
    assert isinstance(examine(lemma([], oracle)), Derivation)
    assert "more work" in examine(lemma([], oracle, *[TRIVIAL] * 100)).cause
    monkeypatch.undo()
    monkeypatch.setattr(claims, "MAX_WORK", 5000)
    assert isinstance(examine(REPEATED["rows"]), Derivation)
    assert "more work" in examine(lemma([], oracle)).cause


def test_numerals_with_one_hash_do_not_collide_in_any_table():
    with terms.scratch(10**6):
        numerals = {terms.numeral(n * sys.hash_info.modulus) for n in range(100)}
        assert len({hash(key) for key, term in terms._terms.items() if term in numerals}) == 100
        assert len({hash(claims.canonical(each)) for each in numerals}) == 100


def derivation(id, *cited):
    citations = frozenset((source, ()) for source in cited)
    return Derivation(id, "proved", (), frozenset([()]), citations, frozenset(), True)


def test_a_long_chain_is_followed_up_to_the_limit():
    chain = [derivation("0"), *[derivation(str(n + 1), str(n)) for n in range(20_000)]]
    verdicts = link(chain[::-1])[::-1]
    assert len(verdicts[MAX_SOURCES].rests_on) == MAX_SOURCES
    assert "rests on more than" in verdicts[MAX_SOURCES + 1].cause
    assert {each.status for each in verdicts[MAX_SOURCES + 1 :]} == {"undecided"}


def test_a_long_cycle_is_rejected():
    verdicts = link([derivation(str(n), str((n + 1) % 20_000)) for n in range(20_000)])
    assert all(isinstance(each, Failure) and "cycle" in each.cause for each in verdicts)


def test_many_claimants_of_an_id_are_merged_once_for_all_that_cite_it(monkeypatch):
    merged, merge = Counter(), linker._merge
    monkeypatch.setattr(linker, "_merge", lambda them: merged.update([len(them)]) or merge(them))
    verdicts = link([derivation("a")] * 5000 + [derivation("b", "a")] * 5001)
    assert merged == {5000: 1, 5001: 1} and all(isinstance(v, Established) for v in verdicts)


def test_many_citations_of_absent_ids_are_one_rejection(tmp_path):
    steps = [cite(f"lemmas-{n}") for n in range(20_000)]
    (entry,) = api.check(save(tmp_path, certificate("lemmas-a", *steps))).lemmas
    assert entry.cause == "it cites lemmas-0, of which there is no certificate"

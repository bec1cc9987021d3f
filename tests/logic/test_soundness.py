"""Random terms and derivations, against an evaluator that shares no code with the kernel."""

import inspect
from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from campaigns.derivations import MOVES, Falsehood, Walk
from campaigns.fuzz import Steered
from campaigns.semantics import World
from racproofs.trusted.logic import arithmetic, axioms, propositions, rules, terms
from racproofs.trusted.logic.notation import Bool, Nat, Real, equal, every, some, sqrt
from racproofs.trusted.logic.replay import RULES

STEPS = 40


def walk(seeds, moves=MOVES):
    return sum((Walk(Random(seed)).run(STEPS, moves) for seed in seeds), Counter())


def test_no_derivation_is_false_and_every_rule_is_put_to_the_test():
    counts = walk(range(100))
    assert min(counts[f"{rule} confirmed"] for rule in RULES) >= 10
    assert counts["terms confirmed"] > 8000 and counts["steps rejected"] > 500
    assert counts["sentences"] > 300 and counts["sentences confirmed, from 3 or more steps"] >= 10


@pytest.mark.parametrize("data", [b"", bytes(2000), b"\xff" * 2000, bytes(range(256)) * 8])
def test_a_fuzzer_steers_the_same_walk_with_any_bytes(data):
    counts = Walk(Steered(data)).run(10)
    assert counts["steps accepted"] and counts == Walk(Steered(data)).run(10)


@pytest.mark.parametrize(
    ("sentence", "value"),
    [
        (every(Bool, lambda p: p | ~p), True),
        (some(Bool, lambda p: p & ~p), False),
        (every(Real, lambda x: x * x >= x), False),
        (some(Nat, lambda n: n >= 2), True),
        (equal(sqrt(Fraction(9, 4)), Fraction(3, 2)), True),
        # These are beyond its samples, and it must not guess.
        (every(Nat, lambda n: n <= 100), None),
        (some(Nat, lambda n: n >= 100), None),
        (equal(sqrt(2) * sqrt(2), 2), None),
    ],
)
def test_the_evaluator_says_only_what_it_knows(sentence, value):
    assert World(0).value(sentence) is value


# A function of the kernel, and a change to its source that makes it unsound.
BROKEN = {
    "generalising a hypothesis": (rules._require_arbitrary, "not any(", "True or any("),
    "losing hypotheses": (rules.conclude, "union(*hypotheses)", "union(*hypotheses[:1])"),
    "discharging too much": (rules.discharge, "hypotheses.difference(assumed)", "frozenset()"),
    "any antecedent": (rules.modus_ponens, "antecedent is premise.conclusion", "True"),
    "any connective for ⇒": (rules.modus_ponens, '== "implies"', 'in ("implies", "or")'),
    "∃ for ∀": (rules.specialise, '== "forall"', 'in ("forall", "exists")'),
    "≤ for =": (rules._sides, '== "equal"', 'in ("equal", "at_most")'),
    "a broken chain": (rules.transitivity, "middle is same", "True"),
    "converting anything": (rules.convert, "left is theorem.conclusion", "True"),
    "one row of a table": (
        propositions.tautology,
        "counterexamples == 0",
        "not counterexamples & 1",
    ),
    "a negative coefficient": (
        arithmetic.positivstellensatz,
        "coefficient > 0",
        "coefficient != 0",
    ),
    "no square": (arithmetic.positivstellensatz, "multiply(product, factor)", "product"),
    "a strict square": (arithmetic.positivstellensatz, " and list(factor) == [()]", ""),
    "a weak fact as strict": (arithmetic.positivstellensatz, '">=" not in signs and', ""),
    "= from ≤": (arithmetic.positivstellensatz, 'wanted != "=" or', "True or"),
    "a remainder": (arithmetic.positivstellensatz, "not remainder", "len(remainder) < 2"),
    "0 as 1": (arithmetic.polynomial, "expanded = {}\n", "expanded = {(): 1}\n"),
    "capture": (terms._instantiate, "- 1], depth)", "- 1], 0)"),
    "arguments in reverse": (terms._instantiate, "depth - index.label - 1", "index.label - depth"),
    "η at any variable": (terms._lambda, "body.args[-1].label == 0", "True"),
    "the inverse of 0": (axioms._inverse, "~equal(x, 0)", "x >= 0"),
    "the root of anything": (axioms._square_root, "implies(x >= 0,", "implies(x >= -1,"),
}

# To be quick, the walk keeps to the moves that reach the function.
MOVES_FOR = {
    rules._require_arbitrary: ["generalise"],
    rules.conclude: ["convert"],
    rules.modus_ponens: ["modus-ponens"],
    rules._sides: ["symmetry"],
    arithmetic.polynomial: ["positivstellensatz"],
    terms._instantiate: ["redex"],
    terms._lambda: ["redex"],
    axioms._inverse: ["axiom"],
    axioms._square_root: ["axiom"],
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_rule_is_caught(fault, monkeypatch):
    function, old, new = BROKEN[fault]
    source, scope = inspect.getsource(function), {}
    assert source.count(old) == 1
    exec(source.replace(old, new), function.__globals__, scope)
    monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)
    with pytest.raises(Falsehood):
        walk(range(400), MOVES_FOR.get(function, [function.__name__]))

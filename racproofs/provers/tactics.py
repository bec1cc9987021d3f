"""Everything that a proof script imports. docs/proving.md explains each name."""

from racproofs.provers.facts import Fact, oracle
from racproofs.provers.forward import (
    let,
    mapped,
    note,
    obtain,
    obtain_function,
    rewritten,
    simplified,
    square,
    summed,
)
from racproofs.provers.goals import (
    both,
    by_bits,
    cases,
    contradiction,
    induction,
    pointwise,
    prove,
    step,
    witness,
)
from racproofs.provers.lemmas import cited, lemma, satisfies
from racproofs.provers.reasons import Proof, rewriting

__all__ = [
    "Fact",
    "Proof",
    "both",
    "by_bits",
    "cases",
    "cited",
    "contradiction",
    "induction",
    "lemma",
    "let",
    "mapped",
    "note",
    "obtain",
    "obtain_function",
    "oracle",
    "pointwise",
    "prove",
    "rewriting",
    "rewritten",
    "satisfies",
    "simplified",
    "square",
    "step",
    "summed",
    "witness",
]

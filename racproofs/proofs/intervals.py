"""Certificates of intervals: from findings and theorems to the two clauses of the claim."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Any

from racproofs.proofs.ends import End, achieves, bounds, strongest_ends
from racproofs.provers.export import export
from racproofs.provers.solver.z3_session import restart
from racproofs.provers.tactics import Fact, prove, witness
from racproofs.search import Finding
from racproofs.search.families import problem_of
from racproofs.trusted.logic.notation import Real, some
from racproofs.trusted.logic.rules import conclude
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.intervals import read_claim


def _claim(id: str, lower: End, upper: End | None) -> dict[str, Any]:
    top = Fraction(1) if upper is None else upper.value
    return {"kind": "interval", "id": id, "lower": str(lower.value), "upper": str(top)}


def certificate(id: str, findings: Iterable[Finding]) -> dict[str, Any]:
    """The narrowest interval that the findings and the theorems give. It cites only results."""
    problem = problem_of(id)
    lower, upper = strongest_ends(problem, findings)
    claim = _claim(id, lower, upper)
    clauses = read_claim(id, claim).clauses
    restart()  # so that the bytes do not depend on what was proved before
    conclusions = [prove(clauses["achieved"], lambda: achieves(problem, lower))]
    if upper is not None:
        conclusions.append(prove(clauses["bound"], bounds(problem, upper)))
        reachable = some(Real, lambda p: clauses["achieved"].head(problem.L, problem.k, p))
        conclusions.append(prove(reachable, witness(lower.value, by=conclusions[0])))
    return {"format": 1, "claim": claim, "proof": export(conclusions, standalone=True)}


@cache
def shipped_findings(id: str) -> tuple[Finding, ...]:
    from racproofs.proofs import shipped_sizes

    return tuple(shipped_sizes()[id]())


def cited_clause(id: str, name: str) -> Fact:
    """A clause of a shipped interval, whose numbers come from running its search."""
    claim = _claim(id, *strongest_ends(problem_of(id), shipped_findings(id)))
    return cite(id, read_claim(id, claim).clauses[name])


def cite(id: str, sentence: Term) -> Fact:
    """A sentence that the certificate `id` must prove, for a proof that knows the numbers."""
    return Fact(conclude(sentence), "cite", id, sentence)

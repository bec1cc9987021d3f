"""Sums are linear: each is a combination of sums of bare monomials, for the solver to compare."""

from functools import cache

from racproofs.provers import facts
from racproofs.provers.facts import Fact, Row
from racproofs.provers.lemmas import known
from racproofs.provers.syntax import (
    ONE,
    domain_of,
    order,
    polynomial,
    polynomial_term,
    product_term,
)
from racproofs.trusted.logic.arithmetic import Polynomial
from racproofs.trusted.logic.notation import equal, real
from racproofs.trusted.logic.terms import REAL, Term, abstract, apply, variable
from racproofs.trusted.statements.numbers import total, two_to
from racproofs.trusted.statements.strings import cube, cube_total

SUMS = {"total": total, "cube_total": cube_total}


def is_sum(term: Term) -> bool:
    return term.op in SUMS and term.type == REAL


def guard_of(name: str, size: Term, bound: Term) -> Term:
    return bound < size if name == "total" else cube(size, bound)


def is_linear(term: Term) -> bool:
    """Whether the term is a sum whose linearity the library has proved by now."""
    return is_sum(term) and known(f"{term.op}_linear") is not None


def _index(term: Term, depth: int) -> Term:
    # Named by depth, so that factors sort alike in every sum that has them.
    return variable(f"%{depth:02}", domain_of(term.args[1]))


@cache
def _inner_sums_expanded(term: Term, depth: int) -> Term:
    if term.op in ("add", "multiply"):
        return apply(term.head, [_inner_sums_expanded(arg, depth) for arg in term.args])
    return linear_form(term, depth) if is_sum(term) else term


@cache
def _summands(term: Term, depth: int) -> tuple[list[tuple[Term, Term]], Term]:
    """The body as Σ coefficient·monomial + constant, where only the monomials have the index."""
    index = _index(term, depth)
    groups: dict[Term, Polynomial] = {}
    body = _inner_sums_expanded(apply(term.args[1], [index]), depth + 1)
    for monomial, coefficient in polynomial(body).items():
        varying = product_term(factor for factor in monomial if factor.free & index.free)
        fixed = tuple(factor for factor in monomial if not factor.free & index.free)
        groups.setdefault(varying, {})[fixed] = coefficient
    constant = polynomial_term(groups.pop(ONE, {}))
    return [(polynomial_term(groups[m]), m) for m in sorted(groups, key=order)], constant


@cache
def linear_form(term: Term, depth: int = 0) -> Term:
    size, index = term.args[0], _index(term, depth)
    summands, constant = _summands(term, depth)
    parts = [(c, term.head(size, abstract(index, monomial))) for c, monomial in summands]
    if polynomial(constant) or not parts:
        parts.append((constant, real(size) if term.op == "total" else two_to(size)))
    first, *rest = [part if c is ONE else c * part for c, part in parts]
    return sum(rest, first)


def _expand_inner_sums(term: Term, depth: int) -> Fact:
    if _inner_sums_expanded(term, depth) is term:
        return facts.reflexivity(term)
    if is_sum(term):
        return linearity(term, depth)
    sides = [_expand_inner_sums(arg, depth) for arg in term.args]
    return facts.congruence(facts.reflexivity(term.head), *sides)


def linearity(term: Term, depth: int = 0) -> Fact:
    """term = linear_form(term)."""
    peel, of_constant = known(f"{term.op}_linear"), known(f"{term.op}_constant")
    if not peel or not of_constant:
        raise LookupError(f"the library has not yet proved that {term.op} is linear")
    size, index = term.args[0], _index(term, depth)
    summands, rest = _summands(term, depth)
    steps = [facts.specialise(of_constant, size, rest)]
    for c, monomial in reversed(summands):
        steps.append(
            facts.specialise(peel, size, c, abstract(index, monomial), abstract(index, rest))
        )
        rest = c * monomial + rest
    body = _expand_inner_sums(apply(term.args[1], [index]), depth + 1)
    arranged = facts.positivstellensatz(equal(body.right, rest))
    pointwise = arranged if body.left is body.right else facts.transitivity(body, arranged)
    same_body = facts.abstraction(index, pointwise)
    steps.append(facts.congruence(facts.reflexivity(term.head(size)), same_body))
    goal = equal(term, linear_form(term, depth))
    return facts.positivstellensatz(goal, [Row(1, ONE, [step]) for step in steps])

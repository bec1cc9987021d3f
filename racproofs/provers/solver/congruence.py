"""Equal arguments give equal values: the instances of this that a model breaks."""

from collections.abc import Hashable, Iterable

from racproofs.provers import facts
from racproofs.provers.facts import Fact
from racproofs.provers.solver.abstraction import Model, evaluate
from racproofs.provers.syntax import arguments, is_comparison, polynomial
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import BOOL, Term


def broken_congruences(model: Model, terms: Iterable[Term]) -> list[Fact]:
    def value(term: Term) -> Hashable:
        if term.type == BOOL:
            return bool(evaluate(term, model.truth))
        return model.number(term) if isinstance(term.type, str) else shape(term)

    def shape(term: Term) -> Hashable:
        return (term.head, *map(value, arguments(term)))

    first: dict[Hashable, Term] = {}
    broken = []
    for term in filter(_is_opaque, terms):
        left, right = first.setdefault(shape(term), term), term
        if value(left) == value(right):
            left, right = term.args[0], term.args[-1]
            are_functions = term.op == "equal" and not isinstance(left.type, str)
            if not are_functions or left is right or value(term) or shape(left) != shape(right):
                continue
        assumed: list[Term] = []
        equation = _congruent(left, right, assumed)
        broken.append(facts.discharge(assumed, equation))
    return broken


def _is_opaque(term: Term) -> bool:
    if term.kind != "application" or not isinstance(term.type, str):
        return False
    if term.type == BOOL:
        return not is_compound(term) and not is_comparison(term)
    return (term,) in polynomial(term)


def _congruent(left: Term, right: Term, assumed: list[Term]) -> Fact:
    equations = []
    for a, b in zip(left.args, right.args, strict=True):
        if a is b:
            equations.append(facts.reflexivity(a))
        elif isinstance(a.type, str):
            assumed.append(equal(a, b))
            equations.append(facts.assume(assumed[-1]))
        else:
            equations.append(_congruent(a, b, assumed))
    return facts.congruence(facts.reflexivity(left.head), *equations)

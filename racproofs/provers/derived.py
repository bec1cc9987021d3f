"""Rules derived from the kernel's, with no search."""

from collections.abc import Callable
from functools import cache

from racproofs.provers.facts import (
    Fact,
    assume,
    axiom,
    congruence,
    convert,
    discharge,
    generalise,
    modus_ponens,
    reflexivity,
    specialise,
    symmetry,
    tautology,
    transitivity,
    unfold,
)
from racproofs.provers.syntax import (
    arguments,
    atoms_of,
    context_of,
    domain_of,
    is_defined,
    is_recursive,
)
from racproofs.trusted.logic.notation import bind, equal, implies, parameters
from racproofs.trusted.logic.terms import BOOL, DEFINITIONS, Term, Type, arrow, constant, variable

# Past this many atoms a truth table is slower than an instance of a small tautology.
_SMALL_TABLE = 10


@cache
def law(statement: Callable[..., Term]) -> Fact:
    """A tautology, for all values of its propositions."""
    bound = [variable(name, BOOL) for name in parameters(statement)]
    fact = tautology(statement(*bound))
    for each in reversed(bound):
        fact = generalise(each, fact)
    return fact


_PROJECTIONS = (lambda p, q: implies(p & q, p), lambda p, q: implies(p & q, q))


def _pairing(p: Term, q: Term) -> Term:
    return implies(p, q, p & q)


def conjunct(fact: Fact, side: int) -> Fact:
    if len(atoms_of(fact.statement)) <= _SMALL_TABLE:
        return tautology(fact.statement.args[side], fact)
    return modus_ponens(specialise(law(_PROJECTIONS[side]), *fact.statement.args), fact)


def conjoin(left: Fact, right: Fact) -> Fact:
    return modus_ponens(specialise(law(_pairing), left.statement, right.statement), left, right)


def split_conjunctions(fact: Fact) -> list[Fact]:
    if fact.statement.op != "and":
        return [fact]
    return [*split_conjunctions(conjunct(fact, 0)), *split_conjunctions(conjunct(fact, 1))]


def chain(first: Fact | None, second: Fact | None) -> Fact | None:
    """Transitivity, where None stands for an equation with equal sides."""
    if first is None or second is None:
        return first or second
    return transitivity(first, second)


def applied(equation: Fact, *args: Term) -> Fact:
    """From f = g infer f args = g args."""
    return congruence(equation, *map(reflexivity, args))


@cache
def defining_equation(name: str) -> Fact:
    return unfold(name)


def unfold_head(term: Term) -> Fact | None:
    """term = its head's definition applied to its arguments, unless that is a recursion."""
    if not is_defined(term) or is_recursive(term.op):
        return None
    return applied(defining_equation(term.op), *arguments(term))


@cache
def recursion_equations(name: str) -> Fact:
    """c 0 = base ∧ ∀n. c (n + 1) = step n (c n), for a constant defined by recursion."""
    body = DEFINITIONS[name]
    base, step = body.args
    about_recursor = specialise(axiom("recursion", base.type), base, step)
    context = context_of(about_recursor.statement, body)
    folded = congruence(reflexivity(context), symmetry(defining_equation(name)))
    return convert(folded, about_recursor)


@cache
def _existence_law(a: Type) -> Fact:
    P, x = variable("P", arrow(a, BOOL)), variable("x", a)
    none = bind("x", [a], lambda y: ~P(y), "forall")
    refuted = discharge([none], specialise(assume(none), x))
    goal = implies(P(x), constant("exists", a)(P))
    return generalise(
        P, generalise(x, tautology(goal, refuted, specialise(axiom("existence", a), P)))
    )


def exists_intro(goal: Term, value: Term, instance: Fact) -> Fact:
    """From P t infer the goal ∃x. P x."""
    return modus_ponens(specialise(_existence_law(value.type), goal.args[0], value), instance)


def chosen_value(predicate: Term) -> Term:
    return constant("choose", domain_of(predicate))(predicate)


def choice(predicate: Term) -> Fact:
    """(∃x. P x) ⇒ P (choose P)."""
    return specialise(axiom("choice", domain_of(predicate)), predicate)


def complement(predicate: Term) -> Term:
    return bind([predicate.hint], [domain_of(predicate)], lambda x: ~predicate(x))


@cache
def _counterexample_law(a: Type) -> Fact:
    P, x = variable("P", arrow(a, BOOL)), variable("x", a)
    fails = complement(P)
    at_choice = assume(P(chosen_value(fails)))
    anywhere = tautology(P(x), at_choice, choice(fails), specialise(_existence_law(a), fails, x))
    return generalise(P, discharge([at_choice.statement], generalise(x, anywhere)))


def counterexample(predicate: Term) -> Fact:
    """P (choose ¬P) ⇒ ∀x. P x."""
    return specialise(_counterexample_law(domain_of(predicate)), predicate)


def _is_true(p: Term) -> Term:
    return implies(p, equal(p, True))


def _is_false(p: Term) -> Term:
    return implies(~p, equal(p, False))


def as_equation(fact: Fact) -> Fact:
    """An equation as it is; ¬p as p = false; any other p as p = true."""
    if fact.statement.op == "equal":
        return fact
    if fact.statement.op == "not":
        return modus_ponens(specialise(law(_is_false), fact.left), fact)
    return modus_ponens(specialise(law(_is_true), fact.statement), fact)

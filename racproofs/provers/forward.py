"""Tactics that work forwards from facts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from racproofs.provers import derived, facts, scope
from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact, Row
from racproofs.provers.goals import prove, suppose
from racproofs.provers.lemmas import known
from racproofs.provers.reasons import Reason, Rewriting, Tactic
from racproofs.provers.solver.auto import auto, make_rewriter
from racproofs.provers.syntax import ONE, domain_of, is_comparison, is_guard
from racproofs.trusted.logic.notation import coerce, equal, type_of
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, REAL, Term, abstract, apply

_PROOF_TYPES = (Fact, list, Tactic, Rewriting)


def _unfolded(fact: Fact, complaint: str) -> Fact:
    equation = derived.unfold_head(fact.statement)
    if not equation:
        raise ProofError(f"{complaint}:\n  {fact}")
    return facts.convert(equation, fact)


def _settled(fact: Fact) -> Fact:
    """The fact past its leading premises, which must follow from the facts in scope."""
    while fact.statement.op == "implies":
        fact = facts.modus_ponens(fact, auto(fact.left))
    return fact


def _exposed(fact: Fact, op: str, complaint: str) -> Fact:
    while (fact := _settled(fact)).statement.op != op:
        fact = _unfolded(fact, complaint)
    return fact


def instantiate(fact: Fact, args: Sequence[Any]) -> Fact:
    given = [arg for arg in args if isinstance(arg, Fact)]
    pending, at_guard = list(args), False
    while pending:
        arg, statement = pending[0], fact.statement
        if statement.op == "forall":
            if isinstance(arg, _PROOF_TYPES):
                raise ProofError(f"a proof is given where a value is needed:\n  {fact}")
            predicate = statement.args[0]
            with scope.block():
                bound = scope.fresh("any", domain_of(predicate))
                body = apply(predicate, [bound])
                at_guard = body.op == "implies" and is_guard(body.args[0], bound)
            fact = facts.specialise(fact, coerce(pending.pop(0), domain_of(predicate)))
        elif statement.op == "implies":
            skip = _is_for_later(arg, statement, at_guard)
            premise = auto(fact.left, given) if skip else prove(fact.left, pending.pop(0))
            fact, at_guard = facts.modus_ponens(fact, premise), False
        else:
            fact = _unfolded(fact, "there are too many arguments for")
    return fact


def _is_for_later(arg: object, implication: Term, at_guard: bool) -> bool:
    """Whether the first premise is left to the solver, so that the argument goes further on."""
    premise, *later, _ = _chain(implication)
    if isinstance(arg, Fact):
        if premise in (arg.statement, _chain(arg.statement)[-1]):
            return False
        return arg.statement in later or (at_guard and bool(later))
    if isinstance(arg, _PROOF_TYPES):
        return at_guard and bool(later)
    return at_guard or isinstance(arg, Term) or not callable(arg)


def _chain(proposition: Term) -> list[Term]:
    """The premises of an implication, and then its conclusion."""
    if proposition.op != "implies":
        return [proposition]
    return [proposition.args[0], *_chain(proposition.args[1])]


def conjuncts(fact: Fact) -> list[Fact]:
    return derived.split_conjunctions(_exposed(fact, "and", "this is no conjunction"))


def _map_conclusion(fact: Fact, change: Callable[[Fact], Fact]) -> Fact:
    if fact.statement.op == "implies":
        inner = facts.modus_ponens(fact, facts.assume(fact.left))
        return facts.discharge([fact.left], _map_conclusion(inner, change))
    if fact.statement.op != "forall":
        return change(fact)
    with scope.block():
        bound = scope.fresh_argument(fact.left)
        return facts.generalise(bound, _map_conclusion(facts.specialise(fact, bound), change))


def reverse(fact: Fact) -> Fact:
    return _map_conclusion(fact, facts.symmetry)


def _gap(fact: Fact) -> Term:
    if not is_comparison(fact.statement):
        raise ProofError(f"only comparisons of numbers can be multiplied:\n  {fact}")
    low, high = fact.left.args[::-1] if fact.statement.op == "not" else fact.statement.args
    return high - low


def multiplied(fact: Fact, other: Fact | Operand) -> Fact:
    fact = _settled(fact)
    if not isinstance(other, Fact):
        factor = coerce(other, REAL)
        if fact.statement.op != "equal":
            return multiplied(fact, auto(factor >= 0))
        goal = equal(fact.left * factor, fact.right * factor)
        return facts.positivstellensatz(goal, [Row(1, factor, [fact])])
    other = _settled(other)
    product, ops = _gap(fact) * _gap(other), {fact.statement.op, other.statement.op}
    goal = equal(0, product) if "equal" in ops else product > 0 if ops == {"not"} else product >= 0
    return facts.positivstellensatz(goal, [Row(1, ONE, [fact, other])])


def square(term: Operand) -> Fact:
    """0 ≤ t·t."""
    root = coerce(term, REAL)
    return facts.positivstellensatz(root * root >= 0, [Row(1, root, [])])


def note(fact: Fact) -> Fact:
    """Let every later step of this block use the fact without naming it."""
    scope.current().facts.append(fact)
    return fact


def _name(
    name: str, predicate: Term, value: Term, justify: Callable[[], Fact]
) -> tuple[Term, Fact]:
    new = scope.fresh(name, value.type)
    hypothesis = apply(predicate, [new])
    scope.current().named.append(scope.Named(new, hypothesis, value, justify))
    fact = facts.assume(hypothesis)
    suppose(fact)
    return new, fact


def obtain(name: str, fact: Fact) -> tuple[Term, Fact]:
    """From ∃x. P(x), a new variable x and the fact P(x), for the rest of this block."""
    exists = _exposed(fact, "exists", "this is not an existential statement")
    value = derived.chosen_value(exists.left)
    return _name(
        name, exists.left, value, lambda: facts.modus_ponens(derived.choice(exists.left), exists)
    )


def obtain_function(name: str, fact: Fact) -> tuple[Term, Fact]:
    """From ∀x. … ⇒ ∃y. P(x, y), a new variable f and the fact ∀x. … ⇒ P(x, f(x))."""
    while fact.statement.op != "forall":
        fact = _unfolded(_settled(fact), "this is not a universal statement")

    def choose(rest: Fact) -> tuple[Term, Fact]:
        """The choice function, and its property."""
        if rest.statement.op == "implies":
            value, inner = choose(facts.modus_ponens(rest, facts.assume(rest.left)))
            return value, facts.discharge([rest.left], inner)
        if rest.statement.op == "forall":
            with scope.block():
                x = scope.fresh_argument(rest.left)
                value, inner = choose(facts.specialise(rest, x))
            return abstract(x, value), facts.generalise(x, inner)
        exists = _exposed(rest, "exists", "this has no existential statement")
        return derived.chosen_value(exists.left), facts.modus_ponens(
            derived.choice(exists.left), exists
        )

    def claim(rest: Term, f: Term) -> Term:
        if rest.op == "implies":
            return rest.head(rest.args[0], claim(rest.args[1], f))
        if rest.op == "forall":
            with scope.block():
                x = scope.fresh_argument(rest.args[0])
                return rest.head(abstract(x, claim(apply(rest.args[0], [x]), f(x)), x.label))
        unfolded = derived.unfold_head(rest)
        return claim(unfolded.right, f) if unfolded else apply(rest.args[0], [f])

    value, chosen = choose(fact)
    with scope.block():
        f = scope.fresh("chosen", value.type)
        predicate = abstract(f, claim(fact.statement, f))
    return _name(name, predicate, value, lambda: chosen)


def let(name: str, value: Operand, sort: object = None) -> tuple[Term, Fact]:
    """A new variable and the fact that it equals the value, which is not put in scope."""
    term = coerce(value, type_of(sort)) if sort else value
    if not isinstance(term, Term):
        raise ProofError(f"the value of {name} needs a sort")
    new = scope.fresh(name, term.type)
    scope.current().named.append(
        scope.Named(new, equal(new, term), term, lambda: facts.reflexivity(term))
    )
    return new, facts.assume(equal(new, term))


def rewritten(term: Term, *reasons: Reason) -> Fact:
    """term = what rewriting with these definitions and equations makes of it."""
    return make_rewriter(reasons)[0].equation(term) or facts.reflexivity(term)


def simplified(fact: Fact, *reasons: Reason) -> Fact:
    return make_rewriter(reasons)[0].fact(fact)


def mapped(equation: Fact, context: Callable[[Term], Term]) -> Fact:
    """From s = t infer context(s) = context(t)."""
    equation = _settled(equation)
    with scope.block():
        hole = scope.fresh("hole", equation.left.type)
        return facts.congruence(facts.reflexivity(abstract(hole, context(hole))), equation)


def summed(fact: Fact) -> Fact:
    """Sum f = g or f ≤ g over all the bounded quantifiers in front of it."""
    fact = _settled(fact)
    if is_comparison(fact.statement):
        return fact
    if fact.statement.op != "forall":
        return summed(_unfolded(fact, "this is no bounded comparison"))
    with scope.block() as block:
        bound = scope.fresh_argument(fact.left)
        guarded = facts.specialise(fact, bound)
        if guarded.statement.op != "implies" or not is_guard(guarded.left, bound):
            raise ProofError(f"the quantifier has no bound to sum over:\n  {fact}")
        guard = guarded.left
        block.facts.append(facts.assume(guard))
        inner = summed(facts.modus_ponens(guarded, block.facts[0]))
    name = "total" if bound.type == NAT else "cube_total"
    size = guard.args[0].args[0].args[0] if bound.type == NAT else guard.args[0]
    law = known(f"{name}_{'congruence' if inner.statement.op == 'equal' else 'monotone'}")
    if not law or inner.statement.op == "not":
        raise ProofError(f"only = and ≤ can be summed:\n  {fact}")
    f, g = (abstract(bound, side) for side in inner.statement.args)
    everywhere = facts.generalise(bound, facts.discharge([guard], inner))
    return facts.modus_ponens(facts.specialise(law, size, f, g), everywhere)

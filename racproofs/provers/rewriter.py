"""Rewriting with definitions and equations, under binders and with their bounds in scope."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache

from racproofs.provers import facts, scope
from racproofs.provers.derived import (
    applied,
    as_equation,
    chain,
    conjunct,
    recursion_equations,
    unfold_head,
)
from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact
from racproofs.provers.lemmas import SIMPLIFICATIONS, known
from racproofs.provers.reasons import Rewriting
from racproofs.provers.schemas import Schema, schemas
from racproofs.provers.summation import SUMS, guard_of
from racproofs.provers.syntax import arguments, domain_of, is_defined, is_recursive, match_prefix
from racproofs.trusted.logic.notation import FALSE, TRUE, equal
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import BOOL, Term, abstract, apply, variable
from racproofs.trusted.printer import show_term

_BINDERS = {"forall", "exists", "product", "minimum", "maximum", "cube_minimum", *SUMS}
_FRAMES_PER_LINK = 6  # of a chain of rewrites, which is cut off before the stack ends


class Rule:
    def __init__(self, schema: Schema) -> None:
        self.schema, self.mask = schema, schema.mask
        conclusion = schema.conclusion
        self.pattern = conclusion.args[0] if conclusion.op in ("equal", "not") else conclusion
        if self.mask & ~self.pattern.free or self.pattern.head in schema.unknowns:
            raise ProofError(f"the left side does not fix the variables of {schema.fact}")

    def rewrite(self, term: Term, settle: Callable[[Term], Fact | None]) -> Fact | None:
        values: dict[Term, Term] = {}
        if not match_prefix(self.pattern, term, self.mask, values):
            return None
        instance = self.schema.instance(values, settle)
        if instance is None:
            return None
        is_equation = self.schema.conclusion.op == "equal"
        equation = instance if is_equation else as_equation(instance)
        if equation.left is equation.right:
            return None
        return applied(equation, *arguments(term)[len(arguments(self.pattern)) :])


@cache
def _lasting_rules(fact: Fact) -> list[Rule]:
    return [Rule(schema) for schema in schemas(fact, split=True)]


def _by_head(rules: Iterable[Rule]) -> dict[Term | None, list[Rule]]:
    index: dict[Term | None, list[Rule]] = {}
    for rule in rules:
        index.setdefault(_head(rule.pattern), []).append(rule)
    return index


def _head(term: Term) -> Term | None:
    return None if term.kind == "lambda" else term.head


class Rewriter:
    """Rewrites with the given reasons, then the library's simplifications, to a normal form."""

    def __init__(
        self, reasons: Iterable[Term | Rewriting], settle: Callable[[Term], Fact | None]
    ) -> None:
        given: list[Rule] = []
        standard = [
            r for fact in SIMPLIFICATIONS if fact.is_available for r in _lasting_rules(fact)
        ]
        self._unfolded: set[str] = set()
        for reason in reasons:
            if isinstance(reason, Rewriting):
                given += [Rule(s) for fact in reason.equations for s in schemas(fact, split=True)]
            elif reason.kind != "constant" or not is_defined(reason):
                raise ProofError(f"{show_term(reason)} is given as a reason but is no definition")
            elif is_recursive(reason.op):
                standard += _lasting_rules(recursion_equations(reason.op))
            else:
                self._unfolded.add(reason.op)
        self._given, self._standard, self._settle = _by_head(given), _by_head(standard), settle
        self._has_conditions = any(rule.schema.premises for rule in given)
        self._guards: tuple[Term, ...] = ()
        self._done: dict[tuple[Term, tuple[Term, ...]], Fact | None] = {}
        self._chain = 0

    def fact(self, fact: Fact) -> Fact:
        equation = self.equation(fact.statement)
        return facts.convert(equation, fact) if equation else fact

    def equation(self, term: Term) -> Fact | None:
        """term = its normal form, or None if it is normal."""
        key = (term, self._guards)
        if key not in self._done:
            if self._chain * _FRAMES_PER_LINK > sys.getrecursionlimit():
                raise ProofError(f"rewriting does not end at {show_term(term)[:400]}")
            self._chain += 1
            step = self._by_rule(term, self._given) or self._inside(term) or self._at_top(term)
            self._done[key] = chain(step, self.equation(step.right)) if step else None
            self._chain -= 1
        return self._done[key]

    def _by_rule(self, term: Term, rules: dict[Term | None, list[Rule]]) -> Fact | None:
        for rule in rules.get(_head(term), ()):
            if equation := rule.rewrite(term, self._settle):
                return equation
        return None

    def _at_top(self, term: Term) -> Fact | None:
        if equation := self._by_rule(term, self._standard):
            return equation
        return unfold_head(term) if term.op in self._unfolded else _by_logic(term)

    def _inside(self, term: Term) -> Fact | None:
        if term.kind == "lambda":
            return self._under_binder(term)
        args = arguments(term)
        if self._has_conditions and len(args) == 2:
            if term.op in SUMS and (equation := self._within_sum(term)):
                return equation
            if term.op in ("implies", "and") and (equation := self._given_left(term)):
                return equation
        equations = [
            self._under_binder(arg)
            if term.op in _BINDERS and not isinstance(arg.type, str)
            else self.equation(arg)
            for arg in args
        ]
        if not any(equations):
            return None
        same = next(place for place, equation in enumerate(equations) if equation)
        rest = [e or facts.reflexivity(arg) for e, arg in zip(equations, args, strict=True)]
        return facts.congruence(facts.reflexivity(apply(term.head, args[:same])), *rest[same:])

    def _under_binder(self, function: Term) -> Fact | None:
        with scope.block():
            bound = scope.fresh("v", domain_of(function))
            equation = self.equation(apply(function, [bound]))
        return facts.abstraction(bound, equation) if equation else None

    @contextmanager
    def _assuming(self, guard: Term) -> Iterator[None]:
        with scope.block() as block:
            block.facts.append(facts.assume(guard))
            self._guards += (guard,)
            yield
            self._guards = self._guards[:-1]

    def _within_sum(self, term: Term) -> Fact | None:
        size, f = term.args
        same_terms = known(f"{term.op}_congruence")
        with scope.block():
            bound = scope.fresh("v", domain_of(f))
            guard = guard_of(term.op, size, bound)
            with self._assuming(guard):
                equation = self.equation(apply(f, [bound]))
        if not equation or not same_terms:
            return None
        pointwise = facts.generalise(bound, facts.discharge([guard], equation))
        g = abstract(bound, equation.right)
        return facts.modus_ponens(facts.specialise(same_terms, size, f, g), pointwise)

    def _given_left(self, term: Term) -> Fact | None:
        left, right = term.args
        with self._assuming(left):
            equation = self.equation(right)
        if not equation:
            return None
        goal = equal(term, term.head(left, equation.right))
        return facts.tautology(goal, facts.discharge([left], equation))


def _by_logic(term: Term) -> Fact | None:
    """Evaluate a connective or conditional that has a truth value as an argument, and t = t."""
    args = arguments(term)
    if term.op == "if" and len(args) >= 3 and args[0] in (TRUE, FALSE):
        both = facts.specialise(facts.axiom("conditional", args[1].type), *args[:3])
        branch = conjunct(both, 0 if args[0] is TRUE else 1)
        return applied(facts.tautology(branch.right, branch), *args[3:])
    if term.type != BOOL:
        return None
    if term.op == "equal" and args[0] is args[1]:
        return facts.tautology(equal(term, TRUE), facts.reflexivity(args[0]))
    if is_compound(term) and (TRUE in args or FALSE in args):
        other = [arg for arg in args if arg not in (TRUE, FALSE)]
        shape = [arg if arg in (TRUE, FALSE) else _P for arg in args]
        return facts.specialise(_truth_value_law(apply(term.head, shape)), *other)
    return None


_P = variable("p", BOOL)


@cache
def _truth_value_law(shape: Term) -> Fact:
    for value in (TRUE, FALSE, _P):
        try:
            equation = facts.tautology(equal(shape, value))
            break
        except ProofError:
            continue
    else:
        equation = facts.tautology(equal(shape, ~_P))
    return facts.generalise(_P, equation) if shape.free else equation

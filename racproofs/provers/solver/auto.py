"""Proves a goal from facts, by arithmetic, case analysis, equality and matching."""

from collections.abc import Sequence

from racproofs.provers import derived, facts, scope
from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact
from racproofs.provers.reasons import Reason, flatten
from racproofs.provers.rewriter import Rewriter
from racproofs.provers.solver.abstraction import Abstraction, Model
from racproofs.provers.solver.congruence import broken_congruences
from racproofs.provers.solver.multipliers import Effort, derive
from racproofs.provers.solver.problem import Problem
from racproofs.provers.solver.refutation import refute
from racproofs.provers.syntax import atoms_of, comparison, is_comparison
from racproofs.trusted.logic.notation import FALSE, TRUE
from racproofs.trusted.logic.terms import Term, apply
from racproofs.trusted.printer import show_term

_ROUNDS_OF_INSTANCES = 4
_MAX_CLUES = 1200
_MAX_MODELS = 150
_SHOWN_LINES, _SHOWN_WIDTH = 40, 500


class Unproved(ProofError):
    """The solver found no proof. The message is built only if somebody reads it."""

    def __init__(self, goal: Term, given: Sequence[Fact], model: Model) -> None:
        super().__init__()
        self._goal, self._given, self._model = goal, given, model

    def __str__(self) -> str:
        if self.args:
            return str(self.args[0])

        def listed(lines: list[str]) -> str:
            return "".join(f"\n  {line[:_SHOWN_WIDTH]}" for line in lines[:_SHOWN_LINES])

        return (
            f"cannot prove\n  {show_term(self._goal)}"
            f"\nfrom{listed([show_term(fact.statement) for fact in self._given])}"
            f"\ncountermodel, with each product and other term as an unknown:"
            f"{listed(self._model.describe())}"
        )

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return ProofError, (str(self),)


def make_rewriter(reasons: Reason) -> tuple[Rewriter, list[Fact]]:
    """A rewriter for the definitions and equations among the reasons, and the other reasons."""
    flat = flatten(reasons)
    given = [reason for reason in flat if isinstance(reason, Fact)]

    def settle(condition: Term) -> Fact | None:
        try:
            return auto(condition, given)
        except Unproved:
            return None

    return Rewriter([reason for reason in flat if not isinstance(reason, Fact)], settle), given


def auto(goal: Term, reasons: Reason = ()) -> Fact:
    rewriter, given = make_rewriter(reasons)
    given = [*given, *scope.facts_in_scope()]
    for fact in given:
        if fact.statement is goal:
            return fact
    simpler = rewriter.equation(goal)
    target = simpler.right if simpler else goal
    fact = _introduce(target, [rewriter.fact(fact) for fact in given], rewriter)
    return facts.convert(facts.symmetry(simpler), fact) if simpler else fact


def _introduce(goal: Term, given: list[Fact], rewriter: Rewriter) -> Fact:
    for fact in given:
        if fact.statement is goal:
            return fact
    if goal is TRUE:
        return facts.tautology(TRUE)
    if goal.op == "and":
        return derived.conjoin(*(_introduce(part, given, rewriter) for part in goal.args))
    if goal.op == "implies":
        premise, rest = goal.args
        return facts.discharge(
            [premise], _introduce(rest, [*given, facts.assume(premise)], rewriter)
        )
    with scope.block() as block:
        if goal.op != "forall":
            return block.close(_solve(goal, given, rewriter))
        bound = scope.fresh_argument(goal.args[0])
        return facts.generalise(bound, _introduce(apply(goal.args[0], [bound]), given, rewriter))


def _solve(goal: Term, given: list[Fact], rewriter: Rewriter) -> Fact:
    is_equation = is_comparison(goal) and goal.op == "equal"
    if is_equation and not comparison(goal)[1]:
        return facts.positivstellensatz(goal)
    problem, abstraction = Problem(rewriter), Abstraction()
    negation = goal.args[0] if goal.op == "not" else ~goal
    for fact in given:
        problem.add(fact)
    problem.add_as_it_is(facts.assume(negation))
    rounds = 0
    for _ in range(_MAX_MODELS):
        clues = list(problem.clues)
        answer = abstraction.solve(clues)
        if not isinstance(answer, Model):
            return _conclude(goal, negation, [problem.clues[clues[place]]() for place in answer])
        model = answer
        if rounds < _ROUNDS_OF_INSTANCES and len(clues) < _MAX_CLUES:
            rounds += 1
            if problem.grow():
                continue
        lessons = broken_congruences(model, list(problem.terms))
        if not lessons and any(len(monomial) > 1 for monomial in abstraction.monomials):
            if is_equation and (direct := _from_equations(goal, problem)):
                return direct
            is_equation = False
            lessons = _nonlinear_conflict(model, clues)
        for lesson in lessons:
            problem.add_as_it_is(lesson)
        if len(problem.clues) == len(clues):
            break
    raise Unproved(goal, given, model)


def _from_equations(goal: Term, problem: Problem) -> Fact | None:
    """One certificate for an equation, where a refutation would take two."""
    equations = [clue for clue in problem.clues if is_comparison(clue) and clue.op == "equal"]
    found = derive(goal, [facts.assume(equation) for equation in equations], Effort.MULTIPLES)
    if not found:
        return None
    used = [equation for equation in equations if equation in found.hypotheses]
    return facts.modus_ponens(facts.discharge(used, found), *(problem.clues[e]() for e in used))


def _nonlinear_conflict(model: Model, clues: list[Term]) -> list[Fact]:
    atoms = dict.fromkeys(atom for clue in clues for atom in model.reasons(clue))
    literals = [atom if model.truth[atom] else ~atom for atom in atoms]
    distinct = {_meaning(literal): literal for literal in literals if is_comparison(literal)}
    assumed = [facts.assume(literal) for literal in distinct.values()]
    for effort in (Effort.MULTIPLES, Effort.PRODUCTS, Effort.DEEP):
        if conflict := derive(FALSE, assumed, effort):
            used = [literal for literal in distinct.values() if literal in conflict.hypotheses]
            return [facts.discharge(used, conflict)]
    return []


def _meaning(literal: Term) -> object:
    sign, p = comparison(literal)
    return sign, frozenset(p.items())


def _conclude(goal: Term, negation: Term, core: list[Fact]) -> Fact:
    others = [fact for fact in core if fact.statement is not negation or fact.rule != "assume"]
    comparisons = [fact for fact in others if is_comparison(fact.statement)]
    if is_comparison(goal) and (direct := derive(goal, comparisons, Effort.LINEAR)):
        return direct
    atoms = {atom for p in (goal, *(fact.statement for fact in others)) for atom in atoms_of(p)}
    if len(atoms) <= 12:
        try:
            return facts.tautology(goal, *others)
        except ProofError:
            pass  # arithmetic is needed
    return facts.tautology(goal, facts.discharge([negation], refute(core)))

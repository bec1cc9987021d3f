"""Turns facts that Z3 found to conflict into a kernel proof of falsity."""

from collections.abc import Sequence

from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact, assume, discharge, modus_ponens, tautology
from racproofs.provers.solver.abstraction import evaluate
from racproofs.provers.solver.multipliers import Effort, derive
from racproofs.provers.syntax import atoms_of, is_comparison
from racproofs.trusted.logic.notation import FALSE
from racproofs.trusted.logic.propositions import MAX_ATOMS
from racproofs.trusted.logic.terms import Term


def refute(facts: Sequence[Fact], literals: dict[Term, Fact] | None = None) -> Fact:
    """Propagate, try linear arithmetic, then split on an atom. `literals` is keyed by atom."""
    literals = dict(literals or {})
    while True:
        truth = {atom: fact.statement is atom for atom, fact in literals.items()}
        if conflict := _propagate(facts, literals, truth):
            return conflict
        comparisons = [fact for fact in literals.values() if is_comparison(fact.statement)]
        if comparisons and (conflict := derive(FALSE, comparisons, Effort.LINEAR)):
            return conflict
        facts = [fact for fact in facts if evaluate(fact.statement, truth) is None]
        if not facts:
            raise ProofError("Z3 reports a conflict that linear arithmetic does not confirm")
        undecided = [[a for a in atoms_of(fact.statement) if a not in truth] for fact in facts]
        atom = min(undecided, key=len)[0]
        conflict = refute(facts, {**literals, atom: assume(atom)})
        if atom not in conflict.hypotheses:
            return conflict
        literals[atom] = tautology(~atom, discharge([atom], conflict))


def _propagate(
    facts: Sequence[Fact], literals: dict[Term, Fact], truth: dict[Term, bool]
) -> Fact | None:
    """Add each literal that one fact forces; return falsity if a fact is false."""
    progress = True
    while progress:
        progress = False
        for fact in facts:
            value = evaluate(fact.statement, truth)
            if value is False:
                return _forced(FALSE, fact, literals)
            for atom in atoms_of(fact.statement) if value is None else ():
                for guess in (True, False) if atom not in truth else ():
                    if evaluate(fact.statement, {**truth, atom: guess}) is False:
                        literals[atom] = _forced(~atom if guess else atom, fact, literals)
                        truth[atom], progress = not guess, True
                        break
    return None


def _forced(goal: Term, fact: Fact, literals: dict[Term, Fact]) -> Fact:
    """The goal, a literal or falsity, without which the literals would make the fact false."""

    def about(proposition: Term) -> list[Fact]:
        return [literals[atom] for atom in atoms_of(proposition) if atom in literals]

    if len(atoms_of(fact.statement)) <= MAX_ATOMS or fact.statement.op != "implies":
        return tautology(goal, fact, *about(fact.statement))
    # Too long for one table. A false implication has a true premise, so take that off.
    if goal is FALSE:
        return _forced(FALSE, modus_ponens(fact, tautology(fact.left, *about(fact.left))), literals)
    conflict = _forced(FALSE, fact, {**literals, atoms_of(goal)[0]: assume(~goal)})
    return tautology(goal, discharge([~goal], conflict))

"""Tactics that work backwards from a goal."""

from collections.abc import Callable, Sequence
from itertools import product

from racproofs.provers import derived, facts, scope
from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact
from racproofs.provers.reasons import Proof, Reason, Tactic, rewriting
from racproofs.provers.solver.auto import auto
from racproofs.provers.syntax import atoms_of, domain_of, is_guard
from racproofs.trusted.logic.notation import FALSE, bind, coerce, equal, implies, parameters
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import BOOL, Term, apply
from racproofs.trusted.printer import show_term


def prove(goal: Term, proof: Proof = ()) -> Fact:
    """The goal as a fact. With no proof, it must follow from the facts in scope."""
    if isinstance(proof, Tactic):
        return proof.run(goal)
    if isinstance(proof, Fact | Term) or not callable(proof):
        return auto(goal, proof)
    return _introduce(goal, proof, parameters(proof), [])


def step(goal: Term) -> Callable[[Callable[..., Proof]], Fact]:
    """`prove` as a decorator, for a step whose proof takes several lines."""
    return lambda proof: prove(goal, proof)


def suppose(fact: Fact) -> None:
    """Put the fact's conjuncts in scope, except those that are quantified."""
    for part in derived.split_conjunctions(fact):
        if not any(atom.op in ("forall", "exists") for atom in atoms_of(part.statement)):
            scope.current().facts.append(part)


def _under_hypothesis(premise: Term, body: Callable[[Fact], Fact]) -> Fact:
    with scope.block():
        hypothesis = facts.assume(premise)
        suppose(hypothesis)
        return facts.discharge([premise], body(hypothesis))


def _introduce(
    goal: Term, script: Callable[..., Proof], names: Sequence[str], got: list[Term | Fact]
) -> Fact:
    if not names:
        with scope.block() as block:
            return block.close(prove(goal, script(*got)))
    if goal.op == "forall":
        with scope.block():
            bound = scope.fresh(names[0], domain_of(goal.args[0]))
            body, got = apply(goal.args[0], [bound]), [*got, bound]
            if body.op == "implies" and is_guard(body.args[0], bound):
                guard, rest = body.args
                fact = _under_hypothesis(guard, lambda _: _introduce(rest, script, names[1:], got))
            else:
                fact = _introduce(body, script, names[1:], got)
            return facts.generalise(bound, fact)
    if goal.op in ("implies", "not"):
        rest = goal.args[1] if goal.op == "implies" else FALSE
        fact = _under_hypothesis(
            goal.args[0], lambda given: _introduce(rest, script, names[1:], [*got, given])
        )
        return facts.tautology(goal, fact)
    return _unfolded(goal, f"nothing for `{names[0]}`", lambda g: _introduce(g, script, names, got))


def _unfolded(goal: Term, complaint: str, retry: Callable[[Term], Fact]) -> Fact:
    equation = derived.unfold_head(goal)
    if not equation:
        raise ProofError(f"the goal has {complaint}:\n  {show_term(goal)}")
    return facts.convert(facts.symmetry(equation), retry(equation.right))


def induction(base: Proof, inductive_step: Proof) -> Tactic:
    """Prove ∀n. P(n) from a proof of P(0) and one of ∀n. P(n) ⇒ P(n + 1)."""

    def run(goal: Term) -> Fact:
        if goal.op != "forall":
            return _unfolded(goal, "no ∀ to induct on", run)
        principle = facts.specialise(facts.axiom("induction"), goal.args[0])
        after_base = facts.modus_ponens(principle, prove(principle.left, base))
        return facts.modus_ponens(after_base, prove(after_base.left, inductive_step))

    return Tactic(run)


def witness(*values: Operand, by: Proof = ()) -> Tactic:
    """Prove ∃x₁ … xₙ. P by giving the values; `by` proves P and any bounds of the variables."""

    def run(goal: Term) -> Fact:
        if not values:
            return prove(goal, by)
        rest = witness(*values[1:], by=by)
        if goal.op == "and":
            return derived.conjoin(prove(goal.args[0], by), run(goal.args[1]))
        if goal.op != "exists":
            return _unfolded(goal, "no ∃ to give a witness for", run)
        value = coerce(values[0], domain_of(goal.args[0]))
        return derived.exists_intro(goal, value, rest.run(apply(goal.args[0], [value])))

    return Tactic(run)


def both(*proofs: Proof) -> Tactic:
    """Prove p₁ ∧ (p₂ ∧ …) part by part, or p ⇔ q as p ⇒ q and then q ⇒ p."""

    def run(goal: Term) -> Fact:
        if len(proofs) == 1:
            return prove(goal, proofs[0])
        if goal.op == "and":
            return derived.conjoin(
                prove(goal.args[0], proofs[0]), both(*proofs[1:]).run(goal.args[1])
            )
        if goal.op == "equal" and goal.args[0].type == BOOL and len(proofs) == 2:
            p, q = goal.args
            return facts.tautology(goal, *map(prove, (implies(p, q), implies(q, p)), proofs))
        return _unfolded(goal, "fewer parts than there are proofs", run)

    return Tactic(run)


def cases(condition: Term, if_true: Proof, if_false: Proof) -> Tactic:
    """Prove the goal twice. The case is in scope, and a function gets it as its first argument."""

    def run(goal: Term) -> Fact:
        def branch(case: Term, proof: Proof) -> Fact:
            if isinstance(proof, Tactic):
                return _under_hypothesis(case, lambda _: proof.run(goal))
            return prove(implies(case, goal), proof)

        return facts.tautology(goal, branch(condition, if_true), branch(~condition, if_false))

    return Tactic(run)


def by_bits(bits: Sequence[Term], reasons: Reason = ()) -> Tactic:
    """Try each truth value of these propositions, rewriting them away, even under binders."""

    def run(goal: Term) -> Fact:
        proved = []
        for case in product(*((bit, ~bit) for bit in bits)):
            values = [
                facts.tautology(equal(bit, literal is bit), facts.assume(literal))
                for bit, literal in zip(bits, case, strict=True)
            ]
            proved.append(facts.discharge(case, auto(goal, [reasons, rewriting(*values)])))
        return facts.tautology(goal, *proved)

    return Tactic(run)


def contradiction(proof: Proof) -> Tactic:
    """Prove p by proving ¬p ⇒ false."""
    return Tactic(lambda goal: facts.tautology(goal, prove(implies(~goal, FALSE), proof)))


def pointwise(proof: Proof = ()) -> Tactic:
    """Prove an equation of functions f = g by proving ∀x. f(x) = g(x)."""

    def run(goal: Term) -> Fact:
        f, g = goal.args
        with scope.block():
            x = scope.fresh("point", domain_of(f))
            everywhere = prove(bind("x", [x.type], lambda y: equal(f(y), g(y)), "forall"), proof)
            return facts.abstraction(x, facts.specialise(everywhere, x))

    return Tactic(run)

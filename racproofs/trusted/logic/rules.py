"""The rules of inference. Γ ⊢ p says that p holds whenever the hypotheses Γ do.

Every rule keeps the hypotheses of all its premises, except that `discharge` removes some.
The two rules that decide something are in `propositions` and `arithmetic`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.terms import BOOL, DEFINITIONS, Term, Type, abstract, apply, constant


class Theorem(NamedTuple):
    hypotheses: frozenset[Term]
    conclusion: Term


def conclude(conclusion: Term, *premises: Theorem) -> Theorem:
    require(conclusion.type == BOOL, "the term is not a proposition")
    hypotheses = [premise.hypotheses for premise in premises]
    BUDGET.spend(16 + len(hypotheses) + 4 * sum(map(len, hypotheses)))
    return Theorem(frozenset[Term]().union(*hypotheses), conclusion)


def _equation(left: Term, right: Term) -> Term:
    return apply(constant("equal", left.type), [left, right])


def _sides(theorem: Theorem) -> tuple[Term, ...]:
    require(theorem.conclusion.op == "equal", "the premise is not an equation")
    return theorem.conclusion.args


def _require_arbitrary(bound: Term, theorem: Theorem) -> None:
    arbitrary = not any(hypothesis.free & bound.free for hypothesis in theorem.hypotheses)
    require(arbitrary, "the variable is free in a hypothesis")


def axiom(name: str, at: Type) -> Theorem:
    """⊢ the named axiom, at the given type."""
    require(name in AXIOMS, f"there is no axiom named {name!r}")
    return conclude(AXIOMS[name](at))


def unfold(name: str) -> Theorem:
    """⊢ c = t, where the constant c abbreviates t."""
    require(name in DEFINITIONS, f"there is no definition named {name!r}")
    return conclude(_equation(constant(name), DEFINITIONS[name]))


def assume(proposition: Term) -> Theorem:
    """p ⊢ p."""
    return Theorem(frozenset([proposition]), conclude(proposition).conclusion)


def discharge(assumed: Sequence[Term], theorem: Theorem) -> Theorem:
    """From Γ ⊢ q infer Γ − {p₁, …, pₙ} ⊢ p₁ ⇒ … ⇒ pₙ ⇒ q."""
    hypotheses, conclusion = conclude(theorem.conclusion, theorem)
    BUDGET.spend(2 * len(assumed))
    for proposition in reversed(assumed):
        conclusion = apply(constant("implies"), [proposition, conclusion])
    return Theorem(hypotheses.difference(assumed), conclusion)


def modus_ponens(implication: Theorem, premises: Sequence[Theorem]) -> Theorem:
    """From ⊢ p₁ ⇒ … ⇒ pₙ ⇒ q and each ⊢ pᵢ infer ⊢ q."""
    conclusion = implication.conclusion
    for premise in premises:
        require(conclusion.op == "implies", "the premise is not an implication")
        antecedent, conclusion = conclusion.args
        require(antecedent is premise.conclusion, "the premise is not the antecedent")
    return conclude(conclusion, implication, *premises)


def generalise(bound: Term, theorem: Theorem) -> Theorem:
    """From Γ ⊢ p infer Γ ⊢ ∀x. p, if x is not free in Γ."""
    _require_arbitrary(bound, theorem)
    predicate = abstract(bound, theorem.conclusion)
    return conclude(apply(constant("forall", bound.type), [predicate]), theorem)


def specialise(theorem: Theorem, values: Sequence[Term]) -> Theorem:
    """From ⊢ ∀x. P x infer ⊢ P t, for each value t in turn."""
    conclusion = theorem.conclusion
    for value in values:
        require(conclusion.op == "forall", "the premise is not a universal statement")
        conclusion = apply(conclusion.args[0], [value])
    return conclude(conclusion, theorem)


def reflexivity(term: Term) -> Theorem:
    """⊢ t = t."""
    return conclude(_equation(term, term))


def symmetry(equation: Theorem) -> Theorem:
    """From ⊢ s = t infer ⊢ t = s."""
    left, right = _sides(equation)
    return conclude(_equation(right, left), equation)


def transitivity(first: Theorem, second: Theorem) -> Theorem:
    """From ⊢ r = s and ⊢ s = t infer ⊢ r = t."""
    (left, middle), (same, right) = _sides(first), _sides(second)
    require(middle is same, "the equations do not meet")
    return conclude(_equation(left, right), first, second)


def congruence(function: Theorem, arguments: Sequence[Theorem]) -> Theorem:
    """From ⊢ f = g and each ⊢ sᵢ = tᵢ infer ⊢ f s₁ … sₙ = g t₁ … tₙ."""
    f, g = _sides(function)
    pairs = [_sides(argument) for argument in arguments]
    left, right = apply(f, [s for s, _ in pairs]), apply(g, [t for _, t in pairs])
    return conclude(_equation(left, right), function, *arguments)


def abstraction(bound: Term, equation: Theorem) -> Theorem:
    """From Γ ⊢ s = t infer Γ ⊢ (λx. s) = (λx. t), if x is not free in Γ."""
    _require_arbitrary(bound, equation)
    left, right = _sides(equation)
    return conclude(_equation(abstract(bound, left), abstract(bound, right)), equation)


def convert(equation: Theorem, theorem: Theorem) -> Theorem:
    """From ⊢ p = q and ⊢ p infer ⊢ q."""
    left, right = _sides(equation)
    require(left is theorem.conclusion, "the premise is not the equation's left side")
    return conclude(right, equation, theorem)

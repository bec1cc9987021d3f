"""Facts: kernel theorems that remember the step that made them, so that they can be exported."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from racproofs.provers.errors import ProofError
from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.logic import arithmetic, propositions, rules
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.rules import Theorem
from racproofs.trusted.logic.terms import BOOL, Term, Type
from racproofs.trusted.printer import show_term

if TYPE_CHECKING:
    from racproofs.provers.reasons import Proof


class Fact:
    """A theorem with its last step. The methods import the tactics late, as those rest on Fact."""

    def __init__(self, theorem: Theorem, rule: str, *args: object) -> None:
        self.theorem, self.rule, self.args = theorem, rule, args
        self.hypotheses, self.statement = theorem

    def __repr__(self) -> str:
        return f"⊢ {show_term(self.statement)}"

    def __call__(self, *args: Operand | Proof) -> Fact:
        """Give a value for each ∀ and a proof for each premise, in order."""
        from racproofs.provers.forward import instantiate

        return instantiate(self, args)

    def __mul__(self, other: Fact | Operand) -> Fact:
        """The product of two comparisons, or of an equation and a term."""
        from racproofs.provers.forward import multiplied

        return multiplied(self, other)

    @property
    def parts(self) -> list[Fact]:
        """The conjuncts, after unfolding any definition at the head."""
        from racproofs.provers.forward import conjuncts

        return conjuncts(self)

    @property
    def reversed(self) -> Fact:
        """The equation read from right to left, under any quantifiers and premises."""
        from racproofs.provers.forward import reverse

        return reverse(self)

    @property
    def left(self) -> Term:
        return self.statement.args[0]

    @property
    def right(self) -> Term:
        return self.statement.args[1]


class Row(NamedTuple):
    coefficient: int | Fraction
    multiplier: Term
    facts: Sequence[Fact]


def _checked(value: Any) -> Any:
    if isinstance(value, Fact):
        return value.theorem
    if isinstance(value, Row):
        return arithmetic.Row(value.coefficient, value.multiplier, _checked(value.facts))
    return [_checked(entry) for entry in value] if isinstance(value, list) else value


def _step(rule: str, function: Any, *args: object) -> Fact:
    try:
        return Fact(function(*[_checked(arg) for arg in args]), rule, *args)
    except (Rejected, LimitReached) as error:
        flat = [x for arg in args for x in (arg if isinstance(arg, list) else [arg])]
        shown = "\n".join(f"  {show_term(x) if isinstance(x, Term) else x}" for x in flat)
        raise ProofError(f"the kernel refuses {rule}: {error}\n{shown}") from None


def axiom(name: str, at: Type = BOOL) -> Fact:
    return _step("axiom", rules.axiom, name, at)


def unfold(name: str) -> Fact:
    return _step("unfold", rules.unfold, name)


def assume(proposition: Term) -> Fact:
    return _step("assume", rules.assume, proposition)


def discharge(assumed: Sequence[Term], fact: Fact) -> Fact:
    return _step("discharge", rules.discharge, list(assumed), fact) if assumed else fact


def modus_ponens(implication: Fact, *premises: Fact) -> Fact:
    if not premises:
        return implication
    if implication.rule == "modus-ponens":  # one step serves a run of premises
        first, earlier = _arguments(implication)
        return _step("modus-ponens", rules.modus_ponens, first, [*earlier, *premises])
    return _step("modus-ponens", rules.modus_ponens, implication, list(premises))


def generalise(bound: Term, fact: Fact) -> Fact:
    return _step("generalise", rules.generalise, bound, fact)


def specialise(fact: Fact, *values: Term) -> Fact:
    if not values:
        return fact
    step = _step("specialise", rules.specialise, fact, list(values))
    if fact.rule == "specialise":  # one step serves a run of values
        first, earlier = _arguments(fact)
        step.args = (first, [*earlier, *values])
    return step


def _arguments(fact: Fact) -> tuple[Any, ...]:
    return fact.args


def reflexivity(term: Term) -> Fact:
    return _step("reflexivity", rules.reflexivity, term)


def symmetry(equation: Fact) -> Fact:
    return _step("symmetry", rules.symmetry, equation)


def transitivity(first: Fact, second: Fact) -> Fact:
    return _step("transitivity", rules.transitivity, first, second)


def congruence(function: Fact, *arguments: Fact) -> Fact:
    if not arguments:
        return function
    return _step("congruence", rules.congruence, function, list(arguments))


def abstraction(bound: Term, equation: Fact) -> Fact:
    return _step("abstraction", rules.abstraction, bound, equation)


def convert(equation: Fact, fact: Fact) -> Fact:
    return _step("convert", rules.convert, equation, fact)


def tautology(goal: Term, *premises: Fact) -> Fact:
    if len(premises) == 1 and premises[0].statement is goal:
        return premises[0]
    return _step("tautology", propositions.tautology, goal, list(premises))


def positivstellensatz(goal: Term, rows: Sequence[Row] = ()) -> Fact:
    rows = [Row(row.coefficient, row.multiplier, list(row.facts)) for row in rows]
    return _step("positivstellensatz", arithmetic.positivstellensatz, goal, rows)


def oracle(name: str, witness: object) -> Fact:
    """The sentence that a finite rule concludes from a witness, given as JSON data."""
    from racproofs.trusted.finite.oracles import ORACLES

    try:
        answer = ORACLES[name](witness)
    except (Rejected, LimitReached) as error:
        raise ProofError(f"the oracle {name} refuses its witness: {error}") from None
    # A long check is left to the checker, which every new certificate passes before it is kept.
    sentence = answer if isinstance(answer, Term) else answer.sentence
    return Fact(rules.conclude(sentence), "oracle", name, witness)

"""A result of the paper: an id, and the sentences that together say what it says."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from racproofs.trusted.errors import require
from racproofs.trusted.logic.notation import all_of, bind, close, signature
from racproofs.trusted.logic.terms import Term

if TYPE_CHECKING:
    from racproofs.trusted.statements.intervals import Interval


@dataclass(frozen=True)
class Result:
    id: str
    label: str  # the paper's LaTeX label, if it has the result
    title: str
    note: str = ""  # how and why the formal statement differs from the paper's
    # The status once every clause is checked. Without clauses it is "cited" or "unproved".
    status: Literal["proved", "refuted", "cited", "unproved"] = "proved"
    finite: bool = False  # it speaks of particular sizes only, so its proof may use oracles
    clauses: dict[str, Term] = field(default_factory=dict)
    intervals: tuple["Interval", ...] = ()  # the numbers in the clauses, for programs to read

    def clause(self, function: Callable[..., Term]) -> Term:
        """Add the sentence that the function states for all values of its parameters."""
        require(function.__name__ not in self.clauses, f"{function.__name__} is already a clause")
        sentence = self.clauses[function.__name__] = close(function, "forall")
        return sentence


def hypotheses_witness(sentence: Term) -> Term | None:
    """For ∀x. h₁ ⇒ … ⇒ hₙ ⇒ q, the sentence ∃x. h₁ ∧ … ∧ hₙ; None if there is no hypothesis.

    A certificate proves this beside each clause, so that no clause holds vacuously.
    """

    def satisfiable(rest: Term, hypotheses: list[Term]) -> Term:
        if rest.op == "implies":
            return satisfiable(rest.args[1], [*hypotheses, rest.args[0]])
        if rest.op == "forall" and _has_hypothesis(rest):
            body = rest.args[0]
            types = [signature(body.type)[0]]
            return bind([body.hint], types, lambda x: satisfiable(body(x), hypotheses), "exists")
        return all_of(*hypotheses)

    return satisfiable(sentence, []) if _has_hypothesis(sentence) else None


def _has_hypothesis(sentence: Term) -> bool:
    while sentence.op == "forall" and sentence.args[0].kind == "lambda":
        sentence = sentence.args[0].args[0]
    return sentence.op == "implies"

"""Named lemmas, whose proofs run only when a certificate needs them, and what tactics know."""

from collections.abc import Callable
from functools import cache
from itertools import count
from typing import ClassVar

from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact
from racproofs.provers.reasons import Proof
from racproofs.trusted.logic.rules import conclude
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.result import hypotheses_witness

Script = Callable[..., Proof]
_serials = count()


class Lemma(Fact):
    """A sentence with the script that proves it. Using it does not run the script."""

    being_proved: ClassVar["Lemma | None"] = None
    by_module: ClassVar[dict[str, list["Lemma"]]] = {}

    def __init__(self, sentence: Term, script: Script) -> None:
        super().__init__(conclude(sentence), "lemma")
        if sentence.free:
            raise ProofError(f"the lemma {script.__name__} has a free variable")
        self.script, self.name, self.module = script, script.__name__, script.__module__
        self.serial = next(_serials)
        Lemma.by_module.setdefault(self.module, []).append(self)

    def prove(self, sentence: Term | None = None) -> Fact:
        """Run the script, on the lemma's own sentence or on another."""
        from racproofs.provers.goals import prove
        from racproofs.provers.solver.z3_session import restart

        restart()  # so that a proof does not depend on which others ran before it
        Lemma.being_proved = self
        try:
            return prove(self.statement if sentence is None else sentence, self.script)
        except ProofError as error:
            error.args = (f"in {self.name}: {error}",)
            raise
        finally:
            Lemma.being_proved = None

    @property
    def is_available(self) -> bool:
        """A tactic may use a lemma unasked only in the proofs of later ones."""
        return Lemma.being_proved is None or self.serial < Lemma.being_proved.serial


def lemma(sentence: Term) -> Callable[[Script], Lemma]:
    return lambda script: Lemma(sentence, script)


def satisfies(clause: Term) -> Callable[[Script], Lemma]:
    """The lemma that some values meet all the hypotheses of a clause."""
    sentence = hypotheses_witness(clause)
    if sentence is None:
        raise ProofError("the clause has no hypothesis, so it needs no witness")
    return lemma(sentence)


@cache
def cited(clause: Term) -> Fact:
    """A clause of a result, borrowed from that result's certificate."""
    for result in RESULTS.values():
        if clause in result.clauses.values():
            return Fact(conclude(clause), "cite", result.id, clause)
    raise ProofError("only a clause of a result can be cited")


# Only the core of the library adds to these, and it is loaded first. So what a tactic knows
# does not depend on which other modules happen to be loaded.
SIMPLIFICATIONS: list[Lemma] = []
TRIGGERED: list[tuple[Lemma, Callable[..., Term]]] = []
_built_in: dict[str, Lemma] = {}


def simplification(equation: Lemma) -> Lemma:
    """Every tactic rewrites with this equation."""
    SIMPLIFICATIONS.append(equation)
    return equation


def triggered_by(pattern: Callable[..., Term]) -> Callable[[Lemma], Lemma]:
    """The solver adds an instance of the lemma for each term that matches the pattern."""

    def register(fact: Lemma) -> Lemma:
        TRIGGERED.append((fact, pattern))
        return fact

    return register


def built_in(fact: Lemma) -> Lemma:
    """A tactic asks for this lemma by name."""
    _built_in[fact.name] = fact
    return fact


def known(name: str) -> Lemma | None:
    fact = _built_in.get(name)
    return fact if fact is not None and fact.is_available else None

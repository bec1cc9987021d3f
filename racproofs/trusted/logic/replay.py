"""Replays a proof: a table of terms, a list of steps, and the steps that are its conclusions."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, LimitReached, Rejected, require
from racproofs.trusted.logic import rules, terms
from racproofs.trusted.logic.arithmetic import Row, positivstellensatz
from racproofs.trusted.logic.propositions import tautology
from racproofs.trusted.logic.rules import Theorem
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, Type

T = TypeVar("T")
MAX_DEFERRED_WORK = 2 * 10**9  # a unit is about a microsecond


class Deferred(NamedTuple):
    """An oracle's sentence, which holds if `verify` returns. That takes at most `work`.

    Long checks are priced first and run last, so one that is past the limit is refused at once.
    """

    sentence: Term
    work: int
    verify: Callable[[], None]


Oracle = Callable[[Any], Term | Deferred]

# Each entry's function, then the reader of each of its arguments.
TERMS: dict[str, tuple[Callable[..., Term], tuple[str, ...]]] = {
    "variable": (terms.variable, ("index", "type")),
    "constant": (terms.constant, ("name", "type")),
    "numeral": (terms.numeral, ("rational",)),
    "apply": (terms.apply, ("term", "terms")),
    "lambda": (terms.abstract, ("term", "term")),
}
RULES: dict[str, tuple[Callable[..., Theorem], tuple[str, ...]]] = {
    "axiom": (rules.axiom, ("name", "type")),
    "unfold": (rules.unfold, ("name",)),
    "assume": (rules.assume, ("term",)),
    "discharge": (rules.discharge, ("terms", "step")),
    "modus-ponens": (rules.modus_ponens, ("step", "steps")),
    "generalise": (rules.generalise, ("term", "step")),
    "specialise": (rules.specialise, ("step", "terms")),
    "reflexivity": (rules.reflexivity, ("term",)),
    "symmetry": (rules.symmetry, ("step",)),
    "transitivity": (rules.transitivity, ("step", "step")),
    "congruence": (rules.congruence, ("step", "steps")),
    "abstraction": (rules.abstraction, ("term", "step")),
    "convert": (rules.convert, ("step", "step")),
    "tautology": (tautology, ("term", "steps")),
    "positivstellensatz": (positivstellensatz, ("term", "rows")),
}


class Replay:
    """What a proof derives, given that each sentence in `citations` holds."""

    def __init__(self, proof: object, oracles: Mapping[str, Oracle]) -> None:
        self.citations: list[tuple[str, Term]] = []
        self.oracles_used: set[str] = set()
        self._oracles = oracles
        self._deferred: list[tuple[str, Deferred]] = []
        self._terms: list[Term] = []
        self._steps: list[Theorem] = []
        self._readers: dict[str, Callable[[Any], object]] = {
            "index": lambda value: data.integer(value, 0, 2**31, "a variable's number"),
            "name": lambda value: data.text(value, "an argument"),
            "rational": lambda value: data.rational(value, "a numeral"),
            "type": _read_type,
            "term": self._term,
            "step": self._step,
            "terms": data.each(self._term, "a list of terms"),
            "steps": data.each(self._step, "a list of steps"),
            "rows": data.each(self._row, "a list of rows"),
            "witness": lambda value: value,
        }
        table, steps, ends = data.fields(proof, "the proof", "terms", "steps", "conclusions")
        outside = {
            "cite": (self._cite, ("name", "term")),
            "oracle": (self._consult, ("name", "witness")),
        }
        self._run("term", table, TERMS, self._terms)
        self._run("step", steps, {**RULES, **outside}, self._steps)
        self.conclusions = data.each(self._conclusion, "the list of conclusions")(ends)
        require(bool(self.conclusions), "the proof has no conclusion")
        if sum(deferred.work for _, deferred in self._deferred) > MAX_DEFERRED_WORK:
            raise LimitReached("its oracles need more work than one certificate is allowed")
        for place, deferred in self._deferred:
            try:
                with BUDGET.prepaid():
                    deferred.verify()
            except (Rejected, LimitReached) as error:
                raise type(error)(f"{place}: {error}") from None

    def _run(
        self,
        noun: str,
        entries: object,
        functions: Mapping[str, tuple[Callable[..., T], tuple[str, ...]]],
        results: list[T],
    ) -> None:
        for entry in data.array(entries, f"the list of {noun}s"):
            name = entry[0] if isinstance(entry, list) and entry else None
            if not isinstance(name, str) or name not in functions:
                raise Rejected(f"{noun} {len(results)}: it does not start with a known rule")
            function, readers = functions[name]
            try:
                BUDGET.spend(8)
                pairs = zip(readers, data.array(entry, "it", len(readers) + 1)[1:], strict=True)
                results.append(function(*[self._readers[kind](value) for kind, value in pairs]))
            except (Rejected, LimitReached) as error:
                raise type(error)(f"{noun} {len(results)} ({name}): {error}") from None

    def _term(self, index: object) -> Term:
        return self._terms[data.integer(index, 0, len(self._terms) - 1, "a reference to a term")]

    def _step(self, index: object) -> Theorem:
        return self._steps[data.integer(index, 0, len(self._steps) - 1, "a reference to a step")]

    def _row(self, value: object) -> Row:
        coefficient, multiplier, facts = data.array(value, "a row", 3)
        steps = data.each(self._step, "a row's facts")(facts)
        return Row(data.rational(coefficient, "a coefficient"), self._term(multiplier), steps)

    def _cite(self, source: str, sentence: Term) -> Theorem:
        require(not sentence.free, "the cited sentence has a free variable")
        self.citations.append((source, sentence))
        return rules.conclude(sentence)

    def _consult(self, name: str, witness: object) -> Theorem:
        require(name in self._oracles, f"there is no oracle named {name!r}")
        BUDGET.spend(200)
        self.oracles_used.add(name)
        answer = self._oracles[name](witness)
        if isinstance(answer, Deferred):
            self._deferred.append((f"step {len(self._steps)} (oracle)", answer))
            return rules.conclude(answer.sentence)
        return rules.conclude(answer)

    def _conclusion(self, index: object) -> Term:
        hypotheses, sentence = self._step(index)
        require(not hypotheses, f"step {index}: a conclusion rests on an undischarged hypothesis")
        require(not sentence.free, f"step {index}: a conclusion has a free variable")
        return sentence


def _read_type(value: object) -> Type:
    if isinstance(value, str) and value in (BOOL, NAT, REAL):
        return value
    BUDGET.spend(4)
    domain, codomain = data.array(value, "a type other than bool, nat or real", 2)
    return _read_type(domain), _read_type(codomain)

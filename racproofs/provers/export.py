"""Writes the proofs of lemmas in the certificate format."""

from collections.abc import Callable, Sequence
from typing import Any

from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact, Row
from racproofs.provers.lemmas import Lemma
from racproofs.provers.syntax import unused_variable
from racproofs.trusted.logic.terms import BOOL, PRIMITIVES, Term, Type, apply

LIBRARY = "racproofs.provers.library."


def library_id(module: str) -> str:
    return "lemmas-" + module.rpartition(".")[2].replace("_", "-")


def is_shared(lemma: Lemma) -> bool:
    """A public lemma of the library is proved once, in its module's certificate, and then cited."""
    return lemma.module.startswith(LIBRARY) and not lemma.name.startswith("_")


def export(conclusions: Sequence[Fact], standalone: bool = False) -> dict[str, Any]:
    """The `proof` of a certificate that derives these facts.

    A standalone one repeats the library's proofs, so it still checks after the library changes.
    """
    own_modules = {fact.module for fact in conclusions if isinstance(fact, Lemma)}
    writer = _Writer(lambda lemma: standalone or lemma.module in own_modules)
    ends = [writer.step(lemma) for lemma in conclusions]
    return {"terms": writer.terms, "steps": writer.steps, "conclusions": ends}


class _Writer:
    def __init__(self, repeats: Callable[[Lemma], bool]) -> None:
        self.terms: list[list[Any]] = []
        self.steps: list[list[Any]] = []
        self._repeats = repeats
        self._term_places: dict[Term, int] = {}
        self._fact_places: dict[Fact, int] = {}
        self._step_places: dict[str, int] = {}
        self._proofs: dict[Lemma, Fact] = {}
        self._variables = 0

    def step(self, root: Fact) -> int:
        # Proofs are far deeper than Python's stack.
        pending, entered = [root], set()
        while pending:
            fact = pending[-1]
            missing = [p for p in self._premises(fact) if p not in self._fact_places]
            if fact in self._fact_places:
                pending.pop()
            elif not missing:
                self._fact_places[fact] = self._write(fact)
            elif fact in entered:
                raise ProofError(f"the proof of {fact} rests on itself")
            else:
                entered.add(fact)
                pending += reversed(missing)
        return self._fact_places[root]

    def _premises(self, fact: Fact) -> list[Fact]:
        if isinstance(fact, Lemma):
            if is_shared(fact) and not self._repeats(fact):
                return []
            if fact not in self._proofs:
                self._proofs[fact] = fact.prove()
            return [self._proofs[fact]]
        return [] if fact.rule == "oracle" else _facts_in(fact.args)

    def _write(self, fact: Fact) -> int:
        if isinstance(fact, Lemma):
            if fact in self._proofs:
                return self._fact_places[self._proofs[fact]]
            entry = ["cite", library_id(fact.module), self._term(fact.statement)]
        elif fact.rule == "oracle":
            entry = [fact.rule, *fact.args]
        else:
            entry = [fact.rule, *map(self._argument, fact.args)]
        place = self._step_places.setdefault(repr(entry), len(self.steps))
        if place == len(self.steps):
            self.steps.append(entry)
        return place

    def _argument(self, value: Any) -> Any:
        if isinstance(value, Term):
            return self._term(value)
        if isinstance(value, Fact):
            return self._fact_places[value]
        if isinstance(value, Row):
            return [str(value.coefficient), *map(self._argument, value[1:])]
        return value if isinstance(value, str) else [self._argument(entry) for entry in value]

    def _term(self, term: Term) -> int:
        if term not in self._term_places:
            entry: list[Any]
            if term.kind == "application":
                entry = ["apply", self._term(term.head), [self._term(arg) for arg in term.args]]
            elif term.kind == "lambda":
                bound = unused_variable("bound", term.label, term)
                entry = ["lambda", self._term(bound), self._term(apply(term, [bound]))]
            elif term.kind == "variable":
                entry = ["variable", self._variables, self._argument(term.type)]
                self._variables += 1
            elif term.kind == "numeral":
                entry = ["numeral", str(term.label)]
            else:
                entry = ["constant", term.label, self._argument(_used_at(term))]
            self._term_places[term] = len(self.terms)
            self.terms.append(entry)
        return self._term_places[term]


def _facts_in(values: Sequence[object]) -> list[Fact]:
    nested = (_facts_in(v) if isinstance(v, list | tuple) else [v] for v in values)
    return [fact for group in nested for fact in group if isinstance(fact, Fact)]


def _used_at(constant: Term) -> Type:
    """The type parameter of a constant: the first part of its type that reproduces it."""
    candidates: list[Type] = [BOOL, constant.type]
    for candidate in candidates:
        if (
            constant.label not in PRIMITIVES
            or PRIMITIVES[constant.label](candidate) == constant.type
        ):
            break
        if not isinstance(candidate, str):
            candidates += candidate
    return candidate

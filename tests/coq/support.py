"""Small certificates written step by step, and a stand-in for coqc."""

import os
import shutil
from itertools import count

import pytest

from racproofs.trusted.logic.notation import FALSE, implies
from racproofs.trusted.logic.terms import BOOL, PRIMITIVES, Term, apply, variable


def needs_program(name):
    if shutil.which(name) is None:
        (pytest.fail if os.environ.get("RACPROOFS_REQUIRE_TOOLS") else pytest.skip)(f"no {name}")


def _parts(type_):
    yield type_
    if not isinstance(type_, str):
        yield from (part for side in type_ for part in _parts(side))


class Builder:
    """Call it with a step, in which terms stand for themselves, to get the step's index."""

    def __init__(self, id):
        self.id, self.terms, self.steps, self.conclusions = id, [], [], []
        self._indices, self._numbers = {}, count()

    def __call__(self, *entry):
        self.steps.append(self._written(entry))
        return len(self.steps) - 1

    def conclude(self, step, *variables):
        for each in reversed(variables):
            step = self("generalise", each, step)
        self.conclusions.append(step)
        return self

    def mention(self, term):
        """Conclude that the closed term is itself."""
        return self.conclude(self("reflexivity", term))

    def certificate(self):
        proof = {"terms": self.terms, "steps": self.steps, "conclusions": self.conclusions}
        return {"format": 1, "claim": {"kind": "lemma", "id": self.id}, "proof": proof}

    def _written(self, value):
        if isinstance(value, Term):
            return self._index(value)
        return [self._written(each) for each in value] if isinstance(value, list | tuple) else value

    def _index(self, term):
        if term not in self._indices:
            entry = self._written(self._entry(term))
            self._indices[term] = len(self.terms)
            self.terms.append(entry)
        return self._indices[term]

    def _entry(self, term):
        if term.kind == "variable":
            return "variable", next(self._numbers), term.type
        if term.kind == "numeral":
            return "numeral", str(term.label)
        if term.kind == "application":
            return "apply", term.head, term.args
        if term.kind == "lambda":
            bound = variable(f"bound {next(self._numbers)}", term.label)
            return "lambda", bound, apply(term, [bound])
        at = PRIMITIVES.get(term.op, lambda _: term.type)
        return "constant", term.op, next(a for a in _parts(term.type) if at(a) == term.type)


def trivial(id):
    """A certificate of ∀p. false ⇒ p."""
    step, p = Builder(id), variable("p", BOOL)
    return step.conclude(step("tautology", implies(FALSE, p), []), p).certificate()


def fake_coqc(folder, script, version="8.16.1"):
    """A PATH with a coqc that runs this shell script in place of compiling."""
    folder.mkdir(exist_ok=True)
    answer = f'if [ "$1" = --print-version ]; then echo {version} 4.13.1; exit; fi'
    (folder / "coqc").write_text(f"#!/bin/sh\n{answer}\n{script}\n")
    (folder / "coqc").chmod(0o755)
    return f"{folder}{os.pathsep}{os.environ['PATH']}"

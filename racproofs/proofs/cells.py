"""What the proofs of the tables share: lemmas that are made in a loop, one for each cell."""

from collections.abc import Callable

from racproofs.provers.lemmas import Lemma, Script
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.result import Result


def named(name: str, sentence: Term) -> Callable[[Script], Lemma]:
    """As `lemma`, under a name that tells it from the others with the same script."""

    def decorate(script: Script) -> Lemma:
        script.__name__ = name
        return Lemma(sentence, script)

    return decorate


def cell(table: Result, name: str) -> Callable[[Script], Lemma]:
    """The lemma that proves the table's clause of this name."""
    return named(name, table.clauses[name])

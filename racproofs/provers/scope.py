"""The variables and facts in scope at the current point of a proof script."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from racproofs.provers.facts import Fact, discharge, generalise, modus_ponens, specialise
from racproofs.provers.syntax import domain_of
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, Type, variable
from racproofs.trusted.statements.strings import BITS


class Named(NamedTuple):
    """A variable that stands for `value` until its block ends, with a hypothesis about it."""

    variable: Term
    hypothesis: Term
    value: Term
    justify: Callable[[], Fact]  # proves the hypothesis of the value


@dataclass
class Block:
    names: set[str] = field(default_factory=set)
    facts: list[Fact] = field(default_factory=list)
    named: list[Named] = field(default_factory=list)

    def close(self, fact: Fact) -> Fact:
        """Put each value back for its variable, which frees the fact of their hypotheses."""
        for name in reversed(self.named):
            if name.hypothesis in fact.hypotheses:
                general = generalise(name.variable, discharge([name.hypothesis], fact))
                fact = modus_ponens(specialise(general, name.value), name.justify())
        return fact


_LETTERS: dict[Type, str] = {BOOL: "p", NAT: "i", REAL: "x", BITS: "b"}
_blocks: list[Block] = [Block()]


@contextmanager
def block() -> Iterator[Block]:
    _blocks.append(Block())
    try:
        yield _blocks[-1]
    finally:
        _blocks.pop()


def current() -> Block:
    return _blocks[-1]


def facts_in_scope() -> list[Fact]:
    return [fact for each in _blocks for fact in each.facts]


def fresh_argument(function: Term) -> Term:
    """A new variable for the function, named by its type.

    Names decide the order of terms. The lambda's own hint comes from whoever built it first, so it
    would make a certificate depend on what else the process has proved.
    """
    domain = domain_of(function)
    return fresh(_LETTERS.get(domain, "f"), domain)


def fresh(stem: str, type_: Type) -> Term:
    """A variable that is new in this scope. Sibling blocks reuse names, and so share terms."""
    name, suffix = stem, 0
    while any(name in each.names for each in _blocks):
        suffix += 1
        name = f"{stem}{suffix}"
    current().names.add(name)
    return variable(name, type_)

"""What may stand where a proof is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from racproofs.provers.facts import Fact
from racproofs.trusted.logic.terms import Term


@dataclass(frozen=True)
class Rewriting:
    """Facts to be used from left to right, also under binders."""

    equations: tuple[Fact, ...]


@dataclass(frozen=True)
class Tactic:
    """A way to prove a goal that is not yet known."""

    run: Callable[[Term], Fact]


# A reason is a fact, a defined constant to unfold, equations to rewrite with, or a list of reasons.
Reason: TypeAlias = "Fact | Term | Rewriting | Sequence[Reason]"
# A function names the goal's variables and premises, and returns a proof of what remains.
Proof: TypeAlias = "Reason | Tactic | Callable[..., Proof]"


def rewriting(*equations: Fact) -> Rewriting:
    """Rewrite with these facts. One that is no equation rewrites p to true, or ¬p's p to false."""
    return Rewriting(equations)


def flatten(reason: Reason) -> list[Fact | Term | Rewriting]:
    if isinstance(reason, Fact | Term | Rewriting):
        return [reason]
    if not isinstance(reason, list | tuple):
        raise TypeError(f"{reason!r} is no fact, definition or rewriting")
    return [each for entry in reason for each in flatten(entry)]

"""A quantified fact, opened so that it can be matched against terms and then instantiated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from racproofs.provers.derived import conjunct
from racproofs.provers.facts import Fact, modus_ponens, specialise
from racproofs.provers.syntax import domain_of
from racproofs.trusted.logic.terms import Term, apply, variable

# A way into a proposition: past a quantifier (its unknown), past a premise, or into a conjunct.
Move = Term | Literal["premise", 0, 1]


@dataclass(frozen=True)
class Schema:
    fact: Fact
    moves: tuple[Move, ...]
    premises: tuple[Term, ...]
    conclusion: Term

    @property
    def unknowns(self) -> list[Term]:
        return [move for move in self.moves if isinstance(move, Term)]

    @property
    def mask(self) -> int:
        return sum(unknown.free for unknown in self.unknowns)

    def instance(
        self, values: Mapping[Term, Term], settle: Callable[[Term], Fact | None]
    ) -> Fact | None:
        """The conclusion at these values, if `settle` proves each premise."""
        fact = self.fact
        for move in self.moves:
            if isinstance(move, Term):
                fact = specialise(fact, values[move])
            elif move != "premise":
                fact = conjunct(fact, move)
            elif premise := settle(fact.left):
                fact = modus_ponens(fact, premise)
            else:
                return None
        return fact


def schemas(fact: Fact, *, split: bool) -> list[Schema]:
    """Open the quantifiers and premises; with `split`, give each conjunct a schema of its own."""

    def walk(rest: Term, moves: tuple[Move, ...], premises: tuple[Term, ...]) -> list[Schema]:
        if rest.op == "forall":
            unknown = variable(f"?{len(moves)}", domain_of(rest.args[0]))
            return walk(apply(rest.args[0], [unknown]), (*moves, unknown), premises)
        if rest.op == "implies":
            return walk(rest.args[1], (*moves, "premise"), (*premises, rest.args[0]))
        if rest.op == "and" and split:
            left, right = rest.args
            return [*walk(left, (*moves, 0), premises), *walk(right, (*moves, 1), premises)]
        return [Schema(fact, moves, premises, rest)]

    return walk(fact.statement, (), ())

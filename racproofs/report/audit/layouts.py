"""The three audited tables, and what a column claims under each header."""

import re
from collections.abc import Collection
from typing import Literal, NamedTuple, TypeAlias

from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import Criterion, Problem, Scheme
from racproofs.trusted.statements.tables import AVERAGES, QUANTUM_VALUES, WORST_CASES

Sense: TypeAlias = Literal["optimal", "achievable", "closed form"]


class Column(NamedTuple):
    criterion: Criterion
    sense: Sense

    def __str__(self) -> str:
        if self.sense == "closed form":
            return "closed-form bound"
        return f"{self.sense} {'average' if self.criterion == 'average' else 'worst case'}"


class Layout(NamedTuple):
    name: str
    label: str
    scheme: Scheme
    criteria: tuple[Criterion, ...]
    sense: Sense  # of a column whose header does not say
    sizes: Collection[tuple[int, int]]  # the rows of the paper

    def column(self, header: str) -> Column | None:
        """What the cells under this header claim; None if that is in any doubt."""

        def says(pattern: str) -> bool:
            return bool(re.search(pattern, header, re.IGNORECASE))

        other_scheme = (
            r"classical|\bRAC|_ ?C\b" if self.scheme == "quantum" else r"quantum|QRAC|_ ?Q"
        )
        patterns: dict[Criterion, str] = {"average": r"average|\bavg|\bmean", "worst": "worst"}
        named = [each for each in patterns if says(patterns[each])] or self.criteria
        if len(named) > 1 or named[0] not in self.criteria:
            return None
        if says(rf"{other_scheme}|error|fail|\bgap|lower|conjectur|random|entropy"):
            return None
        if says(r"closed|bound|upper|\bU\. ?B\b|\bUB\b"):
            return Column("average", "closed form") if self.scheme == "classical" else None
        if says("achiev|attain|known|found"):
            return Column(named[0], "achievable")
        if says("optim|maxim"):
            return Column(named[0], "optimal")
        is_value = says(rf"{'|'.join(patterns.values())}|success|prob|value")
        return Column(named[0], self.sense) if is_value else None

    def is_in_the_paper(self, problem: Problem) -> bool:
        size = problem.L, problem.k
        if self.scheme == "quantum" and problem.criterion == "worst" and size in self.sizes:
            return bool(QUANTUM_VALUES[size][0])
        return size in self.sizes


LAYOUTS = (
    Layout("Table III", RESULTS["table-3"].label, "classical", ("average",), "optimal", AVERAGES),
    Layout(
        "Table IV", RESULTS["table-4"].label, "deterministic", ("worst",), "achievable", WORST_CASES
    ),
    Layout(
        "Table V",
        RESULTS["table-5"].label,
        "quantum",
        ("worst", "average"),
        "achievable",
        QUANTUM_VALUES,
    ),
)

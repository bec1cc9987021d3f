"""The numbers in the paper's five figures: certified values, and the bounds that Table I cites."""

import csv
import io
from collections.abc import Iterator
from fractions import Fraction
from math import log2, sqrt
from typing import Literal, NamedTuple, TypeAlias

from racproofs.constructions import tetrahedral_average
from racproofs.report.evidence import Evidence
from racproofs.report.numbers import PLACES, decimal
from racproofs.trusted.statements.intervals import Criterion

Size: TypeAlias = tuple[int, int]
Kind: TypeAlias = Literal["quantum", "optimal", "achieved", "bound", "entropy", "dimension"]

LABELS: dict[Kind, str] = {
    "quantum": "QRAC, achieved",
    "optimal": "RAC, optimal",
    "achieved": "RAC, achieved",
    "bound": "RAC, upper bound",
    "entropy": "Cited: entropy bound",
    "dimension": "Cited: dimension bound",
}
_CSV_PLACES = 9


class Plan(NamedTuple):
    name: str  # of its files
    title: str
    axis: Literal["L", "k"]
    sizes: tuple[Size, ...]
    criteria: tuple[Criterion, ...]


PLANS = (
    Plan("figure-1", "(7, k)", "k", tuple((7, k) for k in range(1, 7)), ("average", "worst")),
    Plan("figure-2", "(L, 1)", "L", tuple((L, 1) for L in range(2, 17)), ("average",)),
    Plan("figure-3", "(2^k − 1, k)", "k", tuple((2**k - 1, k) for k in range(2, 8)), ("worst",)),
    Plan(
        "figure-4", "(L, L − 1)", "L", tuple((L, L - 1) for L in range(2, 17)), ("average", "worst")
    ),
    Plan("figure-5", "(L, 3)", "L", tuple((L, 3) for L in range(4, 8)), ("average", "worst")),
)


class Point(NamedTuple):
    criterion: Criterion
    kind: Kind
    L: int
    k: int
    value: Fraction | float  # a float is a cited bound, which nothing here has checked
    ids: tuple[str, ...] = ()

    def rounded(self, places: int = PLACES) -> str:
        is_bound = self.kind == "bound" or not self.ids
        return decimal(Fraction(self.value), up=is_bound, places=places)


class Chart(NamedTuple):
    plan: Plan
    points: tuple[Point, ...]


def charts(evidence: Evidence) -> Iterator[Chart]:
    for plan in PLANS:
        points: list[Point] = []
        for criterion in plan.criteria:
            for L, k in plan.sizes:
                points += [*_certified(evidence, criterion, L, k), *_cited(criterion, L, k)]
        yield Chart(plan, tuple(points))


def entropy_bound(L: int, k: int) -> float:
    """The p above ½ whose binary entropy is 1 − k/L."""
    low, high = 0.5, 1.0
    for _ in range(50):
        p = (low + high) / 2
        entropy = -p * log2(p) - (1 - p) * log2(1 - p)
        low, high = (p, high) if entropy > 1 - k / L else (low, p)
    return high


def to_csv(chart: Chart) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("criterion", "L", "k", "series", "status", "value", "exact", "certificates"))
    for point in chart.points:
        (criterion, kind, L, k, value, ids), rounded = point, point.rounded(_CSV_PLACES)
        status, exact = ("certified", value) if ids else ("cited", "")
        writer.writerow((criterion, L, k, LABELS[kind], status, rounded, exact, _inert(ids)))
    return text.getvalue().encode()


def _certified(evidence: Evidence, criterion: Criterion, L: int, k: int) -> Iterator[Point]:
    quantum = evidence.best(f"quantum-{criterion}", L, k)
    reached = [(quantum.lower, quantum.lower_by)]
    if (criterion, k) == ("average", 1) and evidence.has("thm-11"):
        reached.append((_tetrahedral_value(L), ("thm-11",)))
    value, ids = max(reached)
    best = lower, upper, lower_by, upper_by = evidence.best(criterion, L, k)
    if value > lower:  # a RAC is a QRAC too, but is not drawn twice
        yield Point(criterion, "quantum", L, k, value, ids)
    if lower == upper:
        yield Point(criterion, "optimal", L, k, lower, best.ids)
        return
    if lower_by:
        yield Point(criterion, "achieved", L, k, lower, lower_by)
    if upper_by:
        yield Point(criterion, "bound", L, k, upper, upper_by)


def _tetrahedral_value(L: int) -> Fraction:
    """Theorem 11's formula, rounded down from well below the error of its floating-point sum."""
    return Fraction(decimal(Fraction(tetrahedral_average(L) - 1e-12), places=_CSV_PLACES))


def _cited(criterion: Criterion, L: int, k: int) -> Iterator[Point]:
    """Table I bounds the worst case by entropy, and the average, so both, by dimension."""
    by_dimension = (1 + sqrt(2 ** (k - 1) / L)) / 2
    if criterion == "worst":
        yield Point(criterion, "entropy", L, k, entropy_bound(L, k))
    if by_dimension < (1 if criterion == "average" else entropy_bound(L, k)):
        yield Point(criterion, "dimension", L, k, by_dimension)


def _inert(ids: tuple[str, ...]) -> str:
    """A spreadsheet would run a cell that starts with =, +, - or @."""
    text = " ".join(ids)
    return text if not text or text[0].isalnum() else f"'{text}"

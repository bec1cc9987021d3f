"""The numbers in the paper's five figures: certified values, and the bounds that Table I cites."""

import csv
import io
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import log2, sqrt
from typing import Literal, NamedTuple, TypeAlias

from racproofs.constructions import tetrahedral_average
from racproofs.report.evidence import Evidence
from racproofs.report.numbers import PLACES, decimal
from racproofs.search.families import half_plus_root
from racproofs.trusted.statements.intervals import Criterion

Size: TypeAlias = tuple[int, int]
Kind: TypeAlias = Literal[
    "thm-11", "thm-19", "quantum", "optimal", "achieved", "bound", "entropy", "dimension"
]

LABELS: dict[Kind, str] = {
    "thm-11": "QRAC of Theorem 11",
    "thm-19": "QRAC of Theorem 19",
    "quantum": "QRAC, achieved",
    "optimal": "RAC, optimal",
    "achieved": "RAC, achieved",
    "bound": "RAC, upper bound",
    "entropy": "Cited: entropy bound",
    "dimension": "Cited: dimension bound",
}
_CSV_PLACES = 9
_ROUNDING = Fraction(1, 10**6)


class Plan(NamedTuple):
    name: str  # of its files
    title: str
    axis: Literal["L", "k"]
    sizes: tuple[Size, ...]
    criteria: tuple[Criterion, ...] = ("average", "worst")
    theorem: str = ""  # whose construction it shows


def _sizes(first: int, last: int, size: Callable[[int], Size]) -> tuple[Size, ...]:
    return tuple(map(size, range(first, last + 1)))


PLANS = (
    Plan("figure-1", "(7, k)", "k", _sizes(1, 6, lambda k: (7, k))),
    Plan("figure-2", "(L, 1)", "L", _sizes(2, 16, lambda L: (L, 1)), ("average",), "thm-11"),
    Plan(
        "figure-3", "(2^k − 1, k)", "k", _sizes(2, 7, lambda k: (2**k - 1, k)), ("worst",), "thm-19"
    ),
    Plan("figure-4", "(L, L − 1)", "L", _sizes(2, 16, lambda L: (L, L - 1))),
    Plan("figure-5", "(L, 3)", "L", _sizes(4, 7, lambda L: (L, 3))),
)


class Point(NamedTuple):
    criterion: Criterion
    kind: Kind
    L: int
    k: int
    value: Fraction | float  # a float is a cited bound, which nothing here has checked
    ids: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        return "computed" if self.kind == "thm-11" else "certified" if self.ids else "cited"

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
                points += [*_certified(evidence, plan, criterion, L, k), *_cited(criterion, L, k)]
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
    writer.writerow(
        ("criterion", "L", "k", "series", "status", "value", "fraction", "certificates")
    )
    for point in chart.points:
        (criterion, kind, L, k, value, ids), rounded = point, point.rounded(_CSV_PLACES)
        exact = value if ids else ""
        writer.writerow((criterion, L, k, LABELS[kind], point.status, rounded, exact, _inert(ids)))
    return text.getvalue().encode()


def _construction(evidence: Evidence, plan: Plan, L: int, k: int) -> Iterator[Point]:
    """The QRAC that the paper draws in this figure, although a better one may be certified."""
    if plan.theorem == "thm-11" and evidence.has("thm-11"):
        # Rounded down from well below the error of the floating-point sum.
        value = Fraction(decimal(Fraction(tetrahedral_average(L) - 1e-12), places=_CSV_PLACES))
        yield Point("average", "thm-11", L, k, value, ("thm-11",))
    if plan.theorem == "thm-19" and evidence.has("thm-19"):
        yield Point("worst", "thm-19", L, k, half_plus_root(Fraction(1, L)), ("thm-19",))


def _certified(
    evidence: Evidence, plan: Plan, criterion: Criterion, L: int, k: int
) -> Iterator[Point]:
    best, quantum = (evidence.best(it, L, k) for it in (criterion, f"quantum-{criterion}"))
    drawn = list(_construction(evidence, plan, L, k))
    yield from drawn
    # A RAC is a QRAC too, but no scheme is drawn twice.
    if quantum.lower > max([best.lower, *(point.value + _ROUNDING for point in drawn)]):
        yield Point(criterion, "quantum", L, k, quantum.lower, quantum.lower_by)
    if best.lower == best.upper:
        yield Point(criterion, "optimal", L, k, best.lower, best.ids)
        return
    if best.lower_by:
        yield Point(criterion, "achieved", L, k, best.lower, best.lower_by)
    if best.upper_by:
        yield Point(criterion, "bound", L, k, best.upper, best.upper_by)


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

"""The best interval that a checked report gives for one size, and the results that it rests on."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from racproofs.api.reports import Report
from racproofs.search.families import Known, carries_over, id_of, known
from racproofs.trusted.claims import ESTABLISHED
from racproofs.trusted.statements import tables
from racproofs.trusted.statements.intervals import Problem


class Certified(NamedTuple):
    lower: Fraction | None  # None if the report has no scheme of this size
    upper: Fraction  # 1 if it has no bound
    lower_by: tuple[str, ...]  # ids
    upper_by: tuple[str, ...]


def sources(problem: Problem) -> list[str]:
    """The ids of the certificates that could bear on a problem."""
    _, criterion, L, k = problem
    sizes = [Problem("deterministic", "worst", L, k), Problem("classical", "average", L, k)]
    sizes += [Problem("classical", criterion, L, k), problem]
    ids = [id for each in _quoted(problem) for id in _rests_on(each, problem)]
    return [id for id in dict.fromkeys([*map(id_of, sizes), *ids]) if id != "identity"]


def certified(report: Report, problem: Problem) -> Certified:
    """Only what the report establishes counts: a rejected certificate gives nothing."""
    entries = report.results + report.dependencies
    failed = {entry.id for entry in entries if entry.status not in ESTABLISHED}
    whole = {entry.id for entry in entries if entry.status in ("proved", "refuted")} - failed
    bounds = [
        Known(side, value, entry.id, about)
        for entry in entries
        for about, lower, upper in entry.intervals
        if about.scheme != "given" and about[2:] == problem[2:]
        for side, value in _ends(lower, upper)
    ]
    usable = [
        each
        for each in [*_quoted(problem), *bounds]
        if carries_over(each, problem) and whole.issuperset(_rests_on(each, problem))
    ]
    lowers = [each for each in usable if each.side == "lower"]
    uppers = [each for each in usable if each.side == "upper" and each.value < 1]
    lower = max(lowers, key=lambda each: each.value, default=None)
    upper = min(uppers, key=lambda each: each.value, default=None)
    return Certified(
        lower.value if lower else None,
        upper.value if upper else Fraction(1),
        _rests_on(lower, problem) if lower else (),
        _rests_on(upper, problem) if upper else (),
    )


def _ends(lower: Fraction, upper: Fraction) -> list[tuple[Literal["lower", "upper"], Fraction]]:
    return [("lower", lower), ("upper", upper)]


def _rests_on(bound: Known, problem: Problem) -> tuple[str, ...]:
    """Corollary 18 shows that a RAC is a QRAC."""
    as_qrac = (problem.scheme == "quantum") != (bound.about.scheme == "quantum")
    return (bound.theorem, "cor-18") if as_qrac else (bound.theorem,)


def _quoted(problem: Problem) -> list[Known]:
    """The values in the statements of the tables and the theorems."""
    cells = [each for each in _cells(problem.L, problem.k) if carries_over(each, problem)]
    return [*cells, *known(problem)]


def _cells(L: int, k: int) -> Iterator[Known]:
    if (L, k) in tables.AVERAGES:
        value = Fraction(tables.AVERAGES[L, k][0])
        for side in ("lower", "upper"):
            yield Known(side, value, "table-3", Problem("classical", "average", L, k))
    if printed := tables.WORST_CASES.get((L, k)):
        value, about = Fraction(printed.rstrip("*")), Problem("deterministic", "worst", L, k)
        yield Known("lower", value, "table-4", about)
        if not printed.endswith("*"):
            yield Known("upper", value, "table-4", about)

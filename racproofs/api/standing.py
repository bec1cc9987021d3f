"""How one scheme stands against what is certified about all schemes of its kind and size."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.api import files
from racproofs.api.checking import check
from racproofs.api.reports import Report
from racproofs.api.values import Certified, certified, sources
from racproofs.trusted.statements.intervals import Criterion, Problem, Scheme

Verdict: TypeAlias = Literal["optimal", "above", "matches", "below", "unknown"]

# A quantum scheme is rounded to be certified, so its last digits decide nothing.
QUANTUM_ROUNDING = Fraction(1, 10**6)


class Standing(NamedTuple):
    """The best of all schemes of one kind lies from `lower` to `upper`, by the results named.

    The verdict is "optimal" if the given scheme meets `upper`. Otherwise it compares the scheme
    with `lower`, the best that a shipped certificate achieves, and is "unknown" without one.
    """

    criterion: Criterion
    scheme: Scheme
    verdict: Verdict
    lower: Fraction | None
    upper: Fraction
    lower_by: tuple[str, ...]
    upper_by: tuple[str, ...]


def standings(
    scheme: Scheme, L: int, k: int, achieved: Mapping[Criterion, Fraction]
) -> tuple[Standing, ...]:
    """Check the shipped certificates that bear on this size, and compare with what they give."""
    peers: dict[Criterion, list[Scheme]] = {"average": [scheme], "worst": [scheme]}
    if scheme == "deterministic":  # randomising the decoder can raise only the worst case
        peers = {"average": ["classical"], "worst": ["deterministic", "classical"]}
    problems = [Problem(each, name, L, k) for name in achieved for each in peers[name]]
    paths = [path for problem in problems for id in sources(problem) for path in files.shipped(id)]
    report = check(paths) if paths else Report(())
    slack = QUANTUM_ROUNDING if scheme == "quantum" else Fraction(0)
    found = []
    for problem in problems:
        best = certified(report, problem)
        verdict = _verdict(achieved[problem.criterion], best, slack)
        found.append(Standing(problem.criterion, problem.scheme, verdict, *best))
    return tuple(found)


def _verdict(value: Fraction, best: Certified, slack: Fraction) -> Verdict:
    if value == best.upper:
        return "optimal"
    if best.lower is None:
        return "unknown"
    if abs(value - best.lower) <= slack:
        return "matches"
    return "above" if value > best.lower else "below"

"""What this run has certified about each size: by certificates, and by solving added cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, cast

from racproofs import api
from racproofs.api import Entry, LimitError, Problem, Report
from racproofs.api.reports import Progress, quiet
from racproofs.api.values import Certified, certified
from racproofs.search.families import Known, carries_over, id_of
from racproofs.trusted.statements.intervals import MAX_L, Scheme


@dataclass
class Evidence:
    report: Report
    time_limit: float
    jobs: int = 1
    progress: Progress = quiet
    _solved: dict[Problem, Certified] = field(default_factory=dict)

    def checked(self, problem: Problem) -> Certified:
        if problem.L > MAX_L:
            raise LimitError(f"L is above {MAX_L}")
        if problem in self._solved:
            return self._solved[problem]
        known = certified(self.report, problem)
        for achieved in _by_given_schemes(self.report):
            if achieved.about[2:] == problem[2:] and carries_over(achieved, problem):
                known = _with_lower(known, achieved.value, achieved.theorem)
        return known

    def solved(self, problem: Problem) -> Certified:
        """The checked interval, narrowed by one run of `solve` if it is open."""
        known = self.checked(problem)
        if known.lower != known.upper and problem not in self._solved:
            self.progress(f"solving {id_of(problem)}")
            solution = api.solve(
                problem.L,
                problem.k,
                criterion=problem.criterion,
                scheme=cast("Literal['classical', 'deterministic', 'quantum']", problem.scheme),
                time_limit=self.time_limit,
                jobs=self.jobs,
            )
            if solution.interrupted:
                raise KeyboardInterrupt
            known = _with_lower(known, solution.lower, id_of(problem))
            if solution.upper < known.upper:
                known = known._replace(upper=solution.upper, upper_by=(id_of(problem),))
            self._solved[problem] = known
        return known


def _by_given_schemes(report: Report) -> Iterator[Known]:
    """What the schemes that `certify` wrote out achieve. Their upper ends bound no other."""
    for entry in report.results:
        for about, lower, _ in entry.intervals:
            if about.scheme == "given" and entry.status == "proved":
                yield Known("lower", lower, entry.id, about._replace(scheme=_scheme_of(entry)))


def _scheme_of(entry: Entry) -> Scheme:
    match entry.claim:
        case {"kind": "code", "decoder": {"form": "words" | "generator" | "parity-check"}}:
            return "deterministic"
        case {"kind": "code"}:
            return "classical"
    return "quantum"


def _with_lower(known: Certified, lower: Fraction, id: str) -> Certified:
    if known.lower is not None and known.lower >= lower:
        return known
    return known._replace(lower=lower, lower_by=(id,))

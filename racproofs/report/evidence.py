"""What one run has established. The tables, figures and errata learn of it only from here."""

from fractions import Fraction
from typing import NamedTuple

from racproofs.api import Entry, Problem, Report
from racproofs.api.values import certified
from racproofs.trusted.claims import ESTABLISHED
from racproofs.trusted.statements.intervals import FAMILIES


class Best(NamedTuple):
    lower: Fraction  # 0 if no scheme is certified
    upper: Fraction
    lower_by: tuple[str, ...]
    upper_by: tuple[str, ...]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.lower_by + self.upper_by))


def holds(entry: Entry) -> bool:
    return entry.status in ESTABLISHED


class Evidence:
    def __init__(self, report: Report) -> None:
        self.report = report
        # As in the linker, an id that two files claim counts only if both hold.
        failed = {entry.id for entry in report.entries if entry.cause and entry.file}
        self._held = [each for each in report.entries if holds(each) and each.id not in failed]

    def has(self, *ids: str) -> bool:
        """Whether each of these results is established in full."""
        return set(ids) <= {entry.id for entry in self._held if entry.status != "instances"}

    def sentence(self, id: str, clause: str) -> str | None:
        """A clause as the checker printed it, if it is established."""
        clauses = (each for entry in self._held if entry.id == id for each in entry.clauses)
        return next((each.sentence for each in clauses if each.name == clause), None)

    def best(self, family: str, L: int, k: int) -> Best:
        """The best interval at a size, for a family of ids such as `quantum-worst`."""
        scheme, criterion, *_ = FAMILIES[family]
        found = certified(self.report, Problem(scheme, criterion, L, k))
        return Best(found.lower or Fraction(0), found.upper, found.lower_by, found.upper_by)

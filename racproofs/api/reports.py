"""What a run found, and the exit code that follows from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

from racproofs.api.errors import UsageError as UsageError
from racproofs.trusted.claims import ESTABLISHED, Clause, Status
from racproofs.trusted.statements.intervals import Interval

Progress: TypeAlias = Callable[[str], None]


def quiet(message: str) -> None:
    """The default `Progress`, which shows nothing."""


@dataclass(frozen=True)
class Entry:
    """The verdict on one certificate, or the status of a result that has none."""

    id: str  # the file's path, if its claim cannot be read
    status: Status
    title: str = ""
    file: Path | None = None
    clauses: tuple[Clause, ...] = ()
    depends_on: tuple[str, ...] = ()  # results, directly or not
    lemmas: tuple[str, ...] = ()
    oracles: tuple[str, ...] = ()
    cause: str = ""
    note: str = ""  # how the formal statement differs from the paper's
    intervals: tuple[Interval, ...] = ()  # the checked numbers, for what solve or certify wrote
    size: int = 0  # in bytes, of the file as it was checked
    sha256: str = ""
    claim: Mapping[str, object] = field(default_factory=dict, repr=False, compare=False)  # as JSON

    @property
    def statement(self) -> str:
        """The checked sentences, one on each line."""
        return "\n".join(clause.sentence for clause in self.clauses)

    @property
    def error(self) -> str:
        """The file, the place and the cause of a failure; empty if there is none."""
        return f"{self.file or self.id}: {self.cause}" if self.cause else ""


class Obligation(NamedTuple):
    result: str
    name: str
    verdict: str  # "confirmed", "contradicted" or "unknown"


@dataclass(frozen=True)
class Opinion:
    """What a second judge made of the established results."""

    judge: str
    obligations: tuple[Obligation, ...] = ()
    not_attempted: tuple[str, ...] = ()
    error: str = ""  # why it could not run

    @property
    def covered(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(obligation.result for obligation in self.obligations))


@dataclass(frozen=True)
class Report:
    results: tuple[Entry, ...]
    lemmas: tuple[Entry, ...] = ()
    dependencies: tuple[Entry, ...] = ()  # shipped results, checked because they are cited
    unmet: tuple[str, ...] = ()  # a sentence for each requirement that failed
    opinions: tuple[Opinion, ...] = ()

    @property
    def entries(self) -> tuple[Entry, ...]:
        return self.results + self.dependencies + self.lemmas

    @property
    def exit_code(self) -> int:
        statuses = {entry.status for entry in self.entries}
        verdicts = {each.verdict for opinion in self.opinions for each in opinion.obligations}
        if self.unmet or statuses & {"rejected", "missing"} or "contradicted" in verdicts:
            return 1
        gave_up = verdicts - {"confirmed"} or any(opinion.error for opinion in self.opinions)
        if gave_up or "undecided" in statuses:
            return 3
        return 0 if statuses.intersection(ESTABLISHED) else 2

    @property
    def ok(self) -> bool:
        return self.exit_code == 0

"""What an audit found, and the exit code that follows from it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from racproofs.api import Report

Kind: TypeAlias = Literal["wrong", "changed", "improvable", "refuted", "uncovered"]


class Item(NamedTuple):
    """One thing that was audited: a cell, a caption's interval or a statement."""

    file: Path
    line: int
    subject: str


@dataclass(frozen=True)
class Finding:
    item: Item
    kind: Kind
    message: str  # it begins with the item's subject
    rests_on: tuple[str, ...] = ()  # the ids of the certificates that show it

    @property
    def file(self) -> Path:
        return self.item.file

    @property
    def line(self) -> int:
        return self.item.line

    @property
    def fails(self) -> bool:
        return self.kind in ("wrong", "changed")


@dataclass(frozen=True)
class Audit:
    report: Report  # on the certificates; unless it is ok, nothing was held against them
    findings: tuple[Finding, ...] = ()
    agreed: tuple[Item, ...] = ()
    undecided: tuple[tuple[Item, str], ...] = ()  # cells past a limit, each with a sentence
    absent: tuple[str, ...] = ()  # the labels of the tables that the manuscript lacks

    @property
    def exit_code(self) -> int:
        if any(finding.fails for finding in self.findings):
            return 1
        return self.report.exit_code or (3 if self.undecided else 0)

    @property
    def ok(self) -> bool:
        return self.exit_code == 0

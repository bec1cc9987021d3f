"""`audit`: read the manuscript, check the certificates, and hold one against the other."""

import math
import os
from collections.abc import Iterable
from pathlib import Path

from racproofs import api
from racproofs.api import LimitError, Report, UsageError
from racproofs.api.files import PathLike
from racproofs.api.reports import Progress, quiet
from racproofs.report.audit import statements, verdicts
from racproofs.report.audit.captions import Range
from racproofs.report.audit.evidence import Evidence
from racproofs.report.audit.findings import Audit, Finding, Item
from racproofs.report.audit.manuscript import Manuscript, read
from racproofs.report.audit.tables import Value


def audit(
    path: PathLike,
    *,
    certificates: PathLike | Iterable[PathLike] = (),
    time_limit: float = 60,
    jobs: int = 1,
    progress: Progress = quiet,
) -> Audit:
    """Hold a LaTeX manuscript against the shipped certificates, and the given ones.

    A cell that the paper lacks gets `time_limit` seconds of `solve`. A mismatch or a failed
    certificate is in the answer; a manuscript that cannot be read raises `UsageError`, and one
    past a limit `LimitError`.
    """
    if math.isnan(time_limit) or time_limit < 0:
        raise UsageError("the time limit must be a number of seconds, and not negative")
    manuscript = read(Path(path))
    own = [certificates] if isinstance(certificates, str | os.PathLike) else list(certificates)
    # The author's come first, so that a wrong path is refused at once.
    reports = [api.check(own, jobs=jobs, progress=progress)] if own else []
    reports.append(api.check(jobs=jobs, progress=progress))
    report = Report(
        results=tuple(entry for each in reports for entry in each.results),
        lemmas=tuple(entry for each in reports for entry in each.lemmas),
        dependencies=tuple(entry for each in reports for entry in each.dependencies),
    )
    return compare(manuscript, Evidence(report, time_limit, jobs, progress))


def compare(manuscript: Manuscript, evidence: Evidence) -> Audit:
    report = evidence.report
    if not report.ok:  # a cell would be blamed for the certificate that it lost
        return Audit(report)
    findings: list[Finding] = []
    agreed: list[Item] = []
    undecided: list[tuple[Item, str]] = []
    for statement in manuscript.statements:
        found = list(statements.findings_on(statement, report))
        findings += found
        agreed += [] if found else [statement.item]
    claims: list[Value | Range] = [*manuscript.values, *manuscript.ranges]
    for claim in claims:
        try:
            finding = verdicts.finding_on(claim, evidence)
        except LimitError as error:
            undecided.append((claim.item, f"{claim.item.subject}: no verdict: {error}"))
            continue
        findings += [finding] if finding else []
        agreed += [] if finding else [claim.item]
    for table in manuscript.other_tables:
        message = f"{table.subject}: it has none of the audited labels, so it was not read"
        findings.append(Finding(table, "uncovered", message))
    findings.sort(key=lambda each: (each.file, each.line))
    return Audit(report, tuple(findings), tuple(agreed), tuple(undecided), tuple(manuscript.absent))

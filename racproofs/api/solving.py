"""`solve`: searches one size, proves the interval that it reached, and checks that proof."""

import math
import time
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

from racproofs.api import files
from racproofs.api.checking import check, deep_stack
from racproofs.api.errors import LimitError, UsageError
from racproofs.api.executors import workers
from racproofs.api.files import PathLike
from racproofs.api.interrupts import first_ctrl_c_noted
from racproofs.api.reports import Entry, Progress, quiet
from racproofs.search import Finding, engines
from racproofs.search.effort import Effort, WorkersLost
from racproofs.search.families import id_of, known
from racproofs.trusted.statements.intervals import MAX_L, Criterion, Problem

DEFAULT_SECONDS = 600.0
PROOF_FRAMES = 30_000  # a size is written in unary, and the tactics walk it recursively


@dataclass(frozen=True)
class Solution:
    """A checked interval for the best success probability at one size."""

    id: str
    L: int
    k: int
    criterion: str
    scheme: str
    lower: Fraction
    upper: Fraction
    depends_on: tuple[str, ...]  # the results that the certificate cites, directly or not
    notes: tuple[str, ...]
    interrupted: bool
    certificate: dict[str, Any] = field(repr=False, compare=False)

    @property
    def optimal(self) -> bool:
        return self.lower == self.upper


def solve(
    L: int,
    k: int,
    *,
    criterion: Literal["average", "worst"] | None = None,
    scheme: Literal["classical", "deterministic", "quantum"] = "classical",
    time_limit: float = DEFAULT_SECONDS,
    jobs: int = 1,
    scheduler: str | None = None,
    seed: int = 0,
    out: PathLike | None = None,
    progress: Progress = quiet,
) -> Solution:
    """Find the best scheme and the best bound that the time allows, and certify both.

    The criterion is by default the average, but the worst case for deterministic decoders.
    `time_limit` is in seconds and bounds the search; the check comes after it. On Ctrl-C the
    interval reached so far is returned, with `interrupted` set. `out` gets the certificate.
    """
    started = time.monotonic()
    problem = _problem(L, k, criterion, scheme)
    _validate(time_limit, jobs, seed)
    if out is not None:
        files.require_writable(Path(out))
    with first_ctrl_c_noted() as interrupted:
        effort = Effort(
            started + time_limit, seed, jobs, progress=progress, interrupted=interrupted
        )
        findings, notes = _search(problem, effort, scheduler)
        progress("proving and checking the interval")
        certificate, entry = _certified(id_of(problem), findings, jobs)
        if out is not None:
            files.write_certificate(Path(out), certificate)
    ((_, lower, upper),) = entry.intervals
    if scheme != problem.scheme:
        notes.append("By Theorem 5, randomised decoders do no better on average.")
    if upper == 1 and lower < 1:
        notes.append("No upper bound below 1 is certified for schemes of this kind.")
    return Solution(
        entry.id,
        problem.L,
        problem.k,
        problem.criterion,
        scheme,
        lower,
        upper,
        entry.depends_on,
        tuple(notes),
        interrupted(),
        certificate,
    )


def _problem(L: int, k: int, criterion: Criterion | None, scheme: str) -> Problem:
    if not all(hasattr(n, "__index__") and not isinstance(n, bool) for n in (L, k)):
        raise UsageError("L and k must be whole numbers")
    if not 1 <= k <= L:
        raise UsageError(f"there is no ({L},{k}) code: the sizes must satisfy 1 ≤ k ≤ L")
    if criterion not in (None, "average", "worst"):
        raise UsageError(f"the criterion {criterion!r} is neither average nor worst")
    if scheme not in ("classical", "deterministic", "quantum"):
        raise UsageError(f"the scheme {scheme!r} is not classical, deterministic or quantum")
    if L > MAX_L:
        raise LimitError(f"({L},{k}) is past the limit L ≤ {MAX_L}")
    if scheme == "deterministic" and criterion != "average":
        return Problem("deterministic", "worst", int(L), int(k))
    kind: Literal["quantum", "classical"] = "quantum" if scheme == "quantum" else "classical"
    return Problem(kind, criterion or "average", int(L), int(k))


def _validate(time_limit: float, jobs: int, seed: int) -> None:
    if math.isnan(time_limit) or time_limit < 0:
        raise UsageError("the time limit must be a number of seconds, and not negative")
    if jobs < 1:
        raise UsageError("the number of jobs must be at least 1")
    if seed < 0:
        raise UsageError("the seed must not be negative")


def _search(
    problem: Problem, effort: Effort, scheduler: str | None
) -> tuple[list[Finding], list[str]]:
    """The best finding on each side, and why the search ended early, if it did."""
    if engines.settled_by_theorems(problem):
        return [], []
    has_family = any(end.side == "lower" for end in known(problem))
    if cause := engines.refusal(problem):
        if not has_family:
            raise LimitError(f"{cause.rstrip('.')}, and no proved family of codes has this size")
        return [], [f"Only the theorems were used: {cause.rstrip('.')}."]
    best: dict[str, Finding] = {}
    omitted = engines.omission(problem)
    notes = [f"Only deterministic decoders were tried: {omitted}."] if omitted else []
    with workers(effort.jobs, scheduler) as (pool, jobs):
        try:
            for finding in engines.search(problem, replace(effort, workers=pool, jobs=jobs)):
                _keep(best, finding)
        except WorkersLost as error:
            notes.append(f"The search stopped early, as {error}.")
    if effort.over():
        ending = "was interrupted" if effort.interrupted() else "stopped at its time limit"
        notes.append(f"The search {ending}.")
    if not has_family and "lower" not in best:  # the time ran out before any scheme was tried
        best["lower"] = next(f for f in engines.search(problem, Effort()) if f.side == "lower")
    return list(best.values()), notes


def _keep(best: dict[str, Finding], finding: Finding) -> None:
    other = best.get(finding.side, finding)
    pick = max if finding.side == "lower" else min
    best[finding.side] = pick(other, finding, key=lambda each: each.value)


def _certified(id: str, findings: list[Finding], jobs: int) -> tuple[dict[str, Any], Entry]:
    from racproofs.proofs.intervals import certificate

    with deep_stack(PROOF_FRAMES):
        built = certificate(id, findings)
    with TemporaryDirectory(prefix="racproofs-") as folder:
        path = Path(folder, f"{id}.json")
        path.write_bytes(files.packed(built, compress=False))
        report = check(path, jobs=jobs)
    (entry,) = report.results
    if not report.ok:
        cause = next(
            each.error for each in (*report.lemmas, *report.dependencies, entry) if each.cause
        )
        raise LimitError(f"the certificate that was found does not check: {cause}")
    return built, entry

"""From paths to files: refuse a wrong call first, then check, then write."""

import os
from collections.abc import Iterable
from pathlib import Path

from racproofs.api import Report, UsageError, check, files
from racproofs.api.files import PathLike
from racproofs.api.reports import Progress
from racproofs.report import figures, page, series
from racproofs.report.certificates import check_command
from racproofs.report.evidence import Evidence


def check_and_write(
    paths: PathLike | Iterable[PathLike] | None,
    out: PathLike,
    folder: PathLike | None,
    complete: bool,
    shipped: bool,
    jobs: int,
    progress: Progress,
) -> Report:
    given = [paths] if isinstance(paths, str | os.PathLike) else paths
    given = None if given is None else list(given)
    _refuse_destinations(Path(out), folder, given or [])
    command = check_command(given or [], ["--complete"] * (complete and not shipped))
    if given and shipped:
        given, complete = [*given, files.SHIPPED], True
        command = f"racproofs check && {command}"
    report = check(given, complete=complete, jobs=jobs, progress=progress)
    progress("typesetting the report")
    write(report, command, Path(out), None if folder is None else Path(folder))
    return report


def write(report: Report, command: str, out: Path, folder: Path | None = None) -> None:
    """The page goes first, so that one from an earlier run never outlives a failed check."""
    evidence = Evidence(report)
    charts = list(series.charts(evidence)) if folder or page.is_about_paper(evidence) else []
    files.write_atomically(out, page.render(evidence, charts, command).encode())
    if folder is not None:
        with files.explained(folder, "make it"):
            folder.mkdir(parents=True, exist_ok=True)
        for chart in charts:
            for name, content in figures.files(chart).items():
                files.write_atomically(folder / name, content)


def _refuse_destinations(out: Path, folder: PathLike | None, given: list[PathLike]) -> None:
    """A check can be long, so what is sure to fail after it fails now."""
    if os.path.isdir(out):
        raise UsageError(f"{out}: cannot write the page there: it is a folder")
    if not os.path.isdir(out.parent):
        raise UsageError(f"{out}: cannot write it: there is no folder {out.parent}")
    is_input = os.path.realpath(out) in map(os.path.realpath, files.discover(given))
    if is_input or out.name.lower().endswith(files.SUFFIXES):
        raise UsageError(f"{out}: the page would take a certificate's name; end it in .html")
    if out.suffix.lower() in (".pdf", ".tex"):
        raise UsageError(f"{out}: the page is HTML; end its name in .html, and print it for a PDF")
    if folder is not None and os.path.exists(folder) and not os.path.isdir(folder):
        raise UsageError(f"{os.fspath(folder)}: cannot put the figures there: it is not a folder")

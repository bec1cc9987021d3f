"""For referees and authors: a page to read, and in `audit` a check of the manuscript."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable

    from racproofs.api import Report
    from racproofs.api.files import PathLike
    from racproofs.api.reports import Progress

__all__ = ["write_report"]


def write_report(
    paths: PathLike | Iterable[PathLike] | None = None,
    *,
    out: PathLike = "report.html",
    figures: PathLike | None = None,
    complete: bool = False,
    shipped: bool = False,
    jobs: int = 1,
    progress: Progress | None = None,
) -> Report:
    """Check certificates as `racproofs.api.check` does, and write one HTML page about them.

    `figures` is a folder for the paper's figures as SVG, PDF and CSV. `shipped` adds the shipped
    certificates to the paths. A failure is on the page and in the report that is returned; only a
    wrong call or a file that cannot be read or written raises, with `UsageError`.
    """
    from racproofs.api.reports import quiet
    from racproofs.report.writing import check_and_write

    return check_and_write(paths, out, figures, complete, shipped, jobs, progress or quiet)

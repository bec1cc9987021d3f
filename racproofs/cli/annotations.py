"""Annotations for GitHub Actions, which shows each one beside its line of the file."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from racproofs.cli.junit import Case

_IN_MESSAGES = {ord("%"): "%25", ord("\r"): "%0D", ord("\n"): "%0A"}
_IN_PROPERTIES = {**_IN_MESSAGES, ord(":"): "%3A", ord(","): "%2C"}


def wanted() -> bool:
    return os.environ.get("GITHUB_ACTIONS", "").lower() not in ("", "0", "false")


def commands(cases: Iterable[Case]) -> Iterator[str]:
    """One workflow command for each case that fails or warns."""
    for case in cases:
        fails = case.outcome in ("failure", "error")
        if not (fails or case.warns):
            continue
        properties = {
            "file": case.file and _in_workspace(case.file),
            "line": case.line,
            "title": f"racproofs {case.status}",
        }
        listed = ",".join(
            f"{name}={str(value).translate(_IN_PROPERTIES)}"
            for name, value in properties.items()
            if value is not None
        )
        message = (case.detail or f"{case.name}: {case.status}").translate(_IN_MESSAGES)
        yield f"::{'error' if fails else 'warning'} {listed}::{message}"


def _in_workspace(file: Path) -> str:
    """GitHub wants a path from the repository's root, wherever the command runs."""
    workspace = os.path.realpath(os.environ.get("GITHUB_WORKSPACE") or ".")
    real = Path(os.path.realpath(file))
    return (real.relative_to(workspace) if real.is_relative_to(workspace) else file).as_posix()

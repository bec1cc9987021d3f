"""`export`: writes what was checked in the languages of other tools."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from racproofs.api import files
from racproofs.api.checking import check, missing, uncertified
from racproofs.api.errors import LimitError, UsageError
from racproofs.api.explaining import locate
from racproofs.api.files import PathLike
from racproofs.api.judging import by_kernel_alone, certificate_of
from racproofs.api.reports import Entry, Progress, Report, quiet
from racproofs.formats.errors import TooLarge
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import parse_id

FORMATS = ("coq", "smt2", "lp")


@dataclass(frozen=True)
class Exported:
    files: tuple[Path, ...]  # none if a certificate does not check
    report: Report | None = None  # None if no certificate was needed

    @property
    def exit_code(self) -> int:
        return 0 if self.report is None else self.report.exit_code

    @property
    def ok(self) -> bool:
        return self.exit_code == 0


def export(
    target: PathLike | Iterable[PathLike] | None,
    format: str,
    out: PathLike,
    *,
    jobs: int = 1,
    progress: Progress = quiet,
) -> Exported:
    """Write the certificates with these ids or paths, in this format, into the folder `out`.

    With no target, `coq` takes every theorem about all sizes and `smt2` all that it has obligations
    for. A certificate is checked first, and if one fails the report says why and nothing is
    written. `lp` writes the problem that an id names, which needs no certificate.
    """
    if format not in FORMATS:
        raise UsageError(f"there is no format named {format}: choose from {', '.join(FORMATS)}")
    folder = Path(out)
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise UsageError(f"{folder}: cannot export there: it is not a folder")
    if format == "coq":
        _require_no_other_project(folder)
    targets = _targets(target, format)
    problems = [os.fspath(each) for each in targets if format == "lp" and _is_id(each)]
    paths = [_certificate(each) for each in targets if os.fspath(each) not in problems]
    report = check(paths, jobs=jobs, progress=progress) if paths else None
    if report is not None and not report.ok:
        return Exported((), report)
    given = set(map(os.path.realpath, paths))
    entries = report.entries if report else ()
    chosen = [each for each in entries if each.file and os.path.realpath(each.file) in given]
    progress(f"export: writing {format}")
    try:
        if format == "coq":
            texts = _coq(chosen, entries)
        elif format == "smt2":
            texts = _smt2(chosen, each_is_required=target is not None)
        else:
            texts = _lp([*problems, *(each.id for each in chosen)])
    except TooLarge as error:
        raise LimitError(str(error)) from None
    return Exported(_write(folder, texts), report)


def _targets(target: PathLike | Iterable[PathLike] | None, format: str) -> list[PathLike]:
    if target is None and format == "lp":
        raise UsageError("the format lp needs the id of a problem, such as average-11-5")
    if target is None and format == "coq":
        return [id for id, result in RESULTS.items() if not (result.finite or uncertified(id))]
    if target is None:
        return list(files.discover([files.SHIPPED]))
    targets = [target] if isinstance(target, str | os.PathLike) else list(target)
    if not targets:
        raise UsageError("nothing to export: the list of targets is empty")
    return targets


def _is_id(target: PathLike) -> bool:
    known = isinstance(target, str) and (target in RESULTS or parse_id(target) is not None)
    return known or (isinstance(target, str) and not os.path.exists(target))


def _certificate(target: PathLike) -> Path:
    if isinstance(target, str) and target in RESULTS and not files.shipped(target):
        status = (uncertified(target) or missing(target, "")).status
        raise UsageError(f"{target} is {status}, so it has no certificate to export")
    return locate(target)


def _coq(chosen: Sequence[Entry], entries: Sequence[Entry]) -> Mapping[str, str]:
    from racproofs.formats.coq.project import translate

    for entry in chosen:
        if entry.oracles:
            raise UsageError(
                f"{entry.id} rests on the oracle {entry.oracles[0]}, and only proofs in the "
                "kernel alone can be written in Coq"
            )
    certificates = [certificate_of(each) for each in by_kernel_alone(entries)]
    return translate(certificates, {each.id for each in chosen}).files


def _smt2(chosen: Sequence[Entry], each_is_required: bool) -> Mapping[str, str]:
    from racproofs.judges import smtlib

    texts: dict[str, str] = {}
    for entry in chosen:
        scripts = _refusing(smtlib.files, entry.id, certificate_of(entry))
        if each_is_required and not scripts:
            raise UsageError(f"{entry.id} has no obligation for a solver; see docs/judges.md")
        if any(texts.get(name, text) != text for name, text in scripts.items()):
            raise UsageError(f"two certificates of {entry.id} differ: export them one at a time")
        texts |= scripts
    return texts


def _lp(ids: Iterable[str]) -> Mapping[str, str]:
    from racproofs.formats import lp

    return {name: text for id in ids for name, text in _refusing(lp.files, id).items()}


def _refusing(writer: Callable[..., dict[str, str]], *arguments: object) -> dict[str, str]:
    """A writer refuses with a ValueError of one sentence."""
    try:
        return writer(*arguments)
    except TooLarge:
        raise
    except ValueError as error:
        raise UsageError(str(error)) from None


def _require_no_other_project(folder: Path) -> None:
    """A Coq project's files have common names, so only an earlier export may be written over."""
    from racproofs.formats.coq.project import LISTING, LISTING_HEAD, TOP_NAMES

    present = [name for name in TOP_NAMES if os.path.lexists(folder / name)]
    listing = files.read(folder / LISTING) if LISTING in present else b""
    if present and not listing.startswith(LISTING_HEAD.encode()):
        raise UsageError(
            f"{folder / present[0]} is in the way and is not from an earlier export: "
            "choose another folder"
        )


def _write(folder: Path, texts: Mapping[str, str]) -> tuple[Path, ...]:
    """A new folder appears whole or not at all. In an old one, each file is replaced whole."""

    def fill(place: Path) -> None:
        for name, text in texts.items():
            (place / name).parent.mkdir(parents=True, exist_ok=True)
            files.write_atomically(place / name, text.encode())

    with files.explained(folder, "export there"):
        if folder.is_dir():
            fill(folder)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(prefix=".racproofs-", dir=folder.parent) as staging:
                fill(Path(staging, "export"))
                Path(staging, "export").rename(folder)
    return tuple(folder / name for name in texts)

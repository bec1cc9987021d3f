"""`prove`: builds certificates, checks them, and only then puts them in place."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from racproofs.api import files
from racproofs.api.checking import check, missing, uncertified
from racproofs.api.files import PathLike
from racproofs.api.reports import Entry, Progress, Report, UsageError, quiet
from racproofs.api.workers import run_all
from racproofs.trusted.claims import ESTABLISHED, is_lemma
from racproofs.trusted.statements.catalogue import RESULTS

SOLVERS = ("numpy", "scipy", "sympy", "z3", "highspy")


class _Built(NamedTuple):
    name: str
    content: bytes
    cited: list[str]


def default_folder() -> Path:
    return files.SHIPPED if files.IN_CHECKOUT else Path("certificates")


def prove(
    ids: str | Iterable[str] | None = None,
    *,
    out: PathLike | None = None,
    jobs: int = 1,
    progress: Progress = quiet,
) -> Report:
    """Write the certificates of these ids, or of all, and those that they cite.

    A certificate that cannot be built or does not check is reported, and its old file is kept.
    """
    from tempfile import TemporaryDirectory

    wanted = _wanted([ids] if isinstance(ids, str) else ids)
    folder = default_folder() if out is None else Path(out)
    with files.explained(folder, "write certificates there"):
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK):
            raise PermissionError("permission denied")
    with TemporaryDirectory(prefix="racproofs-") as staging:
        staged, unbuilt = _build_all(wanted, Path(staging), jobs, progress)
        report = check(staged, jobs=jobs, progress=progress) if staged else Report(())

        def installed(entries: Sequence[Entry]) -> list[Entry]:
            return [_install(each, folder) if each.file in staged else each for each in entries]

        lemmas = installed(report.lemmas) + [each for each in unbuilt if is_lemma(each.id)]
        results = installed(report.results) + [each for each in unbuilt if not is_lemma(each.id)]
    return replace(report, results=tuple(results), lemmas=tuple(lemmas))


def _wanted(ids: Iterable[str] | None) -> list[str]:
    if absent := [name for name in SOLVERS if find_spec(name) is None]:
        raise UsageError(
            f"prove needs {', '.join(absent)}, which this Python lacks: in a clone of racproofs, "
            "run `pip install .` or `python3 bootstrap.py prove`"
        )
    from racproofs.proofs import certificate_ids

    known = [*certificate_ids(), *(id for id in RESULTS if not uncertified(id))]
    wanted = list(dict.fromkeys(known if ids is None else ids))
    if not wanted:
        raise UsageError("nothing to prove: the list of ids is empty")
    for id in wanted:
        if id in RESULTS and (entry := uncertified(id)):
            raise UsageError(f"{id} is {entry.status}: this version has no proof of it")
        if id not in known:
            raise UsageError(f"no result has the id {id}; see `racproofs list`")
    return wanted


def _build_all(
    wanted: list[str], staging: Path, jobs: int, progress: Progress
) -> tuple[list[Path], list[Entry]]:
    staged: list[Path] = []
    unbuilt: list[Entry] = []
    started = set(wanted)
    while wanted:
        progress(f"proving: {len(staged)} of {len(started)} certificates done")
        cited: set[str] = set()
        for id, built in run_all(_build, wanted, jobs):
            if isinstance(built, _Built):
                staged.append(staging / built.name)
                files.write_atomically(staged[-1], built.content)
                cited.update(built.cited)
            else:
                unbuilt.append(missing(id, built or "a proving process was killed"))
            progress(f"proving: {len(staged)} of {len(started)} certificates done")
        wanted = sorted(cited - started)
        started |= cited
    return staged, sorted(unbuilt, key=lambda entry: entry.id)


def _build(id: str) -> _Built | str:
    """The certificate's file, or why there is none."""
    from racproofs.proofs import build, certificate_ids, cited_ids
    from racproofs.provers import ProofError

    if id not in certificate_ids():
        return "there is no proof script for it"
    try:
        certificate = build(id)
    except ProofError as error:
        return f"its proof failed: {error}"
    except Exception as error:  # one broken script must not cost the work on the others
        return f"its proof script stopped with {error!r:.300}"
    content = files.packed(certificate)
    return _Built(id + files.SUFFIXES[files.is_packed(content)], content, cited_ids(certificate))


def _install(entry: Entry, folder: Path) -> Entry:
    if entry.file is None or entry.status not in ESTABLISHED:
        return replace(entry, file=None, cause=f"the new certificate is not kept: {entry.cause}")
    target = folder / entry.file.name
    files.write_atomically(target, entry.file.read_bytes())
    for twin in {folder / f"{entry.id}{suffix}" for suffix in files.SUFFIXES} - {target}:
        with files.explained(twin, "remove it"):
            twin.unlink(missing_ok=True)
    return replace(entry, file=target)

"""`check`: hands files to the trusted checker and arranges its verdicts."""

import gc
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import NamedTuple

from racproofs.api import files
from racproofs.api.files import PathLike
from racproofs.api.judging import JUDGES, consult
from racproofs.api.reports import Entry, Progress, Report, UsageError, quiet
from racproofs.api.workers import run_all
from racproofs.search.families import SHIPPED_ROWS
from racproofs.trusted.claims import (
    ESTABLISHED,
    Derivation,
    Failure,
    examine,
    full_status,
    is_lemma,
)
from racproofs.trusted.linker import Verdict, incomplete, link
from racproofs.trusted.logic.terms import EXCLUSIVE
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import parse_id

STACK_FRAMES = 10_000


class Examined(NamedTuple):
    outcome: Derivation | Failure
    size: int = 0
    sha256: str = ""
    refusal: str = ""  # why the file could not be read at all


class Checked(NamedTuple):
    verdict: Verdict
    entry: Entry


def check(
    paths: PathLike | Iterable[PathLike] | None = None,
    *,
    complete: bool = False,
    require: Mapping[str, str] | None = None,
    judges: Iterable[str] = (),
    jobs: int = 1,
    progress: Progress = quiet,
) -> Report:
    """Check files and folders or, by default, every shipped certificate.

    `complete` demands every certified result at its full status, as the default run does.
    `require` demands a status of each id in it. A failure is in the report; only a wrong call
    raises, with `UsageError`. With `jobs` above 1, the usual rules of `multiprocessing` apply.
    """
    require, judges = require or {}, list(dict.fromkeys(judges))
    _validate(require, judges)
    named = [paths] if isinstance(paths, str | os.PathLike) else list(paths or ())
    if paths is None:
        given = files.in_folder(files.SHIPPED) if files.SHIPPED.is_dir() else []
    elif not (given := files.discover(named)):
        raise UsageError("nothing to check: the list of paths is empty")
    # A pipe is read if it is named. One that is only found in a folder might never be written to.
    found = set(given).difference(map(Path, named))
    checked = verdicts_on(given, jobs, progress, unopened=set(filter(_is_special, found)))
    verdicts = {path: each.verdict for path, each in checked.items()}
    entries = {path: each.entry for path, each in checked.items()}
    lemmas = {path for path, verdict in verdicts.items() if is_lemma(_id_of(verdict) or "")}
    results = [entries[path] for path in given if path not in lemmas]
    if complete or paths is None:
        results += _missing(incomplete(verdicts[path] for path in given), results)
    if paths is None:
        results += _missing(set(SHIPPED_ROWS).difference(each.id for each in results), results)
        results += [entry for id in RESULTS if (entry := uncertified(id))]
    report = Report(
        results=_in_order(results),
        lemmas=_in_order(entries[path] for path in lemmas),
        dependencies=_in_order(entries[path] for path in entries.keys() - lemmas - set(given)),
        unmet=tuple(_unmet(require, results)),
    )
    cited = report.lemmas + report.dependencies
    opinions = [consult(judge, report.results, jobs, progress, cited=cited) for judge in judges]
    return replace(report, opinions=tuple(opinions))


def verdicts_on(
    given: Sequence[Path],
    jobs: int,
    progress: Progress,
    print_lemmas: bool = False,
    unopened: Set[Path] = frozenset(),
) -> dict[Path, Checked]:
    """Verdicts on the given files, and on shipped ones for the cited ids that they lack.

    A file that cannot be read gets no verdict. If none can be read, the call is wrong.
    """
    examined = dict.fromkeys(unopened, _unreadable("cannot read it: it is not a regular file"))
    pending = [path for path in given if path not in unopened]
    while pending:
        total = len(examined) + len(pending)
        progress(f"checking: {len(examined)} of {total} certificates done")
        pending.sort(key=_weight, reverse=True)
        task = partial(_examine_file, print_lemmas=print_lemmas and not examined)
        for path, outcome in run_all(task, pending, jobs):
            killed = Failure(None, "undecided", "the process that checked it was killed")
            examined[path] = outcome or Examined(killed)
            progress(f"checking: {len(examined)} of {total} certificates done")
        pending = [path for path in _shipped_sources(examined.values()) if path not in examined]
    if given and all(examined[path].refusal for path in given):
        raise UsageError(f"{given[0]}: {examined[given[0]].refusal}")
    outcomes = [each.outcome for each in examined.values()]
    return {
        path: Checked(verdict, replace(_entry_for(path, verdict), size=of.size, sha256=of.sha256))
        for (path, of), verdict in zip(examined.items(), link(outcomes), strict=True)
    }


def _shipped_sources(examined: Iterable[Examined]) -> list[Path]:
    """The shipped files for the ids that are cited and not claimed."""
    outcomes = [each.outcome for each in examined]
    derivations = [each for each in outcomes if isinstance(each, Derivation)]
    cited = {id for derivation in derivations for id, _ in derivation.citations}
    if lacking := cited.difference(each.id for each in outcomes):
        lacking &= files.shipped_ids()
    return [path for id in sorted(lacking) for path in files.shipped(id)]


def _is_special(path: Path) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def _weight(path: Path) -> int:
    try:
        return files.weight(path)
    except UsageError:  # reading it will say why
        return 0


def _unreadable(cause: str) -> Examined:
    return Examined(Failure(None, "undecided", cause), refusal=cause)


def _examine_file(path: Path, print_lemmas: bool) -> Examined:
    from hashlib import sha256

    try:
        raw = files.read(path)
    except UsageError as error:
        return _unreadable(str(error).removeprefix(f"{path}: "))
    try:
        with tuned_for_replay():
            outcome = examine(raw, print_lemmas)
    except Exception as error:  # one file must not hide the verdicts on the others
        outcome = Failure(None, "undecided", f"the checker itself failed with {error!r:.200}")
    return Examined(outcome, len(raw), sha256(raw).hexdigest())


@contextmanager
def tuned_for_replay() -> Iterator[None]:
    """A replay keeps all that it allocates, so looking for garbage meanwhile is wasted time."""
    with EXCLUSIVE, deep_stack(STACK_FRAMES):
        collecting = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if collecting:
                gc.enable()


@contextmanager
def deep_stack(frames: int) -> Iterator[None]:
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(frames)
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def _id_of(verdict: Verdict) -> str | None:
    return verdict.id if isinstance(verdict, Failure) else verdict.derivation.id


def _entry_for(path: Path, verdict: Verdict) -> Entry:
    if isinstance(verdict, Failure):
        id = verdict.id
        title = RESULTS[id].title if id in RESULTS else ""
        return Entry(id or str(path), verdict.status, title, path, cause=verdict.cause)
    derivation = verdict.derivation
    return Entry(
        derivation.id,
        derivation.status,
        derivation.title,
        path,
        derivation.clauses,
        depends_on=tuple(sorted(filterfalse(is_lemma, verdict.rests_on), key=place_of)),
        lemmas=tuple(sorted(filter(is_lemma, verdict.rests_on))),
        oracles=tuple(sorted(verdict.oracles)),
        note=derivation.note,
        intervals=derivation.intervals,
        claim=derivation.stated or {},
    )


def uncertified(id: str) -> Entry | None:
    """The entry of a cited or unproved result; None for one that should have a certificate."""
    status = full_status(RESULTS[id])
    return None if status in ESTABLISHED else Entry(id, status, RESULTS[id].title)


def missing(id: str, cause: str) -> Entry:
    return Entry(id, "missing", RESULTS[id].title if id in RESULTS else "", cause=cause)


def _missing(ids: Iterable[str], results: Sequence[Entry]) -> list[Entry]:
    failed, present = {each.id for each in results if each.cause}, {each.id for each in results}
    causes = "no certificate claims it", "only some instances of it are certified"
    absent = [missing(id, causes[id in present]) for id in ids if id not in failed]
    if _some_file_is_unread(results):
        cause = (
            "no certificate establishes it, but one file got no verdict before its claim was read"
        )
        return [replace(each, status="undecided", cause=cause) for each in absent]
    return absent


def _some_file_is_unread(results: Sequence[Entry]) -> bool:
    return any(each.status == "undecided" and each.id == str(each.file) for each in results)


def _in_order(entries: Iterable[Entry]) -> tuple[Entry, ...]:
    return tuple(sorted(entries, key=lambda entry: (place_of(entry.id), str(entry.file))))


def place_of(id: str) -> tuple[int, str]:
    """The paper's order first, then by name, with numbers in the order of their values."""
    place = list(RESULTS).index(id) if id in RESULTS else len(RESULTS)
    return place, re.sub(r"[0-9]+", lambda digits: digits[0].zfill(8), id)


def _validate(require: Mapping[str, str], judges: Iterable[str]) -> None:
    for id, status in require.items():
        if not (id in RESULTS or parse_id(id) or id.startswith(("code-", "qrac-"))):
            raise UsageError(f"cannot require {id}: no result has that id; see `racproofs list`")
        choices = (*ESTABLISHED, "optimal") if parse_id(id) else ESTABLISHED
        if status not in choices:
            raise UsageError(f"cannot require {id}={status}: choose from {', '.join(choices)}")
    for judge in judges:
        if judge not in JUDGES:
            raise UsageError(f"there is no judge named {judge}: choose from {', '.join(JUDGES)}")


def _unmet(require: Mapping[str, str], results: Sequence[Entry]) -> Iterator[str]:
    for id, status in require.items():
        found = sorted({entry.status for entry in results if entry.id == id}) or ["missing"]
        ends = [interval for entry in results if entry.id == id for interval in entry.intervals]
        if status == "optimal" and any(lower == upper for _, lower, upper in ends):
            continue
        # A limit is no evidence against a requirement, and already keeps the run from passing.
        if status not in found and "undecided" not in found and not _some_file_is_unread(results):
            yield f"{id}: its status is required to be {status}, but is {' and '.join(found)}"

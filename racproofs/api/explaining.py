"""`list` and `show`: what is claimed, and what one certificate establishes."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from racproofs.api import files
from racproofs.api.checking import missing, place_of, uncertified, verdicts_on
from racproofs.api.files import PathLike
from racproofs.api.reports import Entry, Progress, UsageError, quiet
from racproofs.trusted.claims import ESTABLISHED, Canonical, Status, full_status, is_lemma
from racproofs.trusted.linker import Established
from racproofs.trusted.logic.terms import DEFINITIONS
from racproofs.trusted.printer import parts, show_definition
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.definition import PRESENTATIONS
from racproofs.trusted.statements.intervals import parse_id


class Listing(NamedTuple):
    id: str
    status: Status  # what `check` will look for; nothing has been checked
    title: str
    label: str  # in the paper's LaTeX source


class Definition(NamedTuple):
    name: str
    equations: tuple[str, ...]
    meaning: str


@dataclass(frozen=True)
class Explanation:
    entry: Entry
    note: str = ""  # how the formal statement differs from the paper's
    unchecked_cells: tuple[str, ...] = ()
    definitions: tuple[Definition, ...] = ()  # each before those that it uses
    failed_dependencies: tuple[Entry, ...] = ()

    @property
    def label(self) -> str:
        """The result's label in the paper's LaTeX source, if the paper has it."""
        return RESULTS[self.entry.id].label if self.entry.id in RESULTS else ""


def list_results() -> list[Listing]:
    """Every result, with the status that its shipped certificate should earn. It checks nothing."""
    listings = []
    for id, result in RESULTS.items():
        status = full_status(result)
        absent = status in ESTABLISHED and not files.shipped(id)
        listings.append(Listing(id, "missing" if absent else status, result.title, result.label))
    for id in sorted(files.shipped_ids(), key=place_of):
        if parsed := parse_id(id):
            family, (_, _, L, k) = parsed
            listings.append(Listing(id, "proved", f"At ({L},{k}), the best {family.subject}", ""))
    return listings


def show(target: PathLike, *, jobs: int = 1, progress: Progress = quiet) -> Explanation:
    """Check the certificate with this id or path, and explain it. A string is tried as an id."""
    if isinstance(target, str) and target in RESULTS and not files.shipped(target):
        entry = uncertified(target) or missing(target, "no certificate of it is shipped")
        return Explanation(entry, RESULTS[target].note)
    path = locate(target)
    checked = verdicts_on([path], jobs, progress, print_lemmas=True)
    verdict, entry = checked.pop(path)
    if not isinstance(verdict, Established):
        others = [checked[other].entry for other in sorted(checked)]
        return Explanation(entry, failed_dependencies=tuple(each for each in others if each.cause))
    if os.fspath(path) != os.fspath(Path(target)) and entry.id != target:
        return Explanation(missing(str(target), f"its file {path} certifies {entry.id} instead"))
    definitions = definitions_used(verdict.derivation.exports)
    claimed = {clause.name for clause in entry.clauses}
    whole = RESULTS[entry.id].clauses if entry.id in RESULTS else {}
    unchecked = tuple(cell for cell in whole if cell not in claimed)
    return Explanation(entry, entry.note, unchecked, definitions)


def locate(target: PathLike) -> Path:
    is_id = isinstance(target, str) and (target in RESULTS or is_lemma(target) or parse_id(target))
    if is_id and (found := files.shipped(str(target))):
        return found[0]
    if not os.path.exists(target):
        raise UsageError(f"{target} is neither the id of a result nor a file; see `racproofs list`")
    if os.path.isdir(target):
        raise UsageError(f"{target} is a folder, not a certificate")
    return Path(target)


def definitions_used(sentences: Iterable[Canonical]) -> tuple[Definition, ...]:
    used = {label for sentence in sentences for kind, label, *_ in sentence if kind == "constant"}
    definitions = []
    for name, body in reversed(DEFINITIONS.items()):  # a body uses only earlier definitions
        if name in used:
            used.update(part.op for part in parts(body))
            equations = tuple(show_definition(name).splitlines())
            definitions.append(Definition(name, equations, PRESENTATIONS[name].meaning))
    return tuple(definitions)

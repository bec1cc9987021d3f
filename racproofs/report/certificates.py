"""Each entry of a report with what the page says beside it: its name, definitions and command."""

import os
import re
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from racproofs.api import Definition, Entry, Report, files
from racproofs.api.checking import place_of
from racproofs.api.explaining import definitions_used
from racproofs.report.evidence import holds
from racproofs.trusted.claims import MAX_WORK, canonical, is_lemma, read_claim
from racproofs.trusted.logic.terms import DEFINITIONS, constant, scratch
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import parse_id

_KINDS = {"thm": "Theorem", "cor": "Corollary", "conj": "Conjecture", "prop": "Proposition"}
_KINDS |= {"lemma": "Lemma", "remark": "Remark"}
_NAMES = {
    "table-1": "Table I",
    "table-3": "Table III",
    "table-4": "Table IV",
    "table-5": "Table V",
    "sqrt-bound": "Square-root bound",
    "counting-bound": "Counting bound",
    "hamming-worst": "Hamming codes",
    "liabotro": "Liabøtrø’s code",
}


@dataclass(frozen=True, eq=False)
class Card:
    entry: Entry
    anchor: str
    is_shipped: bool
    command: str  # that rechecks it
    definitions: tuple[Definition, ...]
    named: frozenset[str]  # the definitions that stand in its clauses themselves

    @property
    def holds(self) -> bool:
        return holds(self.entry)

    @property
    def in_paper(self) -> bool:
        return self.entry.id in RESULTS

    @property
    def is_size(self) -> bool:
        return parse_id(self.entry.id[:100]) is not None

    @property
    def is_lemma(self) -> bool:
        return is_lemma(self.entry.id)

    @property
    def kind(self) -> str:
        """Theorem, Corollary and so on, if the paper numbers it."""
        return _KINDS.get(self.entry.id.partition("-")[0], "") if self.in_paper else ""

    @property
    def name(self) -> str:
        """What the paper calls it, or else its id or, if even that is unreadable, its file."""
        id = self.entry.id
        if self.kind:
            return f"{self.kind} {id.partition('-')[2]}"
        return self.file if id == str(self.entry.file) else _NAMES.get(id, id)

    @property
    def file(self) -> str:
        """Where racproofs is installed is no concern of whoever the page is sent to."""
        file = self.entry.file
        return "" if file is None else file.name if self.is_shipped else str(file)

    @property
    def note(self) -> str:
        return RESULTS[self.entry.id].note if self.in_paper else self.entry.note

    @property
    def has_label(self) -> bool:
        """Whether the paper itself states it."""
        return self.in_paper and bool(RESULTS[self.entry.id].label)

    @property
    def unchecked_cells(self) -> list[str]:
        checked = {clause.name for clause in self.entry.clauses}
        whole = RESULTS[self.entry.id].clauses if self.entry.status == "instances" else {}
        return [name for name in whole if name not in checked]

    @property
    def failed_through(self) -> str | None:
        """The cited id whose failure is the only fault found in this certificate."""
        found = re.fullmatch(
            r"it cites (\S+), which (is rejected|has no verdict)", self.entry.cause
        )
        return found[1] if found else None


def cards(report: Report, whole_run: str) -> list[Card]:
    """`whole_run` is the command that repeats the check behind the report."""
    given = Counter(each.id for each in report.entries if each.file and not _is_shipped(each))
    anchors: Counter[str] = Counter()
    made = []
    for entry in sorted(report.entries, key=lambda entry: place_of(entry.id)):
        stem = re.sub(r"[^A-Za-z0-9-]", "_", entry.id[-80:])
        anchors[stem] += 1
        anchor = f"result-{stem}" + f".{anchors[stem]}" * (anchors[stem] > 1)
        recheck = whole_run
        # Alone, it would be checked against the shipped certificates and not the given ones.
        if entry.file and holds(entry) and not given.keys() & {*entry.depends_on, *entry.lemmas}:
            recheck = _command_for(entry, entry.file)
        named = _named_definitions(entry)
        made.append(Card(entry, anchor, _is_shipped(entry), recheck, _closure(named), named))
    return made


def check_command(paths: Iterable[files.PathLike], options: Sequence[str] = ()) -> str:
    return " ".join(["racproofs", "check", *options, *map(_quoted, paths)])


def _command_for(entry: Entry, file: Path) -> str:
    is_found_by_id = _is_shipped(entry) and files.shipped(entry.id)
    return f"racproofs show {shlex.quote(entry.id)}" if is_found_by_id else check_command([file])


def _quoted(path: files.PathLike) -> str:
    text = os.fspath(path)
    text = os.path.join(os.curdir, text) if text.startswith("-") else text
    if text.isprintable():
        return shlex.quote(text)
    # A page cannot carry control characters or stray bytes, so the shell has to spell them.
    spelt = (chr(b) if b < 128 and chr(b).isalnum() else f"\\x{b:02x}" for b in os.fsencode(text))
    return f"$'{''.join(spelt)}'"


def _is_shipped(entry: Entry) -> bool:
    return entry.file is not None and entry.file.parent.resolve() == files.SHIPPED.resolve()


@cache
def _closure(named: frozenset[str]) -> tuple[Definition, ...]:
    return definitions_used(canonical(constant(name)) for name in named)


def _named_definitions(entry: Entry) -> frozenset[str]:
    """Those that stand in the clauses themselves. A loop, since a large L nests deeply."""
    if not entry.clauses:
        return frozenset()
    with scratch(MAX_WORK):
        pending = list(read_claim(entry.id, dict(entry.claim)).result.clauses.values())
        seen = set(pending)
        while pending:
            fresh = set(pending.pop().args) - seen
            seen |= fresh
            pending += fresh
        return frozenset(term.op for term in seen if term.op in DEFINITIONS)

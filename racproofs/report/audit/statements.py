"""Theorem environments: found by label, and compared by digest with what was formalised."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from racproofs.api import Report
from racproofs.report.audit.environments import Environment
from racproofs.report.audit.findings import Finding, Item
from racproofs.report.audit.plain import plain
from racproofs.report.audit.tokens import Cursor, Token, spelled
from racproofs.trusted.statements.catalogue import RESULTS

DIGESTS = Path(__file__).with_name("digests.json")
# Every result rests on these, so a change to one matters although it claims nothing itself.
DEFINITIONS = ("def:", "def:rac", "def:avg-worst")

_CLAIMS = ("theorem", "lemma", "corollary", "proposition", "conjecture", "remark", "claim", "fact")
_NO_CLAIMS = ("definition", "example", "notation", "assumption", "problem", "question")
_KINDS = {
    **{kind: kind for kind in (*_CLAIMS, *_NO_CLAIMS, "observation")},
    "thm": "theorem",
    "lem": "lemma",
    "cor": "corollary",
    "prop": "proposition",
    "conj": "conjecture",
    "rem": "remark",
    "defn": "definition",
}
# The arguments of each declaration: the environment's name is the second, its title the last.
_DECLARATIONS = {
    r"\newtheorem": "*{[{",
    r"\spnewtheorem": "*{[{",
    r"\declaretheorem": "[{",
    r"\newEndThm": "[{{",
}


class Statement(NamedTuple):
    item: Item
    label: str  # empty if the paper has none of the environment's labels
    digest: str


def result_ids() -> dict[str, str]:
    """The id for each label of a statement in the paper."""
    return {
        result.label: id
        for id, result in RESULTS.items()
        if result.label and not id.startswith("table-")
    }


def statements_of(root: Environment, text: Sequence[Token]) -> Iterator[Statement]:
    kinds, known = {**_KINDS, **dict(_declared(text))}, {*result_ids(), *DEFINITIONS}
    for environment in root.walk():
        kind, content = _opened(environment, kinds)
        labels = [each for each in environment.labels if each[0] in known]
        for label, place in labels:
            subject = f"{(kind or 'statement').capitalize()} {label}"
            yield Statement(Item(*place, subject), label, _digest(kind, content))
        if kind and kind not in _NO_CLAIMS and not labels:
            label, place = next(iter(environment.labels), ("without a label", environment.place))
            yield Statement(Item(*place, f"{kind.capitalize()} {label}"), "", "")


def _declared(text: Sequence[Token]) -> Iterator[tuple[str, str]]:
    for n, token in enumerate(text):
        if token.text in _DECLARATIONS:
            arguments = Cursor(text, n + 1).arguments(_DECLARATIONS[token.text])
            name, title = spelled(arguments[1]), plain(arguments[-1]).lower()
            yield name, _KINDS.get(title) or _KINDS.get(name) or title or name


def _opened(environment: Environment, kinds: Mapping[str, str]) -> tuple[str, Cursor]:
    """The kind of statement, if the environment is one, and its title and text."""
    name, cursor = environment.name, Cursor(environment.body)
    title = cursor.optional() or []
    if name.startswith("restatable"):
        name = spelled(cursor.arguments("{{")[0])
    elif name.endswith("E"):  # the second option only says where the proof goes
        cursor.optional()
    cursor.put_back(title)
    return kinds.get(name) or kinds.get(re.sub(r"(E|rep|\*)$", "", name), ""), cursor


def _digest(kind: str, content: Cursor) -> str:
    words = [kind]
    while content:
        if content.skip(r"\label"):
            content.argument()
        else:
            words.append(content.take().text)
    return hashlib.sha256(json.dumps(words).encode()).hexdigest()


def recorded_digests() -> dict[str, list[str]]:
    digests: dict[str, list[str]] = json.loads(DIGESTS.read_text(encoding="utf-8"))
    return digests


def findings_on(statement: Statement, report: Report) -> Iterator[Finding]:
    item, label, digest = statement
    if not label:
        yield Finding(item, "uncovered", f"{item.subject}: no certificate covers it")
        return
    id = result_ids().get(label)
    changed = digest not in recorded_digests().get(label, ())
    if changed:
        advice = f"compare it with `racproofs show {id}`" if id else "every result rests on it"
        message = f"{item.subject}: its text has changed since it was formalised; {advice}"
        yield Finding(item, "changed", message)
    statuses = {entry.status for entry in report.entries if entry.id == id}
    if id and "refuted" in statuses:
        what = "the text that was formalised" if changed else "it"
        message = f"{item.subject}: {what} is false; `racproofs show {id}` has the counterexample"
        yield Finding(item, "refuted", message, (id,))
    elif id and "proved" not in statuses:
        yield Finding(item, "uncovered", f"{item.subject}: no certificate proves {id} in full")

"""Reports as lines for people to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from textwrap import wrap

from racproofs.api import Entry, Explanation, Listing, Opinion, Report
from racproofs.trusted.claims import is_lemma
from racproofs.trusted.printer import LEGEND

NOT_CHECKED = "Nothing was checked: these are the statuses that `racproofs check` will verify."
_WITHOUT_CERTIFICATE = {
    "cited": "Quoted from the literature. Nothing is checked, and no certificate may rest on it.",
    "unproved": "Not certified. Nothing is checked, and no certificate may rest on it.",
}
_ENDINGS = {0: "OK", 1: "FAILED", 2: "NOTHING CHECKED", 3: "NO VERDICT"}


def probability(value: Fraction) -> str:
    """The exact value, and its first decimals. They are cut off, never rounded up."""
    scaled = value * 10**9
    digits = f"{int(scaled) // 10**9}.{int(scaled) % 10**9:09}"
    if scaled.denominator > 1:
        return f"{value} = {digits}…"
    return str(value) if value.denominator == 1 else f"{value} = {digits.rstrip('0')}"


def _heading(status: str, id: str, rest: str) -> str:
    return f"{status:<9}  {id:<14}  {rest}".rstrip()


def _paragraph(text: str) -> list[str]:
    return wrap(text, 100, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)


def _entry(entry: Entry) -> Iterator[str]:
    yield _heading(entry.status, entry.id, entry.title)
    if entry.status == "instances":
        yield f"    only these {len(entry.clauses)} cells, not the whole result:"
    for clause in entry.clauses:
        yield f"    {clause.name}: {clause.sentence}"
    if entry.depends_on:
        yield f"    rests on {', '.join(entry.depends_on)}"


def _opinion(opinion: Opinion) -> Iterator[str]:
    yield f"Second judge, {opinion.judge}:" + (" did not run" if opinion.error else "")
    for id in opinion.covered:
        verdicts = Counter(each.verdict for each in opinion.obligations if each.result == id)
        yield f"    {id}: obligations {_tally(verdicts)}"
    yield f"    not attempted: {', '.join(opinion.not_attempted) or 'none'}"


def _tally(counts: Counter[str]) -> str:
    return ", ".join(f"{count} {what}" for what, count in counts.items()) or "none"


def _summary(report: Report) -> str:
    groups = {
        "Results": report.results,
        "Shipped results that they cite": report.dependencies,
        "Lemma certificates": report.lemmas,
    }
    tallies = [
        f"{name}: {_tally(Counter(entry.status for entry in entries))}."
        for name, entries in groups.items()
        if entries or name == "Results"
    ]
    return " ".join([f"{_ENDINGS[report.exit_code]}.", *tallies])


def of_check(report: Report) -> Iterator[str]:
    for entry in report.results:
        yield from _entry(entry)
    for entry in report.dependencies + report.lemmas:
        if entry.cause:
            yield from _entry(entry)
    for opinion in report.opinions:
        yield from _opinion(opinion)
    yield _summary(report)


def of_prove(report: Report) -> Iterator[str]:
    for entry in report.lemmas + report.results:
        yield _heading(entry.status, entry.id, "not written" if entry.cause else str(entry.file))
    yield _summary(report)


def errors(report: Report) -> Iterator[str]:
    yield from (entry.error for entry in report.entries if entry.error)
    yield from report.unmet
    for opinion in report.opinions:
        if opinion.error:
            yield f"no verdict from {opinion.judge}: {opinion.error}"
        for result, name, verdict in opinion.obligations:
            if verdict != "confirmed":
                yield f"{result}: the verdict of {opinion.judge} on {name} is {verdict}"


def of_list(listings: Sequence[Listing]) -> Iterator[str]:
    yield NOT_CHECKED
    for listing in listings:
        yield _heading(listing.status, listing.id, listing.title)


def of_show(explanation: Explanation) -> Iterator[str]:
    entry = explanation.entry
    title = "Shared lemmas, which are not a result" if is_lemma(entry.id) else entry.title
    yield f"{entry.id}: {title}" if title else entry.id
    yield f"Status: {entry.status}"
    if explanation.label:
        yield f"In the paper's source: \\label{{{explanation.label}}}"
    if entry.file:
        yield f"Certificate: {entry.file}"
    if entry.status in _WITHOUT_CERTIFICATE:
        yield _WITHOUT_CERTIFICATE[entry.status]
    for heading, lines in _sections(explanation).items():
        if lines:
            yield from ("", heading, *lines)


def _sections(explanation: Explanation) -> dict[str, list[str]]:
    entry = explanation.entry
    if not entry.clauses:
        return {"Note": _paragraph(explanation.note)}
    definitions = []
    for name, equations, meaning in explanation.definitions:
        definitions += _paragraph(f"{name}: {meaning}" if meaning else name)
        definitions += [f"    {equation}" for equation in equations]
    return {
        "Checked": [f"  {clause.name}: {clause.sentence}" for clause in entry.clauses],
        "Not checked": _paragraph(", ".join(explanation.unchecked_cells)),
        "Also checked: the hypotheses can be met": [
            f"  {clause.name}: {clause.witness}" for clause in entry.clauses if clause.witness
        ],
        "Note": _paragraph(explanation.note),
        "Rests on": [
            *_paragraph(f"results: {', '.join(entry.depends_on) or 'none'}"),
            *_paragraph(f"lemma certificates: {', '.join(entry.lemmas) or 'none'}"),
            *_paragraph(f"oracles: {', '.join(entry.oracles) or 'none'}"),
        ],
        "Definitions": definitions,
        "Notation": _paragraph(LEGEND),
    }

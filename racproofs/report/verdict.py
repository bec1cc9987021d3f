"""The first screen: how the run ended, and what it settles about the paper."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from racproofs.report import tables
from racproofs.report.certificates import Card
from racproofs.report.evidence import Evidence
from racproofs.report.numbers import counted
from racproofs.trusted.statements.catalogue import RESULTS

_PLURALS = {"Theorem": "Theorems", "Corollary": "Corollaries"}


class Improvement(NamedTuple):
    text: str
    anchor: str


class Verdict(NamedTuple):
    general: list[Card]  # proved for every size
    finite: list[Card]
    refuted: list[Card]
    improved: list[Improvement]
    partial: list[Card]
    cited: list[Card]
    unproved: list[Card]
    not_checked: int  # results of the paper that the given paths leave out


def headline(evidence: Evidence) -> str:
    entries = evidence.report.entries
    files = [entry for entry in entries if entry.file]
    if evidence.report.ok:
        return (
            "The certificate holds." if len(files) == 1 else f"All {len(files)} certificates hold."
        )
    words = {"rejected": "rejected", "missing": "missing", "undecided": "without a verdict"}
    counts = {word: sum(each.status == it for each in entries) for it, word in words.items()}
    faults = [f"{counted(count, 'certificate')} {word}" for word, count in counts.items() if count]
    opening = "FAILED" if evidence.report.exit_code == 1 else "NO VERDICT"
    return f"{opening}: {', '.join(faults) or 'nothing was checked'}."


def on_paper(evidence: Evidence, cards: Sequence[Card]) -> Verdict:
    results = list({card.entry.id: card for card in cards if card.in_paper}.values())

    def having(status: str) -> list[Card]:
        return [card for card in results if card.entry.status == status]

    proved = [card for card in having("proved") if evidence.has(card.entry.id)]
    return Verdict(
        general=[card for card in proved if not RESULTS[card.entry.id].finite],
        finite=[card for card in proved if RESULTS[card.entry.id].finite],
        refuted=[card for card in having("refuted") if evidence.has(card.entry.id)],
        improved=list(_improvements(evidence)),
        partial=having("instances"),
        cited=having("cited"),
        unproved=having("unproved"),
        not_checked=len(RESULTS) - len(results),
    )


def by_kind(cards: Sequence[Card]) -> dict[str, list[Card]]:
    """The theorems, the corollaries and so on, under the word that heads their numbers."""
    kinds = {card.kind: [each for each in cards if each.kind == card.kind] for card in cards}
    return {_PLURALS.get(kind, kind) if them[1:] else kind: them for kind, them in kinds.items()}


def _improvements(evidence: Evidence) -> Iterator[Improvement]:
    if evidence.has("cor-22", "cor-23", "thm-24"):
        text = "Corollaries 22 and 23 and Theorem 24 hold without Conjecture 20"
        yield Improvement(text, "result-cor-22")
    for L, k, (cell, _) in tables.table_4(evidence):
        if cell.finding == "improved":
            text = f"Table IV’s open optimum at ({L},{k}), over binary sets, is {cell.certified}"
            yield Improvement(text, "table-4")
    if cells := tables.improved_quantum_cells(evidence):
        yield Improvement(f"Table V can be raised in {counted(len(cells), 'cell')}", "table-5")

"""Fills the templates. Every value is escaped, except the markup that this package builds."""

from collections.abc import Sequence
from functools import cache, partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from racproofs import __version__
from racproofs.api import Definition
from racproofs.report import certificates, errata, figures, graph, numbers, tables, trust, verdict
from racproofs.report.certificates import Card
from racproofs.report.evidence import Evidence
from racproofs.report.prose import printed, prose
from racproofs.report.series import LABELS, Chart
from racproofs.report.typeset import typeset
from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.terms import DEFINITIONS
from racproofs.trusted.printer import LEGEND
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import FAMILIES

MOST_SIZES_IN_FULL = 8


def is_about_paper(evidence: Evidence) -> bool:
    return any(entry.id in RESULTS for entry in evidence.report.results)


def render(evidence: Evidence, charts: Sequence[Chart], command: str) -> str:
    """The page. `command` repeats the check behind it."""
    cards = certificates.cards(evidence.report, command)
    definitions = _glossary(cards)
    sizes = _compact_sizes(cards)
    own = [card for card in cards if not (card.in_paper or card.is_lemma or card in sizes)]
    template = _environment().get_template("page.html")
    return template.render(
        typeset=partial(typeset, linked={each.name for each in definitions}),
        evidence=evidence,
        command=command,
        about_paper=is_about_paper(evidence),
        cards=cards,
        # If two files claim one id, a link leads to the one that failed.
        by_id={card.entry.id: card for card in sorted(cards, key=lambda card: not card.holds)},
        own=own,
        sizes={
            family.subject: [card for card in sizes if card.entry.id.rsplit("-", 2)[0] == name]
            for name, family in FAMILIES.items()
        },
        size_count=len(sizes),
        definitions=definitions,
        charts=charts,
    )


def _glossary(cards: Sequence[Card]) -> list[Definition]:
    used = {each.name: each for card in cards for each in card.definitions}
    return [used[name] for name in DEFINITIONS if name in used]


def _compact_sizes(cards: Sequence[Card]) -> list[Card]:
    """A user's few sizes are shown in full, and so is any that failed."""
    sizes = [card for card in cards if card.is_size and card.holds]
    shipped = [card for card in sizes if card.is_shipped]
    return sizes if len(sizes) - len(shipped) > MOST_SIZES_IN_FULL else shipped


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("racproofs.report"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_visible,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"counted": numbers.counted, "printed": printed, "prose": prose}
    environment.globals |= {
        "version": __version__,
        "axioms": AXIOMS,
        "legend": LEGEND,
        "series_labels": LABELS,
        "errata": errata,
        "figures": figures,
        "graph": graph,
        "numbers": numbers,
        "tables": tables,
        "trust": trust,
        "verdict": verdict,
    }
    return environment


def _visible(value: object) -> object:
    """Spell out what a name could hide or reorder text with, and bytes that are not text."""
    if isinstance(value, Markup) or not isinstance(value, str):
        return value
    return "".join(c if c.isprintable() or c == "\u00a0" else ascii(c)[1:-1] for c in value)

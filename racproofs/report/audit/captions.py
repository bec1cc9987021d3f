"""The intervals that a caption gives for an optimum, as that of Table IV does at (7,5)."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from racproofs.api import Problem
from racproofs.report.audit.findings import Item
from racproofs.report.audit.layouts import Layout
from racproofs.report.audit.numbers import Printed, forms
from racproofs.report.audit.plain import pieces
from racproofs.report.audit.tables import SIZE, Value
from racproofs.report.audit.tokens import ManuscriptError, Token

# Brackets around a comma, or parentheses around two decimals, which cannot be a size.
_INTERVAL = re.compile(r"\[([^][,]*),([^][]*)\]|\( *([0-9]*\.[0-9]+) *, *([0-9]*\.[0-9]+) *\)")


class Range(NamedTuple):
    item: Item
    problem: Problem
    start: tuple[Printed, ...]
    end: tuple[Printed, ...]
    added: bool


def ranges_of(caption: Sequence[Token], values: Sequence[Value], layout: Layout) -> Iterator[Range]:
    """An interval speaks of the size last named before it, or else of the one marked row."""
    parts = list(pieces(caption))
    text = "".join(part for part, _ in parts)
    places = [place for part, place in parts for _ in part]
    for found in _INTERVAL.finditer(text):
        ends = [" ".join(each.split()) for each in found.groups() if each is not None]
        if ends == ["0", "1"] or not re.search("[0-9]", found[0]):
            continue
        place, (start, end) = places[found.start()], map(forms, ends)
        if not (start and end):
            cause = f"cannot read the interval `{found[0]:.60}` in the caption of {layout.name}"
            raise ManuscriptError(place, cause)
        named = [(int(L), int(k)) for L, k in SIZE.findall(text[: found.start()])]
        sizes = set(named[-1:]) or {(v.problem.L, v.problem.k) for v in values if v.marked}
        problems = {v.problem for v in values if (v.problem.L, v.problem.k) in sizes}
        if len(problems) != 1:
            cause = f"cannot tell which cell of {layout.name} the interval in its caption is about"
            raise ManuscriptError(place, cause)
        problem = problems.pop()
        item = Item(*place, f"{layout.name}, caption's interval at ({problem.L},{problem.k})")
        yield Range(item, problem, start, end, not layout.is_in_the_paper(problem))

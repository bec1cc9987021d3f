"""Everything that a manuscript claims, read in full before any certificate is checked."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from racproofs.api import UsageError
from racproofs.report.audit.captions import Range, ranges_of
from racproofs.report.audit.environments import Environment, tree_of
from racproofs.report.audit.expansion import text_of
from racproofs.report.audit.findings import Item
from racproofs.report.audit.grid import rows_of
from racproofs.report.audit.layouts import LAYOUTS, Layout
from racproofs.report.audit.numbers import forms
from racproofs.report.audit.statements import Statement, statements_of
from racproofs.report.audit.tables import SIZE, Value, tabulars_in, values_of
from racproofs.report.audit.tokens import ManuscriptError, Place


@dataclass
class Manuscript:
    statements: list[Statement]
    values: list[Value] = field(default_factory=list)
    ranges: list[Range] = field(default_factory=list)
    other_tables: list[Item] = field(default_factory=list)  # with numbers for sizes (L,k)
    absent: list[str] = field(default_factory=list)


def read(path: Path) -> Manuscript:
    text = text_of(path)
    root = tree_of(text, Place(path, 1))
    manuscript = Manuscript(list(statements_of(root, text)))
    others, absent = tabulars_in(root), []
    for layout in LAYOUTS:
        tables = list(_labelled(root, layout))
        if not tables:
            absent.append(layout)
        for table in tables:
            tabulars = tabulars_in(table)
            others = [each for each in others if each not in tabulars]
            values = [value for each in tabulars for value in values_of(each, layout)]
            manuscript.values += values
            for caption in (caption for each in table.walk() for caption in each.captions):
                manuscript.ranges += ranges_of(caption, values, layout)
    for layout in absent:
        _refuse_if_only_the_label_is_lost(root, others, layout)
        manuscript.absent.append(layout.label)
    manuscript.other_tables = [
        Item(*each.place, "A table of values for sizes (L,k)")
        for each in others
        if _has_sizes(each)
    ]
    if not (manuscript.values or any(each.label for each in manuscript.statements)):
        labels = ", ".join(layout.label for layout in LAYOUTS)
        raise UsageError(
            f"{path}: nothing to audit: no table is labelled {labels}, and no statement has a "
            "label that `racproofs list --json` gives"
        )
    return manuscript


def _labelled(root: Environment, layout: Layout) -> Iterator[Environment]:
    """For each use of the table's label, the innermost environment around it with a tabular."""
    for environment in root.walk():
        for place in (place for label, place in environment.labels if label == layout.label):
            table = next(filter(_is_table, environment.outwards()), None)
            if table is None or not tabulars_in(table):
                raise ManuscriptError(place, f"cannot read {layout.name}: it has no tabular")
            if len(table.captions) > 1 and len(tabulars_in(table)) > 1:
                cause = f"cannot tell which tabular is {layout.name}; give each its own minipage"
                raise ManuscriptError(place, cause)
            yield table


def _is_table(environment: Environment) -> bool:
    return environment.name in ("table", "table*") or bool(tabulars_in(environment))


def _refuse_if_only_the_label_is_lost(
    root: Environment, others: list[Environment], layout: Layout
) -> None:
    for environment in root.walk():
        for label, place in environment.references:
            if label == layout.label:
                cause = f"this refers to {layout.name}, but no table is labelled {label}"
                raise ManuscriptError(place, cause)
    for tabular in others:
        sizes = set()
        with suppress(ManuscriptError):
            sizes = {(each.problem.L, each.problem.k) for each in values_of(tabular, layout)}
        if sizes.issuperset(layout.sizes):
            cause = f"this has the rows of {layout.name}, but is not labelled {layout.label}"
            raise ManuscriptError(tabular.place, cause)


def _has_sizes(tabular: Environment) -> bool:
    try:
        rows = rows_of(tabular)
    except ManuscriptError:  # it is not one of the audited tables, so any layout is allowed
        return False
    return any(SIZE.fullmatch(row[0].text) and any(forms(c.text) for c in row[1:]) for row in rows)

"""Lays out which result rests on which, in columns from left to right."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from racproofs.report.certificates import Card
from racproofs.report.numbers import counted

BOX_WIDTH, BOX_HEIGHT = 140, 23
_COLUMN, _ROW = 176, 30
_LEAST_COLUMNS = 4
_LONGEST_LABEL = 18
_MOST_APART = 3  # more alike nodes than this are drawn as one
_MANY_CARDS = 60  # beyond this, a user's sizes are treated like the shipped ones
_SWEEPS = 6

Needs = Mapping[int, set[int]]  # by the index of a node


class Node(NamedTuple):
    cards: tuple[Card, ...]
    x: float
    y: float

    @property
    def label(self) -> str:
        if len(self.cards) > 1:
            return counted(len(self.cards), "lemma file" if self.cards[0].is_lemma else "size")
        name = self.cards[0].name
        return name if len(name) <= _LONGEST_LABEL else f"{name[:8]}…{name[-9:]}"


class Edge(NamedTuple):
    premise: Node
    result: Node
    path: str  # in SVG's notation


class Graph(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    width: float
    height: float


def lay_out(cards: Sequence[Card]) -> Graph:
    """An arrow that others imply is left out, and so is a sound lemma or uncited shipped size."""
    groups, needs = _nodes(cards)
    places: dict[int, tuple[int, float]] = {}
    routes: list[list[int]] = []
    top, alone = 0.0, []
    for component in _components(needs):
        if len(component) == 1:
            alone += component
            continue
        columns, found = _in_columns(component, needs, len(groups) + len(places))
        rows = _rows(columns, found)
        places |= {node: (column, top + rows[node]) for node, column in columns.items()}
        routes += found
        top += max(rows.values()) + 1.4
    across = max([_LEAST_COLUMNS, *(column + 1 for column, _ in places.values())])
    places |= {node: (at % across, top + at // across) for at, node in enumerate(alone)}
    points = {node: (_COLUMN * x, round(_ROW * y, 1)) for node, (x, y) in places.items()}
    nodes = [Node(group, *points[index]) for index, group in enumerate(groups)]
    edges = [Edge(nodes[it[0]], nodes[it[-1]], _path([points[at] for at in it])) for it in routes]
    height = max((y for _, y in points.values()), default=0) + BOX_HEIGHT
    return Graph(nodes, edges, (across - 1) * _COLUMN + BOX_WIDTH, height)


def _nodes(cards: Sequence[Card]) -> tuple[list[tuple[Card, ...]], Needs]:
    """Sizes and lemma files share a node if they have one status and the same results cite them."""

    def is_minor(card: Card) -> bool:
        return card.is_lemma or (card.is_size and (card.is_shipped or len(cards) > _MANY_CARDS))

    def premises(card: Card) -> set[str | None]:
        return {*card.entry.depends_on, card.failed_through}

    major = [card for card in cards if not is_minor(card)]
    grouped: dict[object, list[Card]] = defaultdict(list)
    for card in cards:
        users = tuple(other for other in major if card.entry.id in premises(other))
        if not is_minor(card):
            grouped[card].append(card)
        elif users or not card.holds:
            grouped[card.is_lemma, card.entry.status, users].append(card)
    groups: list[tuple[Card, ...]] = []
    for group in grouped.values():
        groups += [tuple(group)] if len(group) > _MOST_APART else [(card,) for card in group]
    ids = [{card.entry.id for card in group} for group in groups]
    wanted = [set().union(*map(premises, group)) for group in groups]
    every = range(len(groups))
    needs = {a: {b for b in every if b != a and wanted[a] & ids[b]} for a in every}
    return groups, {a: them.difference(*(needs[b] for b in them)) for a, them in needs.items()}


def _components(needs: Needs) -> Iterator[list[int]]:
    left = set(needs)
    while left:
        component = [min(left)]
        left.remove(component[0])
        for node in component:
            near = sorted(other for other in left if other in needs[node] or node in needs[other])
            left.difference_update(near)
            component += near
        yield component


def _in_columns(
    nodes: list[int], needs: Needs, fresh: int
) -> tuple[dict[int, int], list[list[int]]]:
    """Each node's column and each arrow's route. A long arrow keeps a place in each column."""
    columns = dict.fromkeys(nodes, 0)
    for _ in nodes:
        columns = {a: max((columns[b] + 1 for b in needs[a]), default=0) for a in nodes}
    for node in (each for each in nodes if not needs[each]):
        columns[node] = min(columns[user] for user in nodes if node in needs[user]) - 1
    routes = []
    for node in nodes:
        for premise in sorted(needs[node]):
            between = dict(enumerate(range(columns[premise] + 1, columns[node]), fresh))
            columns |= between
            fresh += len(between)
            routes.append([premise, *between, node])
    return columns, routes


def _rows(columns: Mapping[int, int], routes: list[list[int]]) -> dict[int, float]:
    """Move each node towards its neighbours, a column at a time, keeping the nodes apart."""
    near = defaultdict(list)
    for left, right in (pair for route in routes for pair in pairwise(route)):
        near[left].append(right)
        near[right].append(left)
    rows = {node: float(row) for row, node in enumerate(columns)}
    order = sorted(set(columns.values()))
    for column in (order + order[::-1]) * _SWEEPS:
        wish = {a: fmean(rows[b] for b in near[a]) for a in columns if columns[a] == column}
        runs: list[list[int]] = []

        def start(run: list[int], wish: Mapping[int, float] = wish) -> float:
            return fmean(wish[node] for node in run) - (len(run) - 1) / 2

        for node in sorted(wish, key=wish.__getitem__):
            runs.append([node])
            while len(runs) > 1 and start(runs[-2]) + len(runs[-2]) > start(runs[-1]):
                runs[-2:] = [runs[-2] + runs[-1]]
        rows |= {node: start(run) + at for run in runs for at, node in enumerate(run)}
    highest = min(rows.values())
    return {node: row - highest for node, row in rows.items()}


def _path(corners: list[tuple[int, float]]) -> str:
    """From the right of the first box to the left of the last, through the places between."""
    steps: list[str] = []
    for (x, y), (next_x, next_y) in pairwise((x, y + BOX_HEIGHT / 2) for x, y in corners):
        start, middle = x + BOX_WIDTH, (x + BOX_WIDTH + next_x) / 2 - 3
        steps.append(f"H{start}" if steps else f"M{start} {y:g}")
        steps.append(f"C{middle:g} {y:g} {middle:g} {next_y:g} {next_x - 6} {next_y:g}")
    return " ".join(steps)

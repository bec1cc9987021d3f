"""Settles what certificates took on credit from each other. Only here is a status awarded."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from racproofs.trusted.claims import ESTABLISHED, Canonical, Derivation, Failure, full_status
from racproofs.trusted.statements.catalogue import RESULTS

MAX_SOURCES = 1000  # each verdict lists all that it rests on, so a chain costs its length squared


class Established(NamedTuple):
    """A derivation all of whose citations hold, with all that it rests on, directly or not."""

    derivation: Derivation
    rests_on: frozenset[str]
    oracles: frozenset[str]


Verdict = Established | Failure


class _Source(NamedTuple):
    """What the certificates that claim one id offer together."""

    failures: frozenset[str] = frozenset()  # the statuses of those that do not hold
    exports: frozenset[Canonical] = frozenset()
    rests_on: frozenset[str] = frozenset()
    oracles: frozenset[str] = frozenset()


def link(examined: Sequence[Derivation | Failure]) -> list[Verdict]:
    """A verdict for each certificate, in order. To cite an id is to rest on all that claim it."""
    verdicts: dict[int, Verdict] = {i: x for i, x in enumerate(examined) if isinstance(x, Failure)}
    waiting = {i: x for i, x in enumerate(examined) if isinstance(x, Derivation)}
    claimants: dict[str, list[int]] = {}
    for index, each in enumerate(examined):
        if each.id is not None:
            claimants.setdefault(each.id, []).append(index)
    # A certificate comes after the ids that it cites, and an id after all that claim it.
    order = TopologicalSorter[int | str]()
    for id, indices in claimants.items():
        order.add(id, *indices)
    for index, derivation in waiting.items():
        order.add(index, *{id for id, _ in derivation.citations})
    with suppress(CycleError):  # it still yields all that leads into no cycle
        order.prepare()
    # A file that met a limit before its claim was read might be the one that is cited.
    unread = any(each[:2] == (None, "undecided") for each in examined)
    absent = _Source(frozenset(["undecided"])) if unread else None
    sources: dict[str, _Source | None] = {}
    while ready := order.get_ready():
        for node in ready:
            if isinstance(node, str):
                claimed = [verdicts[index] for index in claimants.get(node, [])]
                sources[node] = _merge(claimed) if claimed else absent
            elif node in waiting:
                verdicts[node] = _settle(waiting.pop(node), sources)
        order.done(*ready)
    for index, stuck in waiting.items():
        through = min(id for id, _ in stuck.citations if id not in sources)
        cause = f"its citation of {through} leads into a cycle"
        verdicts[index] = Failure(stuck.id, "rejected", cause)
    return [verdicts[index] for index in range(len(examined))]


def _merge(verdicts: Sequence[Verdict]) -> _Source:
    holding = [each for each in verdicts if isinstance(each, Established)]
    return _Source(
        frozenset(each.status for each in verdicts if isinstance(each, Failure)),
        frozenset[Canonical]().union(*[each.derivation.exports for each in holding]),
        frozenset[str]().union(*[each.rests_on for each in holding]),
        frozenset[str]().union(*[each.oracles for each in holding]),
    )


def _settle(derivation: Derivation, sources: Mapping[str, _Source | None]) -> Verdict:
    cited: dict[str, set[Canonical]] = {}
    for id, sentence in derivation.citations:
        cited.setdefault(id, set()).add(sentence)
    rests_on, oracles, undecided = set(cited), set(derivation.oracles), []

    def rejected(cause: str) -> Failure:
        return Failure(derivation.id, "rejected", cause)

    for id in sorted(cited):
        if (source := sources[id]) is None:
            return rejected(f"it cites {id}, of which there is no certificate")
        if "rejected" in source.failures:
            return rejected(f"it cites {id}, which is rejected")
        if source.failures:
            undecided.append(id)
            continue
        if not cited[id] <= source.exports:
            return rejected(f"it cites from {id} a sentence which that certificate does not prove")
        if len(rests_on) <= MAX_SOURCES:  # past it, more would only take time
            rests_on |= source.rests_on
        oracles |= source.oracles
    if oracles and not derivation.allows_oracles:
        return rejected(f"a result about every size rests on the oracle {min(oracles)}")
    if undecided:
        return Failure(derivation.id, "undecided", f"it cites {undecided[0]}, which has no verdict")
    if len(rests_on) > MAX_SOURCES:
        return Failure(derivation.id, "undecided", f"it rests on more than {MAX_SOURCES} ids")
    return Established(derivation, frozenset(rests_on), frozenset(oracles))


def incomplete(verdicts: Iterable[Verdict]) -> list[str]:
    """The certified results that no verdict establishes at full status and with every clause."""
    reached = {
        (each.derivation.id, each.derivation.status, len(each.derivation.clauses))
        for each in verdicts
        if isinstance(each, Established)
    }
    return [
        id
        for id, result in RESULTS.items()
        if full_status(result) in ESTABLISHED
        and (id, full_status(result), len(result.clauses)) not in reached
    ]

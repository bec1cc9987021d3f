"""Settles what certificates took on credit from each other. Only here is a status awarded."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from racproofs.trusted.claims import ESTABLISHED, Derivation, Failure, full_status
from racproofs.trusted.statements.catalogue import RESULTS


class Established(NamedTuple):
    """A derivation all of whose citations hold, with all that it rests on, directly or not."""

    derivation: Derivation
    rests_on: frozenset[str]
    oracles: frozenset[str]


Verdict = Established | Failure


def link(examined: Sequence[Derivation | Failure]) -> list[Verdict]:
    """A verdict for each certificate, in order. To cite an id is to rest on all that claim it."""
    claimants: dict[str | None, list[int]] = {}
    for index, each in enumerate(examined):
        claimants.setdefault(each.id, []).append(index)
    verdicts: dict[int, Verdict] = {i: x for i, x in enumerate(examined) if isinstance(x, Failure)}
    waiting = {i: x for i, x in enumerate(examined) if isinstance(x, Derivation)}
    needs = {i: {id: claimants.get(id, []) for id, _ in x.citations} for i, x in waiting.items()}
    # A file that met a limit before its claim was read might be the one that is cited.
    unread: list[Verdict] = [
        x for x in examined if isinstance(x, Failure) and x[:2] == (None, "undecided")
    ]
    while ready := [
        index
        for index in waiting
        if all(other in verdicts for others in needs[index].values() for other in others)
    ]:
        for index in ready:
            sources = {
                id: [verdicts[i] for i in them] or unread for id, them in needs[index].items()
            }
            verdicts[index] = _settle(waiting.pop(index), sources)
    for index, stuck in waiting.items():
        through = min(id for id, others in needs[index].items() if waiting.keys() & others)
        cause = f"its citation of {through} leads into a cycle"
        verdicts[index] = Failure(stuck.id, "rejected", cause)
    return [verdicts[index] for index in range(len(examined))]


def _settle(derivation: Derivation, sources: Mapping[str, Sequence[Verdict]]) -> Verdict:
    rests_on, oracles, undecided = set(sources), set(derivation.oracles), []

    def rejected(cause: str) -> Failure:
        return Failure(derivation.id, "rejected", cause)

    for id, verdicts in sorted(sources.items()):
        if not verdicts:
            return rejected(f"it cites {id}, of which there is no certificate")
        if any(isinstance(each, Failure) and each.status == "rejected" for each in verdicts):
            return rejected(f"it cites {id}, which is rejected")
        holding = [each for each in verdicts if isinstance(each, Established)]
        if len(holding) < len(verdicts):
            undecided.append(id)
            continue
        cited = {sentence for source, sentence in derivation.citations if source == id}
        if cited.difference(*[each.derivation.exports for each in holding]):
            return rejected(f"it cites from {id} a sentence which that certificate does not prove")
        rests_on.update(*[each.rests_on for each in holding])
        oracles.update(*[each.oracles for each in holding])
    if oracles and not derivation.allows_oracles:
        return rejected(f"a result about every size rests on the oracle {min(oracles)}")
    if undecided:
        return Failure(derivation.id, "undecided", f"it cites {undecided[0]}, which has no verdict")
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

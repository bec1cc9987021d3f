"""Decides, without the checker, whether the claim of an accepted mutant is true.

The originals are taken to be true. Each function gives the reason, or None if it finds none.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial, reduce
from itertools import product
from typing import Any, NamedTuple

from campaigns.second_kernel import SecondKernel
from campaigns.second_terms import Unsound
from racproofs.trusted.claims import Canonical, Derivation, canonical
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.replay import Deferred

Json = Any
NOTHING_NEW = "it exports only sentences that an original exports"


class Original(NamedTuple):
    name: str
    certificate: Json
    size: int  # in bytes, unpacked
    derivation: Derivation


def why_true(
    mutant: Json, accepted: Derivation, original: Original, known: Mapping[str, Original]
) -> str | None:
    claim = mutant["claim"]
    if claim["kind"] == "lemma":
        if accepted.exports <= original.derivation.exports:
            return NOTHING_NEW
        derived = _rederived(mutant["proof"], accepted.exports, original, known)
        return "the second kernel derives its new sentences" if derived else None
    peers = original, known.get(accepted.id, original)
    if reason := next(filter(None, (_implied(claim, accepted, peer) for peer in peers)), None):
        return reason
    is_computed = claim["kind"] == "code" and _values_agree(claim)
    return "brute force gives its values" if is_computed else None


def _implied(claim: Json, accepted: Derivation, peer: Original) -> str | None:
    stated = peer.certificate["claim"]
    if claim == stated:
        same = accepted.status == peer.derivation.status
        return NOTHING_NEW if same and accepted.exports <= peer.derivation.exports else None
    if claim["kind"] != stated["kind"]:
        return None
    if claim["kind"] == "interval" and claim["id"] == stated["id"] and _contains(claim, stated):
        return "its intervals contain an original's"
    if claim["kind"] == "qrac" and _weaker_schemes(claim, stated):
        return "its intervals contain an original's"
    return None


def _contains(wide: Json, narrow: Json) -> bool:
    ends = wide["lower"], narrow["lower"], narrow["upper"], wide["upper"]
    return list(map(Fraction, ends)) == sorted(map(Fraction, ends))


def _weaker_schemes(claim: Json, stated: Json) -> bool:
    return (claim["L"], claim["k"]) == (stated["L"], stated["k"]) and all(
        any(all(_contains(new[c], old[c]) for c in old) for old in stated["schemes"])
        for new in claim["schemes"]
    )


def _rederived(
    proof: Json, exports: frozenset[Canonical], original: Original, known: Mapping[str, Original]
) -> bool:
    kernel = SecondKernel(proof, partial(_granted, original, known))
    wanted = set(map(kernel.read, exports - original.derivation.exports))
    for index in proof["conclusions"]:
        try:
            wanted.discard(kernel.sentence(index) if wanted else -1)
        except Unsound:  # it matters only if a new sentence is left over
            continue
    return not wanted


def _granted(original: Original, known: Mapping[str, Original], step: Json) -> list[Canonical]:
    rule, name, argument = step
    if rule == "cite":
        return list(known[name].derivation.exports) if name in known else []
    if step not in original.certificate["proof"]["steps"]:
        return []
    answer = ORACLES[name](argument)
    return [canonical(answer.sentence if isinstance(answer, Deferred) else answer)]


def _points(decoder: Json) -> list[tuple[Fraction | int, ...]]:
    """For each message, the probabilities of answering 1."""
    if decoder["form"] == "points":
        return [tuple(map(Fraction, row)) for row in decoder["rows"]]
    rows = [int(row, 2) for row in decoder["rows"]]
    words = set(rows)
    if decoder["form"] == "generator":
        words = reduce(lambda span, row: span | {word ^ row for word in span}, rows, {0})
    if decoder["form"] == "parity-check":
        strings = range(2 ** decoder["L"])
        words = {b for b in strings if all((b & row).bit_count() % 2 == 0 for row in rows)}
    return [tuple(map(int, format(word, f"0{decoder['L']}b"))) for word in words]


def _values_agree(claim: Json) -> bool:
    """The average exactly. The worst case is a floating-point program's, as a short fraction."""
    L, points = claim["decoder"]["L"], _points(claim["decoder"])
    if len(points) > 2 ** claim["decoder"]["k"]:
        return False
    games = [
        [[x if bit else 1 - x for bit, x in zip(b, point, strict=True)] for point in points]
        for b in product((0, 1), repeat=L)
    ]
    average = Fraction(sum(max(map(sum, game)) for game in games), L * 2**L)
    if "average" in claim and Fraction(claim["average"]) != average:
        return False
    if "worst" not in claim:
        return True
    worst = Fraction(min(map(_value, games))).limit_denominator(10**6)
    return Fraction(claim["worst"]) == worst


def _value(game: list[list[Any]]) -> float:
    """The most that a mixture of the rows guarantees in every column."""
    from scipy.optimize import linprog

    columns = [[*(-float(x) for x in column), 1.0] for column in zip(*game, strict=True)]
    weights = [1.0] * len(game)
    objective = [0.0] * len(game) + [-1.0]
    solved = linprog(objective, columns, [0.0] * len(columns), [[*weights, 0.0]], [1.0])
    return -float(solved.fun or 0)

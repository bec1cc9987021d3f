"""What `certify` prints, for people and as JSON."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor
from pathlib import Path

from racproofs.api.certification import Bounds, Certification
from racproofs.api.standing import Standing
from racproofs.cli.text import probability

_PLACES = 12
_CRITERIA = {"average": "average", "worst": "worst case"}
_PEERS = {"classical": "RAC", "deterministic": "deterministic decoder", "quantum": "QRAC"}
_HEADINGS = {
    "words": "list of words, with its best encoders",
    "generator": "linear code, given by a generator matrix, with its best encoders",
    "parity-check": "linear code, given by a parity-check matrix, with its best encoders",
    "decoder": "randomised decoder, with its best encoders",
    "qrac": "QRAC",
}
_COMPARISONS = {"above": "better than", "matches": "as good as", "below": "worse than"}


def lines(found: Certification, path: Path) -> Iterator[str]:
    yield f"({found.L},{found.k}) {_HEADINGS[found.kind]}"
    for criterion, bounds in _certified(found).items():
        yield f"{_CRITERIA[criterion]:<12}{_extent(bounds)}"
        if criterion == "worst" and found.worst_string is not None:
            place = f"bit {found.worst_bit} of the string {found.worst_string}"
            yield f"{'':<12}at {place}, counting from 0 on the left"
        # Where the bounds are the same, those on the wider kind of scheme come last and say more.
        standings = [each for each in found.standings if each.criterion == criterion]
        for standing in {(each.lower, each.upper): each for each in standings}.values():
            yield from (f"{'':<12}{line}" for line in _compared(standing))
    yield from found.notes
    yield f"Checked and written: {path}"


def fields(found: Certification, path: Path, unmet: Sequence[str]) -> dict[str, object]:
    return {
        "ok": not unmet,
        "L": found.L,
        "k": found.k,
        **{
            criterion: {"lower": str(lower), "upper": str(upper)}
            for criterion, (lower, upper) in _certified(found).items()
        },
        "worst_string": found.worst_string,
        "worst_bit": found.worst_bit,
        "standings": [
            {
                **standing._asdict(),
                "lower": None if standing.lower is None else str(standing.lower),
                "upper": str(standing.upper),
            }
            for standing in found.standings
        ],
        "id": found.id,
        "kind": found.kind,
        "repair": found.repair,
        "certificate": str(path),
        "unmet": unmet,
        "notes": found.notes,
    }


def shortfall(found: Certification, criterion: str, value: str, *, is_decided: bool) -> str:
    """Why a demand of `--at-least` is not met."""
    subject, bounds = f"the {_CRITERIA[criterion]}", _certified(found).get(criterion)
    if bounds is None and is_decided:
        return f"{subject} is below the required {value}, since even the average is"
    if bounds is None:
        return f"{subject} is past a limit, so whether it reaches {value} is not decided"
    verdict = "is below" if is_decided else "may or may not reach"
    return f"{subject} is {_extent(bounds)}, which {verdict} the required {value}"


def _certified(found: Certification) -> dict[str, Bounds]:
    return {"average": found.average, **({"worst": found.worst} if found.worst else {})}


def _extent(bounds: Bounds) -> str:
    if bounds.lower == bounds.upper:
        return probability(bounds.lower)
    return f"from {_decimals(bounds.lower)} to {_decimals(bounds.upper, upward=True)}"


def _decimals(value: Fraction, *, upward: bool = False) -> str:
    whole, part = divmod((ceil if upward else floor)(value * 10**_PLACES), 10**_PLACES)
    return f"{whole}.{part:0{_PLACES}}"


def _cited(value: Fraction, ids: Sequence[str], *, upward: bool = False) -> str:
    """A bound, rounded to the side on which it still holds if it is long, and what it rests on."""
    number = probability(value) if value.denominator < 10**9 else _decimals(value, upward=upward)
    return f"{number} ({', '.join(ids)})" if ids else number


def _compared(standing: Standing) -> Iterator[str]:
    peer = _PEERS[standing.scheme]
    bound = _cited(standing.upper, standing.upper_by, upward=True)
    if standing.verdict == "optimal":
        yield f"optimal: no {peer} of this size passes {bound}"
        return
    if standing.lower is not None:
        comparison, best = _COMPARISONS[standing.verdict], _cited(standing.lower, standing.lower_by)
        if standing.lower == standing.upper:
            yield f"{comparison} the optimal {peer}, which has {best}"
            return
        yield f"{comparison} the best certified {peer}, which has at least {best}"
    if standing.upper_by:
        yield f"no {peer} of this size passes {bound}"
    else:
        yield f"no bound on a {peer} of this size is certified"

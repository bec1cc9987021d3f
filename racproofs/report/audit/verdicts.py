"""The rounding rule: printed numbers held against a certified interval.

A printed number stands for a range, from `least` to `most`. It is wrong only if no value in that
range makes its claim certified, and improvable only if a certified value beats them all.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from racproofs.api import LimitError
from racproofs.api.values import Certified
from racproofs.report.audit.captions import Range
from racproofs.report.audit.evidence import Evidence
from racproofs.report.audit.findings import Finding, Kind
from racproofs.report.audit.numbers import Printed, repeating, shown
from racproofs.report.audit.tables import Value
from racproofs.search.families import sphere_bound

_WORST_FIRST = ("wrong", "uncovered", "improvable")


class _Verdict(NamedTuple):
    kind: Kind
    reason: str
    rests_on: tuple[str, ...] = ()
    settled: bool = True  # no search could turn it into a pass


def finding_on(claim: Value | Range, evidence: Evidence) -> Finding | None:
    """None if the claim agrees. Raises `LimitError` if it needs a search that is refused."""
    verdict = _worst(claim, evidence.checked(claim.problem))
    is_formula = isinstance(claim, Value) and claim.sense == "closed form" and not claim.ditto
    is_refuted = verdict is not None and verdict.kind == "wrong" and verdict.settled
    if claim.added and not (is_formula or is_refuted):
        try:
            verdict = _worst(claim, evidence.solved(claim.problem))
        except LimitError:
            if verdict is not None and verdict.kind == "wrong":
                raise
    if verdict is None:
        return None
    scope = "for deterministic decoders, " * (claim.problem.scheme == "deterministic")
    sources = f" ({scope}by {', '.join(verdict.rests_on)})" if verdict.rests_on else ""
    message = f"{claim.item.subject}: {verdict.reason}{sources}"
    return Finding(claim.item, verdict.kind, message, verdict.rests_on)


def _worst(claim: Value | Range, known: Certified) -> _Verdict | None:
    verdicts = _on_range(claim, known) if isinstance(claim, Range) else _on_value(claim, known)
    return min(verdicts, key=lambda v: (_WORST_FIRST.index(v.kind), not v.settled), default=None)


def _on_value(value: Value, known: Certified) -> Iterator[_Verdict]:
    if value.sense == "closed form":
        yield from _on_closed_form(value, known)
        return
    yield from _unequal(value.forms)
    for printed in value.forms:
        yield from _reached(printed, known)
        if known.lower is not None and printed.most < known.lower:
            reason = f"{printed.text} is below {shown(known.lower)}, which is achieved"
            kind: Kind = "wrong" if value.sense == "optimal" else "improvable"
            yield _Verdict(kind, reason, known.lower_by)
        elif value.sense == "optimal" and printed.most < known.upper:
            reason = (
                f"{printed.text} is achieved, but not certified as optimal: the best bound is "
                f"{shown(known.upper)}"
            )
            yield _Verdict("uncovered", reason, known.upper_by)


def _on_closed_form(value: Value, known: Certified) -> Iterator[_Verdict]:
    bound = sphere_bound(value.problem.L, value.problem.k)
    misfit = next((each for each in value.forms if not each.admits(bound)), None)
    if not value.ditto:
        yield from _unequal(value.forms)
        if misfit:
            yield _Verdict("wrong", f"{misfit.text} is not its value, {shown(bound)}", ("thm-6",))
    elif known.upper < bound:
        reason = f"it is {shown(bound)}, but the optimum is at most {shown(known.upper)}"
        yield _Verdict("wrong", reason, ("thm-6", *known.upper_by))
    elif misfit and known.lower != bound:
        # Where the optimum does meet the bound, "=" is true and only the cell beside it is wrong.
        reason = f"it is {shown(bound)}, which does not equal the {misfit.text} beside it"
        yield _Verdict("wrong", reason, ("thm-6",), settled=False)


def _unequal(forms: Sequence[Printed]) -> Iterator[_Verdict]:
    higher, lower = max(forms, key=lambda each: each.least), min(forms, key=lambda each: each.most)
    if higher.least > lower.most:
        first, second = sorted((higher, lower), key=lambda each: "/" in each.text)
        reason = f"{first.text} does not equal {second.text}"
        if "/" in second.text and second.least == second.most:
            reason += f", which is {repeating(second.least) or _digits(second.least)}"
        yield _Verdict("wrong", reason)


def _digits(value: Fraction) -> str:
    return shown(value).rpartition(" ")[2]


def _reached(printed: Printed, known: Certified) -> Iterator[_Verdict]:
    """Against the claim that some scheme reaches the printed number."""
    if printed.least > known.upper:
        reason = f"{printed.text} is refuted by the upper bound {shown(known.upper)}"
        yield _Verdict("wrong", reason, known.upper_by)
    elif printed.least > (known.lower or 0):
        best = "no scheme of this size is certified"
        if known.lower is not None:
            best = f"the best certified value is {shown(known.lower)}"
        reason = f"nothing supports {printed.text}: {best}"
        yield _Verdict("wrong", reason, known.lower_by, settled=False)


def _on_range(interval: Range, known: Certified) -> Iterator[_Verdict]:
    lower, upper = known.lower or Fraction(0), known.upper
    yield from (*_unequal(interval.start), *_unequal(interval.end))
    for start in interval.start:
        yield from _reached(start, known)
    for end in interval.end:
        if end.most < lower:
            reason = f"its upper end {end.text} is refuted by {shown(lower)}, which is achieved"
            yield _Verdict("wrong", reason, known.lower_by)
        elif end.most < upper:
            reason = f"nothing supports its upper end {end.text}: the best bound is {shown(upper)}"
            yield _Verdict("wrong", reason, known.upper_by, settled=False)
    if any(each.most < lower for each in interval.start) or any(
        each.least > upper for each in interval.end
    ):
        extent = f"is {shown(lower)}"
        if lower < upper:
            extent = f"lies between {shown(lower)} and {shown(upper)}"
        rests_on = tuple(dict.fromkeys(known.lower_by + known.upper_by))
        yield _Verdict("improvable", f"the optimum {extent}", rests_on)

"""Second judges: solvers that recheck established results on encodings of their own."""

from typing import Literal, NamedTuple, TypeAlias

Verdict: TypeAlias = Literal["confirmed", "contradicted", "unknown"]


class Outcome(NamedTuple):
    """A judge's verdict on one obligation of one result. Only "confirmed" is a pass."""

    result: str
    obligation: str
    verdict: Verdict

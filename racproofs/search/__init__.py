"""Finders of the witnesses that the oracles check. Nothing here is trusted."""

from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

# JSON data, in a format of docs/oracles.md.
Witness: TypeAlias = dict[str, Any]


class Finding(NamedTuple):
    """One end of an interval for the best success probability, and the witness that shows it."""

    side: Literal["lower", "upper"]
    value: Fraction
    oracle: str
    witness: Witness

"""How one scheme stands against what is certified about all schemes of its kind and size."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.trusted.statements.intervals import Criterion, Problem, Scheme

Verdict: TypeAlias = Literal["optimal", "improves", "matches", "below", "unknown"]


class Standing(NamedTuple):
    """The best scheme of this kind lies from `lower` to `upper`, by the certificates named."""

    criterion: Criterion
    scheme: Scheme
    verdict: Verdict
    lower: Fraction
    upper: Fraction
    lower_by: tuple[str, ...]
    upper_by: tuple[str, ...]


def standings(
    scheme: Scheme, L: int, k: int, values: Mapping[str, tuple[Fraction, Fraction]]
) -> tuple[Standing, ...]:
    raise NotImplementedError

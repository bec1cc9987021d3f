"""Exact numbers as text. A decimal is always rounded to the side that claims less."""

from fractions import Fraction
from math import ceil, floor

PLACES = 6
_LONGEST_FRACTION = 11  # characters


def decimal(value: Fraction, *, up: bool = False, places: int = PLACES) -> str:
    whole, rest = divmod((ceil if up else floor)(value * 10**places), 10**places)
    return f"{whole}.{rest:0{places}d}"


def short(value: Fraction, *, up: bool = False) -> str:
    """The fraction if one can take it in at a glance, or else a decimal."""
    is_short = len(str(value)) <= _LONGEST_FRACTION and not _is_rounded(value)
    return str(value) if is_short else decimal(value, up=up)


def extent(lower: Fraction, upper: Fraction) -> str:
    """Where a probability lies. An end at 0 or 1 says nothing, and is left out."""
    if lower == upper and len(str(lower)) <= 4 * _LONGEST_FRACTION:
        return str(lower)
    if upper == 1:
        return f"≥\u00a0{short(lower)}"
    if lower == 0:
        return f"≤\u00a0{short(upper, up=True)}"
    return f"[{short(lower)}, {short(upper, up=True)}]"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _is_rounded(value: Fraction) -> bool:
    """Whether it is plainly a decimal, as 39883/50000 is."""
    return value.denominator > 1000 and 10**PLACES % value.denominator == 0

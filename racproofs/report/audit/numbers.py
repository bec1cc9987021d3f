"""Printed numbers, each as the range of values that it may stand for."""

import re
from fractions import Fraction
from typing import NamedTuple

MAX_LENGTH = 1000

_FRACTION = re.compile(r"([0-9]+)(?: ?/ ?(0*[1-9][0-9]*))?")
_DECIMAL = re.compile(r"([0-9]*)\.([0-9]+) ?(\.\.\.)?")
_REPEATING = re.compile(
    r"([0-9]*)\.([0-9]*) ?(?:\\overline\(([0-9]+)\)|(\\dot\([0-9]\)(?:[0-9]*\\dot\([0-9]\))?))"
)


class Printed(NamedTuple):
    text: str
    least: Fraction
    most: Fraction

    def admits(self, value: Fraction) -> bool:
        return self.least <= value <= self.most


def number(text: str) -> Printed | None:
    """A fraction, an integer or a repeating decimal is exact. A decimal may be rounded."""
    if len(text) > MAX_LENGTH:
        return None
    if text.endswith("%") and not (rest := text[:-1].strip()).endswith("%"):
        hundredths = number(rest)
        return hundredths and Printed(text, hundredths.least / 100, hundredths.most / 100)
    if found := _FRACTION.fullmatch(text):
        value = Fraction(int(found[1]), int(found[2] or 1))
        return Printed(text, value, value)
    if found := _DECIMAL.fullmatch(text):
        unit = Fraction(1, 10 ** len(found[2]))
        value = int(found[1] + found[2]) * unit
        # Digits that are followed by dots may have been cut off instead.
        return Printed(text, value - unit / 2, value + (unit if found[3] else unit / 2))
    if found := _REPEATING.fullmatch(text):
        period = found[3] or re.sub("[^0-9]", "", found[4])
        digits = int(found[1] + found[2] or 0) + Fraction(int(period), 10 ** len(period) - 1)
        value = digits / 10 ** len(found[2])
        return Printed(f"{found[1]}.{found[2]}({period})", value, value)
    return None


def forms(text: str) -> tuple[Printed, ...] | None:
    """The numbers of a plain cell such as `0.75 = 3/4` or `3/4 (0.75)`; None if it is not one."""
    text = text.strip("* ").removeprefix("≈")
    if bracketed := re.fullmatch(r"([^()]*)\(([^()]*)\)", text):
        before, inside = bracketed.groups()
        if not before.strip():
            text = inside
        elif re.search("[./]", inside):  # 0.8(3) could be a period or an uncertainty
            text = f"{before}={inside.strip().lstrip('=≈')}"
    found = [number(part.strip("* ")) for part in re.split("[=≈]", text)]
    return None if None in found else tuple(filter(None, found))


def shown(value: Fraction) -> str:
    """A certified value for a message: the fraction if that is short, and its leading digits."""
    places = 8
    digits, rest = divmod(value.numerator * 10**places, value.denominator)
    decimal = f"{digits // 10**places}.{digits % 10**places:0{places}}"
    decimal = f"{decimal}…" if rest else decimal.rstrip("0").rstrip(".")
    return f"{value} = {decimal}" if 1 < value.denominator < 10_000 else decimal


def repeating(value: Fraction) -> str | None:
    """The value as a repeating decimal such as 0.8(3), if that is short."""
    whole, rest = divmod(value.numerator, value.denominator)
    digits = ""
    seen: dict[int, int] = {}
    while rest and rest not in seen and len(digits) < 40:
        seen[rest] = len(digits)
        digit, rest = divmod(10 * rest, value.denominator)
        digits += str(digit)
    return f"{whole}.{digits[: seen[rest]]}({digits[seen[rest] :]})" if rest in seen else None

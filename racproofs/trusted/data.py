"""Strict readers of JSON values. Each returns what it was asked for, or rejects."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from racproofs.trusted.errors import BUDGET, Rejected, require

T = TypeVar("T")
_RATIONAL = re.compile(r"(0|-?[1-9][0-9]{0,999})(/[1-9][0-9]{0,999})?")


def integer(value: object, low: int, high: int, what: str) -> int:
    """An integer from `low` to `high` inclusive. JSON's true and false are not integers."""
    if type(value) is not int or not low <= value <= high:
        raise Rejected(f"{what} is not an integer from {low} to {high}")
    return value


def text(value: object, what: str) -> str:
    """A name. It is kept short and plain, because messages repeat it."""
    if not isinstance(value, str) or not re.fullmatch(r"[A-Za-z0-9_-]{1,64}", value):
        raise Rejected(f"{what} is not a name of up to 64 letters, digits, '-' and '_'")
    return value


def rational(value: object, what: str) -> int | Fraction:
    if not isinstance(value, str) or not _RATIONAL.fullmatch(value):
        raise Rejected(f'{what} is not an exact number such as "-10/13"')
    BUDGET.spend(12 + len(value) // 8)
    return Fraction(value) if "/" in value else int(value)


def array(value: object, what: str, length: int | None = None) -> list[Any]:
    if not isinstance(value, list):
        raise Rejected(f"{what} is not a list")
    require(length in (None, len(value)), f"{what} has {len(value)} entries, not {length}")
    return value


def each(read: Callable[[object], T], what: str) -> Callable[[object], list[T]]:
    def read_list(value: object) -> list[T]:
        entries = array(value, what)
        BUDGET.spend(4 * len(entries))
        return list(map(read, entries))

    return read_list


def fields(value: object, what: str, *names: str) -> list[Any]:
    """The values of an object that has exactly the named fields."""
    if not isinstance(value, dict) or set(value) != set(names):
        raise Rejected(f"{what} is not an object with exactly the fields {', '.join(names)}")
    return [value[name] for name in names]

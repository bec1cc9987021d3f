"""Python's operators on terms, so that a statement reads as mathematics.

This is notation: it only builds terms, and the kernel checks their types as it does any others.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar, NoReturn, TypeAlias

if TYPE_CHECKING:
    from racproofs.trusted.logic.terms import Term

Operand: TypeAlias = "Operators | int | Fraction | Callable[..., Operand]"


class Operators:
    __slots__ = ()

    # Set by `notation`: applies a term, or a primitive given by name, to Python values.
    build: ClassVar[Callable[..., Term]]

    def __call__(self, *args: Operand) -> Term:
        return Operators.build(self, *args)

    def __add__(self, other: Operand) -> Term:
        return Operators.build("add", self, other)

    def __radd__(self, other: Operand) -> Term:
        return Operators.build("add", other, self)

    def __mul__(self, other: Operand) -> Term:
        return Operators.build("multiply", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return Operators.build("multiply", other, self)

    def __neg__(self) -> Term:
        return -1 * self

    def __sub__(self, other: Operand) -> Term:
        return self + Operators.build("multiply", -1, other)

    def __rsub__(self, other: Operand) -> Term:
        return other + -self

    def __truediv__(self, other: Operand) -> Term:
        return self * Operators.build("inverse", other)

    def __rtruediv__(self, other: Operand) -> Term:
        return other * Operators.build("inverse", self)

    def __le__(self, other: Operand) -> Term:
        return Operators.build("at_most", self, other)

    def __ge__(self, other: Operand) -> Term:
        return Operators.build("at_most", other, self)

    def __lt__(self, other: Operand) -> Term:
        return ~(self >= other)

    def __gt__(self, other: Operand) -> Term:
        return ~(self <= other)

    def __invert__(self) -> Term:
        return Operators.build("not", self)

    def __and__(self, other: Operand) -> Term:
        return Operators.build("and", self, other)

    def __or__(self, other: Operand) -> Term:
        return Operators.build("or", self, other)

    def __bool__(self) -> NoReturn:
        # Otherwise `a <= b <= c` and `p and q` would silently drop half of a statement.
        raise TypeError("a term is not a Python truth value: use &, | and ~, with brackets")

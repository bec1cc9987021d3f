"""Questions for a solver, written in SMT-LIB. A string of L bits has its bit i at weight 2^i."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias


class Question(NamedTuple):
    """A script, and the answer that it has if the claim behind it is true."""

    script: str
    expected: Literal["sat", "unsat"]


Questions: TypeAlias = Iterator[Question]


class Model(NamedTuple):
    """Declarations and constraints whose solutions are schemes, and the term for their value."""

    script: str
    value: str


def always(setting: str, claim: str) -> Question:
    """Does every solution of the setting satisfy the claim?"""
    return Question(f"{setting}\n(assert (not {claim}))", "unsat")


def sometimes(setting: str, claim: str) -> Question:
    """Does some solution of the setting satisfy the claim?"""
    return Question(f"{setting}\n(assert {claim})", "sat")


def minimum_is(model: Model, value: Fraction | str) -> Questions:
    yield sometimes(model.script, f"(<= {model.value} {real(value)})")
    yield always(model.script, f"(>= {model.value} {real(value)})")


def minimum_at_least(model: Model, value: Fraction) -> Questions:
    yield sometimes(model.script, "true")  # a model with no solution would obey every bound
    yield always(model.script, f"(>= {model.value} {real(value)})")


def real(value: Fraction | int | str) -> str:
    if isinstance(value, str):
        return value
    size = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def bits(value: int, width: int) -> str:
    return f"(_ bv{value} {width})"


def bit(string: str, i: int) -> str:
    return f"(= ((_ extract {i} {i}) {string}) #b1)"


def _joined(operator: str, terms: Iterable[str], neutral: str) -> str:
    listed = list(terms)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else "".join(listed) or neutral


def add(terms: Iterable[str]) -> str:
    return _joined("+", terms, "0")


def all_of(terms: Iterable[str]) -> str:
    return _joined("and", terms, "true")


def any_of(terms: Iterable[str]) -> str:
    return _joined("or", terms, "false")


def odd(terms: Iterable[str]) -> str:
    return _joined("xor", terms, "false")


def count(conditions: Iterable[str]) -> str:
    return add(f"(ite {condition} 1 0)" for condition in conditions)


def least(terms: list[str]) -> str:
    """The minimum, as a balanced tree of comparisons."""
    if len(terms) == 1:
        return terms[0]
    left, right = least(terms[::2]), least(terms[1::2])
    return f"(let ((left {left}) (right {right})) (ite (<= left right) left right))"


def declare(names: Iterable[str], sort: str) -> str:
    return "\n".join(f"(declare-const {name} {sort})" for name in names)


def require(conditions: Iterable[str]) -> str:
    return "\n".join(f"(assert {condition})" for condition in conditions)


def define(name: str, sort: str, term: str) -> str:
    return f"(define-fun {name} () {sort} {term})"


def lines(*parts: str) -> str:
    return "\n".join(parts)


def cube(L: int) -> str:
    """Define the sort `Word` of strings of L bits, and their Hamming `distance`."""
    weight = count(bit("x", i) for i in range(L))
    return lines(
        f"(define-sort Word () (_ BitVec {L}))",
        f"(define-fun weight ((x Word)) Int {weight})",
        "(define-fun distance ((x Word) (y Word)) Int (weight (bvxor x y)))",
    )


def hamming(a: int, b: int) -> int:
    """The distance between two given strings, where it is a coefficient of a linear program."""
    return (a ^ b).bit_count()

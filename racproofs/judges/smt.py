"""Questions for a solver, in SMT-LIB 2.6. A string of L bits has its bit i at weight 2^i."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

Logic: TypeAlias = Literal["QF_UF", "QF_BV", "QF_LIA", "QF_LRA", "QF_NRA", "ALL"]
Sort: TypeAlias = Literal["Int", "Real"]


class Question(NamedTuple):
    """Declarations and assertions, and their answer if the claim behind them is true."""

    logic: Logic
    body: str
    expected: Literal["sat", "unsat"]
    refutes: bool = True  # whether the opposite answer shows that the checker is wrong

    @property
    def script(self) -> str:
        """The one text that is exported, and that each solver parses."""
        return lines(
            "(set-info :smt-lib-version 2.6)",
            f"(set-logic {self.logic})",
            f"(set-info :status {self.expected})",
            self.body,
            "(check-sat)",
            "(exit)\n",
        )


Questions: TypeAlias = Iterator[Question]


class Model(NamedTuple):
    """Declarations and constraints whose solutions are schemes, and the term for their value."""

    logic: Logic
    script: str
    value: str
    sort: Sort  # of the value

    def where(self, conditions: Iterable[str]) -> "Model":
        return self._replace(script=lines(self.script, require(conditions)))

    def solvable(self) -> Question:
        return sometimes(self.logic, self.script, "true")

    def reaches(self, value: Fraction) -> Question:
        return sometimes(self.logic, self.script, compare("<=", self.value, value, self.sort))

    def never_below(self, value: Fraction) -> Question:
        return always(self.logic, self.script, compare(">=", self.value, value, self.sort))


def always(logic: Logic, setting: str, claim: str) -> Question:
    """Does every solution of the setting satisfy the claim?"""
    return Question(logic, lines(setting, f"(assert (not {claim}))"), "unsat")


def sometimes(logic: Logic, setting: str, claim: str) -> Question:
    """Does some solution of the setting satisfy the claim?"""
    return Question(logic, lines(setting, f"(assert {claim})"), "sat")


def compare(relation: str, term: str, value: Fraction | int, sort: Sort = "Int") -> str:
    """The standard converts no sorts, so an integer term is compared by cross-multiplying."""
    if sort == "Real":
        return f"({relation} {term} {real(value)})"
    return f"({relation} {times(value.denominator, term)} {integer(value.numerator)})"


def integer(value: int) -> str:
    return f"(- {-value})" if value < 0 else str(value)


def real(value: Fraction | int) -> str:
    size = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def times(factor: int, term: str) -> str:
    return term if factor == 1 else f"(* {integer(factor)} {term})"


def bits(value: int, width: int) -> str:
    return f"(_ bv{value} {width})"


def bit(string: str, i: int) -> str:
    return f"(= ((_ extract {i} {i}) {string}) #b1)"


def joined(operator: str, terms: Iterable[str], neutral: str) -> str:
    listed = list(terms)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else "".join(listed) or neutral


def add(terms: Iterable[str]) -> str:
    return joined("+", terms, "0")


def all_of(terms: Iterable[str]) -> str:
    return joined("and", terms, "true")


def any_of(terms: Iterable[str]) -> str:
    return joined("or", terms, "false")


def odd(terms: Iterable[str]) -> str:
    return joined("xor", terms, "false")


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
    return "\n".join(filter(None, parts))


def word_sort(L: int) -> str:
    return f"(define-sort Word () (_ BitVec {L}))"


def cube(L: int) -> str:
    """Define the sort `Word` of strings of L bits, and their Hamming `distance`."""
    weight = count(bit("x", i) for i in range(L))
    return lines(
        word_sort(L),
        f"(define-fun weight ((x Word)) Int {weight})",
        "(define-fun distance ((x Word) (y Word)) Int (weight (bvxor x y)))",
    )


def hamming(a: int, b: int) -> int:
    """The distance between two given strings, where it is a coefficient of a linear program."""
    return (a ^ b).bit_count()

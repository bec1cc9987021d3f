"""The rows of a hitting tree. Python writes each one down, and a solver decides that it holds."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from typing import NamedTuple

from racproofs.judges.obligation import Unusable
from racproofs.judges.smt import Question, add, always, declare, lines, real, require, times
from racproofs.judges.witnesses import (
    Witness,
    hitting_bound,
    read_list,
    read_natural,
    read_naturals,
)


class Row(NamedTuple):
    """Σ coefficients[s]·z_s ≥ demand, where z_s is 1 if the set has the word s, and else 0."""

    coefficients: dict[int, int]
    demand: int

    def surplus(self, shift: int = 0) -> str:
        left = add(times(a, f"z_{s ^ shift}") for s, a in self.coefficients.items())
        return f"(- {left} {self.demand})"

    def reduced(self, chosen: Collection[int]) -> "Row":
        """What it asks of the other words, if the set has these."""
        unmet = self.demand - sum(self.coefficients[s] for s in chosen)
        if unmet <= 0:
            return Row({}, 0)
        return Row(
            {s: min(a, unmet) for s, a in self.coefficients.items() if s not in chosen}, unmet
        )


class Term(NamedTuple):
    """A multiple of a shifted row, reduced by those of its words that are chosen."""

    source: int  # the row's index
    chosen: frozenset[int]  # before the shift
    row: Row
    shift: int
    multiplier: int


class Rows:
    def __init__(self, tree: Witness) -> None:
        self.L = tree["L"]
        self.rows: list[Row] = []
        self.roundings: dict[int, list[Term]] = {}
        error = 1 - hitting_bound(tree)
        for entry in read_list(tree.get("rows")):
            match entry:
                case ["cover", weights]:
                    row = _cover(read_naturals(weights, self.L), error)
                case ["round", divisor, listed] if read_natural(divisor):
                    terms = self.roundings[len(self.rows)] = self.terms(listed, ())
                    row = _rounded(terms, divisor)
                case _:
                    raise Unusable("a row is neither a cover nor a rounding")
            self.rows.append(row)

    def terms(self, listed: object, chosen: Collection[int]) -> list[Term]:
        terms = []
        for each in read_list(listed):
            index, shift, multiplier = read_naturals(each, 3)
            row = self.rows[read_natural(index, len(self.rows))]
            read_natural(shift, 2**self.L)
            met = frozenset(s for s in row.coefficients if s ^ shift in chosen)
            terms.append(Term(index, met, row.reduced(met), shift, multiplier))
        return terms

    def holds(self, index: int, bound: Fraction) -> Question:
        """That every set that beats the bound satisfies this row, if it does the earlier ones."""
        row = self.rows[index]
        if index not in self.roundings:
            return _no_mixture_without(row.coefficients, self.L, 1 - bound)
        terms = self.roundings[index]
        setting = _binaries(words_of(terms))
        summed = require([f"(>= {weighted_sum(terms)} 0)"])
        return always("QF_LIA", lines(setting, summed), f"(>= {row.surplus()} 0)")

    def reduces(self, term: Term) -> Question:
        """That the term's reduced row follows from its row, in a set with the chosen words."""
        row = self.rows[term.source]
        given = [f"(>= {row.surplus()} 0)", *(f"(= z_{s} 1)" for s in sorted(term.chosen))]
        setting = lines(_binaries(row.coefficients), require(given))
        return always("QF_LIA", setting, f"(>= {term.row.surplus()} 0)")


def weighted_sum(terms: Iterable[Term]) -> str:
    """Of surpluses, none of which is negative. The solver does the arithmetic."""
    return add(times(term.multiplier, term.row.surplus(term.shift)) for term in terms)


def words_of(terms: Iterable[Term]) -> set[int]:
    return {s ^ term.shift for term in terms for s in term.row.coefficients}


def _binaries(words: Iterable[int]) -> str:
    z = [f"z_{s}" for s in sorted(words)]
    return lines(declare(z, "Int"), require(f"(<= 0 {each} 1)" for each in z))


def _cover(y: list[int], error: Fraction) -> Row:
    def weight(s: int) -> int:
        return sum(each for i, each in enumerate(y) if s >> i & 1)

    limit = error * sum(y)
    return Row({s: 1 for s in range(2 ** len(y)) if weight(s) < limit}, 1)


def _rounded(terms: list[Term], divisor: int) -> Row:
    sums: dict[int, int] = {}
    for term in terms:
        for s, a in term.row.coefficients.items():
            sums[s ^ term.shift] = sums.get(s ^ term.shift, 0) + term.multiplier * a
    demand = sum(term.multiplier * term.row.demand for term in terms)

    def up(value: int) -> int:
        return (value + divisor - 1) // divisor

    return Row({s: up(a) for s, a in sorted(sums.items())}, up(demand))


def _no_mixture_without(words: Collection[int], L: int, error: Fraction) -> Question:
    """No mixture of the other words sets every bit with a probability below the error.

    This is the definition of a better set, at the string 0. The cover's weights are not in it.
    """
    shares = {s: f"share_{s}" for s in range(2**L) if s not in words}
    setting = lines(
        declare(shares.values(), "Real"),
        require(f"(>= {share} 0)" for share in shares.values()),
        require(
            f"(< {add(share for s, share in shares.items() if s >> i & 1)} {real(error)})"
            for i in range(L)
        ),
    )
    return always("QF_LRA", setting, f"(< {add(shares.values())} 1)")

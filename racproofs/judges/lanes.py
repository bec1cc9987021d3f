"""A small number for each of the 2^L strings, held in the lanes of a few bit-vectors.

A solver then works on many strings at once, where a term for each pair of a word and a string
would be millions of terms at L = 10. A string's low bits are its lane, and the rest its vector.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from racproofs.judges.smt import bits, define, joined, lines

LANE_BITS = 6  # Z3's time for one operation grows as the square of a vector's length

Table: TypeAlias = Sequence[str]  # a term for each vector


class Lanes:
    """Writes a script that defines tables of numbers, none of which may pass `largest`."""

    def __init__(self, L: int, largest: int) -> None:
        self.L, self._low = L, min(L, LANE_BITS)
        self._vectors = range(2 ** (L - self._low))
        # A lane has room for the sum over all the vectors, and for a bit that `excess` borrows.
        self._width = max(8, (largest * len(self._vectors)).bit_length() + 1)
        self._size = self._width << self._low
        self._parts = [f"(define-sort Lanes () (_ BitVec {self._size}))"]
        for i in range(self._low):
            run = bits(0, self._width << i)
            mask = f"((_ repeat {2 ** (self._low - 1 - i)}) (concat {run} (bvnot {run})))"
            self._parts.append(define(f"clear_{i}", "Lanes", mask))  # the lanes whose bit i is 0
            self._parts.append(define(f"step_{i}", "Lanes", self.number(self._width << i)))

    @property
    def script(self) -> str:
        return lines(*self._parts)

    def number(self, value: int) -> str:
        """To compare with a `total`."""
        return bits(value, self._size)

    def marking(self, name: str, words: Iterable[int]) -> Table:
        """1 at these words and 0 elsewhere."""
        marks = [0 for _ in self._vectors]
        for word in words:
            marks[word >> self._low] |= 1 << self._width * (word % 2**self._low)
        return self._named(name, map(self.number, marks))

    def total(self, table: Table) -> str:
        """The sum over all strings. Each round adds pairs of lanes into lanes twice as wide."""
        term = joined("bvadd", table, "")
        for i in range(self._low):
            term = f"(let ((x {term})) (bvadd {' '.join(_halves(i, 'x'))}))"
        return term

    def beyond(self, marked: Table, radii: int) -> list[Table]:
        """For each h < radii, at b, the number of r in h ≤ r < radii with no mark within r of b.

        So the first table is the distance from the marks, or `radii` if that is less.
        """
        ones = self._everywhere("ones", 1)
        missed = [self._named("missed_0", (f"(bvxor {ones} {each})" for each in marked))]
        for r in range(1, radii):
            around = [missed[-1], *(self._flipped(i, missed[-1]) for i in range(self.L))]
            missed.append(self._named(f"missed_{r}", _each("bvand", around)))
        return [self._named(f"beyond_{h}", _each("bvadd", missed[h:])) for h in range(radii)]

    def gains(self, beyond: Sequence[Table]) -> Table:
        """At a, the number of missed pairs (r, b) with d(a, b) ≤ r: Σ_b beyond[d(a, b)] at b.

        After the bit i, sums[h] adds beyond[h + d] over the strings that differ from a in d of
        the bits from i up, and in no other.
        """
        sums = list(beyond)
        for i in reversed(range(self.L)):
            for h in range(min(len(sums) - 1, i + 1)):  # no higher one can still reach sums[0]
                parts = [sums[h], self._flipped(i, sums[h + 1])]
                sums[h] = self._named(f"sum_{i}_{h}", _each("bvadd", parts))
        return sums[0]

    def excess(self, values: Table, threshold: int, marked: Table) -> Table:
        """max(value − threshold, 0) at the marked strings, and 0 elsewhere."""
        top = self.number(self._width - 1)
        lift = self._everywhere("lift", 2 ** (self._width - 1) - threshold)
        raised = self._named("raised", (f"(bvadd {each} {lift})" for each in values))
        top_bits = [f"(bvlshr {each} {top})" for each in raised]
        passing = self._named("passing", _each("bvand", [top_bits, marked]))
        below_top = [f"(bvsub (bvshl {each} {top}) {each})" for each in passing]
        return self._named("excess", _each("bvand", [raised, below_top]))

    def _everywhere(self, name: str, value: int) -> str:
        term = f"((_ repeat {2**self._low}) {bits(value, self._width)})"
        self._parts.append(define(name, "Lanes", term))
        return name

    def _named(self, name: str, terms: Iterable[str]) -> Table:
        names = [f"{name}_{n}" for n in self._vectors]
        self._parts += [define(x, "Lanes", term) for x, term in zip(names, terms, strict=True)]
        return names

    def _flipped(self, i: int, table: Table) -> Table:
        """At b, the value at b with bit i flipped."""
        if i >= self._low:
            return [table[n ^ 1 << i - self._low] for n in self._vectors]
        if i == self._low - 1:
            return [f"((_ rotate_left {self._size // 2}) {each})" for each in table]
        halves = (_halves(i, each) for each in table)
        return [f"(bvor (bvshl {low} step_{i}) {high})" for low, high in halves]


def _halves(i: int, name: str) -> tuple[str, str]:
    # Written out at each use, as solvers cut a function's masked parameter into single lanes.
    return f"(bvand {name} clear_{i})", f"(bvand (bvlshr {name} step_{i}) clear_{i})"


def _each(operator: str, tables: Sequence[Table]) -> Table:
    return [joined(operator, terms, "") for terms in zip(*tables, strict=True)]

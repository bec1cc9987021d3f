"""Inequalities that every better set satisfies, where z_s is 1 if it has the word s and else 0.

Adding a string to all its words takes a better set to another, so a row may be used at any shift.
"""

from fractions import Fraction
from typing import Any, NamedTuple

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, Rejected, require
from racproofs.trusted.finite.witnesses import read_integers

FREE, CHOSEN, DROPPED = range(3)
LARGEST = 2**64  # of any number in a witness or a row, so that arithmetic has a bounded price


class Row(NamedTuple):
    """Σ coefficients[s]·z_s ≥ demand, where no coefficient is negative."""

    coefficients: dict[int, int]
    demand: int


def read_rule(entry: object, arities: dict[str, int]) -> tuple[str, list[Any]]:
    """A list of a rule's name and its arguments."""
    rule = data.text(next(iter(data.array(entry, "it")), None), "its rule")
    require(rule in arities, f"its rule is not {' or '.join(arities)}")
    return rule, data.array(entry, "it", 1 + arities[rule])[1:]


def read_rows(entries: object, L: int, error: Fraction) -> list[Row]:
    """The rows that hold when each bit's probability of being wrong can be kept below `error`."""
    rows: list[Row] = []
    for entry in data.array(entries, "the list of rows"):
        try:
            rule, arguments = read_rule(entry, {"cover": 1, "round": 2})
            if rule == "cover":
                rows.append(_cover(arguments[0], L, error))
            else:
                rows.append(_rounded(arguments[0], arguments[1], rows, L))
        except Rejected as cause:
            raise Rejected(f"row {len(rows)} of the tree: {cause}") from None
    return rows


def _cover(weights: object, L: int, error: Fraction) -> Row:
    """The mixture for the string 0 has each bit set with a probability below `error`.

    So the mean of y·s over its words s is below error·Σy, and then so is y·s for one of them.
    """
    y = read_integers(weights, "a cover's weights", L, 0, LARGEST)
    require(any(y), "a cover's weights are all zero")
    BUDGET.spend(4 * 2**L)  # mostly for the memory that the row keeps
    products = [0]
    for weight in y:
        products += [product + weight for product in products]
    limit, scale = error.numerator * sum(y), error.denominator
    return Row({s: 1 for s, product in enumerate(products) if product * scale < limit}, 1)


def _rounded(divisor: object, terms: object, rows: list[Row], L: int) -> Row:
    """Chvátal–Gomory: rounding the coefficients up makes the left side an integer, and no less."""
    d = data.integer(divisor, 1, LARGEST, "the divisor")
    BUDGET.spend((4 + len(data.array(terms, "the list of terms"))) * (4 + 2**L))
    coefficients, demand = weighted_sum(terms, rows, bytearray([FREE]) * 2**L)
    require(demand <= d * LARGEST, "its right side passes 2^64")
    return Row({s: -(-a // d) for s, a in coefficients.items()}, -(-demand // d))


def weighted_sum(terms: object, rows: list[Row], state: bytearray) -> Row:
    """The sum of multiples of shifted rows, each first reduced to the free words."""
    coefficients: dict[int, int] = {}
    demand = 0
    for term in data.array(terms, "the list of terms"):
        index, shift, multiplier = data.array(term, "a term", 3)
        row = rows[data.integer(index, 0, len(rows) - 1, "a reference to a row")]
        shift = data.integer(shift, 0, len(state) - 1, "a shift")
        multiplier = data.integer(multiplier, 1, LARGEST, "a multiplier")
        shifted = [(s ^ shift, a) for s, a in row.coefficients.items()]
        unmet = row.demand - sum([a for s, a in shifted if state[s] == CHOSEN])
        if unmet > 0:
            demand += multiplier * unmet
            for s, a in shifted:
                if state[s] == FREE:
                    # A word whose coefficient is `unmet` satisfies the row alone: more is no use.
                    coefficients[s] = coefficients.get(s, 0) + multiplier * min(a, unmet)
    return Row(coefficients, demand)

"""The rule that gives the field its meaning: a Positivstellensatz certificate."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.logic.rules import Theorem, conclude
from racproofs.trusted.logic.terms import REAL, Term

Monomial: TypeAlias = tuple[Term, ...]
Polynomial: TypeAlias = dict[Monomial, int | Fraction]
Sign: TypeAlias = Literal["=", ">=", ">"]


class Row(NamedTuple):
    """c·t·Π facts if a fact is an equation, and otherwise c·t²·Π facts with c > 0."""

    coefficient: int | Fraction
    multiplier: Term
    facts: Sequence[Theorem]


def add(p: Polynomial, q: Polynomial, times: int | Fraction = 1) -> Polynomial:
    """p + times·q."""
    BUDGET.spend(2 + len(p) // 4 + 8 * len(q))
    total = dict(p)
    for monomial, coefficient in q.items():
        _accumulate(total, monomial, times * coefficient)
    return total


def multiply(p: Polynomial, q: Polynomial) -> Polynomial:
    BUDGET.spend(2 + 12 * len(p) * len(q))
    product: Polynomial = {}
    for left, a in p.items():
        for right, b in q.items():
            _accumulate(product, tuple(sorted(left + right, key=lambda t: t.serial)), a * b)
    return product


def _accumulate(total: Polynomial, monomial: Monomial, coefficient: int | Fraction) -> None:
    value = total.pop(monomial, 0) + coefficient
    if value:
        # Repeated squaring doubles a degree or a number's length at each step.
        size = len(monomial) // 8 + (value.numerator * value.denominator).bit_length() // 256
        if size:
            BUDGET.spend(size * size)
        total[monomial] = value


def polynomial(term: Term, known: dict[Term, Polynomial]) -> Polynomial:
    """Expand a term of the field, or a natural's image in it, over its other subterms as atoms."""
    if term not in known:
        BUDGET.spend(12)
        expanded: Polynomial = {(term,): 1}
        if term.kind == "numeral":
            expanded = {(): term.label} if term.label else {}
        elif term.op in ("add", "multiply"):
            left, right = polynomial(term.args[0], known), polynomial(term.args[1], known)
            expanded = add(left, right) if term.op == "add" else multiply(left, right)
        elif term.op == "inverse" and list(divisor := polynomial(term.args[0], known)) == [()]:
            expanded = {(): 1 / Fraction(divisor[()])}
        elif term.op == "real":
            expanded = polynomial(term.args[0], known)
        elif term.op == "succ":
            start, steps = term, 0
            while start.op == "succ":
                start, steps = start.args[0], steps + 1
            BUDGET.spend(steps // 8)
            expanded = add(polynomial(start, known), {(): steps})
        elif term.op == "zero":
            expanded = {}
        known[term] = expanded
    return known[term]


def comparison(proposition: Term, known: dict[Term, Polynomial]) -> tuple[Sign, Polynomial]:
    """Read s = t, s ≤ t, ¬(t ≤ s) or falsity as a sign that the polynomial t − s has."""
    if proposition.op == "false":
        return ">", {}
    negated = proposition.op == "not"
    atom = proposition.args[0] if negated else proposition
    is_equation = atom.op == "equal" and atom.args[0].type == REAL and not negated
    require(is_equation or atom.op == "at_most", "the proposition is not a comparison of numbers")
    left, right = polynomial(atom.args[0], known), polynomial(atom.args[1], known)
    if negated:
        return ">", add(left, right, -1)
    return "=" if is_equation else ">=", add(right, left, -1)


def positivstellensatz(goal: Term, rows: Sequence[Row]) -> Theorem:
    """Infer a comparison whose polynomial is a sum of rows that plainly has the sign it needs."""
    theorem = conclude(goal, *[fact for row in rows for fact in row.facts])
    known: dict[Term, Polynomial] = {}
    wanted, remainder = comparison(goal, known)
    row_signs: set[Sign] = set()
    for coefficient, multiplier, facts in rows:
        BUDGET.spend(16)
        require(multiplier.type == REAL, "a multiplier is not a number")
        factor = polynomial(multiplier, known)
        product, signs = factor, set()
        for fact in facts:
            sign, compared = comparison(fact.conclusion, known)
            product = multiply(product, compared)
            signs.add(sign)
        if "=" not in signs:
            require(coefficient > 0, "an inequality has a coefficient that is not positive")
            product = multiply(product, factor)
            row_signs.add(">" if ">=" not in signs and list(factor) == [()] else ">=")
        remainder = add(remainder, product, -coefficient)
    require(not remainder, "the rows do not sum to the goal")
    require(wanted != "=" or not row_signs, "an equation does not follow from inequalities")
    require(wanted != ">" or ">" in row_signs, "no row is strictly positive")
    return theorem

"""Finds Positivstellensatz certificates: Z3 solves a linear program for the rows' coefficients."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from racproofs.provers.facts import Fact, Row, positivstellensatz
from racproofs.provers.solver import z3_session
from racproofs.provers.syntax import comparison, order, product_term
from racproofs.trusted.logic.arithmetic import Monomial, Polynomial, Sign, multiply
from racproofs.trusted.logic.terms import Term

_MAX_ROWS = 2500


class Effort(IntEnum):
    LINEAR = 0
    MULTIPLES = 1  # facts times the monomials that make them meet other facts
    PRODUCTS = 2  # and products of two inequalities
    DEEP = 3  # and more rounds of multiples


class _Candidate(NamedTuple):
    polynomial: Polynomial
    sign: Sign
    multiplier: Monomial
    facts: tuple[Fact, ...]


def _candidate(facts: Sequence[Fact], multiplier: Monomial = ()) -> _Candidate:
    signs = [comparison(fact.statement)[0] for fact in facts]
    product = multiply({(): 1}, {multiplier if "=" in signs else multiplier * 2: 1})
    for fact in facts:
        product = multiply(product, comparison(fact.statement)[1])
    sign: Sign = "=" if "=" in signs else ">=" if multiplier or ">=" in signs else ">"
    return _Candidate(product, sign, multiplier, tuple(facts))


def derive(goal: Term, facts: Sequence[Fact], effort: Effort) -> Fact | None:
    """Prove a comparison, or falsity, from comparisons."""
    sign, target = comparison(goal)
    if sign == "=":
        facts = [fact for fact in facts if fact.statement.op == "equal"]
    rows = [_candidate([fact]) for fact in facts]
    if effort >= Effort.PRODUCTS and sign != "=":
        inequalities = [fact for fact in facts if fact.statement.op != "equal"]
        pairs = list(combinations_with_replacement(inequalities, 2))
        products = [_candidate(pair) for pair in pairs[:_MAX_ROWS]]
        rows += _related(products, rows, target)
    if effort >= Effort.MULTIPLES:
        rows += _multiples(facts, rows, target, rounds=6 if effort == Effort.DEEP else 3)
    if sign != "=":
        rows += [_candidate([]), *_squares(rows, target)]
    rows = _cancellable(rows, target)
    coefficients = _solve(rows, sign, target)
    if coefficients is None:
        return None
    used = [(c, row) for c, row in zip(coefficients, rows, strict=True) if c]
    return positivstellensatz(goal, [Row(c, product_term(r.multiplier), r.facts) for c, r in used])


def _monomials(rows: Sequence[_Candidate], target: Polynomial) -> dict[Monomial, None]:
    return dict.fromkeys([*target, *(monomial for row in rows for monomial in row.polynomial)])


def _related(
    products: list[_Candidate], rows: list[_Candidate], target: Polynomial
) -> list[_Candidate]:
    """The products that share a non-linear monomial with the problem, if there are too many."""
    if len(products) <= 120:
        return products
    present = _monomials(rows, target)
    return [p for p in products if any(len(m) > 1 and m in present for m in p.polynomial)]


def _quotient(monomial: Monomial, divisor: Monomial) -> Monomial | None:
    rest = list(monomial)
    for factor in divisor:
        if factor not in rest:
            return None
        rest.remove(factor)
    return tuple(rest)


def _multiples(
    facts: Sequence[Fact], rows: list[_Candidate], target: Polynomial, rounds: int
) -> list[_Candidate]:
    signs_of_atoms: dict[Term, Fact] = {}
    divisors: dict[Term, list[tuple[Fact, Monomial]]] = {}
    for fact in facts:
        sign, p = comparison(fact.statement)
        for monomial, coefficient in p.items():
            if monomial:
                divisors.setdefault(min(monomial, key=order), []).append((fact, monomial))
            is_sign = sign != "=" and len(p) == len(monomial) == 1 and coefficient > 0
            if is_sign and (sign == ">" or monomial[0] not in signs_of_atoms):
                signs_of_atoms[monomial[0]] = fact

    def times(fact: Fact, cofactor: Monomial) -> _Candidate | None:
        if fact.statement.op == "equal":
            return _candidate([fact], cofactor)
        powers = Counter(sorted(cofactor, key=order))
        unpaired = [atom for atom, power in powers.items() if power % 2]
        if any(atom not in signs_of_atoms for atom in unpaired):
            return None
        root = tuple(atom for atom, power in powers.items() for _ in range(power // 2))
        return _candidate([fact, *(signs_of_atoms[atom] for atom in unpaired)], root)

    seen = _monomials(rows, target)
    found: dict[tuple[Fact, Monomial], _Candidate | None] = {}
    frontier = list(seen)
    for _ in range(rounds):
        reached: list[Monomial] = []
        for monomial in frontier:
            for atom in dict.fromkeys(sorted(monomial, key=order)):
                for fact, divisor in divisors.get(atom, ()):
                    cofactor = _quotient(monomial, divisor)
                    if cofactor and (fact, cofactor) not in found and len(found) < _MAX_ROWS:
                        row = found[fact, cofactor] = times(fact, cofactor)
                        reached += row.polynomial if row else ()
        frontier = [monomial for monomial in dict.fromkeys(reached) if monomial not in seen]
        seen.update(dict.fromkeys(frontier))
    return [row for row in found.values() if row]


def _squares(rows: list[_Candidate], target: Polynomial) -> list[_Candidate]:
    return [_candidate([], m[::2]) for m in _monomials(rows, target) if m and m[::2] == m[1::2]]


def _cancellable(rows: list[_Candidate], target: Polynomial) -> list[_Candidate]:
    """Drop each row with a monomial that no other row could cancel."""
    while True:
        supply: Counter[tuple[Monomial, bool]] = Counter()
        for row in rows:
            for monomial, c in row.polynomial.items():
                supply[monomial, c > 0] += 1
                supply[monomial, c < 0] += row.sign == "="

        def cancels(row: _Candidate, supply: Counter[tuple[Monomial, bool]] = supply) -> bool:
            if row.sign == "=":
                return all(
                    m in target or supply[m, True] + supply[m, False] > 2 for m in row.polynomial
                )
            return all(m in target or supply[m, c < 0] for m, c in row.polynomial.items())

        kept = [row for row in rows if cancels(row)]
        if len(kept) == len(rows):
            return rows
        rows = kept


def _solve(rows: list[_Candidate], sign: Sign, target: Polynomial) -> list[Fraction] | None:
    names = [f"c{j}" for j in range(len(rows))]
    strict = [(1, name) for name, row in zip(names, rows, strict=True) if row.sign == ">"]
    if sign == ">" and not strict:
        return None
    commands = [f"(declare-const {name} Real)" for name in names]
    columns: dict[Monomial, list[tuple[int | Fraction, str]]] = {m: [] for m in target}
    for name, row in zip(names, rows, strict=True):
        if row.sign != "=":
            commands.append(f"(assert (>= {name} 0.0))")
        for monomial, coefficient in row.polynomial.items():
            columns.setdefault(monomial, []).append((coefficient, name))
    for monomial, column in columns.items():
        wanted = z3_session.number(target.get(monomial, 0))
        commands.append(f"(assert (= {z3_session.combination(column)} {wanted}))")
    if sign == ">":
        commands.append(f"(assert (> {z3_session.combination(strict)} 0.0))")
    with z3_session.asserting(commands):
        if not z3_session.is_satisfiable():
            return None
        model = z3_session.values(names)
    return [model[name] for name in names]

"""Asks Z3 whether propositions conflict, reading each monomial and other atom as an unknown."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from racproofs.provers.solver import z3_session
from racproofs.provers.syntax import comparison, is_comparison, polynomial, product_term
from racproofs.trusted.logic.arithmetic import Monomial, Polynomial
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.printer import show_term

_SYMBOLS = {"implies": "=>", "equal": "="}


def evaluate(proposition: Term, truth: dict[Term, bool]) -> bool | None:
    """The truth value under a partial assignment of the atoms, if that decides it."""
    if not is_compound(proposition):
        return truth.get(proposition)
    op, values = proposition.op, [evaluate(arg, truth) for arg in proposition.args]
    if op in ("true", "false"):
        return op == "true"
    if op in ("not", "implies") and values[0] is not None:
        values[0] = not values[0]
    if op == "not":
        return values[0]
    if op == "equal":
        return None if None in values else values[0] == values[1]
    decisive = op != "and"
    return decisive if decisive in values else None if None in values else not decisive


@dataclass
class Model:
    numbers: dict[Monomial, Fraction]
    truth: dict[Term, bool]

    def value(self, p: Polynomial) -> Fraction:
        return Fraction(sum(c * (self.numbers.get(m, 0) if m else 1) for m, c in p.items()))

    def number(self, term: Term) -> Fraction:
        return self.value(polynomial(term))

    def reasons(self, proposition: Term) -> list[Term]:
        """Atoms whose values are enough to fix the proposition's."""
        if not is_compound(proposition):
            return [proposition]
        args = proposition.args
        if proposition.op in ("and", "or", "implies"):
            left, right = (evaluate(arg, self.truth) for arg in args)
            if left == (proposition.op == "or"):
                args = args[:1]
            elif right == (proposition.op != "and"):
                args = args[1:]
        return [atom for arg in args for atom in self.reasons(arg)]

    def describe(self) -> list[str]:
        lines = [f"{show_term(product_term(m))} = {value}" for m, value in self.numbers.items()]
        others = [(atom, value) for atom, value in self.truth.items() if not is_comparison(atom)]
        return lines + [f"{str(value).lower()}: {show_term(atom)}" for atom, value in others]


class Abstraction:
    def __init__(self) -> None:
        self.monomials: dict[Monomial, str] = {}
        self._atoms: dict[Term, str] = {}
        self._commands: list[str] = []
        self._encoded = 0

    def solve(self, propositions: Sequence[Term]) -> Model | list[int]:
        """A model, or the places of a least conflicting subset. Later calls may only add."""
        for place in range(self._encoded, len(propositions)):
            formula = self._formula(propositions[place])
            self._commands.append(f"(declare-const s{place} Bool)(assert (=> s{place} {formula}))")
        self._encoded = len(propositions)
        with z3_session.asserting(self._commands):
            if not z3_session.is_satisfiable([f"s{place}" for place in range(self._encoded)]):
                return sorted(int(name[1:]) for name in z3_session.minimal_core())
            values = z3_session.values([*self.monomials.values(), *self._atoms.values()])
        numbers = {monomial: values[name] for monomial, name in self.monomials.items()}
        return Model(numbers, {atom: bool(values[name]) for atom, name in self._atoms.items()})

    def _formula(self, proposition: Term) -> str:
        if is_compound(proposition):
            symbol = _SYMBOLS.get(proposition.op, proposition.op)
            args = " ".join(self._formula(arg) for arg in proposition.args)
            return f"({symbol} {args})" if args else symbol
        if proposition not in self._atoms:
            name = self._atoms[proposition] = f"p{len(self._atoms)}"
            self._commands.append(f"(declare-const {name} Bool)")
            if is_comparison(proposition):
                sign, p = comparison(proposition)
                # A false equation says nothing here: antisymmetry, which the kernel needs, does.
                link = "=>" if sign == "=" else "="
                self._commands.append(f"(assert ({link} {name} ({sign} {self._linear(p)} 0.0)))")
        return self._atoms[proposition]

    def _linear(self, p: Polynomial) -> str:
        for monomial in p:
            if monomial and monomial not in self.monomials:
                self.monomials[monomial] = f"x{len(self.monomials)}"
                self._commands.append(f"(declare-const {self.monomials[monomial]} Real)")
        return z3_session.combination([(c, self.monomials.get(m, "1.0")) for m, c in p.items()])

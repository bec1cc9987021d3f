"""The two rules that decide something, as data for the prelude's checkers.

A step's shape is its sentence with variables for its atoms. Coq proves each shape once in a file.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from racproofs.formats.coq.inner import applied, integer_text, positive_text, type_text
from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.arithmetic import Polynomial, polynomial
from racproofs.trusted.logic.notation import implies
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, Type, apply, variable

_CONSTRUCTORS = {
    "true": "PTrue",
    "false": "PFalse",
    "not": "PNot",
    "and": "PAnd",
    "or": "POr",
    "implies": "PImplies",
    "equal": "PEqual",
    "zero": "NZero",
    "succ": "NSucc",
    "real": "EReal",
    "add": "EAdd",
    "multiply": "EMultiply",
    "inverse": "EInverse",
}
_ATOMS = {BOOL: "PAtom", NAT: "NAtom", REAL: "EAtom"}


class Row(NamedTuple):
    coefficient: Fraction
    multiplier: Term
    facts: tuple[Term, ...]


class Shape(NamedTuple):
    """The premises imply the goal for all values of the variables; a truth table has no rows."""

    variables: tuple[Term, ...]
    sentence: Term
    goal: Term
    rows: tuple[Row, ...] | None


class _Abstraction:
    def __init__(self, is_structure: Callable[[Term], bool]) -> None:
        self.atoms: dict[Term, Term] = {}
        self._is_structure = is_structure
        self._done: dict[Term, Term] = {}

    def __call__(self, term: Term) -> Term:
        if term not in self._done:
            if self._is_structure(term):
                self._done[term] = apply(term.head, [self(arg) for arg in term.args])
            else:
                atom = variable(f"atom {len(self.atoms)}", term.type)
                self._done[term] = self.atoms[term] = atom
        return self._done[term]


def truth_table(goal: Term, premises: Sequence[Term]) -> tuple[Shape, list[Term]]:
    """The step's shape, and the atoms that its variables stand for."""
    abstract = _Abstraction(is_compound)
    sentence = abstract(implies(*premises, goal))
    return Shape(tuple(abstract.atoms.values()), sentence, sentence, None), list(abstract.atoms)


def sum_of_rows(goal: Term, rows: Sequence[Row]) -> tuple[Shape, list[Term]]:
    """As `truth_table`. The premises are the rows' facts, in order and with repeats."""
    known: dict[Term, Polynomial] = {}

    def is_structure(term: Term) -> bool:
        if term.op == "inverse":
            return list(polynomial(term.args[0], known)) == [()]
        # Only the comparisons themselves are propositions: any other is within an atom.
        return term.type == BOOL or term.kind == "numeral" or term.op in _CONSTRUCTORS

    abstract = _Abstraction(is_structure)
    wanted = abstract(goal)
    general = tuple(Row(c, abstract(t), tuple(map(abstract, facts))) for c, t, facts in rows)
    sentence = implies(*[fact for row in general for fact in row.facts], wanted)
    return Shape(tuple(abstract.atoms.values()), sentence, wanted, general), list(abstract.atoms)


def proof_of(shape: Shape, name: Callable[[Term], str]) -> str:
    """The proof of a shape's sentence, in which its variables have these names."""
    by_type = {base: [each for each in shape.variables if each.type == base] for base in _ATOMS}
    places = {each: place for group in by_type.values() for place, each in enumerate(group, 1)}

    def atoms(base: Type) -> str:
        return _list(type_text(base), map(name, by_type[str(base)]))

    if shape.rows is None:
        count = f"{len(places)}%nat"
        return (
            f"(let p := {_data(shape.sentence, places)} in\n"
            f"  tautology {atoms(BOOL)} p (@eq_refl bool true <: is_tautology {count} p = true))"
        )
    rows = "NoRows"
    for c, multiplier, facts in reversed(shape.rows):
        compared = _list("compared", (_comparison(fact, places) for fact in facts))
        rows = f"(Row {_fraction(c)} {_data(multiplier, places)} {compared}\n  {rows})"
    return (
        f"(let r := {rows} in\n  let goal := {_comparison(shape.goal, places)} in\n"
        f"  positivstellensatz {atoms(REAL)} {atoms(NAT)} r goal\n"
        "  (@eq_refl bool true <: adds_up r goal = true))"
    )


def _list(type_: str, items: Iterable[str]) -> str:
    opened = [f"(@cons {type_} {item} " for item in items]
    return f"{''.join(opened)}(@nil {type_}){')' * len(opened)}"


def _fraction(value: Fraction) -> str:
    return f"{integer_text(value.numerator)} {positive_text(value.denominator)}"


def _comparison(term: Term, places: dict[Term, int]) -> str:
    if term.op == "false":
        return "CFalse"
    left, right = term.args[0].args if term.op == "not" else term.args
    kind = {"not": "CAbove", "equal": "CEqual", "at_most": "CAtMost"}[term.op]
    return f"({kind} {_data(left, places)} {_data(right, places)})"


def _data(term: Term, places: dict[Term, int]) -> str:
    if term in places:
        text = f"({_ATOMS[str(term.type)]} {positive_text(places[term])})"
    elif term.kind != "numeral":
        text = applied(_CONSTRUCTORS[term.op], [_data(arg, places) for arg in term.args])
    elif term.label.denominator == 1:
        text = f"(EInteger {integer_text(term.label)})"
    else:
        text = f"(EFraction {_fraction(term.label)})"
    BUDGET.spend(1 + len(text) // 64)  # shared subterms can make the text exponentially long
    return text

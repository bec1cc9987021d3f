"""The rule that gives the connectives their meaning: a truth table."""

from collections.abc import Callable, Sequence
from functools import cache

from racproofs.trusted.errors import BUDGET, LimitReached, require
from racproofs.trusted.logic.rules import Theorem, conclude
from racproofs.trusted.logic.terms import BOOL, Term

MAX_ATOMS = 18

# A column of the table is an integer with one bit for each row; -1 has every bit set.
_CONNECTIVES: dict[str, Callable[..., int]] = {
    "true": lambda: -1,
    "false": lambda: 0,
    "not": lambda p: ~p,
    "and": lambda p, q: p & q,
    "or": lambda p, q: p | q,
    "implies": lambda p, q: ~p | q,
    "equal": lambda p, q: ~(p ^ q),
}


def is_compound(proposition: Term) -> bool:
    return proposition.op in _CONNECTIVES and all(arg.type == BOOL for arg in proposition.args)


def tautology(goal: Term, premises: Sequence[Theorem]) -> Theorem:
    """From each ⊢ pᵢ infer ⊢ q, if no row of the truth table makes all pᵢ true and q false."""
    theorem = conclude(goal, *premises)
    roots = [goal, *(premise.conclusion for premise in premises)]
    parts, pending = set(), list(roots)
    while pending:
        part = pending.pop()
        if part not in parts:
            parts.add(part)
            pending.extend(part.args if is_compound(part) else ())
    atoms = [part for part in parts if not is_compound(part)]
    if len(atoms) > MAX_ATOMS:
        raise LimitReached(f"a truth table has more than {MAX_ATOMS} atoms")
    BUDGET.spend((len(parts) + len(premises)) * (6 + 2 ** len(atoms) // 128))
    table = dict(zip(atoms, _atom_columns(len(atoms)), strict=True))
    counterexamples = ~_column(goal, table)
    for premise in roots[1:]:
        counterexamples &= _column(premise, table)
    # Bits past the last row repeat row 0, in which every atom is false.
    require(counterexamples == 0, "the goal does not follow by a truth table")
    return theorem


def _column(part: Term, table: dict[Term, int]) -> int:
    if part not in table:
        table[part] = _CONNECTIVES[part.op](*[_column(arg, table) for arg in part.args])
    return table[part]


@cache
def _atom_columns(atoms: int) -> tuple[int, ...]:
    """Column j has bit r set when r has bit j set."""
    if atoms == 0:
        return ()
    half = 1 << (atoms - 1)
    return *(c | c << half for c in _atom_columns(atoms - 1)), ((1 << half) - 1) << half

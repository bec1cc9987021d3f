"""Each rule of inference, with what it must accept and what it must reject."""

from fractions import Fraction

import pytest

from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.logic import rules
from racproofs.trusted.logic.arithmetic import Row, positivstellensatz
from racproofs.trusted.logic.notation import (
    FALSE,
    TRUE,
    Real,
    all_of,
    equal,
    every,
    implies,
    real,
    sqrt,
    succ,
)
from racproofs.trusted.logic.propositions import MAX_ATOMS, tautology
from racproofs.trusted.logic.rules import assume
from racproofs.trusted.logic.terms import (
    BOOL,
    NAT,
    REAL,
    abstract,
    arrow,
    constant,
    numeral,
    variable,
)
from racproofs.trusted.statements.numbers import absolute

p, q, r = (variable(name, BOOL) for name in "pqr")
x, y, z = (variable(name, REAL) for name in "xyz")
m, n = (variable(name, NAT) for name in "mn")
f, g = (variable(name, arrow(REAL, REAL)) for name in "fg")
ONE, NOUGHT = numeral(1), numeral(0)
SQUARES = every(Real, lambda t: t * t >= 0)


def row(coefficient, *facts, times=ONE):
    return Row(coefficient, times, [assume(fact) for fact in facts])


ACCEPTED = {
    "assume": (lambda: assume(p), [p], p),
    "discharge": (lambda: rules.discharge([q, p], assume(p)), [], implies(q, p, p)),
    "discharge keeps the rest": (lambda: rules.discharge([q], assume(p)), [p], implies(q, p)),
    "modus ponens": (
        lambda: rules.modus_ponens(assume(implies(p, q, r)), [assume(p), assume(q)]),
        [implies(p, q, r), p, q],
        r,
    ),
    "generalise": (
        lambda: rules.generalise(x, rules.reflexivity(x)),
        [],
        every(Real, lambda t: equal(t, t)),
    ),
    "specialise": (
        lambda: rules.specialise(assume(SQUARES), [x + y]),
        [SQUARES],
        (x + y) * (x + y) >= 0,
    ),
    "symmetry": (lambda: rules.symmetry(assume(equal(x, y))), [equal(x, y)], equal(y, x)),
    "transitivity": (
        lambda: rules.transitivity(assume(equal(x, y)), assume(equal(y, z))),
        [equal(x, y), equal(y, z)],
        equal(x, z),
    ),
    "congruence": (
        lambda: rules.congruence(assume(equal(f, g)), [assume(equal(x, y))]),
        [equal(f, g), equal(x, y)],
        equal(f(x), g(y)),
    ),
    "abstraction": (
        lambda: rules.abstraction(x, rules.congruence(assume(equal(f, g)), [rules.reflexivity(x)])),
        [equal(f, g)],
        equal(f, g),
    ),
    "convert": (lambda: rules.convert(assume(equal(p, q)), assume(p)), [equal(p, q), p], q),
    "unfold": (
        lambda: rules.congruence(rules.unfold("absolute"), [rules.reflexivity(x)]),
        [],
        equal(absolute(x), constant("if", REAL)(x >= 0, x, -x)),
    ),
    "axiom": (
        lambda: rules.specialise(rules.axiom("inverse", BOOL), [x]),
        [],
        implies(~equal(x, 0), equal(x / x, 1)),
    ),
    "excluded middle": (lambda: tautology(p | ~p, []), [], p | ~p),
    "truth": (lambda: tautology(TRUE, []), [], TRUE),
    "resolution": (lambda: tautology(q, [assume(p | q), assume(~p)]), [p | q, ~p], q),
    "ring identity": (
        lambda: positivstellensatz(equal((x + y) * (x - y), x * x - y * y), []),
        [],
        equal((x + y) * (x - y), x * x - y * y),
    ),
    "square": (
        lambda: positivstellensatz(2 * x * y <= x * x + y * y, [row(1, times=x - y)]),
        [],
        2 * x * y <= x * x + y * y,
    ),
    "strict product": (
        lambda: positivstellensatz(x * y > 0, [row(1, x > 0, y > 0)]),
        [x > 0, y > 0],
        x * y > 0,
    ),
    "multiple of an equation": (
        lambda: positivstellensatz(equal(y * z, x * z), [row(-1, equal(x, y), times=z)]),
        [equal(x, y)],
        equal(y * z, x * z),
    ),
    "conflict": (
        lambda: positivstellensatz(FALSE, [row(1, x < y), row(1, y <= x)]),
        [x < y, y <= x],
        FALSE,
    ),
    "successor and division": (
        lambda: positivstellensatz(equal(succ(succ(n)) / 2, n / 2 + 1), []),
        [],
        equal(succ(succ(n)) / 2, n / 2 + 1),
    ),
}

REJECTED = {
    "assuming a number": (lambda: assume(x), "not a proposition"),
    "discharging a number": (lambda: rules.discharge([x], assume(p)), "wrong type"),
    "no implication": (
        lambda: rules.modus_ponens(assume(p & q), [assume(p)]),
        "not an implication",
    ),
    "affirming the consequent": (
        lambda: rules.modus_ponens(assume(implies(p, q)), [assume(q)]),
        "not the antecedent",
    ),
    "generalising a constrained variable": (lambda: rules.generalise(x, assume(x >= 0)), "free in"),
    "generalising a variable under a binder": (
        lambda: rules.generalise(x, assume(every(Real, lambda t: t * t >= x))),
        "free in",
    ),
    "generalising a compound": (
        lambda: rules.generalise(x + y, rules.reflexivity(x)),
        "only a variable",
    ),
    "specialising an existential": (
        lambda: rules.specialise(assume(constant("exists", REAL)(SQUARES.args[0])), [x]),
        "not a universal",
    ),
    "specialising at another type": (lambda: rules.specialise(assume(SQUARES), [n]), "wrong type"),
    "turning an inequality": (lambda: rules.symmetry(assume(x <= y)), "not an equation"),
    "a broken chain": (
        lambda: rules.transitivity(assume(equal(x, y)), assume(equal(z, x))),
        "do not meet",
    ),
    "applying a number": (
        lambda: rules.congruence(rules.reflexivity(x), [rules.reflexivity(y)]),
        "wrong type",
    ),
    "functions that agree at one point": (
        lambda: rules.abstraction(x, assume(equal(f(x), g(x)))),
        "free in",
    ),
    "converting backwards": (lambda: rules.convert(assume(equal(p, q)), assume(q)), "left side"),
    "an unknown axiom": (lambda: rules.axiom("completeness", BOOL), "no axiom"),
    "unfolding a primitive": (lambda: rules.unfold("add"), "no definition"),
    "falsity": (lambda: tautology(FALSE, []), "truth table"),
    "the converse": (lambda: tautology(p, [assume(implies(p, q)), assume(q)]), "truth table"),
    "false only when every atom is false": (lambda: tautology(p | q | r, []), "truth table"),
    "false only when every atom is true": (lambda: tautology(~all_of(p, q, r), []), "truth table"),
    "an equation of numbers as a connective": (
        lambda: tautology(equal(y, x), [assume(equal(x, y))]),
        "truth table",
    ),
    "a connective short of an argument": (lambda: tautology(constant("and")(p), []), "proposition"),
    "a comparison short of an argument": (
        lambda: positivstellensatz(constant("at_most")(x), []),
        "proposition",
    ),
    "a goal that is no comparison": (lambda: positivstellensatz(p, []), "not a comparison"),
    "a disequation": (
        lambda: positivstellensatz(x < y, [row(1, ~equal(y, x))]),
        "not a comparison",
    ),
    "an equation of naturals": (lambda: positivstellensatz(equal(m, m), []), "not a comparison"),
    "a double negation": (lambda: positivstellensatz(~(x < x), []), "not a comparison"),
    "a natural as a multiplier": (
        lambda: positivstellensatz(n * n >= 0, [row(1, times=n)]),
        "number",
    ),
    "a negative coefficient": (
        lambda: positivstellensatz(x <= 0, [row(-1, x >= 0)]),
        "not positive",
    ),
    "a zero coefficient": (lambda: positivstellensatz(FALSE, [row(0, x > 0)]), "not positive"),
    "a multiplier that is not squared": (
        lambda: positivstellensatz(x * y >= 0, [row(1, x >= 0, times=y)]),
        "do not sum",
    ),
    "off by 10^-18": (
        lambda: positivstellensatz(equal(x, x + Fraction(1, 10**18)), []),
        "do not sum",
    ),
    "an equation from an inequality": (
        lambda: positivstellensatz(equal(x, y), [row(1, x <= y)]),
        "does not follow from inequalities",
    ),
    "falsity from nothing": (lambda: positivstellensatz(FALSE, []), "strictly"),
    "a strict square": (lambda: positivstellensatz(x * x > 0, [row(1, times=x)]), "strictly"),
    "a zero multiplier": (lambda: positivstellensatz(FALSE, [row(1, times=NOUGHT)]), "strictly"),
    "a product with a weak factor": (
        lambda: positivstellensatz(x * y > 0, [row(1, x > 0, y >= 0)]),
        "strictly",
    ),
    "a product with an equation": (
        lambda: positivstellensatz(x * y > 0, [row(1, x > 0, equal(0, y))]),
        "strictly",
    ),
    "the inverse of zero": (lambda: positivstellensatz(equal(1 / (x - x), 0), []), "do not sum"),
    "cancelling a variable": (lambda: positivstellensatz(equal(x / x, 1), []), "do not sum"),
    "the root of anything": (
        lambda: positivstellensatz(equal(sqrt(x) * sqrt(x), x), []),
        "do not sum",
    ),
    "two naturals": (lambda: positivstellensatz(equal(real(m), real(n)), []), "do not sum"),
}


@pytest.mark.parametrize("case", ACCEPTED)
def test_accepts(case):
    infer, hypotheses, conclusion = ACCEPTED[case]
    assert infer() == (frozenset(hypotheses), conclusion)


@pytest.mark.parametrize("case", REJECTED)
def test_rejects(case):
    infer, cause = REJECTED[case]
    with pytest.raises(Rejected, match=cause):
        infer()


def test_specialising_does_not_capture():
    everything_below = assume(every(Real, lambda s, t: s <= t))
    instance = rules.specialise(everything_below, [y]).conclusion
    assert instance is constant("forall", REAL)(abstract(z, y <= z))
    assert instance is not every(Real, lambda t: t <= t)


def test_a_truth_table_has_a_stated_size():
    atoms = [variable(f"atom{j}", BOOL) for j in range(MAX_ATOMS + 1)]
    assert tautology(atoms[0], [assume(all_of(*atoms[:-1]))]).conclusion is atoms[0]
    with pytest.raises(LimitReached, match="atoms"):
        tautology(atoms[0], [assume(all_of(*atoms))])

import re
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs.trusted.logic.notation import below, bind, equal, every, implies, some, succ, when
from racproofs.trusted.logic.terms import (
    BOOL,
    DEFINITIONS,
    NAT,
    REAL,
    arrow,
    constant,
    numeral,
    variable,
)
from racproofs.trusted.printer import show_definition, show_term
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.definition import PRESENTATIONS
from racproofs.trusted.statements.matrices import MATRIX, adjoint, plus
from racproofs.trusted.statements.numbers import binomial, total, two_to
from racproofs.trusted.statements.strings import BITS, cube

x, y, z = (variable(name, REAL) for name in "xyz")
p, q, r = (variable(name, BOOL) for name in "pqr")
n, free_i = variable("n", NAT), variable("i", NAT)
f, A, b = variable("f", arrow(NAT, REAL)), variable("A", MATRIX), variable("b", BITS)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (x - (y - z), "x − (y − z)"),
        (x - y - z, "x − y − z"),
        (x / (y * z), "x/(y·z)"),
        (x / y * z, "(x/y)·z"),
        (x / Fraction(1, 2) + -3, "x/(1/2) + (−3)"),
        (-(x + y), "−(x + y)"),
        (x < y, "x < y"),
        (x >= 1, "x ≥ 1"),
        (~equal(n, 2), "n ≠ 2"),
        (2 * succ(succ(n)), "2·(n + 2)"),
        (implies(implies(p, q), r), "(p ⇒ q) ⇒ r"),
        (implies(p, equal(q, r)), "p ⇒ (q ⇔ r)"),
        (equal(implies(p, q), r), "(p ⇒ q) ⇔ r"),
        (~(p & q) | r, "¬(p ∧ q) ∨ r"),
        (when(p, x, y) + z, "(if p then x else y) + z"),
        (when(p, f, f)(n), "(if p then f else f)(n)"),
        (implies(every(below(n), lambda j: b(j)), p), "(∀j < n. b(j)) ⇒ p"),
        (some(cube(n), lambda a: a(0)), "∃a ∈ {0,1}^{n}. a(0)"),
        (bind("j", [NAT], lambda j: implies(j < n, p), "exists"), "∃j:ℕ. j < n ⇒ p"),
        (bind("j", [NAT], lambda j: implies(j < f(j), p), "forall"), "∀j:ℕ. j < f(j) ⇒ p"),
        (bind("u", [REAL], lambda u: implies(u < n, p), "forall"), "∀u:ℝ. u < n ⇒ p"),
        (constant("forall", NAT)(b), "∀i:ℕ. b(i)"),
        (constant("choose", BITS)(cube(n), 0), "(εb:Bits. b ∈ {0,1}^{n})(0)"),
        (total(n, f) * x + y, "(Σ_{i < n} f(i))·x + y"),
        (total(n, lambda j: f(j) + y), "Σ_{j < n} (f(j) + y)"),
        (total(free_i, lambda i: f(i) * free_i), "Σ_{i′ < i} f(i′)·i"),
        (total(n, lambda i: total(i, f)), "Σ_{i < n} Σ_{i′ < i} f(i′)"),
        (two_to(succ(n)), "2^{n + 1}"),
        (binomial(n), "λh:ℕ. C(n, h)"),
        (constant("add")(x), "λx′:ℝ. x + x′"),
        (succ, "λi:ℕ. i + 1"),
        (adjoint(plus(A, A))(b), "((A + A)†)(b)"),
        (bind(["odd"], [BOOL], lambda v: v & v & v), "λodd′:𝔹. (odd′ ∧ odd′) ∧ odd′"),
        (variable(7, arrow(arrow(NAT, REAL), BOOL))(f), "?7(f)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_terms_print_as_mathematics(term, text):
    assert show_term(term) == text


def test_a_recursion_prints_as_two_equations():
    assert show_definition("two_to") == "2^{0} ≔ 1\n2^{n + 1} ≔ 2·2^{n}"
    assert show_definition("indicator") == "[p] ≔ if p then 1 else 0"


def test_no_form_hides_an_argument_or_is_shared_within_a_type():
    forms = {name: each.form for name, each in PRESENTATIONS.items() if each.form}
    assert len({(form, DEFINITIONS[name].type) for name, form in forms.items()}) == len(forms)
    for form in forms.values():
        slots = {int(slot) for slot in re.findall(r"\{(\d)\}", form)}
        assert slots == set(range(len(slots))), form


def test_different_statements_and_definitions_print_differently():
    clauses = {clause for result in RESULTS.values() for clause in result.clauses.values()}
    assert len(set(map(show_term, clauses))) == len(clauses)
    assert len(set(map(show_definition, DEFINITIONS))) == len(DEFINITIONS)


def test_nestings_of_connectives_print_differently():
    connectives = [implies, equal, lambda s, t: s & t, lambda s, t: s | t, lambda s, t: ~s & t]
    terms = {p, q}
    for _ in range(2):
        terms |= {join(s, t) for join, s, t in product(connectives, terms, terms)}
    assert len(set(map(show_term, terms))) == len(terms)


OPERATIONS = [lambda s, t: s + t, lambda s, t: s - t, lambda s, t: s * t, lambda s, t: s / t]
NUMBERS = [Fraction(-1), Fraction(3), Fraction(-2, 7), Fraction(5, 3)]


@st.composite
def calculations(draw, depth=3):
    """A term of the field, with its value."""
    if depth == 0 or draw(st.integers(0, 4)) == 0:
        value = draw(st.sampled_from(NUMBERS))
        return numeral(value), value
    (s, left), (t, right) = draw(calculations(depth - 1)), draw(calculations(depth - 1))
    operation = draw(st.sampled_from(OPERATIONS if right else OPERATIONS[:3]))
    return operation(s, t), operation(left, right)


@given(calculations())
def test_printed_arithmetic_has_the_same_value_when_python_reads_it(calculation):
    term, value = calculation
    source = re.sub(r"\d+", r"F(\g<0>)", show_term(term)).replace("−", "-").replace("·", "*")
    assert eval(source, {"F": Fraction}) == value

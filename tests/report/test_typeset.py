"""The typeset form says what the term says."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs.report.typeset import LONGEST_TYPESET, typeset
from racproofs.trusted.claims import read_claim
from racproofs.trusted.logic.notation import Real, equal, every, implies, some, sqrt, when
from racproofs.trusted.logic.terms import DEFINITIONS, REAL, numeral, variable
from racproofs.trusted.printer import show_definition, show_term
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.result import hypotheses_witness
from tests.report.support import text, tree

SPELT = {"α": "alpha", "ζ": "zeta", "ξ": "xi", "ρ": "rho", "∑": "Σ", "∏": "Π"}


def set_(sentence):
    return tree(f"<p>{typeset(sentence, DEFINITIONS)}</p>")


def pattern(element):
    """The texts that this MathML may stand for: only two-dimensional forms may hide brackets."""
    if element.tag in ("mi", "mn", "mo", "mtext"):
        word = text(element).replace(" ", "")
        return re.escape(SPELT.get(word, word))
    parts = [pattern(child) for child in element]
    if element.tag == "mfrac":
        fraction = "/".join(rf"(?:\({part}\)|{part})" for part in parts)
        return rf"(?:\({fraction}\)|{fraction})"
    forms = {
        "msqrt": r"√\({0}\)",
        "msup": r"{0}(?:\^\{{{1}\}}|\^?{1})",
        "munder": r"{0}_\{{{1}\}}",
        "msub": r"{0}(?:_?{1}|₂)",
    }
    return forms[element.tag].format(*parts) if element.tag in forms else "".join(parts)


def test_every_statement_and_definition_keeps_its_symbols_and_brackets():
    clauses = [clause for result in RESULTS.values() for clause in result.clauses.values()]
    witnesses = [each for each in map(hypotheses_witness, clauses) if each is not None]
    equations = [line for name in DEFINITIONS for line in show_definition(name).splitlines()]
    for sentence in [*map(show_term, clauses + witnesses), *equations]:
        mathml = set_(sentence)
        assert mathml.find(".//code") is None, sentence
        assert re.fullmatch(pattern(mathml), sentence.replace(" ", "")), sentence


@pytest.mark.parametrize(
    ("form", "L", "k", "rows"),
    [
        ("generator", 3, 2, ["101", "011"]),
        ("parity-check", 70, 68, ["01" * 35, "1" * 70]),
        ("points", 2, 1, [["1/3", "1"], ["0", "2/7"]]),
    ],
)
def test_so_does_a_claim_about_a_users_decoder(form, L, k, rows):
    decoder = {"form": form, "L": L, "k": k, "rows": rows}
    claim = read_claim("code-a", {"kind": "code", "id": "code-a", "decoder": decoder, "worst": "1"})
    [sentence] = map(show_term, claim.result.clauses.values())
    assert re.fullmatch(pattern(set_(sentence)), sentence.replace(" ", ""))


@pytest.mark.parametrize("other", ["(a + b)·c", "a + b·d", "a + (b·c", "b·c + a"])
def test_that_comparison_notices_a_change(other):
    assert not re.fullmatch(pattern(set_("a + b·c")), other.replace(" ", ""))


def symbols(element):
    """The MathML from left to right, with the extent of each fraction and root in brackets."""
    if element.tag in ("mi", "mn", "mo"):
        return text(element).split()
    parts = [symbols(child) for child in element]
    if element.tag == "mfrac":
        return ["(", "(", *parts[0], ")", "/", "(", *parts[1], ")", ")"]
    return ["√", "(", *parts[0], ")"] if element.tag == "msqrt" else sum(parts, [])  # noqa: RUF017


INFIX = {
    "⇔": (0, lambda p, q: p == q),
    "⇒": (1, lambda p, q: not p or q),
    "∨": (2, lambda p, q: p or q),
    "∧": (3, lambda p, q: p and q),
    "=": (4, lambda x, y: x == y),
    "≠": (4, lambda x, y: x != y),
    "<": (4, lambda x, y: x < y),
    "≤": (4, lambda x, y: x <= y),
    "≥": (4, lambda x, y: x >= y),
    "+": (5, lambda x, y: x + y),
    "−": (5, lambda x, y: x - y),
    "·": (6, lambda x, y: x * y),
    "/": (6, lambda x, y: x / y if y else Fraction(0)),
}
DOMAIN = (Fraction(-1), Fraction(2))


def root(x):
    """Any function will do, as long as its argument's extent matters."""
    return x * x + 3


def read(rest, least=0):
    """A reader by the rules of school mathematics, which gives a function of the variables."""
    first = rest.pop(0)
    if first == "(":
        left = read(rest)
        assert rest.pop(0) == ")"
    elif first in ("∀", "∃"):
        name = "".join(iter(lambda: rest.pop(0), ":"))
        assert [rest.pop(0), rest.pop(0)] == ["ℝ", "."]
        body, combine = read(rest), all if first == "∀" else any
        return lambda env: combine(body(env | {name: value}) for value in DOMAIN)
    elif first == "if":
        condition, _, then, _, other = read(rest), rest.pop(0), read(rest), rest.pop(0), read(rest)
        return lambda env: then(env) if condition(env) else other(env)
    elif first in ("¬", "−", "√"):
        prefixes = {"¬": (7, lambda p: not p), "−": (6, lambda x: -x), "√": (7, root)}
        left = applied(prefixes[first][1], read(rest, prefixes[first][0]))
    else:
        while rest[:1] == ["′"] or (first.isdigit() and rest and rest[0].isdigit()):
            first += rest.pop(0)
        left = (lambda env: Fraction(first)) if first.isdigit() else lambda env: env[first]
    while rest and rest[0] in INFIX and INFIX[rest[0]][0] >= least:
        level, operation = INFIX[symbol := rest.pop(0)]
        left = applied(operation, left, read(rest, level + (symbol != "⇒")))
    return left


def applied(operation, *operands):
    return lambda env: operation(*(operand(env) for operand in operands))


def value_of(term, env, bound=()):
    if term.kind in ("numeral", "variable", "bound"):
        values = {"variable": env, "bound": bound}
        return values[term.kind][term.label] if term.kind in values else Fraction(term.label)
    if term.op in ("forall", "exists"):
        body = term.args[0](variable(name := f"#{len(env)}", REAL))
        combine = all if term.op == "forall" else any
        return combine(value_of(body, env | {name: value}) for value in DOMAIN)
    names = {"and": "∧", "or": "∨", "implies": "⇒", "equal": "=", "at_most": "≤", "add": "+"}
    operations = {name: INFIX[symbol][1] for name, symbol in (names | {"multiply": "·"}).items()}
    operations |= {"not": lambda p: not p, "if": lambda p, x, y: x if p else y, "sqrt": root}
    operations["inverse"] = lambda x: 1 / x if x else x
    return operations[term.op](*(value_of(arg, env) for arg in term.args))


@st.composite
def numbers(draw, scope, depth):
    if depth == 0 or draw(st.integers(0, 5)) == 0:
        literals = [numeral(Fraction(n)) for n in ("3", "-2", "5/7", "-1/3", f"{7**30}/11")]
        return draw(st.sampled_from([*scope, *literals]))
    x, y = draw(numbers(scope, depth - 1)), draw(numbers(scope, depth - 1))
    return draw(st.sampled_from([x + y, x - y, x * y, x / y, -x, sqrt(x), when(x < y, x, y)]))


@st.composite
def sentences(draw, scope, depth):
    if depth == 0:
        x, y = draw(numbers(scope, 2)), draw(numbers(scope, 1))
        return draw(st.sampled_from([x <= y, x < y, equal(x, y), ~equal(x, y)]))
    if binder := draw(st.sampled_from([None, None, every, some])):
        return binder(Real, lambda x: draw(sentences([*scope, x], depth - 1)))
    p, q = draw(sentences(scope, depth - 1)), draw(sentences(scope, depth - 1))
    return draw(st.sampled_from([p & q, p | q, implies(p, q), equal(p, q), ~p]))


FREE = [variable(name, REAL) for name in "ab"]


@settings(max_examples=120)
@given(numbers(FREE, 3) | sentences(FREE, 2))
def test_a_reader_of_the_mathml_gets_the_value_of_the_term(term):
    rest = symbols(set_(show_term(term)))
    meaning = read(rest)
    assert rest == []
    for a, b in [(2, -3), (Fraction(1, 5), 7), (-1, -1)]:
        env = {"a": Fraction(a), "b": Fraction(b)}
        assert meaning(env) == value_of(term, env)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("1 − 1/(2·(k + 1))", "1−((1)/(2·(k+1)))"),
        ("a·b/c + d", "((a·b)/(c))+d"),
        ("(Σ_{i < L} f(i))/L", "((∑i<Lf(i))/(L))"),
        ("Σ_{i < L} f(i)/L", "∑i<L((f(i))/(L))"),
        ("(1/2)^{k}", "(((1)/(2)))k"),
        ("(∀i < L. p(i)) ⇒ q", "(∀i<L.p(i))⇒q"),
    ],
)
def test_the_extent_of_fractions_and_binders(sentence, expected):
    assert "".join(symbols(set_(sentence))) == expected


def test_lines_break_at_the_loosest_operator_first():
    formula = set_("is_rac(L, k, E, D) ∧ is_deterministic(L, k, D) ⇒ rac_reaches(L, k, p)")
    outer = [text(part) for part in formula[0] if part.tag != "wbr"]
    assert outer == ["is_rac(L,k,E,D)∧is_deterministic(L,k,D)", "⇒rac_reaches(L,k,p)"]


@pytest.mark.parametrize(
    "sentence",
    ["a ⊕ <b>", "(a + b", "a + b)", "", "(" * 2000 + "a", "a + " * LONGEST_TYPESET + "a"],
)
def test_what_cannot_be_typeset_is_shown_as_it_was_printed(sentence):
    [code] = set_(sentence)
    assert (code.tag, code.text or "", len(code)) == ("code", sentence, 0)

"""Terms: normal forms, definitions, and the notation that builds them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.logic.arithmetic import positivstellensatz
from racproofs.trusted.logic.notation import Nat, Real, below, equal, every, implies, some
from racproofs.trusted.logic.terms import (
    BOOL,
    NAT,
    REAL,
    abstract,
    apply,
    arrow,
    constant,
    define,
    numeral,
    scratch,
    variable,
)
from racproofs.trusted.statements.result import Result, hypotheses_witness

x, y = variable("x", REAL), variable("y", REAL)
FUNCTION = arrow(REAL, REAL)
TYPES = [REAL, FUNCTION, arrow(FUNCTION, REAL), arrow(REAL, REAL, REAL), arrow(FUNCTION, FUNCTION)]


def test_beta_and_eta_are_built_in():
    f = variable("f", FUNCTION)
    assert abstract(x, f(x)) is f
    assert abstract(x, x + y)(y) is y + y
    assert abstract(x, x + x) is abstract(y, y + y)
    assert abstract(x, x + x).kind == "lambda"


def test_a_variable_is_its_name_and_its_type():
    assert abstract(variable("x", NAT), x)(0) is x


@st.composite
def programs(draw, type_, depth):
    """A lambda term with redexes and shadowed names, as nested tuples."""
    choice = draw(st.sampled_from(["variable"] if depth == 0 else ["apply", "apply", "own", "own"]))
    if choice == "variable":
        return "variable", draw(st.sampled_from("ab")), type_
    if choice == "apply":
        domain = draw(st.sampled_from(TYPES[:2]))
        function = draw(programs((domain, type_), depth - 1))
        return "apply", function, draw(programs(domain, depth - 1))
    if type_ == REAL:
        return "subtract", draw(programs(REAL, depth - 1)), draw(programs(REAL, depth - 1))
    bound = "variable", draw(st.sampled_from("ab")), type_[0]
    return "lambda", bound, draw(programs(type_[1], depth - 1))


def to_term(program):
    kind, left, right = program
    if kind == "variable":
        return variable(left, right)
    left, right = to_term(left), to_term(right)
    if kind == "subtract":
        return left - right
    return apply(left, [right]) if kind == "apply" else abstract(left, right)


def arbitrary(type_, seed):
    """A value of this type that depends on the seed and on all its arguments."""
    if type_ == REAL:
        return seed
    return lambda value: arbitrary(type_[1], (31 * seed + observe(type_[0], value)) % 1000003)


def observe(type_, value):
    return value if type_ == REAL else observe(type_[1], value(arbitrary(type_[0], 17)))


def run_program(program, names):
    kind, left, right = program
    if kind == "variable":
        return names[program] if program in names else arbitrary(right, ord(left))
    if kind == "lambda":
        return lambda value: run_program(right, {**names, left: value})
    left, right = run_program(left, names), run_program(right, names)
    return left(right) if kind == "apply" else left - right


def run_term(term, stack=()):
    if term.kind == "lambda":
        return lambda value: run_term(term.args[0], (value, *stack))
    if term.kind == "application":
        value = run_term(term.head, stack)
        for arg in term.args:
            value = value(run_term(arg, stack))
        return value
    if term.kind == "constant":
        return lambda a: lambda b: a + b if term.label == "add" else a * b
    if term.kind == "variable":
        return arbitrary(term.type, ord(term.label))
    return stack[term.label] if term.kind == "bound" else term.label


@given(st.sampled_from(TYPES).flatmap(lambda t: st.tuples(st.just(t), programs(t, 5))))
def test_normalising_keeps_the_meaning(typed):
    type_, program = typed
    term = to_term(program)
    assert (term.type, term.loose) == (type_, 0)
    assert observe(type_, run_term(term)) == observe(type_, run_program(program, {}))


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: constant("oracle"), "no constant"),
        (lambda: define("add", numeral(1)), "already"),
        (lambda: define("total", numeral(1)), "already"),
        (lambda: define("open_ended", x), "free variable"),
        (lambda: apply(x, [y]), "wrong type"),
        (lambda: apply(constant("succ"), [x]), "wrong type"),
        (lambda: apply(constant("equal", BOOL), [x, y]), "wrong type"),
        (lambda: abstract(numeral(1), x), "only a variable"),
    ],
)
def test_guards(attempt, cause):
    with pytest.raises(Rejected, match=cause):
        attempt()


@pytest.mark.parametrize("slip", [lambda: 0 <= x <= 1, lambda: (x <= y) and (y <= x), lambda: x(y)])
def test_notation_refuses_slips(slip):
    with pytest.raises(TypeError):
        slip()


def test_a_float_is_no_numeral():
    with pytest.raises((TypeError, AttributeError)):
        x + 0.5


@pytest.mark.parametrize("start", [numeral(3), x, x + y])
def test_repeated_squaring_meets_the_limit(start):
    with scratch(1_000_000), pytest.raises(LimitReached):
        term = start
        for _ in range(60):
            term = term * term
        positivstellensatz(equal(term, term), [])


def test_a_tower_of_compositions_meets_the_limit():
    with scratch(20_000), pytest.raises(LimitReached):
        f = variable("f", arrow(REAL, REAL, REAL))
        term = abstract(x, f(x, y))
        for j in range(400):
            term = abstract(x, f(term(x + j), term(x * j)))


def test_scratch_forgets_its_terms_and_keeps_the_others():
    before = x + y
    with scratch(1000):
        made = (x * y * y * x * 12345).serial
    assert x + y is before
    assert (x * y * y * x * 12345).serial != made


def test_the_witness_sentence_has_every_hypothesis():
    clause = every(
        Nat, lambda n: implies(n >= 2, every(below(n), lambda i: every(Real, lambda t: t >= i)))
    )
    assert hypotheses_witness(clause) is some(Nat, lambda n, i: (n >= 2) & (i < n))
    assert hypotheses_witness(every(Nat, lambda n: n >= 0)) is None


def test_a_clause_cannot_replace_another():
    def same_name():
        return numeral(1) >= 0

    result = Result("toy", "", "A toy")
    result.clause(same_name)
    with pytest.raises(Rejected, match="already a clause"):
        result.clause(same_name)

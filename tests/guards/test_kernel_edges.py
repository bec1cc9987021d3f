"""The kernel's conditions, each at the input that tells it from its nearest wrong version."""

from fractions import Fraction
from itertools import product

import pytest

from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.logic import terms
from racproofs.trusted.logic.arithmetic import polynomial
from racproofs.trusted.logic.notation import FALSE, TRUE
from racproofs.trusted.logic.propositions import MAX_ATOMS, tautology
from racproofs.trusted.logic.replay import Deferred, Replay
from racproofs.trusted.logic.terms import (
    BOOL,
    NAT,
    REAL,
    abstract,
    apply,
    arrow,
    constant,
    numeral,
    scratch,
    variable,
)

p, q = variable("edge p", BOOL), variable("edge q", BOOL)
f, g = variable("edge f", arrow(BOOL, BOOL)), variable("edge g", arrow(BOOL, BOOL))
UNUSUAL = arrow(NAT, BOOL, REAL, BOOL, NAT, NAT)  # no term of this type exists beforehand
MEANINGS = {
    "and": lambda a, b: a and b,
    "or": lambda a, b: a or b,
    "implies": lambda a, b: b or not a,
    "equal": lambda a, b: a == b,
}


@pytest.fixture(autouse=True)
def fresh_terms():
    with scratch(100_000):
        yield


@pytest.mark.parametrize("name", MEANINGS, ids=lambda name: f"_CONNECTIVES-{name}")
def test_each_row_of_a_connective(name):
    for a, b in product((False, True), repeat=2):
        sentence = apply(constant(name), [TRUE if a else FALSE, TRUE if b else FALSE])
        true, false = (sentence, ~sentence) if MEANINGS[name](a, b) else (~sentence, sentence)
        assert tautology(true, []).conclusion is true
        with pytest.raises(Rejected, match="truth table"):
            tautology(false, [])


def test_the_parts_of_an_atom_are_not_atoms():
    atom = sum(variable(j, REAL) for j in range(MAX_ATOMS + 1)) <= 0
    assert not tautology(atom | ~atom, []).hypotheses


def test_a_truth_table_visits_a_shared_part_once():
    doubled = TRUE
    for _ in range(60):
        doubled = doubled & doubled
    assert tautology(doubled, []).conclusion is doubled


def test_the_natural_zero_is_the_number_zero():
    assert polynomial(apply(constant("real"), [constant("zero")]), {}) == {}


def test_a_whole_numeral_holds_an_integer():
    assert type(numeral(Fraction(987_654_321_987)).label) is int


def test_a_term_is_no_python_truth_value():
    with pytest.raises(TypeError, match="use &"):
        bool(p)


def test_a_new_constant_and_a_new_index_are_complete():
    assert constant("equal", UNUSUAL).op == "equal"
    x, y = variable("x", UNUSUAL), variable("y", UNUSUAL)
    assert apply(abstract(x, x), [y]) is y


def test_a_lambda_takes_fewer_or_more_arguments_than_it_binds():
    swapped = abstract(p, abstract(q, q & p))
    assert apply(swapped, []) is swapped
    assert apply(swapped, [TRUE]) is abstract(q, q & TRUE)
    assert apply(abstract(p, g), [TRUE, q]) is g(q)


def test_only_the_innermost_bound_variable_is_contracted():
    h = variable("h", arrow(REAL, BOOL))
    for body in (f(variable(0, BOOL)), h(0)):
        assert apply(abstract(p, body), [q]) is body
    assert apply(abstract(p, abstract(q, f(p))), [TRUE, FALSE]) is f(TRUE)
    # Here the inner lambda is rebuilt when its body already ends in the outer index.
    outer = abstract(g, abstract(p, abstract(q, g(p))))
    assert apply(outer, [f, TRUE, FALSE]) is f(TRUE)


def test_an_outer_index_is_kept_through_an_inner_reduction():
    H = variable("H", arrow(arrow(BOOL, BOOL), BOOL))
    user = abstract(H, abstract(q, H(abstract(p, p & q))))
    assert apply(user, [abstract(f, f(TRUE))]) is abstract(q, TRUE & q)


def test_an_index_is_shifted_under_a_binder():
    K = variable("K", arrow(BOOL, BOOL, BOOL))
    user = abstract(K, abstract(p, K(p)))
    shifted = abstract(K, abstract(p, constant("forall")(K(~p))))
    either = abstract(p, abstract(q, q | p))
    assert apply(user, [either]) is either
    assert apply(shifted, [either]) is abstract(p, constant("forall")(abstract(q, q | ~p)))


def test_a_variable_is_bound_by_identity_and_not_by_its_bit():
    first, second = variable("first", BOOL), variable("second", BOOL)
    second.free = first.free
    assert apply(abstract(first, first & second), [TRUE]) is TRUE & second


def test_a_lambda_keeps_its_first_name():
    assert [abstract(p, p & p & q, hint).hint for hint in ("", "a", "b")] == ["", "a", "a"]


def test_a_check_leaves_exactly_the_terms_that_it_found():
    before = list(terms._terms)
    with scratch(1000):
        variable("passing", UNUSUAL)
    assert list(terms._terms) == before


@pytest.mark.parametrize("failure", [Rejected, LimitReached])
def test_a_deferred_check_runs_and_its_failure_names_the_step(failure):
    def verify():
        raise failure("it is false")

    proof = {"terms": [], "steps": [["oracle", "late", 0]], "conclusions": [0]}
    with pytest.raises(failure, match=r"step 0 \(oracle\): it is false"):
        Replay(proof, {"late": lambda _: Deferred(FALSE, 1, verify)})


@pytest.mark.parametrize("row", list(product((False, True), repeat=3)))
def test_a_truth_table_has_every_row(row):
    atoms = p, q, variable("edge r", BOOL)
    a, b, c = (atom if value else ~atom for atom, value in zip(atoms, row, strict=True))
    with pytest.raises(Rejected, match="truth table"):
        tautology(~(a & b & c), [])


def test_contraction_lowers_the_outer_indices():
    h = variable("h", arrow(BOOL, BOOL, BOOL))
    user = abstract(f, abstract(p, abstract(q, h(~p, f(q)))))
    assert apply(user, [abstract(q, q)]) is abstract(p, h(~p))


def test_a_reduction_leaves_every_free_variable_alone():
    first = terms._variables[0]
    body = constant("equal", first.type)(first, first)
    assert apply(abstract(p, p & body), [TRUE]) is TRUE & body

"""The axioms are true where the evaluator can look, and no definition goes untested."""

import ast
import pkgutil
from importlib import import_module
from pathlib import Path
from typing import Annotated

import pytest
from hypothesis import given, settings

from racproofs.trusted import statements
from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.notation import HALF, Nat, Real, equal, every, some, sqrt
from racproofs.trusted.logic.terms import BOOL, DEFINITIONS, NAT, REAL, Term, arrow
from racproofs.trusted.statements.strings import BITS, cube
from tests.evaluate import Unspecified, evaluate
from tests.statements.support import generators


@pytest.mark.parametrize("name", AXIOMS)
@settings(max_examples=3)
@given(rng=generators)
def test_an_axiom_holds_at_each_type(name, rng):
    cut = int(rng.integers(1, 8))
    sets = [lambda x: False, lambda x: True, lambda x: x < cut, lambda x: x == cut, bool]
    values = {
        REAL: [0, cut, *rng.normal(size=3)],
        BITS: [0, sets[1], cut, *rng.integers(256, size=3)],
    }
    for a in (BOOL, NAT, REAL, BITS):
        domains = values | {arrow(a, BOOL): sets}
        domains[arrow(NAT, a, a)] = [lambda n: lambda x: (3 * x + n) % cut, lambda n: lambda x: n]
        candidates = {Annotated[Term, type_]: domain for type_, domain in domains.items()}
        assert evaluate(AXIOMS[name](a), candidates=candidates) is True


@pytest.mark.parametrize(
    "sentence",
    [
        every(Real, lambda x: x * x >= x),
        some(Real, lambda x: x * x < 0),
        every(Nat, lambda n: n < 9),
        every(cube(3), lambda b: ~b(2)),
        some(cube(3), lambda b: b(3)),
    ],
)
def test_the_evaluator_finds_false_sentences_false(sentence):
    assert evaluate(sentence, candidates={Real: [-1, 0, 0.5, 1]}) is False


@pytest.mark.parametrize("term", [HALF / 0, sqrt(-1)])
def test_the_evaluator_gives_no_value_where_the_axioms_give_none(term):
    with pytest.raises(Unspecified):
        evaluate(term)


def test_a_quantifier_without_candidates_is_an_error_and_not_a_truth():
    with pytest.raises(LookupError, match="no candidates"):
        evaluate(every(Real, lambda x: equal(x, 0)))


def test_every_definition_is_named_by_a_test():
    defined = {
        value.op
        for module in pkgutil.iter_modules(statements.__path__, f"{statements.__name__}.")
        for value in vars(import_module(module.name)).values()
        if isinstance(value, Term) and value.kind == "constant" and value.op in DEFINITIONS
    }
    named = {
        node.attr
        for path in Path(__file__).parent.glob("test_*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Attribute)
    }
    assert defined and defined - named == set()

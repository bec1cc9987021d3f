"""An oracle's sentence is true when its definitions are unfolded and evaluated literally."""

from fractions import Fraction
from functools import reduce
from itertools import combinations

import pytest

from racproofs.search.codes import code
from racproofs.trusted.logic.terms import DEFINITIONS
from racproofs.trusted.statements.explicit_codes import is_linear_code
from racproofs.trusted.statements.geometry import is_code
from tests.finite.support import consult, subspaces, term_of

BITS = ("nat", "bool")
# Enough for words of three bits: every quantifier in these sentences is bounded by a size.
DOMAINS = {"nat": range(4), BITS: [lambda i, b=b: bool(b >> i & 1) for b in range(8)]}
PRIMITIVES = {
    "true": True,
    "false": False,
    "zero": 0,
    "succ": lambda n: n + 1,
    "real": lambda n: n,
    "not": lambda p: not p,
    "inverse": lambda x: 1 / Fraction(x),
    "add": lambda x: lambda y: x + y,
    "multiply": lambda x: lambda y: x * y,
    "at_most": lambda x: lambda y: x <= y,
    "equal": lambda x: lambda y: all(x(i) == y(i) for i in range(4)) if callable(x) else x == y,
    "if": lambda p: lambda x: lambda y: x if p else y,
    "recursor": lambda z: lambda s: lambda n: reduce(lambda f, i: s(i)(f), range(n), z),
}


def value(term, bound=()):
    if term.kind == "lambda":
        return lambda x: value(term.args[0], (x, *bound))
    if term.op in ("and", "implies"):
        return value(term.args[1], bound) if value(term.args[0], bound) else term.op == "implies"
    if term.op in ("forall", "exists"):
        truths = map(value(term.args[0], bound), DOMAINS[term.args[0].type[0]])
        return all(truths) if term.op == "forall" else any(truths)
    if term.kind == "application":
        return reduce(lambda f, arg: f(value(arg, bound)), term.args, value(term.head, bound))
    if term.kind == "constant":
        return PRIMITIVES[term.op] if term.op in PRIMITIVES else value(DEFINITIONS[term.op])
    return bound[term.label] if term.kind == "bound" else term.label


@pytest.mark.parametrize("words", [[1, 6], [0, 4], [6, 0, 3, 5], [0, 1, 2, 7]])
def test_what_the_oracles_say_of_a_code_is_true(words):
    assert value(consult("code-chamfer", code(3, words))) is True
    for h, n in ((0, 1), (1, 1), (1, 2), (2, 1), (2, 2)):
        assert value(consult("code-layer", {**code(3, words), "distance": h, "ties": n})) is True


def test_a_written_code_has_the_words_written():
    S = value(term_of(3, [6, 0, 3, 4]))
    words = [sum(S(m)(i) << i for i in range(4)) for m in DOMAINS[BITS][:4]]
    assert sorted(words) == [0, 3, 4, 6]
    assert value(is_code(3, 1, term_of(3, [5, 5]))) is False


@pytest.mark.parametrize("k", [1, 2])
def test_the_linear_codes_are_the_subspaces(k):
    every_code = map(list, combinations(range(8), 2**k))
    linear = [words for words in every_code if value(is_linear_code(3, k, term_of(3, words)))]
    assert linear == sorted(subspaces(3, k))

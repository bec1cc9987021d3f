"""The tactics prove what they should, and say why when they cannot."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import racproofs.provers.library  # noqa: F401  (the core lemmas teach the solver)
from racproofs.provers import ProofError
from racproofs.provers.export import export
from racproofs.provers.facts import assume
from racproofs.provers.lemmas import Lemma
from racproofs.provers.tactics import (
    both,
    cited,
    induction,
    lemma,
    obtain,
    obtain_function,
    prove,
    rewriting,
    satisfies,
    square,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    Real,
    all_of,
    below,
    equal,
    every,
    implies,
    some,
    sqrt,
    succ,
)
from racproofs.trusted.logic.propositions import MAX_ATOMS
from racproofs.trusted.logic.replay import Replay
from racproofs.trusted.logic.terms import BOOL, REAL, variable
from racproofs.trusted.statements.numbers import Vector, absolute, indicator, total
from racproofs.trusted.statements.strings import Bits, Weights


def replayed(sentence, proof):
    """The conclusions that the trusted replay draws from the exported proof."""
    return Replay(export([Lemma(sentence, lambda: proof)]), {}).conclusions


SOLVED = {
    "cases": every(Real, lambda x, y: absolute(x + y) <= absolute(x) + absolute(y)),
    "naturals": every(Nat, lambda m, n: implies(m < n, n < m + 2, equal(n, succ(m)))),
    "products": every(Real, lambda x, y: implies(x >= 1, y >= 1, x * y >= 1)),
    "division": every(Real, lambda x: implies(x > 0, equal(x / (2 * x), 1 - x / x / 2))),
    "roots": every(Real, lambda x: implies(x >= 0, equal(sqrt(x) * sqrt(x) * x, x * x))),
    "congruence": every(
        (Vector, Nat, Nat), lambda f, i, j: implies(i <= j, j <= i, equal(f(i), f(j)))
    ),
    "substitution": every(
        (Weights, Bits, Bits), lambda f, a, b: implies(equal(a, b), f(a) <= f(b))
    ),
    "matching": every(
        (Vector, Nat), lambda f, n: implies(every(Nat, lambda i: f(i) > i), f(succ(n)) > 1)
    ),
    "witnesses": every(Vector, lambda f: implies(f(2) > 0, some(Nat, lambda i: f(i) >= 0))),
    "nested sums": every(
        (Nat, Vector, Real),
        lambda n, f, c: equal(
            total(n, lambda i: total(n, lambda j: f(i) * (c + f(j)))),
            total(n, f) * (n * c + total(n, f)),
        ),
    ),
}

FALSEHOODS = {
    "strictness": every(Real, lambda x: x * x > 0),
    "division by zero": every(Real, lambda x: equal(x / x, 1)),
    "a negative root": every(Real, lambda x: sqrt(x) >= 0),
    "a gap in the field": every(Real, lambda x: (x <= 0) | (x >= 1)),
    "swapped quantifiers": some(Nat, lambda n: every(Nat, lambda m: m <= n)),
}


@pytest.mark.parametrize("case", SOLVED)
def test_the_solver_proves(case):
    assert replayed(SOLVED[case], []) == [SOLVED[case]]


@pytest.mark.parametrize("case", FALSEHOODS)
def test_the_solver_refuses(case):
    with pytest.raises(ProofError, match="cannot prove"):
        prove(FALSEHOODS[case])


@settings(max_examples=40)
@given(st.lists(st.integers(-3, 3), min_size=4, max_size=4), st.integers(-6, 6))
def test_the_solver_decides_sums_of_indicators(weights, bound):
    def claim(p, q, r, s):
        return sum(w * indicator(x) for w, x in zip(weights, (p, q, r, s), strict=True)) <= bound

    try:
        proved = prove(every(Bool, claim)).hypotheses == frozenset()
    except ProofError:
        proved = False
    assert proved == (sum(w for w in weights if w > 0) <= bound)


def test_an_implication_may_have_more_atoms_than_a_truth_table():
    first, *rest, last = [variable(f"p{j}", BOOL) for j in range(MAX_ATOMS + 5)]
    given = [assume(p) for p in (implies(first, *rest, last), *rest, ~last)]
    assert prove(~first, given).hypotheses == {fact.statement for fact in given}


def test_a_failure_shows_the_goal_the_facts_and_a_countermodel():
    with pytest.raises(ProofError) as failure:
        prove(every(Real, lambda x: implies(x >= 2, x <= 3, 2 * x <= 5)), lambda x, low, high: [])
    goal, facts, model = re.split(r"\nfrom|\ncountermodel.*", str(failure.value))
    assert "2·x ≤ 5" in goal
    assert "x ≥ 2" in facts
    numerator, _, denominator = re.fullmatch(r"\s*x = (\d+)(/(\d+))?", model).groups()
    assert 2.5 < int(numerator) / int(denominator or 1) <= 3


def test_a_choice_function_is_eliminated():
    premise = every(Nat, lambda i: some(Real, lambda x: x > i))
    sentence = implies(premise, some(Vector, lambda f: every(Nat, lambda i: f(i) > i)))

    def proof(each):
        f, larger = obtain_function("f", each)
        return witness(f, by=larger)

    assert replayed(sentence, proof) == [sentence]


x = variable("x", REAL)
MISUSES = {
    "no ∀ to induct on": lambda: prove(x >= x, induction([], [])),
    "no ∃ to give": lambda: prove(x >= x, witness(1)),
    "fewer parts": lambda: prove(all_of(x >= x, x <= x), both([], [], [])),
    "nothing for `extra`": lambda: prove(x >= x, lambda extra: []),
    "not an existential": lambda: obtain("y", square(x)),
    "too many arguments": lambda: square(x)(1),
    "no bound to sum over": lambda: summed(prove(every(Nat, lambda i: i >= 0))),
    "only = and ≤": lambda: summed(prove(every(below(2), lambda i: i < 5))),
    "is no definition": lambda: prove(x >= x, [x]),
    "does not end": lambda: prove(x >= 0, rewriting(prove(equal(x, x + 0)))),
    "has a free variable": lambda: lemma(x >= x)(list),
    "only a clause": lambda: cited(SOLVED["cases"]),
    "needs no witness": lambda: satisfies(SOLVED["cases"]),
}


@pytest.mark.parametrize("message", MISUSES)
def test_a_misused_tactic_names_the_cause(message):
    with pytest.raises(ProofError, match=message):
        MISUSES[message]()


def test_a_lemma_cannot_rest_on_itself():
    @lemma(FALSEHOODS["strictness"])
    def circular():
        return circular

    with pytest.raises(ProofError, match="rests on itself"):
        export([circular])


def walkthrough(request, change=lambda source: source):
    page = (request.config.rootpath / "docs" / "proving.md").read_text("utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page.split("## Notation")[0], re.S)
    names = {"__name__": "walkthrough"}
    exec(change("\n".join(blocks)), names)
    return names


def test_the_walkthrough_proves_its_result(request):
    names = walkthrough(request)
    proof = export([names["bound"], names["a_rac"]])
    assert Replay(proof, {}).conclusions[0] is names["worst_within_average"]


def test_the_walkthrough_fails_as_it_says(request):
    names = walkthrough(
        request, lambda source: source.replace(", rac_sizes(L, k, E, D, rac)]", "]")
    )
    with pytest.raises(ProofError, match=r"(?s)countermodel.*\bL = 0\b"):
        names["bound"].prove()

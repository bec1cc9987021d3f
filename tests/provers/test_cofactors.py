"""The cofactors that SymPy finds, multiplied out again without SymPy."""

import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs.provers import ProofError
from racproofs.provers.cofactors import Cofactor, Rule, find_cofactors

X, Z = 0, 1  # letters
C, S = 0, 1  # scalars
ONE, MINUS_ONE = {(): 1}, {(): -1}
PAULI_RULES = [
    Rule((X, X), {(X, X): ONE, (): MINUS_ONE}),
    Rule((Z, Z), {(Z, Z): ONE, (): MINUS_ONE}),
    Rule((Z, X), {(Z, X): ONE, (X, Z): ONE}),
]
CIRCLE = {(C, C): 1, (S, S): 1, (): -1}
# (cX + sZ)² − 1
ROTATED_SQUARE = {
    (X, X): {(C, C): 1},
    (X, Z): {(C, S): 1},
    (Z, X): {(C, S): 1},
    (Z, Z): {(S, S): 1},
    (): MINUS_ONE,
}


def expand(*sums):
    """The expression Σ scalar·left·relation·right, over pairs of cofactors and their relations."""
    terms = Counter()
    for cofactors, relations in sums:
        for scalar, left, number, right in cofactors:
            for word, coefficient in relations[number].items():
                for m, a in scalar.items():
                    for n, b in coefficient.items():
                        terms[left + word + right, tuple(sorted(m + n))] += a * b
    expression = {}
    for (word, monomial), value in terms.items():
        if value:
            expression.setdefault(word, {})[monomial] = value
    return expression


def recombined(certificate, rules, scalar_relations):
    return expand(
        (certificate.of_rules, [rule.expression for rule in rules]),
        (certificate.of_scalars, [{(): relation} for relation in scalar_relations]),
    )


def test_a_rotated_reflection_squares_to_one():
    certificate = find_cofactors(ROTATED_SQUARE, PAULI_RULES, [CIRCLE])
    assert certificate.remainder == {}
    assert recombined(certificate, PAULI_RULES, [CIRCLE]) == ROTATED_SQUARE


@pytest.mark.parametrize(
    ("rules", "scalar_relations", "remainder"),
    [
        (PAULI_RULES, [], {(): CIRCLE}),
        (PAULI_RULES, [{(C,): 1}], {(): CIRCLE}),
        (PAULI_RULES[:2], [CIRCLE], {(X, Z): {(C, S): 1}, (Z, X): {(C, S): 1}}),
    ],
)
def test_a_missing_relation_leaves_a_remainder(rules, scalar_relations, remainder):
    assert find_cofactors(ROTATED_SQUARE, rules, scalar_relations).remainder == remainder


def test_the_scalar_relations_need_not_be_a_groebner_basis():
    relations = [{(C, S): 1, (): -1}, {(S, S): 1, (): -1}]  # cs = s² = 1, so c = s
    goal = {(X,): {(C,): Fraction(1, 3), (S,): Fraction(-1, 3)}}
    assert recombined(find_cofactors(goal, [], relations), [], relations) == goal


def test_zero_needs_no_cofactors():
    assert find_cofactors({}, PAULI_RULES, [CIRCLE]) == ([], [], {})


words = st.lists(st.sampled_from([X, Z]), max_size=2).map(tuple)
scalars = st.dictionaries(st.sampled_from([(), (C,), (C, S)]), st.integers(-3, 3), max_size=2)


@given(st.lists(st.builds(Cofactor, scalars, words, st.integers(0, 3), words), max_size=3))
def test_every_consequence_of_confluent_rules_is_found(cofactors):
    goal = expand((cofactors, [*(rule.expression for rule in PAULI_RULES), {(): CIRCLE}]))
    certificate = find_cofactors(goal, PAULI_RULES, [CIRCLE])
    assert recombined(certificate, PAULI_RULES, [CIRCLE]) == goal


def test_circular_rules_are_refused():
    swap = {(X,): ONE, (Z,): MINUS_ONE}
    with pytest.raises(ProofError, match="circle"):
        find_cofactors({(X,): ONE}, [Rule((X,), swap), Rule((Z,), swap)], [])


def test_endless_rules_are_refused():
    with pytest.raises(ProofError, match="over 500 words"):
        find_cofactors({(X,): ONE}, [Rule((X,), {(X,): ONE, (X, X): MINUS_ONE})], [])


def test_sympy_is_imported_only_when_it_is_needed():
    script = "import sys, racproofs.proofs.parity_qrac; print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"

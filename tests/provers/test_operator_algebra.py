"""The operator tactic proves identities of matrices, refuses others, and trusts no finder."""

import os
import subprocess
import sys

import pytest

from racproofs.provers import ProofError
from racproofs.provers import operator_algebra as tactic
from racproofs.provers.cofactors import find_cofactors
from racproofs.provers.facts import assume
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import prove
from racproofs.trusted.logic.notation import equal, succ
from racproofs.trusted.logic.terms import NAT, REAL, variable
from racproofs.trusted.statements.matrices import (
    MATRIX,
    adjoint,
    compose,
    identity,
    is_hermitian,
    plus,
    same_matrix,
    scaled,
)

k, c, s = variable("k", NAT), variable("c", REAL), variable("s", REAL)
X, Z = variable("X", MATRIX), variable("Z", MATRIX)
ROTATED = plus(scaled(c, X), scaled(s, Z))
GOAL = same_matrix(k, compose(k, ROTATED, ROTATED), identity)
RELATIONS = [
    same_matrix(k, compose(k, X, X), identity),
    same_matrix(k, compose(k, Z, Z), identity),
    same_matrix(k, compose(k, Z, X), scaled(-1, compose(k, X, Z))),
    equal(c * c + s * s, 1),
]


def derive(goal, relations):
    return prove(goal, operator_algebra(*map(assume, relations)))


def test_an_identity_rests_on_just_the_relations_that_it_needs():
    fact = derive(GOAL, [*RELATIONS, is_hermitian(k, X)])
    assert fact.statement is GOAL
    assert set(fact.hypotheses) == set(RELATIONS)


def test_adjoints_and_conjunctions():
    goal = is_hermitian(k, compose(k, adjoint(X), X)) & is_hermitian(k, ROTATED)
    assert derive(goal, [is_hermitian(k, X) & is_hermitian(k, Z)]).statement is goal


@pytest.mark.parametrize("missing", RELATIONS)
def test_each_relation_is_needed(missing):
    with pytest.raises(ProofError, match="these terms remain"):
        derive(GOAL, [relation for relation in RELATIONS if relation is not missing])


def test_letters_do_not_commute():
    with pytest.raises(ProofError, match="X · Z"):
        derive(same_matrix(k, compose(k, X, Z), compose(k, Z, X)), [])


@pytest.mark.parametrize(
    ("goal", "relation", "complaint"),
    [
        (equal(c, s), RELATIONS[0], "no identity between matrices"),
        (GOAL, c <= s, "no relation"),
        (GOAL, same_matrix(succ(k), X, Z), "no relation on the goal's qubits"),
        (GOAL, same_matrix(k, scaled(0, X), Z), "no word to eliminate"),
        (same_matrix(k, compose(succ(k), identity, X), X), RELATIONS[0], "other qubits"),
    ],
)
def test_what_is_not_operator_algebra_is_refused(goal, relation, complaint):
    with pytest.raises(ProofError, match=complaint):
        derive(goal, [relation])


@pytest.mark.parametrize("field", ["of_rules", "of_scalars"])
def test_the_kernel_refuses_wrong_cofactors(monkeypatch, field):
    def forgetful(*problem):
        certificate = find_cofactors(*problem)
        return certificate._replace(**{field: getattr(certificate, field)[1:]})

    monkeypatch.setattr(tactic, "find_cofactors", forgetful)
    with pytest.raises(ProofError, match="the kernel refuses"):
        derive(GOAL, RELATIONS)


def test_the_certificate_of_theorem_25_is_the_same_in_every_run():
    script = "import json, racproofs.proofs as p; print(json.dumps(p.build('thm-25')))"
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second

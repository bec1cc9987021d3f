"""Each clause's own term is true at small sizes, of the constructions, with its hypotheses met."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions as built
from racproofs.trusted.statements import counting
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.schemes import Effects, States
from tests import reference
from tests.evaluate import Model
from tests.statements.samples import SAMPLES
from tests.statements.support import among

NAMES = {
    clause: f"{id}:{name}"
    for id, result in RESULTS.items()
    for name, clause in result.clauses.items()
}
# The counterexamples to the square-root bound have 2^255 states or more: see the last two tests.
TOO_LARGE = {counting.sqrt_bound_is_false, counting.hamming_codes_exceed_it}


@pytest.mark.parametrize("clause", list(SAMPLES), ids=NAMES.get)
@settings(max_examples=6)
@given(data=st.data())
def test_the_hypotheses_and_the_conclusion_hold(clause, data):
    truths = data.draw(SAMPLES[clause]).truths(clause)
    assert truths == [True] * len(truths)


def test_every_clause_about_every_size_is_tested():
    general = [result for result in RESULTS.values() if not result.finite]
    clauses = {clause for result in general for clause in result.clauses.values()}
    assert {NAMES[clause] for clause in clauses - SAMPLES.keys() - TOO_LARGE} == set()


@settings(max_examples=10)
@given(st.integers(8, 9), st.data())
def test_large_hamming_codes_pass_the_square_root_bound(m, data):
    L, k = 2**m - 1, 2**m - m - 1
    body = counting.hamming_codes_exceed_it
    for _ in "Lkm":
        body = body.args[0].args[0]
    has_size, is_large, passes = body.args[0], body.args[1].args[0], body.args[1].args[1].args[0]
    assert [Model().value(part, (L, k, m)) for part in (has_size, is_large, passes)] == [True] * 3

    b = data.draw(st.integers(0, 2**L - 1))
    wrong = np.array(
        [reference.string(word ^ b, L) for word in built.hamming_worst_case_words(m, b)]
    )
    success = 1 - Fraction(int(wrong.sum(axis=0).max()), len(wrong))
    bound = passes.args[0].args[1]
    assert success > Model().value(bound, (L, k, m)) == pytest.approx((1 + np.sqrt(k / L)) / 2)


def test_the_qracs_that_meet_the_square_root_bound_do_not_refute_it():
    tight = {(L, L - 1): [built.parity_qrac(L)] for L in (2, 3)} | {
        (3, 1): [built.one_qubit_qrac(3)]
    }
    asked = set()

    def effects(L, k, rho):
        asked.add((L, k))
        return [qrac.effects for qrac in tight[L, k]]

    evaluate = among(
        {
            (counting.obeys_sqrt_bound, States): lambda *size: [
                q.states for q in tight.get(size, [])
            ],
            (counting.obeys_sqrt_bound, Effects): effects,
        }
    )
    assert evaluate(counting.sqrt_bound_is_false) is False
    assert asked == tight.keys()

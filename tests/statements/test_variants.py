"""A proof proves no more than its clause: neither the script nor the certificate fits a variant."""

import json
from functools import cache

import pytest
from hypothesis import Phase, find, settings

from racproofs import proofs
from racproofs.api import files
from racproofs.provers import ProofError
from racproofs.trusted.claims import Derivation, Failure, examine
from racproofs.trusted.statements.catalogue import RESULTS
from tests.statements.samples import SAMPLES
from tests.statements.variants import EDITS, VARIANTS, edited

each_variant = pytest.mark.parametrize("variant", VARIANTS, ids=str)


def unchanged(clause):
    """The clause, taken apart and rebuilt as its variants are."""
    return edited(clause, lambda variables, parts: parts)


@cache
def working_lemma(id, clause):
    lemma = next(lemma for lemma in proofs.lemmas_of(id) if lemma.statement is clause)
    assert lemma.prove(unchanged(clause)).statement is clause
    return lemma


@cache
def certificate(id):
    paths = files.shipped(id)
    return files.read(paths[0]) if paths else json.dumps(proofs.build(id)).encode()


@cache
def examine_with(id, name, sentence):
    raw = certificate(id)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(RESULTS[id].clauses, name, sentence)
        return examine(raw)


def test_every_result_and_every_clause_about_every_size_has_a_variant():
    assert EDITS.keys() == {id for id, result in RESULTS.items() if result.clauses}
    for id, edits in EDITS.items():
        assert edits and all(edits.values())
        assert RESULTS[id].finite or edits.keys() == RESULTS[id].clauses.keys()


@each_variant
def test_the_script_fails_on_the_variant(variant):
    lemma, sentence = working_lemma(variant.id, variant.clause), variant.sentence
    assert sentence is not variant.clause
    with pytest.raises(ProofError):
        lemma.prove(sentence)


@each_variant
def test_the_certificate_is_rejected_for_the_variant(variant):
    id, name = variant.id, variant.name
    assert isinstance(examine_with(id, name, unchanged(variant.clause)), Derivation)
    cause = f"no conclusion is the clause {name}"
    assert examine_with(id, name, variant.sentence) == Failure(id, "rejected", cause)


@pytest.mark.parametrize(
    "variant", [v for v in VARIANTS if v.edit.counterexample or v.clause in SAMPLES], ids=str
)
def test_the_variant_is_false_at_a_small_size(variant):
    """Among the same candidates as the clause, so the samples can tell the two apart."""
    sentence = variant.sentence

    def refutes(case):
        *hypotheses, conclusion = case.truths(sentence)
        return all(hypotheses) and not conclusion

    search = settings(max_examples=50, phases=[Phase.generate])
    case = variant.edit.counterexample or find(SAMPLES[variant.clause], refutes, settings=search)
    assert refutes(case)

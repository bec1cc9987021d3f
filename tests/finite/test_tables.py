"""The certificates of the finite results, and that their proofs give nothing stronger."""

import inspect
import json
import re
from fractions import Fraction

import pytest

from racproofs import constructions
from racproofs.proofs import build, cited_ids, lemmas_of, quantum_cells, small_constructions
from racproofs.provers import ProofError
from racproofs.trusted.claims import examine
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.logic.terms import numeral
from racproofs.trusted.statements import tables
from racproofs.trusted.statements.average_case import sphere_bound
from racproofs.trusted.statements.explicit_codes import (
    layer_size,
    linear_chamfer_values,
    written_code,
)
from racproofs.trusted.statements.numbers import is_greatest, is_least, two_to
from racproofs.trusted.statements.schemes import deterministic_reaches, rac_averages

HAIR = Fraction(1, 10**18)


@pytest.mark.parametrize(
    ("id", "status", "clauses", "theorems"),
    [
        ("table-3", "proved", 28 + 28 + 4, ["thm-5", "thm-6"]),
        ("table-4", "proved", 11 + 10 + 1, ["counting-bound", "thm-16"]),
        ("table-5", "proved", 38 + 3, sorted(quantum_cells.SIZES)),
        ("remark-26", "proved", 4 + 2, []),
    ],
)
def test_the_certificate_derives_every_clause(id, status, clauses, theorems):
    certificate = build(id)
    derivation = examine(json.dumps(certificate).encode())
    assert (derivation.status, len(derivation.clauses)) == (status, clauses)
    assert [x for x in cited_ids(certificate) if not x.startswith("lemmas-")] == theorems


@pytest.mark.parametrize(("L", "k"), tables.IMPROVED_WORST_CASES)
def test_an_improved_cell_passes_the_printed_one_and_its_last_digit_is_tight(L, k):
    improved = Fraction(tables.IMPROVED_WORST_CASES[L, k])
    assert improved > Fraction(tables.QUANTUM_VALUES[L, k][0].rstrip("⊗")) + Fraction(1, 10**4)
    lemma = lemma_named("table-5", f"improved_worst_{L}_{k}")
    assert lemma.statement is tables.qrac_worst_reaches(L, k, improved)
    with pytest.raises(ProofError):
        lemma.prove(tables.qrac_worst_reaches(L, k, improved + Fraction(1, 10**5)))


def optimum(L, k):
    return lambda p: is_greatest(p, rac_averages(L, k))


def solved(L, k):
    return lambda p: is_greatest(p, deterministic_reaches(L, k))


def lemma_named(id, name):
    return next(lemma for lemma in lemmas_of(id) if lemma.name == name)


EXAMPLE = written_code(tables.WORDS_7_2)


@pytest.mark.parametrize(
    ("id", "name", "claim", "value"),
    [
        ("table-3", "optimum_6_3", optimum(6, 3), "5/6"),
        ("table-3", "optimum_7_2", optimum(7, 2), "163/224"),
        ("table-3", "closed_form_7_2", lambda p: equal(sphere_bound(7, 2), p), "83/112"),
        ("table-3", "example_ties", lambda n: equal(layer_size(7, 2, EXAMPLE, 2, 2), n), "12"),
        ("table-4", "achieved_5_3", lambda p: tables.deterministic_has_worst(5, 3, p), "2/3"),
        ("table-4", "optimal_6_4", solved(6, 4), "3/4"),
        ("table-4", "optimal_7_3", solved(7, 3), "4/7"),
        (
            "remark-26",
            "linear_average",
            lambda total: is_least(total / (12 * two_to(12)), linear_chamfer_values(12, 3)),
            "13600",
        ),
    ],
)
def test_a_value_that_is_off_by_a_hair_is_not_proved(id, name, claim, value):
    lemma = lemma_named(id, name)
    assert lemma.statement is claim(numeral(Fraction(value)))
    for wrong in (Fraction(value) - HAIR, Fraction(value) + HAIR):
        with pytest.raises(ProofError):
            lemma.prove(claim(numeral(wrong)))


@pytest.mark.parametrize(("L", "k", "printed"), [(3, 2, "0.90825"), (6, 2, "0.78868")])
def test_a_cell_that_was_rounded_up_is_not_reached_as_printed(L, k, printed):
    lemma = lemma_named("table-5", f"worst_{L}_{k}")
    lemma.prove(tables.qrac_worst_reaches(L, k, Fraction(printed) - Fraction(5, 10**6)))
    with pytest.raises(ProofError):
        lemma.prove(tables.qrac_worst_reaches(L, k, Fraction(printed)))


def test_every_construction_is_certified():
    functions = [f for f in vars(constructions).values() if inspect.isfunction(f)]
    named = set(re.findall(r"\bc\.(\w+)", inspect.getsource(small_constructions)))
    # These three work inside the functions that are named.
    inner = {"exact_encoder_lp", "hamming_worst_case_words", "tetrahedral_mu"}
    assert named | inner == {f.__name__ for f in functions}
    derivation = examine(json.dumps(build("lemmas-constructions")).encode())
    assert derivation.status == "proved"
    assert derivation.oracles == {"code-chamfer", "code-hull", "rac", "qrac"}

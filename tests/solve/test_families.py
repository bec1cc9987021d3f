"""The theorems at one size, and the values that a report gives."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from racproofs import api
from racproofs.api.values import certified, sources
from racproofs.proofs.intervals import certificate
from racproofs.proofs.theorem_ends import BOUNDS, SCHEMES
from racproofs.search.families import half_plus_root, known, problem_of, sphere_bound
from racproofs.trusted.claims import examine
from racproofs.trusted.statements.intervals import FAMILIES, Interval
from racproofs.trusted.statements.tables import AVERAGES

BY_THEOREMS = [
    ("average-3-3", "1", "1", []),
    ("average-6-5", "11/12", "11/12", ["cor-12", "cor-13"]),
    ("average-31-26", "31/32", "31/32", ["cor-8"]),
    ("average-7-1", "21/32", "21/32", ["cor-10", "cor-9"]),
    ("average-8-1", "163/256", "163/256", ["cor-10", "cor-9"]),
    ("deterministic-2-2", "1", "1", []),
    ("deterministic-15-11", "7/8", "7/8", ["counting-bound", "hamming-worst"]),
    ("deterministic-15-4", "8/15", "8/15", ["thm-16", "thm-17"]),
    ("worst-6-5", "5/6", "5/6", ["cor-22", "cor-23"]),
    ("worst-15-11", "7/8", "15/16", ["cor-8", "hamming-worst"]),
    ("quantum-worst-15-11", "7/8", "1", ["cor-18", "hamming-worst"]),
    ("quantum-average-20-1", "308333/524288", "1", ["cor-10", "cor-18"]),
    ("quantum-worst-7-3", "0.688982236504", "1", ["thm-19"]),
    ("quantum-average-6-5", "0.956435464587", "1", ["thm-25"]),
]


@pytest.mark.parametrize(("id", "lower", "upper", "cites"), BY_THEOREMS)
def test_the_theorems_alone_give_a_certificate_that_cites_no_lemma(id, lower, upper, cites):
    derivation = examine(json.dumps(certificate(id, [])).encode())
    assert derivation.intervals == ((problem_of(id), Fraction(lower), Fraction(upper)),)
    assert sorted({source for source, _ in derivation.citations}) == cites
    assert not derivation.oracles


def every_problem(longest):
    sizes = [(L, k) for L in range(1, longest + 1) for k in range(1, L + 1)]
    return [problem_of(f"{family}-{L}-{k}") for family in FAMILIES for L, k in sizes]


def test_every_known_value_has_a_proof_and_no_two_clash():
    used = {"lower": set(), "upper": set()}
    for problem in every_problem(16):
        ends = known(problem)
        for end in ends:
            used[end.side].add(end.theorem)
        lowers = [end.value for end in ends if end.side == "lower"]
        assert all(end.value >= max(lowers, default=0) for end in ends if end.side == "upper")
    assert used == {"lower": set(SCHEMES), "upper": set(BOUNDS)}


def test_no_bound_is_carried_to_a_wider_kind_of_scheme():
    for problem in every_problem(9):
        bounds = {end.theorem for end in known(problem) if end.side == "upper"}
        assert not bounds or problem.scheme != "quantum"
        assert "counting-bound" not in bounds or problem.scheme == "deterministic"


def test_the_closed_form_is_the_one_in_table_3():
    for (L, k), (optimum, bound) in AVERAGES.items():
        assert sphere_bound(L, k) == Fraction(optimum if bound == "=" else bound)


def test_a_root_is_rounded_down_and_exact_when_it_can_be():
    assert half_plus_root(Fraction(1, 4)) == Fraction(3, 4)
    assert half_plus_root(Fraction(1, 2)) == Fraction("0.853553390593")


def report_of(*entries):
    return api.Report(tuple(api.Entry(e, "proved") if isinstance(e, str) else e for e in entries))


def interval(id, lower, upper):
    ends = Interval(problem_of(id), Fraction(lower), Fraction(upper))
    return api.Entry(id, "proved", intervals=(ends,))


def test_only_what_the_report_establishes_gives_a_value():
    problem = problem_of("average-7-2")
    optimum, closed_form = Fraction(163, 224), Fraction(83, 112)
    assert certified(report_of(), problem) == (None, 1, (), ())
    whole = certified(report_of("table-3", "thm-6"), problem)
    assert whole == (optimum, optimum, ("table-3",), ("table-3",))
    for status in ("rejected", "undecided", "missing", "instances"):
        report = report_of(api.Entry("table-3", status), "thm-6")
        assert certified(report, problem) == (None, closed_form, (), ("thm-6",))
    assert {"table-3", "thm-6", "average-7-2"} <= set(sources(problem))


def test_a_deterministic_bound_says_nothing_of_randomised_decoders():
    report = report_of(interval("deterministic-7-5", "10/13", "10/13"))
    assert certified(report, problem_of("worst-7-5"))[:2] == (Fraction(10, 13), 1)
    assert certified(report, problem_of("deterministic-7-4"))[:2] == (None, 1)


def test_one_given_scheme_bounds_nothing():
    entry = interval("average-9-3", "1/2", "1/2")
    (ends,) = entry.intervals
    given = replace(
        entry, intervals=(ends._replace(problem=ends.problem._replace(scheme="given")),)
    )
    assert certified(report_of(given), ends.problem)[:2] == (None, 1)

"""A scheme is compared only with checked bounds that hold for its kind."""

import shutil
from fractions import Fraction

from racproofs import api
from racproofs.api import files
from racproofs.api.standing import standings
from tests.certify.support import HAMMING


def test_a_perfect_code_is_optimal_among_its_kind():
    average, deterministic, randomised = api.certify(HAMMING, kind="generator").standings
    assert average[:5] == ("average", "classical", "optimal", Fraction(7, 8), Fraction(7, 8))
    assert deterministic[:3] == ("worst", "deterministic", "optimal")
    assert randomised[:2] == ("worst", "classical") and randomised.verdict != "optimal"
    assert average.upper_by and deterministic.upper_by


def test_a_bound_on_deterministic_decoders_is_not_held_against_a_randomised_one():
    (worst,) = standings("classical", 7, 4, {"worst": Fraction(3, 4)})
    assert worst.verdict == "matches" and worst.upper > Fraction(3, 4)
    for value, verdict in (("0.7500000001", "above"), ("0.7499999999", "below")):
        assert standings("classical", 7, 4, {"worst": Fraction(value)})[0].verdict == verdict


def test_a_qrac_meets_no_classical_bound_and_its_rounding_decides_nothing():
    (average,) = standings("quantum", 2, 1, {"average": Fraction("0.85355339")})
    assert (average.verdict, average.upper, average.upper_by) == ("matches", 1, ())


def test_without_a_certified_scheme_the_comparison_is_unknown():
    (average,) = standings("classical", 100, 90, {"average": Fraction(9, 10)})
    assert (average.verdict, average.lower, average.upper) == ("unknown", None, 1)


def test_a_bound_whose_certificate_fails_is_not_used(monkeypatch, tmp_path):
    shutil.copy(files.shipped("thm-6")[0], tmp_path)  # without the lemmas that it cites
    monkeypatch.setattr(files, "SHIPPED", tmp_path)
    (average,) = standings("classical", 7, 4, {"average": Fraction(7, 8)})
    assert (average.verdict, average.upper_by) == ("unknown", ())

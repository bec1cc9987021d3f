"""A claim about a given QRAC holds only with the very numbers that the oracle computes."""

import copy
import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

from racproofs.api.certifying_qracs import certify_qrac
from racproofs.trusted.claims import examine
from tests.qracs.support import paulis

HAIR = Fraction(1, 10**18)
TWO_SCHEMES = certify_qrac({"observables": paulis("X", "Z") * [[[1]], [[0.5]]]}).certificate


def examined(**changes):
    certificate = {**TWO_SCHEMES, "claim": TWO_SCHEMES["claim"] | changes}
    return examine(json.dumps(certificate).encode())


def test_the_numbers_are_those_of_the_clauses_and_bound_no_size():
    first, second = TWO_SCHEMES["claim"]["schemes"]
    for listed in ([first, second], [second, first], [first], [second]):
        derivation = examined(schemes=listed)
        assert (derivation.status, len(derivation.clauses)) == ("proved", len(listed))
        for interval, scheme in zip(derivation.intervals, (listed[0], listed[-1]), strict=True):
            ends = {"lower": str(interval.lower), "upper": str(interval.upper)}
            assert (interval.problem.scheme, ends) == ("given", scheme[interval.problem.criterion])


@pytest.mark.parametrize("scheme", [0, 1])
@pytest.mark.parametrize("criterion", ["average", "worst"])
@pytest.mark.parametrize(("end", "hair"), [("lower", HAIR), ("upper", -HAIR)])
def test_an_end_that_is_a_hair_stronger_is_rejected(scheme, criterion, end, hair):
    schemes = copy.deepcopy(TWO_SCHEMES["claim"]["schemes"])
    ends = schemes[scheme][criterion]
    ends[end] = str(Fraction(ends[end]) + hair)
    assert examined(schemes=schemes).status == "rejected"


def test_two_schemes_cannot_pass_for_one():
    first, second = TWO_SCHEMES["claim"]["schemes"]
    failure = examined(schemes=[{"average": first["average"], "worst": second["worst"]}])
    assert "no conclusion is the clause scheme" in failure.cause


def with_ends(lower, upper):
    ends = {"lower": lower, "upper": upper}
    return {"schemes": [{"average": ends, "worst": ends}]}


@pytest.mark.parametrize(
    ("changes", "status", "cause"),
    [
        ({"id": "table-5"}, "rejected", "qrac-<name>"),
        ({"id": "quantum-worst-2-1"}, "rejected", "qrac-<name>"),
        ({"L": 3}, "rejected", "no conclusion"),
        ({"k": 3}, "rejected", "k is not an integer"),
        ({"L": 10**9}, "undecided", "past the limits"),
        ({"title": "Best"}, "rejected", "exactly the fields"),
        ({"schemes": []}, "rejected", "one scheme or two"),
        ({"schemes": TWO_SCHEMES["claim"]["schemes"] * 2}, "rejected", "one scheme or two"),
        ({"schemes": [{}]}, "rejected", "exactly the fields"),
        (with_ends("0.5", "1"), "rejected", "not an exact number"),
        (with_ends("3/4", "1/2"), "rejected", "not in order"),
        (with_ends("-1", "1"), "rejected", "not in order"),
        (with_ends("0", "2"), "rejected", "not in order"),
    ],
)
def test_a_faulty_claim_gets_no_status(changes, status, cause):
    failure = examined(**changes)
    assert failure.status == status
    assert cause in failure.cause


def test_the_manual_shows_a_claim_that_certify_makes():
    page = (Path(__file__).parents[2] / "docs" / "qracs.md").read_text(encoding="utf-8")
    shown = json.loads(re.search(r"```json(.*?)```", page, re.DOTALL)[1])
    fields = {"kets": [[1, 0], [0, 1]], "effects0": [[[1, 0], [0, "1/3"]]]}
    assert certify_qrac(fields).certificate["claim"] == shown

"""Every number and list that a certificate supplies has an exact range, length or form."""

import pytest

from racproofs.trusted.finite.oracles import ORACLES
from tests.guards.support import SAMPLES, WITNESSES, verdict

INTEGERS = [
    ("code-chamfer", "L", 1, 2**31),
    ("code-chamfer", "k", 1, 3),
    ("code-chamfer", "words.1", 0, 7),
    ("code-layer", "words.1", 0, 7),
    ("code-layer", "distance", 0, 3),
    ("code-layer", "ties", 1, 2),
    ("code-hull", "words.1", 0, 7),
    ("code-hull", "encoder.0.0.0", 0, 3),
    ("code-hull", "encoder.0.0.1", 1, 2**128),
    ("code-hull", "cover.string", 0, 7),
    ("code-hull", "cover.weights.0", 0, 2**128),
    ("chamfer-tree", "radii", 1, 3),
    ("chamfer-tree", "target", 0, 24),
    ("chamfer-tree", "tree.0", 0, 7),
    ("chamfer-tree", "tree.2.1", 0, 7),
    ("hitting-tree", "bound.0", 0, 2),
    ("hitting-tree", "bound.1", 1, 2**64),
    ("hitting-tree", "rows.0.1.0", 0, 2**64),
    ("hitting-tree", "rows.1.1", 1, 2**64),
    ("hitting-tree", "rows.1.2.0.0", 0, 0),
    ("hitting-tree", "rows.1.2.0.1", 0, 3),
    ("hitting-tree", "rows.1.2.0.2", 1, 2**64),
    ("hitting-tree", "steps.0.1", 0, 3),
    ("hitting-tree", "steps.1.1", 0, 2**64),
    ("hitting-tree", "steps.2.1", 0, 0),
    ("hitting-tree", "steps.2.2.0", 0, 1),
    ("hitting-tree", "steps.2.3", 0, 3),
    ("rac", "denominator", 1, 2**128),
    ("rac", "decoder.0.0", 0, 2),
    ("rac", "encoder.0.0.0", 0, 1),
    ("qrac", "denominator", 1, 2**64),
    ("qrac", "states.0.0.0", -(2**64), 2**64),
    ("qrac", "effects.0.real.0.0", -2, 2),
    ("decoder-average", "decoder.L", 1, 2**31),
    ("decoder-average", "decoder.k", 1, 3),
    ("decoder-worst", "encoder.0.0.0", 0, 1),
    ("decoder-worst", "encoder.0.0.1", 1, 2**4096),
    ("decoder-worst", "cover.string", 0, 7),
    ("decoder-worst", "cover.weights.0", 0, 2**4096),
    ("proof", "terms.0.1", 0, 2**31),
    ("proof", "terms.3.1", 0, 2),
    ("proof", "conclusions.0", 0, 1),
]
LISTS = {
    "code-chamfer": {"words": 2},
    "code-layer": {"words": 2},
    "code-hull": {
        "words": 4,
        "encoder": 8,
        "encoder.0": None,
        "encoder.0.0": 2,
        "cover.weights": 3,
    },
    "linear-hull": {"covers": 1},
    "chamfer-tree": {"tree": None},
    "hitting-tree": {
        **dict.fromkeys(["rows", "rows.1.2", "steps", "steps.1.2", "steps.3.1"]),
        "bound": 2,
        "rows.0.1": 2,
        "rows.1.2.0": 3,
        "steps.2.2": 2,
    },
    "rac": {"encoder": 4, "decoder": 2, "decoder.0": 2},
    "qrac": {
        "states": 4,
        "states.0": None,
        "states.0.0": 4,
        "effects": 2,
        "effects.0.real": 2,
        "effects.0.real.0": 2,
    },
    "decoder-worst": {"decoder.rows": None, "encoder": 8, "cover.weights": 3},
    "code-a": {"decoder.rows.0": 2},
    "qrac-a": {"schemes": None},
    "proof": {"terms": None, "terms.0.2": 2, "terms.3.2": None, "steps.1.2.0": 3},
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_is_valid(name):
    assert verdict(name) == "accepted"


def test_each_oracle_has_a_sample():
    assert set(WITNESSES) == set(ORACLES)


@pytest.mark.parametrize(
    ("name", "path", "low", "high"), INTEGERS, ids=[f"{row[0]}.{row[1]}" for row in INTEGERS]
)
def test_an_integer_has_an_exact_range(name, path, low, high):
    cause = f"is not an integer from {low} to {high}"
    for outside in (low - 1, high + 1, True, "1"):
        assert verdict(name, {path: outside}).endswith(cause)
    for end in (low, high):
        assert cause not in verdict(name, {path: end})


@pytest.mark.parametrize(("name", "path"), [(name, path) for name in LISTS for path in LISTS[name]])
def test_a_list_is_a_list_of_the_right_length(name, path):
    for other in (0, "ab", {}):
        assert verdict(name, {path: other}).endswith("is not a list")
    if (length := LISTS[name][path]) is not None:
        for wrong in (length - 1, length + 1):
            assert verdict(name, {path: [0] * wrong}).endswith(f"{wrong} entries, not {length}")


@pytest.mark.parametrize(
    ("name", "changes", "cause"),
    [
        ("hitting-tree", {"rows.0": 0}, "it is not a list"),
        ("hitting-tree", {"steps.0": 0}, "it is not a list"),
        ("hitting-tree", {"steps.0": {"a": []}}, "it is not a list"),
        ("hitting-tree", {"steps.0": []}, "its rule is not a name"),
        ("hitting-tree", {"steps.0": [[]]}, "its rule is not a name"),
        ("hitting-tree", {"steps.0": ["branch", 0, 0]}, "3 entries, not 2"),
        ("decoder-average", {"decoder.form": []}, "form is not a name"),
        ("decoder-average", {"decoder.form": "table"}, "form is not one of"),
        ("decoder-average", {"decoder.rows": []}, "has no row"),
        ("decoder-average", {"decoder.k": 2}, "not the fewest bits"),
        ("decoder-average", {"decoder.rows": ["000"] * 3}, "not the fewest bits"),
        *[
            ("decoder-average", {"decoder.rows.0": row}, "not a string of 3 zeros and ones")
            for row in (0, "00", "0000", "0_0", "00 ")
        ],
        ("code-a", {"id": "code-"}, "not of the form code-<name>"),
        ("code-a", {"id": "thm-1"}, "not of the form code-<name>"),
        ("code-a", {"title": ""}, "exactly the fields"),
        ("code-a", {"average": "-1/2"}, "not from 0 to 1"),
        ("code-a", {"average": "3/2"}, "not from 0 to 1"),
        ("qrac-a", {"id": "thm-1"}, "not of the form qrac-<name>"),
        ("qrac-a", {"schemes": []}, "one scheme or two"),
        *[
            ("average-3-1", {"id": id}, "not of a form such as")
            for id in ("average", "best-3-1", "average-3-1x")
        ],
        ("average-3-1", {"id": "average-3-4"}, "k is above its L"),
        ("proof", {"terms.2.1": []}, "is not a name"),
        ("proof", {"terms.2.1": "a b"}, "is not a name"),
        ("proof", {"terms.1.1": 1}, "not an exact number"),
        ("proof", {"terms.1.1": "1.5"}, "not an exact number"),
        *[("proof", {"terms.0": entry}, "known rule") for entry in ([], 1, {"a": 0}, [[]], ["a"])],
        ("proof", {"terms.1": ["numeral"]}, "1 entries, not 2"),
    ],
)
def test_a_malformed_part_is_rejected_with_its_cause(name, changes, cause):
    said = verdict(name, changes)
    assert said.startswith("rejected") and cause in said


@pytest.mark.parametrize(("name", "place"), [("average-3-1", ""), ("qrac-a", "schemes.0.worst.")])
def test_the_ends_of_an_interval_are_in_order_between_0_and_1(name, place):
    def said(lower, upper):
        return verdict(name, {f"{place}lower": lower, f"{place}upper": upper})

    assert {said("0", "0"), said("0", "1"), said("1", "1")} == {"accepted"}
    for ends in (("-1/9", "1"), ("2/3", "1/2"), ("0", "10/9")):
        assert "not in order" in said(*ends)


def test_k_may_equal_L():
    assert verdict("average-3-1", {"id": "average-3-3"}) == "accepted"

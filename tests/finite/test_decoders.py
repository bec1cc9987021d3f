"""The claim about a given decoder and its two oracles: brute force, forgeries and every guard."""

import copy
import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

from racproofs.api.certification import by_oracles
from racproofs.search import decoders as finder
from racproofs.trusted.claims import Derivation, examine
from racproofs.trusted.errors import LimitReached
from racproofs.trusted.logic.terms import scratch
from racproofs.trusted.statements.given_code import read_decoder
from racproofs.trusted.statements.intervals import Interval, Problem
from tests.certify.support import FORMS, HAMMING, best_average, best_worst, random_decoder
from tests.finite.support import assert_rejected, consult

HAIR = Fraction(1, 10**18)
DECODERS = {
    "words": {"form": "words", "L": 3, "k": 2, "rows": ["000", "110", "011"]},
    "generator": {"form": "generator", "L": 7, "k": 4, "rows": HAMMING},
    "parity-check": {"form": "parity-check", "L": 3, "k": 2, "rows": ["111", "111"]},
    "points": {"form": "points", "L": 2, "k": 1, "rows": [["1/4", "0"], ["1", "2/3"]]},
}
each_form = pytest.mark.parametrize("form", FORMS)
NAMES = "decoder-average", "decoder-worst"
each_oracle = pytest.mark.parametrize("name", NAMES)


def witnesses(stated):
    decoder = finder.Decoder(*read_decoder(stated)[:5])
    average = finder.average_witness(decoder)
    worst = finder.worst_witness(decoder, finder.best_worst(decoder))
    return {
        "decoder-average": {**average, "decoder": stated},
        "decoder-worst": {**worst, "decoder": stated},
    }


def certificate(stated):
    found = witnesses(stated)
    values = {name.removeprefix("decoder-"): each["value"] for name, each in found.items()}
    claim = {"kind": "code", "id": "code-test", "decoder": stated, **values}
    return json.loads(json.dumps(by_oracles(claim, found.items())))


def verdict(value):
    return examine(json.dumps(value).encode())


def changed(witness, **fields):
    return {**witness, "decoder": {**witness["decoder"], **fields}}


def assert_only_the_value_is_accepted(name, witness, step):
    criterion, value = name.removeprefix("decoder-"), Fraction(witness["value"])
    assert consult(name, witness) is read_decoder(witness["decoder"]).has_best(criterion, value)
    for other in (value + step, value - step, value + HAIR, value - HAIR):
        assert_rejected(name, {**witness, "value": str(other)}, "value")


@each_form
@pytest.mark.parametrize("seed", range(12))
def test_both_oracles_agree_with_brute_force_and_accept_nothing_else(form, seed):
    stated, points = random_decoder(form, seed)
    found = witnesses(stated)
    assert Fraction(found["decoder-average"]["value"]) == best_average(points)
    worst = Fraction(found["decoder-worst"]["value"])
    assert worst == pytest.approx(best_worst(points), abs=1e-7)
    for name, witness in found.items():
        assert_only_the_value_is_accepted(
            name, witness, Fraction(1, stated["L"] * 2 ** stated["L"])
        )


@each_form
def test_a_certificate_gives_its_values_as_intervals(form):
    stated = certificate(DECODERS[form])
    found, L, k = verdict(stated), DECODERS[form]["L"], DECODERS[form]["k"]
    assert (found.status, found.citations, found.oracles) == ("proved", set(), set(NAMES))
    values = {name: Fraction(stated["claim"][name]) for name in ("average", "worst")}
    assert found.intervals == tuple(
        Interval(Problem("given", c, L, k), p, p) for c, p in values.items()
    )


def test_the_statement_shows_the_rows_that_were_given():
    _, worst = verdict(certificate(DECODERS["generator"])).clauses
    rows = "".join(f"[{row}₂]" for row in HAMMING)
    code = f"code_of(7, 4, is_generated(4, {rows}))"
    assert worst.sentence == f"is_greatest(3/4, decoder_has_worst(7, 4, word_decoder({code})))"


@each_form
def test_a_claim_with_any_entry_of_its_decoder_changed_is_rejected(form):
    good = certificate(DECODERS[form])
    for j, row in enumerate(DECODERS[form]["rows"]):
        for i, entry in enumerate(row):
            forged = copy.deepcopy(good)
            other = [*row[:i], "0" if entry == "1" else "1", *row[i + 1 :]]
            forged["claim"]["decoder"]["rows"][j] = other if form == "points" else "".join(other)
            assert verdict(forged)[1:] == ("rejected", "no conclusion is the clause average")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"id": "thm-25"}, "not of the form code-<name>"),
        ({"id": "average-7-4"}, "not of the form code-<name>"),
        ({"id": "code-"}, "not of the form code-<name>"),
        ({"title": "optimal"}, "exactly the fields"),
        ({"worst": str(Fraction(3, 4) + HAIR)}, "no conclusion is the clause worst"),
        ({"average": str(Fraction(7, 8) - HAIR)}, "no conclusion is the clause average"),
        ({"average": "3/4", "worst": "7/8"}, "no conclusion is the clause average"),
        ({"average": "9/8"}, "the claim's average is not from 0 to 1"),
        ({"worst": "-1/8"}, "the claim's worst is not from 0 to 1"),
        ({"worst": None}, "not an exact number"),
        ({"decoder": {**DECODERS["generator"], "form": "parity-check"}}, "no conclusion"),
        ({"decoder": {**DECODERS["generator"], "k": 3}}, "no conclusion"),
    ],
)
def test_a_changed_claim_is_rejected(change, cause):
    forged = certificate(DECODERS["generator"])
    forged["claim"].update(change)
    _, status, found = verdict(forged)
    assert status == "rejected" and cause in found


def test_a_claim_may_omit_one_criterion_but_not_both():
    stated = certificate(DECODERS["words"])
    del stated["claim"]["average"]
    assert [clause.name for clause in verdict(stated).clauses] == ["worst"]
    del stated["claim"]["worst"]
    assert "neither an average nor a worst case" in verdict(stated).cause


@each_oracle
@pytest.mark.parametrize(
    ("form", "fields", "cause"),
    [
        ("words", {"form": "qrac"}, "form is not one of"),
        ("words", {"L": 0}, "L is not an integer"),
        ("words", {"k": 0}, "k is not an integer"),
        ("words", {"k": 4}, "k is not an integer"),
        ("words", {"k": 1}, "k is not the fewest bits"),
        ("words", {"k": 3}, "k is not the fewest bits"),
        ("words", {"rows": []}, "has no row"),
        *[
            ("words", {"rows": ["000", "110", row]}, "not a string of 3 zeros and ones")
            for row in ("01", "0110", "012", "1_0", " 11", "11\n", "١١٠", 110)
        ],
        ("generator", {"k": 3}, "does not agree with the matrix's rank"),
        ("generator", {"rows": [*HAMMING[:3], "1110000"]}, "does not agree with the matrix's rank"),
        ("parity-check", {"k": 1}, "does not agree with the matrix's rank"),
        ("points", {"rows": [["0", "0"], ["1"]]}, "a point has 1 entries"),
        ("points", {"rows": [["0", "0"], ["1", "5/4"]]}, "a coordinate is not from 0 to 1"),
        ("points", {"rows": [["0", "-1/4"], ["1", "1"]]}, "a coordinate is not from 0 to 1"),
        ("points", {"rows": [["0", "0.5"], ["1", "1"]]}, "not an exact number"),
    ],
)
def test_a_malformed_decoder_is_rejected(name, form, fields, cause):
    assert_rejected(name, changed(witnesses(DECODERS[form])[name], **fields), cause)


def parts_replaced(value, junk):
    yield junk
    keys = value if isinstance(value, dict) else range(len(value)) if type(value) is list else ()
    for key in keys:
        for part in parts_replaced(value[key], junk):
            other = copy.copy(value)
            other[key] = part
            yield other


@each_oracle
@each_form
def test_every_part_of_a_witness_is_read_strictly(name, form):
    good = witnesses(DECODERS[form])[name]
    for junk in (None, True, 1.0, "x", {}):
        for witness in parts_replaced(good, junk):
            assert_rejected(name, witness, "is not")
    assert_rejected(name, {**good, "proved": 1}, "exactly the fields")


@pytest.mark.parametrize(
    ("form", "path", "value", "cause"),
    [
        ("words", ("encoder",), [[[0, 1]]] * 7, "has 7 entries, not 8"),
        ("words", ("encoder", 7), [[0, 1]], "row 7 of the encoder does not reach"),
        ("words", ("encoder", 7), [], "has no message"),
        ("words", ("encoder", 7), [[4, 1]], "a message is not an integer from 0 to 3"),
        ("words", ("encoder", 0), [[0, 2], [1, -1]], "a weight is not an integer"),
        ("words", ("encoder", 0), [[0, 0]], "a weight is not an integer"),
        ("words", ("cover", "string"), 0, "does not rule out"),
        ("words", ("cover", "string"), 8, "string is not an integer from 0 to 7"),
        ("words", ("cover", "weights"), [0, 0, 0], "all zero"),
        ("words", ("cover", "weights"), [1, -1, 1], "a weight is not an integer"),
        ("words", ("cover", "weights"), [1, 1], "has 2 entries, not 3"),
        ("generator", ("encoder", 5), [[0, 1]], "is not in its coset"),
        ("generator", ("encoder", 0), [[2**7, 1]], "a message is not an integer from 0 to 127"),
        ("generator", ("cover", "string"), int(HAMMING[0][::-1], 2), "does not rule out"),
        ("generator", ("cover", "weights"), [1] * 7, "does not rule out"),
        ("parity-check", ("encoder", 1), [[1, 1], [2, 1]], "row 1 of the encoder does not reach"),
    ],
)
def test_a_false_encoder_or_cover_is_rejected(form, path, value, cause):
    place = witness = witnesses(DECODERS[form])["decoder-worst"]
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    assert_rejected("decoder-worst", witness, cause)


@pytest.mark.parametrize(
    ("name", "form", "L", "k", "rows"),
    [
        ("decoder-average", "words", 25, 1, ["0" * 25]),
        ("decoder-average", "words", 2**31, 2**31, ["0"]),
        ("decoder-average", "words", 20, 17, ["0" * 20] * (2**16 + 1)),
        ("decoder-average", "generator", 28, 1, ["1" * 28]),
        ("decoder-average", "generator", 3, 1, ["111"] * 257),
        ("decoder-average", "parity-check", 257, 256, ["1" * 257]),
        ("decoder-average", "points", 25, 1, [["0"] * 25]),
        ("decoder-average", "points", 24, 3, [["0"] * 24] * 5),
        ("decoder-average", "points", 11, 11, [["0"] * 11] * 1025),
        ("decoder-average", "points", 2, 1, [[f"1/{2**1100}", f"1/{3**700}"]]),
        ("decoder-worst", "words", 15, 1, ["0" * 15]),
        ("decoder-worst", "generator", 16, 1, ["1" * 16]),
    ],
)
def test_sizes_past_the_limits_get_no_verdict(name, form, L, k, rows):
    witness = changed(witnesses(DECODERS[form])[name], L=L, k=k, rows=rows)
    with pytest.raises(LimitReached, match=r"past the limit|more than 2048 bits"):
        consult(name, witness)


@each_oracle
@each_form
def test_reading_is_charged_even_when_the_terms_exist(name, form):
    witness = witnesses(DECODERS[form])[name]
    consult(name, witness)
    with scratch(10), pytest.raises(LimitReached, match="more work"):
        consult(name, witness)


def test_many_long_checks_are_refused_before_one_starts():
    stated = {"form": "generator", "L": 27, "k": 1, "rows": ["1" * 27]}
    claim = {"kind": "code", "id": "code-long", "decoder": stated, "average": "1/2"}
    steps = [("decoder-average", {"decoder": stated, "value": "1/2"})] * 200
    assert verdict(by_oracles(claim, steps)).status == "undecided"


def test_the_manual_has_working_examples():
    page = (Path(__file__).parents[2] / "docs" / "decoders.md").read_text(encoding="utf-8")
    whole, *examples = map(json.loads, re.findall(r"```json(.*?)```", page, re.DOTALL))
    assert isinstance(verdict(whole), Derivation)
    for name, example in zip(NAMES, examples, strict=True):
        assert consult(name, example).op == "is_greatest"

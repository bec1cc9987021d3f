"""Replaying a proof: references, shapes and conclusions."""

import pytest

from racproofs.trusted.errors import Rejected
from racproofs.trusted.logic.notation import FALSE, TRUE
from racproofs.trusted.logic.replay import RULES, TERMS, Replay

TRUTH, FALSITY, VARIABLE = 0, 1, 2
TABLE = [["constant", "true", "bool"], ["constant", "false", "bool"], ["variable", 0, "bool"]]
TRIVIAL = ["tautology", TRUTH, []]
ORACLES = {"echo": lambda witness: TRUE}


def replay(steps=(TRIVIAL,), terms=(), conclusions=(0,)):
    proof = {"terms": [*TABLE, *terms], "steps": list(steps), "conclusions": list(conclusions)}
    return Replay(proof, ORACLES)


def test_reports_conclusions_citations_and_oracles():
    done = replay([["cite", "lemmas-x", FALSITY], ["oracle", "echo", None]], conclusions=[0, 1])
    assert done.conclusions == [FALSE, TRUE]
    assert done.citations == [("lemmas-x", FALSE)]
    assert done.oracles_used == {"echo"}


@pytest.mark.parametrize("reference", [-1, 1, 99, True, "0", None, [0]])
def test_a_reference_points_to_an_earlier_entry(reference):
    with pytest.raises(Rejected, match=r"step 1 \(tautology\): a reference to a step"):
        replay([TRIVIAL, ["tautology", TRUTH, [reference]]])


@pytest.mark.parametrize(
    ("proof", "message"),
    [
        ({"steps": [["assume", FALSITY]]}, "step 0: .* undischarged hypothesis"),
        ({"steps": [["reflexivity", VARIABLE]]}, "step 0: .* free variable"),
        ({"steps": [["cite", "thm-5", VARIABLE]]}, "cited sentence has a free variable"),
        ({"steps": [["oracle", "guess", 1]]}, "no oracle named"),
        ({"steps": [["define", "c", TRUTH]]}, "step 0: .* known rule"),
        ({"steps": [[]]}, "step 0: .* known rule"),
        ({"steps": [[["assume"], 0]]}, "step 0: .* known rule"),
        ({"steps": [["assume"]]}, "1 entries, not 2"),
        ({"steps": [["assume", 0, 0]]}, "3 entries, not 2"),
        ({"steps": [["tautology", TRUTH, 0]]}, "not a list"),
        ({"steps": [["positivstellensatz", FALSITY, [["1", 0]]]]}, "a row has 2 entries"),
        ({"steps": [["positivstellensatz", FALSITY, [["0.5", 0, []]]]]}, "a coefficient is not"),
        ({"steps": [["unfold", "a\nb"]]}, "not a name"),
        ({"steps": []}, "reference to a step"),
        ({"conclusions": []}, "no conclusion"),
        ({"terms": [["variable", 1, "complex"]]}, r"term 3 \(variable\): a type"),
        ({"terms": [["variable", 1, ["bool"]]]}, "a type"),
        ({"terms": [["variable", "#0", "bool"]]}, "variable's number"),
        ({"terms": [["apply", 3, []]]}, "reference to a term"),
        ({"terms": [["bound", 0, "bool"]]}, "term 3: .* known rule"),
    ],
)
def test_rejects(proof, message):
    with pytest.raises(Rejected, match=message):
        replay(**proof)


@pytest.mark.parametrize(
    "text", ["1/0", "1e3", "1_0", "0.5", "٣", " 1", "1\n", "+1", "01", "-0", "1/-2", "9" * 1001, 1]
)
def test_a_numeral_is_an_exact_fraction(text):
    with pytest.raises(Rejected, match="exact number"):
        replay(terms=[["numeral", text]])


@pytest.mark.parametrize("proof", [None, [], {"terms": [], "steps": []}])
def test_a_proof_has_exactly_its_fields(proof):
    with pytest.raises(Rejected, match="exactly the fields"):
        Replay(proof, ORACLES)


@pytest.mark.parametrize("name", [*RULES, *TERMS])
def test_the_format_document_has_every_rule(name, request):
    assert f'"{name}"' in (request.config.rootpath / "docs" / "certificates.md").read_text("utf-8")


@pytest.mark.parametrize("field", ["terms", "steps", "conclusions"])
def test_each_field_of_a_proof_is_a_list(field):
    with pytest.raises(Rejected, match=f"the list of {field} is not a list"):
        Replay({"terms": [], "steps": [], "conclusions": [], field: {}}, ORACLES)

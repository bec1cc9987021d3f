"""The conditions of the reader, the claims and the linker that only an unusual input decides."""

from dataclasses import replace

import pytest

from racproofs.trusted import reader
from racproofs.trusted.claims import canonical, examine, full_status, is_lemma, read_claim
from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.linker import link
from racproofs.trusted.logic.notation import FALSE, TRUE, Bool, every
from racproofs.trusted.logic.terms import numeral
from racproofs.trusted.printer import parts
from racproofs.trusted.statements import given_decoders as given
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.given_code import read_decoder
from racproofs.trusted.statements.result import Result
from tests.checker.support import certificate, cite, encode
from tests.guards.support import ENDS, read, verdict

TABLE = Result("edge", "", "A table", finite=True, clauses={"truth": TRUE})


def test_malformed_text_is_not_called_cut_short():
    with pytest.raises(Rejected, match="is malformed"):
        reader.parse(b"[1 2]")


def test_objects_count_towards_the_nesting():
    with pytest.raises(LimitReached, match="200 deep"):
        reader.parse(b'{"a":' * 201 + b"0" + b"}" * 201)


@pytest.mark.parametrize("value", [0, "format", ["format"]])
def test_a_certificate_is_an_object(value):
    assert "not a certificate" in examine(encode(value)).cause


def test_the_whole_id_has_its_form():
    assert is_lemma("lemmas-a") and not is_lemma("lemmas-a/b")
    assert "not of the form" in verdict("code-a", {"id": "code-a\n"})


def test_a_cited_result_needs_no_clause():
    assert full_status(Result("edge", "", "", status="cited")) == "cited"


def test_a_refuted_result_has_no_instances(monkeypatch):
    monkeypatch.setitem(RESULTS, "edge", replace(TABLE, status="refuted"))
    with pytest.raises(Rejected, match="is refuted, so instances"):
        read_claim("edge", {"kind": "instances", "id": "edge", "cells": ["truth"]})


def test_only_a_lemma_prints_its_conclusions_and_only_on_request(monkeypatch):
    monkeypatch.setitem(RESULTS, "edge", TABLE)

    def names(id, on_request):
        return [clause.name for clause in examine(encode(certificate(id)), on_request).clauses]

    assert names("lemmas-a", False) == []
    assert names("lemmas-a", True) == ["0"]
    assert names("edge", True) == ["truth"]


def test_a_canonical_form_has_every_argument_and_body():
    both = TRUE & FALSE  # so that the sentences below have the same parts in the same order
    assert canonical(both | TRUE) != canonical(both | FALSE)
    always, never = every(Bool, lambda p: TRUE), every(Bool, lambda p: FALSE)
    assert canonical(both & always) != canonical(both & never)


def test_numerals_with_one_hash_have_canonical_forms_with_two():
    """Or a certificate could fill one bucket of the linker's tables."""
    assert hash(1) == hash(2**61)
    assert hash(canonical(numeral(1))) != hash(canonical(numeral(2**61)))


def test_a_cycle_is_blamed_on_the_citation_that_leads_into_it():
    files = certificate("lemmas-b", cite("lemmas-a"), cite("lemmas-b")), certificate("lemmas-a")
    stuck, _ = link([examine(encode(each)) for each in files])
    assert stuck.cause == "its citation of lemmas-b leads into a cycle"


@pytest.mark.parametrize(
    ("upper", "clauses", "ending"),
    [
        ("1/2", ["achieved", "bound"], "is 1/2"),
        ("3/4", ["achieved", "bound"], "lies between 1/2 and 3/4"),
        ("1", ["achieved"], "is at least 1/2"),
    ],
)
def test_an_interval_claims_a_bound_just_when_it_is_below_1(upper, clauses, ending):
    result = read("average-3-1", {"upper": upper})
    assert list(result.clauses) == clauses
    assert result.title.endswith(ending)


def test_two_schemes_are_two_clauses():
    schemes = [{"average": ENDS, "worst": ENDS}] * 2
    assert list(read("qrac-a", {"schemes": schemes}).clauses) == ["for_average", "for_worst"]


def constants(form, L, rows):
    decoder = {"form": form, "L": L, "k": max(1, (rows - 1).bit_length()), "rows": ["0" * L] * rows}
    return {part.op for part in parts(read("code-a", {"decoder": decoder}).clauses["average"])}


@pytest.mark.parametrize(
    ("form", "L", "rows", "is_small"),
    [
        ("words", 24, 256, True),
        ("words", 24, 257, False),
        ("generator", 24, 1, True),
        ("generator", 25, 1, False),
    ],
)
def test_a_large_decoder_is_written_in_numbers(form, L, rows, is_small):
    used = constants(form, L, rows)
    assert bool(used & {given.numbered.op, given.one_numbered.op}) != is_small
    assert (given.is_generated.op in used) == (form == "generator")
    assert given.passes_checks.op not in used


def test_the_spare_messages_mean_the_last_row():
    decoder = read_decoder({"form": "words", "L": 2, "k": 2, "rows": ["00", "10", "01"]})
    assert decoder.words == [0, 1, 2, 2]

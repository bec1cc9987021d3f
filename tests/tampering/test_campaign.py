"""A slice of the tampering campaign, and proof that the campaign can fail."""

import json
from itertools import count, islice
from random import Random

import pytest

from campaigns import tamper
from campaigns.fuzz import reader_target
from campaigns.mutants import Mutator
from campaigns.second_kernel import SecondKernel
from campaigns.second_terms import Unsound
from campaigns.strict_json import Disagreement, compare
from racproofs.api import files
from racproofs.trusted import claims, reader
from racproofs.trusted.finite import decoders
from racproofs.trusted.logic import propositions, replay
from tests.checker.support import FALSITY, certificate, derive, encode
from tests.tampering.faults import REJECTED, seed

SMALL = [*tamper.SEEDS.glob("[cq]*.json"), *files.shipped("lemmas-field")]


@pytest.fixture(scope="module")
def known():
    return tamper.load(sorted(SMALL))


def test_a_slice_of_the_small_certificates(known):
    tally = tamper.campaign(known, dict.fromkeys(known, 100))
    assert tally.faults == [] and len(tally.digests) == 100 * len(known)
    assert len({kind for kind, _ in tally.outcomes}) == 15 and len(tally.reasons) >= 2


@pytest.mark.slow
def test_a_slice_of_every_certificate(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(tamper.gc, "freeze", lambda: None)
    options = "--mutants", "600", "--floor", "1", "--jobs", "1", "--keep", str(tmp_path)
    assert tamper.main(options) == 0
    number = len(files.in_folder(files.SHIPPED) + files.in_folder(tamper.SEEDS))
    assert f"600 distinct mutants of {number} certificates" in capsys.readouterr().out


def test_the_mutants_depend_only_on_the_seed_and_spare_the_original():
    original = seed("average-7-2")

    def some(number):
        return list(islice(Mutator(original, [original["claim"]], Random(number)).mutants(), 100))

    assert some(1) == some(1) != some(2) and original == seed("average-7-2")


def test_the_shares_add_up_and_keep_the_floor():
    counts = tamper.shares({"small": 10**4, "middle": 10**5, "large": 10**9}, 1001, 10)
    assert counts == {"small": 893, "middle": 98, "large": 10}


def test_a_lax_oracle_fails_the_campaign(known, monkeypatch):
    monkeypatch.setattr(decoders, "require", lambda *_: None)
    faults = tamper.campaign(known, {"code-words": 60}).faults
    assert "not shown true" in {fault.outcome for fault in faults}


def test_an_unchecked_claim_is_not_shown_true(known, monkeypatch):
    monkeypatch.setattr(claims, "require", lambda *_: None)
    stronger = seed("qrac-2-1")
    stronger["claim"]["schemes"][0]["worst"] = {"lower": "9/10", "upper": "1"}
    assert tamper.judge(encode(stronger), known["qrac-2-1"], known, 60)[0] == "not shown true"


def test_a_new_lemma_is_true_only_if_the_second_kernel_derives_it(known, monkeypatch):
    def outcome(value):
        return tamper.judge(encode(value), known["lemmas-field"], known, 60)[0]

    monkeypatch.setattr(propositions, "require", lambda *_: None)
    assert outcome(certificate("lemmas-field")) == "accepted and true"
    assert outcome(certificate("lemmas-field", derive(FALSITY))) == "not shown true"


@pytest.mark.parametrize(
    ("fault", "outcome"),
    [(lambda *_: 1 // 0, "crashed"), (lambda *_: any(0 for _ in count()), "hung")],
)
def test_a_crash_and_a_hang_are_noticed(known, monkeypatch, fault, outcome):
    monkeypatch.setattr(replay.Replay, "_run", fault)
    assert tamper.judge(encode(seed("code-words")), known["code-words"], known, 0.2)[0] == outcome


def test_the_second_kernel_derives_a_real_library(known):
    original = known["lemmas-field"]
    kernel = SecondKernel(original.certificate["proof"], lambda step: [])
    derived = set(map(kernel.sentence, original.certificate["proof"]["conclusions"]))
    assert derived == set(map(kernel.read, original.derivation.exports))


@pytest.mark.parametrize(
    ("name", "lack"),
    [
        ("an undischarged hypothesis", "a closed conclusion"),
        ("generalising a hypothesis", "an arbitrary variable"),
        ("abstracting a hypothesis", "an arbitrary variable"),
        ("capture", "the left side"),
        ("rounding a real", "add up"),
        ("a dual of the wrong sign", "a positive coefficient"),
        ("an absent dependency", "a cited sentence"),
        ("k = 0", "a witness of the original"),
    ],
)
def test_the_second_kernel_refuses_known_faults(name, lack):
    proof = REJECTED[name][0]["proof"]
    with pytest.raises(Unsound, match=lack):
        SecondKernel(proof, lambda step: []).sentence(proof["conclusions"][0])


def test_two_readers_agree_on_damaged_bytes():
    random, starts, verdicts = Random(0), reader_target()[1], []
    for _ in range(1500):
        raw = bytearray(random.choice(starts))
        at = random.randrange(len(raw))
        raw[at : at + random.randint(0, 2)] = random.choices(b'"\\,:[]{}-.0e \n\x00\xff', k=1)
        verdicts.append(compare(bytes(raw)))
    assert 50 < sum(verdicts) < 1400


def test_a_lax_reader_is_noticed(monkeypatch):
    monkeypatch.setattr(reader, "parse", json.loads)
    with pytest.raises(Disagreement):
        compare(b'{"a": 1, "a": 2}')

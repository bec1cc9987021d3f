"""Each oracle's whole sentence against the definitions, the oracles against each other, and
the state that one check leaves for the next."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from racproofs.constructions import Qrac, Rac
from racproofs.search import decoders, families, hitting, hulls, schemes, trees
from racproofs.search.codes import code
from racproofs.search.effort import Effort
from racproofs.trusted.claims import examine
from racproofs.trusted.errors import Rejected
from racproofs.trusted.finite.linear import systematic_code
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.notation import Real, bind
from racproofs.trusted.logic.terms import BOOL, apply, numeral, scratch, variable
from racproofs.trusted.statements import intervals
from racproofs.trusted.statements.average_case import one_bit_bound, sphere_bound
from racproofs.trusted.statements.geometry import Code
from racproofs.trusted.statements.given_code import read_decoder
from racproofs.trusted.statements.schemes import Encoder
from tests import reference
from tests.certify.support import FORMS, random_decoder
from tests.finite.support import consult, hull_distance, least_total, subspaces, total_distance
from tests.statements.support import (
    among,
    chamfer,
    cube,
    decoder_of,
    distances,
    evaluate,
    every_code,
    nearest_weights,
    qracs,
    racs,
    random_qrac,
)

STEP = Fraction(1, 1000)
DECODERS = ("word_decoder", "randomised_decoder")


def values_in(term):
    """The numerals, but for those that spell a decoder."""
    if term.kind == "numeral":
        return {term.label}
    return set() if term.op in DECODERS else set().union(*map(values_in, term.args))


def moved(term, value, step):
    if term.kind == "lambda":
        return bind("x", [term.label], lambda x: moved(term(x), value, step))
    if term.kind == "application" and term.op not in DECODERS:
        return apply(term.head, [moved(arg, value, step) for arg in term.args])
    return numeral(value + step) if term is numeral(value) else term


def assert_true_and_tight(sentence, candidates):
    """It holds, and each of its values is refuted one step higher or one step lower."""
    values = values_in(sentence)
    near = [value + step for value in values for step in (-STEP, 0, STEP)]
    holds = among({**candidates, Real: [*candidates.get(Real, ()), *near]})
    assert values and holds(sentence) is True
    for value in values:
        assert not all(holds(moved(sentence, value, step)) for step in (STEP, -STEP)), value


def best_racs(points):
    """The decoder of these points with a best encoder for the average, and for the worst case."""
    strings, D = cube(points.shape[1]), decoder_of(points)
    nearest = [np.eye(len(points))[abs(points - b).sum(axis=1).argmin()] for b in strings]
    return Rac(np.array(nearest), D), Rac(
        np.array([nearest_weights(points, b) for b in strings]), D
    )


def some_words(seed):
    random = Random(seed)
    return random.sample(range(8), random.choice([2, 4]))


def all_codes(L, k):
    return {Code: every_code(L, k), Real: set(map(chamfer, every_code(L, k)))}


def hitting_tree(L, k, bound):
    tree = hitting.Tree(L, k, bound)
    tree.grow(Effort(), 1000)
    return tree.witness()


def decoder_witnesses(stated):
    decoder = decoders.Decoder(*read_decoder(stated)[:5])
    worst = decoders.worst_witness(decoder, decoders.best_worst(decoder))
    found = {"decoder-average": decoders.average_witness(decoder), "decoder-worst": worst}
    return {name: {**witness, "decoder": stated} for name, witness in found.items()}


def code_layer_cases():
    for words in map(some_words, range(2)):
        row = distances(cube(3)[words])[min(set(range(8)) - set(words))].tolist()
        yield {**code(3, words), "distance": min(row), "ties": row.count(min(row))}, {}


def hitting_tree_cases():
    even_and_others = [cube(3)[words] for words in ([0, 3, 5, 6], [0, 1, 6, 7], [0, 1, 2, 7])]
    for L, k, bound, codes in (2, 1, "1/2", every_code(2, 1)), (3, 2, "2/3", even_and_others):
        yield hitting_tree(L, k, Fraction(bound)), racs(*[best_racs(words)[1] for words in codes])


def rac_cases():
    rng = np.random.default_rng(0)
    for one in 1, 12:
        weights = rng.multinomial(one, [1 / 4] * 4, size=8)
        points = rng.integers(0, one + 1, (4, 3))
        encoder = [[[m, w] for m, w in enumerate(row) if w] for row in weights.tolist()]
        witness = {"L": 3, "k": 2, "denominator": one, "encoder": encoder}
        scheme = Rac(weights / one, decoder_of(points / one))
        yield {**witness, "decoder": points.tolist()}, racs(scheme)


def exact_qrac(witness):
    parts = [np.array(state, dtype=float) for state in witness["states"]]
    kets = [each[:, : 2 ** witness["k"]] + 1j * each[:, 2 ** witness["k"] :] for each in parts]
    states = [V.T @ V.conj() / np.sum(abs(V) ** 2) for V in kets]
    E = np.array([np.add(e["real"], 1j * np.array(e["imaginary"])) for e in witness["effects"]])
    E /= witness["denominator"]
    return Qrac(states, np.stack([E, np.eye(len(E[0])) - E], axis=1))


def qrac_cases():
    for L, k in (2, 1), (2, 2):
        witness = schemes.qrac(random_qrac(np.random.default_rng(k), L, k))
        yield witness, qracs(exact_qrac(witness))


def decoder_cases(name):
    """The best encoders are found for the decoder that the term denotes, not for the rows."""
    for form in FORMS:
        for seed in range(4):
            stated, listed = random_decoder(form, seed, max_L=3)
            L, k, rng = stated["L"], stated["k"], np.random.default_rng(seed)
            is_matrix = form in ("generator", "parity-check")
            codes = {Code: [rng.permutation(listed.astype(int))]} if is_matrix else {}
            D = among(codes)(read_decoder(stated).term, shape=[L, 2, 2**k])
            rivals = best_racs(D[:, 1].T)
            score = reference.average if name == "decoder-average" else reference.worst
            encoders = [rival.encoder for rival in rivals]
            scores = [score(rival.encoder, rival.decoder) for rival in rivals]
            yield decoder_witnesses(stated)[name], {**codes, Encoder: encoders, Real: scores}


# For each oracle, witnesses with the candidates for their sentences' quantifiers.
CASES = {
    "code-chamfer": lambda: [(code(3, some_words(seed)), {}) for seed in range(3)],
    "code-layer": code_layer_cases,
    "code-hull": lambda: [(hulls.code_hull(3, some_words(seed)), {}) for seed in range(3)],
    "chamfer-tree": lambda: [
        (trees.chamfer_tree(L, k, least_total(L, k), L), all_codes(L, k))
        for L, k in [(2, 1), (2, 2), (3, 1), (3, 2)]
    ],
    "hitting-tree": hitting_tree_cases,
    "linear-chamfer": lambda: [
        ({"L": L, "k": k}, all_codes(L, k)) for L, k in [(1, 1), (3, 1), (3, 2)]
    ],
    "linear-hull": lambda: [(hulls.linear_hull(3, 2), {Code: every_code(3, 2)})],
    "rac": rac_cases,
    "qrac": qrac_cases,
    "decoder-average": lambda: decoder_cases("decoder-average"),
    "decoder-worst": lambda: decoder_cases("decoder-worst"),
}


@pytest.mark.parametrize("name", ORACLES)
def test_each_sentence_is_true_and_tight_when_evaluated_literally(name):
    for witness, candidates in CASES[name]():
        assert_true_and_tight(consult(name, witness), candidates)


@pytest.mark.parametrize(
    ("family", "best"), [("average", "3/4"), ("deterministic", "1/2"), ("worst", "1/2")]
)
def test_an_intervals_clauses_hold_at_the_optimum_and_not_beside_it(family, best):
    id, best = f"{family}-2-1", Fraction(best)
    rivals = racs(*[rac for words in every_code(2, 1)[1:3] for rac in best_racs(words)])
    holds = among({**rivals, Real: [best]})

    def failing(value):
        stated = {"kind": "interval", "id": id, "lower": str(value), "upper": str(value)}
        result = intervals.read_claim(id, stated)
        assert result.intervals == ((families.problem_of(id), value, value),)
        assert result.title.startswith("At (2,1), ") and result.title.endswith(f" is {value}")
        return {name for name, clause in result.clauses.items() if not holds(clause)}

    assert failing(best) == set()
    assert failing(best + STEP) == {"achieved"}
    assert "bound" in failing(best - STEP)


def digits(L, words):
    return ["".join(map(str, reference.string(word, L))) for word in words]


@pytest.mark.parametrize("seed", range(10))
def test_every_way_to_write_a_linear_code_gives_the_same_values(seed):
    random = Random(seed)
    L = random.randint(2, 5)
    k, order = random.randint(1, L), random.sample(range(L), L)
    words = systematic_code(k, [random.randrange(2**k) for _ in range(L - k)])
    words = [sum((word >> i & 1) << place for i, place in enumerate(order)) for word in words]
    dual = [h for h in range(2**L) if not any((h & word).bit_count() % 2 for word in words)]
    random.shuffle(words)
    average = 1 - Fraction(total_distance(L, words), L * 2**L)
    worst = 1 - hull_distance(L, words)
    assert values_in(consult("code-chamfer", code(L, words))) == {1 - average}
    assert values_in(consult("code-hull", hulls.code_hull(L, words))) == {1 - worst}
    forms = {
        "words": digits(L, words),
        "points": [list(word) for word in digits(L, words)],
        "generator": digits(L, words),
        "parity-check": digits(L, dual),
    }
    for form, rows in forms.items():
        found = decoder_witnesses({"form": form, "L": L, "k": k, "rows": rows})
        assert [values_in(consult(*each)) for each in found.items()] == [{average}, {worst}]


@pytest.mark.parametrize(("L", "k"), [(2, 1), (3, 1), (3, 2), (4, 2), (4, 3)])
def test_a_linear_code_is_accepted_as_best_just_when_no_subspace_is_nearer(L, k):
    offered = [hulls.code_hull(L, words) for words in subspaces(L, k)]
    reached = [min(values_in(consult("code-hull", each))) for each in offered]
    # From L = 2^k on, some column is zero or repeated, so no cover is due.
    covers = hulls.linear_hull(L, k)["covers"] if L < 2**k else []
    for best, distance in zip(offered, reached, strict=True):
        if distance == min(reached):
            assert values_in(consult("linear-hull", {"best": best, "covers": covers})) == {distance}
        else:
            with pytest.raises(Rejected):
                consult("linear-hull", {"best": best, "covers": covers})


@pytest.mark.parametrize(("L", "k"), [(L, k) for L in range(2, 7) for k in range(1, L)])
def test_the_untrusted_closed_forms_are_the_values_of_the_stated_ones(L, k):
    assert evaluate(sphere_bound, L, k) == pytest.approx(families.sphere_bound(L, k))
    assert evaluate(one_bit_bound, L) == pytest.approx(families.one_bit_bound(L))


def certificate(claim, terms, steps):
    proof = {"terms": terms, "steps": steps, "conclusions": [len(steps) - 1]}
    return json.dumps({"format": 1, "claim": claim, "proof": proof}).encode()


def harmless(claim):
    return certificate(claim, [["constant", "true", "bool"]], [["reflexivity", 0]])


def test_an_interrupted_clean_up_leaves_no_two_variables_with_one_bit():
    """If two shared one, a binder of one type would capture a variable of another."""

    def interrupt(frame, event, function):
        if event == "c_call" and function.__name__ == "popitem":
            raise KeyboardInterrupt

    with scratch(10**6):
        with pytest.raises(KeyboardInterrupt), scratch(10**6):
            variable("left over", BOOL)
            sys.setprofile(interrupt)
        sys.setprofile(None)
        assert not variable("made later", BOOL).free & variable("left over", BOOL).free


def test_a_check_in_another_thread_waits_for_the_table_of_terms():
    with ThreadPoolExecutor(1) as pool:
        with scratch(10**6):
            other = pool.submit(examine, harmless({"kind": "lemma", "id": "lemmas-example"}))
            finished = wait([other], timeout=0.3).done
        assert not finished
        assert other.result().status == "proved"


def test_a_refuted_conjecture_has_no_instances():
    claim = {"kind": "instances", "id": "conj-20", "cells": ["randomised_decoder_7_5"]}
    assert "refuted" in examine(harmless(claim)).cause

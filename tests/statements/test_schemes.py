"""Definitions 1 to 3, against the NumPy transcription."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions as built
from racproofs.trusted.statements import counting, schemes, tables
from tests import reference
from tests.evaluate import Model, encode
from tests.statements.support import (
    Y,
    among,
    assert_close,
    decoder_of,
    evaluate,
    generators,
    qracs,
    racs,
    random_code,
    random_qrac,
    random_rac,
    random_state,
    sizes,
)

few = settings(max_examples=8)
small = st.sampled_from([(2, 1), (1, 1), (3, 1), (2, 2)])
TINY = 1e-6


def just_negative(A):
    """A with its least eigenvalue just below 0, and its trace kept."""
    values, vectors = np.linalg.eigh(A)
    values[0], values[-1] = -TINY, values[-1] + values[0] + TINY
    return (vectors * values) @ vectors.conj().T


def skewed(A):
    return A + TINY * np.eye(len(A), k=1)


def completed(E):
    return np.array([E, np.eye(len(E)) - E])


def negative_weight(w):
    return np.array([-TINY, w[0] + w[1] + TINY, *w[2:]])


# Each fault breaks one condition at one string or one position, and keeps the others.
STATE_FAULTS = {"trace": lambda A: A * (1 + TINY), "sign": just_negative, "adjoint": skewed}
POVM_FAULTS = {
    "sum": lambda pair: pair * (1 - TINY),
    "first-sign": lambda pair: completed(just_negative(pair[0])),
    "second-sign": lambda pair: completed(just_negative(pair[0]))[::-1],
    "adjoint": lambda pair: completed(skewed(pair[0])),
}
WEIGHT_FAULTS = {"over": lambda w: w * (1 + TINY), "under": lambda w: w * (1 - TINY)}
WEIGHT_FAULTS["sign"] = negative_weight
ANSWER_FAULTS = WEIGHT_FAULTS | {"second-sign": lambda w: negative_weight(w)[::-1]}


def spoilt(array, place, fault):
    array = array.copy()
    array[place] = fault(array[place])
    return array


@few
@given(small, generators)
def test_a_qrac_and_its_success(size, rng):
    (L, k), qrac = size, random_qrac(rng, *size)
    pair = qrac.states, qrac.effects
    assert reference.is_qrac(L, k, *pair) and evaluate(schemes.is_qrac, L, k, *pair)
    assert evaluate(schemes.is_state, k, qrac.states[0])
    assert evaluate(schemes.is_povm, k, *qrac.effects[0])
    assert not evaluate(schemes.is_diagonal_qrac, L, k, *pair)
    P = evaluate(schemes.quantum_success, k, *pair, shape=[2**L, L])
    assert_close(P, reference.success(*pair))
    assert_close(evaluate(schemes.average, L, P), reference.average(*pair))
    assert_close(evaluate(schemes.worst, L, P), reference.worst(*pair))


@few
@given(sizes(3), generators)
def test_a_rac_and_its_success(size, rng):
    (L, k), rac = size, random_rac(rng, *size)
    pair = rac.encoder, rac.decoder
    assert reference.is_rac(L, k, *pair) and evaluate(schemes.is_rac, L, k, *pair)
    assert evaluate(schemes.is_distribution, k, rac.encoder[0])
    assert_close(evaluate(schemes.success, k, *pair, shape=[2**L, L]), reference.success(*pair))


@few
@given(small, generators)
def test_a_diagonal_qrac_has_both_halves_diagonal(size, rng):
    rac, qrac = random_rac(rng, *size), random_qrac(rng, *size)
    states, effects = map(reference.diagonal_matrices, (rac.encoder, rac.decoder))
    assert evaluate(schemes.is_diagonal_qrac, *size, states, effects)
    assert not evaluate(schemes.is_diagonal_qrac, *size, 2 * states, effects)
    assert not evaluate(schemes.is_diagonal_qrac, *size, [*states[:-1], qrac.states[0]], effects)
    assert not evaluate(schemes.is_diagonal_qrac, *size, states, [*effects[:-1], qrac.effects[0]])


@pytest.mark.parametrize(
    "half, fault",
    [pytest.param(0, fault, id=f"state-{name}") for name, fault in STATE_FAULTS.items()]
    + [pytest.param(1, fault, id=f"povm-{name}") for name, fault in POVM_FAULTS.items()],
)
@settings(max_examples=4)
@given(small, generators)
def test_each_fault_of_a_qrac_is_refused(half, fault, size, rng):
    qrac = random_qrac(rng, *size)
    for place in (0, -1):
        pair = [qrac.states, qrac.effects]
        pair[half] = spoilt(pair[half], place, fault)
        assert not reference.is_qrac(*size, *pair)
        assert not evaluate(schemes.is_qrac, *size, *pair)


@pytest.mark.parametrize(
    "half, fault",
    [pytest.param(0, fault, id=f"encoder-{name}") for name, fault in WEIGHT_FAULTS.items()]
    + [pytest.param(1, fault, id=f"decoder-{name}") for name, fault in ANSWER_FAULTS.items()],
)
@settings(max_examples=4)
@given(small, generators)
def test_each_fault_of_a_rac_is_refused(half, fault, size, rng):
    rac = random_rac(rng, *size)
    for end in (0, -1):
        pair = [rac.encoder, rac.decoder]
        pair[half] = spoilt(pair[half], np.s_[end, :, end] if half else end, fault)
        assert not reference.is_rac(*size, *pair)
        assert not evaluate(schemes.is_rac, *size, *pair)


@pytest.mark.parametrize("L, k, valid", [(1, 0, False), (1, 1, True), (1, 2, False)])
def test_the_message_has_between_one_and_L_bits(L, k, valid):
    pair = np.full((2**L, 2**k), 2.0**-k), np.full((L, 2, 2**k), 0.5)
    assert evaluate(schemes.is_rac, L, k, *pair) is valid
    assert evaluate(schemes.is_qrac, L, k, *map(reference.diagonal_matrices, pair)) is valid


@few
@given(sizes(3), generators)
def test_one_random_answer_makes_a_decoder_not_deterministic(size, rng):
    words = random_code(rng, *size).astype(float)
    assert evaluate(schemes.is_deterministic, *size, decoder_of(words))
    for place in np.ndindex(words.shape):
        blurred = spoilt(words, place, lambda bit: abs(bit - TINY))
        assert not evaluate(schemes.is_deterministic, *size, decoder_of(blurred))


@few
@given(generators)
def test_the_effects_of_an_observable(rng):
    xi = random_state(rng, 1) + Y
    assert_close(evaluate(schemes.effect, xi, shape=[2, 2, 2]), completed((np.eye(2) + xi) / 2))


def around(evaluate, term, size, p):
    """The truth of the term just below p, at p and just above it."""
    return [evaluate(term, *size, p + step) for step in (-TINY, 0, TINY)]


EXACTLY, UP_TO, NEVER = [False, True, False], [True, True, False], [False] * 3


@few
@given(small, generators)
def test_what_a_rac_attains(size, rng):
    randomised = random_rac(rng, *size)
    deterministic = built.Rac(randomised.encoder, decoder_of(random_code(rng, *size)))
    invalid = built.Rac(2 * deterministic.encoder, deterministic.decoder)
    for rac in (randomised, deterministic, invalid):
        for term, p, truths, applies in [
            (schemes.rac_averages, rac.average(), EXACTLY, rac is not invalid),
            (schemes.rac_reaches, rac.worst(), UP_TO, rac is not invalid),
            (schemes.deterministic_reaches, rac.worst(), UP_TO, rac is deterministic),
            (tables.deterministic_has_worst, rac.worst(), EXACTLY, rac is deterministic),
        ]:
            assert around(among(racs(rac)), term, size, p) == (truths if applies else NEVER)


@few
@given(generators)
def test_what_a_qrac_attains(rng):
    valid = random_qrac(rng, 2, 1)
    for qrac, truths in ((valid, UP_TO), (built.Qrac(2 * valid.states, valid.effects), NEVER)):
        offered = among(qracs(qrac))
        assert around(offered, tables.qrac_worst_reaches, (2, 1), qrac.worst()) == truths
        assert around(offered, tables.qrac_average_reaches, (2, 1), qrac.average()) == truths


def test_the_square_root_bound_speaks_of_valid_qracs_only():
    tight = built.one_qubit_qrac(2)
    invalid = built.Qrac(2 * tight.states, tight.effects)
    assert among(qracs(tight, invalid))(counting.obeys_sqrt_bound, 2, 1)


@pytest.mark.parametrize("qrac", [built.one_qubit_qrac(3), built.parity_qrac(3)])
def test_the_square_root_bound_has_the_conjectured_value(qrac):
    # No valid QRAC this small is known to exceed it, so let any scheme count as valid.
    for scale in (1, 1 + TINY):
        model = Model(qracs(built.Qrac(scale * qrac.states, qrac.effects)))
        anything = encode(lambda L: lambda k: lambda rho: lambda E: True, schemes.is_qrac.type)
        model.defined["is_qrac"] = anything
        assert model.value(counting.obeys_sqrt_bound(qrac.L, qrac.k)) is (scale == 1)

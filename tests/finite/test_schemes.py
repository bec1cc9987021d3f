"""The oracles about one RAC or QRAC, against the reference definitions."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs import constructions
from racproofs.search import schemes
from racproofs.trusted.finite.quantum import is_semidefinite
from racproofs.trusted.logic.notation import all_of, equal, some
from racproofs.trusted.statements.schemes import (
    Decoder,
    Effects,
    Encoder,
    States,
    average,
    is_deterministic,
    is_qrac,
    is_rac,
    quantum_success,
    success,
    worst,
)
from tests import reference
from tests.finite.support import assert_rejected, consult

SIZES = st.sampled_from([(1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (4, 2), (3, 3)])
SEEDS = st.integers(0, 2**32)


def conjuncts(sentence):
    """Those under the two existential quantifiers."""
    rest, parts = sentence.args[0].args[0].args[0].args[0], []
    while rest.op == "and":
        first, rest = rest.args
        parts.append(first)
    return [*parts, rest]


def rac_values(witness, deterministic):
    """The average and the worst case, having checked the rest of the sentence."""
    L, k, sentence = witness["L"], witness["k"], consult("rac", witness)
    a, w = (part.args[1].label for part in conjuncts(sentence)[2:])

    def describes(E, D):
        kind = is_deterministic(L, k, D) if deterministic else ~is_deterministic(L, k, D)
        P = success(k, E, D)
        return all_of(is_rac(L, k, E, D), kind, equal(average(L, P), a), equal(worst(L, P), w))

    assert sentence is some((Encoder, Decoder), describes)
    return a, w


def qrac_ends(witness):
    """The ends of the average and of the worst case, having checked the rest of the sentence."""
    L, k, sentence = witness["L"], witness["k"], consult("qrac", witness)
    a, a_top, w, w_top = (part.args[n % 2].label for n, part in enumerate(conjuncts(sentence)[1:]))

    def describes(rho, E):
        mean, least = (f(L, quantum_success(k, rho, E)) for f in (average, worst))
        return all_of(is_qrac(L, k, rho, E), mean >= a, mean <= a_top, least >= w, least <= w_top)

    assert sentence is some((States, Effects), describes)
    assert {a_top - a, w_top - w} <= {0, Fraction(1, 10**12)}
    return (a, a_top), (w, w_top)


def qrac_values(witness):
    return tuple(lower for lower, _ in qrac_ends(witness))


@settings(max_examples=60)
@given(SIZES, SEEDS, st.sampled_from([1, 2, 12]))
def test_rac_agrees_with_the_reference(size, seed, one):
    (L, k), random = size, np.random.default_rng(seed)
    weights = random.multinomial(one, np.ones(2**k) / 2**k, size=2**L)
    points = random.integers(0, one + 1, (2**k, L))
    witness = {
        "L": L,
        "k": k,
        "denominator": one,
        "decoder": points.tolist(),
        "encoder": [[[m, w] for m, w in enumerate(row) if w] for row in weights.tolist()],
    }
    scheme = weights / one, np.stack([one - points.T, points.T], axis=1) / one
    assert reference.is_rac(L, k, *scheme)
    a, w = rac_values(witness, deterministic=not (points % one).any())
    assert (a, w) == pytest.approx((reference.average(*scheme), reference.worst(*scheme)))


@settings(max_examples=40)
@given(SIZES, SEEDS, st.integers(1, 3))
def test_qrac_agrees_with_the_reference(size, seed, rank):
    (L, k), random = size, np.random.default_rng(seed)
    d = 2**k
    parts = random.integers(1, 9, (2**L, rank, 2 * d)) * random.choice([-1, 1], (2**L, rank, 2 * d))
    V = parts[..., :d] + 1j * parts[..., d:]
    states = np.einsum("brx,bry->bxy", V, V.conj())
    states /= np.einsum("bxx->b", states)[:, None, None]
    G = random.integers(-3, 4, (L, d, rank)) + 1j * random.integers(-3, 4, (L, d, rank))
    E = G @ G.conj().swapaxes(1, 2)
    one = int(np.linalg.eigvalsh(E).max()) + 2
    witness = {
        "L": L,
        "k": k,
        "denominator": one,
        "states": parts.tolist(),
        "effects": [
            {"real": each.real.astype(int).tolist(), "imaginary": each.imag.astype(int).tolist()}
            for each in E
        ],
    }
    scheme = states, np.stack([E / one, np.eye(d) - E / one], axis=1)
    assert reference.is_qrac(L, k, *scheme)
    expected = reference.average(*scheme), reference.worst(*scheme)
    assert qrac_values(witness) == pytest.approx(expected, abs=2e-12)


@settings(max_examples=150)
@given(st.integers(1, 5), st.integers(0, 5), st.integers(-1, 1), st.booleans(), SEEDS)
def test_elimination_agrees_with_the_characteristic_polynomial(n, rank, nudge, real, seed):
    """The matrices are mostly singular, and a nudge of one entry is about 10^-18 of their size."""
    random = np.random.default_rng(seed)
    G, H = random.integers(-1, 2, (2, n, rank)).astype(object)
    H *= not real
    A, B = (G @ G.T + H @ H.T) * 10**18, (H @ G.T - G @ H.T) * 10**18
    x, y = random.integers(0, n, 2)
    if real or x == y:
        A[x, y] = A[y, x] = A[x, y] + nudge
    else:
        B[x, y], B[y, x] = B[x, y] + nudge, B[y, x] - nudge
    # The real matrix [[A, −B], [B, A]] has the eigenvalues of A + iB, each twice.
    coefficients = sympy.Matrix(-np.block([[A, -B], [B, A]])).charpoly().all_coeffs()
    assert is_semidefinite(np.dstack([A, B]).tolist()) == all(c >= 0 for c in coefficients)


RAC = {
    "L": 2,
    "k": 1,
    "denominator": 2,
    "decoder": [[0, 0], [2, 2]],
    "encoder": [[[0, 2]], [[0, 1], [1, 1]], [[0, 1], [1, 1]], [[1, 2]]],
}


def test_rac_values_are_exact_to_the_last_digit():
    one = 10**18
    witness = {"L": 1, "k": 1, "denominator": one, "encoder": [[[0, one]], [[1, one]]]}
    values = rac_values({**witness, "decoder": [[1], [one]]}, deterministic=False)
    assert values == (1 - Fraction(1, 2 * one), 1 - Fraction(1, one))


def test_a_repeated_message_adds_up():
    repeated = {**RAC, "encoder": [[[0, 1], [0, 1]], *RAC["encoder"][1:]]}
    assert rac_values(repeated, deterministic=True) == (Fraction(3, 4), Fraction(1, 2))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"denominator": 0}, "denominator"),
        ({"denominator": 2**128 + 1}, "denominator"),
        ({"denominator": 3}, "string 0 do not sum to 1"),
        ({"encoder": [*RAC["encoder"][:3], [[1, 3]]]}, "string 3 do not sum to 1"),
        ({"encoder": [*RAC["encoder"][:3], [[1, 3], [0, -1]]]}, "a weight"),
        ({"encoder": RAC["encoder"][:3]}, "3 entries, not 4"),
        ({"decoder": [[0, 0], [2, 3]]}, "from 0 to 2"),
        ({"decoder": [[0, -1], [2, 2]]}, "from 0 to 2"),
        ({"decoder": [[0, 0], [2]]}, "1 entries, not 2"),
        ({"decoder": [[0, 0], [2, 2], [0, 2]]}, "3 entries, not 2"),
    ],
)
def test_faulty_rac_is_rejected(change, cause):
    assert_rejected("rac", {**RAC, **change}, cause)


NONE = [[0, 0], [0, 0]]
# The eigenstates (1, ±i) of Y, measured along Y: nothing is left without the imaginary parts.
ALONG_Y = {
    "L": 1,
    "k": 1,
    "denominator": 2,
    "states": [[[1, 0, 0, 1]], [[1, 0, 0, -1]]],
    "effects": [{"real": [[1, 0], [0, 1]], "imaginary": [[0, -1], [1, 0]]}],
}


def with_effect(real, imaginary=NONE, one=2):
    return {"denominator": one, "effects": [{"real": real, "imaginary": imaginary}]}


def test_imaginary_parts_count_with_their_sign():
    assert qrac_values(ALONG_Y) == (1, 1)
    assert qrac_values({**ALONG_Y, "states": ALONG_Y["states"][::-1]}) == (0, 0)


def test_an_unsharp_effect_follows_the_trace_rule():
    witness = {**ALONG_Y, **with_effect([[2, 0], [0, 1]], one=3)}
    witness["states"] = [[[1, 0, 0, 0]], [[0, 1, 0, 0]]]
    assert qrac_ends(witness) == ((Fraction(2, 3),) * 2,) * 2


@pytest.mark.parametrize("hair", [-1, 1])
def test_a_long_value_is_rounded_both_ways(hair):
    one = 4 * 10**18
    witness = {**ALONG_Y, **with_effect([[3 * one // 4 + hair, 0], [0, one // 4 - hair]], one=one)}
    witness["states"] = [[[1, 0, 0, 0]], [[0, 1, 0, 0]]]
    ends = tuple(sorted([Fraction(3, 4), Fraction(3, 4) + Fraction(hair, 10**12)]))
    assert qrac_ends(witness) == (ends, ends)


HALF = 10**18


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (with_effect([[1, 1], [0, 1]]), "not Hermitian"),
        (with_effect([[1, 0], [0, 1]], [[0, 1], [1, 0]]), "not Hermitian"),
        (with_effect([[1, 0], [0, 1]], [[1, 0], [0, 0]]), "not Hermitian"),
        (with_effect([[1, 0], [0, -1]]), "not positive"),
        (with_effect([[0, 1], [1, 1]]), "not positive"),
        (with_effect([[1, 0], [0, 1]], [[0, -2], [2, 0]]), "not positive"),
        (with_effect([[HALF, HALF], [HALF, HALF - 1]], one=2 * HALF), "not positive"),
        (with_effect([[HALF, HALF], [HALF, HALF + 1]], one=2 * HALF), "exceeds the identity"),
        (with_effect([[2, 0], [0, 2]], [[0, -1], [1, 0]]), "exceeds the identity"),
        (with_effect([[3, 0], [0, 0]]), "from -2 to 2"),
        (with_effect([[1, 0]]), "1 entries, not 2"),
        (with_effect(NONE, one=0), "denominator"),
        ({"effects": []}, "0 entries, not 1"),
        ({"effects": [{"real": NONE}]}, "exactly the fields"),
        ({"states": [[[1, 0, 0, 1]]]}, "1 entries, not 2"),
        ({"states": [[[1, 0, 0, 1]], []]}, "state 1 is zero"),
        ({"states": [[[1, 0, 0, 1]], [[0, 0, 0, 0]]]}, "state 1 is zero"),
        ({"states": [[[1, 0, 0, 1]], [[1, 0]]]}, "2 entries, not 4"),
        ({"states": [[[1, 0, 0, 1]], [[1, 0, 0, 2**64 + 1]]]}, "a vector"),
    ],
)
def test_faulty_qrac_is_rejected(change, cause):
    assert_rejected("qrac", {**ALONG_Y, **change}, cause)


QRACS = [
    constructions.liabotro_qrac(5, 2),
    constructions.parity_qrac(4),
    constructions.tetrahedral_qrac(4),
    constructions.tensor_product(*map(constructions.one_qubit_qrac, (3, 2, 1))),
]


@pytest.mark.parametrize("scheme", QRACS)
def test_rounding_a_qrac_loses_little_and_ignores_the_last_bits(scheme):
    witness = schemes.qrac(scheme)
    assert qrac_values(witness) == pytest.approx((scheme.average(), scheme.worst()), abs=2e-8)
    random = np.random.default_rng(0)
    noisy = (a + random.uniform(-3e-16, 3e-16, a.shape) for a in (scheme.states, scheme.effects))
    assert schemes.qrac(constructions.Qrac(*noisy)) == witness


def test_an_exact_rac_is_kept_and_a_floating_point_one_is_rounded():
    exact = rac_values(schemes.rac(constructions.parity_rac(3, exact=True)), deterministic=True)
    assert exact == (Fraction(5, 6), Fraction(2, 3))
    rounded = rac_values(schemes.rac(constructions.parity_rac(3)), deterministic=True)
    assert rounded != exact
    assert rounded == pytest.approx(exact, abs=1e-8)

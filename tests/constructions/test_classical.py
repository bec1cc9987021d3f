"""The codes and RACs, against Definitions 1–4 and the paper's values."""

from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from racproofs import constructions as c
from tests import reference


def checked(rac, L, k):
    """Return the table of successes, once the reference has agreed with all that `rac` says."""
    assert (rac.L, rac.k) == (L, k)
    assert reference.is_rac(L, k, rac.encoder, rac.decoder)
    assert reference.close(rac.success(), reference.success(rac.encoder, rac.decoder))
    assert reference.close(rac.average(), reference.average(rac.encoder, rac.decoder))
    assert reference.close(rac.worst(), reference.worst(rac.encoder, rac.decoder))
    return rac.success()


def syndrome(word):
    return np.bitwise_xor.reduce([0, *(i + 1 for i, bit in enumerate(word) if bit)])


@st.composite
def codes(draw):
    L = draw(st.integers(1, 6))
    k = draw(st.integers(1, min(L, 3)))
    return L, k, draw(arrays(int, (2**k, L), elements=st.integers(0, 1), fill=st.nothing()))


@given(codes(), st.booleans())
def test_nearest_word_rac_errs_by_the_mean_distance_to_the_code(code, exact):
    L, k, words = code
    rac = c.nearest_word_rac(words, exact=exact)
    checked(rac, L, k)
    distances = np.array(
        [
            [reference.relative_hamming_distance(reference.string(b, L), s) for s in words]
            for b in range(2**L)
        ]
    )
    assert reference.close(rac.average(), 1 - distances.min(axis=1).mean())
    assert np.array_equal(rac.encoder.argmax(axis=1), distances.argmin(axis=1))


@given(st.integers(1, 9))
def test_repetition_code_attains_corollary_9(L):
    rac = c.nearest_word_rac(c.repetition_code(L), exact=True)
    checked(rac, L, 1)
    assert rac.average() == Fraction(1, 2) + Fraction(comb(L - 1, L // 2), 2**L)


@given(st.integers(2, 8))
def test_parity_code_attains_corollary_12(L):
    words = c.parity_code(L)
    assert words[:, :-1].tolist() == [reference.string(m, L - 1) for m in range(2 ** (L - 1))]
    assert not (words.sum(axis=1) % 2).any()
    assert c.nearest_word_rac(words, exact=True).average() == 1 - Fraction(1, 2 * L)


@given(st.integers(2, 4))
def test_hamming_code_is_the_kernel_of_the_syndrome_in_order(r):
    L, words = 2**r - 1, c.hamming_code(r)
    assert words.shape == (2 ** (L - r), L)
    assert all(syndrome(word) == 0 for word in words)
    assert (np.diff(words @ 2 ** np.arange(L)) > 0).all()


@given(st.integers(2, 3))
def test_hamming_racs_have_their_values(r):
    L = 2**r - 1
    assert c.nearest_word_rac(c.hamming_code(r), exact=True).average() == 1 - Fraction(1, L + 1)
    rac = c.hamming_worst_case_rac(r, exact=True)
    checked(rac, L, L - r)
    assert rac.worst() == 1 - Fraction(2, L + 1)


@given(st.integers(2, 8), st.data())
def test_worst_case_hamming_words_get_each_bit_wrong_once(r, data):
    L = 2**r - 1
    b = data.draw(st.integers(0, 2**L - 1))
    words = np.array([reference.string(s, L) for s in c.hamming_worst_case_words(r, b)])
    assert all(syndrome(word) == 0 for word in words)
    wrong = (words != reference.string(b, L)).sum(axis=0)
    expected = ((L + 1) // 2, {1}) if syndrome(reference.string(b, L)) else (1, {0})
    assert (len(words), set(wrong)) == expected


@given(st.integers(1, 6))
def test_simplex_code_lists_inner_products(k):
    expected = [[(m & y).bit_count() % 2 for y in range(1, 2**k)] for m in range(2**k)]
    assert c.simplex_code(k).tolist() == expected


@given(st.integers(1, 3))
def test_simplex_rac_has_theorem_17s_value_and_is_liabotros(k):
    L, rac = 2**k - 1, c.simplex_rac(k, exact=True)
    assert (checked(rac, L, k) == Fraction(1, 2) + Fraction(1, 2 * L)).all()
    assert reference.close(rac.encoder, c.liabotro_rac(L, k).encoder)
    assert reference.close(rac.decoder, c.liabotro_rac(L, k).decoder)


@given(st.integers(1, 4).flatmap(lambda k: st.tuples(st.integers(k, min(2**k - 1, 9)), st.just(k))))
def test_liabotro_rac_has_its_printed_value(size):
    L, k = size
    success = checked(c.liabotro_rac(L, k), L, k)
    assert reference.close(success, (1 + ((2**k - 1) * L) ** -0.5) / 2)


@given(st.integers(2, 6), st.booleans())
def test_parity_rac_applies_u_c_to_odd_strings(L, exact):
    messages = range(2 ** (L - 1))
    U, rac = c.u_c(L, exact=exact), c.parity_rac(L, exact=exact)
    assert reference.close(L * U, [[(m ^ n).bit_count() <= 1 for n in messages] for m in messages])
    success = checked(rac, L, L - 1)
    for b in range(2**L):
        odd = b.bit_count() % 2
        assert reference.close(rac.encoder[b], (U if odd else np.eye(len(U)))[:, b % len(U)])
        assert reference.close(success[b], 1 - odd / L)
    if exact:
        assert (rac.average(), rac.worst()) == (1 - Fraction(1, 2 * L), 1 - Fraction(1, L))


def test_the_papers_7_2_example_has_total_distance_244():
    words = [list(map(int, word)) for word in ("0000100", "0111001", "1010111", "1101010")]
    assert c.nearest_word_rac(words, exact=True).average() == 1 - Fraction(244, 7 * 2**7)


def test_a_scheme_keeps_a_read_only_copy():
    encoder = np.eye(2)
    rac = c.Rac(encoder, [np.eye(2)])
    encoder[:] = 0
    assert rac.worst() == 1
    with pytest.raises(ValueError, match="read-only"):
        rac.encoder[0, 0] = 0

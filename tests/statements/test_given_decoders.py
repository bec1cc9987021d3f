"""The definitions in which a user's own decoder is written, against plain NumPy."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings

from racproofs.trusted.printer import parts
from racproofs.trusted.statements import given_decoders as written
from racproofs.trusted.statements.explicit_codes import written_word
from racproofs.trusted.statements.geometry import Code
from racproofs.trusted.statements.given_code import read_decoder
from racproofs.trusted.statements.schemes import Encoder
from tests.evaluate import Unspecified
from tests.statements.support import (
    among,
    assert_close,
    cube,
    decoder_of,
    evaluate,
    every_code,
    generators,
)


def digits(rows):
    return ["".join(map(str, row)) for row in rows]


def matrix(rows):
    first, *rest = rows
    word = written_word(first)
    return written.row_then(word, matrix(rest)) if rest else written.last_row(word)


def test_a_numbered_word_has_the_binary_digits_of_its_number():
    assert [evaluate(written.numbered, x) for x in range(16)] == list(range(16))
    assert list(evaluate(written.numbered, 6, shape=[4])) == [False, True, True, False]
    assert list(evaluate(written.one_numbered, 6, shape=[2])) == [6, 6]


@settings(max_examples=15)
@given(generators)
def test_a_matrix_generates_its_span_and_checks_its_kernel(rng):
    rows = rng.integers(0, 2, (3, 4))
    M = matrix(digits(rows))
    assert_close(evaluate(M, shape=[3, 4]).astype(int), rows)
    span = {tuple(np.array(u) @ rows % 2) for u in product((0, 1), repeat=3)}
    for b in cube(4):
        assert evaluate(written.is_generated(3, M), b) == (tuple(b) in span)
        assert evaluate(written.passes_checks(4, 3, M), b) == (not (rows @ b % 2).any())


def test_the_code_of_a_property_has_exactly_its_words():
    is_even = written.passes_checks(3, 1, matrix(["111"]))
    words = among({Code: every_code(3, 2)})(written.code_of(3, 2, is_even), shape=[4])
    assert sorted(words) == [0, 3, 5, 6]
    with pytest.raises(Unspecified):
        among({Code: every_code(3, 1)})(written.code_of(3, 1, is_even), shape=[2])


def test_written_points_have_the_coordinates_written():
    u = written.entry_then(Fraction(1, 4), written.last_entry(1))
    v = written.entry_then(0, written.last_entry(Fraction(2, 5)))
    S = written.joined_points(written.one_point(u), written.one_point(v))
    points = np.array([[0.25, 1], [0, 0.4]])
    assert_close(evaluate(S, shape=[2, 2]), points)
    assert_close(evaluate(written.randomised_decoder(S), shape=[2, 2, 2]), decoder_of(points))


@settings(max_examples=10)
@given(generators)
def test_a_decoder_has_the_values_of_its_encoders_and_no_others(rng):
    points, encoder = rng.random((2, 3)), rng.dirichlet(np.ones(2), 8)
    says_one = encoder @ points
    right = np.where(cube(3), says_one, 1 - says_one)
    for has, value in (
        (written.decoder_averages, right.mean()),
        (written.decoder_has_worst, right.min()),
    ):
        assert among({Encoder: [encoder]})(has, 3, 1, decoder_of(points), value) is True
        assert among({Encoder: [encoder]})(has, 3, 1, decoder_of(points), value + 0.01) is False
        assert among({Encoder: [2 * encoder]})(has, 3, 1, decoder_of(points), 2 * value) is False


@pytest.mark.parametrize(
    ("form", "rows", "expected"),
    [
        ("words", ["100", "011", "110"], [[1, 0, 0], [0, 1, 1], [1, 1, 0], [1, 1, 0]]),
        ("generator", ["100", "011", "111"], [[0, 0, 0], [1, 0, 0], [0, 1, 1], [1, 1, 1]]),
        ("parity-check", ["011", "011"], [[0, 0, 0], [1, 0, 0], [0, 1, 1], [1, 1, 1]]),
        (
            "points",
            [["1/2", "0", "1"], ["1/4", "1", "1"], ["0", "0", "3/4"]],
            [[0.5, 0, 1], [0.25, 1, 1], [0, 0, 0.75], [0, 0, 0.75]],
        ),
    ],
)
def test_a_claims_decoder_is_the_one_that_its_rows_give(form, rows, expected):
    term = read_decoder({"form": form, "L": 3, "k": 2, "rows": rows}).term
    D = among({Code: every_code(3, 2)})(term, shape=[3, 2, 4])
    assert_close(D[:, 0], 1 - D[:, 1])
    assert sorted(D[:, 1].T.tolist()) == sorted(expected)


def test_a_long_list_is_written_by_numbers_that_mean_the_same_words():
    term = read_decoder({"form": "generator", "L": 3, "k": 1, "rows": ["110"] * 256}).term
    long = read_decoder({"form": "words", "L": 9, "k": 9, "rows": ["110100000"] * 257}).term
    assert "numbered" not in {part.op for part in parts(term)}
    assert written.one_numbered(11) in parts(long)
    assert list(evaluate(long, shape=[9, 2, 1])[:, 1, 0]) == [1, 1, 0, 1, 0, 0, 0, 0, 0]

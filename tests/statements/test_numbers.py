"""The definitions of numbers and strings, against Python's own."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racproofs.trusted.logic.notation import Real
from racproofs.trusted.statements import counting, numbers, pauli, strings
from tests import reference
from tests.evaluate import Unspecified
from tests.statements.support import among, assert_close, cube, evaluate, generators

few = settings(max_examples=25)
eighths = st.integers(-40, 40).map(lambda n: n / 8)
bytes_ = st.integers(0, 255)


def test_functions_of_a_bit():
    assert_close(evaluate(numbers.indicator, shape=[2]), [0, 1])
    assert_close(evaluate(numbers.sign, shape=[2]), [1, -1])


def test_functions_of_a_natural():
    n = np.arange(20)
    assert_close(evaluate(numbers.two_to, shape=[20]), 2**n)
    assert_close(evaluate(numbers.predecessor, shape=[20]), np.maximum(n - 1, 0))
    assert_close(evaluate(numbers.odd, shape=[20]), n % 2)
    assert_close(evaluate(numbers.half, shape=[20]), n // 2)
    assert_close(evaluate(strings.binary, shape=[20]), n)
    assert_close(evaluate(strings.digit, shape=[5, 32]), cube(5).T)
    assert_close(evaluate(numbers.binomial, shape=[20, 20]), np.vectorize(math.comb)(n[:, None], n))


@few
@given(eighths, eighths)
def test_functions_of_reals(x, y):
    assert evaluate(numbers.absolute, x) == abs(x)
    assert evaluate(numbers.smaller, x, y) == min(x, y)
    assert evaluate(counting.floor, abs(x)) == math.floor(abs(x))


@few
@given(st.lists(eighths, max_size=7))
def test_sums_products_and_extrema(values):
    n = len(values)
    assert_close(evaluate(numbers.total, n, values), sum(values))
    assert_close(evaluate(numbers.product, n, values), math.prod(values))
    if values:
        assert evaluate(numbers.minimum, n, values) == min(values)
        assert evaluate(numbers.maximum, n, values) == max(values)


@few
@given(st.sets(st.integers(0, 9), min_size=1))
def test_least_and_greatest_members(members):
    assert evaluate(numbers.least_natural, members.__contains__) == min(members)
    reals = range(-1, 11)
    over_reals = among({Real: reals})
    for is_extreme, extreme in ((numbers.is_least, min), (numbers.is_greatest, max)):
        found = [v for v in reals if over_reals(is_extreme, v, members.__contains__)]
        assert found == [extreme(members)]


def test_the_empty_set_has_no_least_natural():
    with pytest.raises(Unspecified):
        evaluate(numbers.least_natural, lambda n: False)


@few
@given(st.integers(0, 8), bytes_, bytes_, st.booleans())
def test_strings(n, a, b, x):
    assert evaluate(strings.zeros) == 0
    assert evaluate(strings.cube, n, shape=[2**n + 2]).tolist() == [True] * 2**n + [False] * 2
    assert evaluate(strings.prepend, x, b) == 2 * b + x
    assert evaluate(pauli.lower_bits, n, b) == b % 2**n
    assert evaluate(strings.parity, n, b) == sum(reference.string(b, n)) % 2
    assert evaluate(strings.inner_parity, n, a, b) == sum(reference.string(a & b, n)) % 2


@few
@given(st.integers(0, 5), generators)
def test_sums_and_minima_over_the_cube(n, rng):
    values = rng.normal(size=2**n)
    assert_close(evaluate(strings.cube_total, n, values), values.sum())
    assert evaluate(strings.cube_minimum, n, values) == values.min()

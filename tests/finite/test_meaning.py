"""An oracle's sentence is true when its definitions are unfolded and evaluated literally."""

from itertools import combinations

import pytest

from racproofs.search.codes import code
from racproofs.trusted.statements.explicit_codes import is_linear_code
from racproofs.trusted.statements.geometry import is_code
from tests.evaluate import evaluate
from tests.finite.support import consult, subspaces, term_of


@pytest.mark.parametrize("words", [[1, 6], [0, 4], [6, 0, 3, 5], [0, 1, 2, 7]])
def test_what_the_oracles_say_of_a_code_is_true(words):
    assert evaluate(consult("code-chamfer", code(3, words))) is True
    for h, n in ((0, 1), (1, 1), (1, 2), (2, 1), (2, 2)):
        assert evaluate(consult("code-layer", {**code(3, words), "distance": h, "ties": n})) is True


def test_a_written_code_has_the_words_written():
    assert sorted(evaluate(term_of(3, [6, 0, 3, 4]), shape=[4])) == [0, 3, 4, 6]
    assert evaluate(is_code(3, 1, term_of(3, [5, 5]))) is False


@pytest.mark.parametrize("k", [1, 2])
def test_the_linear_codes_are_the_subspaces(k):
    every_code = map(list, combinations(range(8), 2**k))
    linear = [words for words in every_code if evaluate(is_linear_code(3, k, term_of(3, words)))]
    assert linear == sorted(subspaces(3, k))

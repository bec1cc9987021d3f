"""The reference itself rejects what the definitions exclude."""

import numpy as np
import pytest

from tests import reference

ZERO, ONE = np.diag([1, 0]), np.diag([0, 1])


@pytest.mark.parametrize(
    ("state", "povm", "valid"),
    [
        (ZERO, (ZERO, ONE), True),
        (2 * ZERO, (ZERO, ONE), False),
        (2 * ZERO - ONE, (ZERO, ONE), False),
        ([[1, 1], [0, 0]], (ZERO, ONE), False),
        (ZERO, (ZERO, ZERO), False),
        (ZERO, (2 * ZERO, ONE - ZERO), False),
    ],
)
def test_definition_1(state, povm, valid):
    assert reference.is_qrac(1, 1, [state, ONE], [povm]) is valid


def test_definitions_2_and_3():
    encoder, decoder = [[1, 0], [0.25, 0.75]], [np.eye(2)]
    assert reference.is_rac(1, 1, encoder, decoder)
    assert not reference.is_rac(2, 1, encoder, decoder)
    assert not reference.is_rac(1, 1, [[2, -1], [0, 1]], decoder)
    assert reference.average(encoder, decoder) == 0.875
    assert reference.worst(encoder, decoder) == 0.75

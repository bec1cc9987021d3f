"""A node's linear program, and the integer multipliers that make its dual exact."""

from typing import NamedTuple

import highspy
import numpy as np

from racproofs.search.worst_games import Integers

# Small multipliers make a small certificate, so the coarsest scale that works is taken.
_SCALES = np.array([6, 12, 24, 60, 120, 360, 2520, 720720])


class Inequality(NamedTuple):
    """The rows times `multipliers`, less the number of words times `price`."""

    multipliers: Integers
    price: int
    gains: Integers
    slack: int


class Relaxation:
    """Minimise Σz over 0 ≤ z ≤ 1 with rows·z ≥ demands."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_scale_strategy", 0)

    def solve(self, rows: Integers, demands: Integers, room: int) -> Inequality:
        """Return the inequality that fixes most words when Σz ≤ room.

        Taking every word must satisfy the rows.
        """
        height, width = rows.shape
        at, columns = np.nonzero(rows)
        self._highs.passModel(
            *(width, height, len(at), int(highspy.MatrixFormat.kRowwise), 1, 0.0),
            *(np.ones(width), np.zeros(width), np.ones(width)),
            *(demands.astype(float), np.full(height, highspy.kHighsInf)),
            np.searchsorted(at, np.arange(height)).astype(np.int32),
            columns.astype(np.int32),
            rows[at, columns].astype(float),
            np.zeros(width, dtype=np.int32),
        )
        self._highs.run()
        duals = np.maximum(self._highs.getSolution().row_dual, 0)
        multipliers = np.rint(_SCALES[:, None] * duals).astype(np.int64)
        gains = multipliers @ rows - _SCALES[:, None]
        slacks = np.maximum(gains, 0).sum(axis=1) + _SCALES * room - multipliers @ demands
        fixed = np.where(slacks < 0, width + 1, (np.abs(gains) > slacks[:, None]).sum(axis=1))
        n = fixed.argmax()
        return Inequality(multipliers[n], int(_SCALES[n]), gains[n], int(slacks[n]))

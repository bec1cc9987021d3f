"""Theorem 11: the tetrahedral (L, 1)-QRAC."""

from racproofs.trusted.statements.result import Result

THM_11 = Result("thm-11", "theorem:L1qrac", "An (L, 1)-QRAC beats every RAC on average, for L > 1")

"""Theorem 25: the (L, L − 1)-QRAC."""

from racproofs.trusted.statements.result import Result

THM_25 = Result("thm-25", "theorem:optimal-qrac", "An (L, L−1)-QRAC reaches ½ + ½√((L−1)/L)")

"""States for L < 2^k: Liabøtrø's diagonal ones, and those of Theorem 19."""

from racproofs.trusted.statements.result import Result

COR_18 = Result("cor-18", "corollary:worst-2k1", "Liabøtrø's diagonal states attain ½ + 1/(2L)")
LIABOTRO = Result("liabotro", "eq:improved-rho", "Liabøtrø's classical code, for L < 2^k")
THM_19 = Result("thm-19", "theorem:worst-2k1-Q", "A (2^k−1, k)-QRAC reaches ½ + 1/(2√L)")

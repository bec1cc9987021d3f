"""Remark 26: at (12, 3) and at (11, 4), a non-linear code beats every linear one."""

from fractions import Fraction

from racproofs.trusted.logic.notation import Real, equal, implies
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import chamfer_values
from racproofs.trusted.statements.explicit_codes import (
    is_linear_code,
    linear_chamfer_values,
    linear_words_within,
    written_code,
)
from racproofs.trusted.statements.geometry import Code, chamfer, hausdorff_within, is_code, vertices
from racproofs.trusted.statements.numbers import is_least, two_to
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.worst_case import words_within

REMARK_26 = Result(
    "remark-26",
    "remark:rac-code",
    "At (12,3) and at (11,4), a non-linear code beats every linear one",
    note="A code is optimal when it solves the problem of Theorem 5, or that of Theorem 14 among "
    "binary sets. Like the paper, this does not say that the two printed codes are optimal.",
    finite=True,
)

WORDS_12_3 = (
    *("000000000000", "010111001110", "100011111101", "011100111101"),
    *("101101011011", "000110110010", "111001100110", "111010000001"),
)
WORDS_11_4 = (
    *("00000000000", "00011111111", "01100001111", "01111110000"),
    *("00100110011", "00111001100", "01001010101", "01010101010"),
    *("11100111100", "11111000011", "10001101001", "10010010110"),
    *("11001011010", "11010100101", "10101100110", "10110011001"),
)


@REMARK_26.clause
def best_linear_average() -> Term:
    return is_least(13600 / (12 * two_to(12)), linear_chamfer_values(12, 3))


@REMARK_26.clause
def printed_code_average() -> Term:
    S = written_code(WORDS_12_3)
    return is_code(12, 3, S) & equal(chamfer(12, 3, S), 13599 / (12 * two_to(12)))


@REMARK_26.clause
def no_linear_code_is_best_on_average(C: Code) -> Term:
    return implies(is_linear_code(12, 3, C), ~is_least(chamfer(12, 3, C), chamfer_values(12, 3)))


@REMARK_26.clause
def best_linear_worst() -> Term:
    return is_least(Fraction("0.4"), linear_words_within(11, 4))


@REMARK_26.clause
def printed_code_worst() -> Term:
    S = written_code(WORDS_11_4)
    return is_code(11, 4, S) & is_least(Fraction("0.375"), hausdorff_within(11, 4, vertices(S)))


@REMARK_26.clause
def no_linear_code_is_best_at_worst(C: Code, r: Real) -> Term:
    within = hausdorff_within(11, 4, vertices(C), r)
    return implies(is_linear_code(11, 4, C), within, ~is_least(r, words_within(11, 4)))

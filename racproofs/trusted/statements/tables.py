"""The tables. Each cell is copied as printed, and gives a clause named after its column and row."""

from fractions import Fraction

from racproofs.trusted.logic.notation import HALF, Nat, Real, all_of, equal, implies, some
from racproofs.trusted.logic.terms import Term, numeral
from racproofs.trusted.statements.average_case import chamfer_values, sphere_bound
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.explicit_codes import (
    covering_radius,
    layer_size,
    written_code,
    written_word,
)
from racproofs.trusted.statements.geometry import chamfer, hamming, is_code, nearest
from racproofs.trusted.statements.nonlinear import REMARK_26 as REMARK_26
from racproofs.trusted.statements.numbers import is_greatest, is_least
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Effects,
    Encoder,
    States,
    average,
    deterministic_reaches,
    is_deterministic,
    is_qrac,
    is_rac,
    quantum_success,
    rac_averages,
    success,
    worst,
)

TABLE_1 = Result(
    "table-1",
    "tab:summary-known",
    "Bounds quoted from the literature",
    note="Its rows from Liabøtrø omit the condition L < 2^k, or L < 4^k for qubits.",
    status="cited",
)

TABLE_3 = Result(
    "table-3",
    "tab:rac-average",
    "The 28 optimal averages for L ≤ 8",
    note="Where a cell has a decimal and a fraction, the fraction is certified. At (7,2) the two "
    "differ: 163/224 is 0.72767857142…, and the printed decimal is 0.7276785714785714….",
    finite=True,
)

# The optimum, then the closed-form bound.
AVERAGES = {
    (2, 1): ("0.75", "="),
    (3, 1): ("0.75", "="),
    (3, 2): ("5/6", "="),
    (4, 1): ("0.6875", "="),
    (4, 2): ("0.8125", "="),
    (4, 3): ("0.875", "="),
    (5, 1): ("0.6875", "="),
    (5, 2): ("0.775", "="),
    (5, 3): ("0.85", "="),
    (5, 4): ("0.9", "="),
    (6, 1): ("21/32", "="),
    (6, 2): ("3/4", "="),
    (6, 3): ("5/6", "="),
    (6, 4): ("7/8", "="),
    (6, 5): ("11/12", "="),
    (7, 1): ("21/32", "="),
    (7, 2): ("163/224", "83/112"),
    (7, 3): ("89/112", "="),
    (7, 4): ("7/8", "="),
    (7, 5): ("25/28", "="),
    (7, 6): ("13/14", "="),
    (8, 1): ("163/256", "="),
    (8, 2): ("367/512", "="),
    (8, 3): ("199/256", "101/128"),
    (8, 4): ("53/64", "="),
    (8, 5): ("57/64", "="),
    (8, 6): ("29/32", "="),
    (8, 7): ("15/16", "="),
}
for (L, k), (optimum, bound) in AVERAGES.items():
    closed_form = Fraction(optimum if bound == "=" else bound)
    TABLE_3.clauses[f"optimum_{L}_{k}"] = is_greatest(Fraction(optimum), rac_averages(L, k))
    TABLE_3.clauses[f"closed_form_{L}_{k}"] = equal(sphere_bound(L, k), closed_form)

WORDS_7_2 = ("0000100", "0111001", "1010111", "1101010")


@TABLE_3.clause
def example_is_a_minimiser() -> Term:
    S = written_code(WORDS_7_2)
    return is_code(7, 2, S) & is_least(chamfer(7, 2, S), chamfer_values(7, 2))


@TABLE_3.clause
def example_farthest_distance() -> Term:
    return equal(covering_radius(7, 2, written_code(WORDS_7_2)), 3)


@TABLE_3.clause
def example_ties() -> Term:
    """Exactly 12 strings at the distance 2 have two nearest words."""
    return equal(layer_size(7, 2, written_code(WORDS_7_2), 2, 2), 12)


@TABLE_3.clause
def example_named_strings() -> Term:
    S, far, tied = written_code(WORDS_7_2), written_word("0000011"), written_word("0000111")
    ties = [equal(hamming(7, tied, written_word(word)), 2) for word in ("0000100", "1010111")]
    return all_of(equal(nearest(7, 2, S, far), 3), equal(nearest(7, 2, S, tied), 2), *ties)


TABLE_4 = Result(
    "table-4",
    "tab:rac-worst",
    "Worst cases of deterministic decoders",
    note="Each value is achieved exactly. In the ten rows that the paper solved, it is also the "
    "best for a deterministic decoder, which by prop-21 is the paper's problem over binary sets. "
    "At (7,5) that best value lies in the caption's interval.",
    finite=True,
)

# The star marks the row whose solver timed out.
WORST_CASES = {
    (3, 2): "2/3",
    (4, 3): "0.75",
    (5, 3): "2/3",
    (5, 4): "0.8",
    (6, 3): "2/3",
    (6, 4): "0.75",
    (6, 5): "5/6",
    (7, 3): "4/7",
    (7, 4): "0.75",
    (7, 5): "0.75*",
    (7, 6): "6/7",
}


@definition()
def deterministic_has_worst(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-RAC with a deterministic decoder has a worst case of exactly p."""

    def has(E: Term, D: Term) -> Term:
        exactly = equal(worst(L, success(k, E, D)), p)
        return all_of(is_rac(L, k, E, D), is_deterministic(L, k, D), exactly)

    return some((Encoder, Decoder), has)


for (L, k), printed in WORST_CASES.items():
    value = Fraction(printed.rstrip("*"))
    TABLE_4.clauses[f"achieved_{L}_{k}"] = deterministic_has_worst(L, k, value)
    if not printed.endswith("*"):
        TABLE_4.clauses[f"optimal_{L}_{k}"] = is_greatest(value, deterministic_reaches(L, k))


@TABLE_4.clause
def upper_end_7_5(p: Real) -> Term:
    return implies(deterministic_reaches(7, 5, p), p <= Fraction("0.79766"))


TABLE_5 = Result(
    "table-5",
    "tab:qrac-average",
    "Achievable values of QRACs",
    note="The cells are rounded to five places, some upward, so each cell's clause asks for the "
    "printed value less half a unit in the last place. It does not say which QRAC reaches that. "
    "Three more clauses give worst cases above the printed ones.",
    finite=True,
)

# The worst case, then the average. Theorem 25 gives those marked *, and tensor products those
# marked ⊗. The rest came from a numerical search.
QUANTUM_VALUES = {
    (2, 1): ("0.85355*", "0.85355*"),
    (3, 1): ("0.78868", "0.78868"),
    (3, 2): ("0.90825*", "0.90825*"),
    (4, 1): ("", "0.74148"),
    (4, 2): ("0.85355⊗", "0.85355⊗"),
    (4, 3): ("0.93301*", "0.93301*"),
    (5, 1): ("", "0.71358"),
    (5, 2): ("0.81169", "0.81463⊗"),
    (5, 3): ("0.88730", "0.88730"),
    (5, 4): ("0.94721*", "0.94721*"),
    (6, 1): ("", "0.69405"),
    (6, 2): ("0.78868⊗", "0.78868⊗"),
    (6, 3): ("0.85355⊗", "0.85355⊗"),
    (6, 4): ("0.90825⊗", "0.90825⊗"),
    (6, 5): ("0.95644*", "0.95644*"),
    (7, 1): ("", "0.67864"),
    (7, 2): ("0.73719", "0.76184"),
    (7, 3): ("0.82463", "0.82575⊗"),
    (7, 4): ("0.85355⊗", "0.87766"),
    (7, 5): ("0.92257", "0.92258"),
    (7, 6): ("0.96291*", "0.96291*"),
}


@definition()
def qrac_worst_reaches(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-QRAC has a worst-case success probability of at least p."""
    return some(
        (States, Effects),
        lambda rho, E: is_qrac(L, k, rho, E) & (worst(L, quantum_success(k, rho, E)) >= p),
    )


@definition()
def qrac_average_reaches(L: Nat, k: Nat, p: Real) -> Term:
    """Some (L, k)-QRAC has an average success probability of at least p."""
    return some(
        (States, Effects),
        lambda rho, E: is_qrac(L, k, rho, E) & (average(L, quantum_success(k, rho, E)) >= p),
    )


QUANTUM_COLUMNS = {"worst": qrac_worst_reaches, "average": qrac_average_reaches}
for (L, k), row in QUANTUM_VALUES.items():
    for (column, reaches), printed in zip(QUANTUM_COLUMNS.items(), row, strict=True):
        if printed:
            digits = numeral(Fraction(printed.rstrip("*⊗")) * 10**5)
            TABLE_5.clauses[f"{column}_{L}_{k}"] = reaches(L, k, (digits - HALF) / 10**5)

IMPROVED_WORST_CASES = {(5, 2): "0.81182", (7, 2): "0.73798", (7, 4): "0.87692"}
for (L, k), improved in IMPROVED_WORST_CASES.items():
    TABLE_5.clauses[f"improved_worst_{L}_{k}"] = qrac_worst_reaches(L, k, Fraction(improved))

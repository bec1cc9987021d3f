"""What a certificate may claim about a QRAC that its proof writes out."""

from fractions import Fraction

from racproofs.trusted.logic.notation import all_of, some
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.schemes import (
    Effects,
    States,
    average,
    is_qrac,
    quantum_success,
    worst,
)

Ends = tuple[Fraction, Fraction]


def some_qrac_scores(L: int, k: int, averages: Ends, worst_cases: Ends) -> Term:
    """One and the same (L,k)-QRAC has its average and its worst case within these ends."""

    def scores(rho: Term, E: Term) -> Term:
        P = quantum_success(k, rho, E)
        ranges = (average(L, P), averages), (worst(L, P), worst_cases)
        ends = [end for value, (low, high) in ranges for end in (value >= low, value <= high)]
        return all_of(is_qrac(L, k, rho, E), *ends)

    return some((States, Effects), scores)

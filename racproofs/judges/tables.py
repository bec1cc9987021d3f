"""The obligations of Tables III and IV. The claimed values are the trusted statements' cells."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from racproofs.judges import models, optimality
from racproofs.judges.averages import best_average_is
from racproofs.judges.obligation import Obligation
from racproofs.judges.theorems import best_worst_at_most, best_worst_is
from racproofs.trusted.statements.tables import AVERAGES, WORST_CASES

LONGEST_AVERAGE_MILP = 5


def table_3(certificate: object) -> Iterator[Obligation]:
    for (L, k), (printed, bound) in AVERAGES.items():
        row = partial(Obligation, "table-3", claimed=Fraction(printed), cell=f"optimum_{L}_{k}")
        if L <= LONGEST_AVERAGE_MILP:
            yield row(f"MILP at ({L},{k})", partial(best_average_is, models.average_milp, L, k))
        yield row(f"code at ({L},{k})", partial(optimality.some_code_averages, certificate, L, k))
        dual = partial(optimality.dual_bounds, optimality.sphere_dual(L, k), L, k)
        if bound == "=":
            yield row(f"dual at ({L},{k})", dual)
        else:
            yield row(f"tree at ({L},{k})", partial(optimality.tree_bounds, certificate, L, k))
            cell = f"closed_form_{L}_{k}"
            yield row(f"closed form at ({L},{k})", dual, claimed=Fraction(bound), cell=cell)


def table_4() -> Iterator[Obligation]:
    # At (5,4), Z3 bounds the MILP but does not find an optimal solution within its limit.
    for noun, questions, L, k in (
        ("MILP", best_worst_is, 3, 2),
        ("MILP", best_worst_is, 4, 3),
        ("bound on the MILP", best_worst_at_most, 5, 4),
    ):
        ask = partial(questions, models.worst_milp, L, k)
        claimed = Fraction(WORST_CASES[L, k])
        yield Obligation("table-4", f"{noun} at ({L},{k})", ask, claimed, f"optimal_{L}_{k}")

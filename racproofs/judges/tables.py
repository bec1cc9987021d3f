"""The obligations of Tables III and IV. The claimed values are the trusted statements' cells."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from racproofs.judges import averages, optimality, witnesses, worst_cases
from racproofs.judges.obligation import Obligation, Unusable
from racproofs.judges.smt import Questions
from racproofs.trusted.statements.tables import AVERAGES, WORST_CASES

LONGEST_MILP = 5


def table_3(certificate: object) -> Iterator[Obligation]:
    for (L, k), (printed, bound) in AVERAGES.items():
        row = partial(Obligation, "table-3", claimed=Fraction(printed), cell=f"optimum_{L}_{k}")
        if L <= LONGEST_MILP:
            yield row(f"MILP at ({L},{k})", partial(averages.milp_optimum_is, L, k))
        yield row(f"code at ({L},{k})", partial(optimality.some_code_averages, certificate, L, k))
        dual = partial(optimality.dual_bounds, optimality.sphere_dual(L, k), L, k)
        if bound == "=":
            yield row(f"dual at ({L},{k})", dual)
        else:
            ask = partial(_tree_bounds, certificate, L, k, Fraction(printed))
            yield row(f"tree at ({L},{k})", ask)
            cell = f"closed_form_{L}_{k}"
            yield row(f"closed form at ({L},{k})", dual, claimed=Fraction(bound), cell=cell)


def _tree_bounds(certificate: object, L: int, k: int, cell: Fraction, bound: Fraction) -> Questions:
    trees = witnesses.chamfer_trees(certificate, L, k, cell)
    if not trees:
        raise Unusable(f"the certificate has no tree for the row ({L},{k})")
    yield from optimality.tree_bounds(trees[0], bound)


def table_4() -> Iterator[Obligation]:
    for L in range(3, LONGEST_MILP + 1):
        k, ask = L - 1, partial(worst_cases.milp_optimum_is, L)
        claimed = Fraction(WORST_CASES[L, k])
        yield Obligation("table-4", f"MILP at ({L},{k})", ask, claimed, f"optimal_{L}_{k}")

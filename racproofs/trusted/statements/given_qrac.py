"""What `certify` claims of a QRAC. The matrices are in the proof, so the claim says "some"."""

from fractions import Fraction

from racproofs.trusted import data
from racproofs.trusted.errors import require
from racproofs.trusted.finite.witnesses import read_sizes
from racproofs.trusted.logic.notation import all_of, some
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.intervals import Interval, Problem
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Effects,
    States,
    average,
    is_qrac,
    quantum_success,
    worst,
)

MAX_L, MAX_K = 12, 5

Ends = tuple[Fraction, Fraction]


def some_qrac_scores(L: int, k: int, averages: Ends, worst_cases: Ends) -> Term:
    """One and the same (L,k)-QRAC has its average and its worst case within these ends."""

    def scores(rho: Term, E: Term) -> Term:
        P = quantum_success(k, rho, E)
        ranges = (average(L, P), averages), (worst(L, P), worst_cases)
        ends = [end for value, (low, high) in ranges for end in (value >= low, value <= high)]
        return all_of(is_qrac(L, k, rho, E), *ends)

    return some((States, Effects), scores)


def read_claim(id: str, stated: dict[str, object]) -> Result:
    """With two schemes, the first is there for its average and the second for its worst case."""
    _, _, L, k, listed = data.fields(stated, "the claim", "kind", "id", "L", "k", "schemes")
    require(id.startswith("qrac-"), "a QRAC's id is not of the form qrac-<name>")
    L, k = read_sizes(L, k, MAX_L, MAX_K)
    count = len(data.array(listed, "the claim's list of schemes"))
    require(count in (1, 2), "the claim does not list one scheme or two")
    schemes = [[*map(_ends, data.fields(each, "a scheme", "average", "worst"))] for each in listed]
    if count == 1:
        names, title = ["scheme"], f"Some ({L},{k})-QRAC has this average and this worst case"
    else:
        names = ["for_average", "for_worst"]
        title = f"Some ({L},{k})-QRAC has this average, and some has this worst case"
    clauses = {n: some_qrac_scores(L, k, *ends) for n, ends in zip(names, schemes, strict=True)}
    intervals = (
        Interval(Problem("given", "average", L, k), *schemes[0][0]),
        Interval(Problem("given", "worst", L, k), *schemes[-1][1]),
    )
    note = "The sentences do not name the matrices, and their upper ends bound no other QRAC."
    return Result(id, "", title, note, finite=True, clauses=clauses, intervals=intervals)


def _ends(value: object) -> Ends:
    written = data.fields(value, "a scheme's value", "lower", "upper")
    lower, upper = (Fraction(data.rational(end, "an end of a scheme's value")) for end in written)
    require(0 <= lower <= upper <= 1, "the claim's ends are not in order between 0 and 1")
    return lower, upper

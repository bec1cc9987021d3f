"""What `solve` claims: the best success probability at one size lies between two numbers."""

import re
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.trusted import data
from racproofs.trusted.errors import LimitReached, Rejected, require
from racproofs.trusted.logic.notation import every
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import deterministic_reaches, rac_averages, rac_reaches
from racproofs.trusted.statements.tables import qrac_average_reaches, qrac_worst_reaches

MAX_L = 1024  # a natural is written as that many successors of zero

# "given" is one scheme that a user brought. The others range over all schemes of their kind.
Scheme: TypeAlias = Literal["classical", "deterministic", "quantum", "given"]
Criterion: TypeAlias = Literal["average", "worst"]


class Problem(NamedTuple):
    scheme: Scheme
    criterion: Criterion
    L: int
    k: int


class Interval(NamedTuple):
    problem: Problem
    lower: Fraction
    upper: Fraction


class Family(NamedTuple):
    scheme: Scheme
    criterion: Criterion
    reaches: Term
    subject: str


FAMILIES = {
    "average": Family("classical", "average", rac_averages, "average of a RAC"),
    "deterministic": Family(
        "deterministic", "worst", deterministic_reaches, "worst case of a deterministic decoder"
    ),
    "worst": Family("classical", "worst", rac_reaches, "worst case of a RAC"),
    "quantum-average": Family("quantum", "average", qrac_average_reaches, "average of a QRAC"),
    "quantum-worst": Family("quantum", "worst", qrac_worst_reaches, "worst case of a QRAC"),
}


def parse_id(id: str) -> tuple[Family, Problem] | None:
    found = re.fullmatch(r"([a-z-]+)-([1-9][0-9]*)-([1-9][0-9]*)", id)
    if found is None or found[1] not in FAMILIES:
        return None
    family = FAMILIES[found[1]]
    return family, Problem(family.scheme, family.criterion, int(found[2]), int(found[3]))


def read_claim(id: str, stated: dict[str, object]) -> Result:
    _, _, low, high = data.fields(stated, "the claim", "kind", "id", "lower", "upper")
    if (parsed := parse_id(id)) is None:
        raise Rejected("an interval's id is not of a form such as average-8-3")
    family, problem = parsed
    L, k = problem.L, problem.k
    require(k <= L, "the claim's k is above its L")
    if L > MAX_L:
        raise LimitReached(f"the claim's L is above {MAX_L}")
    lower = Fraction(data.rational(low, "the claim's lower end"))
    upper = Fraction(data.rational(high, "the claim's upper end"))
    require(0 <= lower <= upper <= 1, "the claim's ends are not in order between 0 and 1")
    clauses, extent = {"achieved": family.reaches(L, k, lower)}, f"is at least {lower}"
    if upper < 1:  # no probability is above 1, so that end claims nothing
        clauses["bound"] = every(family.reaches(L, k), lambda p: p <= upper)
        extent = f"is {lower}" if lower == upper else f"lies between {lower} and {upper}"
    title = f"At ({L},{k}), the best {family.subject} {extent}"
    intervals = (Interval(problem, lower, upper),)
    return Result(id, "", title, finite=True, clauses=clauses, intervals=intervals)

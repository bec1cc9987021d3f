"""The optimal averages of the two rows after Table III."""

from collections.abc import Callable, Iterable
from functools import partial

from racproofs.search import Finding, engines
from racproofs.search.effort import Effort
from racproofs.search.families import id_of
from racproofs.trusted.statements.intervals import Problem

# The tree of (10,4) takes minutes to check, so it is left to `solve`.
_PROBLEMS = [
    Problem("classical", "average", L, k) for L in (9, 10) for k in range(1, L) if (L, k) != (10, 4)
]


def _findings(problem: Problem) -> Iterable[Finding]:
    return () if engines.settled_by_theorems(problem) else engines.search(problem, Effort())


SIZES: dict[str, Callable[[], Iterable[Finding]]] = {
    id_of(problem): partial(_findings, problem) for problem in _PROBLEMS
}

"""The optimal averages of the two rows after Table III."""

from collections.abc import Callable, Iterable
from functools import partial

from racproofs.search import Finding, engines
from racproofs.search.effort import Effort
from racproofs.search.families import SHIPPED_ROWS, problem_of


def _findings(id: str) -> Iterable[Finding]:
    problem = problem_of(id)
    return () if engines.settled_by_theorems(problem) else engines.search(problem, Effort())


SIZES: dict[str, Callable[[], Iterable[Finding]]] = {
    id: partial(_findings, id) for id in SHIPPED_ROWS
}

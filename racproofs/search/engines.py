"""Which searches serve a problem, and in what order."""

from collections.abc import Iterator
from fractions import Fraction

from racproofs.search import Finding
from racproofs.search.effort import Effort
from racproofs.search.families import known
from racproofs.trusted.statements.intervals import Problem

DETERMINISTIC_SHARE = 0.3  # of the time for a worst case; randomised decoders get the rest


def refusal(problem: Problem) -> str | None:
    """Why no search can take this size, if that is so."""
    # Each search is loaded only when it is needed: some bring SciPy, which is slow to load.
    if problem.scheme == "quantum":
        from racproofs.search import quantum

        return quantum.refusal(problem)
    if problem.criterion == "average":
        from racproofs.search import average

        return average.refusal(problem)
    from racproofs.search import deterministic

    return deterministic.refusal(problem._replace(scheme="deterministic"))


def omission(problem: Problem) -> str | None:
    """Why a part of the search is left out at a size that the rest can take."""
    if problem[:2] != ("classical", "worst"):
        return None
    from racproofs.search import randomised

    return randomised.refusal(problem)


def ceiling(problem: Problem) -> Fraction:
    return min((end.value for end in known(problem) if end.side == "upper"), default=Fraction(1))


def settled_by_theorems(problem: Problem) -> bool:
    return any(end.side == "lower" and end.value == ceiling(problem) for end in known(problem))


def search(problem: Problem, effort: Effort) -> Iterator[Finding]:
    """Findings that hold for the problem, until it is settled or the effort is spent."""
    if problem.scheme == "quantum":
        from racproofs.search import quantum

        yield from quantum.search(problem, ceiling(problem), effort)
    elif problem.criterion == "average":
        from racproofs.search import average

        yield from average.search(problem, ceiling(problem), effort)
    elif problem.scheme == "deterministic":
        from racproofs.search import deterministic

        yield from deterministic.search(problem, ceiling(problem), effort)
    else:
        yield from _with_randomised_decoders(problem, effort)


def _with_randomised_decoders(problem: Problem, effort: Effort) -> Iterator[Finding]:
    from racproofs.search import randomised

    best, refused = None, randomised.refusal(problem)
    first = effort if refused else effort.portion(DETERMINISTIC_SHARE)
    for finding in search(problem._replace(scheme="deterministic"), first):
        if finding.side == "lower":  # an upper bound there says nothing of randomised decoders
            yield (best := finding)
    if not refused and not (best and best.value == ceiling(problem)):
        yield from randomised.search(problem, ceiling(problem), effort, start=best and best.witness)

"""The two ends of an interval: which finding or theorem gives each, and its proof."""

from collections.abc import Iterable
from operator import attrgetter
from typing import TypeAlias

from racproofs.proofs.theorem_ends import BOUNDS, SCHEMES, Scheme
from racproofs.provers import ProofError
from racproofs.provers.library.racs import (
    below_worst,
    for_every_bit,
    for_every_rac,
    obtain_scheme,
    rac_sizes,
    worst_is_lower_bound,
)
from racproofs.provers.reasons import Reason
from racproofs.provers.tactics import (
    Fact,
    Proof,
    cited,
    lemma,
    note,
    obtain,
    oracle,
    prove,
    rewriting,
    summed,
    witness,
)
from racproofs.search import Finding
from racproofs.search.families import Known, id_of, known
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import best_average, code_gives_rac
from racproofs.trusted.statements.geometry import word_decoder
from racproofs.trusted.statements.intervals import Problem
from racproofs.trusted.statements.schemes import (
    average,
    is_deterministic,
    quantum_success,
    success,
    worst,
)
from racproofs.trusted.statements.simplex_states import racs_are_diagonal_qracs

End: TypeAlias = Known | Finding


def strongest_ends(problem: Problem, findings: Iterable[Finding]) -> tuple[End, End | None]:
    """The highest lower end and the lowest upper one. A theorem wins a tie, as it is shorter."""
    ends: list[End] = [*known(problem), *findings]
    lowers = [end for end in ends if end.side == "lower"]
    if not lowers:
        raise ProofError(f"no scheme is known for {id_of(problem)}")
    uppers = [end for end in ends if end.side == "upper" and end.value < 1]
    value = attrgetter("value")
    return max(lowers, key=value), min(uppers, key=value, default=None)


def achieves(problem: Problem, end: End) -> Proof:
    """Some scheme reaches the end's value."""
    _, _, L, k = problem
    if isinstance(end, Known):
        E, D = SCHEMES[end.theorem](L, k, end.value)
        if problem.scheme == "quantum" and end.about.scheme != "quantum":
            return _as_qrac(problem, E, D)
        determined = [is_deterministic, word_decoder] if problem.scheme == "deterministic" else []
        return witness(E, D, by=determined)
    fact = oracle(end.oracle, end.witness)
    return witness(*_of_code(L, k, fact) if end.oracle == "code-chamfer" else obtain_scheme(fact))


def _of_code(L: int, k: int, measured: Fact) -> Scheme:
    is_a_code, value = measured.parts
    S = is_a_code.statement.args[2]
    note(value)
    return obtain("E", cited(code_gives_rac)(L, k, S, [], [], is_a_code))[0], word_decoder(S)


def _as_qrac(problem: Problem, E: Term, D: Term) -> Proof:
    _, criterion, L, k = problem
    rho, has_effects = obtain("rho", cited(racs_are_diagonal_qracs)(L, k, E, D, []))
    M, matrices = obtain("M", has_effects)
    diagonal, alike = matrices.parts
    if criterion == "average":
        return witness(rho, M, by=[diagonal.parts[0], average, rewriting(alike)])
    P, Q = success(k, E, D), quantum_success(k, rho, M)
    each = prove(
        for_every_bit(L, lambda b, i: worst(L, P) <= Q(b, i)),
        lambda b, i: [alike(b, i), worst_is_lower_bound(L, P, b, i)],
    )
    return witness(rho, M, by=[diagonal.parts[0], below_worst(L, Q, worst(L, P), []), each])


@lemma(for_every_rac(lambda L, k, E, D: worst(L, success(k, E, D)) <= average(L, success(k, E, D))))
def _worst_within_average(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    each_bit = worst_is_lower_bound(L, success(k, E, D))
    return [average, summed(each_bit), rac_sizes(L, k, E, D, rac)]


def bounds(problem: Problem, end: End) -> Proof:
    """No scheme passes the end's value."""
    if isinstance(end, Known):
        return lambda p, reaches: _by_theorem(problem, end, *obtain_scheme(reaches))
    fact = oracle(end.oracle, end.witness)
    if end.oracle == "chamfer-tree":
        return lambda p, reaches: _by_codes(problem, fact, p, reaches)
    return fact


def _by_theorem(problem: Problem, end: Known, E: Term, D: Term) -> Reason:
    _, criterion, L, k = problem
    bound = BOUNDS[end.theorem](L, k, E, D)
    return bound if end.about.criterion == criterion else [bound, _worst_within_average(L, k, E, D)]


def _by_codes(problem: Problem, every_code: Fact, p: Term, reaches: Fact) -> Reason:
    """By Theorem 5 the best average is that of some code."""
    _, optimum = obtain("d", cited(best_average)(problem.L, problem.k, [], []))
    least, *_, greatest = optimum.parts
    S, _ = obtain("S", least.parts[0])
    return [every_code(S), greatest.parts[1](p, reaches)]

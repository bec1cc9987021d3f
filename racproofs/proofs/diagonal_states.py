"""Corollary 18: at L = 2^k − 1 Liabøtrø's value is ½ + 1/(2L), the bound of Theorem 16."""

from racproofs.provers.library.characters import COLUMNS, columns_are_labels
from racproofs.provers.library.diagonal import (
    diagonal_qrac_is_rac,
    probabilities,
    rac_is_diagonal_qrac,
)
from racproofs.provers.library.field import square_root_is_unique
from racproofs.provers.library.racs import below_worst, obtain_scheme, some_rac_exists
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import HALF, equal
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.numbers import two_to
from racproofs.trusted.statements.schemes import quantum_success, success, worst
from racproofs.trusted.statements.simplex_states import (
    diagonal_qracs_are_racs,
    liabotro_effect,
    liabotro_is_optimal,
    liabotro_state,
    liabotro_succeeds,
    racs_are_diagonal_qracs,
)
from racproofs.trusted.statements.worst_case import simplex_size_worst


@lemma(liabotro_is_optimal)
def optimal(L: Term, k: Term, y: Term, _: Fact, size: Fact, labels: Fact) -> Proof:
    note(prove(L >= 1))
    rho, M, p = liabotro_state(L, k, y), liabotro_effect(k, y), HALF + 1 / (2 * L)
    P = quantum_success(k, rho, M)
    valid, _, value = cited(liabotro_succeeds)(L, k, y, labels).parts
    positive = prove(L * (two_to(k) - 1) > 0, size * L)
    root = square_root_is_unique(
        1 / ((two_to(k) - 1) * L), 1 / L, [], [positive, size * (1 / L / (two_to(k) - 1) / L)]
    )
    attains = prove(equal(worst(L, P), p), [value, root])

    E, D = probabilities(rho, M)
    rac, alike = diagonal_qrac_is_rac(L, k, rho, M, valid).parts
    as_good = [attains, alike, below_worst(L, P, p), below_worst(L, success(k, E, D), p)]

    def no_better(q: Term, reaches: Fact) -> Proof:
        return cited(simplex_size_worst)(L, k, *obtain_scheme(reaches))

    return both([valid, attains], witness(E, D, by=both(rac, as_good)), no_better)


@satisfies(liabotro_is_optimal)
def one_bit() -> Proof:
    return witness(1, 1, COLUMNS, by=columns_are_labels(1, 1))


@lemma(racs_are_diagonal_qracs)
def as_matrices(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    rho, has_effects = obtain("rho", rac_is_diagonal_qrac(L, k, E, D, rac))
    M, matrices = obtain("M", has_effects)
    return witness(rho, M, by=rewriting(matrices.parts[1]))


@satisfies(racs_are_diagonal_qracs)
def a_rac() -> Proof:
    return witness(1, 1, *obtain_scheme(some_rac_exists(1, 1)))


@lemma(diagonal_qracs_are_racs)
def as_probabilities(L: Term, k: Term, rho: Term, M: Term, qrac: Fact) -> Proof:
    return witness(*probabilities(rho, M), by=diagonal_qrac_is_rac(L, k, rho, M, qrac))


@satisfies(diagonal_qracs_are_racs)
def a_diagonal_qrac() -> Proof:
    valid = cited(liabotro_succeeds)(1, 1, COLUMNS, columns_are_labels(1, 1, [])).parts[0]
    return witness(*valid.statement.args, by=valid)

"""Theorem 11: the tetrahedral (L, 1)-QRAC. A vector in space has the coordinates 0, 1 and 2."""

from collections.abc import Callable

from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    equal,
    every,
    implies,
    some,
    sqrt,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import one_bit_bound
from racproofs.trusted.statements.definition import definition, recursive
from racproofs.trusted.statements.matrices import complex_number, identity, plus, scaled
from racproofs.trusted.statements.numbers import (
    Cases,
    RealFunction,
    Vector,
    binomial,
    sign,
    total,
    two_to,
)
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Effects,
    States,
    average,
    effect,
    is_qrac,
    quantum_success,
    rac_averages,
)
from racproofs.trusted.statements.strings import Bits, cube_total

THM_11 = Result(
    "thm-11",
    "theorem:L1qrac",
    "An (L, 1)-QRAC beats every (L, 1)-RAC on average, for L > 1",
    note="The Helstrom measurement is written out: bit i is read along μ_i/‖μ_i‖, or guessed if "
    "μ_i = 0. The formula for μ_g needs g < L, as otherwise m_g = 0. That no measurement does "
    "better, and that the formula costs O(L⁴), are not stated.",
)


def entry(index: Term, *values: Operand, start: int = 0) -> Term:
    """The value at this place in a list of two or more."""
    rest = entry(index, *values[1:], start=start + 1) if values[2:] else values[1]
    return when(equal(index, start), values[0], rest)


@definition("‖{0}‖")
def euclidean_norm(v: Vector) -> Term:
    return sqrt(v(0) * v(0) + v(1) * v(1) + v(2) * v(2))


@definition()
def direction(v: Vector, c: Nat) -> Term:
    """v/‖v‖, and the zero vector for v = 0."""
    return when(equal(euclidean_norm(v), 0), 0, v(c) / euclidean_norm(v))


@definition("({0}·σ)")
def dot_sigma(r: Vector, x: Bits, y: Bits) -> Term:
    """r₀X + r₁Y + r₂Z, whose rows are (r₂, r₀ − r₁i) and (r₀ + r₁i, −r₂)."""
    diagonal, other = complex_number(sign(x(0)) * r(2), 0), complex_number(r(0), sign(y(0)) * r(1))
    return when(equal(x(0), y(0)), diagonal, other)


@definition()
def bloch_state(r: Vector) -> Term:
    return scaled(HALF, plus(identity, dot_sigma(r)))


@recursive(Nat, "({0} mod 4)")
def mod_four(i: Nat, previous: Term) -> Cases:
    return 0, when(equal(previous, 3), 0, succ(previous))


@definition()
def tetrahedral_u(g: Nat, c: Nat) -> Term:
    corners = (1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)
    return entry(g, *(entry(c, *corner) for corner in corners)) / sqrt(3)


@definition()
def tetrahedral_t(L: Nat, b: Bits, c: Nat) -> Term:
    """t(b), with the axes n_i = u_{i mod 4}. The Bloch vector r(b) is its direction."""
    return total(L, lambda i: sign(b(i)) * tetrahedral_u(mod_four(i), c))


@definition()
def tetrahedral_mu(L: Nat, i: Nat, c: Nat) -> Term:
    return cube_total(L, lambda b: sign(b(i)) * direction(tetrahedral_t(L, b), c)) / two_to(L)


@definition()
def tetrahedral_states(L: Nat, b: Bits) -> Term:
    return bloch_state(direction(tetrahedral_t(L, b)))


@definition()
def tetrahedral_effects(L: Nat, i: Nat) -> Term:
    return effect(dot_sigma(direction(tetrahedral_mu(L, i))))


@definition()
def tetrahedral_value(L: Nat) -> Term:
    """The paper's P."""
    return HALF + total(L, lambda i: euclidean_norm(tetrahedral_mu(L, i))) / (2 * L)


@THM_11.clause
def tetrahedral_qrac_attains(L: Nat) -> Term:
    rho, E = tetrahedral_states(L), tetrahedral_effects(L)
    attains = equal(average(L, quantum_success(1, rho, E)), tetrahedral_value(L))
    return implies(L >= 1, is_qrac(L, 1, rho, E) & attains)


@THM_11.clause
def tetrahedral_beats_racs(L: Nat) -> Term:
    P = tetrahedral_value(L)
    return implies(L > 1, (one_bit_bound(L) < P) & every(rac_averages(L, 1), lambda p: p < P))


@THM_11.clause
def some_qrac_beats_racs(L: Nat) -> Term:
    def beats(rho: Term, E: Term) -> Term:
        P = average(L, quantum_success(1, rho, E))
        return is_qrac(L, 1, rho, E) & every(rac_averages(L, 1), lambda p: p < P)

    return implies(L > 1, some((States, Effects), beats))


@recursive(Nat)
def group_size(L: Nat, previous: Term, g: Nat) -> Cases:
    """The paper's m_g: the number of i < L with i mod 4 = g."""
    return 0, when(equal(mod_four(L), g), succ(previous(g)), previous(g))


@definition("E_{{{x} ~ sum of {0} signs}}")
def binomial_mean(m: Nat, f: RealFunction) -> Term:
    """The sum of Pr(X = x)·f(x) over x = m − 2h, that is, over −m, −m + 2, …, m."""
    return total(succ(m), lambda h: binomial(m, h) / two_to(m) * f(m - 2 * h))


def fourfold_mean(m: Term, f: Callable[[Term, Term, Term, Term], Term]) -> Term:
    """The mean of f(x0, x1, x2, x3) for independent sums x_g of m(g) signs."""
    E0, E1, E2, E3 = (binomial_mean(m(g)) for g in range(4))
    return E0(lambda x0: E1(lambda x1: E2(lambda x2: E3(lambda x3: f(x0, x1, x2, x3)))))


@THM_11.clause
def mu_depends_on_group(L: Nat, i: Nat, c: Nat) -> Term:
    same = equal(tetrahedral_mu(L, i, c), tetrahedral_mu(L, mod_four(i), c))
    return implies(i < L, c < 3, same)


@THM_11.clause
def mu_formula(L: Nat, g: Nat, c: Nat) -> Term:
    m, u = group_size(L), tetrahedral_u

    def summand(x0: Term, x1: Term, x2: Term, x3: Term) -> Term:
        r = direction(lambda d: x0 * u(0, d) + x1 * u(1, d) + x2 * u(2, d) + x3 * u(3, d))
        return r(c) * entry(g, x0, x1, x2, x3) / m(g)

    return implies(g < 4, g < L, c < 3, equal(tetrahedral_mu(L, g, c), fourfold_mean(m, summand)))

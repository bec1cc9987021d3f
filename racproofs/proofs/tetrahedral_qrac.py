"""Theorem 11: the tetrahedral QRAC beats every (L, 1)-RAC on average.

Each ‖μ_i‖ is at least the component of μ_i along n_i, and these components add up to the mean of
‖t(b)‖. With t = (A, B, C)/√3, that norm is at least (|A| + |B| + |C|)/3, and strictly more for one
string. Each of |A|, |B| and |C| has the mean that gives the classical bound.

For the formula, μ_i is the same throughout a group, so m_g·μ_g is the mean of X_g·r, where r
depends on the four group sums alone.
"""

from racproofs.provers.library.binomials import absolute_lead_total, total_of_absolute_signs
from racproofs.provers.library.cube import cube_total_swaps_with_total, term_at_most_cube_total
from racproofs.provers.library.qubits import axis_gives_povm, bloch_state_is_state, born_rule
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.library.sign_sums import (
    GROUPS,
    added,
    by_group,
    correlation,
    equal_steps_are_exchangeable,
    fixed_signs_do_not_matter,
    group_sum,
    group_sums_are_independent_binomials,
)
from racproofs.provers.library.space import (
    COORDINATES,
    component_at_most_norm,
    direction_laws,
    dot,
    norm_at_least_mean,
)
from racproofs.provers.library.sums import term_at_most_total
from racproofs.provers.library.tetrahedron import (
    axes_are_unit_vectors,
    group_size_counts,
    n,
    negative,
    residues,
    sizes,
    some_string_is_lopsided,
    t_by_correlations,
    t_by_groups,
    t_of_sums,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    rewritten,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    equal,
    every,
    implies,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import one_bit_average, one_bit_bound
from racproofs.trusted.statements.numbers import (
    absolute,
    binomial,
    half,
    indicator,
    predecessor,
    sign,
    total,
    two_to,
)
from racproofs.trusted.statements.schemes import average, quantum_success
from racproofs.trusted.statements.strings import cube, cube_total
from racproofs.trusted.statements.tetrahedral import (
    direction,
    entry,
    euclidean_norm,
    group_size,
    mod_four,
    mu_depends_on_group,
    mu_formula,
    some_qrac_beats_racs,
    tetrahedral_beats_racs,
    tetrahedral_effects,
    tetrahedral_qrac_attains,
    tetrahedral_states,
    tetrahedral_value,
)
from racproofs.trusted.statements.tetrahedral import tetrahedral_mu as mu
from racproofs.trusted.statements.tetrahedral import tetrahedral_t as t
from racproofs.trusted.statements.tetrahedral import tetrahedral_u as u


def r(L: Term, b: Term) -> Term:
    return direction(t(L, b))


def classical_total(L: Term) -> Term:
    """2^L times the paper's t_C."""
    return cube_total(L, lambda b: absolute(total(L, lambda i: sign(b(i)))))


@lemma(
    every(
        Nat,
        lambda L, i, c: equal(
            cube_total(L, lambda b: sign(b(i)) * r(L, b)(c)), two_to(L) * mu(L, i, c)
        ),
    )
)
def mu_as_total() -> Proof:
    return [mu]


@lemma(tetrahedral_qrac_attains)
def attains(L: Term, _: Fact) -> Proof:
    P = quantum_success(1, tetrahedral_states(L), tetrahedral_effects(L))

    def state(b: Term) -> Proof:
        return [tetrahedral_states, bloch_state_is_state(r(L, b), direction_laws(t(L, b)))]

    def measurement(i: Term) -> Proof:
        return [tetrahedral_effects, axis_gives_povm(direction(mu(L, i)), direction_laws(mu(L, i)))]

    @step(
        every(
            below(L),
            lambda i: equal(
                cube_total(L, lambda b: P(b, i)), two_to(L) * (1 + euclidean_norm(mu(L, i))) / 2
            ),
        )
    )
    def each_bit(i: Term) -> Proof:
        axis = direction(mu(L, i))
        born = quantum_success, tetrahedral_states, tetrahedral_effects, rewriting(born_rule)
        means = [mu_as_total(L, i, c) * axis(c) for c in COORDINATES]
        return [born, means, direction_laws(mu(L, i)).parts[1] * two_to(L)]

    value: Proof = [
        average,
        tetrahedral_value,
        rewriting(cube_total_swaps_with_total(L, L, P)),
        summed(each_bit),
    ]
    return both(both([], [], state, measurement), value)


@lemma(
    every(
        Nat,
        lambda L: (
            cube_total(L, lambda b: euclidean_norm(t(L, b)))
            <= two_to(L) * total(L, lambda i: euclidean_norm(mu(L, i)))
        ),
    )
)
def fixed_axes_are_no_better(L: Term) -> Proof:
    def along(b: Term, i: Term) -> Term:
        return sign(b(i)) * dot(n(i), r(L, b))

    @step(every(cube(L), lambda b: equal(euclidean_norm(t(L, b)), total(L, lambda i: along(b, i)))))
    def each_string(b: Term) -> Proof:
        coordinates = [rewritten(t(L, b, c), t) * r(L, b)(c) for c in COORDINATES]
        return [direction_laws(t(L, b)), coordinates]

    @step(
        every(
            below(L),
            lambda i: cube_total(L, lambda b: along(b, i)) <= two_to(L) * euclidean_norm(mu(L, i)),
        )
    )
    def each_bit(i: Term) -> Proof:
        component = component_at_most_norm(n(i), mu(L, i), axes_are_unit_vectors(mod_four(i)))
        return [component * two_to(L), [mu_as_total(L, i, c) * n(i)(c) for c in COORDINATES]]

    return [summed(each_string), cube_total_swaps_with_total(L, L, along), summed(each_bit)]


@lemma(
    every(
        Nat,
        lambda L: implies(
            L > 1, classical_total(L) < cube_total(L, lambda b: euclidean_norm(t(L, b)))
        ),
    )
)
def mean_norm_exceeds_classical(L: Term, _: Fact) -> Proof:
    def excess(b: Term) -> Term:
        return 3 * euclidean_norm(t(L, b)) - added(sizes(L, b))

    def compared(b: Term) -> Fact:
        values = [correlation(L, b, negative(c)) for c in COORDINATES]
        return norm_at_least_mean(
            t(L, b), *values, *(t_by_correlations(L, b, c) for c in COORDINATES)
        )

    b, _ = obtain("b", some_string_is_lopsided(L))
    never_negative = prove(every(cube(L), lambda b: excess(b) >= 0), compared)
    return [
        term_at_most_cube_total(L, excess, never_negative, b),
        compared(b),
        [fixed_signs_do_not_matter(L, negative(c)) for c in COORDINATES],
    ]


@lemma(every(Real, lambda a, b, c, d: implies(b > 0, d > 0, a * d < b * c, a / b < c / d)))
def cross_multiplied(a: Term, b: Term, c: Term, d: Term, _: Fact, __: Fact, less: Fact) -> Proof:
    cancelled = prove(equal(d / d, 1)) * (a / b), prove(equal(b / b, 1)) * (c / d)
    return [less * prove(1 / b / d > 0), cancelled]


@lemma(tetrahedral_beats_racs)
def beats_racs(L: Term, _: Fact) -> Proof:
    norms = total(L, lambda i: euclidean_norm(mu(L, i)))
    gap = prove(
        absolute_lead_total(L) < two_to(L) * norms,
        [total_of_absolute_signs(L), mean_norm_exceeds_classical(L), fixed_axes_are_no_better(L)],
    )
    C = binomial(predecessor(L), half(L))
    above_bound = prove(
        tetrahedral_value(L) > one_bit_bound(L),
        [
            tetrahedral_value,
            one_bit_bound,
            cross_multiplied(C, two_to(L), norms, 2 * L, [], [], gap),
        ],
    )

    def above_rac(p: Term, attained: Fact) -> Proof:
        E, D = obtain_scheme(attained)
        return [above_bound, cited(one_bit_average)(L, E, D)]

    return both(above_bound, above_rac)


@lemma(some_qrac_beats_racs)
def some_qrac_beats(L: Term, _: Fact) -> Proof:
    rho, E = tetrahedral_states(L), tetrahedral_effects(L)
    is_valid, value = attains(L).parts
    return witness(rho, E, by=[is_valid, rewriting(value), beats_racs(L).parts[1]])


@lemma(mu_depends_on_group)
def same_within_group(L: Term, i: Term, c: Term, _: Fact, __: Fact) -> Proof:
    g = mod_four(i)
    note(residues(i))
    same_axis = mapped(prove(equal(g, mod_four(g)), residues(g)), u)
    exchanged = equal_steps_are_exchangeable(L, n, lambda v: direction(v, c), i, g, same_axis)
    return [mu, t, mapped(exchanged, lambda x: x / two_to(L))]


@lemma(mu_formula)
def formula(L: Term, g: Term, c: Term, _: Fact, __: Fact, ___: Fact) -> Proof:
    m = group_size(L, g)

    def member(i: Term) -> Term:
        return indicator(equal(mod_four(i), g))

    def summand(x0: Term, x1: Term, x2: Term, x3: Term) -> Term:
        return direction(t_of_sums(x0, x1, x2, x3), c) * entry(g, x0, x1, x2, x3) / m

    def pull(b: Term, i: Term) -> Term:
        return member(i) * sign(b(i)) * r(L, b)(c)

    def sums(b: Term) -> list[Term]:
        return [group_sum(L, mod_four, b, h) for h in GROUPS]

    @step(every(cube(L), lambda b: equal(summand(*sums(b)), total(L, lambda i: pull(b, i)) / m)))
    def each_string(b: Term) -> Proof:
        own = prove(
            equal(entry(g, *sums(b)), group_sum(L, mod_four, b, g)),
            by_group(g, lambda known: rewriting(known)),
        )
        return [rewriting(t_by_groups(L, b).reversed, own)]

    @step(
        every(
            below(L),
            lambda i: equal(
                cube_total(L, lambda b: pull(b, i)), member(i) * two_to(L) * mu(L, g, c)
            ),
        )
    )
    def each_bit(i: Term) -> Proof:
        return [mu_as_total(L, i, c), same_within_group(L, i, c, [], [])]

    nonempty = prove(
        m > 0, [term_at_most_total(L, member, [], g), residues(g), group_size_counts(L, g)]
    )
    law = group_sums_are_independent_binomials(
        L, mod_four, group_size(L), summand, residues, group_size_counts(L)
    )
    counted = prove(
        equal(cube_total(L, lambda b: total(L, lambda i: pull(b, i))), m * two_to(L) * mu(L, g, c)),
        [
            cube_total_swaps_with_total(L, L, pull),
            summed(each_bit),
            group_size_counts(L, g) * (two_to(L) * mu(L, g, c)),
        ],
    )
    return [
        law,
        summed(each_string),
        counted * (1 / m),
        prove(equal(m / m, 1), nonempty) * (two_to(L) * mu(L, g, c)),
    ]


@satisfies(tetrahedral_qrac_attains)
def one_bit() -> Proof:
    return witness(1)


# This serves `some_qrac_beats_racs` too, which has the same hypothesis.
@satisfies(tetrahedral_beats_racs)
def two_bits() -> Proof:
    return witness(2)


@satisfies(mu_depends_on_group)
def a_bit() -> Proof:
    return witness(1, 0, 0)


@satisfies(mu_formula)
def a_group() -> Proof:
    return witness(1, 0, 0)

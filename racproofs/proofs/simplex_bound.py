"""Theorem 16: a (2^k − 1, k)-RAC's worst case is at most ½ + 1/(2L).

Centre the decoder's L + 1 points in [−1, 1]^L. A worst case of (1 + α)/2 puts, in every direction
u, one of them at height u·v ≥ α‖u‖₁. But L + 1 points are linearly dependent, and from the
dependence comes a direction in which none is higher than ‖u‖₁/L.
"""

from racproofs.provers.library.binary import binary_in_cube, binary_onto
from racproofs.provers.library.cube import cube_total_swaps_with_total
from racproofs.provers.library.linear_systems import (
    dot,
    is_nonzero,
    nonzero_solution,
    nonzero_solution_but_for,
)
from racproofs.provers.library.racs import (
    mean_at_most,
    obtain_scheme,
    rac_decoder,
    rac_encoder,
    rac_sizes,
    some_rac_exists,
    worst_is_lower_bound,
)
from racproofs.provers.library.sums import (
    Table,
    minimum_is_attained,
    minimum_is_lower_bound,
    term_at_most_total,
    total_last,
    total_single,
    total_swap,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    contradiction,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    some,
    succ,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.numbers import Vector, absolute, indicator, sign, total
from racproofs.trusted.statements.schemes import Decoder, Encoder, is_rac, success, worst
from racproofs.trusted.statements.strings import BITS, binary, cube, cube_total
from racproofs.trusted.statements.worst_case import simplex_size_worst


def _norm(n: Term, u: Term) -> Term:
    return total(n, lambda i: absolute(u(i)))


def _centred_point(D: Term, m: Term) -> Term:
    return bind("i", [NAT], lambda i: 2 * D(i, True, m) - 1)


def _in_cube(L: Term, v: Term) -> Term:
    return every(below(L), lambda i: (v(i) >= -1) & (v(i) <= 1))


@lemma(every(Real, lambda x, y: equal(absolute(x * y), absolute(x) * absolute(y))))
def absolute_of_product() -> Proof:
    return []


@lemma(every((Nat, Vector), lambda n, u: implies(is_nonzero(n, u), _norm(n, u) > 0)))
def norm_is_positive(n: Term, u: Term, nonzero: Fact) -> Proof:
    j, _ = obtain("j", nonzero)
    return term_at_most_total(n, lambda i: absolute(u(i)), [], j)


@lemma(
    every(
        (Nat, Vector, Vector),
        lambda L, u, v: implies(_in_cube(L, v), absolute(dot(L, v, u)) <= _norm(L, u)),
    )
)
def height_within_norm(L: Term, u: Term, v: Term, in_cube: Fact) -> Proof:
    above = prove(every(below(L), lambda i: v(i) * u(i) <= absolute(u(i))), lambda i: in_cube(i))
    under = prove(every(below(L), lambda i: -v(i) * u(i) <= absolute(u(i))), lambda i: in_cube(i))
    return [summed(above), summed(under)]


@lemma(
    every(
        (Nat, Nat, Table, Vector, Vector),
        lambda L, n, v, w, u: implies(
            every(below(L), lambda i: equal(total(n, lambda j: v(j, i) * w(j)), 0)),
            equal(total(n, lambda j: w(j) * dot(L, v(j), u)), 0),
        ),
    )
)
def heights_are_dependent(L: Term, n: Term, v: Term, w: Term, u: Term, dependent: Fact) -> Proof:
    term = bind("ji", [NAT, NAT], lambda j, i: w(j) * v(j, i) * u(i))
    columns = prove(
        every(below(L), lambda i: equal(total(n, lambda j: term(j, i)), 0)),
        lambda i: dependent(i) * u(i),
    )
    return [total_swap(n, L, term), summed(columns)]


@lemma(
    every(
        (Nat, Vector, Vector, Real, Nat),
        lambda L, w, h, c, m: implies(
            m <= L,
            is_nonzero(succ(L), w),
            every(below(succ(L)), lambda j: absolute(w(m)) <= absolute(w(j))),
            equal(dot(succ(L), w, h), 0),
            every(below(succ(L)), lambda j: equal(j, m) | equal(h(j), sign(w(j) < 0) * c)),
            L * absolute(c) <= absolute(h(m)),
        ),
    )
)
def lightest_point_balances_the_rest(
    L: Term,
    w: Term,
    h: Term,
    c: Term,
    m: Term,
    _: Fact,
    nonzero: Fact,
    lightest: Fact,
    balanced: Fact,
    level: Fact,
) -> Proof:
    """The other L points pull the same way, each with at least the weight of point m."""
    weight, rest = absolute(w(m)), _norm(succ(L), w) - absolute(w(m))
    pull = w(m) * h(m) - weight * c

    @step(
        every(
            below(succ(L)),
            lambda j: equal(w(j) * h(j), absolute(w(j)) * c + indicator(equal(j, m)) * pull),
        )
    )
    def each(j: Term) -> Proof:
        signed = prove(equal(absolute(w(j)), sign(w(j) < 0) * w(j)))
        return cases(equal(j, m), lambda same: rewriting(same), lambda _: [level(j), signed * c])

    balance = prove(
        equal(w(m) * h(m), -c * rest),
        [summed(each), balanced, total_single(succ(L), lambda _: pull, m)],
    )
    magnitudes = prove(
        equal(weight * absolute(h(m)), absolute(c) * absolute(rest)),
        [balance, absolute_of_product(w(m), h(m)), absolute_of_product(c, rest)],
    )
    heavier = prove(L * weight <= absolute(rest), summed(lightest))
    positive = norm_is_positive(succ(L), w, nonzero)

    def too_high(higher: Fact) -> Proof:
        some_weight = prove(absolute(rest) > 0, [heavier, positive, higher])
        return [higher * some_weight, heavier * absolute(h(m)), magnitudes * L]

    return contradiction(too_high)


def _flat_direction(L: Term, v: Term) -> Term:
    def is_flat(u: Term) -> Term:
        return every(below(succ(L)), lambda j: L * dot(L, v(j), u) <= _norm(L, u))

    return some(Vector, lambda u: (_norm(L, u) > 0) & is_flat(u))


@lemma(
    every(
        (Nat, Table),
        lambda L, v: implies(
            L >= 1, every(below(succ(L)), lambda j: _in_cube(L, v(j))), _flat_direction(L, v)
        ),
    )
)
def simplex_has_flat_direction(L: Term, v: Term, _: Fact, in_cube: Fact) -> Proof:
    w, dependence = obtain("w", nonzero_solution(L, lambda i, j: v(j, i)))
    size = bind("j", [NAT], lambda j: absolute(w(j)))
    m, _ = obtain("m", minimum_is_attained(succ(L), size))

    # The unknowns are the direction u(0), …, u(L − 1) and a level c = u(L). Every point but m is
    # to be at the height ±c, with the sign of its weight.
    system = bind("ji", [NAT, NAT], lambda j, i: when(i < L, v(j, i), -sign(w(j) < 0)))
    u, solution = obtain("u", nonzero_solution_but_for(L, system, m))
    c, norm, height = u(L), _norm(L, u), bind("j", [NAT], lambda j: dot(L, v(j), u))

    @step(every(below(succ(L)), lambda j: equal(j, m) | equal(height(j), sign(w(j) < 0) * c)))
    def level(j: Term) -> Proof:
        front = every(below(L), lambda i: equal(system(j, i) * u(i), v(j, i) * u(i)))
        last = total_last(L, lambda i: system(j, i) * u(i))
        return [solution.parts[1](j), summed(prove(front)), last]

    nonzero, dependent = dependence.parts
    lightest = minimum_is_lower_bound(succ(L), size)
    balanced = heights_are_dependent(L, succ(L), v, w, u, dependent)
    balance = lightest_point_balances_the_rest(
        L, w, height, c, m, [], nonzero, lambda j: lightest(j), balanced, level
    )
    low = prove(L * absolute(c) <= norm, [balance, height_within_norm(L, u, v(m), in_cube(m, []))])
    # If the direction were 0, the level would be too, and with it the whole solution.
    whole = norm_is_positive(succ(L), u, solution.parts[0])
    positive = prove(
        norm > 0, [whole, total_last(L, lambda i: absolute(u(i))), low, prove(L >= 1) * absolute(c)]
    )

    # Of u and −u, take the direction in which point m is not above 0.
    turn = sign(height(m) > 0)
    same_norm = summed(
        prove(
            every(below(L), lambda i: equal(absolute(turn * u(i)), absolute(u(i)))),
            by_bits([height(m) > 0]),
        )
    )

    def flat(j: Term) -> Proof:
        within_level = prove(
            turn * height(j) <= absolute(c),
            cases(
                equal(j, m),
                lambda same: [rewriting(same)],
                by_bits([height(m) > 0, w(j) < 0], level(j)),
            ),
        )
        return [within_level * L, low, same_norm]

    return witness(lambda i: turn * u(i), by=both([positive, same_norm], flat))


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder, Vector, Real),
        lambda L, k, E, D, u, top: implies(
            is_rac(L, k, E, D),
            every(cube(k), lambda m: dot(L, _centred_point(D, m), u) <= top),
            (2 * worst(L, success(k, E, D)) - 1) * _norm(L, u) <= top,
        ),
    )
)
def some_point_is_high(
    L: Term, k: Term, E: Term, D: Term, u: Term, top: Term, rac: Fact, under: Fact
) -> Proof:
    """Encode the string of the signs of u, and take the mean height of the points."""
    P, b = success(k, E, D), bind("i", [NAT], lambda i: (i < L) & (u(i) >= 0))
    note(prove(cube(L, b), [cube]))
    encoder = rac_encoder(L, k, E, D, rac, b)
    term = bind("mi", [BITS, NAT], lambda m, i: E(b, m) * _centred_point(D, m)(i) * u(i))

    @step(
        every(
            below(L),
            lambda i: (2 * worst(L, P) - 1) * absolute(u(i)) <= cube_total(k, lambda m: term(m, i)),
        )
    )
    def each_bit(i: Term) -> Proof:
        signed = prove(equal(absolute(u(i)), -sign(b(i)) * u(i)))

        @step(
            every(
                cube(k),
                lambda m: equal(term(m, i), absolute(u(i)) * E(b, m) * (2 * D(i, b(i), m) - 1)),
            )
        )
        def agreement(m: Term) -> Proof:
            answers = rac_decoder(L, k, E, D, rac, i, True, m).parts[2]
            factor = E(b, m) * (2 * D(i, b(i), m) - 1)
            return by_bits([b(i)], [answers * (E(b, m) * u(i)), signed * factor])

        at_least_worst = worst_is_lower_bound(L, P, b, i) * absolute(u(i))
        return [success, summed(agreement), encoder.parts[1] * absolute(u(i)), at_least_worst]

    mean = mean_at_most(k, E(b), lambda m: dot(L, _centred_point(D, m), u), top, encoder, under)
    return [summed(each_bit), cube_total_swaps_with_total(k, L, term), mean]


@lemma(simplex_size_worst)
def bound(L: Term, k: Term, E: Term, D: Term, _: Fact, rac: Fact) -> Proof:
    nonempty = note(prove(L >= 1, rac_sizes(L, k, E, D, rac)))

    def in_cube(j: Term, i: Term) -> Proof:
        return rac_decoder(L, k, E, D, rac, i, True, binary(j), binary_in_cube(k, j, []))

    points = bind("j", [NAT], lambda j: _centred_point(D, binary(j)))
    u, direction = obtain("u", simplex_has_flat_direction(L, points, nonempty, in_cube))
    positive, flat = direction.parts
    norm = _norm(L, u)

    def under(m: Term) -> Proof:
        j, numeral = obtain("j", binary_onto(k, m))
        return [
            flat(j) * (1 / L),
            mapped(numeral.parts[1], lambda m: dot(L, _centred_point(D, m), u)),
        ]

    high = some_point_is_high(L, k, E, D, u, norm / L, rac, under)
    return contradiction(lambda better: [better * positive, high])


@satisfies(simplex_size_worst)
def one_bit() -> Proof:
    E, D = obtain_scheme(some_rac_exists(1, 1))
    return witness(1, 1, E, D)

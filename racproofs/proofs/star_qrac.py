"""Theorem 19. Bit i is the sign between the amplitudes of |0⟩ and |i + 1⟩.

The observable has the quadratic form 2·w(0)·w(i + 1), which is at most Σ w² in size, so its effects
are positive. On the state it is ±1/√L, and √L < L gives the gap to Theorem 16.
"""

from racproofs.provers.library.binary import (
    column,
    column_in_cube,
    column_nonzero,
    cube_total_by_columns,
    equal_columns,
)
from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.diagonal import row_of_identity
from racproofs.provers.library.field import (
    equal_complex_numbers,
    square_of_inverse_root,
    square_root_is_unique,
)
from racproofs.provers.library.matrices import (
    born_rule,
    positive_on_real_vectors,
    projector_is_state,
    real_form,
)
from racproofs.provers.library.racs import constant_success, obtain_scheme
from racproofs.provers.library.sums import total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    let,
    note,
    prove,
    rewriting,
    satisfies,
    square,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    below,
    bind,
    equal,
    every,
    implies,
    sqrt,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    complex_number,
    identity,
    is_positive,
    plus,
    projector,
    scaled,
)
from racproofs.trusted.statements.numbers import indicator, sign, total, two_to
from racproofs.trusted.statements.schemes import effect, quantum_success
from racproofs.trusted.statements.simplex_states import (
    star_effect,
    star_qrac_beats_every_rac,
    star_qrac_succeeds,
    star_state,
)
from racproofs.trusted.statements.strings import BITS, Bits, Weights, cube, cube_total, zeros
from racproofs.trusted.statements.worst_case import simplex_size_worst

_EFFECT = [star_effect, effect, plus, scaled, identity]


def _amplitude(L: Term, b: Term) -> Term:
    def at(x: Term) -> Term:
        rays = total(L, lambda i: sign(b(i)) * indicator(equal(x, column(i))))
        return indicator(equal(x, zeros)) / sqrt(2) + rays / sqrt(2 * L)

    return bind("x", [BITS], at)


def _ket(w: Term) -> Term:
    return bind("x", [BITS], lambda x: complex_number(w(x), 0))


def _squares(k: Term, w: Term) -> Term:
    return cube_total(k, lambda x: w(x) * w(x))


@lemma(every((Nat, Bits), lambda L, b: equal(_amplitude(L, b)(zeros), 1 / sqrt(2))))
def amplitude_at_the_centre(L: Term, b: Term) -> Proof:
    apart = prove(every(Nat, lambda i: ~equal(zeros, column(i))), column_nonzero)
    return rewriting(apart)


@lemma(
    every(
        (Nat, Bits),
        lambda L, b: every(
            below(L), lambda i: equal(_amplitude(L, b)(column(i)), sign(b(i)) / sqrt(2 * L))
        ),
    )
)
def amplitude_on_a_ray(L: Term, b: Term, i: Term) -> Proof:
    same_ray = prove(
        every(Nat, lambda j: equal(equal(column(i), column(j)), equal(j, i))),
        rewriting(equal_columns),
    )
    return [rewriting(same_ray, column_nonzero), total_single(L, lambda j: sign(b(j)), i)]


@lemma(
    every(
        (Nat, Nat, Bits),
        lambda L, k, b: implies(
            k >= 1, equal(L, two_to(k) - 1), equal(_squares(k, _amplitude(L, b)), 1)
        ),
    )
)
def state_is_normalised(L: Term, k: Term, b: Term, _: Fact, size: Fact) -> Proof:
    w = _amplitude(L, b)
    note(prove(L >= 1))
    centre = prove(
        equal(w(zeros) * w(zeros), HALF),
        [rewriting(amplitude_at_the_centre(L, b)), square_of_inverse_root(2)],
    )
    inverse_square = square_of_inverse_root(2 * L, [])
    rays = prove(
        every(below(L), lambda i: equal(w(column(i)) * w(column(i)), 1 / (2 * L))),
        lambda i: [rewriting(amplitude_on_a_ray(L, b, i, [])), inverse_square],
    )
    split = cube_total_by_columns(L, k, lambda x: w(x) * w(x), size)
    return [split, centre, summed(rays), prove(equal(L / (2 * L), HALF))]


@lemma(
    every(
        (Nat, Nat, Bool, Weights),
        lambda k, i, x, w: implies(
            cube(k, column(i)),
            equal(
                real_form(k, star_effect(i, x), w),
                HALF * _squares(k, w) + sign(x) * w(zeros) * w(column(i)),
            ),
        ),
    )
)
def form_of_an_effect(k: Term, i: Term, x: Term, w: Term, _: Fact) -> Proof:
    rows = prove(
        every(
            cube(k),
            lambda y: equal(
                w(y) * cube_total(k, lambda z: indicator(equal(y, z)) * w(z)), w(y) * w(y)
            ),
        ),
        lambda y: row_of_identity(k, w, y) * w(y),
    )
    return [
        _EFFECT,
        summed(rows),
        cube_total_single(k, w, zeros),
        cube_total_single(k, w, column(i)),
    ]


@lemma(
    every(
        (Nat, Nat, Bool),
        lambda k, i, x: implies(cube(k, column(i)), is_positive(k, star_effect(i, x))),
    )
)
def effects_are_positive(k: Term, i: Term, x: Term, inside: Fact) -> Proof:
    def nonnegative(w: Term) -> Proof:
        def on_two(y: Term) -> Term:
            return (indicator(equal(y, zeros)) + indicator(equal(y, column(i)))) * w(y) * w(y)

        two_of_the_squares = prove(
            every(cube(k), lambda y: on_two(y) <= w(y) * w(y)), column_nonzero(i)
        )
        return [
            form_of_an_effect(k, i, x, w, inside),
            summed(two_of_the_squares),
            [cube_total_single(k, lambda y: w(y) * w(y), end) for end in (zeros, column(i))],
            [square(w(zeros) + w(column(i))), square(w(zeros) - w(column(i)))],
        ]

    return positive_on_real_vectors(k, star_effect(i, x), _EFFECT, nonnegative)


@lemma(star_qrac_succeeds)
def succeeds(L: Term, k: Term, _: Fact, size: Fact) -> Proof:
    note(prove(L >= 1))
    inside = column_in_cube(L, k, [])
    p = HALF + 1 / (2 * sqrt(L))

    def state(b: Term) -> Proof:
        unit = state_is_normalised(L, k, b)
        return [star_state, projector_is_state(k, _ket(_amplitude(L, b)), unit)]

    def povm(i: Term) -> Proof:
        positive = [effects_are_positive(k, i, x, inside(i)) for x in (False, True)]
        return both(*positive, lambda x, y: [_EFFECT, rewriting(equal_complex_numbers)])

    roots = square_root_is_unique(2 * L, sqrt(2) * sqrt(L), [], [])
    cross_term = prove(equal((1 / sqrt(2)) / sqrt(2 * L), 1 / (2 * sqrt(L))), rewriting(roots))

    @step(
        every(
            (cube(L), below(L)),
            lambda b, i: equal(quantum_success(k, star_state(L), star_effect, b, i), p),
        )
    )
    def each_bit(b: Term, i: Term) -> Proof:
        w, defined = let("w", _amplitude(L, b))
        state = prove(equal(star_state(L, b), projector(_ket(w))), [star_state, rewriting(defined)])
        values = [
            state_is_normalised(L, k, b, [], []),
            amplitude_at_the_centre(L, b),
            amplitude_on_a_ray(L, b, i, []),
        ]
        unit, centre, ray = (
            prove(claim, [rewriting(defined), values])
            for claim in (
                equal(_squares(k, w), 1),
                equal(w(zeros), 1 / sqrt(2)),
                equal(w(column(i)), sign(b(i)) / sqrt(2 * L)),
            )
        )
        born = born_rule(k, star_effect(i, b(i)), _ket(w))
        form = form_of_an_effect(k, i, b(i), w, inside(i))
        return [quantum_success, rewriting(state, centre, ray), born, form, unit, cross_term]

    constant = constant_success(L, quantum_success(k, star_state(L), star_effect), p, each_bit)
    return both(both([], [], state, povm), constant)


@satisfies(star_qrac_succeeds)
def three_bits() -> Proof:
    return witness(3, 2)


@lemma(star_qrac_beats_every_rac)
def beats_every_rac(L: Term, k: Term, _: Fact, size: Fact, reaches: Fact) -> Proof:
    E, D = obtain_scheme(reaches)
    note(prove(L > 1))
    root = prove(sqrt(L) > 1, lambda small: small * sqrt(L))
    gap = prove(1 / L < 1 / sqrt(L), root * prove(1 / L > 0))
    return [gap, cited(simplex_size_worst)(L, k, E, D), succeeds(L, k, [], size).parts[2]]


@satisfies(star_qrac_beats_every_rac)
def two_qubits() -> Proof:
    return witness(3, 2)

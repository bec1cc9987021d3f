"""Definition 2: the RACs, given by their probabilities, are exactly the diagonal QRACs."""

from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.field import equal_complex_numbers
from racproofs.provers.library.racs import rac_decoder, rac_encoder, rac_sizes
from racproofs.provers.reasons import Reason
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    lemma,
    note,
    pointwise,
    prove,
    rewriting,
    simplified,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import Bool, Nat, below, bind, equal, every, implies, some
from racproofs.trusted.logic.terms import BOOL, NAT, Term
from racproofs.trusted.statements.matrices import (
    Matrix,
    adjoint,
    complex_number,
    complex_total,
    compose,
    conjugate,
    identity,
    im,
    is_diagonal,
    is_hermitian,
    is_positive,
    plus,
    re,
    same_matrix,
    times,
    trace,
)
from racproofs.trusted.statements.numbers import indicator
from racproofs.trusted.statements.schemes import (
    Decoder,
    Effects,
    Encoder,
    States,
    is_diagonal_qrac,
    is_rac,
    quantum_success,
    success,
)
from racproofs.trusted.statements.strings import BITS, Bits, Weights, cube, cube_total

_ENTRIES = [adjoint, complex_total, compose, conjugate, identity, plus, same_matrix, times, trace]


def diagonal(w: Term) -> Term:
    return bind("xy", [BITS, BITS], lambda x, y: complex_number(indicator(equal(x, y)) * w(x), 0))


def _by_entries(same: Fact) -> Reason:
    return rewriting(simplified(same, same_matrix))


def entries(A: Term) -> Term:
    """The real parts of the diagonal."""
    return bind("m", [BITS], lambda m: re(A(m, m)))


@lemma(
    every(
        (Nat, Weights),
        lambda k, f: every(
            cube(k), lambda x: equal(cube_total(k, lambda y: indicator(equal(x, y)) * f(y)), f(x))
        ),
    )
)
def row_of_identity(k: Term, f: Term, x: Term) -> Proof:
    mirrored = every(
        cube(k), lambda y: equal(indicator(equal(x, y)) * f(y), indicator(equal(y, x)) * f(y))
    )
    return [summed(prove(mirrored)), cube_total_single(k, f, x)]


@lemma(
    every(
        (Nat, Weights),
        lambda k, w: implies(every(cube(k), lambda m: w(m) >= 0), is_positive(k, diagonal(w))),
    )
)
def diagonal_is_positive(k: Term, w: Term, nonnegative: Fact) -> Proof:
    def quadratic_form(v: Term) -> Proof:
        def row(x: Term) -> Term:
            return re(
                times(conjugate(v(x)), complex_total(k, lambda y: times(diagonal(w)(x, y), v(y))))
            )

        @step(every(cube(k), lambda x: row(x) >= 0))
        def each_row(x: Term) -> Proof:
            picked = [row_of_identity(k, lambda y, part=part: part(v(y)), x) for part in (re, im)]
            size = prove(re(v(x)) * re(v(x)) + im(v(x)) * im(v(x)) >= 0)
            value = prove(equal(row(x), w(x) * size.right), [_ENTRIES, picked])
            return [value, nonnegative(x) * size]

        return [complex_total, summed(each_row)]

    return both([is_hermitian, _ENTRIES, rewriting(equal_complex_numbers)], quadratic_form)


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(
            is_diagonal(k, B),
            every(cube(k), lambda m: equal(im(B(m, m)), 0)),
            equal(
                re(trace(k, compose(k, A, B))), cube_total(k, lambda m: re(B(m, m)) * re(A(m, m)))
            ),
        ),
    )
)
def born_rule_on_diagonal(k: Term, A: Term, B: Term, is_zero_off: Fact, is_real: Fact) -> Proof:
    @step(every(cube(k), lambda x: equal(re(compose(k, A, B, x, x)), re(B(x, x)) * re(A(x, x)))))
    def each_row(x: Term) -> Proof:
        value = re(B(x, x)) * re(A(x, x))
        each = prove(
            every(
                cube(k),
                lambda z: equal(re(times(A(x, z), B(z, x))), indicator(equal(z, x)) * value),
            ),
            lambda z: cases(
                equal(z, x),
                lambda same: [times, rewriting(same), is_real(x)],
                lambda _: [times, rewriting(is_zero_off(z, x, []))],
            ),
        )
        return [compose, complex_total, summed(each), cube_total_single(k, lambda _: 1, x)]

    return [trace, complex_total, summed(each_row)]


@lemma(
    every(
        (Nat, Matrix, Matrix),
        lambda k, A, B: implies(same_matrix(k, A, B), is_positive(k, B), is_positive(k, A)),
    )
)
def same_is_positive(k: Term, A: Term, B: Term, same: Fact, positive: Fact) -> Proof:
    return [
        positive,
        is_positive,
        is_hermitian,
        same_matrix,
        adjoint,
        complex_total,
        _by_entries(same),
    ]


def _are_matrices_of(k: Term, E: Term, D: Term, rho: Term, M: Term) -> list[Term]:
    return [
        every(Bits, lambda b: same_matrix(k, rho(b), diagonal(E(b)))),
        every((Nat, Bool), lambda i, x: same_matrix(k, M(i, x), diagonal(D(i, x)))),
    ]


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder, States, Effects),
        lambda L, k, E, D, rho, M: implies(
            is_rac(L, k, E, D),
            *_are_matrices_of(k, E, D, rho, M),
            is_diagonal_qrac(L, k, rho, M)
            & every(
                (Bits, Nat),
                lambda b, i: equal(quantum_success(k, rho, M, b, i), success(k, E, D, b, i)),
            ),
        ),
    )
)
def matrices_of_a_rac(
    L: Term, k: Term, E: Term, D: Term, rho: Term, M: Term, rac: Fact, states: Fact, effects: Fact
) -> Proof:
    note(rac_sizes(L, k, E, D, rac))
    by_parts: Reason = [
        _ENTRIES,
        is_diagonal,
        rewriting(equal_complex_numbers),
        _by_entries(states),
        _by_entries(effects),
    ]

    def state(b: Term) -> Proof:
        nonnegative, sums_to_one = rac_encoder(L, k, E, D, rac, b).parts
        positive = diagonal_is_positive(k, E(b), nonnegative)
        return both(
            same_is_positive(k, rho(b), diagonal(E(b)), states(b), positive),
            [by_parts, sums_to_one],
        )

    def povm(i: Term) -> Proof:
        answers = rac_decoder(L, k, E, D, rac, i)

        def positive(x: bool) -> Fact:
            of_diagonal = diagonal_is_positive(k, D(i, x), answers(x))
            return same_is_positive(k, M(i, x), diagonal(D(i, x)), effects(i, x), of_diagonal)

        return both(positive(False), positive(True), lambda x, y: [by_parts, answers(True, x)])

    def same_success(b: Term, i: Term) -> Proof:
        born = born_rule_on_diagonal(k, M(i, b(i)), rho(b), by_parts, by_parts)
        return [quantum_success, success, born, _by_entries(states), _by_entries(effects)]

    return both(both(both([], [], state, povm), by_parts, by_parts), same_success)


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D),
            some(
                (States, Effects),
                lambda rho, M: (
                    is_diagonal_qrac(L, k, rho, M)
                    & equal(quantum_success(k, rho, M), success(k, E, D))
                ),
            ),
        ),
    )
)
def rac_is_diagonal_qrac(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    rho = bind("b", [BITS], lambda b: diagonal(E(b)))
    M = bind("ix", [NAT, BOOL], lambda i, x: diagonal(D(i, x)))
    valid, alike = matrices_of_a_rac(L, k, E, D, rho, M, rac, [same_matrix], [same_matrix]).parts
    return witness(rho, M, by=both(valid, pointwise(lambda b: pointwise(alike(b)))))


@lemma(
    every(
        (Nat, Matrix),
        lambda k, A: implies(
            is_positive(k, A), every(cube(k), lambda m: (re(A(m, m)) >= 0) & equal(im(A(m, m)), 0))
        ),
    )
)
def positive_diagonal(k: Term, A: Term, positive: Fact, m: Term) -> Proof:
    hermitian, form = positive.parts
    at_basis = form(lambda x: complex_number(indicator(equal(x, m)), 0))

    def entry(x: Term, y: Term) -> Term:
        return re(A(x, y))

    rows = prove(
        every(
            cube(k),
            lambda x: equal(
                indicator(equal(x, m))
                * cube_total(k, lambda y: indicator(equal(y, m)) * entry(x, y)),
                indicator(equal(x, m)) * entry(x, m),
            ),
        ),
        lambda x: cube_total_single(k, lambda y: entry(x, y), m, []) * indicator(equal(x, m)),
    )
    return both(
        [_ENTRIES, at_basis, summed(rows), cube_total_single(k, lambda x: entry(x, m), m)],
        [_ENTRIES, hermitian(m, m), rewriting(equal_complex_numbers)],
    )


def probabilities(rho: Term, E: Term) -> tuple[Term, Term]:
    """The encoder and the decoder on the diagonals of these states and effects."""
    encoder = bind("b", [BITS], lambda b: entries(rho(b)))
    return encoder, bind("ix", [NAT, BOOL], lambda i, x: entries(E(i, x)))


@lemma(
    every(
        (Nat, Nat, States, Effects),
        lambda L, k, rho, E: implies(
            is_diagonal_qrac(L, k, rho, E),
            is_rac(L, k, *probabilities(rho, E))
            & every(
                (cube(L), below(L)),
                lambda b, i: equal(
                    quantum_success(k, rho, E, b, i), success(k, *probabilities(rho, E), b, i)
                ),
            ),
        ),
    )
)
def diagonal_qrac_is_rac(L: Term, k: Term, rho: Term, E: Term, diagonal_qrac: Fact) -> Proof:
    qrac, diagonal_state, _ = diagonal_qrac.parts
    *sizes, states, povms = qrac.parts
    by_parts: Reason = [_ENTRIES, rewriting(equal_complex_numbers)]

    def encoder(b: Term) -> Proof:
        positive, unit_trace = states(b).parts
        return both(positive_diagonal(k, rho(b), positive), [by_parts, unit_trace])

    def decoder(i: Term, m: Term) -> Proof:
        no, yes, complete = povms(i).parts
        positive = (
            positive_diagonal(k, E(i, False), no, m),
            positive_diagonal(k, E(i, True), yes, m),
        )
        return [positive, by_parts, complete(m, m)]

    def same_success(b: Term, i: Term) -> Proof:
        is_real = positive_diagonal(k, rho(b), states(b).parts[0])
        born = born_rule_on_diagonal(k, E(i, b(i)), rho(b), diagonal_state(b), is_real)
        return [quantum_success, success, born]

    return both(both(sizes, sizes, encoder, decoder), same_success)

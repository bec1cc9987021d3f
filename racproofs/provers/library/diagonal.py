"""Definition 2: the RACs, given by their probabilities, are exactly the diagonal QRACs."""

from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.field import equal_complex_numbers
from racproofs.provers.library.racs import rac_decoder, rac_encoder, rac_sizes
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
    step,
    summed,
)
from racproofs.trusted.logic.notation import Nat, below, bind, equal, every, implies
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
    is_qrac,
    is_rac,
    quantum_success,
    success,
)
from racproofs.trusted.statements.strings import BITS, Weights, cube, cube_total

_ENTRIES = [adjoint, complex_total, compose, conjugate, identity, plus, same_matrix, times, trace]


def diagonal(w: Term) -> Term:
    return bind("xy", [BITS, BITS], lambda x, y: complex_number(indicator(equal(x, y)) * w(x), 0))


def diagonal_states(E: Term) -> Term:
    return bind("b", [BITS], lambda b: diagonal(E(b)))


def diagonal_effects(D: Term) -> Term:
    return bind("ix", [NAT, BOOL], lambda i, x: diagonal(D(i, x)))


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


@lemma(every((Nat, Weights), lambda k, w: is_diagonal(k, diagonal(w))))
def diagonal_is_diagonal(k: Term, w: Term) -> Proof:
    return [is_diagonal, rewriting(equal_complex_numbers)]


@lemma(
    every(
        (Nat, Encoder, Decoder),
        lambda k, E, D: equal(
            quantum_success(k, diagonal_states(E), diagonal_effects(D)), success(k, E, D)
        ),
    )
)
def diagonals_succeed_alike(k: Term, E: Term, D: Term) -> Proof:
    def at(b: Term, i: Term) -> Proof:
        state = diagonal(E(b))
        born = born_rule_on_diagonal(
            k, diagonal(D(i, b(i))), state, diagonal_is_diagonal(k, E(b)), []
        )
        return [quantum_success, success, born]

    return pointwise(lambda b: pointwise(lambda i: at(b, i)))


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D), is_qrac(L, k, diagonal_states(E), diagonal_effects(D))
        ),
    )
)
def rac_is_qrac(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    by_parts = [_ENTRIES, rewriting(equal_complex_numbers)]

    def state(b: Term) -> Proof:
        nonnegative, sums_to_one = rac_encoder(L, k, E, D, rac, b).parts
        return both(diagonal_is_positive(k, E(b), nonnegative), [by_parts, sums_to_one])

    def povm(i: Term) -> Proof:
        answers = rac_decoder(L, k, E, D, rac, i)
        positive = [diagonal_is_positive(k, D(i, x), answers(x)) for x in (False, True)]
        return both(*positive, lambda x, y: [by_parts, answers(True, x)])

    note(rac_sizes(L, k, E, D, rac))
    return both([], [], state, povm)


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


def _probabilities(rho: Term, E: Term) -> tuple[Term, Term]:
    encoder = bind("b", [BITS], lambda b: entries(rho(b)))
    return encoder, bind("ix", [NAT, BOOL], lambda i, x: entries(E(i, x)))


@lemma(
    every(
        (Nat, Nat, States, Effects),
        lambda L, k, rho, E: implies(
            is_diagonal_qrac(L, k, rho, E),
            is_rac(L, k, *_probabilities(rho, E))
            & every(
                (cube(L), below(L)),
                lambda b, i: equal(
                    quantum_success(k, rho, E, b, i), success(k, *_probabilities(rho, E), b, i)
                ),
            ),
        ),
    )
)
def diagonal_qrac_is_rac(L: Term, k: Term, rho: Term, E: Term, diagonal_qrac: Fact) -> Proof:
    qrac, diagonal_state, _ = diagonal_qrac.parts
    *sizes, states, povms = qrac.parts
    by_parts = [_ENTRIES, rewriting(equal_complex_numbers)]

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

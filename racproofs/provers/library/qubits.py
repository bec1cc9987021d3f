"""One qubit: a Bloch vector gives a state, and an axis gives a measurement."""

from racproofs.provers.library.field import equal_complex_numbers, square_root_is_unique
from racproofs.provers.library.space import component_at_most_norm, dot
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    lemma,
    pointwise,
    prove,
    rewriting,
    square,
)
from racproofs.trusted.logic.notation import HALF, Bool, bind, equal, every, implies
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.matrices import (
    adjoint,
    complex_total,
    compose,
    conjugate,
    identity,
    im,
    is_hermitian,
    is_positive,
    plus,
    re,
    same_matrix,
    scaled,
    times,
    trace,
)
from racproofs.trusted.statements.numbers import Vector, sign
from racproofs.trusted.statements.schemes import effect, is_povm, is_state
from racproofs.trusted.statements.strings import cube_total, prepend, zeros
from racproofs.trusted.statements.tetrahedral import bloch_state, dot_sigma, entry, euclidean_norm

# Unfolding these writes an expression in 2 × 2 matrices out in real numbers.
_ENTRIES = (bloch_state, effect, dot_sigma, scaled, plus, identity, conjugate, times)
_SUMS = (complex_total, cube_total)


def _signed(x: Term | bool, n: Term) -> Term:
    return bind("c", [NAT], lambda c: sign(x) * n(c))


@lemma(every(Vector, lambda r: is_hermitian(1, bloch_state(r))))
def bloch_state_is_hermitian(r: Term) -> Proof:
    return lambda x, y: by_bits([x(0), y(0)], [rewriting(equal_complex_numbers), adjoint, _ENTRIES])


@lemma(every(Vector, lambda r: implies(dot(r, r) <= 1, is_positive(1, bloch_state(r)))))
def bloch_state_is_positive(r: Term, short: Fact) -> Proof:
    def form_is_nonnegative(v: Term) -> Proof:
        # The form is (⟨v|v⟩ − r·w)/2, where −w is the Bloch vector of v, of length ⟨v|v⟩.
        a, b, c, d = (part(v(prepend(x, zeros))) for x in (False, True) for part in (re, im))
        length = a * a + b * b + c * c + d * d
        coordinates = -2 * (a * c + b * d), 2 * (b * c - a * d), c * c + d * d - a * a - b * b
        w = bind("j", [NAT], lambda j: entry(j, *coordinates))
        positive = prove(length >= 0, [square(part) for part in (a, b, c, d)])
        root = square_root_is_unique(dot(w, w), length, positive, [])
        return [_ENTRIES, _SUMS, euclidean_norm, component_at_most_norm(r, w, short), root]

    return both(bloch_state_is_hermitian(r), form_is_nonnegative)


@lemma(every(Vector, lambda r: implies(dot(r, r) <= 1, is_state(1, bloch_state(r)))))
def bloch_state_is_state(r: Term, short: Fact) -> Proof:
    unit_trace: Proof = [rewriting(equal_complex_numbers), trace, _ENTRIES, _SUMS]
    return both(bloch_state_is_positive(r, short), unit_trace)


@lemma(
    every((Vector, Bool), lambda n, x: equal(effect(dot_sigma(n), x), bloch_state(_signed(x, n))))
)
def effect_is_bloch_state(n: Term, x: Term) -> Proof:
    def entries(y: Term, z: Term) -> Proof:
        return by_bits([y(0), z(0)], [rewriting(equal_complex_numbers), _ENTRIES])

    return pointwise(lambda y: pointwise(lambda z: entries(y, z)))


@lemma(
    every(
        Vector,
        lambda n: implies(
            dot(n, n) <= 1, is_povm(1, effect(dot_sigma(n), False), effect(dot_sigma(n), True))
        ),
    )
)
def axis_gives_povm(n: Term, _: Fact) -> Proof:
    def positive(x: bool) -> Proof:
        return [rewriting(effect_is_bloch_state), bloch_state_is_positive(_signed(x, n), [])]

    complete: Proof = [same_matrix, rewriting(equal_complex_numbers), effect, plus, scaled]
    return both(positive(False), positive(True), complete)


@lemma(
    every(
        (Vector, Bool, Vector),
        lambda n, x, r: equal(
            re(trace(1, compose(1, effect(dot_sigma(n), x), bloch_state(r)))),
            HALF + HALF * sign(x) * dot(n, r),
        ),
    )
)
def born_rule() -> Proof:
    return [trace, compose, _ENTRIES, _SUMS]

"""What follows at once from Definitions 2 and 3, and the simplest encoders and decoders."""

from collections.abc import Callable

from racproofs.provers.library.cube import (
    below_cube_minimum,
    cube_minimum_is_attained,
    cube_total_single,
)
from racproofs.provers.library.sums import below_minimum, minimum_is_attained
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    lemma,
    obtain,
    prove,
    rewriting,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    Real,
    all_of,
    below,
    bind,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import Code, word_decoder
from racproofs.trusted.statements.numbers import indicator, minimum, two_to
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    Success,
    average,
    is_deterministic,
    is_distribution,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.strings import BITS, Weights, cube, cube_total, zeros


def point_mass(a: Term) -> Term:
    """The distribution that always gives a."""
    return bind("m", [BITS], lambda m: indicator(equal(m, a)))


def obtain_scheme(exists: Fact) -> tuple[Term, Term]:
    """The two halves of a RAC or QRAC that is known to exist. What is known of it is in scope."""
    encoding, has_decoding = obtain("encoding", exists)
    return encoding, obtain("decoding", has_decoding)[0]


def for_every_bit(L: Term | int, claim: Callable[[Term, Term], Term]) -> Term:
    return every((cube(L), below(L)), lambda b, i: claim(b, i))


@lemma(every(Nat, lambda k: every(cube(k), lambda a: is_distribution(k, point_mass(a)))))
def point_mass_is_distribution(k: Term, a: Term) -> Proof:
    return [is_distribution, cube_total_single(k, lambda _: 1, a)]


@lemma(every(Nat, lambda k: is_distribution(k, lambda _: 1 / two_to(k))))
def uniform_is_distribution() -> Proof:
    return [is_distribution]


@lemma(
    every(
        (Nat, Weights, Weights, Real),
        lambda k, w, f, c: implies(
            is_distribution(k, w),
            every(cube(k), lambda m: c <= f(m)),
            c <= cube_total(k, lambda m: w(m) * f(m)),
        ),
    )
)
def mean_at_least(k: Term, w: Term, f: Term, c: Term, distribution: Fact, each: Fact) -> Proof:
    nonnegative, sums_to_one = distribution.parts
    weighted = prove(
        every(cube(k), lambda m: w(m) * c <= w(m) * f(m)), lambda m: nonnegative(m) * each(m)
    )
    return [summed(weighted), sums_to_one]


@lemma(
    every(
        (Nat, Weights, Weights, Real),
        lambda k, w, f, c: implies(
            is_distribution(k, w),
            every(cube(k), lambda m: f(m) <= c),
            cube_total(k, lambda m: w(m) * f(m)) <= c,
        ),
    )
)
def mean_at_most(k: Term, w: Term, f: Term, c: Term, distribution: Fact, each: Fact) -> Proof:
    return mean_at_least(k, w, lambda m: -f(m), -c, distribution, each)


@lemma(
    every(
        (Nat, Success, Real),
        lambda L, P, p: implies(
            L >= 1, equal(p <= worst(L, P), for_every_bit(L, lambda b, i: p <= P(b, i)))
        ),
    )
)
def below_worst(L: Term, P: Term, p: Term, _: Fact) -> Proof:
    return [worst, rewriting(below_cube_minimum, below_minimum)]


@lemma(every((Nat, Success), lambda L, P: for_every_bit(L, lambda b, i: worst(L, P) <= P(b, i))))
def worst_is_lower_bound(L: Term, P: Term, b: Term, i: Term) -> Proof:
    return below_worst(L, P, worst(L, P))


@lemma(
    every(
        (Nat, Success),
        lambda L, P: implies(
            L >= 1, some((cube(L), below(L)), lambda b, i: equal(worst(L, P), P(b, i)))
        ),
    )
)
def worst_is_attained(L: Term, P: Term, _: Fact) -> Proof:
    b, _ = obtain("b", cube_minimum_is_attained(L, lambda b: minimum(L, P(b))))
    i, _ = obtain("i", minimum_is_attained(L, P(b)))
    return witness(b, i, by=worst)


@lemma(
    every(
        (Nat, Success, Real),
        lambda L, P, p: implies(
            L >= 1,
            for_every_bit(L, lambda b, i: equal(P(b, i), p)),
            equal(average(L, P), p) & equal(worst(L, P), p),
        ),
    )
)
def constant_success(L: Term, P: Term, p: Term, _: Fact, each: Fact) -> Proof:
    return both([average, summed(each)], [worst_is_attained(L, P), each])


@lemma(
    every(
        (Nat, Nat, Encoder, Code),
        lambda L, k, E, S: implies(
            k >= 1,
            k <= L,
            every(cube(L), lambda b: is_distribution(k, E(b))),
            is_rac(L, k, E, word_decoder(S)),
        ),
    )
)
def word_decoder_gives_rac() -> Proof:
    return [is_rac, word_decoder]


@lemma(every((Nat, Nat, Code), lambda L, k, S: is_deterministic(L, k, word_decoder(S))))
def word_decoder_is_deterministic() -> Proof:
    return [is_deterministic, word_decoder]


@lemma(
    every(
        Nat,
        lambda L, k: implies(
            k >= 1,
            k <= L,
            some((Encoder, Decoder), lambda E, D: is_rac(L, k, E, D) & is_deterministic(L, k, D)),
        ),
    )
)
def some_rac_exists(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    E, S = bind("b", [BITS], lambda _: point_mass(zeros)), bind("m", [BITS], lambda m: m)
    valid = word_decoder_gives_rac(L, k, E, S), point_mass_is_distribution(k, zeros)
    return witness(E, word_decoder(S), by=[valid, word_decoder_is_deterministic(L, k, S)])


def for_every_rac(claim: Callable[[Term, Term, Term, Term], Term]) -> Term:
    return every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(is_rac(L, k, E, D), claim(L, k, E, D)),
    )


@lemma(for_every_rac(lambda L, k, E, D: (k >= 1) & (k <= L)))
def rac_sizes() -> Proof:
    return [is_rac]


@lemma(for_every_rac(lambda L, k, E, D: every(cube(L), lambda b: is_distribution(k, E(b)))))
def rac_encoder() -> Proof:
    return [is_rac]


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            (below(L), Bool, cube(k)),
            lambda i, x, m: all_of(
                D(i, x, m) >= 0, D(i, x, m) <= 1, equal(D(i, False, m) + D(i, True, m), 1)
            ),
        )
    )
)
def rac_decoder(L: Term, k: Term, E: Term, D: Term, rac: Fact, i: Term, x: Term, m: Term) -> Proof:
    return by_bits([x], rac.parts[3](i, m))


@lemma(
    for_every_rac(
        lambda L, k, E, D: for_every_bit(
            L, lambda b, i: (success(k, E, D, b, i) >= 0) & (success(k, E, D, b, i) <= 1)
        )
    )
)
def success_is_probability(
    L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term, i: Term
) -> Proof:
    encoder, decoder = rac_encoder(L, k, E, D, rac, b), rac_decoder(L, k, E, D, rac, i, b(i))
    return [
        success,
        mean_at_least(k, E(b), D(i, b(i)), 0, encoder, decoder),
        mean_at_most(k, E(b), D(i, b(i)), 1, encoder, decoder),
    ]

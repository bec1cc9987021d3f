"""A decoder is a list of points, an encoder is a choice of points in their hull."""

from racproofs.provers.library.convexity import (
    close_by_coordinates,
    hausdorff_from_coordinates,
    in_unit_cube,
)
from racproofs.provers.library.racs import (
    below_worst,
    for_every_bit,
    rac_decoder,
    rac_encoder,
    rac_sizes,
    success_is_probability,
    worst_is_lower_bound,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    lemma,
    obtain_function,
    prove,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import Nat, Real, bind, equal, every, implies, some, when
from racproofs.trusted.logic.terms import BOOL, NAT, Term
from racproofs.trusted.statements.geometry import Points, hausdorff_within, mixture, vertex
from racproofs.trusted.statements.numbers import absolute
from racproofs.trusted.statements.schemes import Decoder, Encoder, is_rac, success, worst
from racproofs.trusted.statements.strings import BITS, cube


def points_of(D: Term) -> Term:
    """For each message, the probabilities of answering 1."""
    return bind("mi", [BITS, NAT], lambda m, i: D(i, True, m))


def decoder_of(S: Term) -> Term:
    """The decoder that has these points."""
    return bind("ixm", [NAT, BOOL, BITS], lambda i, x, m: when(x, S(m, i), 1 - S(m, i)))


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(is_rac(L, k, E, D), in_unit_cube(L, k, points_of(D))),
    )
)
def points_in_unit_cube(L: Term, k: Term, E: Term, D: Term, rac: Fact, m: Term, i: Term) -> Proof:
    return rac_decoder(L, k, E, D, rac, i, True, m)


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D),
            for_every_bit(
                L,
                lambda b, i: equal(
                    1 - success(k, E, D, b, i),
                    absolute(vertex(b, i) - mixture(k, points_of(D), E(b), i)),
                ),
            ),
        ),
    )
)
def error_is_distance(L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term, i: Term) -> Proof:
    answers = prove(
        every(cube(k), lambda m: equal(E(b, m) * (D(i, False, m) + D(i, True, m)), E(b, m))),
        lambda m: rac_decoder(L, k, E, D, rac, i, True, m).parts[2] * E(b, m),
    )
    certain = [summed(answers), rac_encoder(L, k, E, D, rac, b).parts[1]]
    in_range = success_is_probability(L, k, E, D, rac, b, i)
    return by_bits([b(i)], [success, mixture, vertex, certain, in_range])


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder, Real),
        lambda L, k, E, D, p: implies(
            is_rac(L, k, E, D),
            worst(L, success(k, E, D)) >= p,
            hausdorff_within(L, k, points_of(D), 1 - p),
        ),
    )
)
def hull_from_rac(L: Term, k: Term, E: Term, D: Term, p: Term, rac: Fact, _: Fact) -> Proof:
    def near_vertex(b: Term) -> Proof:
        def coordinate(i: Term) -> Proof:
            at_least_worst = worst_is_lower_bound(L, success(k, E, D), b, i)
            return [error_is_distance(L, k, E, D, rac, b, i), at_least_worst]

        return witness(E(b), by=both(rac_encoder(L, k, E, D, rac, b), coordinate))

    sizes = rac_sizes(L, k, E, D, rac)
    return hausdorff_from_coordinates(L, k, points_of(D), 1 - p, sizes, near_vertex)


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, p: implies(
            k >= 1,
            k <= L,
            in_unit_cube(L, k, S),
            hausdorff_within(L, k, S, 1 - p),
            some(
                Encoder,
                lambda E: (
                    is_rac(L, k, E, decoder_of(S)) & (worst(L, success(k, E, decoder_of(S))) >= p)
                ),
            ),
        ),
    )
)
def rac_from_hull(
    L: Term, k: Term, S: Term, p: Term, _: Fact, __: Fact, inside: Fact, within: Fact
) -> Proof:
    D = decoder_of(S)
    E, near = obtain_function("E", close_by_coordinates(L, k, S, 1 - p, within))
    rac = prove(
        is_rac(L, k, E, D), both([], [], lambda b: near(b).parts[0], lambda i, m: inside(m, i))
    )
    each_bit = prove(
        for_every_bit(L, lambda b, i: p <= success(k, E, D, b, i)),
        lambda b, i: [error_is_distance(L, k, E, D, rac, b, i), near(b).parts[1](i)],
    )
    return witness(E, by=[rac, each_bit, below_worst(L, success(k, E, D), p)])

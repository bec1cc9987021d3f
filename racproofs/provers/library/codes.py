"""The distance to a code, and how it governs the average success of a RAC."""

from racproofs.provers.library.cube import (
    cube_minimum_is_attained,
    cube_minimum_is_lower_bound,
    cube_total_single,
    cube_total_swaps_with_total,
)
from racproofs.provers.library.distances import (
    distinct_strings_differ,
    hamming_range,
)
from racproofs.provers.library.enumeration import (
    code_lists_its_image,
    count_of_listed,
    image,
    listed_word,
    padding_exists,
)
from racproofs.provers.library.racs import (
    mean_at_most,
    point_mass,
    point_mass_is_distribution,
    rac_encoder,
    rac_sizes,
    word_decoder_gives_rac,
)
from racproofs.provers.library.rounding import rounding_the_decoder, total_success
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    lemma,
    mapped,
    note,
    obtain,
    obtain_function,
    prove,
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
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import (
    Code,
    chamfer,
    code_averages,
    hamming,
    is_code,
    lists,
    nearest,
    word_decoder,
)
from racproofs.trusted.statements.numbers import indicator, total, two_to
from racproofs.trusted.statements.schemes import Decoder, Encoder, average, is_rac, success
from racproofs.trusted.statements.strings import BITS, Bits, BitsSet, cube, cube_total


def total_distance(L: Operand, k: Operand, S: Term) -> Term:
    """The sum of the distances from all strings to the code."""
    return cube_total(L, lambda b: nearest(L, k, S, b))


def radius_one_chamfer(L: Term, k: Term) -> Term:
    """The Chamfer dissimilarity if every string outside the code is next to it."""
    return (two_to(L) - two_to(k)) / (L * two_to(L))


@lemma(
    every(
        (Nat, Nat, Code, Bits),
        lambda L, k, S, b: every(cube(k), lambda m: nearest(L, k, S, b) <= hamming(L, b, S(m))),
    )
)
def nearest_is_lower_bound(L: Term, k: Term, S: Term, b: Term) -> Proof:
    return [nearest, cube_minimum_is_lower_bound(k, lambda m: hamming(L, b, S(m)))]


@lemma(
    every(
        (Nat, Nat, Code, Bits),
        lambda L, k, S, b: some(cube(k), lambda m: equal(nearest(L, k, S, b), hamming(L, b, S(m)))),
    )
)
def nearest_is_attained(L: Term, k: Term, S: Term, b: Term) -> Proof:
    return [nearest, cube_minimum_is_attained(k, lambda m: hamming(L, b, S(m)))]


@lemma(
    every(
        (Nat, Nat, Code),
        lambda L, k, S: implies(
            L >= 1, equal(chamfer(L, k, S), total_distance(L, k, S) / (L * two_to(L)))
        ),
    )
)
def chamfer_by_total() -> Proof:
    return [chamfer]


@lemma(
    every(
        (Nat, Nat, Code, Real),
        lambda L, k, S, T: implies(
            L >= 1, total_distance(L, k, S) >= T, T / (L * two_to(L)) <= chamfer(L, k, S)
        ),
    )
)
def chamfer_at_least(L: Term, k: Term, S: Term, T: Term, _: Fact, bound: Fact) -> Proof:
    note(prove(L > 0) * prove(two_to(L) > 0))
    return [chamfer_by_total(L, k, S), bound * (1 / (L * two_to(L)))]


@lemma(
    every(
        (Nat, Nat, Encoder, Code, Bits),
        lambda L, k, E, S, b: equal(
            total(L, lambda i: success(k, E, word_decoder(S), b, i)),
            cube_total(k, lambda m: E(b, m) * (L - hamming(L, b, S(m)))),
        ),
    )
)
def successes_by_distance(L: Term, k: Term, E: Term, S: Term, b: Term) -> Proof:
    def term(m: Term, i: Term) -> Term:
        return E(b, m) * word_decoder(S, i, b(i), m)

    each = every(
        (cube(k), below(L)),
        lambda m, i: equal(term(m, i), E(b, m) * (1 - indicator(~equal(b(i), S(m, i))))),
    )
    agreements = summed(prove(each, word_decoder))
    return [success, hamming, agreements, cube_total_swaps_with_total(k, L, term)]


@lemma(
    every(
        (Nat, Nat, Code),
        lambda L, k, S: implies(k >= 1, k <= L, code_averages(L, k, S, 1 - chamfer(L, k, S))),
    )
)
def nearest_word_rac(L: Term, k: Term, S: Term, _: Fact, __: Fact) -> Proof:
    """Send the message of a nearest word."""
    message, is_nearest = obtain_function("message", nearest_is_attained(L, k, S))
    E, D = bind("b", [BITS], lambda b: point_mass(message(b))), word_decoder(S)
    rac = word_decoder_gives_rac(
        L, k, E, S, [], [], lambda b: point_mass_is_distribution(k, message(b), is_nearest(b))
    )

    @step(every(cube(L), lambda b: equal(total(L, success(k, E, D, b)), L - nearest(L, k, S, b))))
    def each(b: Term) -> Proof:
        sent = cube_total_single(k, lambda m: L - hamming(L, b, S(m)), message(b), is_nearest(b))
        return [successes_by_distance(L, k, E, S, b), sent, is_nearest(b)]

    value: Proof = [average, chamfer_by_total(L, k, S), summed(each) * (1 / (L * two_to(L)))]
    return witness(E, by=both(rac, value))


@lemma(
    every(
        (Nat, Nat, Code, Real),
        lambda L, k, S, p: implies(
            k >= 1, k <= L, equal(1 - chamfer(L, k, S), p), code_averages(L, k, S, p)
        ),
    )
)
def averages_by_chamfer(L: Term, k: Term, S: Term, p: Term, _: Fact, __: Fact, same: Fact) -> Proof:
    return [nearest_word_rac(L, k, S), mapped(same, code_averages(L, k, S))]


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D),
            some(is_code(L, k), lambda S: average(L, success(k, E, D)) <= 1 - chamfer(L, k, S)),
        ),
    )
)
def some_code_is_as_good(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    note(rac_sizes(L, k, E, D, rac))
    T, rounded = obtain("T", rounding_the_decoder(L, k, E, D, rac))
    S, padded = obtain("S", padding_exists(L, k, T, [], rounded.parts[0]))

    @step(
        every(
            cube(L),
            lambda b: total(L, success(k, E, word_decoder(T), b)) <= L - nearest(L, k, S, b),
        )
    )
    def each(b: Term) -> Proof:
        def no_nearer(m: Term) -> Proof:
            n, same = obtain("n", padded.parts[1](m))
            return [nearest_is_lower_bound(L, k, S, b, n), mapped(same.parts[1], hamming(L, b))]

        mean = mean_at_most(k, E(b), lambda m: L - hamming(L, b, T(m)), L - nearest(L, k, S, b))
        encoder = rac_encoder(L, k, E, D, rac, b)
        return [successes_by_distance(L, k, E, T, b), mean(encoder, no_nearer)]

    errors = L * two_to(L) - total_success(L, k, E, D)
    bound = prove(total_distance(L, k, S) <= errors, [summed(each), rounded.parts[1]])
    note(prove(L > 0) * prove(two_to(L) > 0))
    return witness(S, by=[average, chamfer_by_total(L, k, S), bound * (1 / (L * two_to(L)))])


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder, Real),
        lambda L, k, E, D, T: implies(
            is_rac(L, k, E, D),
            every(is_code(L, k), lambda S: total_distance(L, k, S) >= T),
            average(L, success(k, E, D)) <= 1 - T / (L * two_to(L)),
        ),
    )
)
def average_at_most(L: Term, k: Term, E: Term, D: Term, T: Term, rac: Fact, each: Fact) -> Proof:
    S, _ = obtain("S", some_code_is_as_good(L, k, E, D, rac))
    return [chamfer_at_least(L, k, S, T), each(S), rac_sizes(L, k, E, D, rac)]


@lemma(
    every(
        (Nat, Nat, Code, BitsSet),
        lambda L, k, S, P: implies(
            lists(L, k, S, P), every(cube(L), lambda b: 1 - indicator(P(b)) <= nearest(L, k, S, b))
        ),
    )
)
def other_strings_are_apart(L: Term, k: Term, S: Term, P: Term, listing: Fact, b: Term) -> Proof:
    m, _ = obtain("m", nearest_is_attained(L, k, S, b))
    note(listed_word(L, k, S, P, listing, m, []))
    return [distinct_strings_differ(L, b, S(m)), hamming_range(L, b, S(m))]


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D), average(L, success(k, E, D)) <= 1 - radius_one_chamfer(L, k)
        ),
    )
)
def average_within_radius_one(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    @step(every(is_code(L, k), lambda S: two_to(L) - two_to(k) <= total_distance(L, k, S)))
    def each(S: Term, code: Fact) -> Proof:
        listed = L, k, S, image(k, S), code_lists_its_image(L, k, S, code)
        return [summed(other_strings_are_apart(*listed)), count_of_listed(*listed)]

    return average_at_most(L, k, E, D, two_to(L) - two_to(k), rac, each)

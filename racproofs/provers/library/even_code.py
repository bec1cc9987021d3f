"""The single parity-check code of length L = k + 1, and the RAC that decodes to its words.

The encoder flips one bit of an odd string, chosen uniformly, and sends the lower k bits. So an
even string is read without error, and each bit of an odd one with the error 1/L.
"""

from collections.abc import Callable

from racproofs.provers.library.cube import (
    cube_total_constant,
    cube_total_single,
    cube_total_swaps_with_total,
    equal_strings,
)
from racproofs.provers.library.distances import flip, flip_in_cube, unit
from racproofs.provers.library.parities import (
    half_are_odd,
    parity_congruence,
    parity_flip,
    parity_last,
    parity_unit,
)
from racproofs.provers.library.racs import below_worst, for_every_bit, worst_is_lower_bound
from racproofs.provers.library.sums import total_nonnegative, total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    ZERO,
    Bool,
    Nat,
    below,
    bind,
    equal,
    every,
    implies,
    succ,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.codes import is_even_word
from racproofs.trusted.statements.geometry import lists, word_decoder
from racproofs.trusted.statements.numbers import indicator, total, two_to
from racproofs.trusted.statements.pauli import lower_bits
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    Success,
    average,
    is_distribution,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.strings import BITS, Bits, Weights, cube, cube_total, parity


def even_code(k: Term) -> Term:
    """The code that appends its parity to each message."""
    return bind("mi", [BITS, NAT], lambda m, i: when(i < k, m(i), equal(i, k) & parity(k, m)))


def ball_total(k: Term, c: Term, f: Callable[[Term], Term]) -> Term:
    """The sum of f over c and its k neighbours."""
    return f(c) + total(k, lambda j: f(flip(c, j)))


def _mean_over_messages(k: Term, b: Term, f: Callable[[Term], Term]) -> Term:
    c = lower_bits(k, b)
    return when(parity(succ(k), b), ball_total(k, c, f) / succ(k), f(c))


def flipping_encoder(k: Term) -> Term:
    return bind(
        "bm", [BITS, BITS], lambda b, m: _mean_over_messages(k, b, lambda n: indicator(equal(m, n)))
    )


def has_best_values(k: Term, P: Term) -> Term:
    L = succ(k)
    return equal(average(L, P), 1 - 1 / (2 * L)) & equal(worst(L, P), 1 - 1 / L)


@lemma(every((Nat, Bits), lambda k, b: cube(k, lower_bits(k, b))))
def _lower_bits_in_cube() -> Proof:
    return [cube, lower_bits]


@lemma(
    every(
        (Nat, Bits),
        lambda k, b: every(
            below(succ(k)),
            lambda i: equal(
                equal(even_code(k)(lower_bits(k, b), i), b(i)), ~(equal(i, k) & parity(succ(k), b))
            ),
        ),
    )
)
def _only_the_last_bit_is_lost(k: Term, b: Term, i: Term) -> Proof:
    c = lower_bits(k, b)
    lower = prove(every(below(k), lambda j: equal(c(j), b(j))), lower_bits)
    return [lower, parity_congruence(k, c, b, lower), parity_last(k, b)]


@lemma(every(Nat, lambda k: lists(succ(k), k, even_code(k), is_even_word(succ(k)))))
def even_code_lists_even_words(k: Term) -> Proof:
    L, S = succ(k), even_code(k)
    inside = prove(every(Bits, lambda m: cube(L, S(m))), cube)

    @step(every(Bits, lambda m: ~parity(L, S(m))))
    def even(m: Term) -> Proof:
        return [parity_last(k, S(m)), parity_congruence(k, S(m), m, [])]

    def distinct(m: Term, n: Term, same: Fact) -> Proof:
        return equal_strings(k, m, n, lambda i: mapped(same, lambda word: word(i)))

    def exactly(b: Term) -> Proof:
        c = lower_bits(k, b)

        def is_listed(is_even: Fact) -> Proof:
            note(prove(~parity(L, b), [is_even_word]))
            same = equal_strings(
                L, S(c), inside(c), b, lambda i: _only_the_last_bit_is_lost(k, b, i)
            )
            return witness(c, by=[same, _lower_bits_in_cube(k, b)])

        def is_even(listed: Fact) -> Proof:
            m, _ = obtain("m", listed)
            return [is_even_word, even(m)]

        return both(is_listed, is_even)

    return both(both(lambda m: inside(m), distinct), exactly)


@lemma(
    every(
        (Nat, Bits, Weights),
        lambda k, b, f: equal(
            cube_total(k, lambda m: flipping_encoder(k)(b, m) * f(m)), _mean_over_messages(k, b, f)
        ),
    )
)
def _encoder_mean(k: Term, b: Term, f: Term) -> Proof:
    c = lower_bits(k, b)
    note(_lower_bits_in_cube(k, b))

    def at_neighbour(m: Term, j: Term) -> Term:
        return indicator(equal(m, flip(c, j))) * f(m)

    @step(
        every(below(k), lambda j: equal(cube_total(k, lambda m: at_neighbour(m, j)), f(flip(c, j))))
    )
    def neighbour(j: Term) -> Proof:
        return cube_total_single(k, f, flip(c, j), flip_in_cube(k, c, j))

    swapped = cube_total_swaps_with_total(k, k, at_neighbour)
    return by_bits([parity(succ(k), b)], [cube_total_single(k, f, c), summed(neighbour), swapped])


@lemma(every((Nat, Bits), lambda k, b: is_distribution(k, flipping_encoder(k)(b))))
def _encoder_is_valid(k: Term, b: Term) -> Proof:
    def nonnegative(m: Term) -> Proof:
        return total_nonnegative(k, lambda j: indicator(equal(m, flip(lower_bits(k, b), j))), [])

    return both(nonnegative, by_bits([parity(succ(k), b)], _encoder_mean(k, b, lambda _: 1)))


def _errs_on_odd_strings(k: Term, P: Term) -> Term:
    L = succ(k)
    return for_every_bit(L, lambda b, i: equal(P(b, i), 1 - indicator(parity(L, b)) / L))


@lemma(
    every(
        Nat,
        lambda k: _errs_on_odd_strings(
            k, success(k, flipping_encoder(k), word_decoder(even_code(k)))
        ),
    )
)
def _success_values(k: Term, b: Term, i: Term) -> Proof:
    c, odd = lower_bits(k, b), parity(succ(k), b)
    right = word_decoder(even_code(k), i, b(i))
    mean, at_c = _encoder_mean(k, b, right), _only_the_last_bit_is_lost(k, b, i)

    def if_odd(_: Fact) -> Proof:
        each = prove(
            every(below(k), lambda j: equal(right(flip(c, j)), 1 - indicator(equal(j, i)))),
            lambda j: [word_decoder, at_c, parity_flip(k, c, j)],
        )
        one_is_wrong = prove(
            equal(ball_total(k, c, right), k),
            [word_decoder, at_c, summed(each), total_single(k, lambda _: 1, i)],
        )
        return [success, mean, one_is_wrong]

    return cases(odd, if_odd, [success, word_decoder, mean, at_c])


@lemma(
    every((Nat, Success), lambda k, P: implies(_errs_on_odd_strings(k, P), has_best_values(k, P)))
)
def _average_and_worst(k: Term, P: Term, each: Fact) -> Proof:
    L = succ(k)
    at_least = prove(for_every_bit(L, lambda b, i: P(b, i) >= 1 - 1 / L), lambda b, i: each(b, i))
    odd = unit(ZERO)
    note(prove(cube(L, odd), cube))
    at_odd = [worst_is_lower_bound(L, P, odd, 0), each(odd, 0), parity_unit(L, 0)]
    right_bits = prove(
        equal(cube_total(L, lambda b: total(L, P(b))), (2 * L - 1) * two_to(k)),
        [summed(each), half_are_odd(k), cube_total_constant(L, 1)],
    )
    return both([average, rewriting(right_bits)], [below_worst(L, P, 1 - 1 / L), at_least, at_odd])


def _agree(k: Term, E: Term, D: Term) -> tuple[Term, Term]:
    """E is the flipping encoder and D decodes to the even words, wherever they matter."""
    L, decoder = succ(k), word_decoder(even_code(k))
    return (
        every((cube(L), cube(k)), lambda b, m: equal(E(b, m), flipping_encoder(k)(b, m))),
        every((below(L), Bool, cube(k)), lambda i, x, m: equal(D(i, x, m), decoder(i, x, m))),
    )


@lemma(
    every(
        (Nat, Encoder, Decoder),
        lambda k, E, D: implies(
            k >= 1,
            *_agree(k, E, D),
            is_rac(succ(k), k, E, D) & has_best_values(k, success(k, E, D)),
        ),
    )
)
def even_code_rac(k: Term, E: Term, D: Term, _: Fact, encodes: Fact, decodes: Fact) -> Proof:
    def distribution(b: Term) -> Proof:
        nonnegative, sums_to_one = _encoder_is_valid(k, b).parts
        return both(lambda m: [encodes(b, m), nonnegative(m)], [summed(encodes(b)), sums_to_one])

    def answers(i: Term, m: Term) -> Proof:
        return [word_decoder, decodes(i, False, m), decodes(i, True, m)]

    def same_success(b: Term, i: Term) -> Proof:
        encoder, decoder = flipping_encoder(k)(b), word_decoder(even_code(k), i, b(i))
        each = prove(
            every(cube(k), lambda m: equal(E(b, m) * D(i, b(i), m), encoder(m) * decoder(m))),
            lambda m: [encodes(b, m) * D(i, b(i), m), decodes(i, b(i), m) * encoder(m)],
        )
        return [success, summed(each), _success_values(k, b, i)]

    values = _average_and_worst(k, success(k, E, D), same_success)
    return both(both([], [], distribution, answers), values)

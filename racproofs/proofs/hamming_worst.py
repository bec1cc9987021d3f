"""A Hamming code has the worst case 1 − 2/(L+1), which meets the counting bound.

The encoder flips one bit of b or none, uniformly among these L + 1 choices, and sends the nearest
word to the outcome. Bit i is then wrong only if the flip or the correction falls on it, and each
does so for one choice.
"""

from racproofs.provers.library.binary import column, column_in_cube
from racproofs.provers.library.cube import cube_total_single, cube_total_swap
from racproofs.provers.library.distances import cube_total_xor, xor, xor_in_cube
from racproofs.provers.library.evaluation import floor_value
from racproofs.provers.library.hamming_codes import (
    hamming_code_exists,
    hamming_sizes,
    one_shift_is_a_word,
    shifted,
    shifted_in_cube,
    smallest_hamming_size,
    syndrome,
    syndrome_in_cube,
    syndrome_shifted,
)
from racproofs.provers.library.racs import (
    below_worst,
    for_every_bit,
    obtain_scheme,
    word_decoder_gives_rac,
    word_decoder_is_deterministic,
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
    obtain_function,
    pointwise,
    prove,
    rewriting,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    below,
    bind,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import is_hamming_size
from racproofs.trusted.statements.codes import is_hamming_word
from racproofs.trusted.statements.counting import deterministic_worst, hamming_code_worst
from racproofs.trusted.statements.geometry import Code, lists, word_decoder
from racproofs.trusted.statements.numbers import indicator, two_to
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    is_deterministic,
    is_distribution,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.strings import BITS, Bits, Weights, cube, cube_total


def sent_word(L: Term, b: Term, t: Term) -> Term:
    """The nearest word to the shift of b by t."""
    return shifted(L, shifted(L, b, t), xor(t, syndrome(L, b)))


def sampled(m: Term, message: Term) -> Term:
    """The distribution of message(t), for a uniform string t of length m."""
    return bind(
        "u", [BITS], lambda u: cube_total(m, lambda t: indicator(equal(u, message(t)))) / two_to(m)
    )


@lemma(
    every(
        (Nat, Nat, Code, Weights),
        lambda k, m, message, f: implies(
            every(cube(m), lambda t: cube(k, message(t))),
            equal(
                cube_total(k, lambda u: sampled(m, message)(u) * f(u)),
                cube_total(m, lambda t: f(message(t))) / two_to(m),
            ),
        ),
    )
)
def mean_of_sampled(k: Term, m: Term, message: Term, f: Term, inside: Fact) -> Proof:
    def term(u: Term, t: Term) -> Term:
        return indicator(equal(u, message(t))) * f(u)

    each = prove(
        every(cube(m), lambda t: equal(cube_total(k, lambda u: term(u, t)), f(message(t)))),
        lambda t: cube_total_single(k, f, message(t), inside(t)),
    )
    return [summed(each) * (1 / two_to(m)), cube_total_swap(k, m, term) * (1 / two_to(m))]


@lemma(
    every(
        (Nat, Nat, Code),
        lambda k, m, message: implies(
            every(cube(m), lambda t: cube(k, message(t))), is_distribution(k, sampled(m, message))
        ),
    )
)
def sampled_is_distribution(k: Term, m: Term, message: Term, inside: Fact) -> Proof:
    def nonnegative(u: Term) -> Proof:
        each = every(cube(m), lambda t: indicator(equal(u, message(t))) >= 0)
        return summed(prove(each)) * (1 / two_to(m))

    return both(nonnegative, mean_of_sampled(k, m, message, lambda _: 1, inside))


@lemma(
    every(
        (Nat, Nat, Nat, Code),
        lambda L, k, m, S: implies(
            equal(L, two_to(m) - 1),
            lists(L, k, S, is_hamming_word(L, m)),
            every(
                (cube(L), cube(m)),
                lambda b, t: some(cube(k), lambda u: equal(S(u), sent_word(L, b, t))),
            ),
        ),
    )
)
def sent_word_is_listed(
    L: Term, k: Term, m: Term, S: Term, _: Fact, listed: Fact, b: Term, t: Term
) -> Proof:
    moved, correction = shifted(L, b, t), xor(t, syndrome(L, b))
    note(syndrome_in_cube(L, m, b))
    note(xor_in_cube(m, t, syndrome(L, b)))
    note(shifted_in_cube(L, b, t))
    cancels = prove(equal(correction, xor(syndrome(L, b), t)), pointwise())
    return [
        listed.parts[1](sent_word(L, b, t), shifted_in_cube(L, moved, correction)),
        one_shift_is_a_word(L, m, moved, correction),
        syndrome_shifted(L, m, b, t),
        cancels,
    ]


def _is_right(L: Term, b: Term, t: Term, i: Term) -> Term:
    return indicator(equal(sent_word(L, b, t)(i), b(i)))


@lemma(
    every(
        Nat,
        lambda L, m: implies(
            equal(L, two_to(m) - 1),
            every(
                (Bits, below(L)),
                lambda b, i: cube_total(m, lambda t: _is_right(L, b, t, i)) >= L - 1,
            ),
        ),
    )
)
def two_choices_spoil_a_bit(L: Term, m: Term, _: Fact, b: Term, i: Term) -> Proof:
    def flips(t: Term) -> Term:
        return indicator(equal(t, column(i)))

    s = syndrome(L, b)
    each = every(cube(m), lambda t: _is_right(L, b, t, i) >= 1 - flips(t) - flips(xor(t, s)))
    return [
        summed(prove(each)),
        cube_total_single(m, lambda _: 1, column(i), column_in_cube(L, m, i)),
        cube_total_xor(m, flips, s, syndrome_in_cube(L, m, b)),
    ]


def _reaches(L: Term, k: Term, E: Term, S: Term) -> Term:
    D = word_decoder(S)
    return is_rac(L, k, E, D) & (worst(L, success(k, E, D)) >= 1 - 2 / (L + 1))


@lemma(
    every(
        (Nat, Nat, Nat, Code),
        lambda L, k, m, S: implies(
            is_hamming_size(L, k, m),
            lists(L, k, S, is_hamming_word(L, m)),
            some(Encoder, lambda E: _reaches(L, k, E, S)),
        ),
    )
)
def lower_bound(L: Term, k: Term, m: Term, S: Term, size: Fact, listed: Fact) -> Proof:
    note(hamming_sizes(L, k, m, size))
    message, chosen = obtain_function("message", sent_word_is_listed(L, k, m, S, listed))
    E, D = bind("b", [BITS], lambda b: sampled(m, message(b))), word_decoder(S)
    P, p = success(k, E, D), 1 - 2 / (L + 1)
    inside = prove(every((cube(L), cube(m)), lambda b, t: cube(k, message(b, t))), chosen)
    encoder = prove(
        every(cube(L), lambda b: is_distribution(k, E(b))),
        lambda b: sampled_is_distribution(k, m, message(b), inside(b)),
    )

    @step(for_every_bit(L, lambda b, i: p <= P(b, i)))
    def each_bit(b: Term, i: Term) -> Proof:
        decoded = prove(
            every(cube(m), lambda t: equal(D(i, b(i), message(b, t)), _is_right(L, b, t, i))),
            lambda t: [word_decoder, mapped(chosen(b, t).parts[1], lambda word: word(i))],
        )
        right = cube_total(m, lambda t: D(i, b(i), message(b, t)))
        enough = prove(
            right >= two_to(m) - 2, [summed(decoded), two_choices_spoil_a_bit(L, m, b, i)]
        )
        return [
            success,
            mean_of_sampled(k, m, message(b), D(i, b(i)), inside(b)),
            enough * (1 / two_to(m)),
            rewriting(prove(equal(L + 1, two_to(m)))),
        ]

    return witness(
        E, by=both(word_decoder_gives_rac(L, k, E, S, encoder), [below_worst(L, P, p), each_bit])
    )


@lemma(
    every(
        (Nat, Nat, Nat, Encoder, Decoder),
        lambda L, k, m, E, D: implies(
            is_hamming_size(L, k, m),
            is_rac(L, k, E, D),
            is_deterministic(L, k, D),
            worst(L, success(k, E, D)) <= 1 - 2 / (L + 1),
        ),
    )
)
def upper_bound(
    L: Term, k: Term, m: Term, E: Term, D: Term, size: Fact, _: Fact, __: Fact
) -> Proof:
    """In the counting bound, a non-word has one word at distance 1 on average."""
    note(hamming_sizes(L, k, m, size))
    others = two_to(L) - two_to(k)
    as_many = prove(equal(L * two_to(k), others))
    note(prove(others > 0, [as_many, prove(L > 0) * prove(two_to(k) > 0)]))
    ratio = prove(equal(L * two_to(k) / others, 1), as_many * (1 / others))
    return [cited(deterministic_worst)(L, k, E, D), rewriting(ratio, floor_value(1, 1, [], []))]


@lemma(hamming_code_worst)
def optimum(L: Term, k: Term, m: Term, size: Fact) -> Proof:
    S, listed = obtain("S", hamming_code_exists(L, k, m, size))
    E, _ = obtain("E", lower_bound(L, k, m, S, size, listed))
    D = word_decoder(S)
    note(word_decoder_is_deterministic(L, k, S))

    def none_is_better(w: Term, reached: Fact) -> Proof:
        E, D = obtain_scheme(reached)
        return upper_bound(L, k, m, E, D)

    attains = witness(S, by=both(listed, witness(E, by=upper_bound(L, k, m, E, D))))
    return both(attains, witness(E, D), none_is_better)


@satisfies(hamming_code_worst)
def a_hamming_size() -> Proof:
    return witness(3, 1, 2, by=smallest_hamming_size)

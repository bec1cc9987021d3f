"""The best encoders of one given decoder.

On the message m, bit i of the string b is wrong with a probability e(b, m, i) that the decoder
fixes. The encoder treats each string on its own, so each criterion is decided string by string.
"""

from fractions import Fraction
from math import lcm
from operator import add, mul

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, LimitReached, require
from racproofs.trusted.finite.codes import total_distance
from racproofs.trusted.finite.cosets import independent_checks, lightest, syndrome
from racproofs.trusted.finite.witnesses import read_mixture
from racproofs.trusted.logic.replay import Deferred
from racproofs.trusted.statements.given_code import GivenDecoder, read_decoder, read_probability

# Of the number of strings or, for a linear code, of cosets.
MAX_AVERAGE_BITS, MAX_WORST_BITS = 26, 14
MAX_DENOMINATOR_BITS = 2048
LINEAR = ("generator", "parity-check")


def _case_bits(decoder: GivenDecoder, limit: int) -> int:
    n = decoder.L - decoder.k if decoder.form in LINEAR else decoder.L
    if n > limit:
        raise LimitReached(f"2^{n} strings or cosets are past the limit of 2^{limit}")
    return n


def _checks(decoder: GivenDecoder) -> list[int]:
    return independent_checks(decoder.L, decoder.k, decoder.words, decoder.form == "generator")


def _scaled_points(decoder: GivenDecoder) -> tuple[list[list[int]], int]:
    """The probabilities of answering 1, as integers over a common denominator."""
    BUDGET.spend(2**decoder.k * decoder.L)
    if decoder.form == "words":
        return [[word >> i & 1 for i in range(decoder.L)] for word in decoder.words], 1
    one = 1
    for point in decoder.points:
        one = lcm(one, *[x.denominator for x in point])
        if one.bit_length() > MAX_DENOMINATOR_BITS:
            raise LimitReached(f"the common denominator has more than {MAX_DENOMINATOR_BITS} bits")
    return [[int(x * one) for x in point] for point in decoder.points], one


def _error_sums(coordinates: list[int], one: int) -> list[int]:
    """For each string on these coordinates of a point, the sum of its bits' errors."""
    sums = [0]
    for x in coordinates:
        sums = [total + wrong for wrong in (x, one - x) for total in sums]
    return sums


def least_errors(points: list[list[int]], one: int) -> int:
    """Σ_b min_m Σ_i e(b, m, i), over the denominator. A string is a pair of two halves."""
    middle = len(points[0]) // 2
    lows = list(zip(*[_error_sums(point[:middle], one) for point in points], strict=True))
    highs = list(zip(*[_error_sums(point[middle:], one) for point in points], strict=True))
    return sum(min(map(add, low, high)) for low in lows for high in highs)


def best_average(witness: object) -> Deferred:
    """⊢ the best average is p. A best encoder sends a message with the least Σ_i e(b, m, i)."""
    given, value = data.fields(witness, "the witness", "decoder", "value")
    decoder, p = read_decoder(given), read_probability(value, "the value")
    per_case = decoder.k if decoder.form == "points" else 0  # each point is tried on each string
    L, n = decoder.L, _case_bits(decoder, MAX_AVERAGE_BITS - per_case)
    if decoder.form == "points":
        points, one = _scaled_points(decoder)
        work = len(points) * 2**L * (1 + one.bit_length() // 1024)
    else:
        one, starts, steps = 1, decoder.words, [1 << i for i in range(L)]
        if decoder.form in LINEAR:
            checks = _checks(decoder)
            starts, steps = [0], [syndrome(checks, step) for step in steps]
        work = (n + 1) * sum(map(int.bit_count, steps)) * (1 + 2**n // 4096)

    def verify() -> None:
        if decoder.form == "points":
            total = least_errors(points, one)
        else:
            total = total_distance(n, starts, steps)
        require(1 - Fraction(total, one * L * 2**n) == p, "the best average is not the value")

    return Deferred(decoder.has_best("average", p), work, verify)


def best_worst(witness: object) -> Deferred:
    """⊢ the best worst case is p. An encoder reaches it, and a cover shows that none passes it.

    A cover is a string b and weights y on its bits. If every message has a y-weighted mean error
    of at least 1 − p at b, so has every mixture, and then one of the bits has that error.
    """
    names = "decoder", "value", "encoder", "cover"
    given, value, encoder, cover = data.fields(witness, "the witness", *names)
    decoder, p = read_decoder(given), read_probability(value, "the value")
    L, n, is_linear = decoder.L, _case_bits(decoder, MAX_WORST_BITS), decoder.form in LINEAR
    checks = _checks(decoder) if is_linear else []
    points, one = ([], 1) if is_linear else _scaled_points(decoder)
    # For a linear code a case is a syndrome, and a message is given by its pattern of errors.
    message_bits, most = L if is_linear else decoder.k, 2**4096
    rows = data.array(encoder, "the encoder", 2**n)
    mixtures = [read_mixture(row, L, message_bits, most) for row in rows]
    hardest, weights = data.fields(cover, "the cover", "string", "weights")
    hardest = data.integer(hardest, 0, 2**L - 1, "the cover's string")
    y = [data.integer(x, 0, most, "a weight") for x in data.array(weights, "a list of weights", L)]
    require(any(y), "the cover's weights are all zero")

    def errors(b: int, m: int) -> list[int]:
        if is_linear:
            require(syndrome(checks, m) == b, "a pattern of errors is not in its coset")
            return [m >> i & 1 for i in range(L)]
        return [one - x if b >> i & 1 else x for i, x in enumerate(points[m])]

    def verify() -> None:
        for b, mixture in enumerate(mixtures):
            shares = [weight for _, weight in mixture]
            by_bit = zip(*[errors(b, m) for m, _ in mixture], strict=True)
            largest = max(sum(map(mul, shares, each)) for each in by_bit)
            reaches = largest <= (1 - p) * one * sum(shares)
            require(reaches, f"row {b} of the encoder does not reach the value")
        if is_linear:
            least = lightest(checks, hardest, y)
        else:
            least = min(sum(map(mul, y, errors(hardest, m))) for m in range(len(points)))
        require(least >= (1 - p) * one * sum(y), "the cover does not rule out a higher value")

    widest = max(one, p.denominator, *y, *[w for mixture in mixtures for _, w in mixture])
    products = L * (sum(map(len, mixtures)) + len(points) + 8 * 2**n)
    work = products * (1 + widest.bit_length() // 512) ** 2
    return Deferred(decoder.has_best("worst", p), work, verify)

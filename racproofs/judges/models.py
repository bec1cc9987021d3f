"""All the codes or schemes of one size, as constraints.

A model's value is to be minimised: it is a total distance, or a worst-case error probability.
"""

from collections.abc import Iterator, Sequence
from itertools import product

from racproofs.judges.smt import Model, add, count, declare, hamming, least, lines, require


def _selection(L: int, k: int) -> str:
    """The paper's z: a set of 2^k words."""
    z = [f"z_{a}" for a in range(2**L)]
    binary = (f"(<= 0 {each} 1)" for each in z)
    return lines(declare(z, "Int"), require([*binary, f"(= {add(z)} {2**k})"]))


def _assignment(L: int, k: int, sort: str) -> str:
    """The constraints that the paper's two MILPs share. λ is binary if its sort is Int."""
    V = range(2**L)
    return lines(
        _selection(L, k),
        declare((f"lambda_{a}_{b}" for a, b in product(V, V)), sort),
        require(f"(= {add(f'lambda_{a}_{b}' for a in V)} 1)" for b in V),
        require(f"(<= 0 lambda_{a}_{b} z_{a})" for a, b in product(V, V)),
    )


def average_milp(L: int, k: int) -> Model:
    """The paper's MILP for the average (eq:milp-average), with nothing added."""
    pairs = list(product(range(2**L), repeat=2))
    binary = require(f"(<= lambda_{a}_{b} 1)" for a, b in pairs)
    objective = add(f"(* {hamming(b, a)} lambda_{a}_{b})" for a, b in pairs)
    return Model(lines(_assignment(L, k, "Int"), binary), objective)


def worst_milp(L: int, k: int) -> Model:
    """The paper's MILP for the worst case (eq:milp-worst), with nothing added."""
    V = range(2**L)

    def within_h(b: int, i: int) -> str:
        mixture = add(f"(* lambda_{a}_{b} {a >> i & 1})" for a in V)
        return f"(<= (- h) (- {b >> i & 1} {mixture}) h)"

    bounds = require(within_h(b, i) for b, i in product(V, range(L)))
    return Model(lines(_assignment(L, k, "Real"), declare(["h"], "Real"), bounds), "h")


def every_code(L: int, k: int) -> Model:
    """All sets of 2^k words. d(b, S) is the number of radii r within which b has no word."""
    V = range(2**L)
    missed = {f"missed_{r}_{b}": (r, b) for r, b in product(range(L), V)}

    def unless_near(name: str, r: int, b: int) -> str:
        return f"(>= (+ {name} {add(f'z_{a}' for a in V if hamming(a, b) <= r)}) 1)"

    constraints = [f"(>= {name} 0)" for name in missed]
    constraints += [unless_near(name, r, b) for name, (r, b) in missed.items()]
    return Model(
        lines(_selection(L, k), declare(missed, "Real"), require(constraints)), add(missed)
    )


def every_perfect_code(L: int, k: int, t: int) -> Model:
    """All sets of 2^k words such that each string has exactly one of them within the distance t."""
    V = range(2**L)

    def words_near(b: int, r: int) -> str:
        return add(f"z_{a}" for a in V if hamming(a, b) <= r)

    perfect = require(f"(= {words_near(b, t)} 1)" for b in V)
    total = count(f"(= {words_near(b, r)} 0)" for r, b in product(range(L), V))
    return Model(lines(_selection(L, k), perfect), total)


def _decoder(L: int, k: int) -> str:
    """D_m_i is the probability of answering 1 for bit i, given the message m."""
    D = [f"D_{m}_{i}" for m, i in product(range(2**k), range(L))]
    return lines(declare(D, "Real"), require(f"(<= 0 {each} 1)" for each in D))


def _encoder(L: int, messages: int) -> str:
    """E_b_m is the probability of sending the message m for the string b."""
    rows = [[f"E_{b}_{m}" for m in range(messages)] for b in range(2**L)]
    entries = [each for row in rows for each in row]
    return lines(
        declare(entries, "Real"),
        require(f"(>= {each} 0)" for each in entries),
        require(f"(= {add(row)} 1)" for row in rows),
    )


def _wrong(b: int, i: int, m: int) -> str:
    return f"(- 1 D_{m}_{i})" if b >> i & 1 else f"D_{m}_{i}"


def _errors(L: int, k: int) -> Iterator[str]:
    for b, i in product(range(2**L), range(L)):
        yield add(f"(* E_{b}_{m} {_wrong(b, i, m)})" for m in range(2**k))


def every_rac_total(L: int, k: int) -> Model:
    """All RACs, randomised on both sides, with the sum of all their error probabilities."""
    return Model(lines(_encoder(L, 2**k), _decoder(L, k)), add(_errors(L, k)))


def every_decoder_total(L: int, k: int) -> Model:
    """All randomised decoders, where each string is sent as a message with the fewest errors."""

    def fewest(b: int) -> str:
        return least([add(_wrong(b, i, m) for i in range(L)) for m in range(2**k)])

    return Model(_decoder(L, k), add(map(fewest, range(2**L))))


def _worst(setting: str, errors: Iterator[str]) -> Model:
    bounds = require(f"(<= {error} h)" for error in errors)
    return Model(lines(setting, declare(["h"], "Real"), bounds), "h")


def every_rac_worst(L: int, k: int) -> Model:
    """All RACs, randomised on both sides, with their worst error."""
    return _worst(lines(_encoder(L, 2**k), _decoder(L, k)), _errors(L, k))


def every_encoder_worst(L: int, words: Sequence[int]) -> Model:
    """All encoders for the decoder that answers with these words, with their worst error."""
    errors = (
        add(f"E_{b}_{m}" for m, word in enumerate(words) if (word ^ b) >> i & 1)
        for b, i in product(range(2**L), range(L))
    )
    return _worst(_encoder(L, len(words)), errors)

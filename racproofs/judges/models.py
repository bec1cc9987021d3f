"""All the codes or schemes of one size, as constraints.

A model's value is to be minimised: it is a total distance, or a worst-case error probability.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from racproofs.judges.smt import (
    Logic,
    Model,
    add,
    count,
    declare,
    hamming,
    least,
    lines,
    require,
    times,
)


def binaries(L: int) -> str:
    """The paper's z: a set of words."""
    z = [f"z_{a}" for a in range(2**L)]
    return lines(declare(z, "Int"), require(f"(<= 0 {each} 1)" for each in z))


def size(L: int) -> str:
    return add(f"z_{a}" for a in range(2**L))


def selecting(model: Model, L: int, words: Sequence[int]) -> Model:
    """The solutions with these words. If it has one, so has the whole model."""
    return model.where(f"(= z_{a} {int(a in words)})" for a in range(2**L))


def _selection(L: int, k: int) -> str:
    return lines(binaries(L), require([f"(= {size(L)} {2**k})"]))


def _at_most_size(L: int, k: int) -> str:
    return lines(binaries(L), require([f"(<= {size(L)} {2**k})"]))


def _pairs(L: int) -> list[tuple[int, int]]:
    return list(product(range(2**L), range(2**L)))


def _assigned(L: int, b: int) -> str:
    return add(f"lambda_{a}_{b}" for a in range(2**L))


def _assignments(L: int) -> str:
    names = [f"lambda_{a}_{b}" for a, b in _pairs(L)]
    return lines(declare(names, "Int"), require(f"(<= 0 {name} 1)" for name in names))


def _assigned_total(L: int) -> str:
    return add(times(hamming(b, a), f"lambda_{a}_{b}") for a, b in _pairs(L))


def average_milp(L: int, k: int) -> Model:
    """The paper's MILP for the average (eq:milp-average), with nothing added."""
    constraints = [f"(= {_assigned(L, b)} 1)" for b in range(2**L)]
    constraints += [f"(<= lambda_{a}_{b} z_{a})" for a, b in _pairs(L)]
    script = lines(_selection(L, k), _assignments(L), require(constraints))
    return Model("QF_LIA", script, _assigned_total(L), "Int")


def summed_average_milp(L: int, k: int, H: int) -> Model:
    """A relaxation of `average_milp`, with a weighted sum in place of the constraints on λ."""
    surpluses = [times(H, f"(- {_assigned(L, b)} 1)") for b in range(2**L)]
    surpluses += [
        times(H - hamming(a, b), f"(- z_{a} lambda_{a}_{b})")
        for a, b in _pairs(L)
        if hamming(a, b) < H
    ]
    script = lines(_at_most_size(L, k), _assignments(L), require([f"(>= {add(surpluses)} 0)"]))
    return Model("QF_LIA", script, _assigned_total(L), "Int")


def mixture_of_selected(L: int, b: int) -> str:
    """The constraints of the paper's worst-case MILP on the string b, given z and h."""
    V = range(2**L)

    def within_h(i: int) -> str:
        mixture = add(f"(* {a >> i & 1}.0 lambda_{a}_{b})" for a in V)
        return f"(<= (- h) (- {b >> i & 1}.0 {mixture}) h)"

    return lines(
        declare((f"lambda_{a}_{b}" for a in V), "Real"),
        require([f"(= {_assigned(L, b)} 1.0)"]),
        require(f"(<= 0.0 lambda_{a}_{b} (to_real z_{a}))" for a in V),
        require(map(within_h, range(L))),
    )


def worst_milp(L: int, k: int) -> Model:
    """The paper's MILP for the worst case (eq:milp-worst), with nothing added."""
    mixtures = (mixture_of_selected(L, b) for b in range(2**L))
    return Model("ALL", lines(_selection(L, k), declare(["h"], "Real"), *mixtures), "h", "Real")


def _words_near(L: int, b: int, r: int) -> str:
    return add(f"z_{a}" for a in range(2**L) if hamming(a, b) <= r)


def _missing(L: int, selection: str, surpluses: Iterable[str]) -> Model:
    """d(b, S) is the number of radii r within which b has no word."""
    missed = [f"missed_{r}_{b}" for r, b in product(range(L), range(2**L))]
    nonnegative = require(f"(>= {each} 0)" for each in [*missed, *surpluses])
    return Model(
        "QF_LIA", lines(selection, declare(missed, "Int"), nonnegative), add(missed), "Int"
    )


def _missed_unless_near(L: int, radii: int) -> Iterator[str]:
    for r, b in product(range(radii), range(2**L)):
        yield f"(- (+ missed_{r}_{b} {_words_near(L, b, r)}) 1)"


def every_code(L: int, k: int) -> Model:
    """All sets of 2^k words, with their totals."""
    return _missing(L, _selection(L, k), _missed_unless_near(L, L))


def summed_codes(L: int, k: int, H: int) -> Model:
    """A relaxation of `every_code`, which keeps only the sum of its constraints for r < H."""
    return _missing(L, _at_most_size(L, k), [add(_missed_unless_near(L, H))])


def every_perfect_code(L: int, k: int, t: int) -> Model:
    """All sets of 2^k words such that each string has exactly one of them within the distance t."""
    V = range(2**L)
    perfect = require(f"(= {_words_near(L, b, t)} 1)" for b in V)
    total = count(f"(= {_words_near(L, b, r)} 0)" for r, b in product(range(L), V))
    return Model("QF_LIA", lines(_selection(L, k), perfect), total, "Int")


def decoder(L: int, k: int) -> str:
    """D_m_i is the probability of answering 1 for bit i, given the message m."""
    D = [f"D_{m}_{i}" for m, i in product(range(2**k), range(L))]
    return lines(declare(D, "Real"), require(f"(<= 0 {each} 1)" for each in D))


def encoder(strings: Iterable[int], messages: int) -> str:
    """E_b_m is the probability of sending the message m for the string b."""
    rows = [[f"E_{b}_{m}" for m in range(messages)] for b in strings]
    entries = [each for row in rows for each in row]
    return lines(
        declare(entries, "Real"),
        require(f"(>= {each} 0)" for each in entries),
        require(f"(= {add(row)} 1)" for row in rows),
    )


def _wrong(b: int, i: int, m: int) -> str:
    return f"(- 1 D_{m}_{i})" if b >> i & 1 else f"D_{m}_{i}"


def error(k: int, b: int, i: int) -> str:
    """The probability that bit i of the string b is decoded wrongly."""
    return add(f"(* E_{b}_{m} {_wrong(b, i, m)})" for m in range(2**k))


def fewest_errors(L: int, k: int, b: int) -> str:
    return least([add(_wrong(b, i, m) for i in range(L)) for m in range(2**k)])


def every_decoder_total(L: int, k: int) -> Model:
    """All randomised decoders, where each string is sent as a message with the fewest errors."""
    total = add(fewest_errors(L, k, b) for b in range(2**L))
    return Model("QF_LRA", decoder(L, k), total, "Real")


def _worst(logic: Logic, setting: str, errors: Iterable[str]) -> Model:
    bounds = require(f"(<= {each} h)" for each in errors)
    return Model(logic, lines(setting, declare(["h"], "Real"), bounds), "h", "Real")


def every_rac_worst(L: int, k: int) -> Model:
    """All RACs, randomised on both sides, with their worst error."""
    V = range(2**L)
    errors = (error(k, b, i) for b, i in product(V, range(L)))
    return _worst("QF_NRA", lines(encoder(V, 2**k), decoder(L, k)), errors)


def every_mixture_worst(L: int, words: Sequence[int], b: int) -> Model:
    """All mixtures of these words, with their worst error on the string b."""
    errors = (
        add(f"E_{b}_{m}" for m, word in enumerate(words) if (word ^ b) >> i & 1) for i in range(L)
    )
    return _worst("QF_LRA", encoder([b], len(words)), errors)

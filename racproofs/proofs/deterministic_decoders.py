"""Proposition 21: binary sets are optimal exactly when deterministic decoders are.

This is Theorem 14 again, for the decoders whose points are vertices of the cube.
"""

from racproofs.provers.library.convexity import hausdorff_monotone
from racproofs.provers.library.decoder_points import (
    decoder_of,
    hull_from_rac,
    points_of,
    rac_from_hull,
)
from racproofs.provers.library.enumeration import padding_exists
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    mapped,
    obtain,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import bind, equal
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import vertex, vertices
from racproofs.trusted.statements.schemes import is_deterministic
from racproofs.trusted.statements.strings import BITS, cube
from racproofs.trusted.statements.worst_case import (
    best_deterministic_worst_case,
    best_worst_case,
    binary_iff_deterministic,
)


@lemma(best_deterministic_worst_case)
def same_thresholds(L: Term, k: Term, p: Term, _: Fact, __: Fact) -> Proof:
    def words_from_rac(reaches: Fact) -> Proof:
        E, has_decoder = obtain("E", reaches)
        D, scheme = obtain("D", has_decoder)
        rac, deterministic, good = scheme.parts
        answers = bind("mi", [BITS, NAT], lambda m, i: (i < L) & equal(D(i, True, m), 1))
        S, padded = obtain("S", padding_exists(L, k, answers, [], [cube]))

        def listed(m: Term) -> Proof:
            n, found = obtain("n", padded.parts[1](m))

            def coordinate(i: Term) -> Proof:
                same_bit = mapped(found.parts[1], lambda word: word(i))
                return [vertices, vertex, same_bit, deterministic(i, m)]

            return witness(n, by=both([], coordinate))

        within = hull_from_rac(L, k, E, D, p, rac, good)
        return witness(
            S, by=hausdorff_monotone(L, k, vertices(S), points_of(D), 1 - p, [], listed, within)
        )

    def rac_from_words(near: Fact) -> Proof:
        S, _ = obtain("S", near)
        E, _ = obtain("E", rac_from_hull(L, k, vertices(S), p, [], [], [vertices, vertex], []))
        deterministic = [is_deterministic, vertices, vertex]
        return witness(E, decoder_of(vertices(S)), by=both([], deterministic, []))

    return both(words_from_rac, rac_from_words)


@lemma(binary_iff_deterministic)
def equivalence(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    def at_threshold(p: Term) -> list[Fact]:
        return [cited(best_worst_case)(L, k, p), same_thresholds(L, k, p)]

    def deterministic_suffices(binary: Fact, p: Term) -> Proof:
        return [binary(1 - p), at_threshold(p)]

    def binary_suffices(deterministic: Fact, r: Term) -> Proof:
        same_distance = prove(equal(1 - (1 - r), r))
        return [deterministic(1 - r), at_threshold(1 - r), rewriting(same_distance)]

    return both(deterministic_suffices, binary_suffices)


@satisfies(best_deterministic_worst_case)
def one_bit_with_certainty() -> Proof:
    return witness(1, 1, 1)


@satisfies(binary_iff_deterministic)
def one_bit() -> Proof:
    return witness(1, 1)

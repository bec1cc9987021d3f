"""Where the paper is wrong, loose or can be improved. Line numbers are those of its LaTeX source.

A row is certified only if its test finds the certificates among those that held in this run. The
others are readings. tests/report/test_errata.py recomputes each number and identity in them.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.report.evidence import Evidence
from racproofs.report.numbers import decimal
from racproofs.report.tables import improved_quantum_cells


class Support(NamedTuple):
    ids: tuple[str, ...]
    numbers: str = ""  # a sentence with certified values, if they depend on the run


Test: TypeAlias = Callable[[Evidence], Support | None]


class Erratum(NamedTuple):
    lines: str
    place: str
    kind: str
    text: str  # a formula between dollar signs is in the notation of the trusted printer
    test: Test | None = None


class Judged(NamedTuple):
    erratum: Erratum
    basis: Literal["certified", "not certified", "reading"]
    support: Support = Support(())


def _results(*ids: str) -> Test:
    return lambda evidence: Support(ids) if evidence.has(*ids) else None


def _support(*groups: tuple[str, ...], numbers: str = "") -> Support:
    return Support(tuple(dict.fromkeys(id for group in groups for id in group)), numbers)


def _exactly(family: str, L: int, k: int, value: Fraction) -> Test:
    def test(evidence: Evidence) -> Support | None:
        best = evidence.best(family, L, k)
        return Support(best.ids) if best.lower == best.upper == value else None

    return test


def _below_star(value: Fraction, L: int) -> bool:
    """Whether the value is at most Theorem 19's ½ + 1/(2√L)."""
    return 2 * value <= 1 or (2 * value - 1) ** 2 * L <= 1


def _randomised_decoder_wins(evidence: Evidence) -> Support | None:
    if not evidence.has("conj-20"):
        return None
    binary, free = evidence.best("deterministic", 7, 5), evidence.best("worst", 7, 5)
    if free.lower <= binary.upper:
        return Support(("conj-20",))
    numbers = f"No binary set passes {binary.upper}, and another reaches {decimal(free.lower)}."
    return _support(("conj-20",), binary.upper_by, free.lower_by, numbers=numbers)


def _classical_average_wins(evidence: Evidence) -> Support | None:
    lower, _, ids, _ = evidence.best("average", 3, 2)
    wins = evidence.has("thm-19") and not _below_star(lower, 3)
    return _support(("thm-19",), ids) if wins else None


def _star_is_beaten(evidence: Evidence) -> Support | None:
    best = {L: evidence.best("quantum-worst", L, k) for L, k in ((3, 2), (7, 3))}
    if not evidence.has("thm-19") or any(_below_star(each.lower, L) for L, each in best.items()):
        return None
    numbers = f"Other QRACs reach {' and '.join(decimal(each.lower) for each in best.values())}."
    return _support(("thm-19",), *(each.lower_by for each in best.values()), numbers=numbers)


def _better_qracs(evidence: Evidence) -> Support | None:
    cells = improved_quantum_cells(evidence)
    gains = [f"{name}, {cell.printed.rstrip('*⊗')} to {cell.certified}" for name, cell in cells]
    numbers = f"From printed to certified: {'; '.join(gains)}."
    return _support(*(cell.ids for _, cell in cells), numbers=numbers) if cells else None


ERRATA = (
    Erratum(
        "2076–2079",
        "Conjecture 20",
        "false conjecture",
        "An optimal set of points cannot always be taken binary. It fails at (7,5).",
        _randomised_decoder_wins,
    ),
    Erratum(
        "341, 381, 2649",
        "Introduction",
        "false conjecture",
        "The paper leaves open whether $1/2 + (1/2)·√(k/L)$ bounds the worst case when "
        "$L − k = o(L)$. It does not: the (255,247) Hamming code reaches 127/128, which is "
        "more, and every longer Hamming code exceeds it too.",
        _results("sqrt-bound", "hamming-worst"),
    ),
    Erratum(
        "2761",
        "Table III",
        "wrong digits",
        "At (7,2) the fraction 163/224 is right, but its decimal is 0.72767(857142), not "
        "0.7276(785714).",
        _exactly("average", 7, 2, Fraction(163, 224)),
    ),
    Erratum(
        "210",
        "Table I",
        "missing condition",
        "Liabøtrø's classical value is listed for every size, but is proved for $L < 2^{k}$. At "
        "(2,1) it would be above 0.85, where no RAC averages more than 3/4.",
        _results("liabotro", "cor-12"),
    ),
    Erratum(
        "268, 401",
        "Table II",
        "overstated",
        "The QRACs of the table are said to beat the RACs. That of Theorem 19 is shown to do so "
        "in the worst case only: at (3,2) it averages 0.7887, and a RAC averages 5/6.",
        _classical_average_wins,
    ),
    Erratum(
        "1985, 2072",
        "Theorem 19",
        "inconsistent",
        "The text first calls the optimality of this QRAC unknown, then denies it. It is not "
        "optimal at (3,2) or (7,3), where its worst cases are 0.7887 and 0.6890.",
        _star_is_beaten,
    ),
    Erratum(
        "2779, 2795",
        "Table IV",
        "improvable",
        "At (7,5) the paper gives 0.75, and an interval for the optimum. The optimum over "
        "deterministic decoders is exactly 10/13.",
        _exactly("deterministic", 7, 5, Fraction(10, 13)),
    ),
    Erratum(
        "2872–2892",
        "Table V",
        "improvable",
        "Some cells can be raised by more than their rounding.",
        _better_qracs,
    ),
    Erratum(
        "217",
        "Table I",
        "missing condition",
        "Liabøtrø's quantum value needs $L < 4^{k}$, as the introduction says. The table omits it.",
    ),
    Erratum(
        "853",
        "Theorem 6",
        "loose",
        "The ideal case is described as having no ties at a distance up to H. Only ties below H "
        "matter: the even-weight code meets the bound, and has ties at H = 1.",
    ),
    Erratum(
        "1317",
        "Theorem 11",
        "convention",
        "The triples are those of the string whose bits 0 and 1 are set. So 0…011 has bit 0 on "
        "the right, where Definition 1 has it on the left. The inequality is strict either way.",
    ),
    Erratum(
        "1649–1758",
        "Lemma 15",
        "gap",
        "The two optima are not proportional: the error is $(1 − alpha)/2$. The proof gets from "
        "a small distance to a cube inside the hull, but not back, and a given set may admit no "
        "$alpha ≥ 0$.",
    ),
    Erratum(
        "2031",
        "Theorem 19",
        "typo",
        "The vector that differs from $|0⟩$ is $|i + 1⟩$, not $|i⟩$.",
    ),
    Erratum(
        "2370",
        "Theorem 24",
        "overstated",
        "A bit is misread with probability 1/L only if the string has odd parity, and otherwise "
        "never. The next line uses the right values.",
    ),
    Erratum(
        "2492, 2506",
        "Theorem 25",
        "typo",
        "On each line, one Z lacks its index i.",
    ),
    Erratum(
        "2505",
        "Theorem 25",
        "typo",
        "The last term has lost the factor Z_i between its two factors C_i.",
    ),
    Erratum(
        "2538, 2570",
        "Theorem 25",
        "typo",
        "An operator is set equal to the number 4k/L. That multiple of the identity is meant.",
    ),
    Erratum(
        "2589, 2612",
        "Theorem 25",
        "harmless",
        "On both lines the second term has the wrong sign, and the first line drops a term "
        "2 Z_i A_i C_i. Each of these has expectation 0, so the values stand.",
    ),
    Erratum(
        "2594",
        "Theorem 25",
        "gap",
        "For even parity this step needs the expectation of U Z_i U†, but only that of U† Z_i U "
        "has been computed. The two are equal.",
    ),
    Erratum(
        "2846, 2879",
        "Table V",
        "inconsistent",
        "The worst case at (5,2) is 0.81100 in the text and 0.81169 in the table.",
    ),
)


def judged(evidence: Evidence) -> Iterator[Judged]:
    for erratum in ERRATA:
        if erratum.test is None:
            yield Judged(erratum, "reading")
        elif support := erratum.test(evidence):
            yield Judged(erratum, "certified", support)
        else:
            yield Judged(erratum, "not certified")

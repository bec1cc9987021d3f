"""Tables II to V: what the paper prints, beside what this run certifies."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from racproofs.report.evidence import Evidence
from racproofs.report.numbers import decimal, extent
from racproofs.trusted.statements.tables import AVERAGES, QUANTUM_VALUES, WORST_CASES

Finding: TypeAlias = Literal["agrees", "improved", "misprint", "not certified"]

HALF_UNIT = Fraction(1, 2 * 10**5)  # of the last place of a cell in Table V
CAPTION_7_5 = ("0.75", "0.79766")

# The decimals that Tables III and IV print before a fraction. Bracketed digits repeat.
DECIMALS = {
    "2/3": "0.(6)",
    "3/4": "0.75",
    "4/7": "0.(571428)",
    "5/6": "0.8(3)",
    "6/7": "0.(857142)",
    "7/8": "0.875",
    "11/12": "0.91(6)",
    "13/14": "0.9(285714)",
    "15/16": "0.9375",
    "21/32": "0.65625",
    "25/28": "0.89(285714)",
    "29/32": "0.90625",
    "53/64": "0.828125",
    "57/64": "0.890625",
    "83/112": "0.7410(714285)",
    "89/112": "0.7946(428571)",
    "101/128": "0.7890625",
    "163/224": "0.7276(785714)",
    "163/256": "0.63671875",
    "199/256": "0.77734375",
    "367/512": "0.716796875",
}


class Cell(NamedTuple):
    printed: str
    certified: str = ""
    finding: Finding = "not certified"
    ids: tuple[str, ...] = ()


class Row(NamedTuple):
    L: int
    k: int
    cells: tuple[Cell, ...]


class Family(NamedTuple):
    """A row of Table II. The printed value is in the notation of the trusted printer."""

    subject: str
    sizes: str
    value: str
    optimality: Literal["proved optimal", "optimal if Conjecture 20 holds", "achieved"]
    ids: tuple[str, ...]
    clause: str  # of the first id; it ends with the value


_HAMMING, _SIMPLEX = "(2^{m} − 1, 2^{m} − m − 1)", "(2^{k} − 1, k)"
_ONE_BIT, _ONE_SHORT = "(L, 1)", "(L, L − 1)"
_AVERAGE, _WORST, _BOTH = "RAC, average", "RAC, worst case", "QRAC, both"
FAMILIES = (
    Family(
        _AVERAGE, _HAMMING, "1 − 1/(L + 1)", "proved optimal", ("cor-8",), "hamming_size_average"
    ),
    Family(
        _AVERAGE,
        _ONE_BIT,
        "1/2 + C(L − 1, ⌊L/2⌋)/2^{L}",
        "proved optimal",
        ("cor-9", "cor-10"),
        "one_bit_average",
    ),
    Family(
        _AVERAGE,
        _ONE_SHORT,
        "1 − 1/(2·L)",
        "proved optimal",
        ("cor-12", "cor-13"),
        "one_bit_short_average",
    ),
    Family(
        _WORST,
        _SIMPLEX,
        "1/2 + 1/(2·L)",
        "proved optimal",
        ("thm-16", "thm-17"),
        "simplex_size_worst",
    ),
    Family(
        _WORST,
        _ONE_SHORT,
        "1 − 1/L",
        "optimal if Conjecture 20 holds",
        ("cor-22", "cor-23"),
        "one_bit_short_worst",
    ),
    Family("QRAC, average", _ONE_BIT, "P", "achieved", ("thm-11",), "tetrahedral_qrac_attains"),
    Family(_BOTH, _SIMPLEX, "1/2 + 1/(2·√(L))", "achieved", ("thm-19",), "star_qrac_succeeds"),
    Family(
        _BOTH, _ONE_SHORT, "1/2 + (1/2)·√((L − 1)/L)", "achieved", ("thm-25",), "some_qrac_attains"
    ),
)


def decimal_value(text: str) -> Fraction:
    """The value of a decimal whose bracketed digits repeat."""
    head, _, period = text.rstrip(")").partition("(")
    tail = Fraction(int(period), 10 ** len(period) - 1) if period else 0
    return Fraction(head) + tail / Fraction(10 ** len(head.partition(".")[2]))


def table_2(evidence: Evidence) -> Iterator[tuple[Family, Cell]]:
    for family in FAMILIES:
        sentence = evidence.sentence(family.ids[0], family.clause)
        if sentence is None or not evidence.has(*family.ids):
            yield family, Cell(family.value)
        else:
            finding: Finding = "improved" if "Conjecture" in family.optimality else "agrees"
            yield family, Cell(family.value, re.split(" [≤=] ", sentence)[-1], finding, family.ids)


def table_3(evidence: Evidence) -> Iterator[Row]:
    for (L, k), (optimum, bound) in AVERAGES.items():
        closed_form = Cell(_as_printed(bound))
        if sentence := evidence.sentence("table-3", f"closed_form_{L}_{k}"):
            value = sentence.rpartition(" = ")[2]
            closed_form = Cell(closed_form.printed, value, "agrees", ("table-3",))
        yield Row(L, k, (_optimum(evidence, "average", L, k, optimum), closed_form))


def table_4(evidence: Evidence) -> Iterator[Row]:
    """The paper's problem, and then the same with any decoder, which the paper does not print."""
    for (L, k), printed in WORST_CASES.items():
        if printed.endswith("*"):
            cell = _unsolved(evidence, L, k)
        else:
            cell = _optimum(evidence, "deterministic", L, k, printed)
        best = evidence.best("worst", L, k)
        any_decoder = Cell("", extent(best.lower, best.upper), "agrees", best.ids)
        yield Row(L, k, (cell, any_decoder if best.lower_by else Cell("")))


def table_5(evidence: Evidence) -> Iterator[Row]:
    for (L, k), (worst, average) in QUANTUM_VALUES.items():
        columns = {"quantum-worst": worst, "quantum-average": average}
        yield Row(L, k, tuple(_achievable(evidence, f, L, k, text) for f, text in columns.items()))


def improved_quantum_cells(evidence: Evidence) -> list[tuple[str, Cell]]:
    return [
        (f"({row.L},{row.k}) {column}", cell)
        for row in table_5(evidence)
        for column, cell in zip(("worst case", "average"), row.cells, strict=True)
        if cell.finding == "improved"
    ]


def _as_printed(value: str) -> str:
    return f"{DECIMALS[value]} = {value}" if value in DECIMALS else value


def _optimum(evidence: Evidence, family: str, L: int, k: int, printed: str) -> Cell:
    best = evidence.best(family, L, k)
    if not best.lower == best.upper == Fraction(printed):
        return Cell(_as_printed(printed))
    is_right = decimal_value(DECIMALS.get(printed, printed)) == best.lower
    return Cell(
        _as_printed(printed), str(best.lower), "agrees" if is_right else "misprint", best.ids
    )


def _unsolved(evidence: Evidence, L: int, k: int) -> Cell:
    printed, (low, high) = f"[{', '.join(CAPTION_7_5)}]", map(Fraction, CAPTION_7_5)
    best = evidence.best("deterministic", L, k)
    lower, upper, ids = best.lower, best.upper, best.ids
    if upper > high and evidence.sentence("table-4", f"upper_end_{L}_{k}"):
        upper, ids = high, tuple(dict.fromkeys((*best.lower_by, "table-4")))
    if lower < low or upper > high:
        return Cell(printed)
    return Cell(printed, extent(lower, upper), "improved" if lower > low else "agrees", ids)


def _achievable(evidence: Evidence, family: str, L: int, k: int, printed: str) -> Cell:
    if not printed:
        return Cell("")
    lower, _, ids, _ = evidence.best(family, L, k)
    excess = lower - Fraction(printed.rstrip("*⊗"))
    if excess < -HALF_UNIT:
        return Cell(printed)
    return Cell(printed, decimal(lower), "improved" if excess > HALF_UNIT else "agrees", ids)

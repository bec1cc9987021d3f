"""Small manuscripts, and a stand-in for a checked report so that most tests check nothing."""

from fractions import Fraction
from pathlib import Path

from racproofs.api import Entry, Interval, Report
from racproofs.search.families import problem_of
from racproofs.trusted.statements.catalogue import RESULTS

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT.parent / "shared" / "paper" / "paper.tex"
HEADERS = {
    "tab:rac-average": "$(L,k)$ & Optimum & Closed form",
    "tab:rac-worst": "$(L,k)$ & Achievable",
    "tab:qrac-average": "$(L,k)$ & Worst case & Average",
}
III, IV, V = HEADERS
FIRST_ROW = 5  # the line of a table's first row


def sized(id, lower, upper=1):
    interval = Interval(problem_of(id), Fraction(lower), Fraction(upper))
    return Entry(id, "proved", intervals=(interval,))


def stand_in(*more):
    statuses = {"conj-20": "refuted", "sqrt-bound": "refuted", "table-1": "cited"}
    results = [Entry(id, statuses.get(id, "proved")) for id in RESULTS]
    sizes = [
        sized("deterministic-7-5", "10/13", "10/13"),
        sized("quantum-average-4-2", "0.8535533"),
        sized("quantum-worst-4-2", "0.8535533"),
        sized("quantum-average-4-1", "0.7414814"),
    ]
    return Report((*results, *sizes, *more))


def table(label, *rows, header=None, caption="Values."):
    return "\n".join(
        [
            r"\begin{table}",
            rf"\caption{{{caption}}}\label{{{label}}}",
            r"\begin{tabular}{ccc}\toprule",
            rf"{header or HEADERS[label]} \\ \midrule",
            *(rf"{row} \\" for row in rows),
            r"\bottomrule\end{tabular}",
            r"\end{table}",
            "",
        ]
    )


GOOD = table(IV, "(4,3) & 0.75")
BAD = table(IV, "(4,3) & 0.95")


def kinds(audit):
    return [(finding.line, finding.kind) for finding in audit.findings]

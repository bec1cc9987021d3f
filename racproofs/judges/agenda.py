"""The one list of obligations that every solver judges, and how its answers become verdicts."""

from collections.abc import Callable, Mapping

from racproofs.judges import Verdict, sizes, tables, theorems
from racproofs.judges.obligation import Obligation, Unusable
from racproofs.judges.smt import Question
from racproofs.judges.witnesses import claims_cell


def obligations(certificates: Mapping[str, object]) -> list[Obligation]:
    """Those of the given results, which are parsed certificates by id, in the same order."""
    fixed = [
        *theorems.obligations(),
        *tables.table_3(certificates.get("table-3")),
        *tables.table_4(),
    ]
    return [
        each
        for id, certificate in certificates.items()
        for each in (*fixed, *sizes.obligations(id, certificate))
        if each.result == id and claims_cell(certificate, each.cell)
    ]


def decide(obligation: Obligation, answer: Callable[[Question], str]) -> Verdict:
    """Confirmed only if there are questions, and each gets the expected answer."""
    as_expected = set()
    try:
        for question in obligation.ask(obligation.claimed):
            given = answer(question)
            if question.refutes and {given, question.expected} == {"sat", "unsat"}:
                return "contradicted"
            as_expected.add(given == question.expected)
    except Unusable:
        return "unknown"
    return "confirmed" if as_expected == {True} else "unknown"

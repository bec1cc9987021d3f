"""Second opinions on established results. A judge can fail a run, but never awards a status."""

from collections.abc import Sequence

from racproofs.api import files
from racproofs.api.reports import Entry, Obligation, Opinion, Progress
from racproofs.trusted.claims import ESTABLISHED
from racproofs.trusted.reader import parse

JUDGES = ("z3", "cvc5", "coq")


def consult(judge: str, results: Sequence[Entry], jobs: int, progress: Progress) -> Opinion:
    paths = {each.id: each.file for each in results if each.file and each.status in ESTABLISHED}
    if judge != "z3":
        return Opinion(judge, (), tuple(paths), f"this version cannot recheck with {judge}")
    try:
        from racproofs.judges.z3_judge import run

        certificates = {id: parse(files.read(path)) for id, path in paths.items()}
        outcomes = run(certificates, jobs, progress)
    except ModuleNotFoundError as error:
        cause = f"it needs the package {error.name}; run `pip install .` in a clone of racproofs"
        return Opinion(judge, (), tuple(paths), cause)
    except Exception as error:  # the checker's own verdicts are still worth printing
        return Opinion(judge, (), tuple(paths), f"it stopped with {error!r:.200}")
    obligations = tuple(Obligation(each.result, each.obligation, each.verdict) for each in outcomes)
    covered = {obligation.result for obligation in obligations}
    return Opinion(judge, obligations, tuple(id for id in paths if id not in covered))

"""Second opinions on established results. A judge can fail a run, but never awards a status."""

from collections.abc import Sequence
from importlib import import_module

from racproofs.api import files
from racproofs.api.errors import UsageError
from racproofs.api.reports import Entry, Obligation, Opinion, Progress
from racproofs.judges import Outcome
from racproofs.trusted.claims import ESTABLISHED
from racproofs.trusted.reader import parse

JUDGES = ("z3", "cvc5", "coq")
_INSTALLS = {"z3": "pip install .", "cvc5": "pip install '.[cvc5]'"}


class _CannotRun(Exception):
    """The message is the reason, and what to do about it."""


def consult(
    judge: str,
    results: Sequence[Entry],
    jobs: int,
    progress: Progress,
    cited: Sequence[Entry] = (),
) -> Opinion:
    """What a judge makes of the results. `cited` has the other certificates that they rest on."""
    established = [each for each in results if each.status in ESTABLISHED]
    ids = tuple(dict.fromkeys(each.id for each in established))
    try:
        if judge == "coq":
            outcomes = _ask_coq(established, cited, jobs, progress)
        else:
            outcomes = _ask_solver(judge, established, jobs, progress)
    except (_CannotRun, UsageError) as error:
        return Opinion(judge, (), ids, str(error))
    except Exception as error:  # the checker's own verdicts are still worth printing
        return Opinion(judge, (), ids, f"it stopped with {error!r:.200}")
    obligations = tuple(Obligation(each.result, each.obligation, each.verdict) for each in outcomes)
    covered = {obligation.result for obligation in obligations}
    return Opinion(judge, obligations, tuple(id for id in ids if id not in covered))


def certificate_of(entry: Entry) -> object:
    """The parsed certificate on which this is the verdict, if its file is still that one."""
    from hashlib import sha256

    raw = files.read(entry.file) if entry.file else b""
    if sha256(raw).hexdigest() != entry.sha256:
        raise UsageError(f"{entry.file}: the file has changed since it was checked")
    return parse(raw)


def by_kernel_alone(entries: Sequence[Entry]) -> list[Entry]:
    return [each for each in entries if each.status in ESTABLISHED and not each.oracles]


def _ask_solver(
    judge: str, results: Sequence[Entry], jobs: int, progress: Progress
) -> list[Outcome]:
    try:
        run = import_module(f"racproofs.judges.{judge}_judge").run
        outcomes: list[Outcome] = run({e.id: certificate_of(e) for e in results}, jobs, progress)
    except ModuleNotFoundError as error:
        advice = f"run `{_INSTALLS[judge]}` in a clone of racproofs"
        raise _CannotRun(f"it needs the package {error.name}; {advice}") from None
    return outcomes


def _ask_coq(
    results: Sequence[Entry], cited: Sequence[Entry], jobs: int, progress: Progress
) -> list[Outcome]:
    from racproofs.formats.errors import TooLarge
    from racproofs.judges.coq_judge import Unavailable, run

    targets = [each.id for each in by_kernel_alone(results)]
    certificates = [certificate_of(each) for each in by_kernel_alone([*results, *cited])]
    try:
        outcomes = run(certificates, targets, jobs, progress)
    except (Unavailable, TooLarge) as error:
        raise _CannotRun(str(error)) from None
    return sorted(outcomes, key=lambda outcome: targets.index(outcome.result))

"""cvc5 as a second judge of the obligations in `agenda`."""

from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import active_children

import cvc5

from racproofs.judges import Outcome, Verdict
from racproofs.judges.agenda import decide, obligations
from racproofs.judges.obligation import Obligation
from racproofs.judges.smt import Question
from racproofs.processes import follow_parent

# cvc5's own count of work for one question. Unlike a timeout, it does not depend on the machine.
RLIMIT = 10_000_000
MOST_WORKERS = 4  # more would take memory, and only wait for the longest obligation


def answer(question: Question, rlimit: int = RLIMIT) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    solver.setOption("incremental", "false")
    solver.setOption("rlimit-per", str(rlimit))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, question.script, "question")
    while (command := parser.nextCommand()).getCommandName() != "check-sat":
        # Told the expected status, cvc5 would abort the process on finding the other one.
        if command.getCommandName() == "set-info":
            continue
        if complaint := command.invoke(solver, parser.getSymbolManager()):
            raise RuntimeError(f"cvc5 refused a command: {complaint.strip()}")
    result = solver.checkSat()
    return "sat" if result.isSat() else "unsat" if result.isUnsat() else "unknown"


def run(
    certificates: Mapping[str, object], jobs: int, progress: Callable[[str], None]
) -> list[Outcome]:
    """A verdict on each obligation of the given results, which are parsed certificates by id."""
    chosen = obligations(certificates)

    def report(done: int) -> None:
        progress(f"cvc5: {done} of {len(chosen)} obligations done")

    if (workers := min(jobs, len(chosen), MOST_WORKERS)) > 1:
        verdicts = _in_processes(chosen, workers, report)
    else:
        verdicts = []
        for each in chosen:
            verdicts.append(decide(each, answer))
            report(len(verdicts))
    pairs = zip(chosen, verdicts, strict=True)
    return [Outcome(each.result, each.name, verdict) for each, verdict in pairs]


def _in_processes(
    chosen: list[Obligation], workers: int, report: Callable[[int], None]
) -> list[Verdict]:
    """cvc5 keeps the interpreter's lock while it works, so threads would share one core."""
    others = set(active_children())
    with ProcessPoolExecutor(workers, initializer=follow_parent) as pool:
        try:
            futures = [pool.submit(decide, each, answer) for each in chosen]
            for done, _ in enumerate(as_completed(futures), 1):
                report(done)
        except BaseException:
            for worker in set(active_children()) - others:
                worker.terminate()
            raise
    return [future.result() for future in futures]

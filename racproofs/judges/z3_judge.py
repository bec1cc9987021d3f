"""Z3 as a second judge of a fixed list of obligations."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from threading import Event

import z3

from racproofs.judges import Outcome, Verdict, tables, theorems
from racproofs.judges.obligation import Obligation, Unusable
from racproofs.judges.smt import Question
from racproofs.judges.witnesses import claims_cell

# Z3's own count of work for one question. Unlike a timeout, it does not depend on the machine.
RLIMIT = 200_000_000


def obligations(certificates: Mapping[str, object]) -> list[Obligation]:
    """Those of the fixed list whose results are given, in the order of these results."""
    fixed = [
        *theorems.obligations(),
        *tables.table_3(certificates.get("table-3")),
        *tables.table_4(),
    ]
    return [
        each
        for id, certificate in certificates.items()
        for each in fixed
        if each.result == id and claims_cell(certificate, each.cell)
    ]


class Judge:
    """Decides obligations, from any number of threads."""

    def __init__(self, rlimit: int) -> None:
        self._rlimit = rlimit
        self._stopped = Event()
        self._running: set[z3.Context] = set()

    def decide(self, obligation: Obligation) -> Verdict:
        answers = set()
        try:
            for question in obligation.ask(obligation.claimed):
                if self._stopped.is_set():
                    return "unknown"
                answer = self._answer(question)
                if answer not in (question.expected, "unknown"):
                    return "contradicted"
                answers.add(answer)
        except Unusable:
            return "unknown"
        return "confirmed" if answers and "unknown" not in answers else "unknown"

    def stop(self) -> None:
        self._stopped.set()
        for context in self._running.copy():
            context.interrupt()

    def _answer(self, question: Question) -> str:
        # A context of its own makes the answer independent of other questions and other threads.
        context = z3.Context()
        solver = z3.Solver(ctx=context)
        solver.set(rlimit=self._rlimit, ctrl_c=False)
        solver.from_string(question.script)
        self._running.add(context)
        try:
            return str(solver.check())
        finally:
            self._running.discard(context)


def run(
    certificates: Mapping[str, object], jobs: int, progress: Callable[[str], None]
) -> list[Outcome]:
    """A verdict on each obligation of the given results, which are parsed certificates by id."""
    chosen, judge = obligations(certificates), Judge(RLIMIT)
    # Z3 releases the interpreter's lock while it works, so threads use all the cores.
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(judge.decide, each) for each in chosen]
            for done, _ in enumerate(as_completed(futures), 1):
                progress(f"z3: {done} of {len(chosen)} obligations done")
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            judge.stop()
            raise
    pairs = zip(chosen, futures, strict=True)
    return [Outcome(each.result, each.name, future.result()) for each, future in pairs]

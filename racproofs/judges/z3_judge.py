"""Z3 as a second judge of the obligations in `agenda`."""

from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from threading import Event

import z3

from racproofs.judges import Outcome
from racproofs.judges.agenda import decide, obligations
from racproofs.judges.smt import Question

# Z3's own count of work for one question. Unlike a timeout, it does not depend on the machine.
RLIMIT = 200_000_000


class Judge:
    """Answers questions, from any number of threads."""

    def __init__(self, rlimit: int = RLIMIT) -> None:
        self._rlimit = rlimit
        self._stopped = Event()
        self._running: set[z3.Context] = set()

    def answer(self, question: Question) -> str:
        if self._stopped.is_set():
            raise CancelledError
        # A context of its own makes the answer independent of other questions and other threads.
        context = z3.Context()
        solver = z3.SimpleSolver(ctx=context)  # the default one bit-blasts the 0-1 programs
        solver.set(rlimit=self._rlimit, ctrl_c=False)
        solver.from_string(question.script)
        self._running.add(context)
        try:
            return str(solver.check())
        finally:
            self._running.discard(context)

    def stop(self) -> None:
        self._stopped.set()
        for context in self._running.copy():
            context.interrupt()


def run(
    certificates: Mapping[str, object], jobs: int, progress: Callable[[str], None]
) -> list[Outcome]:
    """A verdict on each obligation of the given results, which are parsed certificates by id."""
    chosen, judge = obligations(certificates), Judge()
    # Z3 releases the interpreter's lock while it works, so threads use all the cores.
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(decide, each, judge.answer) for each in chosen]
            for done, _ in enumerate(as_completed(futures), 1):
                progress(f"z3: {done} of {len(chosen)} obligations done")
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            judge.stop()
            raise
    pairs = zip(chosen, futures, strict=True)
    return [Outcome(each.result, each.name, future.result()) for each, future in pairs]

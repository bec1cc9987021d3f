"""Measure `solve` and `check` on the best average, beside three solvers on the paper's MILP.

    python benchmarks/average.py [peers] [growth] [range] [--cap SECONDS]

It prints Markdown tables. `peers` and `growth` hold everything to one core and one thread, and
give each peer the same cap. `range` runs every size that `solve` is to close, on two cores.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from run import ROOT, against, measure, table

TARGET_RATIO = 100
TARGET_SIZES = (7, 2), (8, 3)
SLOW_SIZES = (10, 4), (12, 3), (13, 3)
OWN = "racproofs"
Clock = Callable[[], None]


class Run(NamedTuple):
    seconds: float
    total: int | None  # the least total distance, if it was shown within the cap


def own(L: int, k: int, folder: Path, start: Clock) -> int | None:
    import racproofs.proofs.intervals
    import racproofs.search.average  # noqa: F401  (loaded before the clock, as a peer's library is)
    from racproofs import api

    solve, check, path = api.solve, api.check, folder / "solved.json"
    start()
    solution = solve(L, k, out=path)
    closed = check(path).ok and solution.optimal
    return _total(L, solution.lower) if closed else None


def own_search(L: int, k: int, folder: Path, start: Clock) -> int | None:
    """What is left without the proofs that turn a code and a tree into the claim."""
    from racproofs.search import average, engines
    from racproofs.search.effort import Effort
    from racproofs.trusted.finite.oracles import ORACLES
    from racproofs.trusted.logic.replay import Deferred
    from racproofs.trusted.statements.intervals import Problem

    problem = Problem("classical", "average", L, k)
    start()
    ends = {each.side: each for each in average.search(problem, engines.ceiling(problem), Effort())}
    for end in ends.values():
        if isinstance(answer := ORACLES[end.oracle](end.witness), Deferred):
            answer.verify()
    return _total(L, ends["lower"].value) if ends["lower"].value == ends["upper"].value else None


def highs(L: int, k: int, folder: Path, start: Clock) -> int | None:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.readModel(_lp_file(L, k, folder))
    start()
    solver.run()
    optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(solver.getObjectiveValue()) if optimal else None


def scip(L: int, k: int, folder: Path, start: Clock) -> int | None:
    from pyscipopt import Model

    solver = Model()
    solver.hideOutput()
    solver.readProblem(_lp_file(L, k, folder))
    start()
    solver.optimize()
    return round(solver.getObjVal()) if solver.getStatus() == "optimal" else None


def z3(L: int, k: int, folder: Path, start: Clock) -> int | None:
    from z3 import Optimize, sat

    from racproofs.judges.models import average_milp

    model, solver = average_milp(L, k), Optimize()
    solver.from_string(f"{model.script}\n(minimize {model.value})")
    start()
    return int(str(solver.model().eval(solver.objectives()[0]))) if solver.check() == sat else None


PEERS = {"HiGHS": highs, "SCIP": scip, "Z3": z3}


def _lp_file(L: int, k: int, folder: Path) -> str:
    from racproofs.formats import lp

    ((name, text),) = lp.files(f"average-{L}-{k}").items()
    (folder / name).write_text(text, encoding="ascii")
    return str(folder / name)


def _total(L: int, success: Fraction) -> int:
    return int((1 - success) * L * 2**L)


def work(name: str, L: int, k: int, folder: Path) -> None:
    """Runs in a process of its own. Its clock starts once the library and the model are loaded."""
    started = math.nan

    def start() -> None:
        nonlocal started
        print("started", flush=True)
        started = time.perf_counter()

    total = {OWN: own, "search": own_search, **PEERS}[name](L, k, folder, start)
    print(json.dumps([time.perf_counter() - started, total]))


@cache
def timed(name: str, L: int, k: int, cap: float | None) -> Run:
    """The cap is enforced from outside, as solvers overrun their own."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, __file__, "--work", name, str(L), str(k), folder]
        with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0) as process:
            try:
                started = process.stdout and process.stdout.readline()
                output, _ = process.communicate(timeout=cap)
            except subprocess.TimeoutExpired as expired:
                return Run(expired.timeout, None)
            finally:
                process.kill()
    if process.returncode or not started:
        sys.exit(f"{name} failed at ({L},{k}) with {process.returncode}")
    run = Run(*json.loads(output))
    if run.total is None or (name != OWN and run.total != timed(OWN, L, k, None).total):
        sys.exit(f"{name} ended at ({L},{k}) without the optimum")
    return run


def commands(L: int, k: int, jobs: int) -> tuple[float, float, float, int | None]:
    """The seconds of `solve` and of `check`, their peak megabytes, and the total if optimal."""
    with TemporaryDirectory() as folder:
        path, options = Path(folder, "solved.json"), ("--jobs", str(jobs))
        solve = "solve", str(L), str(k), "--out", str(path), *options
        solving = measure("-m", "racproofs", *solve, watch_memory=jobs > 1)
        checking = measure("-m", "racproofs", "check", str(path), *options, watch_memory=jobs > 1)
        claim = json.loads(path.read_bytes())["claim"]
    total = _total(L, Fraction(claim["lower"])) if claim["lower"] == claim["upper"] else None
    return solving.seconds, checking.seconds, max(solving.megabytes, checking.megabytes), total


def _seconds(run: Run) -> str:
    return f"{'> ' if run.total is None else ''}{run.seconds:.3g}"


def peers(cap: float) -> None:
    def rows() -> Iterator[list[str]]:
        for L, k in TARGET_SIZES:
            runs = {name: timed(name, L, k, cap) for name in PEERS}
            best = min(runs.values(), key=lambda run: run.seconds)
            yield from ([f"({L},{k})", name, _seconds(run), "", ""] for name, run in runs.items())
            for name, seconds in (
                ("`api.solve` and `api.check`", timed(OWN, L, k, None).seconds),
                ("`racproofs solve` and `racproofs check`", sum(commands(L, k, jobs=1)[:2])),
            ):
                ratio, capped = best.seconds / seconds, best.total is None
                short = "not shown within the cap" if capped else "MISSED"
                target = f"{TARGET_RATIO}: {'met' if ratio >= TARGET_RATIO else short}"
                shown = f"{'> ' if capped else ''}{ratio:.1f}"
                yield [f"({L},{k})", name, f"{seconds:.3g}", shown, target]
            alone = _seconds(timed("search", L, k, None))
            yield [f"({L},{k})", "only the search and its two oracles", alone, "", ""]

    table(["(L,k)", "Solver", "Seconds", "The best peer's time over this", "Target"], rows())


def growth(cap: float) -> None:
    """A peer that has hit the cap is not run at the larger sizes of that k."""

    def rows() -> Iterator[list[str]]:
        for k in 2, 3:
            running = set(PEERS)
            for L in range(k + 2, 14):
                runs = {name: timed(name, L, k, cap) for name in PEERS if name in running}
                running = {name for name, run in runs.items() if run.total is not None}
                cells = [_seconds(runs[name]) if name in runs else "" for name in PEERS]
                yield [f"({L},{k})", _seconds(timed(OWN, L, k, None)), *cells]

    table(["(L,k)", "`api.solve` and `api.check`, s", *(f"{name}, s" for name in PEERS)], rows())


def whole_range(_: float) -> None:
    def rows() -> Iterator[list[str]]:
        for L in range(1, 14):
            for k in range(1, L + 1 if L <= 11 else 4):
                if (L, k) == (11, 5):
                    continue
                solving, checking, megabytes, total = commands(L, k, jobs=2)
                seconds = against(solving + checking, 600 if (L, k) in SLOW_SIZES else 60, "s")
                yield [
                    f"({L},{k})",
                    "NOT CLOSED" if total is None else str(total),
                    *(f"{each:.1f}" for each in (solving, checking)),
                    f"{megabytes:.0f}",
                    f"{seconds}; {against(megabytes, 2000, 'MB')}",
                ]

    table(["(L,k)", "Least total", "`solve`, s", "`check`, s", "Peak MB", "Target"], rows())


def main() -> None:
    benchmarks = {"peers": (peers, 1), "growth": (growth, 1), "range": (whole_range, 2)}
    parser = argparse.ArgumentParser(description="Measure `solve` on the best average.")
    parser.add_argument("names", nargs="*", help="peers, growth or range (default: the first two)")
    parser.add_argument("--cap", type=float, default=300, help="seconds for a peer (default: 300)")
    parser.add_argument("--work", nargs=4, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.work:
        sys.path.insert(0, str(ROOT))
        name, L, k, folder = arguments.work
        work(name, int(L), int(k), Path(folder))
        return
    if unknown := set(arguments.names) - set(benchmarks):
        parser.error(f"there is no benchmark named {min(unknown)}")
    if sys.platform != "linux":
        parser.error("the benchmarks need Linux")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    available = sorted(os.sched_getaffinity(0))
    for name in arguments.names or ["peers", "growth"]:
        benchmark, cores = benchmarks[name]
        os.sched_setaffinity(0, available[:cores])
        print(f"\n## {name}\n", flush=True)
        benchmark(arguments.cap)


if __name__ == "__main__":
    main()

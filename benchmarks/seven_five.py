"""Measure `solve` and `check` for deterministic decoders at (7,5), beside other solvers.

    python benchmarks/seven_five.py [--cap SECONDS]

It prints a Markdown table. Each solver has a process of its own on one core, and each peer the
same cap. A peer's clock starts once its model is loaded; ours includes loading the search.

The target is against SCIP on the hitting-set model, which is handed the covers and the value 10/13
and only has to show that 32 words are too few. `solve` finds all three, and its proof is checked.
"""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import permutations
from pathlib import Path
from tempfile import TemporaryDirectory

from run import ROOT, table

L, K, BEST = 7, 5, Fraction(10, 13)
COVERS = (2, 2, 1, 1, 1, 1, 0), (3, 3, 2, 2, 1, 1, 1)
TARGET_RATIO = 5
OWN, RIVAL = "`api.solve` and `api.check`", "SCIP, hitting-set model"
# Loads a model. What it returns solves that, and tells whether the answer is the known one.
Loader = Callable[[Path], Callable[[], bool]]


def own(folder: Path) -> Callable[[], bool]:
    from racproofs import api

    def run() -> bool:
        solution = api.solve(L, K, scheme="deterministic", out=folder / "solved.json")
        return api.check(folder / "solved.json").ok and solution.lower == solution.upper == BEST

    return run


def clauses(cover: tuple[int, ...]) -> list[tuple[int, ...]]:
    """The distinct clauses of the cover's permutations, at every string."""
    limit = (1 - BEST) * sum(cover)
    shapes = [
        [s for s in range(2**L) if sum(y[i] for i in range(L) if s >> i & 1) < limit]
        for y in set(permutations(cover))
    ]
    return sorted({tuple(sorted(b ^ s for s in shape)) for shape in shapes for b in range(2**L)})


def scip_on_hitting_set(_: Path) -> Callable[[], bool]:
    from pyscipopt import Model, quicksum

    solver = Model()
    solver.hideOutput()
    z = [solver.addVar(vtype="B", obj=1) for _ in range(2**L)]
    for b in range(2**L):
        solver.addCons(2 * z[b] + quicksum(z[b ^ 1 << i] for i in range(L)) >= 2)
    for cover in COVERS:
        for clause in clauses(cover):
            solver.addCons(quicksum(z[s] for s in clause) >= 1, initial=False)
    solver.setObjlimit(2**K + 0.5)

    def run() -> bool:
        solver.optimize()
        return bool(solver.getStatus() == "infeasible")

    return run


def _lp_file(folder: Path) -> str:
    from racproofs.formats import lp

    ((name, text),) = lp.files(f"deterministic-{L}-{K}").items()
    (folder / name).write_text(text, encoding="ascii")
    return str(folder / name)


def highs(folder: Path) -> Callable[[], bool]:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.readModel(_lp_file(folder))

    def run() -> bool:
        solver.run()
        optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return bool(optimal and abs(1 - solver.getObjectiveValue() - BEST) < 1e-4)

    return run


def scip(folder: Path) -> Callable[[], bool]:
    from pyscipopt import Model

    solver = Model()
    solver.hideOutput()
    solver.readProblem(_lp_file(folder))

    def run() -> bool:
        solver.optimize()
        return bool(solver.getStatus() == "optimal" and abs(1 - solver.getObjVal() - BEST) < 1e-4)

    return run


def z3(_: Path) -> Callable[[], bool]:
    from z3 import Optimize, sat

    from racproofs.judges.models import worst_milp

    model, solver = worst_milp(L, K), Optimize()
    solver.from_string(f"{model.script}\n(minimize {model.value})")

    def run() -> bool:
        (error,) = solver.objectives()
        return bool(solver.check() == sat and str(solver.model().eval(error)) == str(1 - BEST))

    return run


SOLVERS: dict[str, Loader] = {
    OWN: own,
    RIVAL: scip_on_hitting_set,
    "HiGHS, the paper's MILP": highs,
    "SCIP, the paper's MILP": scip,
    "Z3, the paper's MILP": z3,
}


def work(name: str, folder: Path) -> None:
    run = SOLVERS[name](folder)
    print("loaded", flush=True)
    start = time.perf_counter()
    if not run():
        sys.exit(f"{name} ended without the optimum")
    print(time.perf_counter() - start)


def timed(name: str, cap: float | None) -> float | None:
    """The seconds, or None at the cap. That is enforced from outside, as solvers overrun theirs."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, __file__, "--work", name, folder]
        with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0) as process:
            try:
                if process.stdout:
                    process.stdout.readline()
                output, _ = process.communicate(timeout=cap)
            except subprocess.TimeoutExpired:
                return None
            finally:
                process.kill()
    if process.returncode:
        sys.exit(f"{name} failed with {process.returncode}")
    return float(output)


def rows(cap: float) -> Iterator[list[str]]:
    ours = timed(OWN, None) or 0.0
    yield [OWN, f"{ours:.1f}", "1.0", ""]
    for name in list(SOLVERS)[1:]:
        seconds = timed(name, cap)
        sign, ratio = "> " if seconds is None else "", (seconds or cap) / ours
        short = "not shown within the cap" if seconds is None else "MISSED"
        target = f"{TARGET_RATIO}: {'met' if ratio >= TARGET_RATIO else short}"
        figures = f"{sign}{seconds or cap:.1f}", f"{sign}{ratio:.1f}"
        yield [name, *figures, target if name == RIVAL else ""]


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure `solve` at (7,5).")
    parser.add_argument("--cap", type=float, default=300, help="seconds for a peer (default: 300)")
    parser.add_argument("--work", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.work:
        sys.path.insert(0, str(ROOT))
        work(arguments.work[0], Path(arguments.work[1]))
        return
    if sys.platform != "linux":
        parser.error("the benchmarks need Linux")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    table(["Solver", "Seconds", "Over the first row's", "Target"], rows(arguments.cap))


if __name__ == "__main__":
    main()

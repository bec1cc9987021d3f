"""Measure the commands against their targets, each beside a peer in the same run.

    python benchmarks/run.py [start] [check] [prove] [tetrahedral]

It prints Markdown tables. Commands are held to two cores. Memory is read from /proc, so it needs
Linux; it is the peak of the resident sizes of a command and all its workers, added together.
"""

import argparse
import math
import os
import platform
import statistics
import subprocess
import sys
import time
import timeit
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CORES = 2
PARSE_ONLY = """
import gzip, json, pathlib
for path in pathlib.Path("certificates").glob("*.json*"):
    raw = path.read_bytes()
    json.loads(gzip.decompress(raw) if path.suffix == ".gz" else raw)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def resident_megabytes(session: int) -> float:
    pages = 0
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # it ended meanwhile
            if os.getsid(int(process.name)) == session:
                pages += int((process / "statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def measure(*arguments: str, watch_memory: bool = False) -> Cost:
    """Run Python once with these arguments. A run that fails gives no figure."""
    command, peak, start = [sys.executable, *arguments], 0.0, time.perf_counter()
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.DEVNULL, start_new_session=watch_memory
    ) as process:
        try:
            while watch_memory and process.poll() is None:
                peak = max(peak, resident_megabytes(process.pid))
                time.sleep(0.05)
            process.wait()
        finally:
            process.kill()
    if process.returncode:
        sys.exit(f"`python {' '.join(arguments)}` exited with {process.returncode}")
    return Cost(time.perf_counter() - start, peak)


def table(header: list[str], rows: Iterable[list[str]]) -> None:
    """Each row is printed as soon as it is measured, since the whole can take an hour."""
    for row in chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(row)} |", flush=True)


def against(value: float, target: float, unit: str) -> str:
    return f"{target:g} {unit}: {'met' if value <= target else 'MISSED'}"


def start() -> None:
    def median(*arguments: str) -> float:
        return statistics.median(measure(*arguments).seconds for _ in range(15))

    bare = median("-c", "pass")
    rows = [["`python -c pass`", f"{bare:.3f}", "1.0", ""]]
    for command in ("--help", "list"):
        seconds = median("-m", "racproofs", command)
        target = against(seconds, 0.3, "s")
        rows.append([f"`racproofs {command}`", f"{seconds:.3f}", f"{seconds / bare:.1f}", target])
    table(["Command", "Seconds (median of 15)", "Times a bare start", "Target"], rows)


def compare(costs: dict[str, Cost], target: str) -> None:
    """Tabulate the first command, which has the target, and its peers."""
    own = next(iter(costs.values()))
    table(
        ["Command", "Seconds", "Peak MB", "The first row's time over this", "Target"],
        (
            [
                name,
                f"{cost.seconds:.1f}",
                f"{cost.megabytes:.0f}",
                f"{own.seconds / cost.seconds:.2f}",
                target if cost is own else "",
            ]
            for name, cost in costs.items()
        ),
    )


def check() -> None:
    own = measure("-m", "racproofs", "check", watch_memory=True)
    alone = measure("-m", "racproofs", "check", "--jobs", "1", watch_memory=True)
    parsing = measure("-c", PARSE_ONLY, watch_memory=True)
    costs = {"`racproofs check`": own, "with `--jobs 1`": alone, "only parsing the files": parsing}
    compare(costs, f"{against(own.seconds, 30, 's')}; {against(own.megabytes, 1000, 'MB')}")


def prove() -> None:
    with TemporaryDirectory() as out:
        own = measure("-m", "racproofs", "prove", "--out", out, watch_memory=True)
        checking = measure("-m", "racproofs", "check", "--complete", out, watch_memory=True)
    costs = {"`racproofs prove`": own, "only checking what it wrote": checking}
    compare(costs, against(own.seconds, 600, "s"))


def tetrahedral() -> None:
    sys.path.insert(0, str(ROOT))
    import numpy as np

    from racproofs.constructions import tetrahedral_average

    def over_all_strings(L: int) -> float:
        corners = np.array([[1.0, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
        signs = 1.0 - 2 * (np.arange(2**L)[:, None] >> np.arange(L) & 1)
        t = signs @ corners[np.arange(L) % 4]
        norms = np.linalg.norm(t, axis=1, keepdims=True)
        mu = signs.T @ (t / np.where(norms == 0, 1, norms)) / 2**L
        return float(1 + np.linalg.norm(mu, axis=1).mean()) / 2

    def best(function: Callable[[int], float], L: int) -> float:
        return min(timeit.repeat(partial(function, L), number=1, repeat=3))

    rows, previous = [], None
    for L in (8, 12, 16, 20, 50, 100, 200, 400):
        seconds, peer = best(tetrahedral_average, L), ["", ""]
        if L <= 20:
            if not math.isclose(tetrahedral_average(L), over_all_strings(L)):
                sys.exit(f"the two values differ at L = {L}")
            slow = best(over_all_strings, L)
            peer = [f"{slow:.2g}", f"{slow / seconds:.1f}"]
        power = f"{math.log(seconds / previous[1], L / previous[0]):.1f}" if previous else ""
        rows.append([str(L), f"{seconds:.2g}", power, *peer])
        previous = L, seconds
    table(["L", "O(L⁴) formula, s", "Growth exponent", "Sum over 2^L strings, s", "Ratio"], rows)


def main() -> None:
    benchmarks = {each.__name__: each for each in (start, check, prove, tetrahedral)}
    parser = argparse.ArgumentParser(description="Measure the commands against their targets.")
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(benchmarks)} (default: all)")
    names = parser.parse_args().names or list(benchmarks)
    if unknown := set(names) - set(benchmarks):
        parser.error(f"there is no benchmark named {min(unknown)}")
    if sys.platform != "linux":
        parser.error("the benchmarks need Linux")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    cores = len(os.sched_getaffinity(0))
    print(f"Python {platform.python_version()} on {platform.machine()}, {cores} cores")
    for name in names:
        print(f"\n## {name}\n", flush=True)
        benchmarks[name]()


if __name__ == "__main__":
    main()

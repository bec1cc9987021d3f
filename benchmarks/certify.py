"""Measure `certify` on classical codes against its targets, and beside komm.

    python benchmarks/certify.py [--cap SECONDS] [--ldpc FILE] [CASE ...]

It prints Markdown tables. Each command runs alone in a new process, start-up and the check of the
bounds included; its memory is the peak resident size that Linux reports. The LDPC code is the
(49,24) array code, unless --ldpc names a file with another.
"""

import argparse
import json
import os
import subprocess
import sys
import threading
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
GOLAY, BCH_31_16 = 0o5343, 0o107657  # the generator polynomials


class Case(NamedTuple):
    title: str
    kind: str
    rows: Callable[[], NDArray[Any]]
    target: str = ""


def cyclic(L: int, polynomial: int) -> NDArray[Any]:
    shifts = range(L - polynomial.bit_length() + 1)
    return np.array([[polynomial << j >> i & 1 for i in range(L)] for j in shifts])


def array_code() -> NDArray[Any]:
    """28 parity checks of rank 25, in blocks that are powers of a cyclic shift."""
    shifts = [np.roll(np.eye(7, dtype=int), power, axis=1) for power in range(7)]
    return np.block([[shifts[i * j % 7] for j in range(7)] for i in range(4)])


def random_words(L: int, k: int) -> NDArray[Any]:
    numbers = np.random.default_rng(0).choice(2**L, 2**k, replace=False)
    return np.asarray(numbers[:, None] >> np.arange(L) & 1)


def random_points(L: int, k: int) -> NDArray[Any]:
    return np.random.default_rng(0).random((2**k, L))


CASES = {
    "golay": Case("Golay (23,12)", "generator", lambda: cyclic(23, GOLAY), "10 s; check 5 s"),
    "ldpc": Case("LDPC (49,24)", "parity-check", array_code, "120 s, 2000 MB"),
    "words-14": Case("random words (14,7)", "words", lambda: random_words(14, 7)),
    "dense-14": Case("random words (14,13)", "words", lambda: random_words(14, 13)),
    "words-24": Case("random words (24,16)", "words", lambda: random_words(24, 16)),
    "points-14": Case("random decoder (14,10)", "decoder", lambda: random_points(14, 10)),
    "points-20": Case("random decoder (20,6)", "decoder", lambda: random_points(20, 6)),
}


def command(cap: float, *arguments: str) -> tuple[str, str | None]:
    """The cost of one run as a cell, and its output if it succeeded within the cap."""
    line, start = [sys.executable, "-m", "racproofs", *arguments], time.perf_counter()
    with subprocess.Popen(line, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        timer = threading.Timer(cap, process.kill)
        timer.start()
        try:
            output = process.stdout.read() if process.stdout else ""
        finally:
            timer.cancel()
        _, status, usage = os.wait4(process.pid, 0)
    seconds, processor = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    if status:
        return f"over {cap:g} s" if seconds >= cap else "failed", None
    return f"{seconds:.1f} s ({processor:.1f} s CPU), {usage.ru_maxrss / 1000:.0f} MB", output


def row(case: Case, given: Path | None, cap: float) -> str:
    with TemporaryDirectory() as folder:
        source, out = given or Path(folder, "rows.npy"), str(Path(folder, "certificate.json"))
        if given is None:
            np.save(source, case.rows())
        options = "--as", case.kind, "--out", out, "--json"
        certified, output = command(cap, "certify", str(source.resolve()), *options)
        if output is None:
            return f"| {case.title} | | {certified} | | {case.target} |"
        criteria = "both" if "worst" in json.loads(output) else "average"
        checked, _ = command(cap, "check", out, "--jobs", "1")
    return f"| {case.title} | {criteria} | {certified} | {checked} | {case.target} |"


def beside_komm() -> None:
    """The average of BCH (31,16) from its parity checks: the least CPU time of 30 runs, in turn."""
    sys.path.insert(0, str(ROOT))
    from racproofs import api
    from racproofs.search.decoders import Decoder, best_average

    komm = import_module("komm")
    H = komm.BlockCode(generator_matrix=cyclic(31, BCH_31_16)).check_matrix

    def coset_weights() -> NDArray[Any]:
        return np.asarray(komm.BlockCode(check_matrix=H).coset_leader_weight_distribution())

    def average() -> object:
        return best_average(Decoder("parity-check", 31, 16, (H @ 2 ** np.arange(31)).tolist()))

    def certified() -> object:
        return api.certify(H, kind="parity-check").average.lower

    total = int(coset_weights() @ np.arange(32))
    if not average() == certified() == 1 - Fraction(total, 31 * 2**15):
        raise SystemExit("komm and racproofs disagree on BCH (31,16)")
    runs: dict[str, Callable[[], object]] = {
        f"komm {komm.__version__}: the coset weights": coset_weights,
        "racproofs: the exact average": average,
        "racproofs: `api.certify`, which also writes and checks a certificate": certified,
    }
    times = [
        min(timeit.repeat(run, timer=time.process_time, number=1, repeat=30))
        for run in runs.values()
    ]
    print("| BCH (31,16) | Time | Ratio to komm |\n|---|---|---|")
    for title, seconds in zip(runs, times, strict=True):
        print(f"| {title} | {1000 * seconds:.2f} ms | {seconds / times[0]:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure certify on classical codes.")
    known = [*CASES, "komm"]
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(known)}")
    parser.add_argument("--cap", type=float, default=240, help="seconds for each command")
    parser.add_argument("--ldpc", type=Path, metavar="FILE", help="a file of parity checks")
    arguments = parser.parse_args()
    wanted = arguments.cases or known
    if unknown := set(wanted).difference(known):
        parser.error(f"there is no case {min(unknown)}")
    if names := [name for name in wanted if name in CASES]:
        print("| Code | Criteria | `certify` | `check` | Target |\n|---|---|---|---|---|")
        for name in names:
            given = arguments.ldpc if name == "ldpc" else None
            print(row(CASES[name], given, arguments.cap), flush=True)
        print()
    if "komm" in wanted:
        beside_komm()


if __name__ == "__main__":
    main()

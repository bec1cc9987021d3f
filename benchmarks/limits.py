"""Measure the checker's limits: the room below them, the cost of passing them, and growth.

    python benchmarks/limits.py [headroom] [past] [growth] [--only TEXT]

It prints Markdown tables, and needs Linux. Times are CPU seconds. In `past`, each check is the
whole command, in a process with 2 GB of address space.
"""

import argparse
import json
import re
import sys
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from campaigns import capped, oversized
from campaigns.mutants import renumbered
from campaigns.tamper import table
from racproofs import api
from racproofs.api import files
from racproofs.api.checking import tuned_for_replay
from racproofs.search import average
from racproofs.trusted import claims, reader
from racproofs.trusted.errors import BUDGET, Budget
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic import replay

Json = Any
LIMITS = {
    "bytes": reader.MAX_BYTES,
    "lists and strings": reader.MAX_OPENINGS,
    "nesting": reader.MAX_NESTING,
    "digits": reader.MAX_DIGITS,
    "kernel's work": claims.MAX_KERNEL_WORK,
    "claim's and oracles' work": claims.MAX_WORK,
    "deferred work": replay.MAX_DEFERRED_WORK,
}


def solved(L: int, k: int, **options: Any) -> list[Json]:
    return [api.solve(L, k, time_limit=1, **options).certificate]


def certified_words(L: int, k: int) -> list[Json]:
    words = [format(word, f"0{L}b") for word in Random(0).sample(range(2**L), 2**k)]
    return [api.certify(words, kind="words").certificate]


def certified_qrac(L: int, k: int) -> list[Json]:
    """Random measurements and random states of full rank."""
    import numpy as np

    random, d = np.random.default_rng(0), 2**k
    noise = random.normal(size=(L + 2**L, d, d, 2)) @ np.array([1, 1j])
    bases, roots = np.linalg.qr(noise[:L, :, : d // 2])[0], noise[L:]
    roots /= np.linalg.norm(roots, axis=(1, 2), keepdims=True)
    effects, states = (each @ each.conj().swapaxes(1, 2) for each in (bases, roots))
    return [api.certify({"effects0": effects, "states": states}).certificate]


# The sizes are the largest that each command takes.
PRODUCED: dict[str, Callable[[], list[Json]]] = {
    "shipped, the most of each": lambda: [
        reader.parse(files.read(path)) for path in files.in_folder(files.SHIPPED)
    ],
    "solve (1024,1023)": partial(solved, 1024, 1023),
    "solve, the longest code": partial(solved, average.MAX_L, average.MAX_K),
    "solve (12,4), worst case": partial(solved, 12, 4, criterion="worst"),
    "solve (12,5), quantum": partial(solved, 12, 5, scheme="quantum"),
    "certify 65,536 words of 24 bits": partial(certified_words, 24, 16),
    "certify a (10,5)-QRAC of full rank": partial(certified_qrac, 10, 5),
    "certify a (12,4)-QRAC of full rank": partial(certified_qrac, 12, 4),
}


def nesting(value: Json) -> int:
    if not isinstance(value, dict | list):
        return 0
    return 1 + max(map(nesting, value.values() if isinstance(value, dict) else value), default=0)


def usage(certificate: Json) -> list[int]:
    """How much the certificate takes of each of LIMITS."""
    raw, kernel = files.packed(certificate, compress=False), Budget(claims.MAX_KERNEL_WORK)
    left, deferred, derive = [], [], claims._derive

    def measured(*arguments: Any) -> claims.Derivation:
        derivation = derive(*arguments)
        left.extend([kernel.remaining or 0, BUDGET.remaining or 0])
        return derivation

    def priced(oracle: replay.Oracle, witness: object) -> Any:
        answer = oracle(witness)
        if isinstance(answer, replay.Deferred):
            deferred.append(answer.work)
            return answer.sentence
        return answer

    oracles = {name: partial(priced, oracle) for name, oracle in ORACLES.items()}
    spies: dict[str, Any] = {"_derive": measured, "Budget": lambda _: kernel, "ORACLES": oracles}
    with patch.multiple(claims, **spies), tuned_for_replay():
        if isinstance(outcome := claims.examine(raw), claims.Failure):
            raise SystemExit(f"{outcome.id} is {outcome.status}: {outcome.cause}")
    openings = raw.count(b"[") + raw.count(b"{") + raw.count(b'"') // 2
    digits = max(len(found[0]) for found in re.finditer(rb"[0-9]+", raw))
    work = claims.MAX_KERNEL_WORK - left[0], claims.MAX_WORK - left[1], sum(deferred)
    return [len(raw), openings, nesting(json.loads(raw)), digits, *work]


def headroom(only: str, folder: Path) -> Iterator[str]:
    def row(name: str) -> list[str]:
        # In a new process, as the terms that a prover has just made would cost this one less.
        with get_context("spawn").Pool(1) as pool:
            most = map(max, zip(*pool.map(usage, PRODUCED[name]()), strict=True))
        return [name, *[f"{n / limit:.1%}" for n, limit in zip(most, LIMITS.values(), strict=True)]]

    rows = (row(name) for name in PRODUCED if only in name)
    return table(["Share of the limit on", *LIMITS], rows)


def answer(raw: bytes, folder: Path) -> capped.Answer:
    (folder / "certificate.json").write_bytes(raw)
    return capped.check(folder / "certificate.json")


def past(only: str, folder: Path) -> Iterator[str]:
    def row(name: str) -> list[object]:
        code, _, cause, seconds, megabytes = answer(oversized.CASES[name](), folder)
        return [name, code, f"{seconds:.1f} s", f"{megabytes:.0f} MB", cause.rpartition(": ")[2]]

    rows = (row(name) for name in oversized.CASES if only in name)
    return table(["Input", "Exit code", "Time", "Memory", "Cause"], rows)


def longer_trace(times: int) -> Json:
    """The proof of a large lemma, repeated with other variables so that its terms are new."""
    certificate: Json = reader.parse(files.read(files.shipped("lemmas-pauli")[0]))
    proof, terms, steps = certificate["proof"], list[Json](), list[Json]()
    for copy in range(times):
        moved_term, moved_step = len(terms).__add__, len(steps).__add__
        for term in proof["terms"]:
            renamed = [term[0], term[1] + 10**6 * copy, term[2]] if term[0] == "variable" else term
            terms.append(renumbered(renamed, "term", moved_term))
        for step in proof["steps"]:
            steps.append(renumbered(renumbered(step, "term", moved_term), "step", moved_step))
    return {**certificate, "proof": {**proof, "terms": terms, "steps": steps}}


def longer_tree(times: int) -> Json:
    """The tree at (7,5), in which each inequality is used so many times, to the same effect."""
    certificate: Json = reader.parse(files.read(files.shipped("deterministic-7-5")[0]))
    (step,) = [s for s in certificate["proof"]["steps"] if s[:2] == ["oracle", "hitting-tree"]]
    tree = []
    for entry in step[2]["steps"]:
        if entry[0] in ("fix", "close"):
            tree += [["fix", [], [], *entry[-2:]]] * (times - 1)
        tree.append(entry)
    steps = [["oracle", "hitting-tree", {**step[2], "steps": tree}]]
    proof = {"terms": [], "steps": steps, "conclusions": [0]}
    return {"format": 1, "claim": {"kind": "lemma", "id": "lemmas-tree"}, "proof": proof}


GROWING = {"a kernel trace": longer_trace, "a tree": longer_tree}


def cost(certificate: Json) -> tuple[float, ...]:
    """Bytes, seconds and megabytes, of the trusted check alone."""
    raw = files.packed(certificate, compress=False)
    with tuned_for_replay():
        seconds = min(
            timeit.repeat(lambda: claims.examine(raw), timer=process_time, number=1, repeat=3)
        )
        tracemalloc.start()
        outcome = claims.examine(raw)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    if isinstance(outcome, claims.Failure):
        raise SystemExit(f"{outcome.id} is {outcome.status}: {outcome.cause}")
    return len(raw), seconds, peak / 1e6


def growth(only: str, folder: Path) -> Iterator[str]:
    def compared(usual: float, large: float, form: str) -> str:
        return f"{form.format(usual)} → {form.format(large)} ({large / usual:.1f}×)"

    def row(name: str) -> list[str]:
        usual, large = cost(GROWING[name](1)), cost(GROWING[name](10))
        return [name, *map(compared, usual, large, ("{:,} B", "{:.2f} s", "{:.1f} MB"))]

    rows = (row(name) for name in GROWING if only in name)
    return table(["The usual size → ten times", "Size", "Time", "Memory allocated"], rows)


def main() -> None:
    parts = {"headroom": headroom, "past": past, "growth": growth}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(parts))
    parser.add_argument(
        "--only", default="", metavar="TEXT", help="only rows with this in the name"
    )
    options = parser.parse_args()
    if unknown := set(options.parts) - parts.keys():
        parser.error(f"there is no part named {min(unknown)}")
    with TemporaryDirectory(prefix="racproofs-") as folder:
        for part in options.parts or parts:
            for line in parts[part](options.only, Path(folder)):
                print(line, flush=True)


if __name__ == "__main__":
    main()

"""Mutate every shipped certificate, and fail if a mutant crashes, hangs or passes as a falsehood.

    python -m campaigns.tamper [--mutants N] [--floor N] [--seed N] [--jobs N] [ID ...]

It prints Markdown tables, and needs a POSIX system for its time-outs.
"""

import argparse
import gc
import json
import resource
import signal
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from multiprocessing import parent_process
from pathlib import Path
from random import Random
from typing import NamedTuple, NoReturn

from campaigns.mutants import Mutator
from campaigns.truth import Original, why_true
from racproofs.api import files
from racproofs.api.checking import tuned_for_replay
from racproofs.api.workers import available_cores, run_all
from racproofs.trusted import reader
from racproofs.trusted.claims import Derivation, Failure, examine
from racproofs.trusted.linker import link
from racproofs.trusted.logic.terms import scratch

SEEDS = Path(__file__).resolve().parent / "seeds"  # small certificates from certify and solve
LEAST_COST = 2500  # bytes: the smallest certificates have too few mutants to take a full share
FAULTS = ("crashed", "hung", "not shown true")
OUTCOMES = ("rejected", "undecided", "accepted and true", *FAULTS)


class Fault(NamedTuple):
    name: str
    outcome: str
    detail: str
    raw: bytes


@dataclass
class Tally:
    outcomes: Counter[tuple[str, str]] = field(default_factory=Counter)  # by the kind of change
    reasons: Counter[str] = field(default_factory=Counter)
    mutants: Counter[str] = field(default_factory=Counter)  # by certificate
    digests: set[bytes] = field(default_factory=set)
    faults: list[Fault] = field(default_factory=list)
    seconds: float = 0

    def add(self, other: "Tally") -> None:
        self.outcomes += other.outcomes
        self.reasons += other.reasons
        self.mutants += other.mutants
        self.digests |= other.digests
        self.faults += other.faults
        self.seconds += other.seconds


class _Overdue(BaseException):
    """No handler in the checker catches it."""


def load(paths: Iterable[Path]) -> dict[str, Original]:
    """The originals by id. A campaign means nothing unless each of them is accepted."""
    known: dict[str, Original] = {}
    for path in paths:
        raw = files.read(path)
        with tuned_for_replay():
            outcome = examine(raw)
        if isinstance(outcome, Failure):
            raise SystemExit(f"{path}: the original is {outcome.status}: {outcome.cause}")
        certificate = reader.parse(raw)
        size = len(files.packed(certificate, compress=False))
        known.setdefault(outcome.id, Original(path.name, certificate, size, outcome))
    for verdict in link([each.derivation for each in known.values()]):
        if isinstance(verdict, Failure):
            raise SystemExit(f"{verdict.id}: the original is {verdict.status}: {verdict.cause}")
    return known


def shares(sizes: Mapping[str, int], total: int, floor: int) -> dict[str, int]:
    """The floor for each, and the rest in inverse proportion to size, which stands for cost."""
    floor = min(floor, total // len(sizes))
    weights = {id: 1 / max(size, LEAST_COST) for id, size in sizes.items()}
    each = (total - floor * len(sizes)) / sum(weights.values())
    counts = {id: floor + int(each * weight) for id, weight in weights.items()}
    for id in sorted(sizes, key=lambda id: (sizes[id], id))[: total - sum(counts.values())]:
        counts[id] += 1
    return counts


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """In CPU time. Python cannot interrupt C code, so a worker that is stuck in it is killed."""

    def overdue(*_: object) -> NoReturn:
        raise _Overdue

    if parent_process():
        hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
        if hard == resource.RLIM_INFINITY:
            soft = int(time.process_time() + 2 * seconds) + 60
            resource.setrlimit(resource.RLIMIT_CPU, (soft, hard))
    before = signal.signal(signal.SIGPROF, overdue)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def _with_sources(mutant: Derivation, known: Mapping[str, Original]) -> list[Derivation]:
    """The mutant first, then what `check` would add to it."""
    found = {mutant.id: mutant}
    pending = [mutant]
    while pending:
        for id in {id for id, _ in pending.pop().citations if id in known} - found.keys():
            found[id] = known[id].derivation
            pending.append(found[id])
    return list(found.values())


def judge(
    raw: bytes, original: Original, known: Mapping[str, Original], timeout: float
) -> tuple[str, str]:
    """One of OUTCOMES, and the reason."""
    try:
        with _time_limit(timeout):
            examined = examine(raw)
            if isinstance(examined, Failure):
                return examined.status, examined.cause
            verdict = link(_with_sources(examined, known))[0]
            if isinstance(verdict, Failure):
                return verdict.status, verdict.cause
            with scratch(10**9):
                reason = why_true(json.loads(raw), examined, original, known)
    except _Overdue:
        return "hung", f"no verdict in {timeout} s"
    except Exception as error:
        return "crashed", repr(error)
    return ("accepted and true", reason) if reason else ("not shown true", examined.title)


def _tamper_with(
    known: Mapping[str, Original], seed: int, timeout: float, share: tuple[str, int]
) -> Tally:
    original, tally, start = known[share[0]], Tally(), time.process_time()
    claims = [each.certificate["claim"] for each in known.values()]
    mutator = Mutator(original.certificate, claims, Random(f"{seed} {share[0]}"))
    for mutant in islice(mutator.mutants(), share[1]):
        with tuned_for_replay():
            outcome, detail = judge(mutant.raw, original, known, timeout)
        tally.outcomes[mutant.kind, outcome] += 1
        tally.mutants[share[0]] += 1
        tally.digests.add(mutant.digest)
        if outcome in FAULTS:
            name = f"{share[0]}.{mutant.digest.hex()[:8]}.json"
            tally.faults.append(Fault(name, outcome, f"{mutant.kind}: {detail}", mutant.raw))
        elif outcome == "accepted and true":
            tally.reasons[detail] += 1
    tally.seconds = time.process_time() - start
    return tally


def campaign(
    known: Mapping[str, Original],
    counts: Mapping[str, int],
    seed: int = 0,
    jobs: int = 1,
    timeout: float = 60,
) -> Tally:
    total = Tally()
    tasks = sorted(counts.items(), key=lambda share: -share[1] * known[share[0]].size)
    for (id, _), tally in run_all(partial(_tamper_with, known, seed, timeout), tasks, jobs):
        total.add(tally or Tally(faults=[Fault(f"{id}.json", "crashed", "its worker died", b"")]))
        if sys.stderr.isatty():
            print(f"\r{total.mutants.total():,} mutants", end="", file=sys.stderr)
    return total


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    for row in chain([header, ["---"] * len(header)], rows):
        yield "| " + " | ".join(f"{x:,}" if isinstance(x, int) else str(x) for x in row) + " |"
    yield ""


def summary(tally: Tally, known: Mapping[str, Original]) -> Iterator[str]:
    kinds = sorted({kind for kind, _ in tally.outcomes})
    counts = {kind: [tally.outcomes[kind, outcome] for outcome in OUTCOMES] for kind in kinds}
    counts["all"] = [sum(column) for column in zip(*counts.values(), strict=True)]
    rows = [[kind, sum(row), *row] for kind, row in counts.items()]
    yield from table(["Change", "mutants", *OUTCOMES], rows)
    yield from table(["Why an accepted mutant is true", "mutants"], tally.reasons.most_common())
    groups: dict[tuple[str, str], list[int]] = {}
    for id, count in tally.mutants.items():
        origin = "seed" if (SEEDS / known[id].name).exists() else "shipped"
        groups.setdefault((origin, known[id].certificate["claim"]["kind"]), []).append(count)
    spread = [[" ".join(key), len(n), sum(n), min(n), max(n)] for key, n in sorted(groups.items())]
    yield from table(["Certificates", "number", "mutants", "fewest of one", "most of one"], spread)
    yield (
        f"{len(tally.digests):,} distinct mutants of {len(tally.mutants)} certificates, in "
        f"{tally.seconds:.0f} CPU seconds. They are not spread evenly: each certificate has a "
        "floor, and the rest are shared in inverse proportion to size, so the large ones get few."
    )


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("ids", nargs="*", metavar="ID", help="mutate only these certificates")
    parser.add_argument("--mutants", type=int, default=100_000)
    parser.add_argument("--floor", type=int, default=50, help="the fewest for one certificate")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=available_cores())
    parser.add_argument("--timeout", type=float, default=60, help="CPU seconds for one mutant")
    parser.add_argument("--keep", type=Path, default=Path("findings"), help="a folder for faults")
    options = parser.parse_args(arguments)
    if min(options.mutants, options.jobs) < 1 or options.floor < 0 or options.timeout <= 0:
        parser.error("the counts and the time-out must be positive")
    known = load([*files.in_folder(files.SHIPPED), *files.in_folder(SEEDS)])
    if unknown := set(options.ids) - known.keys():
        parser.error(f"no certificate has the id {min(unknown)}")
    gc.freeze()  # the originals stay, so no collection needs to look through them
    sizes = {id: known[id].size for id in options.ids or known}
    counts = shares(sizes, options.mutants, options.floor)
    tally = campaign(known, counts, options.seed, options.jobs, options.timeout)
    print("", *summary(tally, known), sep="\n")
    for fault in tally.faults:
        print(f"{options.keep / fault.name}: {fault.outcome}: {fault.detail}", file=sys.stderr)
        options.keep.mkdir(parents=True, exist_ok=True)
        files.write_atomically(options.keep / fault.name, fault.raw)
    if short := options.mutants - len(tally.digests):
        print(f"{short:,} fewer distinct mutants were made than asked for", file=sys.stderr)
    return 1 if tally.faults or short else 0


if __name__ == "__main__":
    sys.exit(main())

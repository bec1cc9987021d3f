"""Mutation testing of the trusted folder's guards. docs/mutation.md gives the method.

It exits 1 if a mutant survives that is not listed as equivalent, or if that list is out of date.
"""

import argparse
import json
import sys
import tomllib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pytest
from hypothesis import Phase, settings

from campaigns.mutate_sources import Mutant, mutants
from campaigns.mutate_trials import PYTEST, Bench, Trial, cpu_seconds

ROOT = Path(__file__).resolve().parent.parent
TESTS = [
    "guards",
    "logic",
    *(f"checker/test_{name}.py" for name in ("claims", "linker", "reader")),
    *(f"finite/test_{name}.py" for name in ("codes", "decoders", "hitting", "schemes", "tree")),
]
OUTCOMES = ("killed", "timed out", "equivalent", "surviving")


class Campaign:
    """A plugin that takes the place of pytest's loop over the tests."""

    def __init__(self, chosen: list[Mutant], record: dict[str, Trial], options: argparse.Namespace):
        self.chosen, self.record, self.options = chosen, record, options

    def pytest_collection(self) -> None:
        # Shrinking a counterexample would only delay the verdict.
        phases = Phase.explicit, Phase.generate
        settings.register_profile("mutation", settings.default, phases=phases)
        settings.load_profile("mutation")

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed or not session.items:
            raise SystemExit("The tests could not be collected.")
        bench = Bench(session, self.options.folder, self.options.allowance)
        print(f"{len(bench.costs)} of {len(bench.items)} tests are quick and pass.", flush=True)
        for mutant in self.chosen:
            earlier = self.record.get(mutant.key, Trial("surviving"))
            self.record[mutant.key] = bench.judge(mutant, earlier.test)
            if self.options.record:
                self.options.record.write_text(json.dumps(self.record), encoding="utf-8")
        return True


def read_equivalents(path: Path) -> set[str]:
    groups = tomllib.loads(path.read_text(encoding="utf-8")).get("equivalent", [])
    if not all(group.get("reason") for group in groups):
        raise SystemExit(f"An entry of {path} has no reason.")
    return {key for group in groups for key in group["mutants"]}


def report(chosen: list[Mutant], record: dict[str, Trial], equivalents: set[str]) -> bool:
    """Print the counts and each mutant that needs attention, and tell whether there is none."""
    counts: dict[str, Counter[str]] = {}
    faults = []
    for mutant in chosen:
        outcome: str = record[mutant.key].outcome
        if outcome == "surviving" and mutant.key in equivalents:
            outcome = "equivalent"
        elif outcome == "surviving":
            faults.append(f"surviving, line {mutant.node.lineno}: {mutant.key}")
        elif mutant.key in equivalents:
            faults.append(f"listed as equivalent, but {outcome}: {mutant.key}")
        counts.setdefault(mutant.key.split()[0], Counter())[outcome] += 1
    counts["all"] = sum(counts.values(), Counter())
    print("| file | mutants |", " | ".join(OUTCOMES), "|\n|---|" + "--:|" * 5)
    for file, count in counts.items():
        print(f"| {file} | {count.total()} |", *(f"{count[each]} |" for each in OUTCOMES))
    print("", *faults, sep="\n")
    return not faults


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m campaigns.mutate", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="mutate only these files or folders")
    add("--others", type=int, metavar="N", help="try N mutants of other operators and constants")
    add("--seed", type=int, default=0, help="of that sample")
    add("--record", type=Path, help="keep the outcomes here, and try the earlier killers first")
    add("--survivors", action="store_true", help="skip the mutants that the record has as dead")
    add("--allowance", type=float, default=2, help="CPU seconds of tests for each mutant")
    add("--tests", nargs="+", type=Path, default=[ROOT / "tests" / each for each in TESTS])
    add("--folder", type=Path, default=ROOT / "racproofs" / "trusted")
    add("--equivalents", type=Path, default=ROOT / "campaigns" / "mutate_equivalents.toml")
    options = parser.parse_args(arguments)
    if options.survivors and not (options.record and options.record.exists()):
        parser.error("--survivors needs the --record of an earlier run")
    options.folder = options.folder.resolve()
    return options


def main(arguments: Sequence[str] | None = None) -> int:
    options = parse(arguments)
    everything, equivalents = mutants(options.folder), read_equivalents(options.equivalents)
    chosen = [
        mutant
        for mutant in everything
        if mutant.is_guard == (options.others is None)
        and any(mutant.path.is_relative_to(f.resolve()) for f in options.files or [options.folder])
    ]
    if options.others is not None:
        sample = Random(options.seed).sample(chosen, min(options.others, len(chosen)))
        chosen = [mutant for mutant in chosen if mutant in sample]
    if not chosen:
        raise SystemExit("There is nothing to mutate in those files.")
    record = {}
    if options.record and options.record.exists():
        record = {
            key: Trial(*each) for key, each in json.loads(options.record.read_bytes()).items()
        }
    dead = {key for key, trial in record.items() if trial.outcome != "surviving"}
    pending = [each for each in chosen if not (options.survivors and each.key in dead)]
    with TemporaryDirectory() as scratch:
        command = [*PYTEST, "-s", f"--basetemp={scratch}/tests", *map(str, options.tests)]
        if pytest.main(command, [Campaign(pending, record, options)]):
            raise SystemExit("The campaign did not finish.")
    is_clean = report(chosen, record, equivalents)
    stale = sorted(equivalents - {mutant.key for mutant in everything})
    for key in stale:
        print(f"listed as equivalent, but no longer a mutant: {key}")
    print(f"{len(pending)} mutants tried in {cpu_seconds():.0f} CPU seconds.")
    return 0 if is_clean and not stale else 1


if __name__ == "__main__":
    sys.exit(main())

"""Runs `racproofs check` in a process of its own, with 2 GB of address space. It needs Linux."""

import json
import os
import resource
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
MEMORY = 2 * 10**9
SECONDS = 300  # of CPU time, so that a check that would never end is killed
# The system's own figure for the peak would count the process that this one was forked from.
_CHECK = """
import sys
from racproofs.cli import main
code = main(sys.argv[1:])
print(*[line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")])
sys.exit(code)
"""


class Answer(NamedTuple):
    exit_code: int
    statuses: list[str]
    cause: str  # the first that there is
    seconds: float  # of CPU time
    megabytes: float  # the peak resident size


def _cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))


def check(path: Path) -> Answer:
    command = [sys.executable, "-c", _CHECK, "check", str(path), "--json", "--jobs", "1"]
    before = os.times()
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, preexec_fn=_cap)
    seconds = sum(os.times()[2:4]) - sum(before[2:4])
    if not done.stdout:
        return Answer(done.returncode, [], done.stderr, seconds, 0)
    output, _, peak = done.stdout.rstrip().rpartition("\n")
    report = json.loads(output)
    statuses = [entry["status"] for entry in report["results"] + report.get("lemmas", [])]
    cause = done.stderr.partition("\n")[0].rpartition(".json: ")[2]
    return Answer(done.returncode, statuses, cause, seconds, int(peak) * 1024 / 1e6)

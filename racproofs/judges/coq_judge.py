"""Coq as a second judge: it compiles the exported proofs, and says what they assume."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from racproofs.formats.coq.project import AUDIT, LOAD_PATH, Project, Stated, audit, translate
from racproofs.judges import Outcome, Verdict

VERSION = "8.16"
TIME_LIMIT = 1200  # seconds for one file, several hundred times what the longest takes
ALLOWED_AXIOMS = (
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
    "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
    "Coq.Logic.Classical_Prop.classic",
    "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Coq.Logic.PropExtensionality.propositional_extensionality",
    "Coq.Logic.ClassicalEpsilon.constructive_indefinite_description",
)
_GAVE_UP = re.compile(r"Stack overflow|Out of memory|User interrupt|System error|Anomaly|Fatal")


class Unavailable(Exception):
    """Coq cannot be run. The message says how to get it."""


class _Ruling(NamedTuple):
    verdict: Verdict
    cause: str = ""


_CONFIRMED = _Ruling("confirmed")


def run(
    certificates: Sequence[object],
    targets: Collection[str],
    jobs: int,
    progress: Callable[[str], None],
) -> list[Outcome]:
    """A verdict on each sentence of the targets. The certificates include all that they cite."""
    coq = Coq()
    if not targets:
        return []
    progress("coq: translating the certificates")
    outcomes = recheck(translate(certificates, targets), coq, jobs, progress)
    return [outcome for outcome in outcomes if outcome.result in targets]


def recheck(
    project: Project, coq: "Coq", jobs: int, progress: Callable[[str], None]
) -> list[Outcome]:
    """Compile a project in a temporary folder, and audit the theorems of each result."""
    with TemporaryDirectory(prefix="racproofs-") as temporary:
        folder = Path(temporary)
        for path, text in project.files.items():
            (folder / path).parent.mkdir(exist_ok=True)
            (folder / path).write_text(text, encoding="utf-8")
        needs = {path: others for path, others in project.needs.items() if path != AUDIT}
        rulings = coq.compile_all(folder, needs, jobs, progress)
        compiled = [each for each in project.results if rulings[each.file] == _CONFIRMED]
        # One audit serves for all. Only if it fails must each result have its own.
        if compiled and _audit(folder, [compiled], coq, jobs, progress) != [_CONFIRMED]:
            own = _audit(folder, [[each] for each in compiled], coq, jobs, progress)
            rulings |= {each.file: ruling for each, ruling in zip(compiled, own, strict=True)}
    return [
        Outcome(result.id, f"{name} ({cause})" if cause else name, verdict)
        for result in project.results
        for verdict, cause in [rulings[result.file]]
        for name in result.theorems
    ]


def _audit(
    folder: Path,
    groups: Sequence[Sequence[Stated]],
    coq: "Coq",
    jobs: int,
    progress: Callable[[str], None],
) -> list[_Ruling]:
    """For each group, whether its theorems have their statements and assume only what is allowed.

    Coq prints an axiom by the shortest name that means only it. So the allowed ones are given to it
    by their full names, to be printed in the same place: no other axiom can then look like them.
    """
    allowed = "".join(f"let _ := @{axiom} in " for axiom in ALLOWED_AXIOMS)
    paths = [f"Audit_{index}.v" for index in range(len(groups))]
    for path, group in zip(paths, groups, strict=True):
        listing = f'Redirect "{path}.allowed" Print Assumptions allowed.'
        text = f"{audit(group)}Definition allowed : True := {allowed}I.\n{listing}\n"
        (folder / path).write_text(text, encoding="utf-8")
    rulings = coq.compile_all(folder, dict.fromkeys(paths, ()), jobs, progress)
    for path in paths:
        if rulings[path] == _CONFIRMED:
            printed = _read(folder / f"{path}.stdout"), _read(folder / f"{path}.allowed.out")
            rulings[path] = judge_assumptions(*printed)
    return [rulings[path] for path in paths]


def judge_assumptions(found: str, allowed: str) -> _Ruling:
    """Compare two outputs of `Print Assumptions`. An entry goes on over its indented lines."""
    assumed, permitted = (
        {" ".join(entry.split()) for entry in re.split(r"\n(?=\S)", text.strip())}
        for text in (found, allowed)
    )
    if assumed == {"Closed under the global context"}:
        return _CONFIRMED
    if "" in assumed or len(permitted - {"Axioms:"}) != len(ALLOWED_AXIOMS):
        return _Ruling("unknown", "Coq's list of assumptions cannot be read")
    if others := sorted(assumed - permitted):
        return _Ruling("contradicted", f"it assumes {_shortened('; '.join(others))}")
    return _CONFIRMED


class Coq:
    """The `coqc` on the PATH."""

    def __init__(self) -> None:
        advice = f"install Coq {VERSION}, as `apt-get install coq` does on Debian 12"
        program = shutil.which("coqc")
        if program is None:
            raise Unavailable(f"there is no coqc on the PATH: {advice}")
        self._program = Path(program).absolute()
        try:
            said = subprocess.check_output(
                [self._program, "--print-version"], stderr=subprocess.DEVNULL, timeout=60
            )
        except (OSError, subprocess.SubprocessError):
            raise Unavailable(f"{program} does not run: {advice}") from None
        self._version = said.decode(errors="replace").partition(" ")[0].strip()

    def compile_all(
        self,
        folder: Path,
        needs: Mapping[str, Sequence[str]],
        jobs: int,
        progress: Callable[[str], None],
    ) -> dict[str, _Ruling]:
        """Compile each file after those that it needs. It shares the failure of any of them."""
        rulings: dict[str, _Ruling] = {}
        running: dict[str, tuple[subprocess.Popen[bytes], float]] = {}
        try:
            while len(rulings) < len(needs):
                for path, others in needs.items():
                    if path in rulings or path in running or not rulings.keys() >= set(others):
                        continue
                    if failed := [rulings[each] for each in others if rulings[each] != _CONFIRMED]:
                        rulings[path] = min(failed)  # "contradicted" comes before "unknown"
                    elif len(running) < jobs:
                        running[path] = self._start(folder, path), time.monotonic() + TIME_LIMIT
                progress(f"coq: {len(rulings)} of {len(needs)} files compiled")
                for path in _ended(running):
                    rulings[path] = self._ruling(folder, path, running[path][0])
                    del running[path]
        finally:
            for process, _ in running.values():
                process.kill()
                process.wait()
        return rulings

    def _start(self, folder: Path, path: str) -> "subprocess.Popen[bytes]":
        command: list[str | Path] = [self._program, "-q", "-noglob", *LOAD_PATH, path]
        with (
            (folder / f"{path}.stdout").open("wb") as out,
            (folder / f"{path}.stderr").open("wb") as errors,
        ):
            return subprocess.Popen(
                command, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=errors
            )

    def _ruling(self, folder: Path, path: str, process: "subprocess.Popen[bytes]") -> _Ruling:
        if process.poll() is None:
            process.kill()
            process.wait()
            return _Ruling("unknown", f"{path} took more than {TIME_LIMIT} s")
        if process.returncode == 0:
            return _CONFIRMED
        if process.returncode < 0:
            return _Ruling("unknown", f"coqc was killed while it compiled {path}")
        said = _read(folder / f"{path}.stderr")
        before, refused, message = said.rpartition("Error:")
        lines = re.findall(r", line (\d+), ", before)
        cause = f"{path}{f', line {lines[-1]}' if lines else ''}: {_shortened(message)}"
        if not self._version.startswith(f"{VERSION}."):
            return _Ruling("unknown", f"{cause}; this is Coq {self._version}, not {VERSION}")
        is_refusal = process.returncode == 1 and refused and not _GAVE_UP.search(message)
        return _Ruling("contradicted" if is_refusal else "unknown", cause)


def _ended(running: Mapping[str, tuple["subprocess.Popen[bytes]", float]]) -> list[str]:
    """Wait until some of the processes have ended or are overdue."""
    while running:
        now = time.monotonic()
        ended = [
            path for path, (p, limit) in running.items() if p.poll() is not None or now > limit
        ]
        if ended:
            return ended
        time.sleep(0.02)
    return []


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def _shortened(message: str) -> str:
    """On one line, and without the variables and hypotheses that Coq lists before a type error."""
    text = " ".join(re.sub(r"(?s)^\s*In environment\n.*?\n(?=The term)", "", message).split())
    return text if len(text) <= 200 else f"{text[:199]}…"

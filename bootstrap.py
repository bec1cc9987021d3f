"""Run racproofs from a clone with nothing but Python. What it needs goes into .venv.

python3 bootstrap.py               prove every result into build/certificates, then check them
python3 bootstrap.py test [...]    run the tests, but for the slow ones (-m slow runs those)
python3 bootstrap.py install EXTRA add extras of pyproject.toml, such as cvc5 or cluster
python3 bootstrap.py lint          run the linter, the format check and the type checker
python3 bootstrap.py COMMAND ...   run `racproofs COMMAND ...`
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def requirements(*extras: str) -> "list[str]":
    import tomllib  # only after the version check, since older Pythons lack it

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = project["optional-dependencies"]
    if unknown := set(extras) - set(optional):
        sys.exit(f"bootstrap: there is no extra named {min(unknown)}; try {', '.join(optional)}")
    return [*project["dependencies"], *(each for extra in extras for each in optional[extra])]


def set_up(*extras: str) -> None:
    """Make the environment, and install whatever an earlier run has not."""
    record = VENV / "installed-requirements.txt"
    if not (PYTHON.exists() and record.exists()):
        if subprocess.call([sys.executable, "-m", "venv", VENV], stdout=sys.stderr):
            sys.exit(f"bootstrap: cannot make {VENV}; on Debian or Ubuntu, install python3-venv")
        record.write_text("")
    installed, wanted = set(record.read_text().splitlines()), requirements(*extras)
    if not installed.issuperset(wanted):
        print(f"bootstrap: installing packages into {VENV}", file=sys.stderr, flush=True)
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*pip, *wanted], stdout=sys.stderr):
            sys.exit("bootstrap: pip could not install the packages; its message is above")
        record.write_text("\n".join(sorted(installed.union(wanted))))


def run(*arguments: str, folder: Path = ROOT) -> None:
    """Run a module in the environment, and stop with its exit code if it fails."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    code = subprocess.call([PYTHON, "-m", *arguments], cwd=folder, env=environment)
    if code:
        sys.exit(code)


def main(arguments: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"bootstrap: racproofs needs Python 3.11 or later, not {sys.version.split()[0]}")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        set_up("test")
        quick = ["-m", "not slow"]  # a later -m takes its place
        run("pytest", "--quiet", "--numprocesses=auto", "--maxprocesses=4", *quick, *arguments[1:])
    elif arguments[:1] == ["install"]:
        set_up(*arguments[1:])
    elif arguments == ["lint"]:
        set_up("test", "lint")
        run("ruff", "check")
        run("ruff", "format", "--check")
        run("mypy")
    elif arguments:
        set_up()
        run("racproofs", *arguments, folder=Path.cwd())
    else:
        set_up()
        fresh = "build/certificates"
        shutil.rmtree(ROOT / fresh, ignore_errors=True)
        run("racproofs", "prove", "--out", fresh)
        run("racproofs", "check", "--complete", fresh)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)

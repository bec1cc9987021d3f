"""The mutation campaign, on a folder with one guard and a test that misses its edge."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SOURCE = """
MAX_SIZE = 3


def admit(size):
    if size > MAX_SIZE:
        raise ValueError("too large")
"""
TEST = """
import pytest
from checked.guard import admit


def test_admit():
    admit(3)
    with pytest.raises(ValueError):
        admit(9)
"""
EQUIVALENTS = """
[[equivalent]]
reason = "It is planted."
mutants = ["guard.py MAX_SIZE: 3 → 3 + 1"]
"""
LOOSENED = "guard.py admit: size > MAX_SIZE → size > MAX_SIZE + 1"


@pytest.mark.skipif(sys.platform != "linux", reason="the campaign forks and caps memory")
def test_planted_mutants_are_killed_and_a_survivor_is_reported(tmp_path):
    (tmp_path / "checked").mkdir()
    files = {"checked/guard.py": SOURCE, "test_guard.py": TEST, "listed.toml": EQUIVALENTS}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def campaign(*more):
        options = "--folder checked --tests test_guard.py --equivalents listed.toml --record r.json"
        return subprocess.run(
            [sys.executable, "-m", "campaigns.mutate", *options.split(), *more],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    first = campaign()
    assert first.returncode == 1
    assert "| all | 5 | 3 | 0 | 1 | 1 |" in first.stdout
    assert f"surviving, line 6: {LOOSENED}" in first.stdout
    assert (tmp_path / "checked/guard.py").read_text(encoding="utf-8") == SOURCE

    listed = EQUIVALENTS.replace("mutants = [", f'mutants = ["{LOOSENED}", ')
    (tmp_path / "listed.toml").write_text(listed, encoding="utf-8")
    second = campaign("--survivors")
    assert second.returncode == 0
    assert "| all | 5 | 3 | 0 | 2 | 0 |" in second.stdout and "2 mutants tried" in second.stdout

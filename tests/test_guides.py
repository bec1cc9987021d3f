"""The commands on the pages for referees, authors and CI, run by a shell as they are printed."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml

from racproofs.api.files import SHIPPED
from tests.audit.support import GOOD

ROOT = Path(__file__).resolve().parents[1]
# These check every shipped certificate.
SLOW = re.compile(r"racproofs (audit|report|check$)", re.MULTILINE)

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="the pages are written for bash")


def blocks(page, language="sh"):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


@pytest.fixture
def shell(tmp_path):
    """Runs a script in an empty folder, with this checkout as `racproofs`, and gives its output."""
    python = shlex.quote(sys.executable)
    prelude = f'python3() {{ {python} "$@"; }}\nracproofs() {{ {python} -m racproofs "$@"; }}\n'

    def shell(script, code=0, **variables):
        inherited = {name: value for name, value in os.environ.items() if "GITHUB" not in name}
        done = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", prelude + script],
            cwd=tmp_path,
            env={**inherited, "PYTHONPATH": str(ROOT), **variables},
            capture_output=True,
            encoding="utf-8",
            timeout=900,
        )
        assert done.returncode == code, f"{script}\n{done.stdout[-2000:]}\n{done.stderr}"
        return done.stdout

    return shell


def referee_blocks():
    for block in blocks("referee"):
        marks = [pytest.mark.slow] if SLOW.search(block) else []
        yield pytest.param(block, marks=marks, id=re.search(r"racproofs (\w+)", block)[1])


@pytest.mark.parametrize("block", list(referee_blocks()))
def test_the_referees_page(shell, tmp_path, block):
    shutil.copytree(SHIPPED, tmp_path / "certificates")
    (tmp_path / "paper.tex").write_text(GOOD)
    assert shell(block)
    assert all((tmp_path / name).exists() for name in re.findall(r"--out (\S+)", block))


def write_the_authors_certificates(shell):
    return shell("".join(block for block in blocks("author") if not SLOW.search(block)))


def test_the_authors_certificates_are_checked_as_the_ci_page_says(shell, tmp_path):
    output = write_the_authors_certificates(shell)
    assert "163/256" in output and "13/16" in output
    (demand,) = blocks("ci")
    assert '"ok": true' in shell(demand)
    (tmp_path / "certificates" / "average-9-1.json").unlink()
    assert '"ok": false' in shell(demand, code=1)


def workflow_commands():
    (text,) = blocks("ci", "yaml")
    (job,) = yaml.safe_load(text)["jobs"].values()
    return [step["run"] for step in job["steps"] if "run" in step]


def test_the_workflow_installs_from_the_checkout():
    """`.ci/run` does such an install, which needs the network."""
    install, *others = workflow_commands()
    assert install == "pip install ./tools/racproofs"
    assert [command.split()[:2] for command in others] == [
        ["racproofs", "check"],
        ["racproofs", "audit"],
    ]


@pytest.mark.slow
def test_the_authors_draft_passes_and_the_workflow_catches_a_wrong_digit(shell, tmp_path):
    assert "Findings: none" in shell("".join(blocks("author")))
    draft = (tmp_path / "draft.tex").read_text()
    (tmp_path / "paper.tex").write_text(draft.replace("0.63672", "0.63673"))
    _, check, audit = workflow_commands()
    assert "::" not in shell(check, GITHUB_ACTIONS="true")
    assert "\n::error file=paper.tex,line=6," in shell(audit, code=1, GITHUB_ACTIONS="true")
    suites = [ElementTree.parse(tmp_path / name).getroot() for name in ("check.xml", "audit.xml")]
    assert [suite.get("failures") for suite in suites] == ["0", "1"]

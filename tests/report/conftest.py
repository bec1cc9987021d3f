from types import SimpleNamespace

import pytest

from racproofs import api
from racproofs.constructions import one_qubit_qrac
from racproofs.report import write_report
from racproofs.report.evidence import Evidence
from tests.report.support import HOSTILE, damaged, read_page, shipped


def written(folder, paths):
    out = folder / "report.html"
    report = write_report(paths, out=out)
    return SimpleNamespace(out=out, report=report, evidence=Evidence(report), page=read_page(out))


@pytest.fixture(scope="session")
def sound(tmp_path_factory):
    """The results that are quick to check. A slow test reports on all."""
    ids = ["cor-8", "cor-9", "cor-10", "thm-11", "cor-12", "cor-13", "thm-16", "thm-17", "thm-19"]
    ids += ["cor-22", "cor-23", "thm-25", "table-3", "table-4", "sqrt-bound", "liabotro"]
    return written(tmp_path_factory.mktemp("sound"), shipped(*ids))


@pytest.fixture(scope="session")
def broken(tmp_path_factory):
    """Theorem 16 fails, and with it all that rests on it."""
    folder = tmp_path_factory.mktemp("broken")
    others = shipped("thm-17", "thm-19", "cor-22", "cor-23", "table-4")
    return written(folder, [damaged("thm-16", folder / "thm-16.json"), *others])


@pytest.fixture(scope="session")
def own(tmp_path_factory):
    """A user's code, QRAC and size, and a file that is no certificate, under awkward names."""
    folder = tmp_path_factory.mktemp("own")
    paths = [folder / name for name in (f"{HOSTILE}.json", "q.json", "s.json", f"x{HOSTILE}.json")]
    api.certify(["00000", "01101", "10110", "11011"], kind="words", name="mine", out=paths[0])
    api.certify(one_qubit_qrac(3), name="cube", out=paths[1])
    api.solve(4, 3, out=paths[2])
    paths[3].write_text('{"format": 1, "claim": {}, "proof": 0, "</li><script>": 0}')
    run = written(folder, paths)
    run.paths = paths
    return run

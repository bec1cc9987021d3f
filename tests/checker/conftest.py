import pytest

from racproofs.api import checking, files
from racproofs.cli import main
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.notation import TRUE
from racproofs.trusted.statements.catalogue import RESULTS
from tests.checker.support import toy_results


@pytest.fixture
def shipped(monkeypatch, tmp_path_factory):
    """Swap in the toy catalogue and oracle, and give an empty folder of shipped certificates."""
    folder, real = tmp_path_factory.mktemp("shipped"), dict(RESULTS)
    monkeypatch.setattr(files, "SHIPPED", folder)
    monkeypatch.setattr(checking, "SHIPPED_ROWS", [])
    monkeypatch.setitem(ORACLES, "toy", lambda witness: TRUE)
    RESULTS.clear()
    RESULTS.update(toy_results())
    yield folder
    RESULTS.clear()
    RESULTS.update(real)


@pytest.fixture
def run(shipped, capsys):
    """Run a command on the toy catalogue, for its exit code, output and errors."""

    def run(command, *arguments):
        jobs = ["--jobs", "1"] if command in ("check", "prove", "show") else []
        try:
            code = main([command, *jobs, *map(str, arguments)])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run

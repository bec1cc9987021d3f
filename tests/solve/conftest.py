import pytest

from racproofs.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command in an empty folder, for its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, *arguments):
        try:
            code = main([command, "--jobs", "1", *map(str, arguments)])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run

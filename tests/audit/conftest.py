import pytest

from racproofs import api
from racproofs.cli import main
from racproofs.report.audit import audit
from tests.audit.support import stand_in


@pytest.fixture
def paper(tmp_path, monkeypatch):
    """The path of a manuscript, in the current folder, and with certificates that all hold."""
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    monkeypatch.setitem(vars(api), "check", lambda **_: stand_in())
    monkeypatch.setitem(vars(api), "solve", lambda *_, **__: pytest.fail("solve was called"))
    (folder := tmp_path / "manuscript").mkdir()
    monkeypatch.chdir(folder)
    return folder / "paper.tex"


@pytest.fixture
def audited(paper):
    def audited(source, **options):
        paper.write_bytes(source if isinstance(source, bytes) else source.encode())
        return audit(paper, **options)

    return audited


@pytest.fixture
def run(paper, capsys):
    """Audit a source on the command line, for the exit code, the output and the errors."""

    def run(source, *options, name="paper.tex"):
        paper.with_name(name).write_text(source, encoding="utf-8")
        return main(["audit", *options, "--", name]), *capsys.readouterr()

    return run

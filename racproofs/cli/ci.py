"""What `check` and `audit` tell a CI service, besides their exit code."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from racproofs.api import LimitError, Report, UsageError
from racproofs.api.files import SUFFIXES, write_atomically
from racproofs.cli import annotations, junit, terminal
from racproofs.cli.junit import Case

# The outcome for each status or verdict that is not a pass.
_OUTCOMES: dict[str, Literal["skipped", "failure", "error"]] = {
    "rejected": "failure",
    "missing": "failure",
    "contradicted": "failure",
    "undecided": "error",
    "cited": "skipped",
    "unproved": "skipped",
}


def cases_of(report: Report) -> Iterator[Case]:
    for group in ("results", "dependencies", "lemmas"):
        for entry in getattr(report, group):
            outcome, detail = _OUTCOMES.get(entry.status), entry.error or entry.statement
            yield Case(group, entry.id, entry.status, outcome or "passed", detail, entry.file)
    for sentence in report.unmet:
        yield Case("requirements", sentence.partition(":")[0], "unmet", "failure", sentence)
    for opinion in report.opinions:
        if opinion.error:
            yield Case(opinion.judge, opinion.judge, "unknown", "error", opinion.error)
        for result, name, verdict in opinion.obligations:
            case = Case(opinion.judge, f"{result}: {name}", verdict, "passed")
            failed = case._replace(outcome=_OUTCOMES.get(verdict, "error"))
            yield case if verdict == "confirmed" else failed
        for id in opinion.not_attempted:
            yield Case(opinion.judge, id, "not attempted", "skipped")


def publish(arguments: Namespace, cases: Sequence[Case], exit_code: int) -> int:
    """Write the annotations and the JUnit file. A file that cannot be written fails the run."""
    if annotations.wanted():
        # The runner reads both streams, and --json has standard output to itself.
        terminal.instruct_runner(annotations.commands(cases), aside=arguments.json)
    if arguments.junit is not None:
        try:
            write_atomically(Path(arguments.junit), junit.document(arguments.command, cases))
        except UsageError as error:
            terminal.complain(str(error))
            return 1 if exit_code == 1 else 2
    return exit_code


@contextmanager
def publishing_refusals(arguments: Namespace) -> Iterator[None]:
    """A refused run is published too, or the file of an earlier one could pass for its own."""
    if (arguments.junit or "").lower().endswith(SUFFIXES):  # as in `--junit certificates/*`
        raise UsageError(f"{arguments.junit}: that is a certificate's name; end it in .xml")
    try:
        yield
    except (UsageError, LimitError) as error:
        file, line = getattr(error, "file", None), getattr(error, "line", None)
        command = arguments.command
        publish(arguments, [Case(command, command, "refused", "error", str(error), file, line)], 2)
        raise

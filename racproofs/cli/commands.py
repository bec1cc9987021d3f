"""Each command: one call of the API, and its output."""

from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from racproofs import api
from racproofs.api.files import explained, write_atomically
from racproofs.api.workers import available_cores
from racproofs.cli import machine, terminal, text


def run(arguments: Namespace) -> int:
    command = {"check": _check, "prove": _prove, "list": _list, "show": _show}[arguments.command]
    try:
        return command(arguments)
    except api.UsageError as error:
        terminal.complain(str(error))
        if getattr(arguments, "json", False):
            terminal.say(machine.json_of_error(error))
        return 2


def _check(arguments: Namespace) -> int:
    require = dict(arguments.require)
    if len(require) < len(set(arguments.require)):
        raise api.UsageError("one result is required to have two different statuses")
    report = api.check(
        arguments.paths or None,
        complete=arguments.complete,
        require=require,
        judges=arguments.judges,
        jobs=arguments.jobs or available_cores(),
        progress=terminal.progress,
    )
    _say(machine.json_of_report(report) if arguments.json else text.of_check(report))
    for sentence in text.errors(report):
        terminal.complain(sentence)
    if arguments.junit is not None:
        try:
            write_atomically(Path(arguments.junit), machine.junit(report))
        except api.UsageError as error:
            terminal.complain(str(error))
            return 1 if report.exit_code == 1 else 2
    return report.exit_code


def _prove(arguments: Namespace) -> int:
    report = api.prove(
        arguments.ids or None,
        out=arguments.out,
        jobs=arguments.jobs or available_cores(),
        progress=terminal.progress,
    )
    _say(text.of_prove(report))
    for sentence in text.errors(report):
        for line in sentence.splitlines():  # a failed tactic shows its goal on further lines
            terminal.complain(line)
    return report.exit_code


def _list(arguments: Namespace) -> int:
    listings = api.list_results()
    _say(machine.json_of_listings(listings) if arguments.json else text.of_list(listings))
    return 0


def _show(arguments: Namespace) -> int:
    jobs = arguments.jobs or available_cores()
    explanation = api.show(arguments.target, jobs=jobs, progress=terminal.progress)
    _say(text.of_show(explanation))
    report = api.Report((*explanation.failed_dependencies, explanation.entry))
    for sentence in text.errors(report):
        terminal.complain(sentence)
    return 0 if explanation.entry.status in ("cited", "unproved") else report.exit_code


def _say(lines: Iterable[str]) -> None:
    with explained("standard output", "write it"):
        terminal.say(lines)

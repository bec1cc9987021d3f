"""`racproofs check`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "verify certificates and print what they establish"


def _requirement(text: str) -> tuple[str, str]:
    id, _, status = text.partition("=")
    if not (id and status):
        raise ArgumentTypeError(f"{text!r} is not of the form ID=STATUS")
    return id, status


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="files and folders (default: all shipped ones)"
    )
    parser.add_argument(
        "--complete", action="store_true", help="demand every certified result, at its full status"
    )
    parser.add_argument(
        "--require",
        action="append",
        default=[],
        type=_requirement,
        metavar="ID=STATUS",
        help="demand this status of a result (repeatable)",
    )
    parser.add_argument(
        "--with",
        action="append",
        default=[],
        choices=("z3", "cvc5", "coq"),
        dest="judges",
        help="ask a second judge too (repeatable)",
    )
    parser.add_argument("--junit", metavar="FILE", help="also write the verdicts as JUnit XML")
    options.add_jobs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    from pathlib import Path

    from racproofs.api.files import write_atomically
    from racproofs.cli import machine, text

    require = dict(arguments.require)
    if len(require) < len(set(arguments.require)):
        raise api.UsageError("one result is required to have two different statuses")
    report = api.check(
        arguments.paths or None,
        complete=arguments.complete,
        require=require,
        judges=arguments.judges,
        jobs=arguments.jobs,
        progress=terminal.progress,
    )
    terminal.say(machine.json_of_report(report) if arguments.json else text.of_check(report))
    for sentence in text.errors(report):
        terminal.complain(sentence)
    if arguments.junit is not None:
        try:
            write_atomically(Path(arguments.junit), machine.junit(report))
        except api.UsageError as error:
            terminal.complain(str(error))
            return 1 if report.exit_code == 1 else 2
    return report.exit_code

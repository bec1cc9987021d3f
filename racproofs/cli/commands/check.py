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
    from racproofs.cli import ci, machine, text

    with ci.publishing_refusals(arguments):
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
    return ci.publish(arguments, list(ci.cases_of(report)), report.exit_code)

"""`racproofs prove`."""

from argparse import ArgumentParser, Namespace

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "write certificates, with those that they cite, and check them"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="the results (default: all)")
    parser.add_argument("--out", metavar="DIR", help="where to write (default: certificates/)")
    options.add_jobs(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import text

    report = api.prove(
        arguments.ids or None, out=arguments.out, jobs=arguments.jobs, progress=terminal.progress
    )
    terminal.say(text.of_prove(report))
    for sentence in text.errors(report):
        for line in sentence.splitlines():  # a failed tactic shows its goal on further lines
            terminal.complain(line)
    return report.exit_code

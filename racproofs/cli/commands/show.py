"""`racproofs show`."""

from argparse import ArgumentParser, Namespace

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "check one certificate, and print its statement and definitions"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("target", metavar="ID|PATH", help="a result's id or a certificate's file")
    options.add_jobs(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import text

    explanation = api.show(arguments.target, jobs=arguments.jobs, progress=terminal.progress)
    terminal.say(text.of_show(explanation))
    report = api.Report((*explanation.failed_dependencies, explanation.entry))
    for sentence in text.errors(report):
        terminal.complain(sentence)
    return 0 if explanation.entry.status in ("cited", "unproved") else report.exit_code

"""`racproofs audit`."""

import os
from argparse import ArgumentParser, Namespace

from racproofs.api.errors import UsageError
from racproofs.cli import options, terminal

SUMMARY = "hold a LaTeX manuscript's tables and theorems against the certificates"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("manuscript", metavar="PAPER.tex", help="the manuscript's main file")
    parser.add_argument(
        "--certificates",
        action="append",
        default=[],
        metavar="PATH",
        help="a file or folder of your own certificates, used beside the shipped ones (repeatable)",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=60,
        metavar="SECONDS",
        help="for solving each cell that the paper lacks (default: %(default)s)",
    )
    parser.add_argument("--junit", metavar="FILE", help="also write the findings as JUnit XML")
    options.add_jobs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import audit_output, ci
    from racproofs.report.audit import audit

    if arguments.junit is not None:
        _refuse_input_as_junit(arguments.junit, arguments.manuscript)
    with ci.publishing_refusals(arguments):
        outcome = audit(
            arguments.manuscript,
            certificates=arguments.certificates,
            time_limit=arguments.time_limit,
            jobs=arguments.jobs,
            progress=terminal.progress,
        )
    terminal.say((audit_output.json_lines if arguments.json else audit_output.lines)(outcome))
    for sentence in audit_output.errors(outcome):
        terminal.complain(sentence)
    return ci.publish(arguments, list(audit_output.cases(outcome)), outcome.exit_code)


def _refuse_input_as_junit(junit: str, manuscript: str) -> None:
    """The JUnit file is written even after a refusal, so this comes before everything else."""
    is_manuscript = os.path.realpath(junit) == os.path.realpath(manuscript)
    if is_manuscript or junit.lower().endswith((".tex", ".json", ".json.gz")):
        raise UsageError(
            f"{junit}: the JUnit file would take the name of a manuscript or a certificate; "
            "end it in .xml"
        )

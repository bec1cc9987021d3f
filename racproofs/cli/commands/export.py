"""`racproofs export`."""

from argparse import ArgumentParser, Namespace

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "write proofs for Coq, obligations as SMT-LIB, or a problem as an LP file"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "targets",
        nargs="*",
        metavar="ID|PATH",
        help="certificates, or for lp problems (default for coq and smt2: all that they cover)",
    )
    parser.add_argument("--format", required=True, choices=("coq", "smt2", "lp"))
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder to write into")
    options.add_jobs(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import text

    exported = api.export(
        arguments.targets or None,
        arguments.format,
        arguments.out,
        jobs=arguments.jobs,
        progress=terminal.progress,
    )
    if exported.report is not None and not exported.ok:
        for sentence in text.errors(exported.report):
            terminal.complain(sentence)
        terminal.complain("nothing was written, because only certificates that check are exported")
    else:
        terminal.say(map(str, exported.files))
    return exported.exit_code

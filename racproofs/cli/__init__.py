"""The command line: arguments in, one exit code out, and never a traceback."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from racproofs import __version__
from racproofs.cli import terminal

_EXIT_CODES = (
    "Exit codes: 0 everything holds; 1 a certificate is rejected or missing; 2 a wrong call or "
    "nothing to check; 3 no verdict, because of a limit or an absent second judge."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        terminal.complain(f"{message}; see `{self.prog} --help`")
        self.exit(2)


def _jobs(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) >= 1):
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


def _requirement(text: str) -> tuple[str, str]:
    id, _, status = text.partition("=")
    if not (id and status):
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form ID=STATUS")
    return id, status


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="racproofs", description="A proof checker for random access codes.", epilog=_EXIT_CODES
    )
    parser.add_argument("--version", action="version", version=f"racproofs {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=summary, description=summary, epilog=_EXIT_CODES, allow_abbrev=False
        )

    check = command("check", "verify certificates and print what they establish")
    check.add_argument(
        "paths", nargs="*", metavar="PATH", help="files and folders (default: all shipped ones)"
    )
    check.add_argument(
        "--complete", action="store_true", help="demand every certified result, at its full status"
    )
    check.add_argument(
        "--require",
        action="append",
        default=[],
        type=_requirement,
        metavar="ID=STATUS",
        help="demand this status of a result (repeatable)",
    )
    check.add_argument(
        "--with",
        action="append",
        default=[],
        choices=("z3", "cvc5", "coq"),
        dest="judges",
        help="ask a second judge too (this version has only z3)",
    )
    check.add_argument("--junit", metavar="FILE", help="also write the verdicts as JUnit XML")

    prove = command("prove", "write certificates, with those that they cite, and check them")
    prove.add_argument("ids", nargs="*", metavar="ID", help="the results (default: all)")
    prove.add_argument("--out", metavar="DIR", help="where to write (default: certificates/)")

    listing = command("list", "list the results that check will verify, without checking them")

    show = command("show", "check one certificate, and print its statement and definitions")
    show.add_argument("target", metavar="ID|PATH", help="a result's id or a certificate's file")

    for each in (check, prove, show):
        each.add_argument("--jobs", type=_jobs, metavar="N", help="processes (default: all cores)")
    for each in (check, listing):
        each.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    terminal.prepare()
    try:
        arguments = _parser().parse_args(argv)
        from racproofs.cli import commands  # loads the statements, which --help does not need

        return commands.run(arguments)
    except KeyboardInterrupt:
        terminal.complain("interrupted")
        return 130
    except Exception as error:
        if os.environ.get("RACPROOFS_TRACEBACK"):
            raise
        terminal.complain(f"stopped with {error!r:.300}; set RACPROOFS_TRACEBACK=1 to see where")
        return 3
    finally:
        terminal.flush(sys.stdout)
        terminal.flush(sys.stderr)

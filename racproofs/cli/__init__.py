"""The command line: arguments in, one exit code out, and never a traceback."""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from racproofs import __version__
from racproofs.api.errors import LimitError, UsageError
from racproofs.cli import commands, terminal

_EXIT_CODES = (
    "Exit codes: 0 everything holds; 1 a certificate is rejected or missing, or the audit found a "
    "mismatch; 2 a wrong call, nothing to check or an unreadable file; 3 no verdict, because of a "
    "limit or an absent second judge."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; see `{self.prog} --help`")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="racproofs", description="A proof checker for random access codes.", epilog=_EXIT_CODES
    )
    parser.add_argument("--version", action="version", version=f"racproofs {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in commands.NAMES:
        command = import_module(f"{commands.__name__}.{name}")
        summary = command.SUMMARY
        subparser = subparsers.add_parser(
            name, help=summary, description=summary, epilog=_EXIT_CODES, allow_abbrev=False
        )
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def _run(words: Sequence[str]) -> int:
    # Until the call is parsed, this is all that a refusal can go by.
    arguments = argparse.Namespace(command=next(iter(words), ""), json="--json" in words)
    try:
        arguments = _parser().parse_args(words)
        code: int = arguments.run(arguments)
        return code
    except ModuleNotFoundError as error:
        package = (error.name or "").partition(".")[0]
        if package in ("", "racproofs"):
            raise
        return _refuse(
            arguments,
            f"{arguments.command} needs {package}, which this Python lacks: in a clone of "
            f"racproofs, run `pip install .` or `python3 bootstrap.py {arguments.command} …`",
            2,
        )
    except UsageError as error:
        return _refuse(arguments, str(error), 2)
    except LimitError as error:
        return _refuse(arguments, str(error), 3)


def _refuse(arguments: argparse.Namespace, sentence: str, code: int) -> int:
    terminal.complain(sentence)
    if getattr(arguments, "json", False):
        import json

        listed = {"check": "results", "audit": "findings"}.get(arguments.command)
        lists: dict[str, list[str]] = {listed: []} if listed else {}
        with suppress(UsageError):
            terminal.say([json.dumps({"ok": False, **lists, "error": sentence})])
    return code


def main(argv: Sequence[str] | None = None) -> int:
    terminal.prepare()
    try:
        return _run(sys.argv[1:] if argv is None else argv)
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

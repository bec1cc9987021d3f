"""Standard output and standard error, whatever they are connected to."""

import io
import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from racproofs.api.errors import UsageError

_ERASE_LINE = "\r\x1b[K"
# A CI runner obeys a line that starts with `::`, or that holds `##[` or `##vso[` anywhere.
_RUNNER_COMMAND = re.compile(r"^(\s*):(?=:)|#(?=#\w*\[)")


def prepare() -> None:
    """Write mathematics as UTF-8 to files and pipes, and as escapes to a terminal without it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")


def printable(text: str) -> str:
    """Escape control characters, so that a file's name cannot forge a line or move the cursor."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def _inert(line: str) -> str:
    """Escape what would start a workflow command, in a way that JSON reads as the same text."""
    return _RUNNER_COMMAND.sub(lambda m: f"{m[1] or ''}\\u{ord(m[0][-1]):04x}", printable(line))


def say(lines: Iterable[str]) -> None:
    """Print results. A reader that stops early, as `head` does, changes no exit code."""
    _print("\n".join(map(_inert, lines)))


def instruct_runner(commands: Iterable[str], *, aside: bool) -> None:
    """Print workflow commands, to standard error if `aside`. Nothing else can print one."""
    for command in commands:
        line = "::" + _inert(command.removeprefix("::"))
        (_print_aside if aside else _print)(line)


def _print(text: str) -> None:
    progress("")
    try:
        print(text, flush=True)
    except BrokenPipeError:
        pass
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise UsageError(f"standard output: cannot write it: {cause}") from None


def complain(sentence: str) -> None:
    _print_aside(_inert(f"racproofs: {sentence}"))


def _print_aside(line: str) -> None:
    progress("")
    if sys.stderr is not None:
        with suppress(OSError):
            print(line, file=sys.stderr, flush=True)


def progress(message: str) -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        print(_ERASE_LINE + printable(message)[:79], end="", file=sys.stderr, flush=True)


def flush(stream: TextIO | None) -> None:
    """Drop what cannot be written, or Python would report it at exit and change the exit code."""
    if stream is not None:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

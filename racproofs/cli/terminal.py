"""Standard output and standard error, whatever they are connected to."""

import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from racproofs.api.errors import UsageError

_ERASE_LINE = "\r\x1b[K"


def prepare() -> None:
    """Write mathematics as UTF-8 to files and pipes, and as escapes to a terminal without it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")


def printable(text: str) -> str:
    """Escape control characters, so that a file's name cannot forge a line or move the cursor."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def say(lines: Iterable[str]) -> None:
    """Print results. A reader that stops early, as `head` does, changes no exit code."""
    progress("")
    try:
        print("\n".join(map(printable, lines)), flush=True)
    except BrokenPipeError:
        pass
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise UsageError(f"standard output: cannot write it: {cause}") from None


def complain(sentence: str) -> None:
    progress("")
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"racproofs: {printable(sentence)}", file=sys.stderr, flush=True)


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

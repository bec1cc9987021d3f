"""The files of a manuscript: its main file, and those that it inputs from the same folder."""

import os
from pathlib import Path

from racproofs.api import LimitError, UsageError
from racproofs.formats.errors import FormatError, TooLarge
from racproofs.formats.text import decode, read_bytes
from racproofs.report.audit.tokens import ManuscriptError, Place, Token, tokenise

MAX_BYTES = 4 * 2**20  # of all files together, each counted as often as it is input
MAX_FILES = 2000


class Folder:
    """Reads each file that is asked for, and knows which ones are still open."""

    def __init__(self, main: Path) -> None:
        self.main = main
        self._root = Path(os.path.realpath(main.parent))
        self._open: list[str] = []
        self._bytes = self._files = 0

    def enter(self, path: Path) -> list[Token]:
        try:
            raw = read_bytes(path, MAX_BYTES)
            source = decode(raw, str(path))
        except FormatError as error:
            raise (LimitError if isinstance(error, TooLarge) else UsageError)(str(error)) from None
        self._bytes, self._files = self._bytes + len(raw), self._files + 1
        if self._bytes > MAX_BYTES or self._files > MAX_FILES:
            limits = f"{MAX_BYTES // 2**20} MiB in {MAX_FILES} files"
            raise LimitError(f"{path}: the manuscript passes the limit of {limits}")
        self._open.append(os.path.realpath(path))
        return list(tokenise(source, path))

    def leave(self) -> None:
        self._open.pop()

    def find(self, name: str, place: Place) -> Path:
        """The file that TeX would input when run in the main file's folder."""

        def refused(cause: str) -> ManuscriptError:
            return ManuscriptError(place, f"cannot input {name or 'a file with no name'}: {cause}")

        names = [name] if name.endswith(".tex") else [f"{name}.tex", name]
        for path in (self.main.parent / each for each in names):
            real = os.path.realpath(path)
            if not Path(real).is_relative_to(self._root):
                raise refused("it lies outside the manuscript's folder")
            if real in self._open:
                raise refused("the file inputs itself, directly or not")
            if os.path.isfile(real):
                return path
        raise refused("the manuscript's folder has no such file")

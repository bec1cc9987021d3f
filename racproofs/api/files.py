"""Finding, reading and writing certificate files."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import TypeAlias

from racproofs.api.errors import UsageError
from racproofs.trusted.reader import MAX_BYTES

PathLike: TypeAlias = str | os.PathLike[str]
SUFFIXES = (".json", ".json.gz")
PACK_ABOVE = 100_000  # bytes

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the certificates inside the package; a checkout keeps them beside it.
IN_CHECKOUT = not (_PACKAGE / "certificates").is_dir()
SHIPPED = (_PACKAGE.parent if IN_CHECKOUT else _PACKAGE) / "certificates"


@contextmanager
def explained(path: PathLike, action: str) -> Iterator[None]:
    """Turn the operating system's refusal into one sentence."""
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise UsageError(f"{path}: cannot {action}: {cause}") from None


def in_folder(folder: Path) -> list[Path]:
    with explained(folder, "read it"):
        return sorted(path for path in folder.iterdir() if path.name.lower().endswith(SUFFIXES))


def discover(paths: Iterable[PathLike]) -> list[Path]:
    """The named files and those directly within the named folders, each once."""
    found: dict[str, Path] = {}
    for given in paths:
        with explained(given, "read it"):
            os.stat(given)
        path = Path(given)
        files = in_folder(path) if path.is_dir() else [path]
        if not files:
            raise UsageError(f"{path}: nothing to check: the folder has no .json or .json.gz file")
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def shipped(id: str) -> list[Path]:
    """Where the shipped certificate of an id should be. Its content decides what it is."""
    return [path for suffix in SUFFIXES if (path := SHIPPED / f"{id}{suffix}").is_file()]


def shipped_ids() -> set[str]:
    """The ids that the shipped files are named after."""
    return (
        {path.name.partition(".")[0] for path in in_folder(SHIPPED)} if SHIPPED.is_dir() else set()
    )


def packed(certificate: object, compress: bool | None = None) -> bytes:
    """A certificate's bytes, the same on every run. By default only a large one is compressed."""
    import gzip
    import json

    content = json.dumps(certificate, separators=(",", ":")).encode() + b"\n"
    if compress is None:
        compress = len(content) > PACK_ABOVE
    return gzip.compress(content, mtime=0) if compress else content


def is_packed(content: bytes) -> bool:
    return not content.startswith(b"{")


def read(path: Path) -> bytes:
    """The file's bytes, or just enough of them to show that it is too large."""
    with explained(path, "read it"), path.open("rb") as file:
        return file.read(MAX_BYTES + 1)


def weight(path: Path) -> int:
    """A rough measure of how long a certificate takes to check."""
    with explained(path, "read it"):
        return path.stat().st_size * (5 if path.suffix == ".gz" else 1)


def require_writable(path: Path) -> None:
    """Refuse before long work what would be refused after it."""
    with explained(path, "write it"):
        if path.is_dir():
            raise IsADirectoryError("it is a folder")
        folder = Path(os.path.realpath(path)).parent
        if not folder.is_dir():
            raise FileNotFoundError("its folder does not exist")
        if not os.access(path if path.exists() and not path.is_file() else folder, os.W_OK):
            raise PermissionError("permission denied")


def _unused_path(stem: str, suffix: str, content: bytes) -> Path:
    """The first of stem, stem.2, stem.3, … that is free, or holds this content already."""
    paths = (Path(f"{stem}.{n}{suffix}" if n > 1 else stem + suffix) for n in count(1))
    return next(
        path
        for path in paths
        if not os.path.lexists(path) or (path.is_file() and read(path) == content)
    )


def write_under_free_name(id: str, certificate: object, compress: bool | None = None) -> Path:
    """A name that the user did not choose never replaces a different file."""
    content = packed(certificate, compress)
    path = _unused_path(id, SUFFIXES[is_packed(content)], content)
    write_atomically(path, content)
    return path


def write_certificate(path: Path, certificate: object) -> None:
    write_atomically(path, packed(certificate, compress=path.suffix.lower() == ".gz"))


def write_atomically(path: Path, content: bytes) -> None:
    """Leave either the old file or the new one, whenever the process is stopped."""
    with explained(path, "write it"):
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # a pipe or a device must not be replaced
            return
        target = Path(os.path.realpath(path))
        partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
        try:
            with partial.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

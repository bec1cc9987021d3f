"""Reading a file's bytes, and decoding text as editors and spreadsheets save it."""

import codecs
import os
import re
import stat
from pathlib import Path

from racproofs.formats.errors import FormatError, TooLarge

MAX_FILE_BYTES = 64 * 2**20

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document; save the sheet as CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"%PDF-": "a PDF, not text",
    b"{\\rtf": "rich text; save it as plain text",
    b"\x89HDF": "an HDF5 file; save it as .npz, or from MATLAB or Octave with -v7",
    **dict.fromkeys(
        (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"),
        "a pickle, which is never loaded because it can run code; save it with numpy.savez",
    ),
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
# Windows-1252 leaves five bytes undefined; those keep their Latin-1 meaning.
_STRAY_BYTES = {
    0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)
}


def read_bytes(path: str | os.PathLike[str], limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file or pipe of at most `limit` bytes."""
    try:
        status = Path(path).stat()
        if stat.S_ISDIR(status.st_mode):
            raise FormatError(f"{path}: this is a folder, not a file")
        if status.st_size <= limit:
            with Path(path).open("rb") as file:
                data = file.read(limit + 1)
            if len(data) <= limit:
                return data
    except OSError as error:
        raise FormatError(f"{path}: cannot be read ({error.strerror or error})") from None
    raise TooLarge(f"{path}: the file is larger than the limit of {limit / 2**20:g} MiB")


def read_text(path: str | os.PathLike[str], limit: int = MAX_FILE_BYTES) -> str:
    """The text of a file, as `decode` gives it."""
    return decode(read_bytes(path, limit), str(path))


def decode(data: bytes, name: str) -> str:
    """The text of the file called `name`, without byte-order marks and with "\\n" line ends.

    Bytes that are not UTF-8 are taken as Windows-1252. If the code page was another, letters come
    out wrong, but digits, punctuation and line numbers do not. Split the result on "\\n":
    `splitlines` also breaks at form feeds, which editors do not count as lines.
    """
    for start, description in _OTHER_FILES.items():
        if data.startswith(start):
            raise FormatError(f"{name}: this is {description}")
    marked = next((code for mark, code in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding == "utf-8":
            text = data.decode(encoding, "surrogateescape").translate(_STRAY_BYTES)
        elif marked:
            raise FormatError(
                f"{name}: the {encoding[:6].upper()} text is damaged at byte {error.start}"
            ) from None
        else:
            raise FormatError(f"{name}: this is binary data, not text") from None
    # A second pass through Windows' text mode writes CR CR LF; DOS ends a file with Ctrl-Z.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").removeprefix("ï»¿").rstrip("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise FormatError(
            f"{name}, line {line}: the control character {control[0]!r} shows that this is "
            "binary data or a mix of encodings, not text"
        )
    return text


def _unmarked_encoding(data: bytes) -> str:
    """Tell UTF-16 and UTF-32 by where the zero bytes of their ASCII characters fall."""
    head = data[:4096]
    if len(head) >= 4:
        if not any(head[3::4]) and not any(head[2::4]):
            return "utf-32-le"
        if not any(head[0::4]) and not any(head[1::4]):
            return "utf-32-be"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if 8 * max(even, odd) > len(head) and 4 * min(even, odd) < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"

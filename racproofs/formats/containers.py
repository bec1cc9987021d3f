"""Safe loaders for the files that hold named arrays: .npy, .npz, .mat and JSON.

Nothing is unpickled, and every size is checked before its memory is spent. A file is recognised
by its content, so that a wrong or missing extension does no harm.
"""

import io
import json
import math
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import IO, Any, Literal

import numpy as np
from numpy.typing import NDArray

from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.formats.text import decode, read_bytes

Container = Literal["npy", "npz", "mat", "json"]

MAX_UNPACKED_BYTES = 256 * 2**20
MAX_ELEMENTS = 2**25
MAX_ARRAYS = 2**16
MAX_JSON_VALUES = 2**23
MAX_DEPTH = 32

_JSON_OBJECT = re.compile(r'\s*\{\s*(?:"[^"\n]*"\s*:|\}\s*$)')
_JSON_STRING = re.compile(r'"(?:[^"\\\n]++|\\.)*+"?')


def load(path: str | os.PathLike[str]) -> object:
    """What a container holds, as the `parse_` function of its format gives it."""
    data, name = read_bytes(path), str(path)
    container = container_of(data, name)
    if container is None:
        raise FormatError(f"{name}: this is not an .npz, .npy, .mat or JSON file")
    return parse(data, name, container)


def container_of(data: bytes, name: str) -> Container | None:
    """The format of a file's bytes, or None for other text."""
    suffix = os.path.splitext(name)[1].lower()
    if not data:
        raise FormatError(f"{name}: the file is empty")
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "npz"
    if data[124:128] in (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI"):
        return "mat"
    # Level 4 has no signature, but starts with a small integer. `save -ascii` writes text.
    if suffix == ".mat" and (b"\0\0" in data[:4] or re.match(rb"MATLAB \d\.\d MAT-file", data)):
        return "mat"
    text = decode(data, name)
    if suffix in (".npy", ".npz"):
        raise FormatError(f"{name}: the file does not begin as an {suffix} file does")
    return "json" if suffix == ".json" or _JSON_OBJECT.match(text) else None


def parse(data: bytes, name: str, container: Container) -> object:
    """What the bytes of the file called `name` hold."""
    if container == "json":
        return parse_json(decode(data, name), name)
    return {"npy": parse_npy, "npz": parse_npz, "mat": parse_mat}[container](data, name)


def parse_npy(data: bytes, name: str) -> NDArray[Any]:
    """The array of an .npy file."""
    with _damage_reported(name, ".npy"):
        return _read_array(io.BytesIO(data), len(data), name)


def parse_npz(data: bytes, name: str) -> dict[str, NDArray[Any]]:
    """The arrays of an .npz file, by name."""
    arrays: dict[str, NDArray[Any]] = {}
    with _damage_reported(name, ".npz"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if not members:
            raise FormatError(
                f"{name}: this zip archive holds no NumPy array; if it is a workbook, save the "
                "sheet as CSV"
            )
        check_size(name, arrays=len(members), unpacked=sum(member.file_size for member in members))
        for member in members:
            key = member.filename.removesuffix(".npy")
            place = f"{name}, array {shown(key)}"
            if key in arrays:
                raise FormatError(f"{place}: the name appears twice")
            # zipfile bounds what it inflates at a time for these two methods only.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise FormatError(f"{place}: it is compressed in a way that NumPy does not write")
            with archive.open(member) as file:
                arrays[key] = _read_array(file, member.file_size, place)
    return arrays


def parse_mat(data: bytes, name: str) -> dict[str, object]:
    """The variables of a MATLAB file, by name.

    Arrays keep MATLAB's shape and their imaginary parts, and sparse ones become dense. A character
    array is a vector of strings, a cell array has dtype object, and a single struct is a dict.
    """
    from racproofs.formats.matfiles import variables  # SciPy is slow to import.

    with _damage_reported(name, ".mat"):
        return variables(data, name)


def parse_json(text: str, name: str) -> object:
    """A JSON value, whose numbers are `int` or an exact, finite `Decimal`."""

    def members(pairs: list[tuple[str, object]]) -> dict[str, object]:
        found: dict[str, object] = {}
        for key, value in pairs:
            if key in found:
                raise FormatError(f"{name}: the key {shown(key)} appears twice in one object")
            found[key] = value
        return found

    def constant(word: str) -> object:
        raise FormatError(f"{name}: {word} is not a finite number")

    if text.count(",") + text.count("[") + text.count("{") > MAX_JSON_VALUES:
        raise TooLarge(f"{name}: it holds more than the limit of {MAX_JSON_VALUES:,} JSON values")
    depth = 0
    for bracket in re.sub(r"[^][{}]+", "", _JSON_STRING.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_DEPTH:
            raise FormatError(f"{name}: the JSON is nested more than {MAX_DEPTH} deep")
    try:
        return json.loads(
            text, parse_float=Decimal, parse_constant=constant, object_pairs_hook=members
        )
    except json.JSONDecodeError as error:
        raise FormatError(
            f"{name}, line {error.lineno}, column {error.colno}: this is not valid JSON "
            f"({error.msg.removesuffix(' at').lower()})"
        ) from None
    except FormatError:
        raise
    except (ValueError, InvalidOperation):
        raise FormatError(f"{name}: a number has too many digits") from None


def check_size(place: str, *, elements: int = 0, unpacked: int = 0, arrays: int = 0) -> None:
    """Refuse what a file declares, if it is past a limit."""
    if elements > MAX_ELEMENTS:
        raise TooLarge(f"{place}: it holds more than the limit of {MAX_ELEMENTS:,} entries")
    if unpacked > MAX_UNPACKED_BYTES:
        raise TooLarge(
            f"{place}: it unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MiB"
        )
    if arrays > MAX_ARRAYS:
        raise TooLarge(f"{place}: it holds more than the limit of {MAX_ARRAYS:,} arrays")


def _read_array(file: IO[bytes], size: int, place: str) -> NDArray[Any]:
    layout = np.lib.format
    old = layout.read_magic(file) == (1, 0)
    shape, _, dtype = (layout.read_array_header_1_0 if old else layout.read_array_header_2_0)(file)
    if dtype.hasobject:
        raise FormatError(
            f"{place}: it holds pickled Python objects, which are never loaded because they can "
            "run code; save a rectangular array of numbers"
        )
    # An empty axis must not hide a huge one.
    check_size(place, elements=math.prod(max(1, abs(length)) for length in shape))
    if math.prod(shape) * dtype.itemsize > size - file.tell():
        raise FormatError(f"{place}: the data is cut short of the declared shape {shape}")
    file.seek(0)
    array: NDArray[Any] = layout.read_array(file, allow_pickle=False)
    # Reading to the end also makes zipfile compare the checksum.
    if file.read(1):
        raise FormatError(f"{place}: more data follows the array; save one array to a file")
    return array


@contextmanager
def _damage_reported(name: str, suffix: str) -> Iterator[None]:
    """The libraries raise a dozen unrelated exceptions on damaged bytes."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except FormatError:
        raise
    except Exception as error:
        raise FormatError(
            f"{name}: the {suffix} file is damaged or cut short ({shown(error, 80)})"
        ) from None

"""MATLAB files, checked element by element before SciPy reads them.

SciPy allocates whatever a header declares, and its compiled reader can crash the interpreter on an
element of the wrong type. So it is handed a copy that was unpacked and checked here.
"""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse

from racproofs.formats import containers
from racproofs.formats.errors import FormatError, shown

_HEADER_BYTES = 128
# Types of data elements, and classes of arrays, as the level 5 format numbers them.
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _STRUCT, _CHAR, _SPARSE = 1, 2, 4, 5
_OBJECT_CLASSES = {3, 16, 17, 18}
_COMPLEX_FLAG = 0x800


def variables(data: bytes, name: str) -> dict[str, object]:
    """The variables by name, without MATLAB's objects. Damage raises any kind of exception."""
    if 0 in data[:4]:
        _check_level_4(data, name)
    elif data[124:128] in (b"\0\2IM", b"\2\0MI"):
        raise FormatError(
            f"{name}: this is a MATLAB v7.3 file, which is HDF5 inside; save it again with "
            "save(filename, '-v7')"
        )
    else:
        data = _Level5(name, "<" if data[126:128] == b"IM" else ">").checked(data)
    file: Any = io.BytesIO(data)  # SciPy reads open files, though its stubs ask for a path.
    keys = [key for key, _, _ in scipy.io.whosmat(file)]
    if len(set(keys)) < len(keys):
        raise FormatError(f"{name}: two variables have the same name")
    loaded = scipy.io.loadmat(file)
    found = {
        key: _plain(value, f"{name}, variable {shown(key)}")
        for key, value in loaded.items()
        if not key.startswith("__")
    }
    if not found:
        raise FormatError(
            f"{name}: it holds no plain array; objects such as gf, sym, string and table must be "
            "converted before saving, as with double(G.x)"
        )
    return found


def _plain(value: object, place: str) -> object:
    if isinstance(value, scipy.sparse.spmatrix | scipy.sparse.sparray):
        return _dense(value, place)
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype.names and value.size == 1:
        return {field: _plain(value[field].item(), place) for field in value.dtype.names}
    if value.dtype.names:
        for field in value.dtype.names:
            _plain(value[field], place)
    elif value.dtype == object:
        for index in np.ndindex(value.shape):
            value[index] = _plain(value[index], place)
    return value


def _dense(matrix: Any, place: str) -> object:
    containers.check_size(place, elements=math.prod(matrix.shape))
    if matrix.format == "csc":
        matrix.check_format(full_check=True)  # `toarray` trusts the indices.
        if (np.diff(matrix.indptr) < 0).any():
            raise ValueError("the columns of a sparse matrix are out of order")
    return matrix.toarray()


def _check_level_4(data: bytes, name: str) -> None:
    order = "<" if 0 <= struct.unpack_from("<i", data)[0] < 5000 else ">"
    position = arrays = 0
    while position < len(data):
        code, rows, columns, imaginary, name_length = struct.unpack_from(
            f"{order}5I", data, position
        )
        arrays += 1
        containers.check_size(name, elements=max(rows, 1) * max(columns, 1), arrays=arrays)
        entry_bytes = (8, 4, 4, 2, 2, 1)[code // 10 % 10] * (2 if imaginary else 1)
        position += 20 + name_length + rows * columns * entry_bytes
    if position > len(data):
        raise ValueError("a variable runs past the end")


@dataclass
class _Level5:
    """One pass over a file, with running totals of what loading it will cost."""

    name: str
    order: str
    elements: int = 0
    unpacked: int = 0
    arrays: int = 0

    def checked(self, data: bytes) -> bytes:
        if len(data) < _HEADER_BYTES:
            raise ValueError("the header is incomplete")
        pieces = [data[:_HEADER_BYTES]]
        for code, body in self._split(memoryview(data)[_HEADER_BYTES:]):
            if code == _COMPRESSED:
                [(code, body)] = self._split(self._inflated(body))
            if code != _MATRIX:
                raise ValueError("an element is not a variable")
            if array := self._array(body, 0):
                pieces.append(self._element(_MATRIX, array))
        return b"".join(pieces)

    def _inflated(self, body: memoryview) -> memoryview:
        inflater = zlib.decompressobj()
        data = inflater.decompress(body, containers.MAX_UNPACKED_BYTES - self.unpacked + 1)
        self.unpacked += len(data)
        containers.check_size(self.name, unpacked=self.unpacked)
        if not inflater.eof:
            raise ValueError("a compressed variable is incomplete")
        return memoryview(data)

    def _split(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        position = 0
        while position < len(data):
            code, size = struct.unpack_from(f"{self.order}2I", data, position)
            if code >> 16:  # Up to four bytes of data share the tag's eight.
                code, size, start, end = code & 0xFFFF, code >> 16, position + 4, position + 8
            else:
                start = position + 8
                end = start + size + (0 if code == _COMPRESSED else -size % 8)
            if start + size > min(end, len(data)):
                raise ValueError("an element runs past the end")
            yield code, data[start : start + size]
            position = end

    def _element(self, code: int, body: bytes | memoryview) -> bytes:
        tag = struct.pack(f"{self.order}2I", code, len(body))
        return b"".join((tag, body, bytes(-len(body) % 8)))

    def _array(self, body: memoryview, depth: int) -> bytes:
        """The checked content of an array; that of an object is empty."""
        self.arrays += 1
        containers.check_size(self.name, arrays=self.arrays)
        if depth > containers.MAX_DEPTH:
            raise FormatError(
                f"{self.name}: cells are nested more than {containers.MAX_DEPTH} deep"
            )
        if not body:
            return b""
        parts = self._split(body)
        head = [next(parts)]
        flags, _ = struct.unpack(f"{self.order}2I", head[0][1])
        array_class = flags & 0xFF
        if array_class in _OBJECT_CLASSES:
            return b""
        imaginary = bool(flags & _COMPLEX_FLAG)
        following = {_CELL: 0, _STRUCT: 2, _CHAR: 1, _SPARSE: 3 + imaginary}
        head += [next(parts) for _ in range(2 + following.get(array_class, 1 + imaginary))]
        if any(code not in _PLAIN_TYPES for code, _ in head) or not 8 <= len(head[1][1]) <= 128:
            raise ValueError("an array has a part of the wrong type")
        shape = struct.unpack(f"{self.order}{len(head[1][1]) // 4}I", head[1][1])
        self.elements += math.prod(max(1, length) for length in shape)
        containers.check_size(self.name, elements=self.elements)
        expected = math.prod(shape) if array_class in (_CELL, _STRUCT) else 0
        if array_class == _STRUCT:
            (name_length,) = struct.unpack(f"{self.order}I", head[3][1])
            expected *= len(head[4][1]) // max(1, name_length)
        pieces = [self._element(code, part) for code, part in head]
        for code, part in parts:
            if code != _MATRIX:
                raise ValueError("a cell is not an array")
            pieces.append(self._element(code, self._array(part, depth + 1)))
        if len(pieces) != len(head) + expected:
            raise ValueError("the cells do not fill their array")
        return b"".join(pieces)

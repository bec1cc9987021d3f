"""Arrays of complex numbers, from the values that files and Python programs hold.

An array is returned as its real and imaginary parts, along a first axis of length 2. It holds
floats if it came as one numeric array, and otherwise each number as it was given.
"""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from math import prod
from numbers import Complex, Rational
from typing import Any

import numpy as np

from racproofs.constructions._arrays import PAULIS, Complexes
from racproofs.formats.entries import PAULI_STRING
from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.search.exact_qracs import Inexact, Parts
from racproofs.trusted.statements.given_qrac import MAX_K

MAX_NUMBERS = 2**21
_MAX_DEPTH = 8
_LARGEST = 1e30  # far from any valid entry, and from overflow in a product

_UNSIGNED = r"\d{1,99}/0{0,9}[1-9]\d{0,99}|(?:\d{1,99}\.?\d{0,99}|\.\d{1,99})(?:[eE][-+]?\d{1,3})?"
_COMPLEX = re.compile(
    rf"(?P<real>[-+]?(?:{_UNSIGNED}))?"
    rf"(?:(?P<sign>(?(real)[-+]|[-+]?))(?:(?P<imaginary>{_UNSIGNED})\*?)?(?:im|[ijI]))?",
    re.ASCII,
)
_PART_NAMES = (("re", "im"), ("real", "imag"), ("real", "imaginary"))

Shape = tuple[int, ...]


class _Rounded(float):
    """The float nearest to a number that is not kept exactly."""


def read_array(value: object, name: str, *, paulis: bool = False) -> Parts:
    """The numbers of a field. With `paulis`, each of its items may be a Pauli string."""
    if isinstance(value, np.ndarray) and value.dtype.kind in "biufc" and value.itemsize <= 16:
        _limit(value.size, name)
        parts = np.stack([np.asarray(value).real, np.asarray(value).imag]).astype(float)
    else:
        reader = _Reader(paulis)
        shape = reader.read(value, name, 0)
        parts = np.array(reader.parts, dtype=object).reshape(2, *shape)
    if not parts.size:
        raise FormatError(f"{name} is empty")
    try:
        wild = np.argwhere(~(np.abs(parts.astype(float)) < _LARGEST))
    except OverflowError:
        raise FormatError(f"{name} has an entry that is far too large") from None
    if len(wild):
        place = "".join(f"[{index}]" for index in wild[0][1:])
        raise FormatError(f"{name}{place} is not a finite number, or is far too large")
    return parts


def approximate(parts: Parts) -> Complexes:
    values: Complexes = parts[0].astype(float) + 1j * parts[1].astype(float)
    return values


def exact(parts: Parts) -> Parts:
    """The same numbers as Fractions. A float stands for its own binary value."""

    def fraction(number: Any) -> Fraction:
        long = isinstance(number, Decimal) and int(number.as_tuple().exponent) < -99
        if long or isinstance(number, _Rounded):
            raise Inexact
        return Fraction(number)

    return np.asarray(np.frompyfunc(fraction, 1, 1)(parts))


class _Reader:
    """Walks a nested value, and lists the parts of its numbers in order."""

    def __init__(self, paulis: bool) -> None:
        self.parts: tuple[list[object], list[object]] = ([], [])
        self._paulis = paulis

    def read(self, value: Any, place: str, depth: int) -> Shape:
        if type(value) in (Decimal, int, float):
            return self._number(value, 0)
        if depth > _MAX_DEPTH:
            raise FormatError(f"{place} is nested too deeply to be a list of matrices")
        if isinstance(value, bytes):
            value = value.decode("latin-1")
        if isinstance(value, str):
            return self._text(value.strip(), place, depth)
        if isinstance(value, Mapping):
            return self._mapping(value, place, depth)
        if isinstance(value, Sequence):
            return self._items(value, place, depth)
        if hasattr(value, "as_real_imag") and not hasattr(value, "shape"):
            return self._number(*_of_sympy(value, place))
        if isinstance(value, Rational) and not isinstance(value, bool):
            return self._number(Fraction(int(value.numerator), int(value.denominator)), 0)
        if isinstance(value, Complex) and not isinstance(value, bool):
            return self._number(complex(value).real, complex(value).imag)
        if isinstance(shape := getattr(value, "shape", None), tuple):
            _limit(prod(shape), place)
        if hasattr(value, "as_real_imag"):
            return self.read(value.tolist() if hasattr(value, "tolist") else None, place, depth)
        if hasattr(value, "__array__"):
            return self._array(np.asarray(value), place, depth)
        raise FormatError(f"{place} is {shown(value)}, not a number or an array")

    def _number(self, real: object, imaginary: object) -> Shape:
        self.parts[0].append(real)
        self.parts[1].append(imaginary)
        return ()

    def _items(self, items: Sequence[object], place: str, depth: int) -> Shape:
        _limit(len(self.parts[0]) + len(items), place.partition("[")[0])
        shapes = [self.read(item, f"{place}[{n}]", depth + 1) for n, item in enumerate(items)]
        for n, shape in enumerate(shapes):
            if shape != shapes[0]:
                raise FormatError(
                    f"{place}[{n}] has the shape {shape}, but {place}[0] has the shape {shapes[0]}"
                )
        return (len(shapes), *shapes[0]) if shapes else (0,)

    def _array(self, array: Parts, place: str, depth: int) -> Shape:
        _limit(len(self.parts[0]) + array.size, place.partition("[")[0])
        if array.dtype.kind in "biufc":
            self.parts[0].extend(array.real.astype(float).ravel().tolist())
            self.parts[1].extend(array.imag.astype(float).ravel().tolist())
            return array.shape
        # MATLAB gives a list of cells a second axis, and a string in a cell a first one.
        if array.dtype == object and array.size and isinstance(array.flat[0], np.ndarray | dict):
            array = np.atleast_1d(array.squeeze())
        elif array.dtype.kind in "SU" and array.size == 1 and depth:
            array = array.reshape(())
        if array.dtype.kind not in "OSU" or (array.dtype == object and not array.ndim):
            raise FormatError(f"{place} is not an array of numbers")
        return self.read(array.tolist(), place, depth)

    def _mapping(self, value: Mapping[object, object], place: str, depth: int) -> Shape:
        for names in _PART_NAMES:
            if set(value) == set(names):
                halves = [_Reader(paulis=False) for _ in names]
                shapes = {
                    half.read(value[name], f"{place}.{name}", depth + 1)
                    for half, name in zip(halves, names, strict=True)
                }
                if len(shapes) > 1 or any(any(half.parts[1]) for half in halves):
                    raise FormatError(f"{place}: its two parts are not real and of one shape")
                for part, half in zip(self.parts, halves, strict=True):
                    part.extend(half.parts[0])
                return shapes.pop()
        length = max(1, len(value).bit_length() - 1)
        strings = [format(row, f"0{length}b") for row in range(2**length)]
        if depth == 0 and set(value) == set(strings):
            return self._items([value[string] for string in strings], place, depth)
        raise FormatError(
            f'{place} is an object whose keys are neither "re" and "im", nor all the bit strings '
            "of one length"
        )

    def _text(self, text: str, place: str, depth: int) -> Shape:
        if self._paulis and depth == 1 and (pauli := PAULI_STRING.fullmatch(text)):
            sign, letters = pauli.groups()
            if len(letters) > MAX_K:
                raise TooLarge(f"{place} acts on {len(letters)} qubits, past the limit of {MAX_K}")
            matrix = reduce(np.kron, (PAULIS["IXYZ".index(letter)] for letter in letters))
            return self._array(-matrix if sign == "-" else matrix, place, depth)
        bare = re.sub(r" *([-+]) *", r"\1", text[:999].removeprefix("(").removesuffix(")"))
        number = _COMPLEX.fullmatch(bare)
        if depth < 2 or not bare or number is None:
            wanted = (
                "a list",
                "a matrix or a Pauli string such as -XIZ" if self._paulis else "an array",
                'a number such as "1/2" or "0.5-0.5j"',
            )
            raise FormatError(f"{place} is the text {shown(text)}, not {wanted[min(depth, 2)]}")
        imaginary = "0" if number["sign"] is None else number["sign"] + (number["imaginary"] or "1")
        return self._number(Fraction(number["real"] or 0), Fraction(imaginary))


def _of_sympy(value: Any, place: str) -> list[object]:
    try:
        if value.is_number:
            parts = value.as_real_imag()
            return [Fraction(x.p, x.q) if x.is_Rational else _Rounded(x.evalf(20)) for x in parts]
    except TypeError:
        pass  # such as complex infinity
    raise FormatError(f"{place} is {shown(value)}, not a number")


def _limit(count: int, place: str) -> None:
    if count > MAX_NUMBERS:
        raise TooLarge(f"{place} holds more than the limit of {MAX_NUMBERS:,} numbers")

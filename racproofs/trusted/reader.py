"""Reads a certificate's bytes as strict JSON, unpacking them first if they are gzip."""

import json
import re
import zlib
from functools import lru_cache, partial
from typing import Any, NoReturn

from racproofs.trusted.errors import LimitReached, Rejected, require

MAX_BYTES = 64 * 2**20  # both as stored and unpacked
MAX_OPENINGS = 5_000_000  # a short list or string takes a few bytes to write, and far more to hold
MAX_DIGITS = 1000
MAX_NESTING = 200
_TOO_DEEP = f"lists and objects are nested more than {MAX_NESTING} deep"


def parse(raw: bytes) -> object:
    """The JSON value, in which every number is an integer and no object repeats a key."""
    if len(raw) > MAX_BYTES:
        raise LimitReached(f"the file is larger than {MAX_BYTES // 2**20} MiB")
    text = _decode(_unpack(raw) if raw.startswith(b"\x1f\x8b") else raw)
    require(bool(text), "the file is empty")
    if text.count("[") + text.count("{") + text.count('"') // 2 > MAX_OPENINGS:
        raise LimitReached(f"the file has more than {MAX_OPENINGS:,} lists, objects and strings")
    try:
        value = json.loads(
            text,
            object_pairs_hook=_object,
            parse_int=lru_cache(2**16)(_integer),
            parse_float=partial(_inexact, text),
            parse_constant=partial(_inexact, text),
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        fault = "is cut short" if error.pos == len(text) else "is malformed"
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise Rejected(f"{place}: the JSON {fault} ({cause})") from None
    except RecursionError:
        raise LimitReached(_TOO_DEEP) from None
    _limit_nesting(value)
    return value


def _unpack(raw: bytes) -> bytes:
    stream = zlib.decompressobj(wbits=31)
    try:
        unpacked = stream.decompress(raw, MAX_BYTES + 1)
    except zlib.error:
        raise Rejected("the gzip data is damaged") from None
    if len(unpacked) > MAX_BYTES:
        raise LimitReached(f"the file unpacks to more than {MAX_BYTES // 2**20} MiB")
    require(stream.eof, f"byte {len(raw)}: the gzip data is cut short")
    end = len(raw) - len(stream.unused_data)
    require(end == len(raw), f"byte {end}: something follows the gzip data")
    return unpacked


def _decode(raw: bytes) -> str:
    try:
        # An editor may add a byte-order mark, and RFC 8259 lets a reader ignore it.
        return raw.decode("utf-8").removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        raise Rejected(f"byte {error.start}: the text is not UTF-8") from None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in pairs:
        if key in members:
            raise Rejected(f"the key {key[:40]!a} occurs twice in one object")
        members[key] = value
    return members


def _integer(digits: str) -> int:
    if len(digits.lstrip("-")) > MAX_DIGITS:
        raise LimitReached(f"the integer {digits[:20]}… has more than {MAX_DIGITS} digits")
    return int(digits)


def _inexact(text: str, token: str) -> NoReturn:
    found = re.finditer(r'"(?:[^"\\]|\\.)*+"|(?<![0-9])[-0-9]++[.eE]|NaN|-?Inf', text)
    start = next(match.start() for match in found if not match[0].startswith('"'))
    raise json.JSONDecodeError(f'{token[:40]} is not an integer; write "1/2" for 0.5', text, start)


def _limit_nesting(value: object) -> None:
    level: list[Any] = [[value]]
    for _ in range(MAX_NESTING + 1):
        level = [
            inner.values() if type(inner) is dict else inner
            for outer in level
            for inner in outer
            if type(inner) is list or type(inner) is dict
        ]
    if level:
        raise LimitReached(_TOO_DEEP)

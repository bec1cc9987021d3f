"""A second reading of a certificate's bytes, from docs/certificates.md and without `json`."""

import gzip
import re
import zlib
from typing import Any

from racproofs.trusted import reader
from racproofs.trusted.claims import examine
from racproofs.trusted.errors import LimitReached, Rejected

_TOKEN = re.compile(
    r'[ \t\r\n]*+("(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*+"'
    r"|-?(?:0|[1-9][0-9]*+)|true|false|null|[][{}:,])"
)
_WORDS = {"true": True, "false": False, "null": None}
_ESCAPES = dict(zip('"\\/bfnrt', '"\\/\b\f\n\r\t', strict=True))


class Refused(Exception):
    """The bytes are malformed, or past a limit."""


class Disagreement(Exception):
    """The checker's reader and this one differ."""


def compare(raw: bytes) -> bool:
    """Whether both readers accept the bytes. The whole checker must give them a verdict, too."""
    examine(raw)
    try:
        ours = repr(read(raw))  # unlike equality, it tells true from 1
    except Refused:
        ours = "refused"
    try:
        theirs = repr(reader.parse(raw))
    except (Rejected, LimitReached):
        theirs = "refused"
    if ours != theirs:
        raise Disagreement(f"{raw!r}: the checker has {theirs}, and the second reading {ours}")
    return ours != "refused"


def read(raw: bytes) -> object:
    try:
        text = (_unpacked(raw) if raw[:2] == b"\x1f\x8b" else raw).decode("utf-8-sig")
    except (UnicodeDecodeError, OSError, EOFError, zlib.error):
        raise Refused from None
    tokens, position, end = [], 0, len(text.rstrip(" \t\r\n"))
    while position < end:
        found = _TOKEN.match(text, position)
        if found is None:
            raise Refused
        tokens.append(found[1])
        position = found.end()
    stack = ["", *reversed(tokens)]
    value = _value(stack, 0)
    if stack != [""]:
        raise Refused
    return value


def _unpacked(raw: bytes) -> bytes:
    """RFC 1952, field by field: the `gzip` module allows more members, and checks less."""
    if len(raw) < 18 or raw[2] != 8 or raw[3] >= 32:
        raise Refused
    flags, start = raw[3], 10
    if flags & 4:
        start += 2 + int.from_bytes(raw[10:12], "little")
    for has_text in (flags & 8, flags & 16):
        if has_text:
            start = raw.find(b"\0", start) + 1 or len(raw)
    if flags & 2:
        if raw[start : start + 2] != zlib.crc32(raw[:start]).to_bytes(4, "little")[:2]:
            raise Refused
        start += 2
    stream = zlib.decompressobj(wbits=-15)
    content = stream.decompress(raw[start:])
    if not stream.eof or stream.unused_data != gzip.compress(content, 0)[-8:]:
        raise Refused
    return content


def _value(stack: list[str], depth: int) -> object:
    token = stack.pop()
    if token in ("[", "{") and depth < 200:
        return _members(stack, depth + 1, "]" if token == "[" else "}")
    if token.startswith('"'):
        return re.sub(r"(?:\\u....)+|\\.", _unescaped, token[1:-1])
    if token in _WORDS:
        return _WORDS[token]
    if re.fullmatch("-?[0-9]{1,1000}", token):
        return int(token)
    raise Refused


def _members(stack: list[str], depth: int, closing: str) -> object:
    members: dict[Any, object] = {}
    while stack[-1] != closing:
        if members and stack.pop() != ",":
            raise Refused
        key: object = len(members)
        if closing == "}":
            key = _value(stack, depth)
            if not isinstance(key, str) or key in members or stack.pop() != ":":
                raise Refused
        members[key] = _value(stack, depth)
    stack.pop()
    return members if closing == "}" else list(members.values())


def _unescaped(found: re.Match[str]) -> str:
    if found[0][1] != "u":
        return _ESCAPES[found[0][1]]
    return bytes.fromhex(found[0].replace("\\u", "")).decode("utf-16-be", "surrogatepass")

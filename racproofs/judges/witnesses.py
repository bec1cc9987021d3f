"""Reads the codes and trees in a certificate's oracle steps, without calling the oracles."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from racproofs.judges.obligation import Unusable


def claims_cell(certificate: object, cell: str) -> bool:
    """False only for a cell that a certificate of instances leaves out."""
    match certificate:
        case {"claim": {"kind": "instances", "cells": list(cells)}} if cell:
            return cell in cells
    return True


def _witnesses(certificate: object, oracle: str, L: int, k: int) -> list[dict[str, Any]]:
    found = []
    match certificate:
        case {"proof": {"steps": list(steps)}}:
            for step in steps:
                match step:
                    case ["oracle", name, dict(witness)] if name == oracle:
                        found.append(witness)
    found = [witness for witness in found if (witness.get("L"), witness.get("k")) == (L, k)]
    if not found:
        raise Unusable(f"the certificate has no {oracle} step for ({L},{k})")
    return found


def _word(value: object, L: int) -> int:
    if type(value) is not int or not 0 <= value < 2**L:
        raise Unusable(f"a word is not a string of {L} bits")
    return value


def _list(value: object) -> list[object]:
    if not isinstance(value, list):
        raise Unusable("a witness lacks a list")
    return value


def codes(certificate: object, L: int, k: int) -> list[list[int]]:
    listed = (_list(each.get("words")) for each in _witnesses(certificate, "code-chamfer", L, k))
    found = [[_word(word, L) for word in words] for words in listed]
    if not all(found):
        raise Unusable("a code has no word")
    return found


class Node(NamedTuple):
    """The codes that a node's bound has to cover: the chosen words, and the rest candidates."""

    radii: int
    chosen: tuple[int, ...]
    candidates: list[int]


def nodes(certificate: object, L: int, k: int) -> Iterator[Node]:
    """Every node of the certificate's tree with the highest target."""
    trees = _witnesses(certificate, "chamfer-tree", L, k)
    if not all(type(tree.get(field)) is int for tree in trees for field in ("target", "radii")):
        raise Unusable("a tree lacks its target or its number of radii")
    tree = max(trees, key=lambda each: each["target"])
    if not 1 <= tree["radii"] <= L:
        raise Unusable("a tree's number of radii is out of range")

    def walk(branches: object, chosen: tuple[int, ...], candidates: list[int]) -> Iterator[Node]:
        for branch in _list(branches):
            match branch:
                case [value, child] if len(chosen) < 2**k:
                    word = _word(value, L)
                case _:
                    raise Unusable("a branch is malformed, or extends a complete code")
            yield from walk(child, (*chosen, word), [a for a in candidates if a != word])
            closed = _columns(L, (*chosen, word))
            candidates = [a for a in candidates if _columns(L, (*chosen, a)) != closed]
        yield Node(tree["radii"], chosen, candidates)

    return walk(tree.get("tree"), (0,), list(range(1, 2**L)))


def _columns(L: int, words: tuple[int, ...]) -> list[list[int]]:
    """Equal for two lists of words exactly when they differ by a permutation of coordinates."""
    return sorted([word >> i & 1 for word in words] for i in range(L))

"""Reads the witnesses in a certificate's oracle steps, without calling the oracles."""

from fractions import Fraction
from typing import Any, TypeAlias

from racproofs.judges.obligation import Unusable, total_for

Witness: TypeAlias = dict[str, Any]


def claims_cell(certificate: object, cell: str) -> bool:
    """False only for a cell that a certificate of instances leaves out."""
    match certificate:
        case {"claim": {"kind": "instances", "cells": list(cells)}} if cell:
            return cell in cells
    return True


def of_oracle(certificate: object, oracle: str, L: int, k: int) -> list[Witness]:
    found = []
    match certificate:
        case {"proof": {"steps": list(steps)}}:
            for step in steps:
                match step:
                    case ["oracle", name, dict(witness)] if name == oracle:
                        found.append(witness)
    return [witness for witness in found if (witness.get("L"), witness.get("k")) == (L, k)]


def read_natural(value: object, below: int | None = None) -> int:
    if type(value) is not int or value < 0 or (below is not None and value >= below):
        raise Unusable("a witness has a number that is out of range")
    return value


def read_list(value: object, length: int | None = None) -> list[Any]:
    if not isinstance(value, list) or length not in (None, len(value)):
        raise Unusable("a witness lacks a list of the right length")
    return value


def read_naturals(value: object, length: int | None = None, below: int | None = None) -> list[int]:
    return [read_natural(each, below) for each in read_list(value, length)]


def codes(certificate: object, L: int, k: int) -> list[list[int]]:
    listed = of_oracle(certificate, "code-chamfer", L, k)
    found = [read_naturals(each.get("words"), below=2**L) for each in listed]
    if not found or not all(found):
        raise Unusable(f"the certificate has no code at ({L},{k})")
    return found


def chamfer_trees(certificate: object, L: int, k: int, average: Fraction) -> list[Witness]:
    """Those that claim to exclude a better average. A weaker tree says nothing about it."""
    listed = of_oracle(certificate, "chamfer-tree", L, k)
    return [each for each in listed if read_natural(each.get("target")) >= total_for(L, average)]


def hitting_bound(tree: Witness) -> Fraction:
    numerator, denominator = read_naturals(tree.get("bound"), 2)
    if not denominator:
        raise Unusable("a tree's bound has the denominator 0")
    return Fraction(numerator, denominator)

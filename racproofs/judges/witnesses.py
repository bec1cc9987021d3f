"""Reads the witnesses in a certificate's oracle steps, without calling the oracles."""

from typing import Any

from racproofs.judges.obligation import Unusable


def claims_cell(certificate: object, cell: str) -> bool:
    """False only for a cell that a certificate of instances leaves out."""
    match certificate:
        case {"claim": {"kind": "instances", "cells": list(cells)}} if cell:
            return cell in cells
    return True


def of_oracle(certificate: object, oracle: str, L: int, k: int) -> list[dict[str, Any]]:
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


def read_word(value: object, L: int) -> int:
    if type(value) is not int or not 0 <= value < 2**L:
        raise Unusable(f"a word is not a string of {L} bits")
    return value


def read_list(value: object) -> list[object]:
    if not isinstance(value, list):
        raise Unusable("a witness lacks a list")
    return value


def codes(certificate: object, L: int, k: int) -> list[list[int]]:
    listed = (read_list(each.get("words")) for each in of_oracle(certificate, "code-chamfer", L, k))
    found = [[read_word(word, L) for word in words] for words in listed]
    if not all(found):
        raise Unusable("a code has no word")
    return found

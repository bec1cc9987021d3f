"""Objects whose keys are not the names of matrices, but the parts of one thing."""

from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np

from racproofs.formats.entries import BIT_STRING, check_shape
from racproofs.formats.errors import FormatError


def unpacked(value: object, name: str) -> object:
    """The matrix or the words that `value` holds in parts, or else the value itself."""
    if _is_data_frame(value):
        # Its JSON by columns and by index look alike, and one is the transpose of the other.
        raise FormatError(
            f"{name}: this table is keyed by its labels; in pandas, use to_json(orient='values')"
        )
    if not isinstance(value, Mapping):
        return value
    if {"format", "claim", "proof"}.issubset(value):
        raise FormatError(f"{name}: this is a certificate already; give it to `racproofs check`")
    if {"format", "shape", "data"}.issubset(value) and isinstance(value["format"], np.ndarray):
        return _sparse(value, name)
    return words_by_message(value) or value


def words_by_message(value: object) -> list[str] | None:
    """The words of a mapping such as {"0": "000", "1": "111"}."""
    if isinstance(value, Mapping) and all(
        str(message).isdigit() and isinstance(word, str) and BIT_STRING.fullmatch(word)
        for message, word in value.items()
    ):
        return list(value.values())
    return None


def _is_data_frame(value: object) -> bool:
    """Whether it holds only objects that have the same keys, and single values under them."""
    parts = list(value.values()) if isinstance(value, Mapping) else value
    if not isinstance(parts, list) or len(parts) < 2:
        return False
    return all(isinstance(part, dict) and part.keys() == parts[0].keys() for part in parts) and all(
        isinstance(cell, Number | str | None) for part in parts for cell in part.values()
    )


def _sparse(parts: Mapping[object, Any], name: str) -> object:
    """What scipy.sparse.save_npz wrote. It goes through COO, which checks every index."""
    from scipy.sparse import coo_array  # SciPy is slow to import.

    try:
        layout, (height, width) = parts["format"].astype(str).item(), parts["shape"].tolist()
        if layout == "coo":
            places = parts["row"], parts["col"]
        elif layout in ("csr", "csc"):
            starts, minor = parts["indptr"], parts["indices"]
            major = np.searchsorted(starts, np.arange(len(minor)), side="right") - 1
            if starts[-1] != len(minor) or (starts[1:] < starts[:-1]).any():
                raise ValueError
            places = (major, minor) if layout == "csr" else (minor, major)
        else:
            raise ValueError
        matrix = coo_array((parts["data"], places), shape=(height, width))
    except (KeyError, IndexError, TypeError, ValueError, OverflowError):
        raise FormatError(
            f"{name}: this sparse matrix is damaged, or is not in the form CSR, CSC or COO"
        ) from None
    check_shape(name, height, height * width)
    return matrix.toarray()

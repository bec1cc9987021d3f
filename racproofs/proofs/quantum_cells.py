"""A QRAC for each cell of Table V."""

from collections.abc import Callable, Iterable

from racproofs.search import Finding

SIZES: dict[str, Callable[[], Iterable[Finding]]] = {}

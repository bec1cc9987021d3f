"""The optimal averages of the two rows after Table III."""

from collections.abc import Callable, Iterable

from racproofs.search import Finding

SIZES: dict[str, Callable[[], Iterable[Finding]]] = {}

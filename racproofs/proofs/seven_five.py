"""The two certificates at (7,5) that refute Conjecture 20."""

from collections.abc import Callable, Iterable

from racproofs.search import Finding

SIZES: dict[str, Callable[[], Iterable[Finding]]] = {}

"""Finders of the witnesses that the oracles check. Nothing here is trusted."""

from typing import Any, TypeAlias

# JSON data, in a format of docs/oracles.md.
Witness: TypeAlias = dict[str, Any]

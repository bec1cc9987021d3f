"""Lemmas by subject. Each module becomes one `lemma` certificate, which the others cite.

The core modules below teach the tactics, so they are loaded first and in this order.
"""

from importlib import import_module

for _core in ("naturals", "field", "sums", "cube"):
    import_module(f"{__name__}.{_core}")

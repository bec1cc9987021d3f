"""The oracles by name."""

from racproofs.trusted.logic.replay import Oracle

ORACLES: dict[str, Oracle] = {}

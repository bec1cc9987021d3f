"""The best encoder of one given decoder."""

from racproofs.trusted.logic.replay import Oracle

ORACLES: dict[str, Oracle] = {}

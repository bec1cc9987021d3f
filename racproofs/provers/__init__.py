"""Finds kernel proofs. Nothing here is trusted: the checker replays whatever it writes."""

from racproofs.provers.errors import ProofError

__all__ = ["ProofError"]

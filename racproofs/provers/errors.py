"""How a tactic fails."""


class ProofError(Exception):
    """A step of a proof script does not go through. The message shows the goal."""

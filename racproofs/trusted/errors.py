"""The two ways in which a check ends early, and the budget that bounds its work."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager


class Rejected(Exception):
    """The certificate is malformed, or does not prove its claim."""


class LimitReached(Exception):
    """Checking would pass a stated limit, so there is no verdict."""


def require(condition: bool, cause: str) -> None:
    if not condition:
        raise Rejected(cause)


class Budget:
    """Counts work rather than time, so that a verdict does not depend on the machine."""

    def __init__(self, remaining: int | None = None) -> None:
        self.remaining = remaining

    def spend(self, work: int) -> None:
        if self.remaining is not None:
            self.remaining -= work
            if self.remaining < 0:
                raise LimitReached("the proof needs more work than one certificate is allowed")

    @contextmanager
    def exchanged(self, other: "Budget") -> Iterator[None]:
        """Spend from the other budget meanwhile, and let it hold what remains of this one."""
        self.remaining, other.remaining = other.remaining, self.remaining
        try:
            yield
        finally:
            self.remaining, other.remaining = other.remaining, self.remaining

    def prepaid(self) -> AbstractContextManager[None]:
        """Count nothing meanwhile, for work that was priced in advance."""
        return self.exchanged(Budget())


BUDGET = Budget()

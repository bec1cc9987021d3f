"""Ctrl-C for work that must leave something behind."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupts:
    """Holds the first Ctrl-C back until it is `allowed`. A second one stops the program at once."""

    def __init__(self) -> None:
        self.count, self._allowed, self._owner = 0, False, os.getpid()

    def _receive(self, *_: object) -> None:
        if os.getpid() == self._owner:  # a worker inherits this handler for a moment
            self.count += 1
            if self._allowed or self.count > 1:
                self._allowed = False
                raise KeyboardInterrupt

    def allow(self) -> None:
        """From now on Ctrl-C raises KeyboardInterrupt, as does one that was held back."""
        self._allowed = not self.count
        if self.count:
            raise KeyboardInterrupt

    def hold(self) -> None:
        self._allowed = False


@contextmanager
def held_back() -> Iterator[Interrupts]:
    """A handler that the calling program has set is left alone."""
    interrupts = Interrupts()
    in_main = threading.current_thread() is threading.main_thread()
    if not (in_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler):
        yield interrupts
        return
    signal.signal(signal.SIGINT, interrupts._receive)
    try:
        yield interrupts
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)

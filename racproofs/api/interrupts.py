"""Ctrl-C for work that must leave something behind."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def first_ctrl_c_noted() -> Iterator[Callable[[], bool]]:
    """Gives a function that says whether Ctrl-C was pressed. Only a second one raises.

    An exception at an arbitrary point could be swallowed, as within a fork's hooks it is.
    A handler that the calling program has set is left alone.
    """
    pressed, owner = False, os.getpid()

    def receive(*_: object) -> None:
        nonlocal pressed
        if pressed and os.getpid() == owner:  # a worker inherits this for a moment
            raise KeyboardInterrupt
        pressed = True

    in_main = threading.current_thread() is threading.main_thread()
    ours = in_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, receive)
    try:
        yield lambda: pressed
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)

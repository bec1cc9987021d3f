"""Tasks that worker processes can import."""

import os
import signal


def die(task):
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(task):
    marker, number = task
    if number == 2 and not marker.exists():
        marker.touch()
        die(task)
    return number


def fail(task):
    return 1 // task

"""What every worker process does first."""

import os
import signal


def follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does."""
    from multiprocessing import parent_process
    from threading import Thread

    def wait() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=wait, daemon=True).start()

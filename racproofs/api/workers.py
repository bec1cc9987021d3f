"""Runs independent tasks on several cores, and leaves no process behind."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from racproofs.api.errors import UsageError

Task = TypeVar("Task")
Answer = TypeVar("Answer")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(
    function: Callable[[Task], Answer], tasks: Sequence[Task], jobs: int
) -> Iterator[tuple[Task, Answer | None]]:
    """Each task with its answer, as they finish. None means that a worker process was killed."""
    if jobs < 1:
        raise UsageError("the number of jobs must be at least 1")
    if jobs == 1 or len(tasks) <= 1:
        yield from ((task, function(task)) for task in tasks)
        return

    # Imported here because they take as long to load as `list` takes to run.
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import active_children

    others = set(active_children())
    with ProcessPoolExecutor(min(jobs, len(tasks)), initializer=follow_parent) as pool:
        try:
            futures = {pool.submit(function, task): task for task in tasks}
            for future in as_completed(futures):
                killed = isinstance(future.exception(), BrokenExecutor)
                yield futures[future], None if killed else future.result()
        except BaseException:
            for worker in set(active_children()) - others:
                worker.terminate()
            raise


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

"""Runs independent tasks on several cores, and leaves no process behind."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from racproofs.api.errors import UsageError
from racproofs.processes import follow_parent

Task = TypeVar("Task")
Answer = TypeVar("Answer")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(
    function: Callable[[Task], Answer], tasks: Sequence[Task], jobs: int
) -> Iterator[tuple[Task, Answer | None]]:
    """Each task with its answer, as they finish. None means that its own process was killed."""
    if jobs < 1:
        raise UsageError("the number of jobs must be at least 1")
    if jobs == 1 or len(tasks) <= 1:
        yield from ((task, function(task)) for task in tasks)
    else:
        yield from _in_processes(function, tasks, jobs)


def _in_processes(
    function: Callable[[Task], Answer], tasks: Sequence[Task], jobs: int
) -> Iterator[tuple[Task, Answer | None]]:
    """The standard pools give up every unfinished task, or wait forever, when one worker dies."""
    # Imported here because they take as long to load as `list` takes to run.
    from multiprocessing import Pipe, Process
    from multiprocessing.connection import wait

    from racproofs.trusted.logic.terms import EXCLUSIVE

    pending = list(reversed(tasks))
    workers: dict[Any, Process] = {}  # by the parent's end of the pipe to each
    running: dict[Any, Task] = {}
    try:
        while pending or running:
            while pending and len(running) < jobs:
                pipe = next((idle for idle in workers if idle not in running), None)
                if pipe is None:
                    # Once only the worker has its end, its death ends the pipe. It must not be
                    # forked while another thread is in a check, which it would wait for.
                    with EXCLUSIVE:
                        pipe, far_end = Pipe()
                        worker = Process(target=_serve, args=(function, far_end))
                        worker.start()
                        workers[pipe] = worker
                        far_end.close()
                running[pipe] = pending.pop()
                with suppress(OSError):  # the worker is dead, which reading will show
                    pipe.send(running[pipe])
            for pipe in wait(list(running)):
                answer, error = _receive(pipe, workers)
                if error is not None:
                    raise error
                yield running.pop(pipe), answer
    finally:
        for pipe in list(workers):
            _dismiss(pipe, workers)


def _receive(pipe: Any, workers: dict[Any, Any]) -> tuple[Any, Exception | None]:
    try:
        answer, error = pipe.recv()
    except (EOFError, OSError):
        _dismiss(pipe, workers)
        return None, None
    return answer, error


def _dismiss(pipe: Any, workers: dict[Any, Any]) -> None:
    worker = workers.pop(pipe)
    worker.kill()
    worker.join()
    pipe.close()


def _serve(function: Callable[[Any], object], pipe: Any) -> None:
    follow_parent()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            task = pipe.recv()
            try:
                pipe.send((function(task), None))
            except Exception as error:
                pipe.send((None, error))

"""What a search may spend: time, and workers for its independent tasks."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from dataclasses import dataclass, replace
from itertools import islice
from typing import Protocol, TypeVar

Task = TypeVar("Task")
Answer = TypeVar("Answer")

POLL_SECONDS = 0.2


class WorkersLost(Exception):
    """No more tasks can be run. What was found so far still holds."""


class Workers(Protocol):
    def submit(self, function: Callable[[Task], Answer], task: Task, /) -> Future[Answer]: ...

    def lost(self, error: BaseException) -> bool:
        """Whether a task failed only because its worker died, so that it is worth another try."""


def _silent(message: str) -> None:
    """The default `progress`."""


@dataclass(frozen=True)
class Effort:
    deadline: float = math.inf  # on the clock of time.monotonic
    seed: int = 0
    jobs: int = 1
    workers: Workers | None = None  # without them, tasks run here and in order
    progress: Callable[[str], None] = _silent
    interrupted: Callable[[], bool] = lambda: False  # once it is true, no time is left

    def remaining(self) -> float:
        return 0.0 if self.interrupted() else max(0.0, self.deadline - time.monotonic())

    def over(self) -> bool:
        return not self.remaining()

    def portion(self, fraction: float) -> "Effort":
        """The same workers, for this share of the time that is left."""
        return replace(self, deadline=time.monotonic() + fraction * self.remaining())

    def map(
        self, function: Callable[[Task], Answer], tasks: Iterable[Task]
    ) -> Iterator[tuple[Task, Answer]]:
        """Each task with its answer as they finish, until the time is over.

        Tasks are drawn only as workers come free, so there may be endlessly many.
        """
        waiting = iter(tasks)
        if self.workers is None:
            while not self.over() and (drawn := list(islice(waiting, 1))):
                yield drawn[0], function(drawn[0])
            return
        running: dict[Future[Answer], Task] = {}
        try:
            while not self.over():
                for task in islice(waiting, 2 * self.jobs - len(running)):
                    running[self.workers.submit(function, task)] = task
                if not running:
                    return
                wait(running, min(POLL_SECONDS, self.remaining()), FIRST_COMPLETED)
                for future in [each for each in running if each.done()]:
                    task = running.pop(future)
                    error = CancelledError() if future.cancelled() else future.exception()
                    if error is not None and self.workers.lost(error):
                        running[self.workers.submit(function, task)] = task
                    else:
                        yield task, future.result()
        finally:
            for future in running:
                future.cancel()

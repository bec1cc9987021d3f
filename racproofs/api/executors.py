"""Where a search's tasks run: in local processes, or on a Dask cluster."""

from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import active_children
from typing import Any, TypeVar

from racproofs.api.errors import UsageError
from racproofs.processes import follow_parent
from racproofs.search.effort import Workers, WorkersLost

Task = TypeVar("Task")
Answer = TypeVar("Answer")

MAX_POOLS = 4  # a task that kills every process that runs it must not be tried for ever
CONNECT_SECONDS = 10


class _Processes:
    """A pool that starts with its first task, and again when one of its processes is killed."""

    def __init__(self, jobs: int) -> None:
        self._jobs, self._pools, self._others = jobs, 0, set(active_children())
        self._pool: ProcessPoolExecutor | None = None

    def submit(self, function: Callable[[Task], Answer], task: Task, /) -> Future[Answer]:
        while True:
            if self._pool is None:
                if self._pools == MAX_POOLS:
                    raise WorkersLost("its worker processes were killed again and again")
                self._pools += 1
                self._pool = ProcessPoolExecutor(self._jobs, initializer=follow_parent)
            try:
                return self._pool.submit(function, task)
            except BrokenExecutor:
                self.close()

    def lost(self, error: BaseException) -> bool:
        return isinstance(error, BrokenExecutor)

    def close(self) -> None:
        if self._pool is not None:
            for worker in set(active_children()) - self._others:
                worker.terminate()
            self._pool.shutdown(cancel_futures=True)
            self._pool = None


class _Cluster:
    """Dask itself runs a dead worker's task again, and reports it only after several deaths."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)

    def submit(self, function: Callable[[Task], Answer], task: Task, /) -> Future[Answer]:
        if self._client.status != "running":
            raise WorkersLost("the connection to the scheduler was lost")
        future: Future[Answer] = self._executor.submit(function, task)
        return future

    def lost(self, error: BaseException) -> bool:
        if isinstance(error, CancelledError):
            raise WorkersLost("the scheduler dropped its tasks")
        if isinstance(error, ImportError):
            raise WorkersLost(f"a worker lacks racproofs or one of its packages ({error})")
        if type(error).__name__ == "KilledWorker":
            raise WorkersLost("the cluster's workers were killed again and again")
        return False


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[tuple[Workers | None, int]]:
    """The workers, or None to work in this process, and how many tasks they run at a time."""
    if scheduler is not None:
        with _connect(scheduler) as client:
            yield _Cluster(client), max(jobs, sum(client.nthreads().values()))
    elif jobs == 1:
        yield None, 1
    else:
        processes = _Processes(jobs)
        try:
            yield processes, jobs
        finally:
            processes.close()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ModuleNotFoundError:
        cause = "run `pip install '.[cluster]'` in a clone of racproofs"
        raise UsageError(f"a scheduler needs Dask, which this Python lacks: {cause}") from None
    if not address.strip():  # Dask would start a cluster of its own, or use a configured one
        raise UsageError("the scheduler's address is empty")
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        cause = str(error).partition("\n")[0]
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {cause}") from None

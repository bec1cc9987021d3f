"""Tasks on local processes and on a Dask cluster on loopback, with workers that die."""

import os
import signal
import socket
import threading
import time
from fractions import Fraction
from itertools import count

import pytest

from racproofs import api
from racproofs.api import executors
from racproofs.search.effort import Effort, WorkersLost
from tests.solve.tasks import die, die_once, fail
from tests.tools import needs_package


def test_tasks_are_drawn_lazily_and_stop_with_the_time():
    assert next(Effort().map(abs, count(-5))) == (-5, 5)
    assert list(Effort(deadline=0).map(abs, count())) == []
    assert not Effort().portion(0.5).over()


def test_a_killed_process_costs_no_answer(tmp_path):
    tasks = [(tmp_path / "died", n) for n in range(6)]
    with executors.workers(2, None) as (workers, jobs):
        answers = dict(Effort(workers=workers, jobs=jobs).map(die_once, tasks))
    assert (tmp_path / "died").exists()
    assert answers == {task: task[1] for task in tasks}


def test_a_task_that_always_kills_is_given_up():
    with executors.workers(2, None) as (workers, jobs), pytest.raises(WorkersLost):
        list(Effort(workers=workers, jobs=jobs).map(die, [0]))


def test_a_task_that_fails_is_not_hidden():
    with executors.workers(2, None) as (workers, jobs), pytest.raises(ZeroDivisionError):
        list(Effort(workers=workers, jobs=jobs).map(fail, [0]))


def test_losing_every_worker_keeps_the_interval_so_far(monkeypatch):
    monkeypatch.setattr(executors, "MAX_POOLS", 0)
    solution = api.solve(11, 5, jobs=2)
    assert "stopped early" in solution.notes[0]
    assert Fraction(1, 2) < solution.lower < solution.upper


def test_a_scheduler_that_does_not_answer_is_one_sentence(monkeypatch):
    needs_package("distributed")
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and never listening
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(api.UsageError, match="cannot reach a Dask scheduler"):
            api.solve(11, 5, scheduler=address)
    with pytest.raises(api.UsageError, match="address is empty"):
        api.solve(11, 5, scheduler=" ")


@pytest.mark.slow
def test_a_cluster_finds_the_optimum_though_a_worker_is_killed():
    distributed = needs_package("distributed")
    settings = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        pids, killed, finished = client.run(os.getpid), [], threading.Event()

        def kill_a_busy_worker():
            while not (killed or finished.is_set()):
                if busy := [worker for worker, tasks in client.processing().items() if tasks]:
                    os.kill(pids[busy[0]], signal.SIGKILL)
                    killed.append(busy[0])
                time.sleep(0.01)

        killer = threading.Thread(target=kill_a_busy_worker)
        killer.start()
        try:
            solution = api.solve(12, 3, scheduler=cluster.scheduler_address)
        finally:
            finished.set()
            killer.join()
    assert killed
    assert solution.lower == solution.upper == 1 - Fraction(13599, 12 * 2**12)

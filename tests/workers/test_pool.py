import os
import signal
import threading
import time
from functools import partial

import psutil
import pytest
from joblib.externals.loky.process_executor import _ExecutorManagerThread

from explorer.workers import local
from explorer.workers.batch import Crash
from explorer.workers.local import Processes
from explorer.workers.pool import Pool, run_all


def test_only_the_item_that_keeps_failing_is_lost(tmp_path):
    def task(item):
        first_try = not (tmp_path / str(item)).exists()
        (tmp_path / str(item)).touch()
        if item == 5 or (item == 17 and first_try):
            os.kill(os.getpid(), signal.SIGKILL)
        if item == 9 or (item == 11 and first_try):
            raise MemoryError("no room")
        return item * item

    outcomes = list(run_all(task, range(30), Pool(2), 3))
    crashes = {5: Crash("its worker died on every attempt"), 9: Crash("MemoryError: no room")}
    assert len(outcomes) == 30
    assert dict(outcomes) == {item: item * item for item in range(30)} | crashes


def test_the_warm_ups_run_before_any_item_and_the_first_runs_here(tmp_path):
    def warm_up(name):
        with (tmp_path / name).open("x") as file:
            file.write(str(os.getpid()))

    def task(_item):
        return sorted(path.name for path in tmp_path.iterdir())

    outcomes = dict(run_all(task, range(8), Pool(2), 1, [partial(warm_up, name) for name in "abc"]))
    assert outcomes == {item: ["a", "b", "c"] for item in range(8)}
    here = [(tmp_path / name).read_text() == str(os.getpid()) for name in "abc"]
    assert here == [True, False, False]


def test_a_stop_just_after_a_submission_prints_no_traceback(monkeypatch):
    errors, woken = [], threading.Event()
    is_shutting_down = _ExecutorManagerThread.is_shutting_down

    def as_on_a_busy_machine(manager):
        woken.set()
        time.sleep(0.2)
        return is_shutting_down(manager)

    def batches():
        yield [1]
        woken.wait(60)
        yield [2]
        raise KeyboardInterrupt

    monkeypatch.setattr(_ExecutorManagerThread, "is_shutting_down", as_on_a_busy_machine)
    monkeypatch.setattr(threading, "excepthook", errors.append)
    with pytest.raises(KeyboardInterrupt), Processes(2) as processes:
        list(processes.run(list, batches()))
    assert errors == []


def test_a_second_ctrl_c_during_the_stop_leaves_no_worker(monkeypatch):
    def interrupted(_executor):
        raise KeyboardInterrupt

    monkeypatch.setattr(local, "_await_queueing", interrupted)
    with pytest.raises(KeyboardInterrupt), Processes(1) as processes:
        [(_, [worker])] = processes.run(lambda _: [os.getpid()], [[1]])
    assert not psutil.pid_exists(worker)

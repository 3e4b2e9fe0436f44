import os
import signal
from functools import partial

from explorer.workers.batch import Crash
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

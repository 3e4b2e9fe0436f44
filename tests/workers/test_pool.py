import os
import signal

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

    outcomes = list(run_all(task, range(30), Pool(2), 3, lambda: None))
    crashes = {5: Crash("its worker died on every attempt"), 9: Crash("MemoryError: no room")}
    assert len(outcomes) == 30
    assert dict(outcomes) == {item: item * item for item in range(30)} | crashes

"""Against a real scheduler on loopback."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, Nanny

from explorer.errors import Contradiction
from explorer.workers.pool import Pool, run_all
from tests import processes


@pytest.fixture
def cluster():
    with processes.loopback_cluster(workers=1) as running:
        yield running


def on(cluster, task, items):
    return dict(run_all(task, items, Pool(1, cluster.scheduler_address), 8))


def test_a_cluster_of_one_thread_does_the_work(cluster):
    assert set(on(cluster, lambda _: os.getpid(), range(20)).values()) == {cluster.workers[0].pid}

    def contradicted(_):
        raise Contradiction("a bug of ours")

    with pytest.raises(Contradiction, match="a bug of ours"):
        on(cluster, contradicted, range(3))


def test_workers_that_join_later_are_all_kept_busy(tmp_path):
    gate, started = tmp_path / "gate", tmp_path / "started"
    started.mkdir()

    def held(item):
        (started / str(item)).touch()
        while not gate.exists():
            time.sleep(0.02)
        return item

    def running():
        return len(list(started.iterdir()))

    with (
        processes.loopback_cluster(workers=1, threads=2) as cluster,
        ThreadPoolExecutor() as thread,
    ):
        outcome = thread.submit(on, cluster, held, range(100))
        try:
            processes.wait_until(lambda: running() == 2)
            options = cluster.new_spec["options"] | {"nthreads": 16}
            cluster.worker_spec["large"] = {"cls": Nanny, "options": options}
            cluster.scale(2)
            processes.wait_until(lambda: running() == 18)
        finally:
            gate.touch()
        assert outcome.result() == {item: item for item in range(100)}


def test_a_triple_that_keeps_killing_its_worker_is_undecided_and_the_rest_finish(cli, cluster):
    def sabotage():
        from explorer.strategies import STRATEGIES

        STRATEGIES["random"] = lambda ledger: (
            ledger.triple.W == 2 and os.kill(os.getpid(), signal.SIGKILL)
        )

    with Client(cluster, set_as_default=False) as client:
        client.register_worker_callbacks(sabotage)
    sweep = "sweep --L 3 --V 4 --W 1..3 --strategy random --format json --scheduler"
    rows = cli(sweep, cluster.scheduler_address).results
    assert [row["verdict"] for row in rows] == ["sharp", "undecided", "sharp"]
    assert [row.get("error") for row in rows] == [None, "its worker died on every attempt", None]

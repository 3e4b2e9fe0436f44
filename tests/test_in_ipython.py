"""`%run -m explorer` in a real terminal and a real Jupyter kernel, with real interrupts."""

import sys
from pathlib import Path

import pexpect
import psutil
import pytest
from jupyter_client.manager import KernelManager

from tests.known import ROOT
from tests.processes import PATIENCE, journalled, wait_until

LONG = "%run -m explorer sweep --V 2..99 --budget 21000 --jobs 2"
SHORT = "sweep --L 2 --V 2..4 --budget 9 --no-file --format"


class Terminal:
    def __init__(self):
        arguments = ["-m", "IPython", "--simple-prompt", "--colors", "nocolor"]
        self._child = pexpect.spawn(sys.executable, arguments, encoding="utf-8", echo=False)
        self.pid = self._child.pid
        self.output()

    def send(self, cell):
        self._child.sendline(cell)

    def interrupt(self):
        self._child.sendintr()

    def output(self):
        self._child.expect(r"\r\nIn \[\d+\]: ", PATIENCE)
        return self._child.before.replace("\r\n", "\n")

    def close(self):
        self._child.close(force=True)


class Kernel:
    def __init__(self):
        self._manager = KernelManager(kernel_name="python3")
        # This Python's kernel, whatever others the user has installed.
        self._manager.kernel_spec_manager.kernel_dirs = []
        self._manager.start_kernel()
        self.pid = self._manager.provisioner.pid
        self._client = self._manager.client()
        self._client.start_channels()
        self._client.wait_for_ready(PATIENCE)

    def send(self, cell):
        self._request = self._client.execute(cell, stop_on_error=False)

    def interrupt(self):
        self._manager.interrupt_kernel()

    def output(self):
        said = ""
        while True:
            message = self._client.get_iopub_msg(timeout=PATIENCE)
            content = message["content"]
            is_ours = message["parent_header"].get("msg_id") == self._request
            if is_ours and content.get("execution_state") == "idle":
                return said
            said += content.get("text", "") + content.get("ename", "")
            said += content.get("data", {}).get("text/plain", "")

    def close(self):
        self._client.stop_channels()
        self._manager.shutdown_kernel(now=True)


@pytest.fixture(params=[Terminal, Kernel])
def host(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with monkeypatch.context() as for_the_host:
        for_the_host.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
        for_the_host.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
        for_the_host.setenv("PYTHONPATH", str(ROOT))
        running = request.param()
    yield running
    running.close()


def test_the_host_outlives_every_interrupt_and_is_as_it_was(host, cli):
    def run(cell):
        host.send(cell)
        return host.output()

    def interrupted(cell, once, then=lambda: None):
        host.send(cell)
        wait_until(once)
        host.interrupt()
        then()
        said = host.output()
        paused.unlink(missing_ok=True)
        children = psutil.Process(host.pid).children(recursive=True)
        assert not [child for child in children if "LokyProcess" in " ".join(child.cmdline())]
        return said

    paused = Path("paused")
    run("from tests import hosting; main = Path = 'mine'; before = hosting.state()")
    run("hosting.pause_in_the_import_of('explorer.cli.guest')")
    assert "KeyboardInterrupt" in interrupted(LONG, paused.exists)
    # Halfway through a library that can be loaded only once.
    run("hosting.pause_in_the_import_of('numpy._core.umath')")
    assert "explorer: interrupted" in interrupted(LONG, paused.exists, then=paused.unlink)
    # Without workers, so that it is the host that compiles.
    alone = LONG.replace("--jobs 2", "--jobs 1")
    said = interrupted(alone, once=lambda: len(list(Path("cache").rglob("*.nbi"))) > 2)
    assert "Compiling" in said
    assert "explorer: interrupted" in said
    said = interrupted(f"{LONG} --out midway", once=lambda: journalled(Path("midway")))
    assert "Interrupted after" in said
    for _ in range(2):
        assert "KeyboardInterrupt" in interrupted("hosting.pause()", paused.exists)

    for format in ("json", "csv", "markdown"):
        expected = cli(f"{SHORT} {format} --jobs 1").out.replace("\r\n", "\n")
        assert expected in run(f"%run -m explorer {SHORT} {format} --jobs 2")
    said = run("print(main, Path, [k for k, v in hosting.state().items() if v != before[k]])")
    assert "mine mine []" in said

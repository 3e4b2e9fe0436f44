"""The tour, and an interruption, in a real kernel."""

import re

import nbformat
import psutil
import pytest
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient

from tests import processes
from tests.known import ROOT

TOUR = ROOT / "examples/tour.ipynb"


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    """This Python's kernel, whatever others the user has installed."""
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    manager = KernelManager(kernel_name="python3")
    manager.kernel_spec_manager.kernel_dirs = []
    yield manager
    if manager.has_kernel:
        manager.shutdown_kernel(now=True)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def test_the_tour_is_committed_bare_and_the_readme_shows_its_start():
    cells = code_cells(nbformat.read(TOUR, 4))
    assert all(not cell.outputs and cell.execution_count is None for cell in cells)
    [shown] = re.findall(r"```python\n(.*?)\n```", (ROOT / "README.md").read_text(), re.S)
    assert shown == cells[0].source


def test_the_tour_runs(kernel, tmp_path):
    notebook = nbformat.read(TOUR, 4)
    more = ["results.plot().show()", "print(results, explorer.lemma(2, 4, 7), sep='\\n')"]
    notebook.cells += map(nbformat.v4.new_code_cell, more)
    resources = {"metadata": {"path": str(tmp_path)}}
    NotebookClient(notebook, kernel, timeout=processes.PATIENCE, resources=resources).execute()
    (bar, sweep), [check], [chart], [census], [lengths], falsify, [shown], printed = (
        cell.outputs for cell in code_cells(notebook)
    )
    assert '<progress value="288" max="288">' in bar.data["text/html"]
    assert sweep.data["text/plain"].startswith("Theorem 1 is false as stated")
    assert sweep.data["text/html"].startswith("<pre")
    assert "contradicts Theorem 1" in check.data["text/plain"]
    assert "image/png" in chart.data
    assert "image/png" in census.data
    assert "just right at n = 5,8" in lengths.data["text/plain"]
    assert "profile=(10, 12)" in falsify[-1].data["text/plain"]
    assert shown.data["image/png"] == chart.data["image/png"]

    # An export to PDF takes the plain text. It keeps these signs, but for a table's rule.
    plain = [output.data["text/plain"] for output in (sweep, check, lengths)]
    plain.append("".join(output.text for output in printed))
    assert {sign for sign in "".join(plain) if not sign.isascii()} <= set("\u0302∞−×·…─")
    for text in (plain[0], plain[-1]):
        assert len(re.findall(r"\d\^", text)) == 10
        assert "^ violated" in text
    assert sweep.data["text/html"].count("▲") == 11


def test_the_bar_says_when_it_waits_for_the_compiler(kernel, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    kernel.start_kernel(cwd=str(tmp_path))
    client = kernel.client()
    client.start_channels()
    client.wait_for_ready(processes.PATIENCE)
    client.execute("import explorer; explorer.sweep(progress=True, jobs=1)")
    bars = []
    while len(bars) < 2:
        content = client.get_iopub_msg(timeout=processes.PATIENCE)["content"]
        bars += [content["data"]["text/plain"]] if "data" in content else []
    client.stop_channels()
    assert bars[1].startswith("0 of 288 triples. Compiling")


def test_interrupting_the_kernel_leaves_no_worker(kernel, tmp_path):
    kernel.start_kernel(cwd=str(tmp_path))
    client = kernel.client()
    client.start_channels()
    client.wait_for_ready(processes.PATIENCE)
    client.execute("import explorer; explorer.sweep(budget=10**12, jobs=2, progress=True)")

    def workers():
        children = psutil.Process(kernel.provisioner.pid).children(recursive=True)
        found = [child for child in children if "LokyProcess" in " ".join(child.cmdline())]
        return len(found) == 2 and found

    started = processes.wait_until(workers)
    processes.wait_until(lambda: all(worker.cpu_times().user > 1 for worker in started))
    kernel.interrupt_kernel()
    reply = client.get_shell_msg(timeout=processes.PATIENCE)
    client.stop_channels()
    assert reply["content"]["ename"] == "KeyboardInterrupt"
    assert all(map(processes.is_gone, started))

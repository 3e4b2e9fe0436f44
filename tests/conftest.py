import json
import os
import signal
from dataclasses import dataclass

import hypothesis
import pytest

from explorer import sweep
from explorer.cli.main import run

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("seeded")

# The tests start hundreds of Pythons. None should compile our source again, or start idle threads.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"

# The commands that we start would inherit an ignored signal, and rightly keep ignoring it.
for stop in (signal.SIGINT, signal.SIGHUP, signal.SIGQUIT):
    if signal.getsignal(stop) == signal.SIG_IGN:
        signal.signal(stop, lambda *_: None)


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def results(self):
        assert self.status == 0, self.err
        return json.loads(self.out)["results"]

    @property
    def prose(self):
        """The words, less the dollars that LaTeX has around a formula."""
        text = self.out.replace("$", "") if self.out.startswith("% Needs") else self.out
        return " ".join(text.replace("{..}", "..").split())


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder. Only the first argument is split."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def call(command, *more):
        status = run([*command.split(), *map(str, more)])
        out, err = capsys.readouterr()
        return Outcome(status, out, err)

    return call


@pytest.fixture(scope="session")
def default_sweep():
    return {(r.L, r.V, r.W): r for r in sweep(jobs=1)}

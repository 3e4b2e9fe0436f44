"""`falsify` on the manual's C port: as it is, and with the manual's slip. It needs cc and git."""

import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measure import Figure, Run, agree, explorer
from benchmarks.release import RELEASE, ROOT, checked_out

_MAIN = "int L, V, W, n;"


def _built(source: str, path: Path) -> str:
    subprocess.run(["cc", "-O2", "-x", "c", "-o", path, "-"], input=source.encode(), check=True)
    return str(path)


def _falsify(port: str, folder: str, status: int) -> Run:
    command = ("falsify", "--against", "bound", "--format", "json", "--", port)
    return explorer(*command, folder=folder, status=status)


def falsify() -> Iterator[Figure]:
    [source] = re.findall(r"```c\n(.*?)```", (ROOT / "docs/falsify.md").read_text(), re.S)
    with tempfile.TemporaryDirectory() as folder, checked_out() as old:
        starts, here = Path(folder, "starts"), str(ROOT)
        counting = source.replace(_MAIN, f'{_MAIN} fputc(0, fopen("{starts}", "a"));')
        right = _built(counting, Path(folder, "right"))
        wrong = _built(source.replace("((V - W) % V + V)", "(V - W)"), Path(folder, "wrong"))
        rounds = [
            (
                explorer("sweep", "--jobs", "2", "--no-file"),
                _falsify(right, here, status=0),
                _falsify(wrong, old, status=1),
                _falsify(wrong, here, status=1),
            )
            for _ in range(6)
        ]
        started = starts.stat().st_size // len(rounds)
    agree(len({runs[1].stdout for runs in rounds}) == 1, "the same output for the same seed")
    tried = sum(result["tried"] for result in json.loads(rounds[0][1].stdout)["results"])
    # The first round compiles.
    sweep, passing, before, now = (
        median(run.seconds for run in runs) for runs in zip(*rounds[1:], strict=True)
    )
    yield Figure(
        "`falsify`, a right C port on the default grid",
        f"{passing / sweep:.1f} warm sweeps ({passing:.1f} s against {sweep:.1f} s); "
        f"{tried:,} profiles in {started} starts",
        "5 sweeps at most; 160,000 profiles or more, in 40 starts at most",
        passing <= 5 * sweep and tried >= 160_000 and started <= 40,
    )
    measured = f"{now / before:.2f}× its time ({now:.1f} s against {before:.1f} s)"
    yield Figure(f"catching the wrong port, against {RELEASE}", measured, "1×", now <= before)

"""Folders of true and false reports, and what the checker finds in them."""

import json
import shutil
from pathlib import Path

from explorer.checker.reports import DEFAULT_STEPS, check_paths
from tests.known import ROOT

SAMPLE = ROOT / "tests" / "samples" / "format-1" / "sampled.json"


def true_report(name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(SAMPLE, name)


def false_report(name):
    true_report(name)
    report = json.loads(SAMPLE.read_text())
    report["results"][0]["lower"] += 1
    Path(name).write_text(json.dumps(report))


def checked(*paths):
    """Each report's name and whether it is confirmed, in the order of the output."""
    checks = check_paths([Path(path) for path in paths], DEFAULT_STEPS)
    return [(str(check.path), check.confirmed) for check in checks]

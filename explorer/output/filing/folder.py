"""Where a sweep's files go, and when a filed counterexample is replaced."""

import hashlib
import logging
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from explorer.model.profile import Profile, size
from explorer.output.escaping import printable
from explorer.output.filing.atomic import (
    check_file,
    check_folder,
    locked,
    real_path,
    tell_of_link,
    write_atomically,
)
from explorer.output.filing.counterexample import counterexample_page, is_smallest
from explorer.output.filing.marks import read_marks
from explorer.output.filing.pages import changed_options, report_page
from explorer.output.prose import wording
from explorer.output.views.sweep_exports import sweep_json
from explorer.search.ranges import format_values
from explorer.search.request import Request
from explorer.search.results import Result

_PAGES = "counterexamples"
_LONGEST_NAME = 120


@dataclass(frozen=True)
class Filed:
    report: Path
    pages: list[Path]


def filed_text(filed: Filed) -> str:
    pages = ""
    if filed.pages:
        pages = f", with {wording.plural(len(filed.pages), 'page')} in {filed.pages[0].parent}"
    return printable(f"Filed {filed.report} and .md{pages}.")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:10]


def _claim_label(threshold: str) -> str:
    if threshold == "corrected":
        return threshold
    # Signs can't stand in a file's name, so a digest tells B+1 from B-1.
    letters = re.sub(r"[^A-Za-z0-9]+", "_", threshold)[:24].strip("_")
    return f"{letters}_{_digest(ascii(threshold).encode())}"


def report_paths(folder: Path, request: Request, command: str = "sweep") -> tuple[Path, Path]:
    """The JSON and Markdown reports, named after all that was asked."""
    parts = [command, *(name + format_values(getattr(request.grid, name)) for name in "LVW")]
    for option, value in changed_options(request):
        if option == "threshold":
            parts.append(_claim_label(value))
        else:
            parts.append(value if option == "strategy" else option + value)
    name = "-".join(parts)
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 11]}-{_digest(name.encode())}"
    return folder / f"{name}.json", folder / f"{name}.md"


def prepare(folder: Path, request: Request) -> None:
    check_folder("--out", folder, create=True)
    for path in report_paths(folder, request):
        check_file("--out", path)
    if os.path.lexists(folder / _PAGES):
        check_folder("--out", folder / _PAGES, create=False)


def prepare_lemma(folder: Path, request: Request) -> Path:
    check_folder("--out", folder, create=True)
    _, page = report_paths(folder, request, "lemma")
    check_file("--out", page)
    return page


def file_sweep(folder: Path, request: Request, results: Sequence[Result]) -> Filed:
    report, markdown = report_paths(folder, request)
    write_atomically(report, sweep_json(request, results))
    write_atomically(markdown, report_page(request, results))
    return Filed(report, file_counterexamples(folder, request, results))


def file_counterexamples(folder: Path, request: Request, results: Sequence[Result]) -> list[Path]:
    claim = "" if request.threshold == "paper" else f"-{_claim_label(request.threshold)}"
    paths = []
    for result in results:
        if failure := result.counterexample:
            path = folder / _PAGES / f"L{result.L}-V{result.V}-W{result.W}{claim}.md"
            path.parent.mkdir(exist_ok=True)
            with locked(path.parent):
                page = counterexample_page(request, result, failure)
                _file_page(path, page, failure.profile, is_smallest(request, failure))
            paths.append(path)
    if paths:
        tell_of_link(folder / _PAGES)
    return paths


def _file_page(path: Path, page: str, profile: Profile, smallest: bool) -> None:
    """Write the page, unless the one that is there should stay.

    That one is replaced if this counterexample is smaller. It is also replaced if this one is
    proved the `smallest` and its text differs, as after a release that words the page anew.
    """
    if path.exists():
        content = path.read_bytes()
        filed = read_marks(content.decode(errors="replace"))
        is_smaller = filed.profile is None or size(profile) < size(filed.profile)
        is_reworded = smallest and filed.checksum != read_marks(page).checksum
        if not is_smaller and not is_reworded:
            return
        if not filed.untouched:
            # It may hold someone's notes.
            keep(path, content)
    write_atomically(path, [page])


def keep(path: Path, content: bytes) -> None:
    """Save a file that is about to be replaced, beside itself."""
    kept = path.with_name(f"{path.name}.{_digest(content)}.kept")
    write_atomically(kept, [content], like=path)
    real = real_path(path)
    names = (path, kept.name) if real == path.absolute() else (real, kept)
    logging.getLogger("explorer").warning(
        "Rewrote %s. In case you had edited it, the old one is %s.", *names
    )

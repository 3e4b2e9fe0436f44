"""Which reports the given paths stand for.

"Confirmed" speaks of all that was given. So whatever might hold a report and can't be looked into
is listed too, with the cause. Hidden files and folders are passed over, as macOS and Jupyter leave
such copies beside the real ones. So is a link to nothing, unless it is named as a report.

An error's number alone never shows that nothing is there. Windows gives ENOENT for a lost network
drive and EINVAL for any error that Python does not know, and Linux gives ELOOP after 40 links.
"""

from __future__ import annotations

import errno
import os
import stat
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from explorer.checker.files import Unreadable, cannot_be_read
from explorer.checker.links import is_absent, leads_nowhere, real_path


@dataclass(frozen=True)
class Found:
    """A file to check. Or, with an `obstacle`, a place that could not be searched, and why."""

    path: Path
    obstacle: str | None = None


def find_reports(paths: Sequence[Path]) -> list[Found]:
    """In the order given, with each folder's reports sorted. No file is listed twice."""
    by_real_path: dict[str, Found] = {}
    for given in paths:
        for path in _matches(given):
            inside = _reports_at(path, given)
            if not inside:
                raise Unreadable(f"there is no report (*.json) in {path}")
            for found in inside:
                place = real_path(found.path)
                # Of several routes to one file, the first that can be taken counts.
                if by_real_path.setdefault(place, found).obstacle and not found.obstacle:
                    by_real_path[place] = found
    return list(by_real_path.values())


def _reports_at(top: Path, given: Path) -> list[Found]:
    """The file itself, whatever its name, or else every report in the folder and below it."""
    found = []
    # No folder is entered twice, so a loop of links comes to an end.
    seen: set[str] = set()
    waiting = deque([top])
    while waiting:
        path = waiting.popleft()
        counts_as_a_report = path == top or _is_named_as_a_report(path.name)
        try:
            mode = path.stat().st_mode
            if not (stat.S_ISDIR(mode) or counts_as_a_report) or real_path(path) in seen:
                continue
            seen.add(real_path(path))
            if stat.S_ISDIR(mode):
                own, links = _entries(path)
                # Links wait until last. So with latest -> run2, a report is named run2/a.json.
                waiting.extendleft(own)
                waiting.extend(links)
            elif stat.S_ISREG(mode) or path == given:
                found.append(Found(path))
            else:
                # Opening a pipe or a device may wait for ever.
                found.append(Found(path, "it is not a regular file, so it is read only if named"))
        except OSError as error:
            # A link to nothing, as in an old virtual environment, hides no report unless it is one.
            if counts_as_a_report or not leads_nowhere(path):
                found.append(Found(path, cannot_be_read(path, error)))
    return sorted(found, key=lambda item: item.path)


def _entries(folder: Path) -> tuple[list[Path], list[Path]]:
    """The folder's own entries that may be or hold a report, and its links."""
    if os.name == "posix":
        # A folder with r but no x can be listed, but not entered. Looking up its "." enters it.
        os.stat(os.path.join(folder, os.curdir))  # noqa: PTH116, PTH118
    with os.scandir(folder) as listing:
        visible = [entry for entry in listing if not entry.name.startswith(".")]
    own = []
    links = []
    for entry in visible:
        if entry.is_symlink():
            links.append(folder / entry.name)
        # Not `is_dir`, which is false too for a folder that fails to answer.
        elif not entry.is_file() or _is_named_as_a_report(entry.name):
            own.append(folder / entry.name)
    return sorted(own), sorted(links)


def _is_named_as_a_report(name: str) -> bool:
    """On Windows, A.JSON is too."""
    return fnmatch(name, "*.json")


def _matches(path: Path) -> list[Path]:
    """The path itself, or else what its wildcards stand for: Windows's shells leave those to us.

    Where `glob` would pass over a folder that it can't list, that folder counts as a match here.
    Searching it then fails again, and the cause is told.
    """
    if _may_exist(path):
        return [path]
    unlisted = []
    matches = [Path(path.anchor)]
    for part in path.relative_to(path.anchor).parts:
        folders = matches
        matches = []
        for folder in folders:
            try:
                matches += _matches_in(folder, part)
            except OSError:
                if not leads_nowhere(folder):
                    unlisted.append(folder)
    if not matches and not unlisted:
        raise Unreadable(f"{path} does not exist")
    return sorted(matches + unlisted, key=str)


def _matches_in(folder: Path, pattern: str) -> list[Path]:
    if not stat.S_ISDIR(folder.stat().st_mode):
        return []
    if not _has_a_wildcard(pattern):
        return [folder / pattern] if _may_exist(folder / pattern) else []
    # A bracket is more likely part of a name, as in "run [1]", than a wildcard.
    pattern = pattern.replace("[", "[[]")
    matches = [path for path in folder.iterdir() if fnmatch(path.name, pattern)]
    # As in a shell, a hidden file is matched only by a pattern that starts with a dot.
    return [path for path in matches if pattern.startswith(".") or not path.name.startswith(".")]


def _has_a_wildcard(text: str) -> bool:
    return "*" in text or "?" in text


def _may_exist(path: Path) -> bool:
    """True also where we are not allowed to know, as inside a folder that can't be entered."""
    # The anchor may be \\?\C:\, whose question mark is no wildcard.
    names = path.relative_to(path.anchor).parts
    try:
        path.lstat()
    except OSError as error:
        # Windows calls a name with a wildcard in it an invalid argument.
        is_a_pattern = error.errno == errno.EINVAL and any(map(_has_a_wildcard, names))
        return not (is_absent(error) or is_a_pattern)
    except ValueError:
        # No file has a null character in its name.
        return False
    return True

"""Opening reports, and reading what they say was asked."""

from __future__ import annotations

import json
import os
import re
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from explorer.checker.problem import Counts, Record

FORMAT = 1
MAX_BYTES = 2**31
_MAX_DEPTH = 20
_MAX_TRIPLES = 1_000_000
_RANGES = {"L": range(2, 33), "V": range(1, 10_001), "W": range(1, 10_001), "n": range(10_001)}


class Unreadable(Exception):
    """A path holds no report that can be checked. The message names the cause."""


@dataclass(frozen=True)
class Scope:
    """What a report's rows are claims about. `n` is None for every length."""

    L: Counts
    V: Counts
    W: Counts
    n: Counts | None
    threshold: str

    def triples(self) -> list[Counts]:
        """A value of L above every length asked has no profiles, and so no rows."""
        usable = [L for L in self.L if self.n is None or max(self.n) >= L]
        if len(usable) * len(self.V) * len(self.W) > _MAX_TRIPLES:
            raise Unreadable(f"the report asks for more than the limit of {_MAX_TRIPLES:,} triples")
        return list(product(usable, self.V, self.W))


def typed_path(text: str | os.PathLike[str]) -> Path:
    """The path with a leading ~ expanded. Call it on the text that the user gave.

    ./~/x is the way to a folder that is really named ~. A Path would drop the ./, and then be taken
    for the home folder by whoever is shown it, so that one is made absolute.
    """
    try:
        path = Path(os.path.expanduser(text))  # noqa: PTH111
    except ValueError:
        # No user has a null character in their name.
        return Path(text)
    return path if os.path.expanduser(path) == str(path) else path.absolute()  # noqa: PTH111


def cannot_be_read(path: Path, error: OSError) -> str:
    """The system's own cause. "No such file" alone would puzzle whoever sees the link there."""
    if isinstance(error, FileNotFoundError) and os.path.islink(path):  # noqa: PTH114
        return f"cannot be read: {error.strerror} (it is a link that leads nowhere)"
    return f"cannot be read: {error.strerror}"


def open_report(path: Path) -> tuple[Scope, list[Any], Record]:
    """What the rows are about, and the rows and the whole request, as yet untrusted."""
    text = _read(path)
    if text.startswith("# "):
        raise Unreadable("this is a page for reading, and is not JSON; give the .json report")
    document = _parse(text)
    if not isinstance(document, dict) or "format" not in document:
        raise Unreadable("this is not a report: it has no format version")
    if type(document["format"]) is not int or document["format"] != FORMAT:
        version = str(document["format"])[:20]
        raise Unreadable(f"unknown format version {version!r}; this release reads format {FORMAT}")
    request = document.get("request")
    rows = document.get("results")
    if not isinstance(request, dict) or not isinstance(request.get("threshold"), str):
        raise Unreadable("this is not a sweep's report: it does not say what was asked")
    if not isinstance(rows, list) or not rows:
        raise Unreadable("the report has no results")
    L, V, W = (_values(request, name) for name in "LVW")
    lengths = None if request.get("n", ()) is None else _values(request, "n")
    scope = Scope(L, V, W, n=lengths, threshold=" ".join(request["threshold"].split()))
    return scope, rows, request


def _values(request: Record, name: str) -> Counts:
    values = request.get(name)
    allowed = _RANGES[name]
    if not isinstance(values, list) or not values:
        what = "lengths" if name == "n" else f"values of {name}"
        raise Unreadable(f"the report does not say which {what} were asked")
    if not all(type(value) is int and value in allowed for value in values):
        raise Unreadable(f"{name} must be whole numbers from {allowed[0]} to {allowed[-1]:,}")
    return tuple(sorted(set(values)))


def _read(path: Path) -> str:
    too_large = Unreadable(f"the file is past the limit of {MAX_BYTES // 2**20:,} MiB")
    data = bytearray()
    try:
        if path.stat().st_size > MAX_BYTES:
            raise too_large
        with path.open("rb") as file:
            # A pipe does not tell its size.
            while chunk := file.read(2**20):
                data += chunk
                if len(data) > MAX_BYTES:
                    raise too_large
    except OSError as error:
        raise Unreadable(cannot_be_read(path, error)) from None
    return data.decode(json.detect_encoding(data), "replace").removesuffix("\x1a")


def _parse(text: str) -> Any:
    too_deep = Unreadable(f"the file is nested past the limit of {_MAX_DEPTH} levels")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        cause = re.sub(r"; use sys.*", "", str(error))
        raise Unreadable(f"the file is damaged, or is not JSON: {cause}") from None
    if _is_deeper(document, _MAX_DEPTH):
        raise too_deep
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # A reader might take the first of two values, where the checker saw only the last.
    record = dict(pairs)
    if len(record) < len(pairs):
        raise ValueError("a key is given twice")
    return record


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, (dict, list)):
        return False
    inside = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(
        _is_deeper(item, levels - 1) for item in inside if type(item) is not int
    )

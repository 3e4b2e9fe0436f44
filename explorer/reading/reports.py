"""Opening filed reports, and having the checker confirm their rows."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from explorer.checker import NotConfirmed, check_row
from explorer.errors import InputError
from explorer.limits import MAX_REPORT_BYTES, MAX_REPORT_DEPTH, MAX_SEARCH_LENGTH, whole_number
from explorer.model.thresholds import NAMED, Threshold, parse_threshold
from explorer.model.triple import Triple
from explorer.reading.text import read_text
from explorer.search.records import FORMAT

DEFAULT_CHECK_STEPS = 2 * 10**7


@dataclass(frozen=True)
class Report:
    """A report's rows, as yet untrusted, with what they are claims about."""

    rows: list[Any]
    lengths: list[int] | None
    threshold: Threshold
    triples_asked: int


@dataclass(frozen=True, slots=True)
class RowCheck:
    """`complaint` is None exactly when every claim of the row was confirmed."""

    triple: Triple | None
    verdict: str | None
    complaint: str | None


@dataclass(frozen=True)
class ReportCheck:
    """`damage` says why the file could not be opened as a report."""

    path: Path
    rows: list[RowCheck]
    triples_asked: int = 0
    damage: str | None = None

    @property
    def confirmed(self) -> bool:
        return bool(self.rows) and all(row.complaint is None for row in self.rows)


def find_reports(paths: Sequence[Path]) -> list[Path]:
    found = []
    for path in paths:
        if not path.exists():
            raise InputError(f"{path} does not exist")
        inside = sorted(path.rglob("*.json")) if path.is_dir() else [path]
        if not inside:
            raise InputError(f"there is no report (*.json) in {path}")
        found += inside
    return list(dict.fromkeys(found))


def open_report(path: Path) -> Report:
    try:
        with path.open("rb") as file:
            document = _parse(read_text(file, MAX_REPORT_BYTES))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if not isinstance(document, dict) or "format" not in document:
        raise InputError("this is not a report: it has no format version")
    if type(document["format"]) is not int or document["format"] != FORMAT:
        version = str(document["format"])[:20]
        raise InputError(f"unknown format version {version!r}; this release reads format {FORMAT}")
    request, rows = document.get("request"), document.get("results")
    if not isinstance(request, dict) or not all(
        isinstance(request.get(name), list) for name in "LVW"
    ):
        raise InputError("this is not a sweep's report: it does not say what was asked")
    if not isinstance(rows, list) or not rows:
        raise InputError("the report has no results")
    lengths = request.get("n", ())
    if lengths is not None:
        if not isinstance(lengths, list):
            raise InputError("the report does not say which lengths were asked")
        lengths = [whole_number("n", n, 0, MAX_SEARCH_LENGTH) for n in lengths]
    longest = max(lengths or [MAX_SEARCH_LENGTH])
    usable = sum(isinstance(L, int) and longest >= L for L in request["L"])
    asked = usable * len(request["V"]) * len(request["W"])
    return Report(rows, lengths, parse_threshold(request.get("threshold", "")), asked)


def _parse(text: str) -> Any:
    too_deep = InputError(f"the file is nested past the limit of {MAX_REPORT_DEPTH} levels")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        cause = re.sub(r"; use sys.*", "", str(error))
        raise InputError(f"the file is damaged, or is not JSON: {cause}") from None
    if _is_deeper(document, MAX_REPORT_DEPTH):
        raise too_deep
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # A reader might take the first of two values, where the checker saw only the last.
    record = dict(pairs)
    if len(record) < len(pairs):
        raise ValueError("a key is given twice")
    return record


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    inside = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(
        _is_deeper(item, levels - 1) for item in inside if type(item) is not int
    )


def check_rows(report: Report, budget: int) -> Iterator[RowCheck]:
    for row in report.rows:
        triple = None
        try:
            if not isinstance(row, dict):
                raise NotConfirmed("the row is malformed")
            triple = Triple(*(row.get(name) for name in "LVW"))  # type: ignore[arg-type]
            claim = report.threshold
            # The checker knows the two named formulas by itself.
            check_row(
                row, report.lengths, claim.text if claim.text in NAMED else claim.at(triple), budget
            )
        except (NotConfirmed, InputError) as complaint:
            yield RowCheck(triple, None, str(complaint))
        else:
            yield RowCheck(triple, row["verdict"], None)

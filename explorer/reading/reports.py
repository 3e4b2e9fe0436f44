"""A filed report, as the results that were filed."""

from os import PathLike
from pathlib import Path

from explorer.checker.files import Unreadable, open_report
from explorer.errors import InputError
from explorer.search.records import read_result
from explorer.search.results import Result


def load_report(path: str | PathLike[str]) -> list[Result]:
    """What `sweep` returned when this JSON report was filed. Nothing is verified.

    Raises `InputError` if the file can't be read, or is no sweep's report.
    """
    if not isinstance(path, str | PathLike):
        raise InputError(f"load_report takes the path of a JSON report, not {path!r}")
    try:
        _, rows = open_report(Path(path))
    except Unreadable as error:
        raise InputError(f"{path}: {error}") from None
    results = []
    for number, row in enumerate(rows, start=1):
        try:
            results.append(read_result(row))
        except (KeyError, TypeError, AttributeError):
            raise InputError(f"{path}: result {number} is malformed") from None
    return results

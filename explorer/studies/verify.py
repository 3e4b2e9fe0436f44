"""The checker, lent our parser for users' own formulas."""

from collections.abc import Callable, Sequence
from pathlib import Path

from explorer.checker.files import Unreadable
from explorer.checker.reports import Progress, ReportCheck, check_paths
from explorer.errors import InputError
from explorer.model.thresholds import parse_threshold
from explorer.model.triple import Triple


def verify(paths: Sequence[Path], budget: int, progress: Progress) -> list[ReportCheck]:
    try:
        return check_paths(paths, budget, _formula, progress)
    except Unreadable as error:
        raise InputError(str(error)) from None


def _formula(text: str) -> Callable[[Sequence[int]], int]:
    claim = parse_threshold(text)
    return lambda sizes: claim.at(Triple(*sizes))

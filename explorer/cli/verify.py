from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError


def verify(
    *path: Annotated[Path, Parameter(help="JSON reports, or folders of them.")],
    budget: Annotated[
        options.Whole | None, Parameter(help="Checker steps for each row. Default: 20,000,000.")
    ] = None,
    format: options.Format = "table",
) -> int:
    """Confirm filed reports, with a checker that shares no code with the search.

    Example: explorer verify reports
    """
    from explorer.checker.reports import DEFAULT_STEPS
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views.verify import verify_json, verify_sheet, verify_view
    from explorer.search.request import budget_or
    from explorer.studies.verify import verify as verify_all

    if not path:
        raise InputError("name a report or a folder of reports, as in: explorer verify reports")
    steps = budget_or("budget", budget, DEFAULT_STEPS)
    checks = verify_all(path, steps, lambda rows: console.counted("rows", rows))
    for check in checks:
        if check.damage:
            console.note(f"{check.path}: {check.damage}")
    common.emit(format, verify_view(checks), verify_json(checks), verify_sheet(checks))
    return int(not all(check.confirmed for check in checks))

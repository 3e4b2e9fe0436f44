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
    """Confirm every claim in filed reports, with a checker that shares no code with the search.

    Example: explorer verify reports
    """
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views.verify import verify_json, verify_sheet, verify_view
    from explorer.reading import reports
    from explorer.search.request import budget_or

    if not path:
        raise InputError("name a report or a folder of reports, as in: explorer verify reports")
    steps = budget_or("budget", budget, reports.DEFAULT_CHECK_STEPS)
    files, checks = reports.find_reports(path), []
    for file in files:
        try:
            report = reports.open_report(file)
        except InputError as error:
            if len(files) == 1:
                raise InputError(f"{file}: {error}") from None
            console.note(f"{file}: {error}")
            checks.append(reports.ReportCheck(file, [], damage=str(error)))
            continue
        rows = []
        with console.progress("rows", len(report.rows)) as advance:
            for row in reports.check_rows(report, steps):
                rows.append(row)
                advance(1)
        checks.append(reports.ReportCheck(file, rows, report.triples_asked))
    common.emit(format, verify_view(checks), verify_json(checks), verify_sheet(checks))
    return int(not all(check.confirmed for check in checks))

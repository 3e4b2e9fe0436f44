from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def verify(
    *path: Annotated[options.TypedPath, Parameter(help="JSON reports, or folders of them.")],
    budget: Annotated[
        options.Whole | None, Parameter(help="Checker steps for each row. Default: 20,000,000.")
    ] = None,
    format: options.Format = "table",
) -> int:
    """Confirm filed reports, with a checker that shares no code with the search.

    Example: explorer verify reports
    """
    from explorer.answers.verify import ask
    from explorer.cli.emitting import emit
    from explorer.output import console

    answer = ask(path, budget, console.progress)
    for check in answer.checks:
        if check.damage:
            console.note(f"{check.path}: {check.damage}")
    emit(format, answer.forms())
    return int(not answer.confirmed)

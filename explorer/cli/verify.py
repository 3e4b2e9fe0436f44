from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, Token

from explorer.cli import options


def _as_typed(_type: object, tokens: Sequence[Token]) -> Path:
    from explorer.checker.files import typed_path

    [token] = tokens
    return typed_path(token.value)


def verify(
    *path: Annotated[
        Path, Parameter(help="JSON reports, or folders of them.", converter=_as_typed)
    ],
    budget: Annotated[
        options.Whole | None, Parameter(help="Checker steps for each row. Default: 20,000,000.")
    ] = None,
    format: options.Format = "table",
) -> int:
    """Confirm filed reports, with a checker that shares no code with the search.

    Example: explorer verify reports
    """
    from explorer.answers.verify import ask
    from explorer.cli import common
    from explorer.output import console

    answer = ask(path, budget, console.progress)
    for check in answer.checks:
        if check.damage:
            console.note(f"{check.path}: {check.damage}")
    common.emit(format, *answer.forms())
    return int(not answer.confirmed)

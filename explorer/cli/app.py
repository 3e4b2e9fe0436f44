"""The table of subcommands."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Literal

from cyclopts import App, CycloptsError, MissingArgumentError, Parameter, UnusedCliTokensError

from explorer.checker.streams import Output
from explorer.cli.census import census
from explorer.cli.check import check
from explorer.cli.failures import failures
from explorer.cli.falsify import falsify
from explorer.cli.lemma import lemma
from explorer.cli.lengths import lengths
from explorer.cli.loose_values import refuse_loose_values
from explorer.cli.note import note
from explorer.cli.options import OF_ONE_TRIPLE, require_a_triple
from explorer.cli.reproduce import reproduce
from explorer.cli.search import search
from explorer.cli.sweep import sweep
from explorer.cli.verify import verify
from explorer.errors import InputError
from explorer.version import __version__

app = App(
    name="explorer",
    help=(
        "Hunt counterexamples to the (L, V, W) block-cover threshold, and settle how sharp it is."
        "\n\nExample: explorer sweep --L 2..5 --V 2..9"
    ),
    version=__version__,
    # The Markdown renderer takes a tenth of a second to load.
    help_format="plaintext",
    default_parameter=Parameter(negative=()),
    result_action="return_value",
)


def completion(shell: Literal["bash", "zsh", "fish"], /) -> None:
    """Print a script that completes commands and options in your shell.

    Example: eval "$(explorer completion bash)"
    """
    script = app.generate_completion(shell=shell)
    output = Output.of(sys.stdout)
    print(script, file=output)
    # The zsh script only defines its function. This line makes it work under `eval` too.
    if shell == "zsh" and (function := re.search(r"^(\w+)\(\)", script, re.MULTILINE)):
        print(f"compdef {function[1]} explorer", file=output)


_COMMANDS: list[Callable[..., int | None]] = [
    sweep,
    search,
    check,
    verify,
    lemma,
    lengths,
    census,
    failures,
    reproduce,
    falsify,
    note,
    completion,
]
for order, command in enumerate(_COMMANDS):
    app.command(command, sort_key=order)


def dispatch(arguments: Sequence[str]) -> int:
    refuse_loose_values(arguments)
    try:
        command, bound, _ = app.parse_args(list(arguments), exit_on_error=False, print_error=False)
    except CycloptsError as error:
        if isinstance(error, MissingArgumentError) and arguments[0] in OF_ONE_TRIPLE:
            named = [argument.partition("=")[0].upper() for argument in arguments]
            require_a_triple(arguments[0], [name[2:] for name in named if name.startswith("--")])
        if isinstance(error, UnusedCliTokensError):
            stray = " ".join(error.unused_tokens or ())
            command_name = arguments[0]
            raise InputError(
                f"{command_name} has no use for {stray!r}; "
                f"explorer {command_name} --help lists what it takes"
            ) from None
        raise InputError(" ".join(str(error).split())) from None
    return command(*bound.args, **bound.kwargs) or 0

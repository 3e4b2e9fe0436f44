"""A view as a string: plain text, or HTML that needs no script and suits any theme."""

import io
from collections.abc import Iterable

from rich.console import Console, RenderableType
from rich.terminal_theme import TerminalTheme

from explorer.output import console

_NOTEBOOK_COLUMNS = 88
# nbconvert breaks lines of plain text at 80 characters.
_NOTEBOOK_TEXT_COLUMNS = 79
# Plain text takes the page's colour. These mid-tones have a contrast of 4 on white and near-black.
_RED, _GREEN, _YELLOW, _CYAN = (224, 62, 52), (38, 142, 68), (166, 118, 0), (18, 138, 164)
_GREY = (124, 124, 124)
_THEME = TerminalTheme(_GREY, _GREY, [_GREY, _RED, _GREEN, _YELLOW, _CYAN, _CYAN, _CYAN, _GREY])
_FRAME = (
    '<pre style="white-space:pre; overflow-x:auto; line-height:1.25; '
    "font-family:Menlo,Consolas,'DejaVu Sans Mono',monospace\">{code}</pre>"
)


def _rendered(view: Iterable[RenderableType], notebook_columns: int) -> Console:
    terminal = console.console()
    screen = Console(
        # rich draws its rules in ASCII for a file that can't take more.
        file=io.TextIOWrapper(io.BytesIO(), console.encoding(), errors="replace"),
        width=notebook_columns if terminal.is_jupyter else terminal.width,
        record=True,
        force_jupyter=False,
        legacy_windows=False,
        markup=False,
        emoji=False,
        highlight=False,
    )
    for part in console.in_phrases(view):
        screen.print(part)
    return screen


def plain_text(view: Iterable[RenderableType]) -> str:
    with console.spelled_for_export():
        return _rendered(view, _NOTEBOOK_TEXT_COLUMNS).export_text().rstrip("\n")


def as_html(view: Iterable[RenderableType]) -> str:
    screen = _rendered(view, _NOTEBOOK_COLUMNS)
    return screen.export_html(theme=_THEME, code_format=_FRAME, inline_styles=True)

"""The two streams, and the pieces that every terminal view is built from."""

import codecs
import contextlib
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import IO, cast

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.measure import Measurement
from rich.padding import Padding
from rich.style import StyleType
from rich.table import Table
from rich.text import Text

from explorer.checker.streams import Output
from explorer.output.escaping import printable

STYLES = {"sharp": "green", "loose": "cyan", "violated": "bold red", "undecided": "yellow"}

# Where a line may break: after a space, but not inside "B = 14" or the command "explorer note".
_BETWEEN_PHRASES = re.compile(r"(?<=[^=≤≥<>−+] )(?![=≤≥<>−+] |note\")")
_IN_ASCII = str.maketrans(
    {"∞": "inf", "\u0302": "^", "≥": ">=", "≤": "<=", "−": "-", "×": "*", "·": "*"}
    | {"⌊": "floor(", "⌋": ")", "⟨": "<", "⟩": ">", "τ": "tau", "…": "...", "◀": "<-", "→": "->"}
    | {"█": "#", "▒": "=", "░": ":", "│": "|", "▲": "^", "▽": "v"}
    | {"≡": "==", "←": "<-", "∎": "QED", "₀": "_0", "₁": "_1", "₂": "_2"}
    | {"“": '"', "”": '"', "’": "'", "≠": "!="}
)

# When nbconvert makes a PDF of a notebook, it takes the plain text and drops these without a word.
_IN_A_PDF = {ord(sign): _IN_ASCII[ord(sign)] for sign in "≠≥≤⌊⌋⟨⟩τ◀█▒░│▲▽≡∎₀₁₂"}

_spelling: ContextVar[dict[int, str] | None] = ContextVar("spelling", default=None)
_live_screens: list[Console] = []


def console(*, stderr: bool = False) -> Console:
    file = cast(IO[str], Output.of(sys.stderr if stderr else sys.stdout))
    screen = Console(file=file, stderr=stderr, markup=False, emoji=False, highlight=False)
    # The hat of K̂ is a character of its own, and some editors and pagers give it a column.
    screen.width = max(1, screen.width - 1)
    return screen


def encoding() -> str:
    """That of stdout. A stream without one, such as a StringIO, takes any text, as UTF-8 does."""
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def in_a_notebook() -> bool:
    return hasattr(getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)(), "kernel")


@contextlib.contextmanager
def spelled_for_export() -> Iterator[None]:
    """In a notebook, the text that is made meanwhile has only signs that survive in its PDF."""
    before = _spelling.set(_IN_A_PDF if in_a_notebook() else None)
    try:
        yield
    finally:
        _spelling.reset(before)


def text(content: object, style: str = "") -> Text:
    """Plain text, with signs spelled in ASCII where they would be lost."""
    spelling = _spelling.get() if encoding().lower().startswith("utf") else _IN_ASCII
    return Text(str(content).translate(spelling or {}), style, overflow="fold")


def in_phrases(view: Iterable[RenderableType]) -> Iterator[RenderableType]:
    """The view, with its plain text set to break only between phrases."""
    for part in view:
        if isinstance(part, Text) and not part.spans:
            yield Entries(part.plain, part.style)
        else:
            yield Entries(part) if isinstance(part, str) else part


@dataclass(frozen=True)
class Fitted:
    """Parts of a view that depend on the screen where they are shown."""

    parts: Callable[[Console], Iterable[RenderableType]]

    def __rich_console__(self, screen: Console, _options: ConsoleOptions) -> RenderResult:
        return in_phrases(self.parts(screen))


def show(view: Iterable[RenderableType], *, stderr: bool = False) -> None:
    screen = console(stderr=stderr)
    for part in in_phrases(view):
        screen.print(part)


def write(pieces: Iterable[str], encoding: str = "utf-8") -> None:
    """Write an export to stdout, in this encoding whatever the terminal's is."""
    # One encoder for all the pieces, so that a BOM comes once.
    encoder = codecs.getincrementalencoder(encoding)("backslashreplace")
    output = Output.of(sys.stdout)
    output.flush()
    for piece in pieces:
        if not output.has_a_reader:
            break
        output.write_encoded(piece, encoder)
    output.flush()


def note(message: str) -> None:
    """One line on stderr. It is not wrapped, so that scripts can match it."""
    with contextlib.suppress(OSError):
        screen = _live_screens[-1] if _live_screens else console(stderr=True)
        screen.print(text(printable(message)), soft_wrap=True)


@contextlib.contextmanager
def live_screen() -> Iterator[Console]:
    """stderr, for a display that redraws itself. Meanwhile notes are printed above that display."""
    _live_screens.append(console(stderr=True))
    try:
        yield _live_screens[-1]
    finally:
        _live_screens.pop()


class Entries:
    """Text that keeps an equation on one line, and folds a long profile only after its commas.

    A profile that is cut inside a number is another profile.
    """

    def __init__(self, content: str | None, style: StyleType = "") -> None:
        self._phrases = _BETWEEN_PHRASES.split(text(content or "").plain)
        self._style = style

    @property
    def plain(self) -> str:
        return "".join(self._phrases)

    def _pieces(self, width: int) -> Iterator[str]:
        for phrase in self._phrases:
            yield from [phrase] if len(phrase) <= width else re.split(r"(?<=[, ])", phrase)

    def __rich_measure__(self, _console: Console, _options: ConsoleOptions) -> Measurement:
        return Measurement(max(map(len, self._pieces(0))), sum(map(len, self._phrases)))

    def __rich_console__(self, _console: Console, options: ConsoleOptions) -> RenderResult:
        lines = [""]
        for piece in self._pieces(options.max_width):
            if lines[-1] and len(lines[-1] + piece.rstrip()) > options.max_width:
                lines.append("")
            lines[-1] += piece
        yield Text("\n".join(line.rstrip() for line in lines), self._style, overflow="fold")


def labelled(rows: Iterable[tuple[str | Text, str]]) -> RenderableType:
    """Indented lines of text, each hanging from its label."""
    grid = Table.grid(padding=(0, 2))
    grid.add_column(no_wrap=True)
    grid.add_column()
    for label, line in rows:
        grid.add_row(text(label) if isinstance(label, str) else label, Entries(line))
    return Padding.indent(grid, 2)


@contextlib.contextmanager
def progress(label: str, total: int, kept: bool = False) -> Iterator[Callable[[int], None]]:
    """A bar on stderr. Yields the function that advances it.

    Unless it is `kept`, it shows only in a terminal, and only during the work.
    """
    if not kept and not console(stderr=True).is_terminal:
        yield lambda steps: None
        return
    from rich import progress as bars

    columns = label, bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeRemainingColumn()
    with (
        live_screen() as screen,
        bars.Progress(*columns, console=screen, transient=not kept, redirect_stdout=False) as bar,
    ):
        task = bar.add_task(label, total=total)
        yield lambda steps: bar.advance(task, steps)

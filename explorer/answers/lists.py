"""An answer, and the list of its results that Python gets."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from explorer.errors import InputError
from explorer.shown import Shown

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

    from explorer.output.exports import Flat, Sheet

Item = TypeVar("Item")


class Forms(NamedTuple):
    """An answer for a person, as JSON and as a table. Each is worked out only when it is read.

    Markdown and LaTeX have the `tables`, if a page needs another layout than the CSV's `sheet`.
    `brief` is what --brief gives, in the commands that have it.
    """

    view: "Iterable[RenderableType]"
    json: Iterable[str]
    sheet: "Sheet"
    tables: "Iterable[Sheet] | None" = None
    brief: "Iterable[Sheet] | None" = None


class Answer(Protocol):
    def forms(self, details: bool = False) -> Forms: ...


class DrawnAnswer(Answer, Protocol):
    def figure(self) -> "Figure": ...


Of = TypeVar("Of", bound=Answer)


class Results(Shown, list[Item], Generic[Item, Of]):
    """A list that shows the command's view. Once it gains or loses a result, it is a plain list."""

    def __init__(self, results: Iterable[Item] = (), answer: Of | None = None) -> None:
        super().__init__(results)
        self._answer = answer
        self._as_made = tuple(self)

    def _is_whole(self) -> bool:
        """Whether it still holds just the results that it was made with, in any order."""
        return self._answer is not None and sorted(map(id, self)) == sorted(map(id, self._as_made))

    def _whole_answer(self) -> Of:
        if self._answer is None or not self._is_whole():
            raise InputError(
                "these are not the results of one whole run: some were added or removed"
            )
        return self._answer

    def rows(self) -> "list[dict[str, Flat]]":
        """The rows of the command's CSV in this list's order, as dicts for `pandas.DataFrame`."""
        from explorer.output.exports import as_dicts

        answer: Any = self._whole_answer()
        return as_dicts(replace(answer, results=list(self)).forms().sheet)

    def _view(self) -> "Iterable[RenderableType] | None":
        return self._whole_answer().forms().view if self._is_whole() else None

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        # Without this, IPython would print a plain list in place of the view. Inside another
        # object, as in [results], the short repr is wanted.
        printer.text(str(self) if len(printer.stack) == 1 else repr(self))


Drawn = TypeVar("Drawn", bound=DrawnAnswer)


class DrawnResults(Results[Item, Drawn]):
    def plot(self) -> "Figure":
        """What `--plot` draws, as a matplotlib figure with `show()` and `savefig(path)`."""
        return self._whole_answer().figure()


def check_panels(count: int, most: int, noun: str) -> None:
    if count > most:
        raise InputError(f"a plot draws at most {most} {noun}, and there are {count:,}")

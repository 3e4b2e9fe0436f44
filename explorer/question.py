"""What was asked. Each result carries it, so that `print(results[0])` can name its lengths too."""

from dataclasses import dataclass, fields
from typing import Any

from explorer.shown import Shown


@dataclass(frozen=True)
class Question:
    """The claim under test and the lengths (None: all), and the report that it was read from.

    Where `threshold` is None, neither it nor the lengths are known.
    """

    threshold: str | None = None
    lengths: tuple[int, ...] | None = None
    source: str | None = None


class Asked(Shown):
    """A dataclass that also holds a `Question`.

    It is kept outside the fields, so that `==`, `asdict` and pandas don't see it.
    """

    __slots__ = ("_question",)

    def __reduce__(self: Any) -> tuple[Any, ...]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return _restored, (type(self), values | {"_question": question_of(self)})


def _restored(kind: type[Asked], values: dict[str, Any]) -> Asked:
    result = object.__new__(kind)
    for name, value in values.items():
        object.__setattr__(result, name, value)
    return result


def question_of(result: Asked) -> Question:
    """A result that a user made, or that came from an older pickle, has an empty one."""
    return getattr(result, "_question", Question())


def label(question: Question, *results: Asked) -> None:
    for result in results:
        object.__setattr__(result, "_question", question)

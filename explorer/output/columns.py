"""A table's columns. A bare name stands for `Column(name)`: flush right, and in every format."""

from collections.abc import Sequence
from typing import NamedTuple


class Column(NamedTuple):
    """`name` heads it in CSV. For a person it has its `heading`, or else its name in words.

    If it has just one value, a brief table gives that in its caption, unless it `is_always_shown`.
    `phrase` has the words, as "{} have no tiling". It is empty if the caption has said as much.
    """

    name: str
    is_flush_left: bool = False
    is_for_csv_only: bool = False
    heading: str | None = None
    is_the_users: bool = False
    is_always_shown: bool = False
    phrase: str | None = None

    @property
    def title(self) -> str:
        return self.name.replace("_", " ") if self.heading is None else self.heading


Columns = Sequence[str | Column]


def left(name: str) -> Column:
    return Column(name, is_flush_left=True)


def csv_only(*names: str) -> list[Column]:
    return [Column(name, is_for_csv_only=True) for name in names]


def the_users(names: Sequence[str], beside: Columns) -> list[Column]:
    """Columns of the user's own text. A name that we use too gets the prefix kept_."""
    ours = {column.name for column in as_columns(beside)}
    taken = ours | set(names)
    columns = []
    for name in names:
        free = name
        while name in ours and free in taken:
            free = f"kept_{free}"
        taken.add(free)
        columns.append(Column(free, is_flush_left=True, heading=free, is_the_users=True))
    return columns


def as_columns(given: Columns) -> list[Column]:
    return [Column(column) if isinstance(column, str) else column for column in given]

"""A table's columns. A bare name stands for `Column(name)`: flush right, and in every format."""

from collections.abc import Sequence
from typing import NamedTuple


class Column(NamedTuple):
    name: str
    is_flush_left: bool = False
    is_for_csv_only: bool = False


Columns = Sequence[str | Column]


def left(name: str) -> Column:
    return Column(name, is_flush_left=True)


def csv_only(*names: str) -> list[Column]:
    return [Column(name, is_for_csv_only=True) for name in names]


def as_columns(given: Columns) -> list[Column]:
    return [Column(column) if isinstance(column, str) else column for column in given]

"""What the user states of a file, and the columns that are meant where nothing is said."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from explorer.reading.selection import Names, Selection, Span


@dataclass(frozen=True)
class Statement:
    """What the command says of its file. `sizes` has those of L, V and W that it gives.

    `has_row_names` is whether the first column lacks a name, or None if that is not said.
    """

    sizes: Mapping[str, int] = field(default_factory=dict)
    columns: Selection | None = None
    keep: Selection = field(default_factory=Selection)
    skip: int = 0
    separator: str | None = None
    has_row_names: bool | None = None

    @property
    def missing_sizes(self) -> list[str]:
        return [size for size in "LVW" if size not in self.sizes]

    @property
    def names(self) -> list[str]:
        return [*(self.columns.names if self.columns else []), *self.keep.names]

    @cached_property
    def goes_by_names(self) -> bool:
        return bool(self.columns is None or self.names or self.missing_sizes)


def sizes_among(names: Names) -> dict[str, str]:
    """The names of the columns L, V and W. Small letters count only if all three are there."""
    if all(size in names for size in "lvw") and not any(size in names for size in "LVW"):
        return dict(zip("LVW", "lvw", strict=True))
    return {size: size for size in "LVW" if size in names}


def has_the_triple(names: Names) -> bool:
    return len(sizes_among(names)) == len("LVW")


def usual_heights(names: Names) -> Selection | None:
    """The columns that are chosen without --columns."""
    if "profile" in names:
        return Selection([Span("profile", "profile")])
    counted = names.a0_and_so_on()
    return Selection([Span(counted[0], counted[-1])]) if counted else None

"""What is each column? One role each, from the first rule in `RULES` that claims it.

Each rule returns the places that it claims. names.py says what a place and a family are.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from explorer.reading.cells import is_list
from explorer.reading.collection import PROFILE_NAMES, Collection
from explorer.reading.names import family_among, is_label_name, places_of_sizes


class Role(Enum):
    HEIGHT = "a height"
    DOUBTED = "read as a height, though it may be none"
    SIZE = "L, V or W"
    PROFILE = "a whole profile, as a list"
    UNUSED = "beside a whole profile"
    LABEL = "tells the rows apart"
    OTHER = "beside a family of heights"


@dataclass
class Header:
    """A line of names, and the cells of the row `below` it. A separator of None is spaces."""

    names: list[str]
    separator: str | None
    below: list[str]
    L: int

    @property
    def places(self) -> range:
        return range(len(self.names))

    @property
    def names_every_column(self) -> bool:
        return len(self.names) == len(self.below)

    @cached_property
    def sizes(self) -> range:
        return places_of_sizes(self.names)

    @cached_property
    def labels(self) -> set[int]:
        return {*unnamed_first_column(self), *named_as_labels(self)}

    @cached_property
    def family(self) -> set[int]:
        """The i of f,g,h,i is in the family. The i of i,x,y,z is a label, and no bar to one."""
        with_labels = family_among(self.names, self.L, apart_from=self.sizes)
        return with_labels or family_among(self.names, self.L, {*self.sizes, *self.labels})

    @cached_property
    def singles_out_its_family(self) -> bool:
        """Whether other names stand beside the family, above a row that fits them."""
        known = {*self.sizes, *self.labels, *self.family}
        # Empty cells at a row's end are gone, so it may be shorter than its header.
        is_padded = self.separator is not None and len(self.below) < len(self.names)
        fits = self.names_every_column or is_padded
        return bool(self.family) and len(known) < len(self.names) and fits


@dataclass(frozen=True)
class Layout:
    """The role of each column that a header names. Any column past those is a height."""

    separator: str | None = None
    names: Sequence[str] = ()
    places_by_role: dict[Role, list[int]] = field(default_factory=dict)

    def places(self, *roles: Role) -> list[int]:
        return sorted(place for role in roles for place in self.places_by_role.get(role, ()))

    @property
    def marks_columns(self) -> bool:
        """Whether any column is not read as a height."""
        return not self.places_by_role.keys() <= {Role.HEIGHT, Role.DOUBTED}


def named_L_V_W(header: Header) -> Iterable[int]:
    """L, V and W, side by side, give each row's triple.

    Rows of other triples are left out.

    >>> show("L,V,W,a0,a1,a2", "3,6,4,14,16,18", "2,2,3,1,2,1")
    (14, 16, 18)
    """
    return header.sizes


def named_profile(header: Header) -> Iterable[int]:
    """A column of lists named `profile` holds each row's profile.

    Our own exports have L, V and W, and use other names too. Their cell may be empty.

    >>> show("floor,profile", '"[1, 2, 3]","[14, 16, 18]"')
    (14, 16, 18)
    """
    places = [place for place in header.places if header.names[place].lower() in PROFILE_NAMES]
    has_a_list = any(is_list(header.below[place]) for place in places if place < len(header.below))
    return places if header.sizes or has_a_list else []


def beside_a_profile(header: Header) -> Iterable[int]:
    """Every column beside that one is left out.

    >>> show("id,profile", '7,"[14, 16, 18]"', notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header: 'id,profile'
    note: line 2: left out column 1, as another holds the profile
    """
    return header.places if named_profile(header) else []


def in_a_family_beside_others(header: Header) -> Iterable[int]:
    """A family beside other names is the heights, even if one of it is i or n.

    >>> show("g,h,i,cost", "14,16,18,3")
    (14, 16, 18)
    """
    return header.family if header.singles_out_its_family else []


def unnamed_first_column(header: Header) -> Iterable[int]:
    """A first column without a name is a label.

    So is one named `profile` that holds no lists: it numbers the profiles.

    >>> show(",left,middle,right", "7,14,16,18")
    (14, 16, 18)
    """
    return [0] if header.names[0] in ("", "profile") else []


def named_as_labels(header: Header) -> Iterable[int]:
    """A column with a name such as `id`, `name` or `n` is a label.

    Only the first can be told if the header has not a name for every column.

    >>> show("left,middle,right,id", "14,16,18,7")
    (14, 16, 18)

    Among columns that are all named by letters, i and n are heights too.

    >>> show("n,p,k", "14,16,18")
    (14, 16, 18)
    """
    places = [place for place in header.places if place not in header.sizes]
    if all(len(header.names[place]) < 2 for place in places):
        return []
    if not header.names_every_column:
        places = places[:1]
    return [place for place in places if is_label_name(header.names[place])]


def beside_a_family(header: Header) -> Iterable[int]:
    """Every other column beside a family is left out.

    >>> show("a0,a1,a2,optimum", "14,16,18,3")
    (14, 16, 18)
    """
    return header.places if header.singles_out_its_family else []


def in_a_family(header: Header) -> Iterable[int]:
    """A family alone is the heights.

    >>> show("a0,a1,a2", "14,16,18", notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header: 'a0,a1,a2'
    """
    return header.family


def any_other_column(header: Header) -> Iterable[int]:
    """Any other column is read as a height, and a note names it.

    >>> show("left,right,total", "14,16,30", notes=True)
    (14, 16, 30)
    note: skipped line 1 as a header: 'left,right,total'
    note: read 'left', 'right', 'total' as heights; if one is not, name just the heights a0, a1,
        …
    """
    return header.places


RULES: list[tuple[Callable[[Header], Iterable[int]], Role]] = [
    (named_L_V_W, Role.SIZE),
    (named_profile, Role.PROFILE),
    (beside_a_profile, Role.UNUSED),
    (in_a_family_beside_others, Role.HEIGHT),
    (unnamed_first_column, Role.LABEL),
    (named_as_labels, Role.LABEL),
    (beside_a_family, Role.OTHER),
    (in_a_family, Role.HEIGHT),
    (any_other_column, Role.DOUBTED),
]


def lay_out(header: Header) -> Layout:
    unclaimed = set(header.places)
    places_by_role: dict[Role, list[int]] = {}
    for rule, role in RULES:
        if claimed := unclaimed.intersection(rule(header)):
            places_by_role.setdefault(role, []).extend(claimed)
            unclaimed -= claimed
    return Layout(separator=header.separator, names=header.names, places_by_role=places_by_role)


def note_what_is_left_out(layout: Layout, found: Collection) -> None:
    for place in layout.places(Role.LABEL):
        found.note(f"left out column {place + 1} as an index, which is no height")
    if others := ", ".join(repr(layout.names[place]) for place in layout.places(Role.OTHER)):
        found.note(f"left out {others}, as the header names other columns as the heights")


def note_doubts(layout: Layout, found: Collection) -> None:
    if places := layout.places(Role.DOUBTED):
        first_and_last_ten = (*places[:10], *places[10:][-10:])
        doubted = ", ".join(repr(layout.names[place]) for place in first_and_last_ten)
        found.note(f"read {doubted} as heights; if one is not, name just the heights a0, a1, …")

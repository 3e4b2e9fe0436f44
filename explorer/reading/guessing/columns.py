"""What is each column? It has one role, from the first rule in `RULES` that claims it.

A rule returns the places that it claims, and `RULES` says which role they get. names.py defines
*place* and *family*. column_notes.py tells the user of every role but HEIGHT.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

from explorer.reading.collection import PROFILE_NAMES
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.names import Names

# The _r of a_r, or the _{T} of h_{T}.
_UNUSUAL_INDEX = re.compile(r"(?i)_\{?[^\W\d_ci-n]\}?\$?$")


class Role(Enum):
    HEIGHT = "read as a height"
    UNEXPLAINED = "read as a height, though it may be none"
    PROFILE = "read as a whole profile, from a list"
    SIZE = "left out: L, V or W"
    LABEL = "left out: it tells the rows apart"
    OTHER = "left out: it stands beside a family of heights"
    UNUSED = "left out: it stands beside a whole profile"


@dataclass(frozen=True)
class Layout:
    """The role of each column that has a name. Any column past those is a height."""

    separator: str | None = None
    names: Sequence[str] = ()
    places_by_role: dict[Role, list[int]] = field(default_factory=dict)

    def places(self, *roles: Role) -> list[int]:
        return sorted(place for role in roles for place in self.places_by_role.get(role, ()))

    def has(self, *roles: Role) -> bool:
        return any(role in self.places_by_role for role in roles)

    @property
    def heights(self) -> list[int]:
        """The places that are read as heights, with a note or without."""
        return self.places(Role.HEIGHT, Role.UNEXPLAINED)

    @property
    def beside_the_heights(self) -> list[int]:
        """The places that are cut from a row of heights."""
        return self.places(Role.SIZE, Role.LABEL, Role.OTHER)

    @property
    def marks_columns(self) -> bool:
        """A layout *marks* a column by not reading it as a height."""
        return self.has(Role.PROFILE, Role.SIZE, Role.LABEL, Role.OTHER, Role.UNUSED)

    @cached_property
    def is_an_export(self) -> bool:
        """Whether it is laid out like our own CSV."""
        return self.has(Role.SIZE) and self.has(Role.PROFILE)


def named_L_V_W(names: Names, body: Body) -> Iterable[int]:
    """L, V and W, side by side, give each row's triple.

    Rows of other triples are left out.

    >>> show("L,V,W,a0,a1,a2", "3,6,4,14,16,18", "2,2,3,1,2,1")
    (14, 16, 18)
    """
    return names.sizes


def named_profile(names: Names, body: Body) -> Iterable[int]:
    """A column of lists that is named `profile` holds each row's profile.

    Our own exports have L, V and W, and use other names too. There the column may be empty.

    >>> show("floor,profile", '"[1, 2, 3]","[14, 16, 18]"')
    (14, 16, 18)

    Under that name a list needs no brackets, unless a family beside it has the heights.

    >>> show("name,profile,K", 'low,"14,16,18",3')
    (14, 16, 18)
    """
    places = [place for place, name in enumerate(names.written) if name.lower() in PROFILE_NAMES]
    if any(body.has_a_list(names.separator, place) for place in places):
        return places
    if any(body.has_a_bare_list(names, place) for place in places):
        return [] if names.family.places else places
    return places if names.sizes else []


def beside_a_profile(names: Names, body: Body) -> Iterable[int]:
    """Every other column beside it is left out.

    >>> show("a0,a1,profile", '7,8,"[14, 16, 18]"', notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header: 'a0,a1,profile'
    note: line 2: left out column 1, column 2, as another holds the profile
    >>> show("L,V,W,bound,profile", '3,6,4,3,"[14, 16, 18]"', notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header, and left out 'L', 'V', 'W', 'bound'
    """
    return names.places if named_profile(names, body) else []


def with_an_unusual_index(names: Names, body: Body) -> Iterable[int]:
    """The family's stem with an unusual letter for an index is read as a height, with a note.

    a_r may be the last height, and h_T a total. The usual letters are i to n, and the paper's c.

    >>> show("h1,h2,h3,h_T", "14,16,18,48", notes=True)
    (14, 16, 18, 48)
    ...
    note: read 'h_T' as heights; ...
    """
    with_underscore = (place for place in names.family.places if "_" in names.written[place])
    return [place for place in with_underscore if _UNUSUAL_INDEX.search(names.written[place])]


def in_a_family(names: Names, body: Body) -> Iterable[int]:
    """The other names of a family are heights, and so is its stem with any other index.

    >>> show("a1,a2,a3,an,cost", "14,16,18,20,3")
    (14, 16, 18, 20)
    >>> show("g,h,i,id", "14,16,18,7")
    (14, 16, 18)
    """
    return names.family.places


def unnamed_first_column(names: Names, body: Body) -> Iterable[int]:
    """A first column without a name is a label, and is left out.

    So is one that is named `profile` and holds no lists: it numbers the profiles.

    >>> show(",left,middle,right", "7,14,16,18")
    (14, 16, 18)
    """
    return [0] if names.written[0] in ("", "profile") else []


def named_as_labels(names: Names, body: Body) -> Iterable[int]:
    """So is a column with a name such as `id`, `name` or `n`.

    If no row has one cell for each name, only the first column can be told in this way.

    >>> show("left,middle,right,id", "14,16,18,7")
    (14, 16, 18)

    `Names.labels` says when i and n are no such names.
    """
    if body.matches(names):
        return names.labels
    first = next((place for place in names.places if place not in names.sizes), None)
    return names.labels & {first}


def beside_a_family(names: Names, body: Body) -> Iterable[int]:
    """Any other column beside a family is left out.

    That is a guess, and its note says how to get the other reading.

    >>> show("left,c1,c2,c3", "12,14,16,18", notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header: 'left,c1,c2,c3'
    note: left out 'left'; to read it too, use --columns left..c3

    It needs a row that fits the names. Otherwise nothing says which cell is under which.

    >>> show("a0,a1,a2,K", "14,16,18,20,22")
    (14, 16, 18, 20, 22)
    """
    return names.places if names.family.places and body.fits(names) else []


def any_other_column(names: Names, body: Body) -> Iterable[int]:
    """Any other column is read as a height, and a note names it.

    >>> show("left,right,total", "14,16,30", notes=True)
    (14, 16, 30)
    note: skipped line 1 as a header: 'left,right,total'
    note: read 'left', 'right', 'total' as heights
    """
    return names.places


RULES: list[tuple[Callable[[Names, Body], Iterable[int]], Role]] = [
    (named_L_V_W, Role.SIZE),
    (named_profile, Role.PROFILE),
    (beside_a_profile, Role.UNUSED),
    (with_an_unusual_index, Role.UNEXPLAINED),
    (in_a_family, Role.HEIGHT),
    (unnamed_first_column, Role.LABEL),
    (named_as_labels, Role.LABEL),
    (beside_a_family, Role.OTHER),
    (any_other_column, Role.UNEXPLAINED),
]


def lay_out(names: Names, body: Body) -> Layout:
    unclaimed = set(names.places)
    places_by_role: dict[Role, list[int]] = {}
    for rule, role in RULES:
        if unclaimed and (claimed := unclaimed.intersection(rule(names, body))):
            places_by_role.setdefault(role, []).extend(claimed)
            unclaimed -= claimed
    return Layout(separator=names.separator, names=names.written, places_by_role=places_by_role)


def with_nothing_left_out(layout: Layout) -> Layout:
    """For a line that may be no header at all. Any column that is no plain height gets a note."""
    heights = set(layout.places(Role.HEIGHT))
    places_by_role = {
        Role.HEIGHT: list(heights),
        Role.UNEXPLAINED: [place for place in range(len(layout.names)) if place not in heights],
    }
    in_use = {role: places for role, places in places_by_role.items() if places}
    return replace(layout, places_by_role=in_use)

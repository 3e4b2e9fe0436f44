"""What a line's names say by themselves, whatever the rows below hold.

A *place* is a column's position, counted from 0. A *family* is at least L names that count up or
down by one, such as a0, a1, a2 or x, y, z. Its *stem* is the letters just before the number, in any
case: a in the first. Letters alone have none. The stem with an index, such as an or a_{n-1}, is in
the family too.
"""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple
from unicodedata import normalize

from explorer.reading.guessing.prose import is_seldom_a_height

# id, run_id and "file name"; words for a row's number or length; and what pandas ("Unnamed: 0")
# and R ("...1") call an index that they have read back.
_LABEL_NAME = re.compile(
    r"(?i)(?:\w+[_ ])?(?:id|idx|index|name|label)|key|no\.?|nr\.?|num(?:ber)?|row|line|case"
    r"|instance|length|[in]|unnamed: [0-9]+|\.\.\.1"
)
# a, V1, a[0] and heights, but no other word.
_SHORT_NAME = re.compile(r"\w|\S*[0-9]\S?|profile|heights?")
# The first number in a name, and the letters before it: a and 2 in a_{2}, run and 1 in "run 1".
_STEM_AND_NUMBER = re.compile(r"(?<![^\W\d_])([^\W\d_]*)[\W_]{0,3}(\d{1,9})")
# A letter that is the name's last word: b, or "column b".
_LAST_WORD_IS_A_LETTER = re.compile(r"(?<!\S)[^\W\d]$")
# n, 2l, end or \ell. A longer word, such as the min of a_min, is no index.
_VARIABLE = r"\d*(?:first|last|end|\\ell|[^\W\d_])"
_SIGN = r" ?[-+−*] ?"
# n-1, i + 2, 1+i or -1: a sum with a variable in it, or Python's count from the end.
_INDEX = rf"(?:(?:\d+{_SIGN})?{_VARIABLE}|-\d+)(?:{_SIGN}(?:{_VARIABLE}|\d+))*"
# A stem with an index, written in one of three ways. The stem is the one group that matches.
_STEM_AND_INDEX = re.compile(
    # The paper's V, W, s and f are no indexes, so n_W is none. Nor are the words hi, pi and ok.
    r"(?!.*_\{?[vwsf]\}?$|hi$|pi$|ok$)"
    # a[i+1], a_n or a_{n-1}
    rf"(?:([^\W\d_]+)(?:_|_?[\[({{]){_INDEX}[\])}}]?"
    # an-1. With nothing to set it off, an index is one of the letters i to n.
    r"|([^\W\d_])[i-n][-+−]\d+"
    # an, or "run n". A word such as "sum" matches too, which matters only beside su1, su2, ….
    r"|([^\W\d_]+)[ .]?[i-n]"
    # Each may have a unit, as in "an (cm)".
    r")(?: \(\w+\))?"
)


class Family(NamedTuple):
    stem: str | None
    places: set[int]


@dataclass(frozen=True)
class Names:
    """The cells of a line, as `written`. A `separator` of None stands for spaces."""

    written: list[str]
    separator: str | None
    L: int

    def __len__(self) -> int:
        return len(self.written)

    @property
    def places(self) -> range:
        return range(len(self.written))

    @property
    def end_in_all_the_heights(self) -> bool:
        """Whether the last name may stand for the rest of each row, as in id,heights."""
        return self.written[-1] in ("profile", "heights", "height", "a")

    @cached_property
    def sizes(self) -> range:
        """The places where L, V and W stand side by side, in any case.

        >>> list(Names(["id", "L", "V", "W", "a0"], ",", L=3).sizes)
        [1, 2, 3]
        """
        lower = [name.lower() for name in self.written]
        for start, name in enumerate(lower):
            if name == "l" and lower[start + 1 : start + 3] == ["v", "w"]:
                return range(start, start + 3)
        return range(0)

    @cached_property
    def labels(self) -> set[int]:
        """The places of the names that `is_label_name` knows.

        But i and n are none where all names are letters, or in a run such as a spreadsheet's H,I,J.

        >>> [Names(line.split(), None, L=3).labels for line in ("n p cost", "n p k", "H I J AA")]
        [{0}, set(), set()]
        """
        others = (name for place, name in enumerate(self.written) if place not in self.sizes)
        if all(len(name) < 2 for name in others):
            return set()
        return {
            place
            for place, name in enumerate(self.written)
            if is_label_name(name) and not _is_in_a_run_of_letters(self.written, place)
        }

    @cached_property
    def family(self) -> Family:
        """The one family. It has no places if there is none, or if it is in doubt.

        >>> Names(["seed", "h1", "h2", "hn"], ",", L=3).family
        Family(stem='h', places={1, 2, 3})

        A label that is a letter, such as i, is no bar to a family of letters.

        >>> Names(["i", "x", "y", "z", "cost"], ",", L=3).family
        Family(stem=None, places={1, 2, 3})

        Too few names count too, if the others are plainly no heights and so can't make up L.

        >>> Names(["id", "a0", "a1", "optimum"], ",", L=3).family
        Family(stem='a', places={1, 2})
        """
        family = _family_among(self, apart_from=self.sizes)
        if not family.places and self.labels:
            family = _family_among(self, apart_from={*self.sizes, *self.labels})
        return family if family.places else self._family_that_is_too_short()

    def _family_that_is_too_short(self) -> Family:
        none = Family(stem=None, places=set())
        if self.L == 2 or not any(map(is_seldom_a_height, self.written)):
            return none
        family = replace(self, L=2).family
        known = {*family.places, *self.sizes, *self.labels}
        others = [name for place, name in enumerate(self.written) if name and place not in known]
        # An underscore alone says too little, as h_left may well be a height.
        are_no_heights = all(is_seldom_a_height(name) and "_" not in name for name in others)
        if family.stem == "a" and any(map(is_seldom_a_height, others)):
            starts_at_a0 = "0" in self.written[min(family.places)]
            return family if starts_at_a0 or are_no_heights else none
        is_plain = family.stem and self.separator is not None and others and are_no_heights
        return family if is_plain else none


def is_label_name(name: str) -> bool:
    """Whether it heads a column that tells rows apart.

    >>> [is_label_name(name) for name in ("id", "run_id", "n", "Unnamed: 0", "a0", "total")]
    [True, True, True, True, False, False]
    """
    return _LABEL_NAME.fullmatch(name) is not None


def is_short_name(name: str) -> bool:
    """Whether it may head heights, and is hardly a word of a title.

    >>> [is_short_name(name) for name in ("a", "V1", "a[0]", "heights", "left")]
    [True, True, True, True, False]
    """
    return _SHORT_NAME.fullmatch(name) is not None


def _is_in_a_run_of_letters(written: list[str], place: int) -> bool:
    """Whether it is one of three letters that follow each other in the alphabet, up or down."""
    for start in range(max(place - 2, 0), place + 1):
        three = written[start : start + 3]
        if list(map(len, three)) == [1, 1, 1]:
            run = "".join(three).lower()
            if run in ascii_lowercase or run[::-1] in ascii_lowercase:
                return True
    return False


def _family_among(names: Names, apart_from: Container[int]) -> Family:
    """Letters at the places `apart_from` are in no family.

    Among several families, the paper's a_c are the heights. Otherwise none is chosen.

    >>> Names(["a0", "a1", "f0", "f1"], ",", L=2).family.places
    {0, 1}
    >>> Names(["s0", "s1", "f0", "f1"], ",", L=2).family.places
    set()
    """
    members = _members_by_stem(names.written, apart_from)
    stems = [stem for stem in members if _are_a_family(stem, members[stem], names)]
    if "a" in stems:
        stems = ["a"]
    if len(stems) == 1:
        [stem] = stems
        known = {*members[stem], *names.sizes}
        if not _may_go_on(stem, (names.written[at] for at in names.places if at not in known)):
            return Family(stem=stem, places=set(members[stem]))
    return Family(stem=None, places=set())


def _members_by_stem(
    written: Iterable[str], apart_from: Container[int]
) -> dict[str | None, dict[int, int | None]]:
    """For each stem, the number at each of its places, or None for an index.

    A letter's stem is None, and its number is its code. So K does not follow j.

    >>> _members_by_stem(["A₀", "cost", "$a_{n-1}$", "b"], apart_from=())
    {'a': {0: 0, 2: None}, None: {3: 98}}
    """
    members: dict[str | None, dict[int, int | None]] = {}
    for place, as_written in enumerate(written):
        plain = normalize("NFKC", as_written).strip("$")
        name = plain.lower()
        if indexed := _STEM_AND_INDEX.fullmatch(name):
            stem = indexed[1] or indexed[2] or indexed[3]
            members.setdefault(stem, {})[place] = None
        elif numbered := _STEM_AND_NUMBER.search(name):
            members.setdefault(numbered[1], {})[place] = int(numbered[2])
            continue
        # "column n" may follow "column 2", or "column m". It is entered for both.
        if _LAST_WORD_IS_A_LETTER.search(name) and place not in apart_from:
            members.setdefault(None, {})[place] = ord(plain[-1])
    return members


def _are_a_family(stem: str | None, members: dict[int, int | None], names: Names) -> bool:
    """Whether there are L of them, and their numbers count.

    Indexes without any digit, as in n_i, n_j, are no family. Nor are the paper's own V and W.

    >>> [len(Names(line.split(), None, L=2).family.places) for line in ("a[i] a[i+1]", "V W")]
    [2, 0]
    """
    if len(members) < names.L:
        return False
    written = (names.written[place] for place in members)
    if stem is None and all(name[-1] in "LVWlvw" for name in written):
        return False
    numbers = [number for number in members.values() if number is not None]
    if not numbers:
        return any(re.search(r"\d", names.written[place]) for place in members)
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    return steps in (set(), {1}, {-1})


def _may_go_on(stem: str | None, outside: Iterable[str]) -> bool:
    """Whether a name outside the family may well head heights too.

    Such are the bare stem, as pandas writes a, a.1, a.2; AA, which follows Z in a spreadsheet;
    the word "heights"; and dots or "etc.".

    >>> [_may_go_on("a", [name]) for name in ("a", "..", "cost")]
    [True, True, False]
    """
    further_name = re.compile(rf"(?i){stem or 'aa'}|heights?|etc\.?|.*(?:\.\.|…|⋯|dots\$?)")
    return any(map(further_name.fullmatch, outside))

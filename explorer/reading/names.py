"""What the names in a header say by themselves, whatever the rows below hold.

A *place* is a column's position, counted from 0. A *family* is a set of at least L names that count
up or down, such as a0, a1, a2 or x, y, z. Its *stem* is what stands before the number: a in the
first, and nothing in the second.
"""

import re
from collections.abc import Container, Sequence
from itertools import pairwise
from unicodedata import normalize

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


def places_of_sizes(names: Sequence[str]) -> range:
    """Where L, V and W stand side by side.

    >>> list(places_of_sizes(["id", "L", "V", "W", "a0"])), list(places_of_sizes(["L", "W", "V"]))
    ([1, 2, 3], [])
    """
    lower = [name.lower() for name in names]
    for start, name in enumerate(lower):
        if name == "l" and lower[start + 1 : start + 3] == ["v", "w"]:
            return range(start, start + 3)
    return range(0)


def family_among(names: Sequence[str], L: int, apart_from: Container[int] = ()) -> set[int]:
    """The places of the one family, or none. Letters at the places `apart_from` are in no family.

    >>> family_among(["seed", "h1", "h2", "h3"], L=3)
    {1, 2, 3}

    Among several, the paper's a_c are the heights. Otherwise none is chosen.

    >>> family_among(["a0", "a1", "f0", "f1"], L=2), family_among(["s0", "s1", "f0", "f1"], L=2)
    ({0, 1}, set())
    """
    numbers = _numbers_by_stem(names, apart_from)
    stems = [stem for stem in numbers if len(numbers[stem]) >= L and _count(numbers[stem])]
    if "a" in stems:
        stems = ["a"]
    if len(stems) != 1 or _may_go_on(stems[0], names):
        return set()
    return set(numbers[stems[0]])


def _numbers_by_stem(
    names: Sequence[str], apart_from: Container[int]
) -> dict[str | None, dict[int, int]]:
    """For each stem, the number at each of its places. A letter's stem is None.

    >>> _numbers_by_stem(["A₀", "cost", "a_1", "b"], apart_from=())
    {'a': {0: 0, 2: 1}, None: {3: 98}}
    """
    numbers: dict[str | None, dict[int, int]] = {}
    for place, written in enumerate(names):
        name = normalize("NFKC", written).lower()
        if numbered := _STEM_AND_NUMBER.search(name):
            numbers.setdefault(numbered[1], {})[place] = int(numbered[2])
        elif _LAST_WORD_IS_A_LETTER.search(name) and place not in apart_from:
            numbers.setdefault(None, {})[place] = ord(name[-1])
    return numbers


def _count(numbers: dict[int, int]) -> bool:
    """Whether each number is one more than the one before, or each is one less."""
    steps = {later - earlier for earlier, later in pairwise(numbers.values())}
    return steps in ({1}, {-1})


def _may_go_on(stem: str | None, names: Sequence[str]) -> bool:
    """Whether a name outside the family may well head heights too.

    Such are the bare stem, as pandas writes a, a.1, a.2; AA, which follows Z in a spreadsheet;
    the word "heights"; and dots.

    >>> _may_go_on("a", ["a", "a.1", "a.2"]), _may_go_on("a", ["a0", "a1", "..."])
    (True, True)
    """
    further_name = re.compile(rf"(?i){stem or 'aa'}|heights?|.*(?:\.\.\.|…|dots)")
    return any(map(further_name.fullmatch, names))

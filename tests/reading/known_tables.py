"""Tables whose heights are known, as pandas, numpy and csv write them."""

import csv
import io
import re
import string
from typing import NamedTuple

import numpy as np
import pandas

FAMILIES = ["a{}", "a_{}", "$a_{}$", "h[{}]", "V{}", "x{}", "height {}", "c{}"]
LAST_NAMES = {"a{}": "an", "a_{}": "a_n", "$a_{}$": "$a_{n-1}$", "h[{}]": "h[n-1]", "x{}": "xn"}
WORDS = ["left", "near", "middle", "far", "right", "edge", "rim"]
OTHERS = ["optimum", "seed", "total", "K", "cost", "id", "bound", "a_min", "run_id", "n", "time"]
TITLES = [
    "Table 1",
    "2026 test run",
    "Heights, measured in May",
    "V does not divide W",
    "Case study of six odd heights",
    "Name: first run",
    "Run of 3 May - 12:30",
    "Profiles P1 P2 and P3",
    "L = 3, V = 6, W = 4",
    "-----",
]
# It could name the columns, and so stands only above a line that does.
UPPER_HEADER = "Run 1,Run 2,Run 3,merged,final,spare,,,notes"
COMMENTS = [
    "V < W",
    "V does not divide W",
    "profiles P1 P2 and P3",
    "columns: a0 a1 a2 a3",
    "a0, a1, a2, etc.",
    "my test data",
    "seed 0x1f",
    "made with numpy",
    "x y z are all free",
    "compare t1 t2 t3 with t4",
]


class KnownTable(NamedTuple):
    L: int
    text: str
    profiles: list[tuple[int, ...]]
    # The names of the columns that hold heights, and of those that do not.
    heights: list[str]
    others: list[str]


def names_of_heights(rng, n):
    kind = rng.choice(["family"] * 5 + ["last", "offsets", "letters", "words", "ends", "numbers"])
    if kind == "offsets":
        return ["a[i]", *(f"a[i+{k}]" for k in range(1, n))]
    if kind == "letters":
        return list(string.ascii_letters[rng.choice([0, 5, 8, 26, 32]) :][:n])
    if kind == "words":
        return WORDS[:n]
    if kind == "numbers":
        return [str(k) for k in range(n)]
    family = rng.choice(list(LAST_NAMES) if kind == "last" else FAMILIES)
    start = rng.choice([0, 1])
    names = [family.format(start + k) for k in range(n)]
    if kind == "last":
        names[-1] = LAST_NAMES[family]
    if kind == "ends":
        names[0], names[-1] = "left", "right"
    return names


def written_by_pandas(rng, names, rows):
    frame = pandas.DataFrame(rows, columns=names)
    if rng.random() < 0.3:
        frame = frame.iloc[rng.sample(range(len(rows)), len(rows))]
    order = list(frame.index)
    has_spaces = any(" " in name for name in names)
    if not has_spaces and rng.random() < 0.25:
        return frame.to_string(index=rng.random() < 0.5) + "\n", order
    index = rng.choice([{"index": False}, {"index": False}, {}, {"index_label": "id"}])
    return frame.to_csv(sep=rng.choice(",,;\t"), lineterminator="\n", **index), order


def written_by_numpy(rng, names, rows):
    has_spaces = any(" " in name for name in names)
    delimiter = "," if has_spaces else rng.choice(" ,\t")
    # Numbers in a comment name no columns.
    comments = "" if "0" in names else rng.choice(["# ", "# ", ""])
    header = delimiter.join(names)
    if comments and rng.random() < 0.2:
        header += "\nmade with numpy"
    fmt = rng.choice(["%d", "%d", "%.18e"])
    np.savetxt(file := io.StringIO(), rows, fmt, delimiter, header=header, comments=comments)
    return file.getvalue(), range(len(rows))


def written_by_csv(rng, names, rows):
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC, csv.QUOTE_ALL])
    file = io.StringIO()
    writer = csv.writer(file, delimiter=rng.choice(",,;\t"), quoting=quoting, lineterminator="\n")
    writer.writerows([names, *rows])
    return file.getvalue(), range(len(rows))


def known_table(rng):
    """A table of the triple (L,6,4)."""
    L = rng.choice([2, 3, 3])
    n = rng.randint(L, 6)
    profiles = [tuple(rng.randint(2, 40) for _ in range(n)) for _ in range(rng.randint(1, 4))]
    above = [rng.choice([*TITLES, *(f"# {c}" for c in COMMENTS)]) for _ in range(rng.randint(0, 2))]
    if rng.random() < 0.15:
        separator = rng.choice(" ,")
        lines = above + [separator.join(map(str, profile)) for profile in profiles]
        return KnownTable(L, "\n".join(lines) + "\n", profiles, heights=[], others=[])

    heights = names_of_heights(rng, n)
    others = rng.sample([name for name in OTHERS if name not in heights], rng.choice([0, 0, 1, 2]))
    # Numbers alone, in the first row, are heights for all that a reader can tell.
    if heights[0] == "0" and not others:
        others = ["seed"]
    before = rng.randint(0, len(others))
    sizes = ["L", "V", "W"] if rng.random() < 0.1 and heights[0] != "0" else []
    names = sizes + others[:before] + heights + others[before:]
    rows = []
    for profile in profiles:
        extra = [rng.randint(50, 99) for _ in others]
        rows.append([L, 6, 4][: len(sizes)] + extra[:before] + list(profile) + extra[before:])
    write = rng.choice([written_by_pandas, written_by_numpy, written_by_csv])
    table, order = write(rng, names, rows)
    if heights[0] not in WORDS and rng.random() < 0.1:
        above.append(UPPER_HEADER)
    text = "".join(f"{line}\n" for line in above) + table
    return KnownTable(L, text, [profiles[row] for row in order], heights, others + sizes)


def options_for(table):
    """What its owner would state: the names of the heights, or else their positions."""
    lines = table.text.split("\n")[:-1]
    above = len(lines) - len(table.profiles)
    if not table.heights:
        return f"--skip {above} --columns 1.."
    is_named_twice = set(table.heights) & set(table.others)
    if table.heights[0] != "0" and not is_named_twice:
        return f"--columns '{','.join(table.heights)}'"
    # Numbers are positions, and so can't be given as names. L, V and W come first, if at all.
    above -= lines[above - 1] == "# made with numpy"
    names = re.findall(r"\w+", lines[above - 1])
    index = len(re.split(r"[,;\t ]+", lines[-1].strip())) - len(names)
    first = index + names.index(table.heights[0]) + 1
    return f"--skip {above} --columns {first}..{first + len(table.heights) - 1}"


def is_doubt_named(table, profiles, message):
    """Whether the message names each column that was wrongly read or wrongly left out.

    The other columns hold numbers from 50 up, so the profiles show if one was read.
    """
    said = " ".join(note for note in message if " as a header: " not in note)
    # Where the line below it is a comment and has no family, the upper header names the columns.
    if UPPER_HEADER in table.text and "left out 'merged', 'final'" in said:
        return any(line.startswith("#") for line in table.text.split(UPPER_HEADER)[1].split("\n"))
    kept, wanted = profiles[0], table.profiles[0]
    named = [name for name in table.heights + table.others if repr(name) in said]
    if "column 1" in said or not table.heights:
        named.append("column 1")
    too_many = max(len(kept) - sum(entry in wanted for entry in kept), 0)
    too_few = max(len(wanted) - sum(entry in wanted for entry in kept), 0)
    others_named = [name for name in named if name not in table.heights]
    heights_named = [name for name in named if name not in table.others]
    has_advice = ", use --" in said
    return has_advice and len(others_named) >= too_many and len(heights_named) >= too_few

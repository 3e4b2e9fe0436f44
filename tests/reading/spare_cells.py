"""Tables with and without unnamed row names, whose every cell is known."""

import csv
import io
from typing import NamedTuple

import pandas

from explorer import InputError, Triple
from explorer.reading.profiles import from_text
from tests.reading.stating import read_with

TRIPLE = (3, 6, 4)
QUOTING = [csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC, csv.QUOTE_ALL, csv.QUOTE_NONE]


class Sheet(NamedTuple):
    text: str
    names: list[str]
    separator: str
    has_row_names: bool
    profiles: list[tuple[int, ...]]
    kept: dict[str, list[str]]


def written_as_by_r(rows, separator, is_quoted):
    """As write.table does with na="": text is quoted, and a missing value never is."""

    def cell(value):
        return "" if value is None else f'"{value}"' if is_quoted and value == str(value) else value

    return "".join(separator.join(str(cell(value)) for value in row) + "\n" for row in rows)


def some_sheet(rng):
    separator, quoting = rng.choice(",;\t "), rng.choice(QUOTING)
    count, n = rng.randint(1, 5), rng.randint(3, 5)
    labels = [range(count), range(1, count + 1), rng.sample(range(2, 99), count), "pqrst"[:count]]
    columns = {}
    if rng.random() < 0.6:
        columns["id"] = list(rng.choice([*labels, list(map(str, labels[1]))]))
    if rng.random() < 0.4:
        columns |= {size: [value] * count for size, value in zip("LVW", TRIPLE, strict=True)}
    profiles = [tuple(rng.randint(10, 99) for _ in range(n)) for _ in range(count)]
    if rng.random() < 0.2:
        profiles[-1] = profiles[-1][:3]
    if quoting != csv.QUOTE_NONE and rng.random() < 0.2:
        columns["profile"] = [str(list(profile)) for profile in profiles]
    else:
        columns |= {f"a{at}": [(*a, None, None)[at] for a in profiles] for at in range(n)}
    remarks = rng.choice([[], [None], [None], [""], ["low", "flat"], ["low", None]])
    if remarks:
        columns["remark"] = [rng.choice(remarks) for _ in profiles]
    elif "a0" in columns and rng.random() < 0.3:
        columns[f"a{n}"] = [None] * count

    names, rows = list(columns), [list(row) for row in zip(*columns.values(), strict=True)]
    row_names = rng.choice(labels) if rng.random() < 0.5 else None
    if row_names and rng.random() < 0.5:
        frame = pandas.DataFrame(rows, list(row_names), names)
        options = {"sep": separator, "quoting": quoting, "lineterminator": "\n"}
        # Between spaces, csv can't always write an empty cell without quotes.
        options |= {"quoting": csv.QUOTE_MINIMAL} if quoting == csv.QUOTE_NONE else {}
        text = frame.to_csv(index_label=False, **options)
    else:
        if row_names:
            rows = [[str(name), *row] for name, row in zip(row_names, rows, strict=True)]
        if quoting == csv.QUOTE_NONE or (quoting == csv.QUOTE_NONNUMERIC and rng.random() < 0.5):
            text = written_as_by_r([names, *rows], separator, quoting != csv.QUOTE_NONE)
        else:
            file = io.StringIO()
            writer = csv.writer(file, delimiter=separator, quoting=quoting, lineterminator="\n")
            writer.writerows([names, *rows])
            text = file.getvalue()
        if not row_names and names[1:] and rng.random() < 0.5:
            header, _, rest = text.partition("\n")
            spare = separator + rng.choice(["", '""' * ('"' in header)])
            text = header + "\n" + rest.replace("\n", spare + "\n")
    kept = {
        name: ["" if value is None else str(value) for value in columns[name]]
        for name in ("id", "remark")
        if name in columns
    }
    return Sheet(text, names, separator, bool(row_names), profiles, kept)


def stating(sheet):
    """The options and the triple that its owner would give, but for the row names."""
    options = f"--keep {','.join(sheet.kept)}" if sheet.kept else "--skip 0"
    return options, None if "L" in sheet.names else TRIPLE


def is_right(sheet, read):
    return (read.profiles, read.kept, {*read.triples}) == (sheet.profiles, sheet.kept, {TRIPLE})


def outcome(sheet, is_guessed):
    """Without either option: right, told which one to give, or neither."""
    try:
        if is_guessed:
            found = from_text(Triple(*TRIPLE), sheet.text, "file")
            if [profile for _, profile in found.profiles] == sheet.profiles:
                return "right"
            said = [note.text for note in found.all_notes() if note.is_a_doubt]
        else:
            read = read_with(sheet.text, *stating(sheet))
            if is_right(sheet, read):
                return "right"
            said = read.notes
    except InputError as refusal:
        said = [str(refusal)]
    option = "--row-names" if sheet.has_row_names else "--no-row-names"
    return "told" if option in " ".join(said) else "silent"


def is_like_a_loop(sheet):
    """Its rows all end in a separator, under a header that a loop might print."""
    header, *rows = sheet.text.split("\n")[:-1]
    may_be_a_loops = '"' not in header and (sheet.separator == " " or "remark" not in sheet.names)
    return may_be_a_loops and all(row.endswith(sheet.separator) for row in rows)


def is_as_r_writes_it(sheet):
    """It has no row names, but R writes just this for numbered rows with an empty last cell."""
    _, *rows = sheet.text.split("\n")[:-1]
    is_numbered = all(row[0] == '"' and row[1] in "123456789" for row in rows)
    return not sheet.has_row_names and is_numbered and all(row.endswith('""') for row in rows)


def may_be_lined_up(sheet):
    """A short profile has left a gap inside a row, and no quote says that it is as R writes."""
    return sheet.text[0] != '"' and any("  " in row.rstrip(" ") for row in sheet.text.split("\n"))

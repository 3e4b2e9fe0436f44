"""What the csv module or pandas writes is read back as it went in."""

import csv
import io
import random
import re

import pandas

from explorer.reading.profiles import from_stated_file
from explorer.reading.selection import Selection
from explorer.reading.statement import Statement

QUOTING = [getattr(csv, name) for name in dir(csv) if name.startswith("QUOTE_")]
WORDS = {
    "utf-8": "反例 Łódź",
    "utf-8-sig": "Müller",
    "utf-16": "низкий",
    "gbk": "反例",
    "shift_jis": "表示",
    "cp1250": "Łódź",
    "cp1251": "низкий",
    "cp1252": "Müller…",
}
# It stands for a row's end, as csv takes none that has the separator in it.
END = "\x1e\n"
PLAIN = ["x", "007", "1", "2", "#3", "NA", "-3", "1e3", "=1+1", "run_2", "%up", "14.5", "L"]
AWKWARD = ["low, steep", "a;b", 'a 5" nail', '"so"', "two\nlines", "a\tb", "see #1", "1,2,3", ""]


def some_rows(rng, texts):
    """The names, and rows in which None pads a short profile."""
    n, count = rng.randint(3, 6), rng.randint(1, 5)
    lengths = [rng.choice([n, n, rng.randint(3, n)]) for _ in range(count)]
    profiles = [tuple(rng.randint(0, 99) for _ in range(length)) for length in lengths]
    before, after = (rng.choice([[], [name], [name]]) for name in ("id", "remark"))
    kept = {name: [rng.choice(texts) for _ in profiles] for name in before + after}
    sizes = rng.choice([{}, {"L": 3, "V": 6, "W": 4}])
    names = [*before, *sizes, *(f"a{column}" for column in range(n)), *after]
    rows = [
        [
            *(kept[name][row] for name in before),
            *sizes.values(),
            *(*profile, *[None] * (n - len(profile))),
            *(kept[name][row] for name in after),
        ]
        for row, profile in enumerate(profiles)
    ]
    return names, rows, profiles, kept


def written_by_csv(rng, names, rows, separator, quoting, padding):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, quoting=quoting, lineterminator=END)
    # Between spaces, csv can't always write an empty cell. And "1",…,"" is how R writes a row with
    # its name and an empty remark.
    spare = [""] * (separator != " " and rows[0][0] not in ("1", "2") and rng.random() < 0.2)
    writer.writerow(names)
    writer.writerows([padding if cell is None else cell for cell in row] + spare for row in rows)
    return file.getvalue()


def written_by_pandas(rng, names, rows, separator, quoting, padding):
    indexes = [{"index": False}, {"index_label": "row"}]
    if separator != " ":
        indexes.append({})
    return pandas.DataFrame(rows, columns=names).to_csv(
        sep=separator, quoting=quoting, na_rep=padding, lineterminator=END, **rng.choice(indexes)
    )


def with_line_ends(rng, text, separator):
    line_end = rng.choice(["\n", "\r\n"])
    header_end, row_end = rng.choice([("", ""), ("", separator), (separator, separator)])
    return text.replace(END, header_end + line_end, 1).replace(END, row_end + line_end)


def check_round_trip(rng, path):
    separator, quoting = rng.choice(",;\t "), rng.choice(QUOTING)
    encoding = rng.choice(list(WORDS))
    texts = [*PLAIN, *WORDS[encoding].split() * 4]
    if quoting != csv.QUOTE_NONE:
        # Between spaces, an empty cell or a tab would have to be quoted, and csv does not.
        texts += [text for text in AWKWARD if separator != " " or text not in ("", "a\tb")]
    padding = rng.choice(["NA", "nan", *([""] if separator != " " else [])])
    names, rows, profiles, kept = some_rows(rng, texts)
    write = rng.choice([written_by_csv, written_by_pandas])
    text = with_line_ends(rng, write(rng, names, rows, separator, quoting, padding), separator)
    path.write_bytes(text.encode(encoding))

    heights = [name for name in names if name.startswith("a")]
    statement = Statement(
        sizes={} if "L" in names else {"L": 3, "V": 6, "W": 4},
        columns=rng.choice([None, Selection.parse("--columns", f"a0..{heights[-1]}")]),
        keep=Selection.parse("--keep", ",".join(kept)) if kept else Selection(),
        separator=rng.choice([None, separator]),
    )
    needs_no_name = encoding.startswith("utf") and rng.random() < 0.5
    cases, source = from_stated_file(statement, str(path), None if needs_no_name else encoding)
    assert [case.profile for case in cases] == profiles, text
    assert {tuple(case.triple) for case in cases} == {(3, 6, 4)}, text
    assert dict(source.kept) == kept, text
    by_chance = "is the sum of the rows above|runs on over a line that looks like a row|--row-names"
    assert all(re.search(by_chance, note.text) for note in source.notes), text


def test_tables_come_back_as_they_went_in(tmp_path):
    rng = random.Random(7)
    for _ in range(1500):
        check_round_trip(rng, tmp_path / "table")

"""Most of a long column never meets the rules, and that must change nothing."""

import random

import pytest

from explorer import InputError, Triple
from explorer.reading.guessing import table
from explorer.reading.profiles import from_text

LINES = [
    "",
    "h",
    "id,h",
    "# a b",
    "[",
    "]",
    "x",
    "1.5",
    "14.000",
    "1 2 3",
    '"7"',
    "% end",
    "0",
    "1",
]


def outcome(text):
    try:
        found = from_text(Triple(3, 6, 4), text, "file")
    except InputError as refusal:
        return str(refusal).split(":")[1]
    return found.profiles, [note.partition(";")[0] for note in found.notes]


def test_the_short_cut_changes_nothing(monkeypatch):
    rng = random.Random(7)
    texts = []
    for _ in range(400):
        form = rng.choice(["{}", "{}", " {} ", "{}.0", "{:.18e}", "{},,"])
        lines = [form.format(rng.randint(0, 99)) for _ in range(rng.randint(60, 99))]
        for _ in range(rng.randint(0, 2)):
            lines.insert(rng.choice([0, len(lines), rng.randrange(60)]), rng.choice(LINES))
        texts.append("\n".join(lines) + rng.choice(["", "\n"]))
    quickly = list(map(outcome, texts))
    assert sum(bool(table.split_off_a_long_column(text)[1]) for text in texts) > 100
    monkeypatch.setattr(table, "split_off_a_long_column", lambda text: (text, []))
    assert quickly == list(map(outcome, texts))


def test_a_bad_entry_far_down_is_refused_on_its_line(read):
    with pytest.raises(InputError, match=r"line 502: .*not a whole number.* The line is: 1\.5$"):
        read("heights\n" + "14\n" * 500 + "1.5\n14\n")


def test_too_many_lines_are_refused(read):
    with pytest.raises(InputError, match="10,000,001 columns are past the limit"):
        read("1\n" * (10**7 + 1))

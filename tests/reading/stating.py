"""Reading a text as `check` would with some options."""

import shlex
from typing import NamedTuple

from explorer.reading.selection import Selection
from explorer.reading.sheet import parse_separator
from explorer.reading.stated import read_stated
from explorer.reading.statement import Statement
from explorer.reading.text import Text

ROW_NAMES = {"--row-names": True, "--no-row-names": False}


class Stated(NamedTuple):
    profiles: list
    triples: list
    kept: dict
    notes: list
    receipt: str
    lines: list


def read_with(text, options="", triple=(3, 6, 4)):
    words = shlex.split(options)
    has_row_names = next((ROW_NAMES[word] for word in words if word in ROW_NAMES), None)
    words = [word for word in words if word not in ROW_NAMES]
    given = dict(zip(words[::2], words[1::2], strict=True))
    columns, keep = (
        Selection.parse(option, given[option]) if option in given else None
        for option in ("--columns", "--keep")
    )
    sizes = {size: value for size, value in zip("LVW", triple or (), strict=False) if value}
    separator = parse_separator(given["--separator"]) if "--separator" in given else None
    statement = Statement(
        sizes, columns, keep or Selection(), int(given.get("--skip", 0)), separator, has_row_names
    )
    cases, source = read_stated(statement, Text(text, "file"))
    return Stated(
        profiles=[case.profile for case in cases],
        triples=[tuple(case.triple) for case in cases],
        kept=dict(source.kept),
        notes=[note.text for note in source.notes],
        receipt=source.receipt,
        lines=[case.line for case in cases],
    )

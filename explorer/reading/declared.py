"""Files that declare their own structure are read by it, or refused: JSON, and Octave's `save`."""

import json
import re
from typing import Any

from explorer.errors import InputError
from explorer.reading.collection import PROFILE_NAMES, Collection
from explorer.reading.forms import OCTAVE

_NO_SPACE = re.compile(r"\S")
# What may stand between the words of a line. If it crossed lines, rows of # would take n² steps.
_GAP = r"[^\w\n]*"
# "# name: a", "# type: matrix", further comments such as "# rows: 2", and then the value.
_OCTAVE_VARIABLE = re.compile(
    rf"^#{_GAP}name:{_GAP}([\w-]+).*\n+#{_GAP}type:{_GAP}(\w[\w ]*).*\n"
    rf"((?:\"?#(?!{_GAP}name:).*\n)*)([^#]*)",
    re.M,
)
# "# type: matrix" at the start of a line.
_OCTAVE_TYPE = re.compile(rf"#(?<![^\n]#){_GAP}type:.*(?:scalar|matrix|range|string|cell|struct)")


def is_json(text: str) -> bool:
    return re.match(r'\s*(?:\[\s*)?\{\s*"[^"]*"\s*:', text) is not None


def read_json(text: str, found: Collection) -> None:
    """Documents of ours, lists of results or single ones, one after another as in JSON Lines."""
    # Numbers stay text, so that they meet the same rules as in any other file.
    decoder = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)
    results = []
    position = 0
    while start := _NO_SPACE.search(text, position):
        try:
            value, position = decoder.raw_decode(text, start.start())
        except (json.JSONDecodeError, RecursionError) as error:
            found.line = getattr(error, "lineno", 0)
            raise InputError(f"the JSON is damaged: {getattr(error, 'msg', 'too deep')}") from None
        listed = value.get("results", [value]) if isinstance(value, dict) else value
        if not isinstance(listed, list) or not all(isinstance(item, dict) for item in listed):
            raise InputError("the JSON's results are not a list of objects")
        results += listed
    found.unit = "result"
    for number, result in enumerate(results, start=1):
        found.line = number
        if result.keys().isdisjoint(PROFILE_NAMES):
            found.note("left out, as it has no key 'profile'", found.line)
        elif found.is_another_triple([str(result[name]) for name in "LVW" if name in result]):
            found.count_row_of_another_triple()
        else:
            found.add(*(_cells(result[k]) for k in PROFILE_NAMES if result.get(k) is not None))


def _cells(value: Any) -> list[str]:
    entries = value.get("profile") if isinstance(value, dict) else value
    if not isinstance(entries, list):
        raise InputError("a profile is not a list of numbers")
    return [entry if isinstance(entry, str) else json.dumps(entry) for entry in entries]


def without_octaves_frame(text: str, found: Collection) -> str:
    """A save file with its matrices in brackets, and nothing else. Lines keep their numbers.

    >>> show("# name: a", "# type: matrix", "# rows: 3", "# columns: 1", " 14", " 16", " 18")
    (14, 16, 18)
    """

    line, counted_up_to = 1, 0

    def rewritten(variable: re.Match[str]) -> str:
        nonlocal line, counted_up_to
        name, kind, comments, value = variable.groups()
        line += text.count("\n", counted_up_to, variable.start())
        counted_up_to = variable.start()
        found.line = line + 1
        kind = re.sub(r"^(global )?(float )?", "", kind.strip())
        shape = re.findall(r"(?:rows|columns):\W*([0-9]+)", comments)
        rows = [row for row in value.split("\n") if re.search(r"\w", row)]
        if kind == "matrix" and shape[:1] == [str(len(rows))]:
            # A single column is one profile. Otherwise each line is one.
            profile = r"(?s).*\w" if shape[1:] == ["1"] else r"(?m)^.*\w.*"
            value = re.sub(profile, r"[\g<0>]", value)
        elif kind.endswith(("scalar", "string", "bool")) and name != "cell-element":
            found.note(f"left out {name!r}, which is a {kind}", found.line - 1)
            value = "\n" * value.count("\n")
        elif kind not in ("scalar", "cell", "struct", "scalar struct"):
            raise InputError(f"{name!r} is a {kind}, and not a whole plain matrix; {OCTAVE}")
        elif kind != "scalar":
            value = "\n" * value.count("\n")
        return "\n" * (variable[0].count("\n") - value.count("\n")) + value

    return _OCTAVE_VARIABLE.sub(rewritten, text) if _OCTAVE_TYPE.search(text) else text

"""The profiles in the JSON that our own commands write."""

import json
import re
from typing import Any

from explorer.errors import InputError
from explorer.reading.collection import PROFILE_NAMES, Collection, located


def is_json_results(text: str) -> bool:
    return re.match(r'\s*(?:\[\s*)?\{\s*"[^"]*"\s*:', text) is not None


def read_json_results(text: str, found: Collection) -> None:
    """A whole document, a list of its results, or one. A result's number stands for its line."""
    try:
        # Numbers stay text, so that they meet the same rules as in any other file.
        document = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: the JSON is damaged: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    results = document.get("results", [document]) if isinstance(document, dict) else document
    if not isinstance(results, list) or not all(isinstance(result, dict) for result in results):
        raise InputError("the JSON's results are not a list of objects")
    for number, result in enumerate(results, start=1):
        with located(f"result {number}"):
            if found.admits([str(result[name]) for name in "LVW" if name in result]):
                held = (result.get(name) for name in PROFILE_NAMES)
                found.add_distinct(number, [_cells(value) for value in held if value is not None])


def _cells(value: Any) -> list[str]:
    entries = value.get("profile") if isinstance(value, dict) else value
    if not isinstance(entries, list):
        raise InputError("a profile is not a list of numbers")
    return [entry if isinstance(entry, str) else json.dumps(entry) for entry in entries]

"""The frame that every command's JSON shares. docs/report-format.md describes it."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from explorer.model.triple import Triple
from explorer.search.records import FORMAT, Record


def document(results: Iterable[Record], **header: Any) -> Iterator[str]:
    """One result a line, so that a large report streams out and a changed one diffs well."""
    yield f'{{"format": {FORMAT},\n'
    for key, value in header.items():
        yield f' "{key}": {json.dumps(value)},\n'
    yield ' "results": ['
    for index, record in enumerate(results):
        yield f"{',' if index else ''}\n  {json.dumps(record, allow_nan=False)}"
    yield "\n ]}\n"


def triple_record(triple: Triple | None) -> Record:
    return {name: getattr(triple, name, None) for name in "LVW"}

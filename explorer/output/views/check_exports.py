"""Checked profiles as JSON and as tables to export."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from explorer.output.columns import Columns, csv_only, left, the_users
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.reading.cases import Source
from explorer.search.records import Record, count_record
from explorer.studies.check import Checked


def check_json(results: Iterable[Checked], source: Source) -> Iterator[str]:
    records = (
        _checked_record(checked) | ({"kept": source.kept_in(index)} if source.kept else {})
        for index, checked in enumerate(results)
    )
    return document(records, notes=[note.text for note in source.notes])


def _checked_record(checked: Checked) -> Record:
    solution = checked.solution
    record = {
        **triple_record(checked.triple),
        "profile": checked.profile,
        **count_record("bound", solution.bound),
        **count_record("optimum", solution.optimum),
        "exact": solution.exact,
        "kind": checked.kind,
        "B": checked.B,
        "contradicts_theorem_1": checked.contradicts_theorem_1,
        "tiling": vars(checked.tiling) if checked.tiling else None,
        **count_record("repaired", checked.repaired),
    }
    if solution.optimum is None:
        record |= {
            "optimum_at_least": solution.lower,
            **count_record("optimum_at_most", solution.upper),
            "best_tiling": vars(solution.tiling) if solution.tiling else None,
        }
    return record


def check_sheet(results: Iterable[Checked], source: Source) -> Sheet:
    file = source.name and Path(source.name).name
    caption = f"The residue bound and the optimum{f' of the profiles in {file}' if file else ''}."
    columns: Columns = (
        *TRIPLE,
        left("profile"),
        "bound",
        "optimum",
        left("exact"),
        left("kind"),
        *csv_only("file", "line"),
        "B",
        left("contradicts_theorem_1"),
        *csv_only("repaired"),
    )
    rows = (
        [
            *triple_cells(c.triple),
            *(c.profile, c.bound, c.optimum, c.exact, c.kind),
            *((file, c.line) if file else (None, None)),
            *(c.B, c.contradicts_theorem_1, c.repaired),
            *source.kept_in(index).values(),
        ]
        for index, c in enumerate(results)
    )
    doubts = [f"In doubt: {note.text}" for note in source.notes if note.is_a_doubt]
    return Sheet(caption, (*columns, *the_users(source.kept_names, beside=columns)), rows, doubts)

"""Checked profiles as JSON and as tables to export."""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from explorer.output.brief import LONG, brief_sheet, said_if
from explorer.output.columns import Columns, left, the_users
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.views.check import (
    counts_and_theorem,
    optimum_text,
    outcome_in_a_word,
    summary,
    theorem_in_a_word,
)
from explorer.reading.cases import Source
from explorer.search.records import Record, count_record
from explorer.studies.check import Checked

_NOT_SETTLED = "Where K* was not settled, it lies in the range given."
_REPAIRED = "The column “repaired” is what Algorithm 1 returns once it is repaired."
_IN_CSV: Columns = (
    *TRIPLE,
    *("profile", "bound", "optimum", "exact", "kind", "file", "line", "B"),
    *("contradicts_theorem_1", "repaired"),
)


def check_json(results: Iterable[Checked], source: Source) -> Iterator[str]:
    records = (
        _checked_record(checked) | ({"kept": source.kept_in(index)} if source.kept else {})
        for index, checked in enumerate(results)
    )
    layout = {"layout": source.receipt} if source.receipt else {}
    return document(records, notes=[note.text for note in source.notes], **layout)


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


def _file_name(source: Source) -> str | None:
    return source.name and Path(source.name).name


def check_sheet(results: Iterable[Checked], source: Source) -> Sheet:
    """For CSV and `rows()`."""
    file = _file_name(source)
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
    return Sheet("", (*_IN_CSV, *the_users(source.kept_names, beside=_IN_CSV)), rows)


def check_tables(results: Sequence[Checked], source: Source) -> Iterator[Sheet]:
    """For Markdown and LaTeX, in the screen's words."""
    file = _file_name(source)
    is_repaired = any(checked.repaired != checked.bound for checked in results)
    columns: Columns = (
        *(["line"] if file else []),
        *TRIPLE,
        left("profile"),
        *(("K̂", "repaired", "K*") if is_repaired else ("K̂", "K*")),
        *(left("the bound"), "B", left("Theorem 1")),
    )
    rows: Iterator[list[Cell]] = (
        [
            *([c.line] if file else []),
            *(*triple_cells(c.triple), c.profile, c.bound, *([c.repaired] if is_repaired else [])),
            *(optimum_text(c.solution), outcome_in_a_word(c.solution).plain),
            *(c.B, theorem_in_a_word(c).plain),
            *source.kept_in(index).values(),
        ]
        for index, c in enumerate(results)
    )
    caption = f"The residue bound and the optimum{f' of the profiles in {file}' if file else ''}."
    notes = [f"{_REPAIRED} {wording.REPAIR}"] if is_repaired else []
    if any(checked.optimum is None for checked in results):
        notes.append(_NOT_SETTLED)
    notes += [f"In doubt: {note.text}" for note in source.notes if note.is_a_doubt]
    kept = the_users(source.kept_names, beside=(*_IN_CSV, *columns))
    answer = " ".join([caption, summary(results, source), *_left_out(source)])
    yield Sheet(answer, (*columns, *kept), rows, notes)


def _left_out(source: Source) -> list[str]:
    return [f"We {note.remark}." for note in source.notes if note.narrows_the_answer]


def check_brief(results: Sequence[Checked], source: Source, details: bool) -> Iterator[Sheet]:
    shown = list(enumerate(results))
    conditions = _left_out(source)
    if len(results) > LONG and not details:
        shown = [(index, checked) for index, checked in shown if not checked.exact]
        conditions += ["The table leaves out those on which the bound is exact"] * bool(shown)
    if unsettled := sum(checked.optimum is None for checked in results):
        conditions.append(f"The solver's budget ran out for {wording.plural(unsettled, 'profile')}")
    if doubts := [note.remark for note in source.notes if note.is_a_doubt]:
        conditions.append(f"Our reading of the file is in doubt ({'; '.join(doubts)})")
    has_lines = bool(source.name and doubts)
    has_one_triple = len({checked.triple for checked in results}) == 1
    ours: Columns = (
        *(said_if(has_one_triple, size) for size in TRIPLE),
        *(left("profile"), "K̂", "K*", left("outcome")),
        *(said_if(has_one_triple, "B"), said_if(True, left("Theorem 1"))),
    )
    kept = the_users(source.kept_names, beside=("line", *ours))
    rows: Iterator[list[Cell]] = (
        [
            *([c.line] * has_lines),
            *(*triple_cells(c.triple), c.profile, c.bound, optimum_text(c.solution)),
            *(outcome_in_a_word(c.solution).plain, c.B, theorem_in_a_word(c).plain),
            *source.kept_in(index).values(),
        ]
        for index, c in shown
    )
    optima = {checked.optimum for _, checked in shown}
    key = [
        wording.INFINITY if math.inf in optima else None,
        _NOT_SETTLED if None in optima else None,
    ]
    counts, theorem = counts_and_theorem(results, names_the_lines=False)
    answer = [f"We checked {counts}", theorem]
    yield brief_sheet([answer, conditions], key, (*["line"] * has_lines, *ours, *kept), rows)

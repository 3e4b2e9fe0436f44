"""Seeing a sweep through: resuming, journalling, and saying what is known if it is stopped."""

from pathlib import Path

from explorer.answers.sweep import SweepAnswer, ask
from explorer.checker import files
from explorer.cli.common import note_written
from explorer.errors import InputError
from explorer.output import console
from explorer.output.filing.atomic import check_file, write_atomically
from explorer.output.filing.folder import Filed, filed_text
from explorer.output.prose import wording
from explorer.output.views.sweep import partial_view
from explorer.search.journal import Journal
from explorer.search.request import Request
from explorer.search.results import Result, with_verdicts
from explorer.search.sweep import in_order, require_some_finished
from explorer.workers.pool import Pool

_LARGEST_PAGE = 50_000


def check_page(path: Path | None, triples: int) -> None:
    if path is None:
        return
    if triples > _LARGEST_PAGE:
        raise InputError(
            f"--html holds at most {_LARGEST_PAGE:,} triples, and there are {triples:,}"
        )
    check_file("--html", path)


def save_page(answer: SweepAnswer, path: Path | None) -> None:
    if path:
        from explorer.output.html import sweep_page

        write_atomically(path, sweep_page(answer.request, answer.results))
        note_written(path)


def collect(
    request: Request, pool: Pool, journal: Journal | None, partial_to_stderr: bool
) -> SweepAnswer:
    found = journal.read() if journal else []
    total = len(request.grid)
    if found:
        console.note(f"Resuming: {len(found):,} of {total:,} triples are in the journal.")
    try:
        answer = ask(request, pool, console.progress, found, journal)
    except KeyboardInterrupt:
        console.show(partial_view(in_order(found), total), stderr=partial_to_stderr)
        if journal:
            console.note("The same command resumes from here.")
        raise
    require_some_finished(answer.results)
    return answer


def note_how_many(results: list[Result], only: tuple[str, ...]) -> None:
    """A CSV has no caption to say so."""
    console.note(wording.how_many_shown(len(with_verdicts(results, only)), results, only))


def finish(
    results: list[Result], journal: Journal | None, filed: Filed | None, announce: bool
) -> None:
    """Drop the journal, unless a triple failed: the same command then tries only those again."""
    failed = [result for result in results if result.error]
    for result in failed:
        console.note(f"{result.triple} failed, and is undecided: {result.error}")
    if journal and not failed:
        journal.remove()
    if filed and announce:
        console.note(filed_text(filed))
    if filed and filed.report.stat().st_size > files.MAX_BYTES:
        console.note("The report is too large for verify. Sweep the grid in parts to check it.")

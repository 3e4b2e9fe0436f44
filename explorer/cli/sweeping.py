"""Seeing a sweep through: resuming, journalling, and saying what is known if it is stopped."""

import contextlib
from pathlib import Path

from explorer.checker import files
from explorer.errors import InputError
from explorer.output import console
from explorer.output.filing.atomic import check_file
from explorer.output.filing.folder import Filed, filed_text
from explorer.output.views.sweep import partial_view
from explorer.search.journal import Journal
from explorer.search.request import Case, Request
from explorer.search.results import Result
from explorer.search.sweep import hunt_all, in_order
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


def collect(
    request: Request,
    cases: list[Case],
    pool: Pool,
    journal: Journal | None,
    partial_to_stderr: bool,
) -> list[Result]:
    results = journal.read() if journal else []
    if results:
        console.note(f"Resuming: {len(results):,} of {len(cases):,} triples are in the journal.")
    done = {result.triple for result in results}
    hunts = hunt_all(request, [case for case in cases if case[0] not in done], pool)
    try:
        with (
            console.progress("triples", len(cases), len(done)) as advance,
            contextlib.closing(hunts),
        ):
            for result in hunts:
                if journal and not result.error:
                    journal.append(result)
                results.append(result)
                advance(1)
    except KeyboardInterrupt:
        console.show(partial_view(in_order(results), len(cases)), stderr=partial_to_stderr)
        if journal:
            console.note("The same command resumes from here.")
        raise
    return in_order(results)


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

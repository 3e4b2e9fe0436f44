"""A sweep as JSON and as tables to export."""

from collections.abc import Iterable, Iterator

from explorer.output.columns import Columns, csv_only, left
from explorer.output.documents import document
from explorer.output.exports import BOUNDS, TRIPLE, Sheet, failure_cells
from explorer.output.prose import wording
from explorer.search.records import request_record, result_record
from explorer.search.request import Request
from explorer.search.results import Result
from explorer.strategies import STRATEGIES


def sweep_json(request: Request, results: Iterable[Result]) -> Iterator[str]:
    return document(map(result_record, results), request=request_record(request))


def sweep_sheet(request: Request, results: Iterable[Result]) -> Sheet:
    caption = (
        f"{wording.claimed(request.threshold)} The true threshold over "
        f"{wording.lengths_text(request.grid.n)} lies from lower to upper. The witness fails "
        "with no height below lower − 1. The evidence is for upper."
    )
    columns: Columns = (
        *TRIPLE,
        *BOUNDS,
        left("evidence"),
        left("witness"),
        *csv_only("bound", "optimum"),
        left("kind"),
    )
    rows = (
        [
            *(r.L, r.V, r.W, r.claimed, r.lower, r.upper, r.verdict, wording.evidence_text(r)),
            *failure_cells(r.witness),
            r.witness.minimal if r.witness else None,
            r.counterexample.profile if r.counterexample else None,
            request.threshold,
            *(getattr(r.strategies.get(name), "lower", None) for name in STRATEGIES),
        ]
        for r in results
    )
    reached = (f"{name.replace('-', '_')}_lower" for name in STRATEGIES)
    more = csv_only("minimal", "counterexample", "threshold", *reached)
    return Sheet(caption, (*columns, *more), rows)

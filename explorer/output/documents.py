"""The JSON of every command. docs/report-format.md describes it."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from explorer.model.triple import Triple
from explorer.reading.reports import ReportCheck
from explorer.search.records import (
    FORMAT,
    Record,
    bounds_record,
    count_record,
    failure_record,
    request_record,
    result_record,
)
from explorer.search.request import Request
from explorer.search.results import Failure, Result
from explorer.studies.check import Checked
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord
from explorer.studies.lengths import AtLength
from explorer.studies.reproduce import LENGTHS, TABLE_1, Comparison, Experiment, Reproduction


def _document(results: Iterable[Record], **header: Any) -> Iterator[str]:
    """One result a line, so that a large report streams out and a changed one diffs well."""
    yield f'{{"format": {FORMAT},\n'
    for key, value in header.items():
        yield f' "{key}": {json.dumps(value)},\n'
    yield ' "results": ['
    for index, record in enumerate(results):
        yield f"{',' if index else ''}\n  {json.dumps(record, allow_nan=False)}"
    yield "\n ]}\n"


def _triple_record(triple: Triple | None) -> Record:
    return {name: getattr(triple, name, None) for name in "LVW"}


def sweep_json(request: Request, results: Iterable[Result]) -> Iterator[str]:
    return _document(map(result_record, results), request=request_record(request))


def lengths_json(threshold: str, results: Iterable[AtLength]) -> Iterator[str]:
    records = (
        {**bounds_record(result), "n": result.n, "witness": failure_record(result.witness)}
        for result in results
    )
    return _document(records, threshold=threshold)


def check_json(results: Iterable[Checked]) -> Iterator[str]:
    return _document(map(_checked_record, results))


def _checked_record(checked: Checked) -> Record:
    solution = checked.solution
    record = {
        **_triple_record(checked.triple),
        "profile": checked.profile,
        **count_record("bound", solution.bound),
        **count_record("optimum", solution.optimum),
        "exact": solution.exact,
        "kind": checked.kind,
        "tiling": vars(solution.tiling)
        if solution.tiling and solution.optimum is not None
        else None,
    }
    if solution.optimum is None:
        record |= {
            "optimum_at_least": solution.lower,
            **count_record("optimum_at_most", solution.upper),
        }
    return record


def lemma_json(results: Iterable[LemmaResult]) -> Iterator[str]:
    return _document(
        _triple_record(result.triple)
        | {name: _claim_record(claim) for name, claim in result.claims.items()}
        for result in results
    )


def _claim_record(claim: Claim) -> Record:
    example: Any = claim.example
    if isinstance(example, Failure):
        example = failure_record(example)
    elif isinstance(example, NeedyWord):
        example = {"word": example.word, "needs": example.needs}
    keys = ("holds", "allowed", "measured", "upper", "slack")
    return {**{key: getattr(claim, key) for key in keys}, "example": example}


def reproduce_json(reproduction: Reproduction) -> Iterator[str]:
    rows = sorted(reproduction.rows, key=lambda row: row.triple)
    return _document(
        ({**_experiment_record(row), "paper": vars(TABLE_1[row.triple])} for row in rows),
        lengths=LENGTHS,
        agrees=reproduction.agrees,
        probe=_comparison_record(reproduction.probe),
        beyond=_experiment_record(reproduction.beyond),
    )


def _experiment_record(row: Experiment) -> Record:
    keys = ("claimed", "instances", "finite", "disagreements", "no_tiling")
    return {
        **_triple_record(row.triple),
        **{key: getattr(row, key) for key in keys},
        "example": row.example and _comparison_record(row.example),
    }


def _comparison_record(comparison: Comparison) -> Record:
    return {
        **_triple_record(comparison.triple),
        "profile": comparison.profile,
        **count_record("bound", comparison.bound),
        **count_record("optimum", comparison.optimum),
    }


def verify_json(checks: list[ReportCheck]) -> Iterator[str]:
    return _document(
        (
            {
                **_triple_record(row.triple),
                "file": check.path.name,
                "confirmed": row.complaint is None,
                "complaint": row.complaint,
            }
            for check in checks
            for row in check.rows
        ),
        confirmed=all(check.confirmed for check in checks),
        damaged=[{"file": c.path.name, "complaint": c.damage} for c in checks if c.damage],
        not_checked=["minimal", "strategies"],
    )

"""Each command's results as one flat table, for export."""

from collections.abc import Iterable, Iterator, Sequence

from explorer.model.triple import Triple
from explorer.output.exports import Cell, Sheet
from explorer.output.wording import claim_name, evidence_text, lengths_text, true_threshold, vector
from explorer.reading.reports import ReportCheck
from explorer.search.request import Request
from explorer.search.results import Failure, Result
from explorer.studies.check import Checked
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord
from explorer.studies.lengths import AtLength
from explorer.studies.reproduce import LENGTHS, TABLE_1, Reproduction

_TRIPLE = ("L", "V", "W")
_BOUNDS = ("claimed", "lower", "upper", "verdict<")


def _sizes(triple: Triple | None) -> list[Cell]:
    return [getattr(triple, name, None) for name in _TRIPLE]


def _failure(failure: Failure | None) -> list[Cell]:
    return [getattr(failure, key, None) for key in ("profile", "bound", "optimum", "kind")]


def sweep_sheet(request: Request, results: Iterable[Result]) -> Sheet:
    caption = (
        f"Claimed: {claim_name(request.threshold)}. The true threshold over "
        f"{lengths_text(request.grid.n)} lies from lower to upper. The witness fails at floor "
        "lower − 1."
    )
    columns = (*_TRIPLE, *_BOUNDS, "evidence<", "witness<", "bound+", "optimum+", "kind<")
    rows = (
        [
            *(r.L, r.V, r.W, r.claimed, r.lower, r.upper, r.verdict, evidence_text(r)),
            *_failure(r.witness),
            r.witness.minimal if r.witness else None,
            r.counterexample.profile if r.counterexample else None,
            request.threshold,
        ]
        for r in results
    )
    return Sheet(caption, (*columns, "minimal+", "counterexample+", "threshold+"), rows)


def search_sheet(request: Request, result: Result) -> Sheet:
    caption = (
        f"Claimed: {claim_name(request.threshold)} = {result.claimed}. True threshold: "
        f"{true_threshold(result)}; {result.verdict} ({evidence_text(result)})."
    )
    columns = (*_TRIPLE, "strategy<", "reached", "reached_at", "evaluations", "profile<")
    outcome = (result.claimed, result.lower, result.upper, result.verdict, request.threshold)
    rows = (
        [*_sizes(result.triple), name, e.lower, e.reached_at, e.evaluations, e.profile, *outcome]
        for name, e in result.strategies.items()
    )
    return Sheet(
        caption, (*columns, "claimed+", "lower+", "upper+", "verdict+", "threshold+"), rows
    )


def lengths_sheet(threshold: str, results: Iterable[AtLength]) -> Sheet:
    caption = f"Claimed: {claim_name(threshold)}. The true threshold at n lies from lower to upper."
    columns = (*_TRIPLE, "n", *_BOUNDS, "witness+", "bound+", "optimum+", "kind+", "threshold+")
    rows = (
        [
            r.L,
            r.V,
            r.W,
            r.n,
            r.claimed,
            r.lower,
            r.upper,
            r.verdict,
            *_failure(r.witness),
            threshold,
        ]
        for r in results
    )
    return Sheet(caption, columns, rows)


def check_sheet(source: str | None, results: Iterable[Checked]) -> Sheet:
    caption = (
        f"The residue bound and the optimum{f' of the profiles in {source}' if source else ''}."
    )
    columns = (*_TRIPLE, "profile<", "bound", "optimum", "exact<", "kind<", "file+", "line+")
    rows = (
        [
            *_sizes(c.triple),
            *(c.profile, c.solution.bound, c.solution.optimum, c.solution.exact, c.kind),
            *((source, c.line) if source else (None, None)),
        ]
        for c in results
    )
    return Sheet(caption, columns, rows)


def example_text(claim: Claim) -> str | None:
    if isinstance(claim.example, NeedyWord):
        return f"{vector(claim.example.word)} needs {vector(claim.example.needs)}"
    if isinstance(claim.example, Failure):
        doubt = "" if claim.example.minimal == "proved" else ", perhaps not the smallest"
        return f"{vector(claim.example.profile)} {claim.example.kind or 'fails'}{doubt}"
    return None if claim.example is None else f"gap at {claim.example}"


def lemma_sheet(results: Iterable[LemmaResult]) -> Sheet:
    caption = "Lemma B2 as three claims. A step of the sketch can fail where its conclusion holds."
    columns = (*_TRIPLE, "claim<", "holds<", "allowed", "measured", "slack", "example<")
    rows = (
        [*_sizes(r.triple), name, c.holds, c.allowed, c.measured, c.slack, example_text(c)]
        for r in results
        for name, c in r.claims.items()
    )
    return Sheet(caption, columns, rows)


def reproduce_sheet(reproduction: Reproduction) -> Sheet:
    probe, beyond = reproduction.probe, reproduction.beyond
    caption = (
        f"Table 1 again, with n drawn from {LENGTHS}. Boundary probe: {vector(probe.profile)} at "
        f"{probe.triple} has bound {probe.bound} and optimum {probe.optimum}. Beyond the table, "
        f"{beyond.triple} gave {beyond.disagreements:,} disagreements in {beyond.instances:,}."
    )
    columns = (*_TRIPLE, "claimed", "instances", "disagreements")
    rows = (
        [
            *_sizes(row.triple),
            *(row.claimed, row.instances, row.disagreements),
            *(TABLE_1[row.triple].instances, TABLE_1[row.triple].disagreements),
        ]
        for row in reproduction.rows
    )
    return Sheet(caption, (*columns, "paper_instances", "paper_disagreements"), rows)


def verify_sheet(checks: Sequence[ReportCheck]) -> Sheet:
    def rows() -> Iterator[list[Cell]]:
        for check in checks:
            if check.damage:
                yield [*_sizes(None), check.path.name, False, check.damage]
            for row in check.rows:
                yield [*_sizes(row.triple), check.path.name, row.complaint is None, row.complaint]

    caption = "Not checked: minimality, and what each strategy reached."
    return Sheet(caption, (*_TRIPLE, "file<", "confirmed<", "complaint<"), rows())

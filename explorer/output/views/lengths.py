"""The true threshold at each length, as bars beside the claim."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rich.console import RenderableType
from rich.text import Text

from explorer.output.brief import brief_sheet, said_if, size_columns
from explorer.output.columns import Columns, csv_only, left
from explorer.output.console import STYLES, Entries, text
from explorer.output.documents import document
from explorer.output.exports import BOUNDS, TRIPLE, Cell, Sheet, failure_cells
from explorer.output.prose import wording
from explorer.output.prose.findings import Findings, all_hold, findings
from explorer.output.tables import MOST_ROWS, left_out, table
from explorer.question import question_of
from explorer.search.ranges import format_values
from explorer.search.records import bounds_record, failure_record
from explorer.search.results import Failure
from explorer.studies.lengths import AtLength

_FEW = 6
_BAR = 36
_ABOVE = wording.MARKS["violated"]
_WITNESS = (left("witness"), "K̂", "K*", left("kind"))
_ON_WITNESSES = "Each witness has no height below the claim, and yet the bound fails on it."


def lengths_view(
    threshold: str, results: Sequence[AtLength], details: bool
) -> Iterator[RenderableType]:
    groups = _by_triple(results)
    if details or len(groups) <= _FEW:
        for group in groups:
            yield text(_answer(threshold, group), "bold")
            yield from _with_bars(group)
            yield from _witnesses(_violated(group))
    else:
        enough = _enough_for(groups)
        yield text(_answer_for_many(threshold, enough), "bold")
        yield ""
        listed = [*enough.refuted, *enough.undecided, *enough.established]
        headings = (
            left("triple"),
            "claim",
            left("n"),
            left(f"true threshold ({_ABOVE} is above the claim)"),
        )
        yield table(headings, map(_in_brief, listed[:MOST_ROWS]))
        yield f"{left_out(len(groups))}--details draws the bars of each."
        yield ""
        yield from _witnesses([_violated(group)[0] for group in enough.refuted[:MOST_ROWS]])
    yield from _remarks(threshold, results)


def _by_triple(results: Sequence[AtLength]) -> list[list[AtLength]]:
    return [list(group) for _, group in groupby(results, lambda result: result.triple)]


def _violated(results: Iterable[AtLength]) -> list[AtLength]:
    return [result for result in results if result.verdict == "violated"]


def _witnesses(violated: Sequence[AtLength]) -> Iterator[RenderableType]:
    if violated:
        yield _ON_WITNESSES
        rows = (
            [r.triple, r.n, Entries(wording.profile_text(w.profile)), *_counts(w)]
            for r in violated
            if (w := r.witness)
        )
        yield table((left("triple"), "n", *_WITNESS), rows)
        yield ""


def _counts(witness: Failure) -> list[Cell]:
    return [witness.bound, wording.count_text(witness.optimum), witness.kind or "not settled"]


def _enough_for(groups: list[list[AtLength]]) -> Findings[list[AtLength]]:
    return findings(groups, lambda group: all_hold(map(_is_enough, group)))


def _remarks(threshold: str | None, results: Sequence[AtLength]) -> Iterator[RenderableType]:
    if warning := wording.other_lengths(threshold, results):
        yield text(warning, "yellow")
    yield wording.TRUE_THRESHOLD
    yield from wording.only_untiled_fail(results)
    if threshold == "corrected":
        yield wording.CORRECTION
    if advice := wording.advice(results):
        yield advice


def _is_enough(result: AtLength) -> bool | None:
    if result.lower > result.claimed:
        return False
    return True if result.upper is not None and result.upper <= result.claimed else None


def _answer_for_many(threshold: str, enough: Findings[list[AtLength]]) -> str:
    outcomes = {
        "too low at some length": enough.refuted,
        "enough at every length": enough.established,
        "undecided": enough.undecided,
    }
    triples = wording.plural(sum(map(len, outcomes.values())), "triple")
    clauses = [f"{outcome} for {len(some):,}" for outcome, some in outcomes.items() if some]
    claim = wording.claim_name(threshold)
    return f"Over the lengths asked of {triples}, {claim} is {wording.listed(clauses)}."


def _where(chosen: Iterable[AtLength]) -> str:
    return f"n = {format_values([result.n for result in chosen])}"


def _answer(threshold: str | None, group: list[AtLength]) -> str:
    return " ".join(_threshold_and_verdict(threshold, group))


def _threshold_and_verdict(threshold: str | None, group: list[AtLength]) -> tuple[str, str]:
    first = group[0]
    lower = max(result.lower for result in group)
    overall = replace(first, lower=lower, upper=max(result.upper or 0 for result in group))
    answer = f"For {first.triple} over {_where(group)}, the true threshold is "
    answer += wording.true_threshold(overall)
    if lower != overall.upper:
        answer += ", and was not settled"
    elif lower and len(group) > 1:
        answer += f", which is needed at {_where(r for r in group if r.lower == lower)}"
        if perhaps := [r for r in group if r.lower < lower == r.upper]:
            answer += f" and perhaps at {_where(perhaps)}"
    if threshold and wording.uses_n(threshold):
        clauses = [
            f"{wording.MEANINGS.get(verdict, verdict)} at {_where(chosen)}"
            for verdict in ("violated", "sharp", "loose", "undecided")
            if (chosen := [result for result in group if result.verdict == verdict])
        ]
        return (
            f"{answer}.",
            f"The claim {wording.claim_name(threshold)} is {wording.listed(clauses)}.",
        )
    claim = wording.claim_with_value(threshold, first.claimed)
    enough = findings(group, _is_enough)
    if enough.refuted:
        rest = f", and undecided at {_where(enough.undecided)}" if enough.undecided else ""
        return f"{answer}.", f"So {claim} is too low, at {_where(enough.refuted)}{rest}."
    return f"{answer}.", f"So {claim} is {wording.MEANINGS.get(overall.verdict, 'undecided')} here."


def at_length_view(result: AtLength) -> Iterator[RenderableType]:
    question = question_of(result)
    yield text(_answer(question.threshold, [result]), "bold")
    if result.witness:
        yield wording.failure_text(result.witness, result.lower - 1, question)
    yield from _remarks(question.threshold, [result])


def _in_brief(group: list[AtLength]) -> list[object]:
    values = (
        wording.true_threshold(r) + (_ABOVE if r.verdict == "violated" else "") for r in group
    )
    claims = [str(result.claimed) for result in group]
    claim = Entries(" ".join(claims)) if len(set(claims)) > 1 else claims[0]
    lengths = format_values([result.n for result in group])
    return [group[0].triple, claim, Entries(lengths), Entries(" ".join(values))]


def _with_bars(group: list[AtLength]) -> Iterator[RenderableType]:
    top = max(1, *(max(result.claimed, result.upper or result.lower) for result in group))
    varies = len({result.claimed for result in group}) > 1
    rows = (
        [
            r.n,
            *([r.claimed] if varies else []),
            wording.true_threshold(r),
            _bar(r, top),
            text(wording.verdict_text(r), STYLES[r.verdict]),
        ]
        for r in group
    )
    key = "│ marks the claim" if varies else f"│ marks the claim, {group[0].claimed}"
    yield ""
    yield table(("n", *(["claim"] if varies else []), "true", left(key), left("verdict")), rows)
    yield ""


def _bar(result: AtLength, top: int) -> Text:
    scale = _BAR // top if top <= _BAR else _BAR / top
    mark = int(result.claimed * scale)

    def cells(value: int) -> int:
        # Rounding must not put a bar on the mark, or on its wrong side.
        length = int(value * scale)
        if value == result.claimed:
            return length
        return max(length, mark + 1) if value > result.claimed else max(0, min(length, mark - 1))

    bar = ("█" * cells(result.lower)).ljust(cells(result.upper or 0), "░").ljust(mark)
    style = STYLES[result.verdict]
    return Text.assemble(text(bar[:mark], style), text("│"), text(bar[mark:], style))


def lengths_json(threshold: str, results: Iterable[AtLength]) -> Iterator[str]:
    records = (
        {**bounds_record(result), "n": result.n, "witness": failure_record(result.witness)}
        for result in results
    )
    return document(records, threshold=threshold)


def _findings(threshold: str, results: Sequence[AtLength]) -> Iterator[str]:
    groups = _by_triple(results)
    if len(groups) <= _FEW:
        yield from (_answer(threshold, group) for group in groups)
    else:
        yield _answer_for_many(threshold, _enough_for(groups))
    # The caption has the corrected threshold already.
    yield from (str(line) for line in _remarks(threshold, results) if line != wording.CORRECTION)


def lengths_sheet(threshold: str, results: Sequence[AtLength]) -> Sheet:
    caption = f"{wording.claimed(threshold)} The true threshold at n lies from lower to upper."
    columns: Columns = (
        *TRIPLE,
        "n",
        *BOUNDS,
        *csv_only("witness", "bound", "optimum", "kind", "threshold"),
    )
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
            *failure_cells(r.witness),
            threshold,
        ]
        for r in results
    )
    return Sheet(caption, columns, rows, _findings(threshold, results))


def lengths_tables(threshold: str, results: Sequence[AtLength]) -> Iterator[Sheet]:
    yield lengths_sheet(threshold, results)
    if violated := _violated(results):
        rows: Iterator[list[Cell]] = (
            [r.L, r.V, r.W, r.n, r.claimed, w.profile, *_counts(w)]
            for r in violated
            if (w := r.witness)
        )
        yield Sheet(_ON_WITNESSES, (*TRIPLE, "n", "claimed", *_WITNESS), rows)


def lengths_brief(threshold: str, results: Sequence[AtLength], details: bool) -> Iterator[Sheet]:
    groups = _by_triple(results)
    shown = list(results)
    if len(groups) == 1:
        answer, conditions = list(_threshold_and_verdict(threshold, groups[0])), []
    else:
        answer, conditions = [_answer_for_many(threshold, _enough_for(groups))], [_scope(groups)]
        if not details and (violated := _violated(results)):
            shown = violated
            conditions.append("the table has just the lengths at which the claim is too low")
        elif not details:
            shown = [max(group, key=lambda r: (r.upper or 0) - r.claimed) for group in groups]
            conditions.append("the table has each triple's length that comes closest to the claim")
    if still_open := sum(result.lower != result.upper for result in results):
        lengths = wording.plural(still_open, "length")
        conditions.append(f"The true threshold was not settled at {lengths}, as the budget ran out")

    def row(r: AtLength) -> list[Cell]:
        witness: list[Cell] = [None] * len(_WITNESS)
        if r.verdict == "violated" and r.witness:
            witness = [r.witness.profile, *_counts(r.witness)]
        return [r.L, r.V, r.W, r.n, r.claimed, wording.true_threshold(r), r.verdict, *witness]

    claim = said_if(len(groups) == 1, wording.claim_heading(threshold))
    columns: Columns = (
        *size_columns(results),
        "n",
        claim,
        "true threshold",
        left("verdict"),
        *_WITNESS,
    )
    elsewhere = wording.too_low_elsewhere(threshold, results)
    term = wording.true_threshold_means(at="the lengths in question")
    key = [term, _ON_WITNESSES if _violated(shown) else None]
    yield brief_sheet([answer, [*conditions, elsewhere]], key, columns, map(row, shown))


def _scope(groups: list[list[AtLength]]) -> str:
    by_L = {group[0].L: _where(group) for group in groups}
    lengths = _where(groups[0])
    if len(set(by_L.values())) > 1:
        lengths = wording.listed([f"{where} for L = {L}" for L, where in by_L.items()])
    return f"The grid is {wording.grid_of([group[0] for group in groups])}, with {lengths}"

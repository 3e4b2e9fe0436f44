"""The failures at one heavy base: the answer, the list, and their exports."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich.console import RenderableType

from explorer.limits import MAX_FAILURES
from explorer.output.brief import brief_sheet
from explorer.output.columns import Column, Columns, left
from explorer.output.console import Entries, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.tables import table
from explorer.output.views.failure_rows import (
    Few,
    a_few,
    of_kinds,
    on_the_kinds,
    with_the_largest_gap,
)
from explorer.search.records import Record, count_record
from explorer.studies.failures import Extent, Listed, Stop

_KEYS = ("profile", "bound", "optimum", "gap", "kind", "B", "contradicts_theorem_1")
_COUNTS = [Column(name, is_always_shown=True) for name in ("K̂", "K*")]
_THEOREM = Column("Theorem 1", is_flush_left=True, phrase="Theorem 1 is {}")


def failures_view(
    results: Sequence[Listed], extent: Extent, details: bool, only: Sequence[str]
) -> Iterator[RenderableType]:
    yield text(_answer(results, extent), "bold")
    if not extent.complete:
        yield text(why_incomplete(extent), "yellow")
    yield ""
    wanted = of_kinds(results, only)
    shown, how = Few(wanted) if details else a_few(wanted, extent.complete)
    if shown:
        columns, rows = _table(shown)
        spelled = wording.vector if details else wording.profile_text
        profiles = (Entries(spelled(listed.profile)) for listed in shown)
        yield table(columns, ([a, *row[1:]] for a, row in zip(profiles, rows, strict=True)))
    yield from on_the_kinds(results, extent, only)
    if how:
        yield (
            f"The table has {how}. {len(wanted) - len(shown):,} more are not shown. "
            "--details shows all that were found."
        )
    if results:
        yield ""
    yield from _remarks(results, extent, only)


def listed_view(listed: Listed) -> Iterator[RenderableType]:
    counts = wording.counts_text(listed.bound, listed.optimum, listed.kind)
    so = " That contradicts Theorem 1 as stated." if listed.contradicts_theorem_1 else ""
    yield f"At {listed.triple} the bound fails on {wording.vector(listed.profile)}: {counts}.{so}"


def _answer(results: Sequence[Listed], extent: Extent) -> str:
    return " ".join(
        [f"{_how_many(results, extent)}.", *_gap(results, extent), _theorem(results, extent)]
    )


def _how_many(results: Sequence[Listed], extent: Extent) -> str:
    known, floor = extent.known, extent.floor
    where = f"At {known.triple}, n = {known.n} and heavy base {floor}"
    heights = f"with heights from {floor} to {floor + known.V - 1}"
    if not results and extent.complete:
        return (
            f"{where}, none fails: the bound is exact on every profile of this length with no "
            f"height below {floor}"
        )
    if not results:
        return f"{where}, no failure was confirmed, which does not show that there is none"
    kinds = Counter(listed.kind for listed in results)
    parts = {
        "no tiling": f"{kinds['no tiling']:,} with no tiling",
        "undercount": wording.plural(kinds["undercount"], "undercount"),
        None: f"{kinds[None]:,} whose kind was not settled",
    }
    count = f"{'' if extent.complete else 'at least '}{wording.plural(len(results), 'profile')}"
    found = "" if extent.complete else "we found "
    split = wording.listed([part for kind, part in parts.items() if kinds[kind]])
    return f"{where}, the bound fails on {count} {heights}: {found}{split}"


def _gap(results: Sequence[Listed], extent: Extent) -> list[str]:
    if not (widest := with_the_largest_gap(results)):
        return []
    gap = "the largest gap K* − K̂ is" if extent.complete else "the gap K* − K̂ reaches at least"
    if all(listed.kind == "undercount" for listed in results):
        return [f"{gap[0].upper()}{gap[1:]} {widest.gap}."]
    return [f"Among those with a tiling, {gap} {widest.gap}."]


def _theorem(results: Sequence[Listed], extent: Extent) -> str:
    B = extent.known.claimed
    if against := sum(listed.contradicts_theorem_1 for listed in results):
        count = f"{against:,}" if extent.complete else f"At least {against:,}"
        verb = "contradicts" if against == 1 else "contradict"
        return f"{count} {verb} Theorem 1 as stated, having no height below B = {B}."
    if not results:
        is_shown = extent.known.upper is not None and extent.known.upper <= B
        holds = "holds" if is_shown else "is false" if extent.known.lower > B else "is undecided"
        return f"Theorem 1 is about heavy base B = {B}, where it {holds} at this length."
    none = "None" if extent.complete else "None that we found"
    but = ", but others of this length do contradict it" if extent.known.lower > B else ""
    return f"{none} contradicts Theorem 1, as each has a height below B = {B}{but}."


def why_incomplete(extent: Extent) -> str:
    causes = {
        Stop.OUT_OF_STEPS: ["the budget ran out"],
        Stop.TOO_MANY: [f"more than {MAX_FAILURES:,} fail"],
        None: [],
    }[extent.stop]
    if extent.unsettled:
        causes.append(f"K* was not settled for {wording.plural(extent.unsettled, 'profile')}")
    return f"The list is not complete: {wording.listed(causes)}."


def _remarks(results: Sequence[Listed], extent: Extent, only: Sequence[str]) -> Iterator[str]:
    known = extent.known
    if results:
        are_all = extent.complete and not only
        to = "one of these" if are_all else "one with such heights, listed or not"
        differs = " Its kind and its gap may differ." * _undercounts_may_exist(extent)
        yield (
            f"Any taller failure at this length and heavy base lowers to {to}, by taking "
            f"multiples of V off its heights.{differs}"
        )
    yield f"The true threshold at n = {known.n} is {wording.true_threshold(known)}."
    if warning := wording.other_lengths("paper", [known]):
        yield warning
    if extent.stop is Stop.OUT_OF_STEPS:
        yield (
            'A larger --budget may list more, and a higher --floor may help. "explorer census" '
            "estimates how many there are."
        )


def _table(results: Sequence[Listed]) -> tuple[Columns, Iterator[list[Cell]]]:
    """The column for Theorem 1 is there only if one of these contradicts it."""
    columns: Columns = [left("profile"), *_COUNTS, "gap", left("kind")]
    marks_any = any(listed.contradicts_theorem_1 for listed in results)

    def row(listed: Listed) -> list[Cell]:
        optimum = wording.range_text(listed.optimum_at_least, listed.optimum_at_most)
        gap, kind = wording.count_text(listed.gap), listed.kind or "not settled"
        mark = "contradicted" if listed.contradicts_theorem_1 else ""
        return [listed.profile, listed.bound, optimum, gap, kind, *([mark] if marks_any else [])]

    return ([*columns, _THEOREM] if marks_any else columns), map(row, results)


def failures_json(results: Iterable[Listed], extent: Extent) -> Iterator[str]:
    header = {"n": extent.known.n, "floor": extent.floor, "complete": extent.complete}
    return document(map(_record, results), triple=list(extent.known.triple), **header)


def _record(listed: Listed) -> Record:
    record = {
        **triple_record(listed.triple),
        "profile": listed.profile,
        "bound": listed.bound,
        **count_record("optimum", listed.optimum),
        **count_record("gap", listed.gap),
        **{key: getattr(listed, key) for key in ("exact", "kind", "B", "contradicts_theorem_1")},
    }
    if listed.optimum is None:
        record["optimum_at_least"] = listed.optimum_at_least
        record |= count_record("optimum_at_most", listed.optimum_at_most)
    return record


def failures_sheet(results: Sequence[Listed], extent: Extent, only: Sequence[str]) -> Sheet:
    """For CSV and `rows()`. No rows would say that none fails, so an open question gets one."""
    wanted = of_kinds(results, only)
    triple = triple_cells(extent.known.triple)
    scope = extent.known.n, extent.floor, extent.complete
    rows = (
        [*triple, *(getattr(listed, key, None) for key in _KEYS), *scope]
        for listed in (wanted if wanted or extent.complete else [None])
    )
    return Sheet("", (*TRIPLE, *_KEYS, "n", "floor", "complete"), rows)


def failures_tables(
    results: Sequence[Listed], extent: Extent, only: Sequence[str]
) -> Iterator[Sheet]:
    wanted = of_kinds(results, only)
    columns, rows = _table(wanted)
    notes = [] if extent.complete else [why_incomplete(extent)]
    yield Sheet(
        " ".join([_answer(results, extent), *on_the_kinds(results, extent, only)]),
        columns if wanted else (),
        rows,
        [*notes, *_remarks(results, extent, only)],
    )


def failures_brief(
    results: Sequence[Listed], extent: Extent, details: bool, only: Sequence[str]
) -> Iterator[Sheet]:
    wanted = of_kinds(results, only)
    shown, how = Few(wanted) if details else a_few(wanted, extent.complete)
    # Theorem 1 comes before the taller failures, of which its sentence does not speak.
    on_the_theorem = [
        None if extent.complete else why_incomplete(extent),
        _theorem(results, extent),
        wording.too_low_elsewhere("paper", [extent.known]),
    ]
    on_the_list = [
        *_gap(results, extent),
        _on_taller_failures(results, extent),
        *on_the_kinds(results, extent, only),
        how and f"the table has {how}",
    ]
    sentences = [_how_many(results, extent)], on_the_theorem, on_the_list
    yield brief_sheet(sentences, [], *_table(shown))


def _on_taller_failures(results: Sequence[Listed], extent: Extent) -> str | None:
    """Adding V to a height keeps K̂ and every tiling, so it never widens a finite gap."""
    if not results:
        return None
    if not _undercounts_may_exist(extent) or all(listed.kind == "undercount" for listed in results):
        return "Taller failures are not counted"
    larger = " with a larger gap" if with_the_largest_gap(results) else ""
    return f"Taller failures are not counted, and may be undercounts{larger}"


def _undercounts_may_exist(extent: Extent) -> bool:
    """By the note, no failure has a tiling from B on, or where V divides W."""
    known = extent.known
    return extent.floor < known.claimed and known.W % known.V != 0

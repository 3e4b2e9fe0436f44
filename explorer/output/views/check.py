"""Profiles: the two counts, a drawn tiling, and the reason for a failure."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from rich.console import Console, RenderableType
from rich.text import Text

from explorer.output.columns import Columns, csv_only, left
from explorer.output.console import Entries, Fitted, labelled, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.prose.explanations import explain
from explorer.output.stacks import Stack, tiling_stacks
from explorer.output.tables import table
from explorer.search.records import Record, count_record
from explorer.solver.exact import Solution, Tiling
from explorer.studies.check import Checked, failure_kind

_FEW = 3
_REPAIRED = "→"
_TALLEST = 24
_HORIZONTAL, _WEIGHTED, _VERTICAL = ("▒", "cyan"), ("█", "yellow"), ("░", "")


def check_view(results: Sequence[Checked], details: bool) -> Iterator[RenderableType]:
    if not details and len(results) > _FEW:
        yield from _in_brief(results)
        return
    for index, checked in enumerate(results):
        if index:
            yield ""
        yield from _in_full(checked)


def _in_brief(results: Sequence[Checked]) -> Iterator[RenderableType]:
    outcomes = [checked.exact for checked in results]
    against = sum(checked.contradicts_theorem_1 is True for checked in results)
    covered = sum(checked.covered for checked in results)
    still_open = sum(checked.contradicts_theorem_1 is None for checked in results)
    verdict = f"is contradicted by {against or 'none'}"
    if still_open:
        verdict = f"is undecided for {still_open:,} of them, and {verdict} of the rest"
    yield text(
        f"{wording.plural(len(results), 'profile')} at {results[0].triple}: "
        f"{outcomes.count(True):,} exact, {outcomes.count(False):,} not exact, "
        f"{outcomes.count(None):,} undecided. Theorem 1 covers the {covered:,} with no height "
        f"below B = {results[0].B}, and {verdict}.",
        "bold",
    )
    yield ""
    headings = ("line", left("profile"), "least", "K̂", "K*", left("the bound"), left("Theorem 1"))
    yield table(headings, map(_row, results))
    yield ""
    if any(checked.repaired != checked.bound for checked in results):
        yield f"After {_REPAIRED} stands the repaired count. {wording.REPAIR}"
    yield "--details draws and explains each."
    if any(checked.optimum is None for checked in results):
        yield "A larger --budget may settle more."


def _row(checked: Checked) -> list[object]:
    bound = wording.count_text(checked.bound)
    if checked.repaired != checked.bound:
        bound += _REPAIRED + wording.count_text(checked.repaired)
    theorem = text("covers it" if checked.covered else "")
    if checked.contradicts_theorem_1:
        theorem = text("contradicted", "bold red")
    profile = Entries(wording.profile_text(checked.profile))
    counts = [min(checked.profile), bound, _optimum_text(checked.solution)]
    return [checked.line, profile, *counts, _outcome(checked.solution), theorem]


def _theorem_text(checked: Checked) -> Text:
    least = min(checked.profile)
    B = checked.B
    if not checked.covered:
        so = ", and so is not contradicted" if checked.exact is False else ""
        return text(
            f"Theorem 1 does not cover this profile{so}: its least height {least} is below B = {B}."
        )
    heights = f"its least height {least} is at least B = {B}"
    if checked.contradicts_theorem_1:
        return text(f"This profile contradicts Theorem 1 as stated: {heights}.", "bold red")
    holds = ", and holds for it" if checked.exact else ""
    return text(f"Theorem 1 covers this profile{holds}: {heights}.")


def _optimum_text(solution: Solution) -> str:
    if solution.optimum is not None:
        return wording.count_text(solution.optimum)
    return f"{solution.lower}..{wording.count_text(solution.upper)}"


def _outcome(solution: Solution) -> Text:
    if solution.exact is None:
        return text("is undecided", "yellow")
    if solution.exact:
        return text("is exact", "green")
    kind = failure_kind(solution)
    return text(f"is not exact: {kind}" if kind else "is not exact", "bold red")


def _counts(solution: Solution) -> Text:
    counts = f"K̂ = {wording.count_text(solution.bound)}, K* = {_optimum_text(solution)}. The bound "
    return Text.assemble(text(counts, "bold"), _outcome(solution), ".")


def solution_view(solution: Solution) -> Iterator[RenderableType]:
    """A solution by itself, which knows neither its triple nor its profile."""
    yield _counts(solution)
    if solution.optimum is None:
        yield "The solver ran out of steps. A larger budget may settle K*."
    if solution.tiling:
        yield f"{_tiling_name(solution)}:"
        counts = vars(solution.tiling).items()
        yield labelled((name, wording.profile_text(values)) for name, values in counts)


def _tiling_name(solution: Solution) -> str:
    return "An optimal tiling" if solution.optimum is not None else "The best tiling found"


def _in_full(checked: Checked) -> Iterator[RenderableType]:
    triple, profile, solution = checked.triple, checked.profile, checked.solution
    yield Entries(f"(L,V,W) = {triple}, profile {wording.profile_text(profile)}")
    yield _counts(solution)
    yield _theorem_text(checked)
    if checked.repaired != solution.bound:
        yield f"The repaired count is {wording.count_text(checked.repaired)}. {wording.REPAIR}"
    if solution.optimum is None:
        exists = "A tiling exists, but the" if solution.tiling else "The"
        yield f"{exists} solver ran out of steps. A larger --budget may settle K*."
    if solution.tiling:
        yield ""
        yield Fitted(partial(_tiling, checked, solution.tiling))
    elif solution.exact:
        yield "There is no tiling: the class sums differ mod gcd(V,W), and no block mends that."
    if solution.exact is False:
        yield ""
        heading, paragraphs = explain(triple, profile, checked.kind, checked.budget)
        yield text(heading, "bold")
        yield from paragraphs


def _tiling(checked: Checked, tiling: Tiling, screen: Console) -> Iterator[RenderableType]:
    profile, triple = checked.profile, checked.triple
    name = _tiling_name(checked.solution)
    cell = max(2, len(str(max(profile))))
    margin = max(6, cell)
    if margin + (cell + 1) * len(profile) > screen.width:
        yield (
            f"{name} has {sum(tiling.t):,} horizontal blocks, {sum(tiling.s):,} vertical blocks "
            f"and {wording.plural(sum(tiling.f), 'W-block')}. It is too wide to draw; "
            "--format json lists it."
        )
        return
    stacks = tiling_stacks(triple, profile, tiling)
    unit = max(1, -(-max(profile) // _TALLEST))
    yield text(name + (f" (a row is about {unit} high)" if unit > 1 else ""), "bold")
    keys = {
        _HORIZONTAL: f"horizontal (t start here, {triple.L} long)",
        _WEIGHTED: f"W-blocks (f×{triple.W})",
        _VERTICAL: f"vertical (s×{triple.V})",
    }
    yield Text("  ").join(
        text(glyph, style) + text(f" {label}") for (glyph, style), label in keys.items()
    )
    columns = [_glyphs(stack, unit) for stack in stacks]
    for level in reversed(range(max(map(len, columns)))):
        line = text(f"{level + 1 if unit == 1 else '':>{margin}}")
        for column in columns:
            glyph, style = column[level] if level < len(column) else (" ", "")
            line += text(" " + glyph * cell, style)
        yield line
    numbers = {"column": range(len(profile)), "height": profile, **vars(tiling)}
    for label, values in numbers.items():
        yield f"{label:>{margin}}" + "".join(f" {value:>{cell}}" for value in values)


def _glyphs(stack: Stack, unit: int) -> list[tuple[str, str]]:
    """A column from the bottom up. However it is scaled, no kind of block vanishes."""
    parts = {_HORIZONTAL: stack.horizontal, _WEIGHTED: stack.weighted, _VERTICAL: stack.vertical}
    column: list[tuple[str, str]] = []
    reached = 0
    for glyph, height in parts.items():
        reached += height
        column += [glyph] * (max(1, (reached + unit // 2) // unit - len(column)) if height else 0)
    return column


def check_json(results: Iterable[Checked]) -> Iterator[str]:
    return document(map(_checked_record, results))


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


def check_sheet(source: str | None, results: Iterable[Checked]) -> Sheet:
    caption = (
        f"The residue bound and the optimum{f' of the profiles in {source}' if source else ''}."
    )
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
            *((source, c.line) if source else (None, None)),
            *(c.B, c.contradicts_theorem_1, c.repaired),
        ]
        for c in results
    )
    return Sheet(caption, columns, rows)

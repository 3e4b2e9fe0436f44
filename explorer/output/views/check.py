"""Profiles: the two counts, a drawn tiling, and the reason for a failure."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import starmap

from rich.console import Console, RenderableType
from rich.text import Text

from explorer.output.columns import left
from explorer.output.console import Entries, Fitted, labelled, text
from explorer.output.escaping import on_one_line
from explorer.output.prose import wording
from explorer.output.prose.explanations import explain
from explorer.output.stacks import Stack, tiling_stacks
from explorer.output.tables import MOST_ROWS, table
from explorer.reading.cases import Source
from explorer.solver.exact import Solution, Tiling
from explorer.studies.check import Checked, failure_kind

_FEW = 3
_REPAIRED = "→"
_TALLEST = 24
_HORIZONTAL, _WEIGHTED, _VERTICAL = ("▒", "cyan"), ("█", "yellow"), ("░", "")


def check_view(
    results: Sequence[Checked], source: Source, details: bool
) -> Iterator[RenderableType]:
    is_brief = not details and len(results) > _FEW
    if is_brief or source.gives_the_triples:
        yield text(summary(results, source), "bold")
        yield ""
    if is_brief:
        yield from _in_brief(results, source)
        return
    for index, checked in enumerate(results):
        if index:
            yield ""
        if source.kept or source.gives_the_triples:
            yield f"Line {checked.line}"
        if source.kept:
            kept = source.kept_in(index).items()
            yield labelled((on_one_line(name), on_one_line(cell)) for name, cell in kept)
        yield from _in_full(checked)


def summary(results: Sequence[Checked], source: Source) -> str:
    return " ".join(counts_and_theorem(results, names_the_lines=source.gives_the_triples))


def counts_and_theorem(results: Sequence[Checked], names_the_lines: bool) -> tuple[str, str]:
    """Two sentences: how many fail, and what that means for Theorem 1."""
    outcomes = [checked.exact for checked in results]
    against = [checked.line for checked in results if checked.contradicts_theorem_1]
    covered = sum(checked.covered for checked in results)
    still_open = sum(checked.contradicts_theorem_1 is None for checked in results)
    verdict = f"is contradicted by {len(against) or 'none'}"
    if still_open:
        verdict = f"is undecided for {still_open:,} of them, and {verdict} of the rest"
    if against and names_the_lines:
        verdict += f": {_lines_text(against)}"
    where, B = str(results[0].triple), f"B = {results[0].B}"
    if (count := len({checked.triple for checked in results})) > 1:
        where, B = f"{count:,} triples", "their B"
    theorem = f"Theorem 1 covers the {covered:,} with no height below {B}, and {verdict}."
    if not covered:
        theorem = f"Theorem 1 covers only profiles with no height below {B}, so it does not apply."
    return (
        f"{wording.plural(len(results), 'profile')} at {where}: "
        f"{outcomes.count(True):,} exact, {outcomes.count(False):,} not exact, "
        f"{outcomes.count(None):,} undecided.",
        theorem,
    )


def _lines_text(lines: Sequence[int]) -> str:
    more = f" and {len(lines) - MOST_ROWS:,} more" if lines[MOST_ROWS:] else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:MOST_ROWS]))}{more}"


def _in_brief(results: Sequence[Checked], source: Source) -> Iterator[RenderableType]:
    has_triples = source.gives_the_triples
    # Beside the triples or the user's columns, there is room only for a word on each bound.
    outcome = outcome_in_a_word if has_triples or source.kept else _outcome

    def row(index: int, checked: Checked) -> list[object]:
        return [
            checked.line,
            *([checked.triple] if has_triples else []),
            Entries(wording.profile_text(checked.profile)),
            *([] if has_triples else [min(checked.profile)]),
            *(_bound_text(checked), optimum_text(checked.solution)),
            *(outcome(checked.solution), theorem_in_a_word(checked)),
            *(Entries(on_one_line(cell)) for cell in source.kept_in(index).values()),
        ]

    headings = (
        "line",
        *((left("(L,V,W)"), left("profile")) if has_triples else (left("profile"), "least")),
        *("K̂", "K*", left("the bound"), left("Theorem 1")),
        *(left(on_one_line(name)) for name in source.kept_names),
    )
    yield table(headings, starmap(row, enumerate(results)))
    yield ""
    if any(checked.repaired != checked.bound for checked in results):
        yield f"After {_REPAIRED} stands the repaired count. {wording.REPAIR}"
    yield "--details draws and explains each."
    if any(checked.optimum is None for checked in results):
        yield "A larger --budget may settle more."


def _bound_text(checked: Checked) -> str:
    bound = wording.count_text(checked.bound)
    if checked.repaired == checked.bound:
        return bound
    return bound + _REPAIRED + wording.count_text(checked.repaired)


def theorem_in_a_word(checked: Checked) -> Text:
    if checked.contradicts_theorem_1:
        return text("contradicted", "bold red")
    return text("covers it" if checked.covered else "")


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


def optimum_text(solution: Solution) -> str:
    return wording.range_text(solution.lower, solution.upper)


def _outcome(solution: Solution) -> Text:
    if solution.exact is None:
        return text("is undecided", "yellow")
    if solution.exact:
        return text("is exact", "green")
    kind = failure_kind(solution)
    return text(f"is not exact: {kind}" if kind else "is not exact", "bold red")


def outcome_in_a_word(solution: Solution) -> Text:
    outcome = _outcome(solution)
    return text(failure_kind(solution) or outcome.plain.removeprefix("is "), str(outcome.style))


def _counts(solution: Solution) -> Text:
    counts = f"K̂ = {wording.count_text(solution.bound)}, K* = {optimum_text(solution)}. The bound "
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

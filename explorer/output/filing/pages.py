"""The Markdown that a sweep files: its report, and a page for each violated triple."""

import shlex
from collections.abc import Iterator, Sequence

from explorer.model.thresholds import corrected_threshold
from explorer.model.triple import Triple
from explorer.output.escaping import markdown_text, printable
from explorer.output.exports import Sheet, as_markdown
from explorer.output.filing.marks import marked
from explorer.output.prose import wording
from explorer.output.prose.explanations import explain
from explorer.output.views.sweep import sweep_sheet
from explorer.search.ranges import format_values
from explorer.search.request import Request, Settings
from explorer.search.results import Result


def changed_options(request: Request) -> list[tuple[str, str]]:
    """The options, apart from L, V and W, that differ from their defaults."""
    settings, default = request.settings, Settings()
    options = [
        ("n", format_values(request.grid.n or ()), request.grid.n is not None),
        ("threshold", request.threshold, request.threshold != "paper"),
        ("strategy", ",".join(settings.strategies), settings.strategies != default.strategies),
        ("budget", str(settings.budget), settings.budget is not None),
        ("no-prove", "", not settings.prove),
        ("proof-budget", str(settings.proof_budget), settings.proof_budget != default.proof_budget),
        ("seed", str(settings.seed), settings.seed != default.seed),
    ]
    return [(name, value) for name, value, changed in options if changed]


def command_line(command: str, request: Request, only: Triple | None = None) -> str:
    """The command that makes this request, or the same for one triple of it."""
    sizes = {name: [getattr(only, name)] if only else getattr(request.grid, name) for name in "LVW"}
    options = [(name, format_values(values)) for name, values in sizes.items()]
    options += changed_options(request)
    words = [word for name, value in options for word in (f"--{name}", value) if word]
    return printable(shlex.join(["explorer", command, *words]))


def report_page(request: Request, results: Sequence[Result]) -> Iterator[str]:
    grid = request.grid
    yield f"# The true threshold against {markdown_text(wording.claim_name(request.threshold))}\n\n"
    yield f"**{markdown_text(wording.answer(request, results))}**\n\n"
    yield f"{wording.FLOOR} {wording.TRUE_THRESHOLD}\n\n"
    if wording.contradicts_the_paper(results):
        yield f"{wording.FINDING}\n\n"
    if correction := wording.correction(request, results):
        yield f"{correction}\n\n"
    yield f"{wording.grid_text(grid)}; {wording.lengths_text(grid.n)}. {wording.tally(results)}\n\n"
    yield "`explorer verify` checks the JSON report beside this file. Both were made by\n\n"
    yield f"    {command_line('sweep', request)}\n\n"
    rows = [
        [
            r.L,
            r.V,
            r.W,
            r.claimed,
            wording.true_threshold(r),
            f.profile,
            f.bound,
            f.optimum,
            f.kind,
            f.minimal,
        ]
        for r in results
        if (f := r.counterexample)
    ]
    if rows:
        columns = (
            "L",
            "V",
            "W",
            "claimed",
            "true",
            "counterexample<",
            "K̂",
            "K\\*",
            "kind<",
            "minimal<",
        )
        yield "## Violated\n\n"
        yield from as_markdown(
            Sheet("Each counterexample fails at the claimed floor.", columns, rows)
        )
        yield "\n"
    if errors := [result for result in results if result.error]:
        yield "## Not finished\n\n"
        yield from (f"- {r.triple}: {markdown_text(r.error or '')}\n" for r in errors)
        yield "\n"
    yield "## Every triple\n\n"
    yield from as_markdown(sweep_sheet(request, results))


def counterexample_page(request: Request, result: Result) -> str:
    failure, triple = result.counterexample, result.triple
    assert failure is not None, "only a violated triple has a page"
    if request.threshold == "paper":
        source = f"Theorem 1 of {wording.PAPER}, says"
    else:
        claim = markdown_text(wording.claim_name(request.threshold))
        source = f"The threshold under test is {claim}. It says"
    outcome = {
        "no tiling": "K\\* = ∞: **no tiling** exists",
        "undercount": f"K\\* = {failure.optimum}: the bound is an **undercount**",
        None: "K\\* is larger; its value was not settled",
    }[failure.kind]
    witness = result.witness or failure
    support = {
        "proved": f"A certificate shows every profile exact from floor {result.upper} on.",
        "exhaustive": f"An enumeration shows every profile exact from floor {result.upper} on.",
        "sampled": "No upper bound was established.",
    }[result.evidence]
    entries = ",".join(map(str, failure.profile))
    heading, argument = explain(triple, failure.profile, failure.kind)
    finding = f"{wording.FINDING} {wording.SAFE}", markdown_text(wording.WHERE_PROVED)
    paragraphs = [
        f"# A counterexample at (L,V,W) = {triple}",
        "## The claim",
        f"{source} that the residue bound K̂ equals the optimum K\\* once every height is at least "
        f"{result.claimed}. The paper calls such a least height a heavy base, and we a floor.",
        "## The profile",
        f"    ({entries})",
        f"Its least height is {min(failure.profile)}. Algorithm 1 returns K̂ = {failure.bound}, but "
        f"{outcome}. {wording.minimality_text(failure)}",
        f"## {heading}",
        *map(markdown_text, argument),
        "## The true threshold",
        f"Over {wording.lengths_text(request.grid.n)}, the true threshold is "
        f"{wording.true_threshold(result)}. The profile {wording.vector(witness.profile)} fails at "
        f"floor {result.lower - 1}. {support}",
        f"{wording.CORRECTION} For {triple}, p = {triple.period} "
        f"and it gives {corrected_threshold(triple)}.",
        *(finding if wording.contradicts_the_paper([result]) else []),
        "## Replay",
        f"    explorer check --L {triple.L} --V {triple.V} --W {triple.W} {entries}\n"
        f"    {command_line('sweep', request, triple)} --no-file",
    ]
    return marked("\n\n".join(paragraphs) + "\n", failure.profile)

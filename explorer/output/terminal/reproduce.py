"""Table 1 again, beside the paper's figures."""

from collections.abc import Iterator

from rich.console import RenderableType

from explorer.output import wording
from explorer.output.terminal.console import Entries, table, text
from explorer.studies.reproduce import LENGTHS, PROBE_AS_PRINTED, TABLE_1, Comparison, Reproduction


def _answers(comparison: Comparison) -> str:
    bound, optimum = map(wording.count_text, (comparison.bound, comparison.optimum))
    return f"{wording.vector(comparison.profile)} has K̂ = {bound} and K* = {optimum}"


def reproduce_view(reproduction: Reproduction) -> Iterator[RenderableType]:
    yield text("Table 1: Algorithm 1 against the paper's column DP", "bold")
    yield f"Entries are B + rand mod 4V. The paper gives no n; here it is uniform on {LENGTHS}."
    yield ""
    rows = []
    for row in reproduction.rows:
        printed = TABLE_1[row.triple]
        figures = (
            row.instances,
            row.finite,
            row.disagreements,
            printed.instances,
            printed.disagreements,
        )
        rows.append([row.triple, row.claimed, *(f"{figure:,}" for figure in figures)])
    headings = ("instances", "with finite K̂", "disagree", "paper:\ninstances", "paper:\ndisagree")
    yield table(("triple<", "B", *headings), rows)
    yield ""
    probe, beyond = reproduction.probe, reproduction.beyond
    yield Entries(
        f"Boundary probe at {probe.triple}, floor B − 1: {_answers(probe)}. The paper gives "
        f"{PROBE_AS_PRINTED[0]} and {PROBE_AS_PRINTED[1]}."
    )
    total = sum(row.instances for row in reproduction.rows)
    if reproduction.agrees:
        yield text(
            f"The table is reproduced, on {wording.plural(total, 'instance')}.", "bold green"
        )
    else:
        yield text("The table is NOT reproduced.", "bold red")
    yield ""
    yield text("Not in the paper: the same experiment on a violated triple", "bold")
    example = f" For example, {_answers(beyond.example)}." if beyond.example else ""
    yield Entries(
        f"The table's six triples all have W < V. At {beyond.triple}, where B = {beyond.claimed}, "
        f"the solvers disagree on {beyond.disagreements:,} of "
        f"{wording.plural(beyond.instances, 'instance')}; {beyond.no_tiling:,} of those have no "
        f"tiling.{example}"
    )

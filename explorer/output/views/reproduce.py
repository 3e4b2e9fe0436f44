"""Table 1 again, beside the paper's figures."""

from collections.abc import Iterator

from rich.console import RenderableType

from explorer.output.columns import Column, left
from explorer.output.console import Entries, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.tables import table
from explorer.search.records import Record, count_record
from explorer.studies.reproduce.table import (
    LENGTHS,
    PROBE_AS_PRINTED,
    TABLE_1,
    Comparison,
    Experiment,
    Reproduction,
)

_METHOD = (
    "Algorithm 1 is compared with the paper's column DP. Entries are B + rand mod 4V. The "
    f"paper gives no n; here it is uniform on {LENGTHS}."
)
_BEYOND = "Not in the paper: the same experiment where B is too low"


def _answers(comparison: Comparison) -> str:
    bound, optimum = map(wording.count_text, (comparison.bound, comparison.optimum))
    return f"{wording.vector(comparison.profile)} has K̂ = {bound} and K* = {optimum}"


def _headline(reproduction: Reproduction) -> str:
    if not reproduction.agrees:
        return "The paper's Table 1 is NOT reproduced."
    run = sum(row.instances for row in reproduction.rows)
    printed = sum(row.instances for row in TABLE_1.values())
    total = wording.plural(run, "instance")
    if run < printed:
        return f"A shorter run agrees with the paper's Table 1: {total}, to its {printed:,}."
    return f"The paper's Table 1 is reproduced, on {total}."


def _probe_text(probe: Comparison) -> str:
    return (
        f"Boundary probe at {probe.triple}, least height B − 1: {_answers(probe)}. The paper gives "
        f"{PROBE_AS_PRINTED[0]} and {PROBE_AS_PRINTED[1]}."
    )


def _beyond_text(beyond: Experiment) -> str:
    example = f" For example, {_answers(beyond.example)}." if beyond.example else ""
    return (
        f"The table's six triples all have W < V. At {beyond.triple}, where B = {beyond.claimed}, "
        f"the solvers disagree on {beyond.disagreements:,} of "
        f"{wording.plural(beyond.instances, 'instance')}; {beyond.no_tiling:,} of those have no "
        f"tiling.{example}"
    )


def reproduce_view(reproduction: Reproduction) -> Iterator[RenderableType]:
    yield text(_headline(reproduction), "bold green" if reproduction.agrees else "bold red")
    yield _METHOD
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
    yield table((left("triple"), "B", *headings), rows)
    yield ""
    yield Entries(_probe_text(reproduction.probe))
    yield ""
    yield text(_BEYOND, "bold")
    yield Entries(_beyond_text(reproduction.beyond))


def reproduce_json(reproduction: Reproduction) -> Iterator[str]:
    rows = sorted(reproduction.rows, key=lambda row: row.triple)
    return document(
        ({**_experiment_record(row), "paper": vars(TABLE_1[row.triple])} for row in rows),
        lengths=LENGTHS,
        agrees=reproduction.agrees,
        probe=_comparison_record(reproduction.probe),
        beyond=_experiment_record(reproduction.beyond),
    )


def _experiment_record(row: Experiment) -> Record:
    keys = ("claimed", "instances", "finite", "disagreements", "no_tiling")
    return {
        **triple_record(row.triple),
        **{key: getattr(row, key) for key in keys},
        "example": row.example and _comparison_record(row.example),
    }


def _comparison_record(comparison: Comparison) -> Record:
    return {
        **triple_record(comparison.triple),
        "profile": comparison.profile,
        **count_record("bound", comparison.bound),
        **count_record("optimum", comparison.optimum),
    }


def reproduce_sheet(reproduction: Reproduction) -> Sheet:
    columns = (
        *(*TRIPLE, Column("claimed", heading="B"), "instances", "disagreements"),
        *("paper_instances", "paper_disagreements", Column("finite", heading="with finite K̂")),
    )
    rows = (
        [
            *triple_cells(row.triple),
            *(row.claimed, row.instances, row.disagreements),
            *(TABLE_1[row.triple].instances, TABLE_1[row.triple].disagreements, row.finite),
        ]
        for row in reproduction.rows
    )
    notes = [_probe_text(reproduction.probe), f"{_BEYOND}. {_beyond_text(reproduction.beyond)}"]
    return Sheet(f"{_headline(reproduction)} {_METHOD}", columns, rows, notes)

"""Figures as SVG, PNG or PDF. The same results give the same bytes."""

import contextlib
import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from explorer.model.obstruction import obstructions
from explorer.model.triple import Triple
from explorer.output import wording
from explorer.output.atomic import write_atomically
from explorer.output.escaping import printable
from explorer.output.stacks import Stack, attempt_stacks, tiling_stacks
from explorer.search.check import Checked
from explorer.search.lengths import AtLength
from explorer.search.request import Request
from explorer.search.results import VERDICTS, Result

# From Okabe and Ito's palette for colour-blind readers. Marks and hatching say the same again.
_BLUE, _SKY, _ORANGE, _VERMILION = "#0072B2", "#8ECBF0", "#F0B53C", "#B84A00"
_VERDICT_COLOURS = {
    "sharp": "#EDF1F4",
    "loose": _SKY,
    "violated": _VERMILION,
    "undecided": "#F0E442",
}
_BLOCK_STYLES: dict[str, dict[str, Any]] = {
    "horizontal": {"label": "horizontal blocks", "facecolor": _SKY},
    "weighted": {"label": "W-blocks", "facecolor": _ORANGE, "hatch": "."},
    "vertical": {"label": "vertical blocks", "facecolor": "#D9DEE3"},
}
_OVERLOAD: dict[str, Any] = {
    "facecolor": "none",
    "edgecolor": _VERMILION,
    "hatch": "////",
    "linewidth": 2,
}
_STYLE: Any = {
    "svg.hashsalt": "explorer",
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 9,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_MOST_COLUMNS = 120


@contextlib.contextmanager
def _panels(
    path: Path, count: int, across: int, panel: tuple[float, float], title: str, legend: list[Any]
) -> Iterator[list[Axes]]:
    across = min(across, count)
    down = math.ceil(count / across)
    width = max(5.5, across * panel[0])
    # A formula or a file's name may hold letters that the font lacks.
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings(action="ignore"):
        figure = Figure(figsize=(width, down * panel[1] + 0.8), layout="constrained")
        figure.suptitle(textwrap.fill(printable(title), int(width * 11)), fontsize=11)
        yield [figure.add_subplot(down, across, index + 1) for index in range(count)]
        columns = min(len(legend), int(width / 1.3))
        figure.legend(handles=legend, loc="outside lower center", ncols=columns, frameon=False)
        image, kind = io.BytesIO(), path.suffix[1:].lower()
        figure.savefig(image, format=kind, dpi=150, metadata=_UNDATED[kind])
    write_atomically(path, [image.getvalue()])


def plot_sweep(path: Path, request: Request, results: Sequence[Result]) -> None:
    Vs, Ws = request.grid.V, request.grid.W
    numbered = len(Vs) <= 16 and len(Ws) <= 16
    digits = max(len(wording.cell_text(result)) for result in results) + 1
    cell = max(0.36, 0.105 * digits)
    panel = (len(Ws) * cell + 0.7, len(Vs) * 0.3 + 0.9) if numbered else (4.2, 4.2)
    present = {result.verdict for result in results}
    legend = [
        Patch(facecolor=colour, edgecolor="grey", label=f"{verdict} {wording.MARKS[verdict]}")
        for verdict, colour in _VERDICT_COLOURS.items()
        if verdict in present
    ]
    title = (
        f"The true threshold against {wording.claim_name(request.threshold)}, over "
        f"{wording.lengths_text(request.grid.n)}"
    )
    if numbered and any(result.lower != result.upper for result in results):
        title += " (+ marks a lower bound)"
    count = len(request.grid.usable_L)
    with _panels(path, count, math.ceil(math.sqrt(count)), panel, title, legend) as panels:
        for axes, (L, group) in zip(panels, groupby(results, lambda r: r.L), strict=True):
            _draw_map(axes, list(group), Vs, Ws, numbered)
            axes.set(title=f"L = {L}", xlabel="W")
            axes.set_ylabel("V", rotation=0, labelpad=8)


def _draw_map(
    axes: Axes, results: list[Result], Vs: Sequence[int], Ws: Sequence[int], numbered: bool
) -> None:
    codes = np.reshape([VERDICTS.index(result.verdict) for result in results], (len(Vs), len(Ws)))
    colours = ListedColormap([_VERDICT_COLOURS[verdict] for verdict in VERDICTS])
    ruled = max(codes.shape) <= 40
    edges = np.arange(len(Ws) + 1) - 0.5, np.arange(len(Vs) + 1) - 0.5
    lines: dict[str, Any] = (
        {"edgecolors": "white", "linewidth": 0.5} if ruled else {"rasterized": True}
    )
    axes.pcolormesh(*edges, codes, cmap=colours, vmin=0, vmax=len(VERDICTS) - 1, **lines)
    axes.invert_yaxis()
    for axis, values in ((axes.xaxis, Ws), (axes.yaxis, Vs)):
        stride = 1 if numbered else math.ceil(len(values) / 10)
        axis.set_ticks(range(0, len(values), stride), map(str, values[::stride]))
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    for index, result in enumerate(results if ruled else []):
        label = (wording.cell_text(result) if numbered else "") + wording.MARKS[result.verdict]
        row, column = divmod(index, len(Ws))
        violated = result.verdict == "violated"
        if label:
            style = {"color": "white", "weight": "bold"} if violated else {}
            axes.text(
                column,
                row,
                label,
                style,
                ha="center",
                va="center_baseline",
                size=9 if numbered else 7,
            )


def plot_lengths(path: Path, threshold: str, results: Sequence[AtLength]) -> None:
    groups = [list(group) for _, group in groupby(results, lambda result: result.triple)]
    true: dict[str, Any] = {"color": _BLUE, "marker": "o", "markersize": 4}
    claim: dict[str, Any] = {"color": _VERMILION, "linestyle": "--"}
    open_end: dict[str, Any] = {"color": _BLUE, "marker": "v", "fillstyle": "none", "linestyle": ""}
    legend = [
        Line2D([], [], label="true threshold", **true),
        Line2D([], [], label="claimed", **claim),
    ]
    if any(result.lower != result.upper for result in results):
        legend[0].set_label("true threshold, or lower bound")
        legend.append(Line2D([], [], label="upper bound", **open_end))
    title = f"The true threshold at each length, against {wording.claim_name(threshold)}"
    across = math.ceil(math.sqrt(len(groups)))
    with _panels(path, len(groups), across, (3.6, 2.8), title, legend) as panels:
        for axes, group in zip(panels, groups, strict=True):
            axes.axhline(group[0].claimed, **claim)
            axes.plot([r.n for r in group], [r.lower for r in group], **true)
            unsettled = [r for r in group if r.lower != r.upper]
            axes.plot([r.n for r in unsettled], [r.upper or 0 for r in unsettled], **open_end)
            top = max(1, group[0].claimed, *(r.upper or r.lower for r in group))
            axes.set(title=f"(L,V,W) = {group[0].triple}", xlabel="length n", ylabel="floor")
            _whole_axes(axes, top)


def _whole_axes(axes: Axes, top: float) -> None:
    axes.set_ylim(0, 1.1 * top)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)


def plot_check(path: Path, results: Sequence[Checked]) -> None:
    drawings = [drawing for checked in results for drawing in _drawings(checked)]
    legend = [Patch(edgecolor="#333", **style) for style in _BLOCK_STYLES.values()]
    if any(stack.load > stack.height for _, stacks in drawings for stack in stacks):
        legend.append(Patch(label="over the height", **_OVERLOAD))
    widest = max(len(stacks) for _, stacks in drawings)
    panel = (min(12, max(4, widest * 0.22)), 3.4)
    title = f"(L,V,W) = {results[0].triple}"
    # Two pictures of one profile share a scale.
    shared = max(_top(stacks) for _, stacks in drawings)
    with _panels(path, len(drawings), 2 if widest <= 30 else 1, panel, title, legend) as panels:
        for axes, (heading, stacks) in zip(panels, drawings, strict=True):
            axes.set(title=heading, xlabel="column")
            _draw_stacks(
                axes, stacks, results[0].triple, shared if len(results) == 1 else _top(stacks)
            )


def _top(stacks: list[Stack]) -> int:
    return max(1, *(max(stack.height, stack.load) for stack in stacks))


def _drawings(checked: Checked) -> Iterator[tuple[str, list[Stack]]]:
    triple, solution, shown = checked.triple, checked.solution, checked.profile[:_MOST_COLUMNS]
    cut = (
        f"\nfirst {len(shown)} of {len(checked.profile):,} columns"
        if shown != checked.profile
        else ""
    )
    if solution.tiling:
        best = "An optimal" if solution.optimum is not None else "A"
        heading = f"{best} tiling: {wording.plural(int(solution.upper), 'W-block')}{cut}"
        yield heading, tiling_stacks(triple, shown, solution.tiling)
    if solution.exact is False:
        stacks = attempt_stacks(triple, shown, obstructions(triple, checked.profile)[0])
        ending = "; there is no tiling" if checked.kind == "no tiling" else ""
        yield f"The bound, {solution.bound}, overloads a column{ending}{cut}", stacks
    elif not solution.tiling:
        heading = (
            "There is no tiling" if solution.exact else "No tiling was found within the budget"
        )
        yield heading + cut, [Stack(height, 0, 0, 0) for height in shown]


def _draw_stacks(axes: Axes, stacks: list[Stack], triple: Triple, top: int) -> None:
    # Heights may be too large for a float.
    exponent = max(0, len(str(top)) - 6)
    unit = 10**exponent
    for column, stack in enumerate(stacks):
        base = 0
        for (kind, style), block in zip(
            _BLOCK_STYLES.items(), (0, triple.W, triple.V), strict=True
        ):
            filled = getattr(stack, kind)
            if filled:
                axes.bar(
                    column,
                    filled / unit,
                    bottom=base / unit,
                    edgecolor="#333",
                    linewidth=0.5,
                    **style,
                )
            if block * 60 >= top:
                joints = range(base + block, base + filled, block)
                axes.hlines(joints, column - 0.4, column + 0.4, color="#333", linewidth=1)
            base += filled
        axes.bar(column, stack.height / unit, fill=False, edgecolor="black", linewidth=1.2)
        if stack.load > stack.height:
            axes.bar(
                column, (stack.load - stack.height) / unit, bottom=stack.height / unit, **_OVERLOAD
            )
        if len(stacks) <= 30 and top < 1000:
            label = (
                f"{stack.load} > {stack.height}" if stack.load > stack.height else str(stack.height)
            )
            axes.text(
                column, max(stack.load, stack.height) + top / 80, label, ha="center", va="bottom"
            )
    axes.set(
        ylabel=f"height, in units of 10^{exponent}" if exponent else "height",
        xlim=(-0.7, len(stacks) - 0.3),
    )
    _whole_axes(axes, top / unit)

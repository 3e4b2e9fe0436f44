"""Tilings, and the placements that overload a column."""

from collections.abc import Iterator, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from explorer.model.triple import Triple
from explorer.output.plots.figure import ORANGE, SKY, VERMILION, panels, whole_axes
from explorer.output.prose import wording
from explorer.output.stacks import Stack, attempt_stacks, tiling_stacks
from explorer.solver.obstruction import obstructions
from explorer.studies.check import Checked

_BLOCK_STYLES: dict[str, dict[str, Any]] = {
    "horizontal": {"label": "horizontal blocks", "facecolor": SKY},
    "weighted": {"label": "W-blocks", "facecolor": ORANGE, "hatch": "."},
    "vertical": {"label": "vertical blocks", "facecolor": "#D9DEE3"},
}
_OVERLOAD: dict[str, Any] = {
    "facecolor": "none",
    "edgecolor": VERMILION,
    "hatch": "////",
    "linewidth": 2,
}
_MOST_COLUMNS = 120


def plot_check(results: Sequence[Checked]) -> Figure:
    drawings = [(checked, *drawing) for checked in results for drawing in _drawings(checked)]
    pictures = [stacks for _, _, stacks in drawings]
    legend = [Patch(edgecolor="#333", **style) for style in _BLOCK_STYLES.values()]
    if any(stack.load > stack.height for stacks in pictures for stack in stacks):
        legend.append(Patch(label="over the height", **_OVERLOAD))
    widest = max(map(len, pictures))
    panel = (min(12, max(4, widest * 0.22)), 3.4)
    is_mixed = len({checked.triple for checked in results}) > 1
    title = "Each profile at its own (L,V,W)" if is_mixed else f"(L,V,W) = {results[0].triple}"
    # Two pictures of one profile share a scale.
    shared = max(map(_top, pictures))
    with panels(len(drawings), 2 if widest <= 30 else 1, panel, title, legend) as figure:
        for axes, (checked, heading, stacks) in zip(figure.axes, drawings, strict=True):
            which = f"Line {checked.line}, at {checked.triple}\n" if is_mixed else ""
            axes.set(title=which + heading, xlabel="column")
            _draw_stacks(
                axes, stacks, checked.triple, shared if len(results) == 1 else _top(stacks)
            )
    return figure


def _top(stacks: list[Stack]) -> int:
    return max(1, *(max(stack.height, stack.load) for stack in stacks))


def _drawings(checked: Checked) -> Iterator[tuple[str, list[Stack]]]:
    triple, solution = checked.triple, checked.solution
    shown = checked.profile[:_MOST_COLUMNS]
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
        stacks = attempt_stacks(
            triple, shown, obstructions(triple, checked.profile, checked.budget)[0]
        )
        ending = ";\nthere is no tiling" if checked.kind == "no tiling" else ""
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
    whole_axes(axes, top / unit)

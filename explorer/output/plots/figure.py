"""The palette, frame and file handling that all figures share."""

import contextlib
import io
import math
import textwrap
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from explorer.output.escaping import printable
from explorer.output.filing.atomic import write_atomically

# From Okabe and Ito's palette for colour-blind readers. Marks and hatching say the same again.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#8ECBF0", "#F0B53C", "#B84A00"
_STYLE: Any = {
    "svg.hashsalt": "explorer",
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 9,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


@contextlib.contextmanager
def panels(
    path: Path, count: int, across: int, panel: tuple[float, float], title: str, legend: list[Any]
) -> Iterator[list[Axes]]:
    across = min(across, count)
    down = math.ceil(count / across)
    width = max(5.5, across * panel[0])
    # A formula or a file's name may hold letters that the font lacks.
    with style.context(["default", _STYLE]), warnings.catch_warnings(action="ignore"):
        figure = Figure(figsize=(width, down * panel[1] + 0.8), layout="constrained")
        figure.suptitle(textwrap.fill(printable(title), int(width * 11)), fontsize=11)
        yield [figure.add_subplot(down, across, index + 1) for index in range(count)]
        _add_legend(figure, legend)
        image, kind = io.BytesIO(), path.suffix[1:].lower()
        figure.savefig(image, format=kind, dpi=150, metadata=_UNDATED[kind])
    write_atomically(path, [image.getvalue()])


def _add_legend(figure: Figure, handles: list[Any]) -> None:
    """In as few rows as fit the figure's width."""
    for rows in range(1, len(handles) + 1):
        columns = math.ceil(len(handles) / rows)
        legend = figure.legend(
            handles=handles, loc="outside lower center", ncols=columns, frameon=False
        )
        if columns == 1 or legend.get_window_extent().width <= 0.98 * figure.bbox.width:
            return
        legend.remove()


def whole_axes(axes: Axes, top: float) -> None:
    axes.set_ylim(0, 1.1 * top)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)

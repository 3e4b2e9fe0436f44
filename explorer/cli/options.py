"""The options that commands share."""

from collections.abc import Container, Sequence
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter, Token

from explorer.errors import InputError
from explorer.limits import read_whole


def _whole(_: object, tokens: Sequence[Token]) -> int:
    # cyclopts would round 2.7 to 3.
    return read_whole(tokens[0].value)


def _path(_: object, tokens: Sequence[Token]) -> Path:
    from explorer.checker.files import typed_path

    return typed_path(tokens[0].value)


Whole = Annotated[int, Parameter(converter=_whole)]
# A shell leaves the ~ of --out=~/x alone.
TypedPath = Annotated[Path, Parameter(converter=_path)]

LValues = Annotated[
    str, Parameter(name=["--L", "--l"], help="Lengths of the horizontal block: 3, 2..5 or 2,4..6.")
]
VValues = Annotated[str, Parameter(name=["--V", "--v"], help="Heights of the vertical block.")]
WValues = Annotated[str, Parameter(name=["--W", "--w"], help="Heights of the W-block.")]
OneL = Annotated[str, Parameter(name=["--L", "--l"], help="Length of the horizontal block.")]
OneV = Annotated[str, Parameter(name=["--V", "--v"], help="Height of the vertical block.")]
OneW = Annotated[str, Parameter(name=["--W", "--w"], help="Height of the W-block.")]
Lengths = Annotated[
    str | None, Parameter(name="--n", help="Profile lengths. Default: every n from L on.")
]

Threshold = Annotated[
    str,
    Parameter(
        help="The claim under test: paper, corrected, or a formula in L, V, W, p, B, B1 and B2.",
        allow_leading_hyphen=True,
    ),
]
ThresholdByLength = Annotated[
    str,
    Parameter(
        help="The claim under test: paper, corrected, or a formula in L, V, W, n, p, B, B1 and B2.",
        allow_leading_hyphen=True,
    ),
]
Strategies = Annotated[
    str | None,
    Parameter(
        help="Some of exhaustive, random, hill-climb, bottleneck and hypothesis, with commas."
    ),
]
Budget = Annotated[
    Whole | None,
    Parameter(help="Profiles a strategy tries a triple. Default: 20,000, less for large ones."),
]
NoProve = Annotated[bool, Parameter(help="Run the strategies alone.")]
ProofBudget = Annotated[Whole | None, Parameter(help="Steps for each proof. Default: 20,000,000.")]
Seed = Annotated[Whole, Parameter(help="Seed of every random choice.")]
Jobs = Annotated[Whole | None, Parameter(help="How many cores to use. Default: all.")]
NoFile = Annotated[bool, Parameter(help="File nothing.")]
FailOn = Annotated[
    str | None, Parameter(help="Exit with 1 on these verdicts: sharp, loose, violated, undecided.")
]

Format = Annotated[
    Literal["table", "json", "csv", "markdown", "latex"], Parameter(help="What to write to stdout.")
]
Details = Annotated[bool, Parameter(help="Show every result in full.")]
Brief = Annotated[
    bool, Parameter(help="With markdown or latex: the table for a report, with a short caption.")
]
Plot = Annotated[
    TypedPath | None, Parameter(help="Draw a figure into this .svg, .png or .pdf file.")
]

# Each command of one triple, with its advice to someone who gives it several values.
OF_ONE_TRIPLE = {
    "check": "sweep takes ranges",
    "search": "sweep takes ranges",
    "failures": "run it once for each",
}
DEFAULT_L, DEFAULT_V, DEFAULT_W = "2..5", "2..9", "1..9"


def require_a_triple(command: str, given: Container[str]) -> None:
    if missing := [f"--{size}" for size in "LVW" if size not in given]:
        raise InputError(
            f"{command} needs the triple (L,V,W), as in --L 3 --V 6 --W 4; "
            f"missing: {', '.join(missing)}"
        ) from None


def check_brief(brief: bool, format: str) -> None:
    if brief and format not in ("markdown", "latex"):
        raise InputError(f"--brief is for --format markdown or latex, and not for {format}")

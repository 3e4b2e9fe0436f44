from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError
from explorer.limits import MAX_PROFILE_FILE_BYTES, whole_number

if TYPE_CHECKING:
    from explorer.reading.cases import Reading, Source
    from explorer.reading.statement import Statement


def _size(name: str, meaning: str) -> Parameter:
    return Parameter(
        name=[f"--{name}", f"--{name.lower()}"],
        help=f"{meaning} Leave it out to go by the file's column {name}.",
    )


def check(
    *profile: Annotated[
        str, Parameter(help="Heights, such as 17,16,13,16,17.", allow_leading_hyphen=True)
    ],
    L: Annotated[str | None, _size("L", "Length of the horizontal block.")] = None,
    V: Annotated[str | None, _size("V", "Height of the vertical block.")] = None,
    W: Annotated[str | None, _size("W", "Height of the W-block.")] = None,
    file: Annotated[
        str | None,
        Parameter(
            help="Read profiles from this text or CSV file, one a row; - is stdin.",
            allow_leading_hyphen=True,
        ),
    ] = None,
    columns: Annotated[
        str | None,
        Parameter(
            help="The file's columns of heights, by name, position from 1, or range: a0..a4, 2.. "
            "or left,c1..c3,right. A short profile leaves its last cells empty. One column may "
            "hold whole lists. Default: profile, or a0, a1, ...; or a guess, if you give the "
            "triple and say nothing else of the layout."
        ),
    ] = None,
    skip: Annotated[
        options.Whole | None, Parameter(help="Pass over this many lines at the top of the file.")
    ] = None,
    keep: Annotated[
        str | None,
        Parameter(
            help="Columns to give back beside the answers, as text: id,remark. Chosen as in "
            "--columns; 1.. keeps all."
        ),
    ] = None,
    separator: Annotated[
        str | None,
        Parameter(help="What separates the file's cells: a character, tab or space."),
    ] = None,
    row_names: Annotated[
        bool | None,
        Parameter(
            negative="--no-row-names",
            help="--row-names: the file's first column has no name above it, as R and pandas can "
            "write it, so each name belongs one column to the right. --no-row-names: it has one. "
            "Either ends the guessing, and neither changes what a position means.",
        ),
    ] = None,
    encoding: Annotated[
        str | None,
        Parameter(
            help="The file's encoding, such as utf-8-sig, gbk or cp1251. CSV goes back in it too, "
            "as Excel needs."
        ),
    ] = None,
    out_separator: Annotated[
        str | None,
        Parameter(
            help="What separates the cells of --format csv: a character, tab or space. Default: "
            "a comma."
        ),
    ] = None,
    budget: Annotated[
        options.Whole | None, Parameter(help="Solver steps for each profile. Default: 100,000,000.")
    ] = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
    plot: options.Plot = None,
) -> None:
    """Check a profile, or a file of them: the bound, the optimum, a tiling, and why it fails.

    Example: explorer check --L 3 --V 6 --W 4 17,16,13,16,17

    A sheet headed id,L,V,W,a0,a1,a2,remark is checked at each row's own triple:

    explorer check --file sheet.csv --keep id,remark --format csv > answers.csv

    A profile needs at least L heights, and one bad row refuses the file.

    "repaired" is Algorithm 1's count after one more pass. It is exact from B on.
    """
    from explorer.answers.check import ask, steps_for
    from explorer.cli import common, plotting
    from explorer.cli.emitting import emit
    from explorer.output import console

    options.check_brief(brief, format)
    csv_separator = _csv_separator(out_separator, format)
    # A leading hyphen is let through so that a negative entry gets its own message.
    for argument in profile:
        if argument.startswith("--"):
            raise InputError(f"unknown option {argument}")
    given = {"L": L, "V": V, "W": W}
    sizes = {
        name: common.one_size("check", name, size)
        for name, size in given.items()
        if size is not None
    }
    steps = steps_for(budget)
    if file is None:
        options.require_a_triple("check", sizes)
    if bool(profile) == (file is not None):
        raise InputError("give either a profile, such as 17,16,13,16,17, or --file")
    statement = _statement(sizes, columns, skip, keep, separator, row_names)
    reading = _read(profile, file, sizes, statement, encoding)
    plotting.check_path(plot)
    remarks = _remarks(reading.source)
    if format == "csv" and not encoding:
        remarks += _advice_for_excel(reading.source, has_a_separator=out_separator is not None)
    for remark in remarks:
        console.note(f"{reading.source.name}: {remark}" if reading.source.name else remark)

    answer = ask(reading, steps, console.progress, for_a_plot=bool(plot))
    plotting.save(answer, plot)
    if format != "table" and any(checked.optimum is None for checked in answer.results):
        elsewhere = " Every format but CSV gives its bounds." if format == "csv" else ""
        console.note(f"An optimum was not settled. A larger --budget may settle it.{elsewhere}")
    emit(
        format,
        answer.forms(details),
        brief=brief,
        csv_encoding=encoding or "utf-8",
        csv_separator=csv_separator,
    )


def _csv_separator(given: str | None, format: str) -> str:
    from explorer.reading.sheet import parse_separator

    if given is None:
        return ","
    if format != "csv":
        raise InputError(f"--out-separator is for --format csv, and not for {format}")
    return parse_separator(given, "--out-separator")


def _statement(
    sizes: Mapping[str, int],
    columns: str | None,
    skip: int | None,
    keep: str | None,
    separator: str | None,
    row_names: bool | None,
) -> "Statement | None":
    """A table is stated once the user says anything of its layout, or leaves the triple to it."""
    from explorer.reading.selection import Selection
    from explorer.reading.sheet import parse_separator
    from explorer.reading.statement import Statement

    layout = columns, skip, keep, separator, row_names
    if len(sizes) == 3 and all(option is None for option in layout):
        return None
    return Statement(
        sizes=sizes,
        columns=None if columns is None else Selection.parse("--columns", columns),
        keep=Selection() if keep is None else Selection.parse("--keep", keep),
        skip=whole_number("--skip", skip or 0, 0, MAX_PROFILE_FILE_BYTES),
        separator=None if separator is None else parse_separator(separator),
        has_row_names=row_names,
    )


def _read(
    arguments: Sequence[str],
    file: str | None,
    sizes: Mapping[str, int],
    statement: "Statement | None",
    encoding: str | None,
) -> "Reading":
    from explorer.model.triple import Triple
    from explorer.reading import profiles, text

    if encoding is not None:
        text.check_encoding(encoding)
    if file is None:
        if statement:
            raise InputError(
                "--row-names, --no-row-names, --columns, --skip, --keep and --separator are for a "
                "table; name it with --file"
            )
        return profiles.from_arguments(Triple(**sizes), arguments).as_reading()
    if statement:
        return profiles.from_stated_file(statement, file, encoding)
    return profiles.from_file(Triple(**sizes), file, encoding).as_reading()


def _remarks(source: "Source") -> list[str]:
    receipt = [source.receipt] if source.receipt else []
    return receipt + [note.text for note in source.notes]


def _advice_for_excel(source: "Source", has_a_separator: bool) -> Iterator[str]:
    from explorer.output.escaping import shell_argument
    from explorer.reading.sheet import as_an_argument

    if source.encoding in (None, "utf-8") or source.keeps_only_ascii:
        return
    to_use = f"--encoding {source.encoding}"
    if source.separator and source.separator != "," and not has_a_separator:
        to_use += f" --out-separator {shell_argument(as_an_argument(source.separator))}"
    yield (
        "the CSV is UTF-8 with no BOM, which Excel may garble; to get the text back as it came, "
        f"use {to_use}"
    )

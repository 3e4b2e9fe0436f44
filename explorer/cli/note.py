from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def note(
    *,
    out: Annotated[
        options.TypedPath | None,
        Parameter(help="Write note.pdf, note.tex and the Coq proofs to this folder."),
    ] = None,
) -> None:
    """Print the note to the authors: the counterexample, the repair and their proofs.

    Example: explorer note --out to-send
    """
    from explorer.output import console
    from explorer.output.filing.atomic import provisional
    from explorer.output.filing.note import note_markdown, write_note

    if out is None:
        from rich.markdown import Markdown

        console.show([Markdown(console.text(note_markdown()).plain, code_theme="ansi_light")])
        return
    with provisional(out / "formal"):
        write_note(out)
    console.note(f"Wrote note.pdf, note.tex and formal/ in {out}.")

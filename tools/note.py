"""Make docs/note.pdf and docs/note.md from docs/note.tex. It needs pdflatex and pandoc.

With --check, change nothing, and fail if either is stale.
"""

import hashlib
import re
import subprocess
import sys
import tempfile
from itertools import groupby
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"

# The Markdown is for reading as it stands, and in a terminal, so its formulas are plain text.
_SIGNS = {
    **{"ge": "≥", "le": "≤", "equiv": "≡", "gets": "←", "infty": "∞", "tau": "τ", "dots": "…"},
    **{"lfloor": "⌊", "rfloor": "⌋", "bmod": "mod", "quad": " "},
    **{name: name for name in ("gcd", "lcm", "max", "min")},
}
_NAMES = {kind: kind.title() for kind in ("theorem", "lemma")}
_NAMES["procedure"] = "Algorithm"
_KINDS = "|".join(_NAMES)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_TO_SEND = "`explorer note --out DIR` writes [note.pdf](note.pdf), the copy to send."
_HEADER = "<!-- Made from note.tex by `make note`. Edit that file. -->"


def digest(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


def typeset(source: str) -> tuple[bytes, dict[str, str]]:
    """The PDF, which records its source's digest and no date, and the number of each label."""
    setup = r"\pdfobjcompresslevel=0\pdfinfoomitdate=1\pdftrailerid{}\pdfsuppressptexinfo=-1"
    setup += rf"\pdfinfo{{/Source ({digest(source)})}}\input{{note}}"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "note.tex").write_text(source, encoding="utf-8")
        for _ in range(2):
            command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-jobname=note"]
            run = subprocess.run([*command, setup], cwd=folder, capture_output=True, text=True)
        if run.returncode or re.search("Overfull|Warning", run.stdout):
            sys.exit(run.stdout)
        labels = re.findall(r"\\newlabel\{(.*?)\}\{\{(.*?)\}", (folder / "note.aux").read_text())
        return (folder / "note.pdf").read_bytes(), dict(labels)


def _plain(formula: str) -> str:
    formula = re.sub(r"\\text\{(.*?)\}", r" \1 ", " ".join(formula.replace("$", "").split()))
    formula = formula.replace(r"\hat K", "K̂").replace(r"^\star", "*").replace("-", "−")
    formula = formula.replace(r"\lfloor ", r"\lfloor").replace(r" \rfloor", r"\rfloor")
    formula = re.sub(r"\\([a-z]+)", lambda macro: _SIGNS[macro[1]], formula)
    formula = re.sub(r"_([0-9])", lambda index: index[1].translate(_SUBSCRIPTS), formula)
    return " ".join(formula.replace("^{min}", "^min").split())


def _inline(formula: re.Match[str]) -> str:
    unbroken = _plain(formula[1]).replace(" ", "~")
    return re.sub(r"([_{}])", r"\\\1", unbroken).replace("^", r"\^{}")


def _verbatim(lines: list[str]) -> str:
    return "\n\\begin{verbatim}\n" + "\n".join(lines) + "\n\\end{verbatim}\n"


def _display(formula: re.Match[str]) -> str:
    rows = [row.split("&") for row in re.sub(r"\\\w+\{cases\}", "", formula[1]).split(r"\\")]
    width = max(len(_plain(row[0])) for row in rows) + 2
    return _verbatim(["".join(_plain(cell).ljust(width) for cell in row).strip() for row in rows])


def _algorithm(block: re.Match[str]) -> str:
    lines = re.findall(r"\\code\{(\d)\}\{(.*)\}", re.sub(r"\\textbf\{(.*?)\}", r"\1", block[0]))
    return _verbatim(
        ["    " * int(depth) + _plain(line.replace("~", " ")) for depth, line in lines]
    )


def _figure(block: re.Match[str]) -> str:
    bars = re.findall(r"\\level\{(\d+)\}\{\d+\}\{(\d+)\}\{(.*)\}", block[0])
    labelled = []
    for _, stack in groupby(bars, key=lambda bar: bar[0]):
        _, heights, names = zip(*stack, strict=True)
        name = _plain(names[0]).replace("−", "-")
        labelled.append(f"{'█' * sum(map(int, heights))} {' + '.join(heights)}: {name}")
    return _verbatim(labelled) + rf"\textbf{{Figure \ref{{{block[2]}}}.}} {block[1]}"


def _statement(opening: re.Match[str]) -> str:
    kind, title, label = opening.groups()
    return rf"\textbf{{{_NAMES[kind]} \ref{{{label}}}{f' ({title})' if title else ''}.}}"


def markdown(source: str, labels: dict[str, str]) -> str:
    [title] = re.findall(r"\\title\{\\vspace\{.*?\}(.*)\}", source)
    body = source.split(r"\maketitle")[1].split(r"\end{document}")[0]
    sections = iter(range(1, len(body)))
    for pattern, replacement in (
        (r"\\begin\{figure\}.*?\\caption\{(.*?)\}\\label\{(.*?)\}\s*\\end\{figure\}", _figure),
        (r"\\par\\nopagebreak.*?(?=\\end\{procedure\})", _algorithm),
        (r"\\\[(.*?)\\\]", _display),
        (rf"\\begin\{{({_KINDS})\}}(?:\[(.*?)\])?\\label\{{(.*?)\}}", _statement),
        (r"\\begin\{proof\}(?:\[(.*?)\])?", lambda proof: rf"\emph{{{proof[1] or 'Proof'}.}}"),
        (r"\s*\\end\{proof\}", " ∎\n"),
        (rf"\\end\{{({_KINDS})\}}", "\n"),
        (r"\\ref\{(.*?)\}", lambda reference: labels[reference[1]]),
        (r"\\section\{", lambda _: rf"\section{{{next(sections)}. "),
        (r"\$(.*?)\$", _inline),
        (r"\\texttt\{(formal/\S*?)\}", r"\\href{../\1}{\\texttt{\1}}"),
    ):
        body = re.sub(pattern, replacement, body, flags=re.DOTALL)
    command = ["pandoc", "--from=latex", "--to=gfm", "--columns=100", "--shift-heading-level-by=1"]
    text = subprocess.run(command, input=body, capture_output=True, encoding="utf-8", check=True)
    # Between spaces, or inside a name, these signs mean nothing to Markdown.
    plain = re.sub(r"(?<= )\\([<>])(?=\s)|(?<=\w)\\(_)", r"\1\2", text.stdout.replace("\xa0", " "))
    heading = title.replace("\\\\", "")
    return f"{_HEADER}\n\n# {heading}\n\n{_TO_SEND}\n\n{plain}"


def main() -> None:
    source = (DOCS / "note.tex").read_text(encoding="utf-8")
    pdf, labels = typeset(source)
    page = markdown(source, labels)
    if sys.argv[1:] != ["--check"]:
        (DOCS / "note.pdf").write_bytes(pdf)
        (DOCS / "note.md").write_text(page, encoding="utf-8")
        return
    # Another version of TeX gives other bytes, and another pandoc other line breaks.
    is_fresh = {
        "note.pdf": digest(source).encode() in (DOCS / "note.pdf").read_bytes(),
        "note.md": page.split() == (DOCS / "note.md").read_text(encoding="utf-8").split(),
    }
    if stale := [name for name, fresh in is_fresh.items() if not fresh]:
        sys.exit(f"Stale in docs/: {', '.join(stale)}. Run: make note")


if __name__ == "__main__":
    main()

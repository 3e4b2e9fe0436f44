"""The note and its proofs: where they are, and copying them out."""

import re
from pathlib import Path

from explorer.output.filing.atomic import check_file, check_folder, tell_of_link, write_atomically
from explorer.output.filing.folder import keep

_PACKAGE = Path(__file__).parents[2]
# A wheel has them inside the package, and a checkout beside it.
_HOME = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent


def note_markdown() -> str:
    """Without its links, which lead nowhere outside the checkout, and with dashes for bullets."""
    page = (_HOME / "docs/note.md").read_text(encoding="utf-8").replace("\n- ", "\n\\- ")
    return re.sub(r"\[([^][]*)\]\([^()]*\)", r"\1", page)


def write_note(folder: Path) -> None:
    proofs = _HOME / "formal"
    sources = {folder / name: _HOME / "docs" / name for name in ("note.pdf", "note.tex")}
    for source in (*sorted(proofs.glob("*.v")), proofs / "_CoqProject", proofs / "check"):
        sources[folder / "formal" / source.name] = source
    check_folder("--out", folder / "formal", create=True)
    for path in sources:
        check_file("--out", path)
    for path, source in sources.items():
        content = source.read_bytes()
        before = path.read_bytes() if path.exists() else None
        if before != content:
            if before is not None:
                keep(path, before)
            write_atomically(path, [content])
    tell_of_link(folder / "formal")
    script = folder / "formal/check"
    mode = script.stat().st_mode
    if not mode & 0o100:
        # Whoever may read it may run it.
        script.chmod(mode | (mode & 0o444) >> 2)

"""The comments that close a counterexample page: its profile, its wording and its checksum."""

import hashlib
import json
import re
from dataclasses import dataclass

from explorer.model.profile import Profile

# Raise this when the pages are reworded, and the next sweep will rewrite those already filed.
WORDING = 2

_PROFILE = re.compile(r"<!-- profile: \[([0-9]{1,20}(?:, [0-9]{1,20})+)\] -->")
_SEAL = re.compile(r"<!-- wording ([0-9]{1,9}), checksum [0-9a-f]+ -->\n?")


@dataclass(frozen=True)
class Marks:
    """`untouched` says that the page is just as we wrote it. The first wording can't show that."""

    profile: Profile | None
    wording: int
    untouched: bool


def marked(body: str, profile: Profile) -> str:
    return _sealed(f"{body}\n<!-- profile: {json.dumps(profile)} -->\n", WORDING)


def _sealed(text: str, wording: int) -> str:
    checksum = hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]
    return f"{text}<!-- wording {wording}, checksum {checksum} -->\n"


def read_marks(page: str) -> Marks:
    page = page.replace("\r\n", "\n")
    profiles, seal = _PROFILE.findall(page), _SEAL.search(page)
    profile = tuple(map(int, profiles[-1].split(", "))) if profiles else None
    if seal is None:
        return Marks(profile, 1, False)
    return Marks(profile, int(seal[1]), page == _sealed(page[: seal.start()], int(seal[1])))

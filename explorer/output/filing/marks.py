"""The two comments that close a counterexample's page: its profile, and a checksum of the page."""

import hashlib
import json
import re
from dataclasses import dataclass

from explorer.model.profile import Profile

_PROFILE = re.compile(r"<!-- profile: \[([0-9]{1,20}(?:, [0-9]{1,20})+)\] -->")
# Released pages may also number their wording, or have no checksum at all.
_CHECKSUM = re.compile(r"<!-- (?:wording [0-9]+, )?checksum ([0-9a-f]+) -->\n?")


@dataclass(frozen=True)
class Marks:
    """`checksum` is that of the page as it was filed, and `untouched` says that it still is so."""

    profile: Profile | None
    checksum: str | None
    untouched: bool


def marked(body: str, profile: Profile) -> str:
    text = f"{body}\n<!-- profile: {json.dumps(profile)} -->\n"
    return f"{text}<!-- checksum {_checksum(text)} -->\n"


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]


def read_marks(page: str) -> Marks:
    page = page.replace("\r\n", "\n")
    profiles = _PROFILE.findall(page)
    stated = _CHECKSUM.search(page)
    profile = tuple(map(int, profiles[-1].split(", "))) if profiles else None
    if stated is None:
        return Marks(profile, None, untouched=False)
    untouched = stated.end() == len(page) and stated[1] == _checksum(page[: stated.start()])
    return Marks(profile, stated[1], untouched)

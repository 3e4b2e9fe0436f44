"""The release number, and a digest that tells any two builds apart."""

import hashlib
from functools import cache
from pathlib import Path

__version__ = "1.1.0"


@cache
def source_digest(*folders: str) -> str:
    """Hash the package's source, or only the part in the named subpackages."""
    package = Path(__file__).parent
    digest = hashlib.sha256(__version__.encode())
    if not folders:
        folders = (".",)
    for folder in folders:
        for path in sorted((package / folder).rglob("*.py")):
            # macOS and Jupyter leave hidden copies beside the source.
            if not any(part.startswith(".") for part in path.relative_to(package).parts):
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()

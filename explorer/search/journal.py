"""The journal: each finished triple, on disk at once, so that a stopped sweep can resume.

Records are appended in one write, start on a new line, and carry a checksum that covers the
arguments and the build. So a torn or foreign record is simply passed over, and two sweeps with the
same arguments can share a journal without a lock: what they write is the same.
"""

import hashlib
import json
from pathlib import Path

from explorer.search.records import read_result, request_record, result_record
from explorer.search.request import Request
from explorer.search.results import Result
from explorer.version import source_digest


class Journal:
    def __init__(self, folder: Path, request: Request) -> None:
        identity = json.dumps([source_digest(), request_record(request)])
        self._key = hashlib.sha256(identity.encode()).digest()
        self.path = folder / f"sweep-{self._key.hex()[:16]}.journal"

    def _checksum(self, text: bytes) -> bytes:
        return hashlib.sha256(self._key + text).hexdigest()[:16].encode()

    def read(self) -> list[Result]:
        """Every whole record, one a triple."""
        results = {}
        try:
            with self.path.open("rb") as lines:
                for line in lines:
                    checksum, _, text = line.rstrip().partition(b" ")
                    if checksum == self._checksum(text):
                        result = read_result(json.loads(text))
                        results[result.L, result.V, result.W] = result
        except FileNotFoundError:
            pass
        return list(results.values())

    def append(self, result: Result) -> None:
        text = json.dumps(result_record(result), separators=(",", ":")).encode()
        line = b"\n%s %s\n" % (self._checksum(text), text)
        try:
            with self.path.open("ab", buffering=len(line) + 1) as file:
                file.write(line)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(self.path)) from None

    def remove(self) -> None:
        self.path.unlink(missing_ok=True)

"""From a file's bytes to text, whatever program saved it."""

import codecs
import io
import re
import sys
from contextlib import nullcontext
from typing import BinaryIO

from explorer.checker.files import typed_path
from explorer.errors import InputError
from explorer.limits import MAX_PROFILE_FILE_BYTES
from explorer.reading.forms import BINARY_FORMS

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}


def read_text(path: str) -> str:
    if path == "-" and sys.stdin is None:
        raise InputError("cannot be read: it is closed; pipe profiles in, or name a file")
    data = bytearray()
    try:
        with nullcontext(_stdin()) if path == "-" else typed_path(path).open("rb") as file:
            while len(data) <= MAX_PROFILE_FILE_BYTES and (chunk := file.read(2**20)):
                data += chunk
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    if len(data) > MAX_PROFILE_FILE_BYTES:
        raise InputError(f"the file is past the limit of {MAX_PROFILE_FILE_BYTES // 2**20:,} MiB")
    return _decode(data)


def _stdin() -> BinaryIO:
    """A host's may have only text."""
    if hasattr(sys.stdin, "buffer"):
        return sys.stdin.buffer
    return io.BytesIO(sys.stdin.read(MAX_PROFILE_FILE_BYTES + 1).encode(errors="replace"))


def _decode(data: bytearray) -> str:
    if cause := next((why for start, why in BINARY_FORMS.items() if re.match(start, data)), None):
        raise InputError(cause)
    encoding = next((name for marks, name in _MARKS.items() if data.startswith(marks)), None)
    if encoding is None and 0 in data:
        # UTF-16 without a mark: digits have a zero byte, and its side gives the order.
        encoding = "utf-16-be" if data[:4096:2].count(0) > data[1:4096:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"this is not text, or is damaged at byte {error.start}") from None
        # Legacy code pages agree on digits and separators, so the choice touches only titles.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError("this is not a text file")
    return text.replace("\ufeff", "").removesuffix("\x1a")

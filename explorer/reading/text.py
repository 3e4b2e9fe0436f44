"""From a file's bytes to text, whatever program saved it."""

import codecs
import io
import re
import sys
from contextlib import nullcontext
from typing import BinaryIO, NamedTuple

from explorer.checker.files import typed_path
from explorer.errors import InputError
from explorer.limits import MAX_PROFILE_FILE_BYTES
from explorer.reading.forms import BINARY_FORMS
from explorer.reading.notation import with_plain_line_ends
from explorer.reading.notes import quoted

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


class Text(NamedTuple):
    """A file's `content`, with plain line ends.

    Bytes that say nothing of their encoding, and are not UTF-8, are *assumed* to be cp1252. Code
    pages agree on digits and separators, so the heights are right even if the words are not.
    """

    content: str
    name: str
    encoding: str = "utf-8"
    is_assumed: bool = False

    @property
    def is_utf8(self) -> bool:
        return codecs.lookup(self.encoding).name in ("utf-8", "utf-8-sig")


def check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding, "backslashreplace")
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding: {quoted(encoding)} is none of Python's text encodings, such as "
            "utf-8-sig, gbk or cp1251"
        ) from None


def read_text(path: str, encoding: str | None = None) -> Text:
    """`-` is standard input."""
    name = "stdin" if path == "-" else path
    try:
        content, used, is_assumed = _decode(_bytes_of(path, encoding), encoding)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if "\0" in content:
        raise InputError(f"{name}: this is not a text file{f' in {used}' if encoding else ''}")
    plain = with_plain_line_ends(content.replace("\ufeff", "").removesuffix("\x1a"))
    return Text(plain, name, used, is_assumed)


def _bytes_of(path: str, encoding: str | None) -> bytearray:
    if path == "-" and sys.stdin is None:
        raise InputError("cannot be read: it is closed; pipe profiles in, or name a file")
    data = bytearray()
    try:
        with nullcontext(_stdin(encoding)) if path == "-" else typed_path(path).open("rb") as file:
            while len(data) <= MAX_PROFILE_FILE_BYTES and (chunk := file.read(2**20)):
                data += chunk
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    if len(data) > MAX_PROFILE_FILE_BYTES:
        raise InputError(f"the file is past the limit of {MAX_PROFILE_FILE_BYTES // 2**20:,} MiB")
    return data


def _stdin(encoding: str | None) -> BinaryIO:
    """A host's may have only text."""
    if hasattr(sys.stdin, "buffer"):
        return sys.stdin.buffer
    text = sys.stdin.read(MAX_PROFILE_FILE_BYTES + 1)
    return io.BytesIO(text.encode(encoding or "utf-8", errors="replace"))


def _decode(data: bytearray, stated: str | None) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is assumed."""
    if cause := next((why for start, why in BINARY_FORMS.items() if re.match(start, data)), None):
        raise InputError(cause)
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    if stated and mark and mark.decode(stated, "replace") not in ("", "\ufeff"):
        raise InputError(f"it is not {stated}: its first bytes say --encoding {_MARKS[mark]}")
    encoding = stated or _MARKS.get(mark)
    if encoding is None and 0 in data:
        # UTF-16 without a mark: digits have a zero byte, and its side gives the order.
        encoding = "utf-16-be" if data[:4096:2].count(0) > data[1:4096:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), encoding or "utf-8", False
    except UnicodeError as error:
        if encoding is None:
            return data.decode("cp1252", errors="replace"), "cp1252", True
        byte = 0
        if isinstance(error, UnicodeDecodeError):
            # A codec may count in what is left after the BOM.
            byte = len(data) - len(error.object) + error.start
        if stated is None:
            raise InputError(f"this is not text, or is damaged at byte {byte}") from None
        line = with_plain_line_ends(data[:byte].decode(stated, "replace")).count("\n") + 1
        cause = f"byte {byte} is not {stated}; --encoding must be the one that it was saved in"
        raise InputError(f"line {line}: {cause}") from None

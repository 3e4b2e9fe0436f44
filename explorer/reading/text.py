"""From a file's bytes to text, whatever program saved it."""

import codecs
import os
from typing import BinaryIO

from explorer.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CHUNK = 2**20


def read_text(file: BinaryIO, limit: int) -> str:
    too_large = InputError(f"the file is past the limit of {limit // 2**20:,} MiB")
    if file.seekable():
        start = file.tell()
        if file.seek(0, os.SEEK_END) - start > limit:
            raise too_large
        file.seek(start)
    data = bytearray()
    while chunk := file.read(_CHUNK):
        data += chunk
        if len(data) > limit:
            raise too_large
    return _decode(data)


def _decode(data: bytearray) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a workbook or an archive, not text; save it as CSV")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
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

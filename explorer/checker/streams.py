"""Writing to stdout or stderr. They may be another program's, so they are left as they were."""

from __future__ import annotations

import codecs
import contextlib
import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from typing import Any, TextIO


class Output:
    """A stream that takes any text, and drops the rest once its reader has seen enough.

    The command then still finishes, and keeps its exit status. A closed pipe is forgiven here
    alone: anywhere else, the same error means that some work was not done.
    """

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = io.StringIO() if stream is None else stream
        self.has_a_reader = stream is not None

    @classmethod
    def of(cls, stream: TextIO | Output | None) -> Output:
        return stream if isinstance(stream, Output) else cls(stream)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        encoding = getattr(self._stream, "encoding", None) or "utf-8"
        if self.has_a_reader:
            with self._watched():
                self._stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        return len(text)

    def write_encoded(self, text: str, encoder: codecs.IncrementalEncoder) -> None:
        """Whatever the stream's encoding, unless it takes only text. Flush first, after `write`."""
        if not hasattr(self._stream, "buffer"):
            self.write(text)
        elif self.has_a_reader:
            with self._watched():
                self._stream.buffer.write(encoder.encode(text))

    def flush(self) -> None:
        if hasattr(self._stream, "flush"):
            with self._watched():
                self._stream.flush()

    @contextlib.contextmanager
    def _watched(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            _drop_unwritten(self._stream)
            if not _is_closed_pipe(error, self._stream):
                raise OSError(error.errno, error.strerror or str(error), "output") from None
            self.has_a_reader = False


def _is_closed_pipe(error: OSError, stream: TextIO) -> bool:
    # Windows calls it an invalid argument, as it does the failure of a drive under a file.
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        with contextlib.suppress(OSError):
            return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    return error.errno == errno.EPIPE


def _drop_unwritten(stream: TextIO) -> None:
    """Flush it to the null device. Or else the flush at exit would fail, and change the status."""
    with contextlib.suppress(OSError, AttributeError), contextlib.ExitStack() as undo:
        descriptor = stream.fileno()
        original = os.dup(descriptor)
        undo.callback(os.close, original)
        undo.callback(os.dup2, original, descriptor, os.get_inheritable(descriptor))
        null = os.open(os.devnull, os.O_WRONLY)
        undo.callback(os.close, null)
        os.dup2(null, descriptor)
        stream.flush()

"""A progress bar for a notebook, which needs no widgets. Only IPython ever runs this."""

import contextlib
import time
from collections.abc import Callable, Iterator

from IPython.display import DisplayHandle

from explorer.jit.compiling import announced

_SECONDS_A_REDRAW = 0.2


@contextlib.contextmanager
def progress(label: str, total: int) -> Iterator[Callable[[int], None]]:
    handle = DisplayHandle()
    done = 0
    drawn_at = time.monotonic()

    def bar(remark: str = "") -> dict[str, str]:
        count = f"{done:,} of {total:,} {label}{remark}"
        html = f'<progress value="{done}" max="{total}"></progress> {count}'
        return {"text/plain": count, "text/html": html}

    def advance(amount: int) -> None:
        nonlocal done, drawn_at
        done += amount
        if time.monotonic() - drawn_at > _SECONDS_A_REDRAW:
            handle.update(bar(), raw=True)
            drawn_at = time.monotonic()

    handle.display(bar(), raw=True)
    try:
        with announced(lambda why: handle.update(bar(f". {why}"), raw=True)):
            yield advance
    finally:
        handle.update(bar(), raw=True)

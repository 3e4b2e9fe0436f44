"""How a result shows itself to a person: through `print`, in IPython and in a notebook."""

from importlib import import_module
from typing import Any


class Shown:
    """The views lie in the layers above, and are loaded by name when one is first asked for."""

    __slots__ = ()

    def __str__(self) -> str:
        return str(import_module("explorer.answers.showing").as_text(self))

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, str]:
        return dict(import_module("explorer.answers.showing").as_bundle(self))

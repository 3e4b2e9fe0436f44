"""Compiling kernels, caching them, and vector instructions. Knows no mathematics."""

from collections.abc import Callable

# Each is called once numba has been loaded, before anything is compiled.
on_loading: list[Callable[[], object]] = []

"""One file a command: parse, call, show.

Commands import their work inside their functions, so that `--help` never waits for numba.
"""

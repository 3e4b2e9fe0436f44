import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("explorer needs Python 3.11 or later. This one can run only -m explorer.checker.")

if __name__ == "__main__":
    # -m puts the current folder first on the path, where a user's numbers.py passes for Python's.
    if not sys.flags.safe_path and Path(sys.path[0]) != Path(__file__).parents[1]:
        del sys.path[0]
    from explorer.cli.main import main

    main()

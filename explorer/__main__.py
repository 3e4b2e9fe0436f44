import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("explorer needs Python 3.11 or later. This one can run only -m explorer.checker.")

from explorer.cli.main import main

if __name__ == "__main__":
    main()

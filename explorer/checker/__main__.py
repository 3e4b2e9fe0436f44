"""`python3 -m explorer.checker PATH...`, which needs nothing installed."""

import argparse
import contextlib
import io
import sys
from pathlib import Path

from explorer.checker.files import Unreadable
from explorer.checker.reports import DEFAULT_STEPS, check_paths
from explorer.checker.summary import printable, summary


def main() -> int:
    parser = argparse.ArgumentParser(
        "python3 -m explorer.checker", description="Confirm filed reports, as explorer verify does."
    )
    parser.add_argument("path", nargs="+", type=Path, help="JSON reports, or folders of them")
    parser.add_argument("--budget", type=int, default=DEFAULT_STEPS, help="steps for each row")
    options = parser.parse_args()
    if options.budget < 1:
        parser.error(f"budget must be at least 1, not {options.budget}")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        checks = check_paths(options.path, options.budget)
    except (Unreadable, OSError) as error:
        parser.exit(2, f"error: {printable(str(error))}\n")
    except KeyboardInterrupt:
        parser.exit(130, "interrupted\n")
    with contextlib.suppress(BrokenPipeError):
        print("\n".join(line for line, _ in summary(checks)), flush=True)
    return int(not all(check.confirmed for check in checks))


if __name__ == "__main__":
    sys.exit(main())

"""`python3 -m explorer.checker PATH...`, which needs nothing installed."""

import argparse
import sys

from explorer.checker.files import Unreadable, typed_path
from explorer.checker.reports import DEFAULT_STEPS, check_paths
from explorer.checker.streams import Output
from explorer.checker.summary import printable, summary


def main() -> int:
    parser = argparse.ArgumentParser(
        "python3 -m explorer.checker", description="Confirm filed reports, as explorer verify does."
    )
    parser.add_argument("path", nargs="+", type=typed_path, help="JSON reports, or folders of them")
    parser.add_argument("--budget", type=int, default=DEFAULT_STEPS, help="steps for each row")
    options = parser.parse_args()
    if options.budget < 1:
        parser.error(f"budget must be at least 1, not {options.budget}")
    try:
        checks = check_paths(options.path, options.budget)
    except (Unreadable, OSError) as error:
        parser.exit(2, f"error: {printable(str(error))}\n")
    except KeyboardInterrupt:
        parser.exit(130, "interrupted\n")
    try:
        print("\n".join(line for line, _ in summary(checks)), file=Output(sys.stdout), flush=True)
    except OSError as error:
        parser.exit(2, f"error: output: {error.strerror}\n")
    return int(not all(check.confirmed for check in checks))


if __name__ == "__main__":
    sys.exit(main())

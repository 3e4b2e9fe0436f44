"""Saying the fix for `--L 2 3`, which is also what a shell makes of `--L {2..5}`."""

import re
from collections.abc import Sequence
from itertools import takewhile

from explorer.cli.options import OF_ONE_TRIPLE
from explorer.errors import InputError

_RANGED = {"--L", "--V", "--W", "--l", "--v", "--w", "--n"}
_FLAGS_OF_CHECK = ("--details", "--brief", "--row-names", "--no-row-names")
_VALUES = re.compile(r"[0-9]+(?:(?:,|\.\.)[0-9]+)*,?")


def refuse_loose_values(arguments: Sequence[str]) -> None:
    command, *rest = arguments or [""]
    groups = _groups(rest)
    if command == "check":
        groups = _without_profiles(groups)
    for option in dict.fromkeys(group[0] for group in groups if group[0] in _RANGED):
        uses = [group[1:] for group in groups if group[0] == option]
        values = [value for use in uses for value in use]
        if len(values) < 2 or not all(map(_VALUES.fullmatch, values)):
            continue
        fault = "is given multiple times" if len(uses) > 1 else f"got {len(values)} words"
        if command in OF_ONE_TRIPLE and (option != "--n" or command == "failures"):
            raise InputError(
                f"{option} {fault}, but {command} takes one value; {OF_ONE_TRIPLE[command]}"
            )
        raise InputError(
            f"{option} {fault}; write {option} {_joined(values)}, with no spaces or braces"
        )


def _groups(arguments: Sequence[str]) -> list[list[str]]:
    """Each option with the values that follow it. The first group has those before any option."""
    groups = [[""]]
    for argument in takewhile(lambda argument: argument != "--", arguments):
        if argument.startswith("--"):
            groups.append(argument.split("=", 1))
        else:
            groups[-1].append(argument)
    return groups


def _without_profiles(groups: list[list[str]]) -> list[list[str]]:
    """The groups of `check`, less the words that are its profiles and no option's values.

    A spare word with a comma is a profile, as in `--W 4 17,16,13`. Without --file there must be a
    profile, so the last spare words are taken for one even without commas: `--W 4 17 16 13`.
    """
    groups = [list(group) for group in groups]
    if all(option != "--file" for option, *_ in groups):
        for group in reversed(groups):
            # An option keeps its name, and its one value if it takes any.
            kept = 1 if group[0] in ("", *_FLAGS_OF_CHECK) else 2
            if group[kept:]:
                del group[kept:]
                break
    return [
        group[:2] + [argument for argument in group[2:] if "," not in argument] for group in groups
    ]


def _joined(values: list[str]) -> str:
    from explorer.search.ranges import format_values

    parts = [part for value in values for part in value.split(",") if part]
    if all(part.isdigit() and len(part) < 10 for part in parts):
        return format_values(sorted(set(map(int, parts))))
    return ",".join(parts)

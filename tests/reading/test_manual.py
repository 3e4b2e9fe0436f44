"""The manual has the rules of the code, in its order, and its examples are true."""

import re

import pytest

from explorer import InputError
from explorer.reading.guessing import above, columns, headers, rows
from tests.known import ROOT

SECTIONS = (ROOT / "docs/guessing.md").read_text(encoding="utf-8").split("\n### ")[1:]
TABLES = [re.findall(r"(?m)^\| (\d+) \| (.*) \| (.*) \| (.*) \|$", part) for part in SECTIONS]


def test_the_rules_are_those_of_the_code():
    lists = [above.RULES, headers.RULES, [rule for rule, _ in columns.RULES], rows.RULES]
    in_code = [
        [(str(number), rule.__doc__.split("\n")[0]) for number, rule in enumerate(rules, start=1)]
        for rules in lists
    ]
    assert [[row[:2] for row in table] for table in TABLES] == in_code


@pytest.mark.parametrize(("example", "read_as"), [row[2:] for table in TABLES for row in table])
def test_an_example(read, example, read_as):
    content = "\n".join(re.findall("`(.*?)`", example))
    if read_as == "refused":
        with pytest.raises(InputError, match="line 1: "):
            read(content)
    else:
        assert read(content)[0] == [tuple(map(int, re.findall(r"\d+", read_as)))]

import re

import pytest

from explorer.output import console
from explorer.output.views.search import live_best

ERASE_LINE = "\x1b[2K"


@pytest.mark.parametrize("display", [lambda: console.progress("triples", 9), lambda: live_best({})])
def test_a_note_gets_a_line_of_its_own_above_a_live_display(capsys, monkeypatch, display):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    with display():
        console.note("By now the display is drawn.")
        console.note("Compiling")
    before, _ = capsys.readouterr().err.split("Compiling\n")
    assert before.endswith(ERASE_LINE)


@pytest.mark.parametrize("command", ["sweep --no-file", "search --strategy bottleneck"])
def test_a_long_profile_gets_whole_lines_at_80_columns(cli, command):
    command += " --L 32 --V 64 --W 9999"
    out = cli(command).out
    [result] = cli(f"{command} --format json").results
    failure = result["counterexample"]
    assert f"({','.join(map(str, failure['profile']))})" in re.sub(r"\s", "", out)
    assert max(map(len, out.splitlines())) <= 80
    assert not [line for line in out.splitlines() if re.fullmatch(r" *[0-9]+, *", line)]

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import processes

ONE = "--L 3 --V 6 --W 4"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("sweep --L 1", "L must be at least 2"),
        ("sweep --L 33", "limit of 32"),
        ("sweep --V 9..2", "runs backwards"),
        ("sweep --V x", "not 'x'"),
        ("sweep --V 2..999999999999", "limit of 10,000"),
        ("sweep --V 1..10000 --W 1..10000", "limit of 1,000,000"),
        ("sweep --L 2 --L 3", "multiple times"),
        ("sweep --strategy guess", "unknown strategy 'guess'"),
        ("sweep --L 4..5 --n 2..3", "no triple is left"),
        ("sweep --n 2..99999999", "limit of 10,000"),
        ("sweep --out a-file/reports", "cannot write"),
        ("sweep --out a-file", "cannot write"),
        ("sweep --budget 0", "budget must be at least 1"),
        ("sweep --budget 2.7", "'2.7' is not a whole number"),
        ("sweep --jobs 1.5", "'1.5' is not a whole number"),
        ("sweep --seed 0.5", "--seed"),
        ("lemma --proof-budget 1e-3", "--proof-budget"),
        ("lengths --budget 2.5", "--budget"),
        ("verify . --budget inf", "--budget"),
        (f"check {ONE} 1,2,3 --budget 9.9", "--budget"),
        ("sweep --jobs 0", "jobs must be at least 1"),
        ("sweep --fail-on wrong", "unknown verdict"),
        ("sweep --format xml", "xml"),
        ("sweep --threshold B/(V-9)", "at (2,9,1): division by zero"),
        ("sweep --no-file --plot map.gif", ".svg, .png or .pdf"),
        ("sweep --no-file --html missing/page.html", "cannot write"),
        ("sweep --bogus", "--bogus"),
        ("search --L 2..3 --V 6 --W 4", "one value of L"),
        ("search --L 3", "needs the triple (L,V,W), as in --L 3 --V 6 --W 4; missing: --V, --W"),
        ("check 17,16,13,16,17", "check needs the triple"),
        ("check 17,16,13 --v=6 --W 4 --L", "--L requires an argument"),
        (f"check {ONE}", "give either"),
        (f"check {ONE} 1,2,3 --file a-file", "give either"),
        (f"check {ONE} -1,2,3", "negative"),
        (f"check {ONE} 1,2,3 --bogus", "--bogus"),
        (f"check {ONE} --file missing", "missing: cannot be read"),
        ("lengths --plot all.svg", "at most 36 triples"),
        ("lengths --n 2..10000", "past the limit"),
        ("census --plot all.svg", "at most 12"),
        ("census --L 32 --V 9999 --W 10000", "past the limit"),
        ("census --budget 0", "budget must be at least 1"),
        ("lemma --out a-file", "cannot write"),
        ("reproduce --scale 0", "scale must be above 0"),
        ("reproduce --scale nan", "scale must be above 0"),
        ("verify", "name a report"),
        ("frobnicate", "frobnicate"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(cli, tmp_path, command, cause):
    Path("a-file").touch()
    outcome = cli(command)
    assert (outcome.status, outcome.out) == (2, "")
    [message] = outcome.err.splitlines()
    assert cause in message
    assert [path.name for path in tmp_path.iterdir()] == ["a-file"]


@pytest.mark.parametrize(
    "command",
    [
        "sweep",
        "search",
        "check",
        "verify",
        "lemma",
        "lengths",
        "census",
        "failures",
        "reproduce",
        "falsify",
    ],
)
def test_help_has_an_example_and_loads_nothing_heavy(tmp_path, command):
    status, out, err = processes.run(
        f"{command} --help", tmp_path, {"PYTHONPROFILEIMPORTTIME": "1"}
    )
    assert status == 0
    assert f"Example: explorer {command}" in out
    assert "cyclopts" in err
    assert " numpy\n" not in err


def test_bash_completes_a_command(cli):
    Path("script").write_text(cli("completion bash").out)
    shell = """. ./script; COMP_WORDS=(explorer rep); COMP_CWORD=1
    $(complete -p explorer | sed 's/.*-F \\([^ ]*\\).*/\\1/'); echo "${COMPREPLY[@]}" """
    assert subprocess.run(["bash", "-c", shell], capture_output=True).stdout == b"reproduce\n"


@pytest.mark.skipif(not shutil.which("zsh"), reason="zsh is not installed")
def test_zsh_registers_its_completion(cli):
    Path("script").write_text(cli("completion zsh").out)
    shell = "autoload -U compinit; compinit -u -D; . ./script; echo $+functions[$_comps[explorer]]"
    assert subprocess.run(["zsh", "-fc", shell], capture_output=True).stdout == b"1\n"


def test_a_legacy_console_gets_ascii_and_stdin_is_read(tmp_path):
    command = [sys.executable, "-m", "explorer", "check", "--L=2", "--V=2", "--W=3", "--file", "-"]
    tall = b"9" * 5000
    done = subprocess.run(
        command,
        input=b"1,2\n%s,4\n" % tall,
        capture_output=True,
        env={"PYTHONIOENCODING": "cp1252"},
    )
    assert done.returncode == 0, done.stderr
    assert b"K^ = 1, K* = inf" in done.stdout

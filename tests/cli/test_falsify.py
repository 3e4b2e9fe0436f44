"""The manual's C port, as it stands and with one fault at a time."""

import csv
import doctest
import fcntl
import json
import math
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import termios
import time
from pathlib import Path

import psutil
import pytest

from tests import oracles, processes
from tests.known import DEFAULT_GRID, ROOT

PAGE = ROOT / "docs/falsify.md"
[PORT] = re.findall(r"```c\n(.*?)```", PAGE.read_text(), re.S)
PRINT = 'printf("%d\\n", residue_bound(L, V, W, sums));'
ONE = "falsify --L 3 --V 6 --W 4"
BOUND = f"{ONE} --against bound --budget 300"


def build(source=PORT, *flags):
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    headers = "".join(f"#include <{name}.h>\n" for name in ("signal", "stdlib", "unistd"))
    Path("port.c").write_text(headers + source)
    subprocess.run(["cc", *flags, "-o", "port", "port.c"], check=True)


def build_with(statement):
    """The port, with a statement before it prints each answer."""
    assert PRINT in PORT
    build(PORT.replace(PRINT, f"{statement}\n{PRINT}"))


def mismatch(cli, command=BOUND):
    outcome = cli(f"{command} --format json -- ./port")
    assert outcome.status == 1, outcome.err
    return json.loads(outcome.out)["results"][-1]["mismatch"]


def replay(found):
    return subprocess.run(found["replay"], shell=True, capture_output=True, text=True)


def test_the_examples_in_the_manual():
    outcome = doctest.testfile(str(PAGE), False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


def test_a_correct_port_passes_in_few_runs(cli):
    build(PORT.replace("int L, V, W, n;", 'int L, V, W, n; fputc(0, fopen("runs", "a"));'))
    command = "falsify --L 2..3 --V 4 --W 3,6 --against bound --budget 300"
    results = cli(f"{command} --format json -- ./port").results
    assert [(r["L"], r["W"], r["mismatch"]) for r in results] == [
        (L, W, None) for L in (2, 3) for W in (3, 6)
    ]
    assert 20 * Path("runs").stat().st_size < sum(r["tried"] for r in results)
    assert "proves nothing" in cli(f"{ONE} --floor 14 --budget 50 -- ./port").prose


@pytest.mark.parametrize(
    ("grid", "most_starts", "fewest_cases"),
    [("--L 3 --V 6 --W 4", 6, 9000), ("--L 2..3 --V 2..4 --budget 300", 6, 15_000)],
)
def test_runs_are_few_and_span_triples(cli, grid, most_starts, fewest_cases):
    build(PORT.replace("int L, V, W, n;", 'int L, V, W, n; fputc(0, fopen("runs", "a"));'))
    results = cli(f"falsify {grid} --against bound --format json -- ./port").results
    assert Path("runs").stat().st_size <= most_starts
    assert sum(r["tried"] for r in results) >= fewest_cases


@pytest.mark.parametrize("form", ["%.1f", "[1] %g", "%e", "%g"])
def test_a_float_or_rs_printout_is_an_answer(cli, form):
    answer = f'{{ int k = residue_bound(L, V, W, sums); printf("{form}\\n", k < 0 ? 1 / 0. : k); }}'
    build(PORT.replace(PRINT, answer))
    assert cli(f"{BOUND} -- ./port").status == 0
    build(PORT.replace(PRINT, answer.replace(": k", ": k + 1")))
    assert mismatch(cli)["answer"] == 1


def test_state_that_leaks_between_triples_replays(cli):
    build_with("static int first; if (!first) first = W; W = first;")
    found = mismatch(cli, "falsify --L 2 --V 2 --W 1..2 --against bound --budget 20")
    assert (found["problem"], found["after_triples"]) == ("flaky", [[2, 2, 1]])
    assert oracles.algorithm_1(2, 2, 2, found["profile"]) == math.inf
    assert replay(found).stdout.split()[-1] == str(found["replies"][0]["answer"]) != "-1"


def test_a_program_that_slows_down_in_a_long_run_is_no_hang(cli):
    build_with("if (n > 3) usleep(4000);")
    [result] = cli(f"{BOUND} --timeout 1 --format json -- ./port").results
    assert result["mismatch"] is None


def test_a_hang_after_an_earlier_case_is_flaky_and_replays(cli):
    build_with("static int before; if (before >= 30 && n < before) pause(); before = n;")
    found = mismatch(cli, f"{BOUND} --timeout 0.2")
    assert (found["problem"], len(found["after"])) == ("flaky", 1)
    assert len(found["after"][0]) >= 30 > len(found["profile"])
    waited = subprocess.run(found["replay"].replace("./", "timeout 0.2 ./"), shell=True)
    assert waited.returncode == 124


def test_a_warning_has_its_triple_and_replays(cli):
    build_with('if (V == 4 && W == 5 && n == 7) fputs("runtime error: overflow\\n", stderr);')
    outcome = cli("falsify --L 3 --V 3..5 --against bound --budget 50 --format json -- ./port")
    where, _, _, line = outcome.err.splitlines()
    assert (outcome.status, where.endswith("at (3,4,5):")) == (0, True)
    assert replay({"replay": line}).stderr == "runtime error: overflow\n"


@pytest.mark.parametrize("form", ["%d", "%d "], ids=["glued", "spaced"])
def test_a_missing_newline_is_named(cli, form):
    build(PORT.replace("%d\\n", form))
    outcome = cli(f"{ONE} --against bound --budget 10 -- ./port")
    assert outcome.status == 0
    assert "one case at a time" in outcome.prose
    assert "missing newline" in outcome.prose


def test_a_right_port_may_pad_its_answers(cli):
    build(PORT.replace("%d\\n", "%2000d\\n"))
    outcome = cli(f"{BOUND} -- ./port")
    assert (outcome.status, "shorter runs" in outcome.prose) == (0, True)


def test_the_manual_shows_what_the_slip_gives(cli):
    build(PORT.replace("((V - W) % V + V) % V", "(V - W) % V"))
    [shown] = re.findall(r"```text\n(.*?)```", PAGE.read_text(), re.S)
    outcome = cli("falsify --against bound -- ./port")
    assert outcome.status == 1

    def steady(text):
        """The count of profiles may change with Hypothesis's version."""
        return re.sub(r"Tried [0-9,]+", "", text).split()

    assert steady(outcome.out) == steady(shown)


def test_a_wrong_answer_is_shrunk_and_replays(cli):
    build_with('if (n > 7) { puts("99"); continue; }')
    found = mismatch(cli)
    assert (found["problem"], found["profile"], found["answer"]) == ("wrong answer", [0] * 8, 99)
    assert found["expected"] == oracles.algorithm_1(3, 6, 4, found["profile"])
    assert replay(found).stdout == "99\n"
    assert cli(f"{BOUND} -- ./port").out == cli(f"{BOUND} -- ./port").out


def test_32_bit_heights_are_caught(cli):
    build(PORT.replace("(sums[c % L] + height)", "(sums[c % L] + (int) height)"))
    found = mismatch(cli, f"{ONE} --against bound")
    assert (found["problem"], found["profile"]) == ("wrong answer", [0, 0, 2**31])
    assert oracles.algorithm_1(3, 6, 4, found["profile"]) == found["expected"] != found["answer"]


@pytest.mark.parametrize(
    ("ending", "status", "words"),
    [("exit(3)", 3, "exited with status 3"), ("raise(SIGSEGV)", -signal.SIGSEGV, "SIGSEGV")],
)
def test_a_crash_comes_with_its_status_and_stderr(cli, ending, status, words):
    build_with(f'if (n > 12) {{ fputs("[red]too\\033[2J long\\n", stderr); {ending}; }}')
    found = mismatch(cli)
    assert (found["problem"], found["profile"]) == ("crash", [0] * 13)
    assert (found["status"], found["stderr"]) == (status, "[red]too\x1b[2J long\n")
    shown = cli(f"{BOUND} -- ./port").prose
    assert words in shown
    assert "[red]too\\x1b[2J long" in shown


def test_a_hang_is_shrunk(cli):
    build_with("if (n > 5) for (;;) pause();")
    found = mismatch(cli, f"{BOUND} --timeout 1")
    assert (found["problem"], found["profile"], found["status"]) == ("timeout", [0] * 6, None)


def test_a_slow_answer_is_not_taken_for_the_hang(cli):
    build_with("if (n == 4) usleep(400000); if (n > 5) for (;;) pause();")
    found = mismatch(cli, f"{ONE} --against bound --budget 4 --timeout 1.5")
    assert found["problem"] == "timeout"
    assert len(found["profile"]) > 5


@pytest.mark.parametrize(
    ("statement", "stdout"),
    [
        ('{ puts("2.5"); continue; }', "2.5\n"),
        ('{ puts("\\xff"); continue; }', "\\xff\n"),
        ('puts("7");', "7\n0\n"),
        ("continue;", ""),
        ("return 0;", ""),
        ('for (;;) puts("0");', "0\n" * 200 + "…"),
    ],
    ids=["fraction", "bytes", "extra line", "skips", "leaves", "floods"],
)
def test_unreadable_output_is_shrunk(cli, statement, stdout):
    build_with(f"if (n > 5) {statement}")
    found = mismatch(cli)
    assert (found["problem"], found["profile"], found["stdout"]) == ("unreadable", [0] * 6, stdout)


def test_an_answer_that_changes_between_runs_is_flaky(cli):
    count_runs = 'FILE *f = fopen("runs", "a"); fputc(0, f); long run = ftell(f); int L, V, W, n;'
    changing = 'if (n > 5) { printf("%ld\\n", run); continue; }\n' + PRINT
    build(PORT.replace("int L, V, W, n;", count_runs).replace(PRINT, changing))
    found = mismatch(cli)
    assert (found["problem"], found["profile"], found["after"]) == ("flaky", [0] * 6, [])
    first, second = found["replies"]
    assert first["answer"] != second["answer"]


def test_an_answer_that_is_wrong_only_once_is_flaky(cli):
    build_with('if (access("ran", F_OK)) { fopen("ran", "w"); puts("5"); continue; }')
    found = mismatch(cli)
    assert (found["problem"], found["replies"]) == ("flaky", [{"answer": 5}, {"answer": 0}])
    assert not found["shrunk"]


def test_state_that_leaks_between_cases_is_flaky_and_replays(cli):
    build(PORT.replace("int sums[32] = {0};", "static int sums[32];"))
    found = mismatch(cli)
    assert (found["problem"], found["after"], found["profile"]) == ("flaky", [[0, 0, 1]], [0, 0, 0])
    assert oracles.algorithm_1(3, 6, 4, [0, 0, 1]) == math.inf
    assert found["replies"] == [{"answer": None}, {"answer": 0}]
    assert replay(found).stdout == "-1\n-1\n"


def build_reversed(form="%d\\n"):
    """The port, keeping its answers until the end and then printing the last first."""
    source = PORT.replace("int main", "static int kept[20000], count;\nint main")
    source = source.replace(PRINT, "kept[count++] = residue_bound(L, V, W, sums);")
    build(source.replace("return 0;", f'while (count--) printf("{form}", kept[count]); return 0;'))


@pytest.mark.parametrize("form", ["%d\\n", "\\n%d\\n"], ids=["plain", "blank lines"])
def test_answers_in_reverse_order_get_a_replay_and_a_line_to_look_at(cli, form):
    build_reversed(form)
    outcome = cli("falsify --against bound --L 3 --V 4 --W 3 -- ./port")
    assert (outcome.status, "depends on other cases" in outcome.prose) == (1, True)
    profile = re.search(r"Profile: \((.*?)\)", outcome.prose)[1].split(",")
    line, told = re.search(r"line (\d+) of .* should be (\d+)", outcome.prose).groups()
    printed = replay({"replay": outcome.out.splitlines()[-1]}).stdout
    assert len(printed.split()) == 2
    right = oracles.algorithm_1(3, 4, 3, list(map(int, profile)))
    assert int(printed.splitlines()[int(line) - 1]) != int(told) == right


def test_the_manual_shows_what_answers_in_reverse_order_give(cli):
    build_reversed()
    [(command, shown)] = re.findall(
        r"```console\n\$ explorer (.*?)\n(.*?)```", PAGE.read_text(), re.S
    )
    assert cli(command).out.split() == shown.split()


def test_a_port_that_solves_every_case_with_the_last_W_replays_in_every_export(cli):
    source = PORT.replace("int main", "static int kept[20000][32], count;\nint main")
    source = source.replace(PRINT, "for (int c = 0; c < L; c++) kept[count][c] = sums[c]; count++;")
    solve = 'for (int i = 0; i < count; i++) printf("%d\\n", residue_bound(L, V, W, kept[i]));'
    build(source.replace("return 0;", f"{solve} return 0;"))
    command = "falsify --L 3 --V 4 --W 2..3 --against bound --budget 50"
    found = mismatch(cli, command)
    assert (found["problem"], found["after"], found["later_triples"]) == ("flaky", [], [[3, 4, 3]])
    first, _ = replay(found).stdout.split()
    right = oracles.algorithm_1(3, 4, 2, found["profile"])
    assert int(first) == found["replies"][0]["answer"] != right

    outcome = cli(f"{command} --format csv -- ./port")
    assert list(csv.DictReader(outcome.out.splitlines()))[-1]["replay"] == found["replay"]
    assert "Look at line 1 " in outcome.err


def test_a_crash_that_needs_many_cases_replays(cli):
    build_with("static int cases; if (++cases == 30) exit(9);")
    found = mismatch(cli)
    assert (found["problem"], found["after"]) == ("flaky", [[0, 0, 0]] * 29)
    assert replay(found).returncode == found["replies"][0]["status"] == 9


def test_a_port_that_returns_after_infinity_is_caught_in_two_lines(cli):
    build(PORT.replace(PRINT, f"{PRINT} if (residue_bound(L, V, W, sums) < 0) return 0;"))
    found = mismatch(cli)
    assert (found["problem"], len(found["after"]), replay(found).stdout) == ("flaky", 1, "-1\n")


def test_a_crash_that_came_once_keeps_its_keys_and_is_explained_beside_them(cli):
    build_with(
        'static int cases; if (++cases == 70 && access("f", F_OK)) fopen("f", "w"), abort();'
    )
    outcome = cli(f"{BOUND} --format json -- ./port")
    found = json.loads(outcome.out)["results"][-1]["mismatch"]
    assert (outcome.status, found["replies"][0]["status"]) == (1, -signal.SIGABRT)
    assert {"profile", "expected", "after", "after_triples", "shrunk", "replay"} <= set(found)
    assert "came once, somewhere in that run" in outcome.err


def test_time_in_which_we_were_stopped_is_not_the_ports(cli, tmp_path):
    # The port stops us, as Ctrl-Z would, and ends only when the test has woken us.
    stop = (
        'fclose(fopen("f", "w")); kill(getppid(), SIGSTOP); while (access("go", F_OK)) usleep(999);'
    )
    build_with(f'if (n > 3 && access("f", F_OK)) {{ {stop} }}')
    process = processes.start(f"{BOUND} --timeout 2 -- ./port", tmp_path)
    processes.wait_until(lambda: psutil.Process(process.pid).status() == psutil.STATUS_STOPPED)
    time.sleep(2.1)
    process.send_signal(signal.SIGCONT)
    Path("go").touch()
    status, out, _ = processes.finish(process)
    assert (status, out.splitlines()[0]) == (0, "No mismatch turned up.")


def test_a_hang_with_closed_streams_is_a_timeout(cli):
    build_with("if (n > 3) { close(1); close(2); pause(); }")
    assert mismatch(cli, f"{BOUND} --timeout 0.3")["problem"] == "timeout"


def test_a_program_may_answer_one_case_a_run(cli):
    build(PORT.replace(PRINT, f"{PRINT} break;"))
    [result] = cli(f"{ONE} --against bound --format json -- ./port").results
    assert result["mismatch"] is None
    assert 500 < result["tried"] < 2000
    build(PORT.replace(PRINT, f'if (n > 7) puts("99"); else {PRINT} break;'))
    assert mismatch(cli)["profile"] == [0] * 8


def test_a_slow_program_gets_shorter_runs_and_is_no_hang(cli):
    build_with("usleep(20000);")
    [result] = cli(f"{ONE} --floor 14 --budget 60 --timeout 1 --format json -- ./port").results
    assert result["mismatch"] is None


def test_the_bounds_own_failure_is_not_blamed_on_the_port(cli):
    build()
    command = "falsify --L 2 --V 2 --W 3 --floor 1 --budget 100"
    found = mismatch(cli, command)
    assert (found["profile"], found["answer"], found["expected"]) == ([1, 2], 1, None)
    assert (found["bound_fails"], found["exact_from"]) == (True, oracles.corrected_B(2, 2, 3))
    shown = cli(f"{command} -- ./port").prose
    assert shown.startswith("The bound itself fails")
    assert "no height below 2" in shown
    assert "against Theorem 1" in shown


REPAIR = """
static int repaired(int L, int V, int W, int n, const long long *a, int bound) {
    int p = 1;
    while (p * W % V) p++;
    if (2 * bound != (L - 1) * p || (n != L && p != 2)) return bound;
    long long u = 0;
    for (int c = 0; c < n; c++) {
        if (a[c] - u >= (L - 1) * p * W / L) return bound;
        if (p == 2) u = (a[c] - u + V) % V;
    }
    return -1;
}
static long long a[1000];
int main"""


def test_from_B_on_algorithm_1_is_caught_at_2_2_3_and_the_repair_passes(cli):
    command = "falsify --floor B --budget 20 --format json -- ./port"
    build()
    caught = json.loads(cli(command).out)
    last = caught["results"][-1]
    assert (caught["floor"], last["W"], last["mismatch"]["profile"]) == ("B", 3, [1, 2])

    repaired = PRINT.replace("residue_bound", "repaired(L, V, W, n, a, residue_bound")
    source = PORT.replace("int main", REPAIR).replace(PRINT, repaired.replace(";", ");"))
    build(source.replace("+ height) % V;", "+ (a[c] = height)) % V;"))
    results = cli(command.replace("--floor", "--L 2..3 --floor")).results
    assert [r["floor"] for r in results] == [oracles.paper_B(*s) for s in DEFAULT_GRID[:144]]


@pytest.mark.parametrize(
    ("floor", "given", "value"),
    [("1e1", 10, 10), ("B-1", "B-1", 9), ("corrected", "corrected", 12)],
)
def test_the_floor_is_a_number_a_name_or_a_formula(cli, floor, given, value):
    command = f"falsify --L 2 --V 4 --W 7 --floor {floor} --budget 5 --format json"
    document = json.loads(cli(command, "--", "sed", "s/.*/99/").out)
    [result] = document["results"]
    assert (document["floor"], result["floor"]) == (given, value)
    assert result["mismatch"]["profile"] == [value, value]


def test_the_bounds_failures_do_not_hide_the_ports(cli):
    build_with('if (n > 7) { puts("99"); continue; }')
    found = mismatch(cli, f"{ONE} --budget 300")
    assert (found["profile"], found["bound_fails"]) == ([0] * 8, False)


def test_the_run_stops_after_the_first_triple_with_a_mismatch(cli):
    build_with('if (W == 2) { fputs("=1+1", stderr); exit(1); }')
    outcome = cli("falsify --L 2 --V 3 --against bound --budget 20 --format csv -- ./port")
    rows = list(csv.DictReader(outcome.out.splitlines()))
    assert [(row["W"], row["problem"], row["stderr"]) for row in rows] == [
        ("1", "", ""),
        ("2", "crash", "'=1+1"),
    ]


def test_arguments_reach_the_program_untouched_and_replay_on_one_line(cli):
    words = ["--help", "--L", "2", "3", "$(touch x); 'a b'" * 9, "\x1b\n"]
    script = f"import sys; print(7 if sys.argv[1:] == {words!r} else 8)"
    outcome = cli(f"{ONE} --budget 1 --", sys.executable, "-S", "-c", script, *words)
    assert "The program answered 7" in outcome.prose
    assert "\x1b" not in outcome.out
    line = outcome.out.splitlines()[-1]
    assert subprocess.run(["bash", "-c", line], capture_output=True).stdout == b"7\n"
    assert not Path("x").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "name the program after --"),
        ("-- ./missing", "no such program"),
        ("-- my-script", "write ./my-script"),
        ("-- ./source.c", "not executable"),
        ("-- ./my-script", "interpreter"),
        ("-- ./", "folder"),
        ("--timeout 0 -- true", "timeout must be above 0"),
        ("--timeout nan -- true", "timeout must be above 0"),
        ("--floor -1 -- true", "floor must be at least 0"),
        ("--floor 2.7 -- true", "not a whole number"),
        ("--floor B+ -- true", "--floor"),
        ("--floor B/(V-9) -- true", "division by zero"),
        ("--budget 0 -- true", "budget must be at least 1"),
        ("--against paper -- true", "paper"),
    ],
)
def test_bad_input(cli, arguments, cause):
    Path("source.c").write_text(PORT)
    Path("my-script").write_text("#!/no/such/shell\n")
    Path("my-script").chmod(0o755)
    outcome = cli(f"falsify {arguments}")
    assert (outcome.status, outcome.out) == (2, "")
    [message] = outcome.err.splitlines()
    assert cause in message


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us find a daemon")
@pytest.mark.parametrize(
    "stop", [None, signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT]
)
def test_nothing_outlives_a_timeout_or_an_interruption(cli, tmp_path, stop):
    build_with(
        """if (n > 3) {
            if (!fork() && !fork()) { setsid(); if (fork()) exit(0); }
            FILE *f = fopen("pids", "a"); fprintf(f, "%d\\n", getpid()); fclose(f);
            sleep(600);
        }"""
    )
    pids = tmp_path / "pids"
    process = processes.start(f"{BOUND} --timeout {100 if stop else 1} -- ./port", tmp_path)
    if stop:
        processes.wait_until(lambda: pids.exists() and len(pids.read_text().split()) == 3)
        process.send_signal(stop)
    status, out, _ = processes.finish(process)
    assert (status, out.split()[0]) == ((130, "Interrupted") if stop else (1, "Timeout"))
    assert not any(psutil.pid_exists(int(pid)) for pid in pids.read_text().split())


def test_closing_the_terminal_ends_a_hung_port(cli, tmp_path):
    build_with('FILE *f = fopen("pid", "w"); fprintf(f, "%d\\n", getpid()); fclose(f); sleep(600);')
    window, terminal = pty.openpty()
    process = processes.start(
        f"{BOUND} --timeout 100 -- ./port",
        tmp_path,
        **dict.fromkeys(["stdin", "stdout", "stderr"], terminal),
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY),
    )
    os.close(terminal)
    pid = processes.wait_until(lambda: Path("pid").exists() and Path("pid").read_text())
    os.close(window)
    # A shell passes the hang-up on to its jobs, which so get it twice.
    process.send_signal(signal.SIGHUP)
    assert processes.finish(process)[0] == 130
    assert not psutil.pid_exists(int(pid))


def test_a_sanitizers_report_is_shown_although_no_answer_is_wrong(cli):
    overflow = "volatile int big = 2147483647; big += n;"
    build(PORT.replace(PRINT, f"{overflow} {PRINT}"), "-fsanitize=undefined")
    outcome = cli(f"{BOUND} -- ./port")
    assert outcome.status == 0
    assert "stderr" in outcome.out.splitlines()[0]
    assert "signed integer overflow" in outcome.prose
    assert "signed integer overflow" in cli(f"{BOUND} --format json -- ./port").err


def test_of_much_on_stderr_the_first_is_shown(cli):
    build_with('for (int i = 0; i < 2000; i++) fprintf(stderr, "line %d;\\n", i);')
    shown = cli(f"{ONE} --against bound --budget 3 -- ./port").out
    assert "line 0;" in shown
    assert "line 1999;" not in shown
    build()
    assert "stderr" not in cli(f"{ONE} --against bound --budget 3 -- ./port").out


def test_the_manuals_hypothesis_test_passes_in_a_new_process(tmp_path, monkeypatch):
    # Under CI, Hypothesis would turn its deadline off by itself.
    monkeypatch.delenv("CI", raising=False)
    example = PAGE.read_text().split("```python\n")[-1].partition("```")[0]
    program = doctest.script_from_examples(example) + "print('passed')"
    cold = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert "@given" in program
    assert processes.run_python(program, tmp_path, cold) == "passed\n"


def test_a_child_that_keeps_the_output_open_is_not_waited_for(cli):
    build(PORT.replace("int L, V, W, n;", "int L, V, W, n; if (!fork()) return sleep(600);"))
    assert cli(f"{ONE} --against bound --budget 20 -- ./port").status == 0

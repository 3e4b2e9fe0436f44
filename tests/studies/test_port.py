"""What is made of a run that ends badly, with no process and no clock: each port is a model."""

import random
from itertools import islice

import pytest

from explorer import Triple
from explorer.output.rendering import plain_text
from explorer.output.views.falsify import falsify_view, interrupted_view
from explorer.studies.falsify.pace import Pace
from explorer.studies.falsify.port import Port
from explorer.studies.falsify.runs import Attempt, case_line
from explorer.studies.falsify.subject import Case
from explorer.studies.falsify.trial import Plan, Trials
from explorer.workers.program import MAX_STDOUT_BYTES, Run
from tests import oracles

HERE = Triple(2, 3, 2)
GRID = [Triple(2, 3, 1), HERE, Triple(2, 3, 4)]
HANGS, CRASHES = object(), object()


class Model(Port):
    """`prints(case, earlier, answer)` is its output for a case, and `takes` its seconds."""

    def __init__(self, prints=None, takes=lambda case, earlier: 1e-6, start=0.001, timeout=10):
        super().__init__(["./port"], timeout)
        self.prints = prints or (lambda case, earlier, answer: f"{answer}\n")
        self.takes, self.start, self.warns = takes, start, lambda case, earlier: False
        self.lengths, self.full_waits = [], 0

    def _run(self, cases, wait):
        self.lengths.append(len(cases))
        seconds, stdout, stderr, status, earlier = self.start, [], "", 0, []
        for case in cases:
            bound = oracles.algorithm_1(*case.triple, case.profile)
            printed = self.prints(case, earlier, -1 if bound == float("inf") else bound)
            seconds += self.takes(case, earlier)
            stderr += "overflow\n" * self.warns(case, earlier)
            if printed is HANGS or seconds > wait:
                seconds, status = wait, None
                self.full_waits += wait == self.pace.timeout
                break
            if printed is CRASHES:
                status = 3
                break
            stdout.append(printed)
            earlier.append(case)
        flooded = sum(map(len, stdout)) > MAX_STDOUT_BYTES
        run = Run(None if flooded else status, "".join(stdout), stderr, stderr, flooded)
        return Attempt(cases, run, seconds, wait < self.pace.timeout)


def hunt(port, against="bound", grid=GRID, budget=100, floor=0):
    plan = Plan.parse(floor, against, budget, 0)
    trials = Trials(port, grid, plan)
    trials.run(plan.sources)
    port.trace_warning()
    outcomes = trials.outcomes()
    view = plain_text(falsify_view(port, plan, outcomes, len(grid)))
    return outcomes[-1], " ".join(view.split())


def after_a_long_one(fault):
    def prints(case, earlier, answer):
        is_due = case.triple == HERE and earlier and len(earlier[-1].profile) >= 20
        return fault if is_due and len(case.profile) < 20 else f"{answer}\n"

    return prints


@pytest.mark.parametrize(
    ("timeout", "start", "each"),
    [(10, 0.001, 1e-6), (0.01, 0.001, 1e-6), (10**6, 0.001, 1e-6), (1, 0.2, 0.001), (10, 2, 0.05)],
)
def test_a_hang_after_an_earlier_case_is_flaky_at_any_timeout(timeout, start, each):
    port = Model(after_a_long_one(HANGS), lambda *_: each, start, timeout)
    outcome, view = hunt(port, budget=300)
    found = outcome.mismatch
    assert (outcome.triple, found.problem, found.reply.fault) == (HERE, "flaky", "timeout")
    assert [len(case.profile) for case in found.reply.cases] == [20, 2]
    assert "slow" not in view
    if timeout > 100 * start:
        assert port.full_waits <= 3


@pytest.mark.parametrize("place", [2, 3, 32, 33, 64, 65, 97, 128, 200])
@pytest.mark.parametrize("fault", [HANGS, CRASHES, "nan\n", "0\n0\n", "0" * 2**21], ids=range(5))
def test_the_case_that_spoils_a_run_is_found_wherever_it_lies(place, fault):
    cases = [Case(HERE, (height, 0)) for height in range(400)]
    culprit = cases[4 + place]

    def prints(case, earlier, answer):
        return fault if case == culprit and earlier else f"{answer}\n"

    *answered, last = islice(Model(prints).replies(iter(cases)), 5 + place)
    assert [reply.profile for reply in answered] == [case.profile for case in cases[: 4 + place]]
    assert not any(reply.fault for reply in answered)
    assert last.fault
    assert last.cases[-1] == culprit


@pytest.mark.parametrize(
    "takes",
    [
        lambda case, earlier: 0.1,
        lambda case, earlier: 4,
        lambda case, earlier: 0.3 * (len(case.profile) > 8),
        lambda case, earlier: 8 * (len(case.profile) > 30),
        lambda case, earlier: 2e-4 * len(earlier),
        lambda case, earlier: 0.2 * (case.triple == GRID[-1]),
    ],
    ids=["slow", "very slow", "on long cases", "on rare cases", "ever slower", "at one triple"],
)
@pytest.mark.parametrize("start", [0.001, 1.5])
def test_a_slow_but_right_port_passes_on_every_case(takes, start):
    port = Model(takes=takes, start=start)
    outcome, view = hunt(port)
    assert (outcome.mismatch, outcome.tried) == (None, hunt(Model())[0].tried)
    assert ("taken to be slow" in view) == ("larger --timeout" in view) == bool(port.full_waits)
    assert port.full_waits <= 12


def test_waiting_on_a_hang_does_not_make_a_port_slow():
    pace, cases = Pace(10), (Case(HERE, (0, 0)),)
    pace.learn(Attempt(cases, Run(0, "0\n", "", "", False), 0.001))
    before = pace.longest_run, pace.short_wait(1000)
    hung = Attempt(cases * 8, Run(None, "", "", "", False), 10)
    pace.learn(hung)
    assert (pace.longest_run, pace.short_wait(1000)) == before
    for seconds, is_slow in [(0.002, False), (4, False), (6, True)]:
        part = Attempt(cases * 7, Run(0, "0\n" * 7, "", "", False), seconds)
        assert pace.was_too_long(hung, part) == is_slow


@pytest.mark.parametrize("fault", [HANGS, CRASHES])
def test_a_run_that_ends_badly_just_once_is_a_finding(fault):
    faults = [fault]
    port = Model(lambda c, earlier, k: faults.pop() if faults and len(earlier) == 50 else f"{k}\n")
    outcome, view = hunt(port)
    assert (outcome.mismatch.problem, outcome.mismatch.shrunk) == ("flaky", False)
    assert "In a run of 128 cases" in view
    assert "came once, somewhere in that run, and not when we tried again" in view
    assert ("busy machine" in view) == (fault is HANGS)
    assert not any(blame in view for blame in ("Profile", "earlier case", "Replay", "Shrinking"))


@pytest.mark.parametrize("fault", [HANGS, CRASHES])
def test_a_fault_that_came_once_on_a_case_alone_keeps_its_profile(fault):
    faults = [fault]
    view = hunt(Model(lambda case, earlier, k: faults.pop() if faults else f"{k}\n"))[1]
    assert "Profile: (0,0)" in view
    assert "came once and not when we tried again" in view


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("fault", [HANGS, CRASHES, "99\n", ""])
def test_a_fault_that_comes_by_chance_may_need_several_tries(fault, seed):
    chance = random.Random(seed).random
    outcome, view = hunt(Model(lambda case, earlier, k: fault if chance() < 0.01 else f"{k}\n"))
    assert outcome.mismatch.problem == "flaky"
    assert "may need several tries" in view
    assert "came once" not in view


def test_an_answer_that_wavers_may_need_several_tries_even_after_ctrl_c():
    answers = ["98\n", "99\n"]

    def prints(case, earlier, answer):
        if not answers:
            raise KeyboardInterrupt
        return answers.pop()

    port, plan = Model(prints), Plan.parse(0, "bound", 100, 0)
    trials = Trials(port, GRID, plan)
    with pytest.raises(KeyboardInterrupt):
        trials.run(plan.sources)
    assert "may need several tries" in plain_text(interrupted_view(port, plan, trials.outcomes()))


def drops_if(is_due):
    return lambda case, earlier, k: "" if earlier and is_due(case, earlier) else f"{k}\n"


def is_infinite(case):
    return oracles.algorithm_1(*case.triple, case.profile) == float("inf")


@pytest.mark.parametrize(
    "prints",
    [
        drops_if(lambda case, earlier: any(map(is_infinite, earlier))),
        drops_if(lambda case, earlier: case.triple != earlier[0].triple),
        drops_if(lambda case, earlier: len(case.profile) < len(earlier[-1].profile)),
        drops_if(lambda case, earlier: len(case.profile) == 7),
        drops_if(lambda case, earlier: is_infinite(case) == is_infinite(earlier[-1])),
        after_a_long_one(""),
        lambda case, earlier, k: f"{k}" if len(case.profile) > 30 else f"{k}\n",
    ],
    ids=["stops", "one triple", "shorter", "at one length", "uniq", "after a long one", "glues"],
)
@pytest.mark.parametrize("room", [10**6, 100], ids=["", "also full"])
def test_an_answer_that_is_lost_because_of_the_cases_is_a_finding(prints, room):
    port = Model(lambda case, earlier, k: prints(case, earlier, k) * (len(earlier) < room))
    outcome, view = hunt(port, grid=[Triple(2, 2, 2), *GRID])
    cases = outcome.mismatch.reply.cases
    assert (outcome.mismatch.problem, len(cases)) == ("flaky", 2)
    assert port._run(cases, 10).run.stdout.count("\n") == 1
    assert "Replay it: printf" in view


@pytest.mark.parametrize(
    ("size", "room"),
    [
        *((lambda case: 1, room) for room in (1, 2, 3, 127)),
        (lambda case: len(case.profile), 500),
        (lambda case: len(case_line(*case)) + 1, 2048),
    ],
)
def test_a_port_that_is_merely_full_passes_by_any_measure(size, room):
    port = Model(drops_if(lambda case, earlier: sum(map(size, [*earlier, case])) > room))
    outcome, view = hunt(port)
    assert (outcome.mismatch, outcome.tried) == (None, hunt(Model())[0].tried)
    assert "printed fewer lines" in view


def test_a_crash_beyond_the_first_wrong_answer_is_still_told():
    def prints(case, earlier, answer):
        if case.triple == HERE and len(case.profile) > 9:
            return CRASHES
        return "99\n" if len(case.profile) > 30 else f"{answer}\n"

    outcome, view = hunt(Model(prints))
    assert (outcome.triple, outcome.mismatch.problem) == (GRID[0], "wrong answer")
    assert "In a run of 1 case at (2,3,2), the program exited with status 3." in view
    assert "echo '2 3 2 " in view


def test_a_crash_met_while_shrinking_is_still_told():
    def prints(case, earlier, answer):
        n = len(case.profile)
        return "99\n" if n > 20 else CRASHES if n > 10 and not earlier else f"{answer}\n"

    outcome, view = hunt(Model(prints))
    assert outcome.mismatch.problem == "wrong answer"
    assert "exited with status 3. That was not looked into further." in view


def test_a_port_that_reads_only_so_many_cases_gets_shorter_runs():
    outcome, view = hunt(Model(lambda case, earlier, k: f"{k}\n" * (len(earlier) < 100)))
    assert (outcome.mismatch, outcome.tried) == (None, hunt(Model())[0].tried)
    assert "In a run of 128 cases at (2,3,1), the program printed fewer lines" in view
    assert "no run had more than 32 cases" in view


@pytest.mark.parametrize("form", ["{}", "{} ", "{}\t"])
@pytest.mark.parametrize("triple", [HERE, Triple(2, 2, 2)], ids=["counts", "-1"])
def test_a_port_that_prints_no_newline_is_run_on_one_case_at_a_time(form, triple):
    outcome, view = hunt(Model(lambda case, earlier, k: form.format(k)), grid=[triple], budget=20)
    assert outcome.mismatch is None
    assert view.startswith("No mismatch turned up, but the program had to be run on one case at")
    assert "missing newline" in view
    assert "not looked into" not in view


def test_a_port_that_ends_only_some_of_its_lines_is_at_fault():
    port = Model(lambda case, earlier, k: "-1" if k < 0 else f"{k}\n")
    outcome, view = hunt(port, grid=[Triple(2, 2, 2)])
    assert outcome.mismatch.problem == "flaky"
    assert "newline" in view


def test_long_answers_get_shorter_runs_but_a_flood_is_a_fault():
    outcome, view = hunt(Model(lambda case, earlier, k: f"{k:20000}\n"), budget=30)
    assert outcome.mismatch is None
    assert "printed more than 1 MiB" in view
    assert hunt(Model(after_a_long_one("0\n" * 2**20)))[0].mismatch.problem == "flaky"
    found = hunt(Model(lambda case, earlier, k: f"{k:2000000}\n"))[0].mismatch
    assert (found.problem, len(found.reply.cases)) == ("unreadable", 1)


@pytest.mark.parametrize("needs_an_earlier_case", [False, True])
def test_a_warning_is_traced_to_its_triple(needs_an_earlier_case):
    def warns(case, earlier):
        is_due = any(len(other.profile) == 40 for other in earlier) or not needs_an_earlier_case
        return case.triple == HERE and len(case.profile) == 7 and is_due

    quiet, port = Model(), Model()
    port.warns = warns
    view = hunt(port, budget=300)[1]
    *earlier, last = port.warned.cases
    assert (len(earlier), warns(last, earlier)) == (needs_an_earlier_case, True)
    assert "stderr, at (2,3,2): overflow Replay the warning:" in view
    assert f"'{case_line(*last)}' | ./port" in view
    hunt(quiet, budget=300)
    assert quiet.lengths[:3] == [1, 4, 128]
    assert len(quiet.lengths) == 4 < len(port.lengths)


def test_a_warning_that_does_not_come_again_is_not_placed():
    port, warnings = Model(), [True]
    port.warns = lambda case, earlier: bool(case.triple == HERE and warnings and warnings.pop())
    view = hunt(port)[1]
    assert "somewhere from (2,3,1) to (2,3,4)" in view
    assert "did not come again" in view
    assert "Replay" not in view

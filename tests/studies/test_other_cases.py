"""Answers that depend on other cases of their run. Each port is a model that reads all first."""

import json
import math
import random
import re
import subprocess

import pytest

from explorer import Triple
from explorer.output.rendering import plain_text
from explorer.output.views.falsify import falsify_json, falsify_view, interrupted_view
from explorer.studies.falsify.port import Port
from explorer.studies.falsify.runs import Attempt
from explorer.studies.falsify.trial import Plan, Trials
from explorer.workers.program import Run
from tests import oracles

GRID = [Triple(2, 3, 1), Triple(2, 3, 2), Triple(2, 4, 3)]
# Nearly every answer is -1 here, so most cases can change places unnoticed.
MOSTLY_INFINITE = [Triple(4, 6, 6), Triple(4, 7, 7)]
DEPENDS = "depends on other cases"
CHANCE = "may need several tries"


def right(triple, profile):
    bound = oracles.algorithm_1(*triple, profile)
    return -1 if bound == math.inf else bound


def all_right(cases):
    return [right(*case) for case in cases]


class Model(Port):
    """`answers(cases)` is the list that it prints."""

    def __init__(self, answers):
        super().__init__(["./port"], timeout=10)
        self.answers = answers

    def _run(self, cases, wait):
        answers = self.answers(list(cases))
        stdout = "".join(f"{answer}\n" for answer in answers)
        return Attempt(cases, Run(0, stdout, "", "", False), 0.001)


def hunt(answers, grid=GRID):
    """The mismatch as JSON has it, and the view."""
    port, plan = Model(answers), Plan.parse(0, "bound", 100, 0)
    trials = Trials(port, grid, plan)
    trials.run(plan.sources)
    outcomes = trials.outcomes()
    document = json.loads("".join(falsify_json(port, plan, outcomes)))
    view = plain_text(falsify_view(port, plan, outcomes, len(grid)))
    return document["results"][-1]["mismatch"], " ".join(view.split())


def sent_by(replay):
    """The cases that a shell feeds to the port."""
    script = replay.replace("./port", "cat")
    lines = subprocess.run(["sh"], input=script, capture_output=True, text=True).stdout.splitlines()
    rows = [tuple(map(int, line.split())) for line in lines]
    return [(row[:3], row[4:]) for row in rows]


def assert_replay_shows_the_fault(answers, replay, view):
    """Do as the view says, and return the replay's cases."""
    cases = sent_by(replay)
    line, told = re.search(
        r"line (\d+) of the replay's output. It should be (-?\d+)", view
    ).groups()
    place = int(line) - 1
    assert answers(cases)[place] != int(told) == right(*cases[place])
    return cases


def last_triple(cases):
    return [right(cases[-1][0], profile) for _, profile in cases]


def last_length(cases):
    n = len(cases[-1][1])
    return [right(triple, (*profile, *[0] * n)[:n]) for triple, profile in cases]


def shared_buffer(cases):
    buffer = []
    for _, profile in cases:
        buffer[: len(profile)] = profile
    return [right(triple, buffer[: len(profile)]) for triple, profile in cases]


def greatest_V(cases):
    V = max(V for (_, V, _), _ in cases)
    return [right((L, V, W), profile) for (L, _, W), profile in cases]


def counts_the_rest(cases):
    """Copies of one profile are enough to show this."""
    return [answer + len(cases) - place for place, answer in enumerate(all_right(cases), 1)]


def between_longer_ones(cases):
    answers, lengths = all_right(cases), [len(profile) for _, profile in cases]
    for place in range(1, len(cases) - 1):
        if lengths[place - 1] > lengths[place] < lengths[place + 1]:
            answers[place] = 99
    return answers


def first_triple(cases):
    return [right(cases[0][0], profile) for _, profile in cases]


PORTS = {
    "reversed": lambda cases: all_right(cases)[::-1],
    "sorted": lambda cases: sorted(all_right(cases)),
    "sorted down": lambda cases: sorted(all_right(cases), reverse=True),
    "rotated": lambda cases: all_right(cases[1:] + cases[:1]),
    "greatest answer": lambda cases: [max(all_right(cases))] * len(cases),
    "last triple": last_triple,
    "last length": last_length,
    "shared buffer": shared_buffer,
    "greatest V": greatest_V,
    "counts the rest": counts_the_rest,
    "between longer ones": between_longer_ones,
    "first triple": first_triple,
}


@pytest.mark.parametrize("grid", [GRID, MOSTLY_INFINITE], ids=["varied", "mostly -1"])
@pytest.mark.parametrize("name", PORTS)
def test_a_few_cases_show_the_fault(name, grid):
    found, view = hunt(PORTS[name], grid)
    assert (found["problem"], DEPENDS in view, CHANCE in view) == ("flaky", True, False)
    cases = assert_replay_shows_the_fault(PORTS[name], found["replay"], view)
    assert len(cases) == (3 if name == "between longer ones" else 2)
    profiles = [*found["after"], found["profile"], *found["later"]]
    assert [list(profile) for _, profile in cases] == profiles
    triples = [list(triple) for triple, _ in cases]
    del triples[len(found["after"])]
    assert triples == found["after_triples"] + found["later_triples"]


def test_a_fault_that_needs_hundreds_of_cases_has_a_short_replay():
    def ring_of_300(cases):
        slots = {place % 300: case for place, case in enumerate(cases)}
        return [right(*slots[place % 300]) for place in range(len(cases))]

    found, view = hunt(ring_of_300)
    assert len(assert_replay_shows_the_fault(ring_of_300, found["replay"], view)) > 300
    assert DEPENDS in view
    assert len(found["replay"]) < 200


def test_an_answer_that_is_always_wrong_but_never_the_same_is_no_chance():
    garbage = random.Random(0).randrange

    def reads_freed_memory(cases):
        return [garbage(100, 10**6) for _ in cases[:-1]] + all_right(cases[-1:])

    found, view = hunt(reads_freed_memory)
    assert len(assert_replay_shows_the_fault(reads_freed_memory, found["replay"], view)) == 2
    assert (DEPENDS in view, CHANCE in view) == (True, False)


def test_the_replay_is_not_shrunk_to_one_that_is_wrong_only_alone():
    def answers(cases):
        lengths = [len(profile) for _, profile in cases]
        if len(cases) == 1:
            return [99] if lengths[0] in (3, 4) else all_right(cases)
        return [77 if n > 4 else k for n, k in zip(lengths, all_right(cases), strict=True)]

    found, view = hunt(answers)
    assert_replay_shows_the_fault(answers, found["replay"], view)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["shuffles", "wrong at times", "wrong at times before others"])
def test_chance_is_still_chance(kind, seed):
    rng = random.Random(seed)

    def answers(cases):
        printed = all_right(cases)
        if kind == "shuffles":
            rng.shuffle(printed)
        elif kind == "wrong at times":
            printed = [99 if rng.random() < 0.05 else answer for answer in printed]
        elif len(cases) > 1 and rng.random() < 0.6:
            printed[0] = 99
        return printed

    found, view = hunt(answers)
    assert (found["problem"], DEPENDS in view, CHANCE in view) == ("flaky", False, True)
    if kind == "wrong at times before others":
        assert len(found["later"]) == 1


def test_a_run_is_not_blamed_where_the_reply_alone_changes():
    rng = random.Random(0)
    met = []

    def answers(cases):
        if len(cases) > 1:
            return [99] * len(cases)
        # Alone, a profile is answered rightly the first time, and then at random.
        met.append(cases[0])
        is_lucky = met.count(cases[0]) == 1 or rng.random() < 0.3
        return all_right(cases) if is_lucky else [99]

    view = hunt(answers)[1]
    assert (DEPENDS in view, CHANCE in view) == (False, True)


@pytest.mark.parametrize("runs_before_ctrl_c", [2, 3, 5, 10, 14, 25])
def test_after_ctrl_c_the_replay_still_shows_the_fault(runs_before_ctrl_c):
    runs = iter(range(runs_before_ctrl_c))

    def answers(cases):
        if next(runs, None) is None:
            raise KeyboardInterrupt
        return shared_buffer(cases)

    port, plan = Model(answers), Plan.parse(0, "bound", 100, 0)
    trials = Trials(port, GRID, plan)
    with pytest.raises(KeyboardInterrupt):
        trials.run(plan.sources)
    view = plain_text(interrupted_view(port, plan, trials.outcomes()))
    assert_replay_shows_the_fault(shared_buffer, view.splitlines()[-1], view)
    assert CHANCE not in view
    assert DEPENDS not in view


def test_after_ctrl_c_thousands_of_later_cases_do_not_fill_the_screen():
    long_runs = []

    def answers(cases):
        if long_runs and len(cases) > 1:
            raise KeyboardInterrupt
        if len(cases) < 1000:
            return all_right(cases)
        long_runs.append(cases)
        return [99, *all_right(cases[1:])]

    port, plan = Model(answers), Plan.parse(0, "bound", 1000, 0)
    trials = Trials(port, GRID, plan)
    with pytest.raises(KeyboardInterrupt):
        trials.run(plan.sources)
    view = " ".join(plain_text(interrupted_view(port, plan, trials.outcomes())).split())
    assert "That leaves out the later cases" in view
    assert len(view) < 1000


def test_no_line_is_singled_out_among_copies_that_fail_by_chance():
    rng = random.Random(0)

    def answers(cases):
        return [k + (len(cases) > 1 and rng.random() < 0.01) for k in all_right(cases)]

    mismatch, view = hunt(answers)
    [case] = set(sent_by(mismatch["replay"]))
    assert f"Every line of the replay's output should be {right(*case)}." in view
    assert "Look at line" not in view

import ast
import json
import math
import sys
from copy import deepcopy
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from explorer import Triple, checker, sweep
from explorer.checker import Checker, NotConfirmed, check_row
from explorer.proof import frontier
from explorer.proof.capacity import capacity_table
from explorer.proof.certificate import Steps
from explorer.search.records import result_record
from tests import oracles
from tests.known import small_cases

BUDGET = 10**6

# Between them: capacity alone, one window, an endless walk, walks of one length, enumeration.
GOOD = {
    "sharp": ((3, 6, 4), None, True),
    "one window": ((3, 3, 8), None, True),
    "endless walk": ((2, 4, 6), None, True),
    "two walks": ((2, 4, 5), [4, 6], True),
    "wide walk": ((3, 9, 7), [9], True),
    "enumerated": ((2, 4, 7), [2, 3], False),
}


def plain(value):
    return json.loads(json.dumps(value))


def row_of(sizes, lengths=None, prove=True):
    [result] = sweep(*sizes, n=lengths, prove=prove, budget=1000)
    return plain(result_record(result))


def confirmed(row, lengths=None, threshold="paper", budget=BUDGET):
    try:
        check_row(row, lengths, threshold, budget)
    except NotConfirmed:
        return False
    return True


@pytest.fixture(params=GOOD)
def good(request):
    sizes, lengths, prove = GOOD[request.param]
    row = row_of(sizes, lengths, prove)
    assert confirmed(row, lengths)
    return row, lengths


def places(value, path=()):
    yield path, value
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(item, (*path, key))


def changed(row, path, value):
    row = holder = deepcopy(row)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return row


def with_verdict(row):
    claimed, lower, upper = row["claimed"], row["lower"], row["upper"]
    verdict = "violated" if lower > claimed else "loose" if upper < claimed else "undecided"
    verdict = "sharp" if lower == claimed == upper else verdict
    counterexample = row["witness"] if verdict == "violated" else None
    return row | {"verdict": verdict, "counterexample": counterexample}


def test_it_imports_only_the_standard_library():
    tree = ast.parse(Path(checker.__file__).read_text())
    modules = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    modules |= {a.name for n in ast.walk(tree) if isinstance(n, ast.Import) for a in n.names}
    assert {name.split(".")[0] for name in modules} <= sys.stdlib_module_names


@given(small_cases(), st.none() | st.integers(0, 20))
def test_its_optimum_is_the_enumerated_one_whatever_the_hint(case, hint):
    sizes, profile = case
    assume(oracles.algorithm_1(*sizes, profile) < math.inf)
    truth = oracles.enumerated_optimum(*sizes, profile)
    assert Checker(*sizes, BUDGET).optimum(profile, hint) == (None if truth == math.inf else truth)
    assert Checker(*sizes, BUDGET).exact(profile) == (not oracles.fails(*sizes, profile))


def test_any_changed_count_or_certificate_entry_is_refused(good):
    row, lengths = good
    numbers = [
        (path, value)
        for path, value in places(row)
        if type(value) is int and not {"L", "V", "W", "strategies", "profile"} & set(path)
    ]
    # These weaken a bound, and leave it true.
    harmless = [(("lower",), row["lower"] - 1)]
    harmless += [(("upper",), row["upper"] + 1)] * (row["evidence"] == "exhaustive")
    for path, value in numbers[:120]:
        for wrong in (value - 1, value + 1, None, float(value), str(value)):
            if (path, wrong) not in harmless or type(wrong) is not int:
                assert not confirmed(changed(row, path, wrong), lengths), (path, wrong)


def test_a_changed_profile_is_confirmed_only_if_its_claims_still_hold(good):
    row, lengths = good
    sizes = row["L"], row["V"], row["W"]
    for role, floor in (("witness", row["lower"] - 1), ("counterexample", row["claimed"])):
        failure = row[role] or {"profile": []}
        for column, height in enumerate(failure["profile"][:5]):
            for step in (-sizes[1], -1, 1, sizes[1]):
                other = changed(row, (role, "profile", column), height + step)
                a = other[role]["profile"]
                stated = failure["bound"], failure["optimum"] or math.inf
                true = min(a) >= floor and stated == (
                    oracles.algorithm_1(*sizes, a),
                    oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, a)),
                )
                assert confirmed(other, lengths) == true


def test_changed_words_and_missing_parts_are_refused(good):
    row, lengths = good
    for verdict in {"sharp", "loose", "violated", "undecided"} - {row["verdict"]}:
        assert not confirmed(row | {"verdict": verdict}, lengths)
    for evidence in {"proved", "exhaustive", "sampled"} - {row["evidence"]}:
        assert not confirmed(row | {"evidence": evidence}, lengths)
    for key in row.keys() - {"strategies"}:
        if row[key] is not None:
            assert not confirmed(row | {key: None}, lengths), key
            assert not confirmed({k: v for k, v in row.items() if k != key}, lengths), key
    other_kind = "no tiling" if row["witness"]["optimum"] else "undercount"
    assert not confirmed(changed(row, ("witness", "kind"), other_kind), lengths)


def test_a_consistent_lie_about_the_threshold_is_refused(good):
    row, lengths = good
    triple = Triple(row["L"], row["V"], row["W"])
    for floor in range(1, row["upper"]):
        lie = with_verdict(deepcopy(row) | {"lower": floor, "upper": floor})
        if lie["certificate"]:
            table = plain(list(capacity_table(triple, lengths, floor)))
            lie["certificate"] |= {"floor": floor, "capacity": table}
        assert not confirmed(lie, lengths)
        assert not (
            lie["certificate"] and confirmed(changed(lie, ("certificate", "walks"), []), lengths)
        )
    raised = with_verdict(deepcopy(row) | {"lower": row["lower"] + 1, "upper": row["upper"] + 1})
    assert not confirmed(raised, lengths)
    raised["witness"]["profile"] = [a + triple.V for a in row["witness"]["profile"]]
    assert not confirmed(raised, lengths)


def test_a_consistent_lie_about_the_claim_is_refused():
    row = with_verdict(row_of((2, 4, 7)) | {"claimed": 12})
    assert confirmed(row, threshold="corrected")
    assert not confirmed(row, threshold="paper")
    assert not confirmed(row, threshold=13)


def test_a_closed_walk_with_a_failing_end_is_refused():
    walker = frontier._PatternWalk(Triple(2, 4, 6), None, 4, (0, 1), Steps(BUDGET))
    states = [((0, 1), 0, (0, 0), ((0, 0),))]
    for state in states:
        states += {following for _, following in walker._successors(state)} - set(states)
    with pytest.raises(NotConfirmed, match="a walk fails"):
        Checker(2, 4, 6, BUDGET).check_walk(plain({"n": None, "states": states}), 4, ())


def test_evidence_for_some_lengths_does_not_pass_for_others():
    assert not confirmed(row_of((3, 6, 4), [3, 4]), None)
    assert not confirmed(row_of((3, 6, 4), [3, 4], prove=False), [3, 4, 5])
    assert not confirmed(row_of((3, 6, 4), [3, 4], prove=False), None)
    assert not confirmed(row_of((3, 6, 4)), [3, 4])


def test_what_it_cannot_finish_is_not_confirmed(good):
    row, lengths = good
    with pytest.raises(NotConfirmed, match="ran out of steps"):
        check_row(row, lengths, "paper", 20)

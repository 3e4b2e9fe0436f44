import math
from copy import deepcopy

import pytest

from explorer import Triple
from explorer.checker.problem import NotConfirmed
from explorer.checker.rows import check_row
from explorer.proof.capacity import capacity_table
from tests import oracles
from tests.checker.forging import confirmed, failure_of, forged, plain, row_of

# Between them: capacity alone, one window, an interval, walks of one length, enumeration.
GOOD = {
    "sharp": ((3, 6, 4), None, True),
    "one window": ((3, 3, 8), None, True),
    "interval": ((2, 4, 6), None, True),
    "two walks": ((2, 4, 5), [4, 6], True),
    "wide walk": ((3, 9, 7), [9], True),
    "enumerated": ((2, 4, 7), [2, 3], False),
}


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
        failure.pop("minimal", None)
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


def test_what_it_cannot_finish_is_not_confirmed(good):
    row, lengths = good
    with pytest.raises(NotConfirmed, match="ran out of steps"):
        check_row(row, lengths, "paper", 20)


def test_a_failure_is_not_exact():
    witness = {"profile": [50, 50], "bound": 0, "optimum": 0}
    assert not confirmed(forged((2, 2, 1), lower=51, witness=witness))


@pytest.mark.parametrize("counts", [{"bound": 0}, {"bound": 1}, {"bound": 2}])
def test_a_profile_has_L_columns(counts):
    assert not confirmed(forged((2, 3, 1), lower=51, witness={"profile": [50], **counts}))


def test_the_witness_has_a_length_that_was_asked():
    row = forged((3, 6, 4), lower=14, witness=failure_of((3, 6, 4), (17, 16, 13, 16, 17)))
    assert confirmed(row, [3, 5])
    assert not confirmed(row, [3])
    assert not confirmed(row, [3, 7])


def test_each_failure_stands_at_its_own_floor():
    sizes = (2, 2, 5)
    row = forged(sizes, lower=4, witness=failure_of(sizes, (3, 4)))
    assert confirmed(row | {"counterexample": failure_of(sizes, (1, 2))})
    assert not confirmed(row | {"counterexample": failure_of(sizes, (0, 1))})
    assert not confirmed(row | {"witness": failure_of(sizes, (2, 3))})
    assert confirmed(forged(sizes, lower=1, witness=failure_of(sizes, (0, 1))))
    assert not confirmed(forged(sizes, lower=1))
    assert not confirmed(forged(sizes, lower=-1))


def test_only_the_verdict_and_the_evidence_that_the_bounds_give_pass():
    sizes = (2, 3, 2)
    witness = failure_of(sizes, (5, 3, 5))
    for row, lengths in [
        (forged(sizes), None),
        (forged(sizes, upper=4), [3]),
        (forged(sizes, upper=3), [2]),
        (forged(sizes, lower=4, witness=witness), None),
        (forged(sizes, lower=4, upper=5, witness=witness), [3]),
    ]:
        for verdict in ("sharp", "loose", "violated", "undecided"):
            assert confirmed(row | {"verdict": verdict}, lengths) == (verdict == row["verdict"])
        for evidence in ("proved", "exhaustive", "sampled"):
            assert confirmed(row | {"evidence": evidence}, lengths) == (evidence == row["evidence"])

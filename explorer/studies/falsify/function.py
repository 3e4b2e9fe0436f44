"""Testing a Python function."""

import logging
import reprlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.model.triple import Triple, TripleLike, as_triple
from explorer.studies.falsify.judge import Assessment
from explorer.studies.falsify.sources import DEFAULT_BUDGET
from explorer.studies.falsify.subject import CRASH, UNREADABLE, WRONG, Case, Cases, Reply
from explorer.studies.falsify.trial import Plan, Trials, exact_from

Algorithm = Callable[[Triple, list[int]], float]

_log = logging.getLogger("explorer")
_brief = reprlib.Repr()
_brief.maxother = _brief.maxstring = 200


@dataclass(frozen=True)
class Mismatch:
    """A profile on which the algorithm's `answer` is not the `optimum`.

    `optimum` is None if it was not settled, and the answer lies outside its bounds. With
    `against="bound"` it holds Algorithm 1's count.
    """

    profile: Profile
    answer: float
    optimum: float | None


class _Function:
    """The function as a subject. A call is a run."""

    longest_run = 1

    def __init__(self, algorithm: Algorithm) -> None:
        self._algorithm = algorithm
        # The profile of the latest call, to be named if the function exits or is interrupted.
        self.latest: Profile | None = None

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        [(triple, profile)] = cases
        self.latest = profile
        try:
            answer = self._algorithm(triple, list(profile))
        except Exception as error:
            return [Reply(cases, fault=CRASH, error=error)]
        return [Reply(cases, answer, fault=None if _is_comparable(answer) else UNREADABLE)]

    def replies(self, cases: Iterator[Case]) -> Iterator[Reply]:
        for case in cases:
            yield from self.ask((case,))


def _is_comparable(answer: Any) -> bool:
    try:
        bool(answer == 0)
    except Exception:
        return False
    return True


def falsify(
    algorithm: Algorithm,
    triple: TripleLike,
    floor: int | str = 0,
    *,
    against: str = "optimum",
    budget: int = DEFAULT_BUDGET,
    seed: int = 0,
) -> Mismatch | None:
    """Look for a profile at `floor` on which `algorithm(triple, profile)` is not the optimum.

    `floor` is a number, "corrected", or a formula such as "B". `against="bound"` compares with
    Algorithm 1 instead. Returns a shrunk `Mismatch`, too high or too low, or None if none turned
    up, which proves nothing. `budget` is the number of profiles that each source may offer, and of
    calls that shrinking a finding may take.

    An exception in `algorithm` is raised again, with notes of its profile and of what was found.
    Answers that change, or that are arrays, raise `InputError`.

    >>> from explorer import residue_bound
    >>> falsify(residue_bound, (3, 6, 4), floor=13)
    Mismatch(profile=(17, 16, 13, 16, 17), answer=1, optimum=4)
    """
    if not callable(algorithm):
        raise InputError(f"falsify needs a function of (triple, profile), not {algorithm!r}")
    triple = as_triple(triple)
    plan = Plan.parse(floor, against, budget, seed)
    function = _Function(algorithm)
    trials = Trials(function, [triple], plan)
    trial = trials.latest
    try:
        trials.run(plan.sources)
    except BaseException as stop:
        if function.latest:
            note = _note(triple, function.latest, trial.findings)
            stop.add_note(note)
            # Python shows no traceback for an exit, and so no note either.
            if isinstance(stop, SystemExit):
                _log.warning("the function called sys.exit %s", note)
        raise
    for finding in trial.findings:
        if finding.problem != WRONG:
            error = _error(finding)
            error.add_note(_note(triple, finding.profile, trial.findings))
            raise error
    if not trial.findings:
        return None
    finding = trial.findings[0]
    if finding.bound_fails:
        _log.warning(
            "The answer on %s is Algorithm 1's: the bound itself fails there. For %s it is proved "
            'exact from floor %d on. To test a port of it, pass that floor or against="bound".',
            list(finding.profile),
            triple,
            exact_from(triple),
        )
    return _mismatch(finding)


def _mismatch(finding: Assessment) -> Mismatch:
    return Mismatch(finding.profile, finding.reply.answer, finding.expected)


def _note(triple: Triple, profile: Profile, findings: list[Assessment]) -> str:
    wrong = [_mismatch(finding) for finding in findings if finding.problem == WRONG]
    found = f"it had found {wrong[0]}" if wrong else "it had found no wrong answer"
    return f"while falsify tried {triple} on the profile {list(profile)}; {found}"


def _error(finding: Assessment) -> Exception:
    reply, other = finding.reply, finding.other
    profile = list(finding.profile)
    if other is None:
        return reply.error or InputError(
            f"the function {_did(reply)} on the profile {profile}; it must return one number"
        )
    change = f"the answers differ on the profile {profile}: the function {_did(reply)} on one "
    change += f"call, and {_did(other)} on another"
    if error := reply.error or other.error:
        error.add_note(change)
    return error or InputError(change)


def _did(reply: Reply) -> str:
    if reply.error:
        return f"raised {type(reply.error).__name__}"
    return f"returned {_brief.repr(reply.answer)}"

"""An outside program's test: the finding, for a person, as JSON and as a table."""

import math
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rich.console import RenderableType

from explorer.model.thresholds import paper_threshold
from explorer.output.columns import Columns, csv_only, left
from explorer.output.console import Entries, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.views import runs
from explorer.search.records import Record, count_record
from explorer.studies.falsify.judge import Assessment
from explorer.studies.falsify.port import Port
from explorer.studies.falsify.subject import Reply
from explorer.studies.falsify.trial import Outcome, Plan

_REFERENCES = {"optimum": "the optimum", "bound": "Algorithm 1"}
_MOST_LATER_CASES_SHOWN = 100
_NOT_SHRUNK = "Shrinking did not finish, so a smaller profile may do as well."


def falsify_view(
    port: Port, plan: Plan, outcomes: Sequence[Outcome], asked: int
) -> Iterator[RenderableType]:
    last = outcomes[-1]
    if last.mismatch is None:
        if but := runs.reservation(port):
            yield text(f"No mismatch turned up, but {but}.", "bold yellow")
        else:
            yield text("No mismatch turned up.", "bold green")
        yield from runs.mishaps(port, None)
        yield _effort(plan, outcomes, asked)
        yield "A search that finds nothing proves nothing. --budget and --seed widen it."
        return
    yield from _finding(port, plan, last, last.mismatch)
    yield from runs.mishaps(port, last.mismatch)
    yield ""
    yield _effort(plan, outcomes, asked)
    if not (last.mismatch.shrunk or runs.came_once(port, last.mismatch)):
        yield _NOT_SHRUNK
    yield from _replay_view(port, last.mismatch)


def interrupted_view(
    port: Port, plan: Plan, outcomes: Sequence[Outcome]
) -> Iterator[RenderableType]:
    last = outcomes[-1]
    tried = wording.plural(sum(outcome.tried for outcome in outcomes), "profile")
    found = "This was found, and may not be shrunk:" if last.mismatch else "No mismatch turned up."
    yield text(f"Interrupted at {last.triple}, after {tried}. {found}", "bold")
    if last.mismatch:
        yield from _finding(port, plan, last, last.mismatch)
        yield from _interrupted_replay_view(port, last.mismatch)
    yield from runs.mishaps(port, last.mismatch)


def _interrupted_replay_view(port: Port, found: Assessment) -> Iterator[RenderableType]:
    """Before it is shrunk, a run may have thousands of later cases, which would fill the screen."""
    if len(found.reply.later) <= _MOST_LATER_CASES_SHOWN:
        yield from _replay_view(port, found)
        return
    cut = replace(found.reply, run=found.reply.cases)
    yield from _replay_view(port, replace(found, reply=cut))
    yield (
        "That leaves out the later cases, and shows nothing if they are the cause. "
        "A hunt that is left to finish finds out."
    )


def _terms(plan: Plan) -> str:
    against = f"against {_REFERENCES[plan.against]}"
    if plan.floor == 0:
        return against
    return f"{against}, with no height below {wording.claim_name(str(plan.floor_as_given))}"


def _effort(plan: Plan, outcomes: Sequence[Outcome], asked: int) -> str:
    tried = wording.plural(sum(outcome.tried for outcome in outcomes), "profile")
    triples = wording.plural(asked, "triple")
    if len(outcomes) < asked:
        triples = f"{len(outcomes):,} of {triples}"
    effort = f"Tried {tried} on {triples} {_terms(plan)}."
    if unsettled := sum(outcome.unsettled for outcome in outcomes):
        effort += (
            f" On {unsettled:,} the optimum was not settled, and the answer lay in its bounds."
        )
    return effort


def _finding(
    port: Port, plan: Plan, outcome: Outcome, found: Assessment
) -> Iterator[RenderableType]:
    account = runs.by_chance(port, found)
    # Any case of the run may have set off a fault by chance, so no profile is named.
    if account and len(found.reply.cases) > 1:
        yield text(f"Flaky {runs.where(found.reply.cases)}", "bold red")
        yield from account
        yield from runs.quoted("stderr", found.reply.stderr)
        return
    title = "The bound itself fails" if found.bound_fails else str(found.problem).capitalize()
    yield text(f"{title} at (L,V,W) = {outcome.triple}", "bold red")
    yield Entries(f"Profile: {wording.vector(found.profile)}")
    did = runs.did(port, found.reply)
    if found.other:
        then = "when given the profile alone" if len(found.reply.run) > 1 else "in another"
        did = f"{did} {_place_in_run(found.reply)}, but {runs.did(port, found.other)} {then}"
    yield f"The program {did}. {_expected_text(plan, found)}."
    yield from account
    yield from _dependence(found)
    if found.bound_fails:
        yield _bound_fails_text(outcome, found)
    for reply in filter(None, (found.reply, found.other)):
        yield from runs.quoted("stdout", reply.stdout)
        yield from runs.quoted("stderr", reply.stderr)


def _place_in_run(reply: Reply) -> str:
    places = []
    if earlier := reply.cases[:-1]:
        places.append(f"after {wording.plural(len(earlier), 'earlier case')}")
    if reply.later:
        places.append(f"before {wording.plural(len(reply.later), 'later case')}")
    return " and ".join(places) or "in one run"


def _dependence(found: Assessment) -> Iterator[str]:
    if found.is_steady and found.reply.fault is None:
        yield "Its answer depends on other cases of the run, and did so on every try."


def _line_to_look_at(found: Assessment) -> Iterator[str]:
    """Which of a replay's answers is the finding, if there are several."""
    if found.reply.fault or len(found.reply.run) == 1:
        return
    if found.expected is None:
        right = f"from {found.lower} to {wording.count_text(found.upper)}"
    elif found.expected == math.inf:
        right = "-1 or inf"
    else:
        right = str(found.expected)
    if found.by_chance and len(set(found.reply.run)) == 1:
        # Chance may strike any of the copies.
        yield f"Every line of the replay's output should be {right}."
    else:
        yield f"Look at line {found.reply.line} of the replay's output. It should be {right}."


def export_notes(port: Port, found: Assessment | None) -> Iterator[str | runs.Command]:
    """What the view tells and an export does not, for stderr."""
    yield from runs.by_chance(port, found)
    # Without later cases, the answer is simply the replay's last.
    if found and found.reply.later:
        yield from _dependence(found)
        yield from _line_to_look_at(found)
    yield from runs.mishaps(port, found)


def _expected_text(plan: Plan, found: Assessment) -> str:
    if plan.against == "bound":
        return f"Algorithm 1 gives K̂ = {wording.count_text(found.expected)}"
    if found.expected is None:
        return f"The optimum K* lies between {found.lower} and {wording.count_text(found.upper)}"
    return f"The optimum is K* = {wording.count_text(found.expected)}"


def _bound_fails_text(outcome: Outcome, found: Assessment) -> str:
    B = paper_threshold(outcome.triple)
    same = (
        "Algorithm 1 gives the same answer, so this is no fault in a port of it. For this triple "
        f"it is proved exact with no height below {outcome.exact_from}, and the paper's B is {B}."
    )
    if min(found.profile) >= B:
        same += f" So this profile is against Theorem 1. {wording.REPAIR}"
    return f"{same} Test a port of Algorithm 1 with --against bound, or with --floor corrected."


def _replay_view(port: Port, found: Assessment) -> Iterator[RenderableType]:
    # A whole run would fill the screen, and show nothing.
    if runs.came_once(port, found) and len(found.reply.cases) > 1:
        return
    yield ""
    yield from _line_to_look_at(found)
    yield "Replay it; that may need several tries:" if found.by_chance else "Replay it:"
    yield runs.Command(runs.replay_line(port, found.reply.run))


def falsify_json(port: Port, plan: Plan, outcomes: Sequence[Outcome]) -> Iterator[str]:
    records = (
        {
            **triple_record(outcome.triple),
            "floor": plan.floor_at(outcome.triple),
            "tried": outcome.tried,
            "unsettled": outcome.unsettled,
            "mismatch": outcome.mismatch and _mismatch_record(port, outcome, outcome.mismatch),
        }
        for outcome in outcomes
    )
    return document(records, program=port.command, against=plan.against, floor=plan.floor_as_given)


def _mismatch_record(port: Port, outcome: Outcome, found: Assessment) -> Record:
    record = {
        "profile": found.profile,
        **count_record("expected", found.expected),
        "problem": found.problem,
    }
    if found.expected is None:
        record |= {
            "expected_at_least": found.lower,
            **count_record("expected_at_most", found.upper),
        }
    if found.other:
        record["replies"] = [_reply_record(found.reply), _reply_record(found.other)]
        earlier = found.reply.cases[:-1]
        record["after"] = [case.profile for case in earlier]
        record["after_triples"] = [triple_cells(case.triple) for case in earlier]
        record["later"] = [case.profile for case in found.reply.later]
        record["later_triples"] = [triple_cells(case.triple) for case in found.reply.later]
    else:
        record |= _reply_record(found.reply)
    return record | {
        "bound_fails": found.bound_fails,
        "exact_from": outcome.exact_from,
        "shrunk": found.shrunk,
        "replay": runs.replay_line(port, found.reply.run),
    }


def _reply_record(reply: Reply) -> Record:
    if reply.fault is None:
        return count_record("answer", reply.answer)
    keys = ("status", "stdout", "stderr")
    return {"problem": reply.fault, **{key: getattr(reply, key) for key in keys}}


def _findings(port: Port, plan: Plan, outcomes: Sequence[Outcome], asked: int) -> Iterator[str]:
    """What the view says, and no cell of the table does."""
    found = outcomes[-1].mismatch
    if found is None:
        but = runs.reservation(port)
        yield f"No mismatch turned up{f', but {but}' if but else ''}."
    elif found.expected is None:
        yield f"{_expected_text(plan, found)}."
    yield _effort(plan, outcomes, asked)
    if found and not (found.shrunk or runs.came_once(port, found)):
        yield _NOT_SHRUNK


def falsify_sheet(port: Port, plan: Plan, outcomes: Sequence[Outcome], asked: int) -> Sheet:
    caption = (
        f"{shlex.join(port.command)} {_terms(plan)}. A search that finds nothing proves nothing."
    )
    if outcomes[-1].exact_from is not None:
        caption += (
            " The wrong answer is Algorithm 1's too: the bound itself fails there, and is proved "
            f"exact with no height below {outcomes[-1].exact_from}."
        )
    of_a_finding: Columns = (
        left("problem"),
        left("profile"),
        "expected",
        "answer",
        *csv_only("status", "stderr", "replay"),
    )

    def row(outcome: Outcome) -> list[Cell]:
        cells: list[Cell] = [None] * len(of_a_finding)
        if found := outcome.mismatch:
            reply = found.reply
            replay = runs.replay_line(port, reply.run)
            cells = [found.problem, found.profile, found.expected, reply.answer]
            cells += [reply.status, reply.stderr, replay]
        counts = [outcome.unsettled, outcome.exact_from, plan.floor_at(outcome.triple)]
        return [*triple_cells(outcome.triple), outcome.tried, *cells, *counts]

    columns: Columns = (
        *TRIPLE,
        "tried",
        *of_a_finding,
        *csv_only("unsettled", "exact_from", "floor"),
    )
    return Sheet(caption, columns, map(row, outcomes), _findings(port, plan, outcomes, asked))

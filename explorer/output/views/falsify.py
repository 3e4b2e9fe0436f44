"""An outside program's test: the finding, and the line that replays it."""

import os
import shlex
import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.segment import Segment

from explorer.model.thresholds import paper_threshold
from explorer.output.columns import Columns, csv_only, left
from explorer.output.console import Entries, text
from explorer.output.documents import document, triple_record
from explorer.output.escaping import printable
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.search.records import Record, count_record
from explorer.studies.falsify.judge import Assessment
from explorer.studies.falsify.port import Port, case_line
from explorer.studies.falsify.runs import FLOOD, TOO_FEW_LINES, Attempt
from explorer.studies.falsify.subject import CRASH, TIMEOUT, Cases, Reply
from explorer.studies.falsify.trial import Outcome, Plan
from explorer.workers.program import MAX_STDOUT_BYTES

_REFERENCES = {"optimum": "the optimum", "bound": "Algorithm 1"}
_EXCUSES = {
    TIMEOUT: "A part of that run took over half as long, so the program was taken to be slow.",
    FLOOD: "A part of that run printed over half as much, so its answers were taken to be long.",
    TOO_FEW_LINES: "A missing newline after each answer may be why, or it may stop reading early.",
}
_SHOWN_LINES = 12


@dataclass(frozen=True)
class _Command:
    """A line to copy, which is neither wrapped nor cropped."""

    line: str

    def __str__(self) -> str:
        return self.line

    def __rich_console__(self, console: Console, _options: ConsoleOptions) -> RenderResult:
        # Printing crops to the console's width, and reads that only after rendering.
        console.width = max(console.width, 2 * len(self.line))
        yield Segment(self.line + "\n")


def falsify_view(
    port: Port, plan: Plan, outcomes: Sequence[Outcome], asked: int
) -> Iterator[RenderableType]:
    last = outcomes[-1]
    if last.mismatch is None:
        if but := _reservation(port):
            yield text(f"No mismatch turned up, but {but}.", "bold yellow")
        else:
            yield text("No mismatch turned up.", "bold green")
        yield from mishaps(port, None)
        yield _effort(plan, outcomes, asked)
        yield "A search that finds nothing proves nothing. --budget and --seed widen it."
        return
    yield from _finding(port, plan, last, last.mismatch)
    yield from mishaps(port, last.mismatch)
    yield ""
    yield _effort(plan, outcomes, asked)
    if not last.mismatch.shrunk:
        yield "Shrinking did not finish, so a smaller profile may do as well."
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
        yield from _replay_view(port, last.mismatch)
    yield from mishaps(port, last.mismatch)


def _reservation(port: Port) -> str | None:
    if port.pace.most_cases == 1:
        return "the program had to be run on one case at a time"
    if port.spoilt:
        only_long = port.spoilt.keys() == port.excused.keys()
        return "the program had to be given shorter runs" if only_long else "a run ended badly"
    return "the program wrote to stderr" if port.warned else None


def mishaps(port: Port, found: Assessment | None) -> Iterator[str | _Command]:
    """Lines on all that went amiss in the program's runs, apart from the finding."""
    for trouble, attempt in port.excused.items():
        yield f"{_what_happened(port, attempt)}. {_EXCUSES[trouble]}"
    if port.pace.most_cases == 1:
        fewer = " Without --budget, it also gets fewer profiles." if port.stops_early else ""
        yield (
            "From then on it was run on one case at a time, which hides any fault that depends on "
            f"earlier cases.{fewer}"
        )
    elif port.excused:
        yield f"From then on no run had more than {port.pace.most_cases:,} cases."
    shown = [_did(port, reply) for reply in (found.reply, found.other) if reply] if found else []
    for trouble, attempt in port.spoilt.items():
        is_excused = trouble in port.excused and len(attempt.cases) > 1
        if not is_excused and _did(port, attempt.fault()) not in shown:
            yield f"{_what_happened(port, attempt)}. That was not looked into further."
            if len(attempt.cases) == 1:
                yield _Command(_replay(port, attempt.cases))
    if warned := port.warned:
        is_traced = port.warning_came_again
        where = _where(warned.cases[-1:] if is_traced else warned.cases)
        yield f"The first that the program wrote to stderr, {where}:"
        yield from _indented(warned.warning)[:_SHOWN_LINES]
        if is_traced:
            yield "Replay the warning:"
            yield _Command(_replay(port, warned.cases))
        elif is_traced is not None:
            yield "It did not come again when that run was repeated."


def _what_happened(port: Port, attempt: Attempt) -> str:
    count, did = wording.plural(len(attempt.cases), "case"), _did(port, attempt.fault())
    if attempt.trouble == TOO_FEW_LINES:
        did = "printed fewer lines than that"
    return f"In a run of {count} {_where(attempt.cases, 'from')}, the program {did}"


def _where(cases: Cases, among: str = "somewhere from") -> str:
    first, last = cases[0].triple, cases[-1].triple
    return f"at {first}" if first == last else f"{among} {first} to {last}"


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
    title = "The bound itself fails" if found.bound_fails else str(found.problem).capitalize()
    yield text(f"{title} at (L,V,W) = {outcome.triple}", "bold red")
    yield Entries(f"Profile: {wording.vector(found.profile)}")
    did = _did(port, found.reply)
    if found.other:
        earlier = len(found.reply.cases) - 1
        when = f"after {wording.plural(earlier, 'earlier case')}" if earlier else "in one run"
        then = "when given the profile alone" if earlier else "in another"
        did = f"{did} {when}, but {_did(port, found.other)} {then}"
    yield f"The program {did}. {_expected_text(plan, found)}."
    if found.bound_fails:
        yield _bound_fails_text(outcome, found)
    for reply in filter(None, (found.reply, found.other)):
        yield from _quoted("stdout", reply.stdout)
        yield from _quoted("stderr", reply.stderr)


def _did(port: Port, reply: Reply) -> str:
    if reply.fault is None:
        return f"answered {wording.count_text(reply.answer)}"
    if reply.fault == TIMEOUT:
        return f"had not ended after {port.pace.timeout:g} s"
    if reply.status is None:
        return f"printed more than {MAX_STDOUT_BYTES // 2**20} MiB"
    if reply.fault == CRASH:
        if reply.status > 0:
            return f"exited with status {reply.status}"
        names = {member.value: f" ({member.name})" for member in signal.Signals}
        return f"was killed by signal {-reply.status}{names.get(-reply.status, '')}"
    if not reply.stdout.strip():
        return "printed no answer"
    return "did not print one whole number, -1 or inf for each case, with a newline after it"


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


def _quoted(stream: str, output: str) -> Iterator[RenderableType]:
    if output.strip():
        lines = _indented(output)
        yield f"{'The end of its' if len(lines) > _SHOWN_LINES else 'Its'} {stream}:"
        yield from lines[-_SHOWN_LINES:]


def _indented(output: str) -> list[str]:
    lines = output.strip("\r\n").replace("\r\n", "\n").expandtabs().split("\n")
    return [f"  {printable(line)}" for line in lines]


def _replay_view(port: Port, found: Assessment) -> Iterator[RenderableType]:
    by_chance = found.other and len(found.reply.cases) == 1
    yield ""
    yield "Replay it, more than once:" if by_chance else "Replay it:"
    yield _Command(_replay(port, found.reply.cases))


def _replay(port: Port, cases: Cases) -> str:
    lines = [f"'{case_line(*case)}'" for case in cases]
    if len(lines) == 1:
        feed = f"echo {lines[0]}"
    elif len(lines) > 3 and len(set(lines)) == 1:
        feed = f"yes {lines[0]} | head -n {len(lines)}"
    else:
        feed = f"printf '%s\\n' {' '.join(lines)}"
    return f"{feed} | {' '.join(map(_shell_argument, port.command))}"


def _shell_argument(argument: str) -> str:
    if argument.isprintable():
        return shlex.quote(argument)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(argument)) + "'"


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
    else:
        record |= _reply_record(found.reply)
    return record | {
        "bound_fails": found.bound_fails,
        "exact_from": outcome.exact_from,
        "shrunk": found.shrunk,
        "replay": _replay(port, found.reply.cases),
    }


def _reply_record(reply: Reply) -> Record:
    if reply.fault is None:
        return count_record("answer", reply.answer)
    keys = ("status", "stdout", "stderr")
    return {"problem": reply.fault, **{key: getattr(reply, key) for key in keys}}


def falsify_sheet(port: Port, plan: Plan, outcomes: Sequence[Outcome]) -> Sheet:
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
            reply, replay = found.reply, _replay(port, found.reply.cases)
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
    return Sheet(caption, columns, map(row, outcomes))

"""What an outside program did in its runs, and the lines that make it do so again."""

import os
import shlex
import signal
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment

from explorer.output.escaping import printable
from explorer.output.prose import wording
from explorer.studies.falsify.judge import Assessment
from explorer.studies.falsify.port import Port
from explorer.studies.falsify.runs import FLOOD, TOO_FEW_LINES, Attempt, case_line
from explorer.studies.falsify.subject import CRASH, TIMEOUT, Cases, Reply
from explorer.workers.program import MAX_STDOUT_BYTES

_EXCUSES = {
    TIMEOUT: "A part of that run took over half as long, so the program was taken to be slow. "
    "A larger --timeout would tell that from a hang.",
    FLOOD: "A part of that run printed over half as much, so its answers were taken to be long.",
    TOO_FEW_LINES: "A missing newline after each answer may be why, or it may stop reading early.",
}
_SHOWN_LINES = 12
_MOST_COPIES_WRITTEN_OUT = 3


@dataclass(frozen=True)
class Command:
    """A line to copy, which is neither wrapped nor cropped."""

    line: str

    def __str__(self) -> str:
        return self.line

    def __rich_console__(self, console: Console, _options: ConsoleOptions) -> RenderResult:
        # Printing crops to the console's width, and reads that only after rendering.
        console.width = max(console.width, 2 * len(self.line))
        yield Segment(self.line + "\n")


def did(port: Port, reply: Reply) -> str:
    """What follows "The program", as in "answered 2" or "exited with status 3"."""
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
    return "did not print a whole number, -1 or inf and a newline for each case"


def reservation(port: Port) -> str | None:
    """What follows "No mismatch turned up, but", if anything went amiss."""
    if port.pace.most_cases == 1:
        return "the program had to be run on one case at a time"
    if port.spoilt:
        only_long = port.spoilt.keys() == port.excused.keys()
        return "the program had to be given shorter runs" if only_long else "a run ended badly"
    return "the program wrote to stderr" if port.warned else None


def mishaps(port: Port, found: Assessment | None) -> Iterator[str | Command]:
    """Lines on all that went amiss in the program's runs, apart from the finding."""
    yield from _excused_runs(port)
    yield from _other_bad_runs(port, found)
    yield from _warning(port)


def _excused_runs(port: Port) -> Iterator[str]:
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


def _other_bad_runs(port: Port, found: Assessment | None) -> Iterator[str | Command]:
    """Runs that ended badly in a way that neither an excuse nor the finding has told."""
    shown = [did(port, reply) for reply in (found.reply, found.other) if reply] if found else []
    for trouble, attempt in port.spoilt.items():
        is_excused = trouble in port.excused and len(attempt.cases) > 1
        if not is_excused and did(port, attempt.fault()) not in shown:
            yield f"{_what_happened(port, attempt)}. That was not looked into further."
            if len(attempt.cases) == 1:
                yield Command(replay_line(port, attempt.cases))


def _warning(port: Port) -> Iterator[str | Command]:
    if warned := port.warned:
        is_traced = port.warning_came_again
        place = where(warned.cases[-1:] if is_traced else warned.cases)
        yield f"The first that the program wrote to stderr, {place}:"
        yield from _indented(warned.warning)[:_SHOWN_LINES]
        if is_traced:
            yield "Replay the warning:"
            yield Command(replay_line(port, warned.cases))
        elif is_traced is not None:
            yield "It did not come again when that run was repeated."


def came_once(port: Port, found: Assessment) -> bool:
    """Whether the finding is a fault, such as a crash, that no other run had."""
    return bool(found.other) and port.faults[found.reply.fault] == 1


def by_chance(port: Port, found: Assessment | None) -> list[str]:
    """A line on a finding, if it is a run that ended badly by chance. No case is to blame then."""
    if not (found and found.reply.fault and (found.by_chance or came_once(port, found))):
        return []
    where_in = ", somewhere in that run," if len(found.reply.cases) > 1 else ""
    came, again = ("once", "not") if came_once(port, found) else ("by chance", "not always")
    busy = " A busy machine may be why." if found.reply.fault == TIMEOUT else ""
    happened = f"{_in_a_run(found.reply.cases)} {did(port, found.reply)}"
    return [f"{happened}. That came {came}{where_in} and {again} when we tried again.{busy}"]


def _what_happened(port: Port, attempt: Attempt) -> str:
    if attempt.trouble == TOO_FEW_LINES:
        return f"{_in_a_run(attempt.cases)} printed fewer lines than that"
    return f"{_in_a_run(attempt.cases)} {did(port, attempt.fault())}"


def _in_a_run(cases: Cases) -> str:
    return f"In a run of {wording.plural(len(cases), 'case')} {where(cases, 'from')}, the program"


def where(cases: Cases, among: str = "somewhere from") -> str:
    first, last = cases[0].triple, cases[-1].triple
    return f"at {first}" if first == last else f"{among} {first} to {last}"


def quoted(stream: str, output: str) -> Iterator[str]:
    if output.strip():
        lines = _indented(output)
        yield f"{'The end of its' if len(lines) > _SHOWN_LINES else 'Its'} {stream}:"
        yield from lines[-_SHOWN_LINES:]


def _indented(output: str) -> list[str]:
    lines = output.strip("\r\n").replace("\r\n", "\n").expandtabs().split("\n")
    return [f"  {printable(line)}" for line in lines]


def replay_line(port: Port, cases: Cases) -> str:
    feeds = list(_feeds([f"'{case_line(*case)}'" for case in cases]))
    feed = feeds[0] if len(feeds) == 1 else f"{{ {'; '.join(feeds)}; }}"
    return f"{feed} | {' '.join(map(_shell_argument, port.command))}"


def _feeds(lines: list[str]) -> Iterator[str]:
    """Shell commands that print these quoted lines, with `yes` for a stretch of many copies."""
    written_out: list[str] = []
    for line, stretch in groupby(lines):
        copies = len(list(stretch))
        if copies <= _MOST_COPIES_WRITTEN_OUT:
            written_out += [line] * copies
            continue
        if written_out:
            yield _printing(written_out)
            written_out = []
        yield f"yes {line} | head -n {copies}"
    if written_out:
        yield _printing(written_out)


def _printing(lines: list[str]) -> str:
    return f"echo {lines[0]}" if len(lines) == 1 else f"printf '%s\\n' {' '.join(lines)}"


def _shell_argument(argument: str) -> str:
    if argument.isprintable():
        return shlex.quote(argument)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(argument)) + "'"

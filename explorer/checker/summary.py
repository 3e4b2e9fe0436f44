"""What was confirmed against what, and what was not, in plain lines. Nothing is decided here."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from explorer.checker.files import Scope
from explorer.checker.problem import Counts, spelled
from explorer.checker.reports import MISSING, REPEATED, UNASKED, ReportCheck
from explorer.checker.rows import CONFIRMED, LOCAL, UNCHECKED

NEVER_CHECKED = "Not checked: what each strategy reached, and the Markdown pages."

_MOST_NAMED = 50
_CLAIMS = {"paper": "the paper's B", "corrected": "the corrected threshold"}

# Some text, and whether it is good news, bad news, a heading or none of these.
Line = tuple[str, str]


def headline(checks: Sequence[ReportCheck]) -> Line:
    refused = sum(not check.confirmed for check in checks)
    reports = f"{len(checks):,} report{'' if len(checks) == 1 else 's'}"
    if refused:
        return f"NOT confirmed: {refused:,} of {reports}.", "bad"
    return f"Confirmed: the thresholds, verdicts and failures in {reports}.", "good"


def summary(checks: Sequence[ReportCheck]) -> Iterator[Line]:
    yield headline(checks)
    for check in checks:
        yield "", ""
        yield printable(str(check.path)), "heading"
        yield from ((f"  {printable(line)}", mood) for line, mood in account(check))
    yield "", ""
    yield NEVER_CHECKED, ""


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def scope_text(scope: Scope) -> str:
    grid = ", ".join(f"{name} = {_ranges(getattr(scope, name))}" for name in "LVW")
    lengths = "every length" if scope.n is None else f"only n = {_ranges(scope.n)}"
    return f"{grid}; {lengths}; against {_CLAIMS.get(scope.threshold, scope.threshold)}"


def _ranges(values: Counts) -> str:
    runs = groupby(enumerate(values), key=lambda pair: pair[1] - pair[0])
    spans = ([value for _, value in run] for _, run in runs)
    return ",".join(f"{span[0]}..{span[-1]}" if span[1:] else str(span[0]) for span in spans)


def account(check: ReportCheck) -> Iterator[Line]:
    if check.scope:
        yield scope_text(check.scope), ""
    if check.damage:
        yield f"not confirmed: {check.damage}", "bad"
        return
    for complaint in (MISSING, REPEATED, UNASKED):
        if triples := check.triples_that_are(complaint):
            yield f"{complaint.partition(':')[0]}: {_some(triples)}", "bad"
    false = [row for row in check.rows if row.complaint not in (None, MISSING, REPEATED, UNASKED)]
    for row in false[:_MOST_NAMED]:
        name = spelled(row.triple) if row.triple else "a row"
        yield f"{name} not confirmed: {row.complaint}", "bad"
    if len(false) > _MOST_NAMED:
        yield f"and {len(false) - _MOST_NAMED:,} more rows", "bad"

    verdicts = Counter(row.verdict for row in check.rows if row.verdict)
    counts = ", ".join(f"{count:,} {verdict}" for verdict, count in sorted(verdicts.items()))
    missing = len(check.triples_that_are(MISSING))
    tally = f"{sum(verdicts.values()):,} of {len(check.rows) - missing:,} rows confirmed"
    if counts:
        tally += f": {counts}"
    if missing:
        tally += f"; {missing:,} missing"
    yield tally, ""
    yield from _minimality(check)
    if any(row.lists_states for row in check.rows):
        yield "its listed states are not read; those lengths were checked afresh", ""


def _minimality(check: ReportCheck) -> Iterator[Line]:
    outcomes = Counter(outcome for row in check.rows for outcome in row.minimality.values())
    if claims := outcomes[CONFIRMED] + outcomes[UNCHECKED]:
        yield f"{outcomes[CONFIRMED]:,} of {claims:,} failures confirmed to be minimal", ""
    if triples := [row.triple for row in check.rows if row.triple and row.unchecked]:
        yield f"{outcomes[UNCHECKED]:,} unchecked, as --budget is too low: {_some(triples)}", ""
    if outcomes[LOCAL]:
        yield f"{outcomes[LOCAL]:,} marked `local`, which is not checked", ""


def _some(triples: Sequence[Counts]) -> str:
    more = f" and {len(triples) - _MOST_NAMED:,} more" if len(triples) > _MOST_NAMED else ""
    return " ".join(map(spelled, triples[:_MOST_NAMED])) + more

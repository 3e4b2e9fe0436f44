"""Why a profile fails, in paragraphs that a reader of the paper can check by hand."""

from explorer.model.bound import class_needs, optimal_needs, shifted
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.output.prose.wording import SHORT, plural, vector
from explorer.solver.obstruction import MOST_STEPS, Obstruction, obstructions

# More cases than this are no longer a check by hand.
_MOST_TARGETS = 12
_MOST_WINDOWS = 40


def explain(
    triple: Triple,
    profile: Profile,
    kind: str | None,
    budget: int = MOST_STEPS,
    found: list[Obstruction] | None = None,
) -> tuple[str, list[str]]:
    """A heading that says what is shown, and the paragraphs that show it."""
    if kind == "no tiling" and (whole := _by_class(triple, profile) or _by_column(triple, profile)):
        return "Why no tiling exists", whole
    found = found or obstructions(triple, profile, budget)
    targets = len(optimal_needs(triple, found[0].needs))
    ways = "in one way" if targets == 1 else f"in {targets} ways"
    blocks = plural(sum(found[0].needs), "W-block")
    paragraphs = [
        f"{_classes(triple, profile)} K̂ = {blocks} can do that {ways}.",
        *(_overload(triple, profile, obstruction) for obstruction in found),
    ]
    gaps = [f"it shows {len(found)} of the {targets} ways"] if len(found) < targets else []
    if not all(obstruction.is_closest for obstruction in found):
        gaps.append("some other placement may overload by less")
    if gaps:
        paragraphs.append(
            f"This explanation was cut short, as its steps ran out: {', and '.join(gaps)}. "
            "The solver has ruled out every placement."
        )
    if kind == "no tiling":
        paragraphs.append(
            "That no larger count works either was found by an exact search, too long to print."
        )
    return "Why no tiling reaches K̂", paragraphs


def _classes(triple: Triple, profile: Profile) -> str:
    L, V = triple.L, triple.V
    residues = [sum(profile[r::L]) % V for r in range(L)]
    return (
        f"Number the columns from 0, and put column c in class c mod {L}. The class sums are "
        f"{vector(residues)} mod {V}. Horizontal blocks add the same to every class and vertical "
        f"blocks add nothing mod {V}, so taking out the W-blocks must leave every class sum at "
        "one residue, the target."
    )


def _overload(triple: Triple, profile: Profile, found: Obstruction) -> str:
    needs = ", ".join(
        f"class {r} needs {plural(need, 'W-block')}" for r, need in enumerate(found.needs) if need
    )
    column = found.column
    short = len(profile) <= SHORT
    starts = f"t = {vector(found.starts)} mod {triple.V}" if short else f"every t mod {triple.V}"
    if found.forced:
        placement = f"That leaves no choice, and forces {starts}."
    else:
        example = f"f = {vector(found.blocks)}" if short else "one such placement"
        placement = f"Every placement overloads a column. Take {example}: it forces {starts}."
    covered, blocks = found.covered[column], found.blocks[column]
    load = f"{covered} from horizontal blocks"
    if blocks:
        load += f" + {blocks}×{triple.W} from W-blocks = {covered + blocks * triple.W}"
    return (
        f"For target {found.target}, {needs or 'no class needs a W-block'}. {placement} "
        f"Column {column} must then carry at least {load}, but its height is only "
        f"{profile[column]}."
    )


def _by_class(triple: Triple, profile: Profile) -> list[str] | None:
    """The argument that every target asks some class for more W-blocks than its columns hold."""
    L, V, W, p = triple.L, triple.V, triple.W, triple.period
    needs = class_needs(triple, profile) or ()
    holds = [sum(height // W for height in profile[r::L]) for r in range(L)]
    cheapest = optimal_needs(triple, needs)[0]
    opening = [
        f"{_classes(triple, profile)} Algorithm 1 counts {' + '.join(map(str, cheapest))} = "
        f"{sum(cheapest)} for that, class by class.",
        f"A column of height a has room for at most ⌊a/{W}⌋ W-blocks, so the classes can hold at "
        f"most {vector(holds)}.",
    ]
    if p > _MOST_TARGETS:
        q = p // L
        if p % L or sorted(needs) != list(range(0, p, q)) or max(holds) >= p - q:
            return None
        return [
            *opening,
            f"The {L} class sums are different mod {V}, and differ by multiples of {V // L}. So, "
            f"whatever the target, the classes' counts of W-blocks are different mod {p}, and "
            f"differ by multiples of {q}. The largest is then at least {L - 1}×{q} = {p - q}, "
            "which no class can hold.",
        ]
    cases = []
    for shift in range(p):
        target = shifted(triple, needs, shift)
        short = next((r for r in range(L) if target[r] > holds[r]), None)
        if short is None:
            return None
        cases.append(((sum(profile[::L]) - W * shift) % V, short, target[short]))
    too_many = (
        f"target {residue} takes at least {need} in class {r}" for residue, r, need in sorted(cases)
    )
    others = " No count of W-blocks reaches another target." if p < V else ""
    return [*opening, f"But each target takes more than that: {'; '.join(too_many)}.{others}"]


def _by_column(triple: Triple, profile: Profile) -> list[str] | None:
    """The argument that follows every choice from the left until none is left."""
    L, V, W, n = triple.L, triple.V, triple.W, len(profile)
    paragraphs = [
        f"Number the columns from 0, and let t_c horizontal blocks start at column c ≤ {n - L}. "
        f"We may take each t_c below {V}, since {V} of them can be traded for vertical blocks. "
        f"What they leave of each column must be a sum of {V}s and {W}s. "
        "From the left, that allows:"
    ]
    # The values of t that still reach the next column.
    windows: set[Profile] = {()}
    listed = 0
    for column, height in enumerate(profile):
        following = set()
        for window in windows:
            room = height - sum(window)
            for blocks in range(min(triple.period - 1, room // W) + 1):
                start = (room - W * blocks) % V
                if column <= n - L or start == 0:
                    following.add((*window, start)[1 - L :])
        if not following:
            return [*paragraphs, f"Column {column}, of height {height}: nothing."]
        windows = following
        listed += len(following)
        if listed > _MOST_WINDOWS:
            break
        names = ",".join(f"t_{c}" for c in range(max(0, column - L + 2), column + 1))
        options = " or ".join(map(vector, sorted(windows)))
        paragraphs.append(f"Column {column}, of height {height}: ({names}) = {options}.")
    return None

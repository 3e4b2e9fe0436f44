"""Hill-climbing with restarts. A move changes one column, or adds d to one window."""

from itertools import count

from explorer.model.compiled import kernel
from explorer.model.placement import scratch
from explorer.model.profile import Ints, coverage
from explorer.model.score import score
from explorer.model.triple import Constants
from explorer.strategies.ledger import Ledger

# A climb ends after this many moves without a rise, for each column and residue.
_PATIENCE = 4
# Shorter climbs would spend more time starting than climbing.
_LEAST_PATIENCE = 200


def hill_climb(ledger: Ledger) -> None:
    """Climb once at each length. After that, every other restart goes to the best length."""
    lengths = ledger.lengths
    peaks: dict[int, int] = {}
    for restart in count():
        if not ledger.remaining:
            return
        if restart < len(lengths):
            n = lengths[-1 - restart]
        elif restart % 2:
            n = max(peaks, key=peaks.__getitem__)
        else:
            n = lengths[-1 - restart // 2 % len(lengths)]
        peaks[n] = max(peaks.get(n, 0), _climb_once(ledger, n))


def _climb_once(ledger: Ledger, n: int) -> int:
    L, V, W = ledger.triple.L, ledger.triple.V, ledger.triple.W
    # Built from blocks, the word has a finite bound. Both kinds of move keep it so.
    word = (coverage(L, ledger.draw(n - L + 1) % V) + W * (ledger.draw(n) % V)) % V
    patience = max(_LEAST_PATIENCE, _PATIENCE * n * V)
    floor, idle, work = -1, 0, scratch(n)
    while idle < patience and ledger.remaining:
        draws = ledger.draw(min(patience - idle, ledger.batch_size(n)))
        floor, risen_after = _climb(ledger.triple._constants, word, floor, draws, work, ledger.dead)
        ledger.record(word, floor, risen_after, len(draws))
        idle = len(draws) - risen_after if risen_after else idle + len(draws)
    return floor


@kernel
def _climb(
    constants: Constants, word: Ints, floor: int, draws: Ints, work: Ints, dead: Ints
) -> tuple[int, int]:
    """Try one move a draw, keeping all that do no harm. Return the floor, and when it rose."""
    L, V, _, gcd, period, _ = constants
    n = len(word)
    risen_after = 0
    for step in range(len(draws)):
        kind, where, amount = draws[step] & 1, draws[step] >> 1 & 0xFFFFFFF, draws[step] >> 32
        if kind and period > 1:
            first, width, change = where % n, 1, gcd * (1 + amount % (period - 1))
        else:
            first, width, change = where % (n - L + 1), L, 1 + amount % max(1, V - 1)
        for column in range(first, first + width):
            word[column] = (word[column] + change) % V
        value = score(constants, word, max(floor, 0), work, dead)
        if value > floor:
            floor, risen_after = value, step + 1
        elif value < floor:
            for column in range(first, first + width):
                word[column] = (word[column] - change) % V
    return floor, risen_after

"""Hill-climbing with restarts, on the counts t and f of the blocks that a word is stacked from.

A score is a peak load, so most moves add to the column that bears the peak. The others change any
one count. Steps have every size from 1 to the whole range, which is what a large V calls for.
"""

from itertools import count
from typing import NamedTuple

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants, constants_of
from explorer.solver.placement import find_needs, remainder, scratch
from explorer.solver.score import score
from explorer.strategies.ledger import Ledger

# A *climber* is an array with these rows, each by column: t, f, the last raised f that was taken
# back, and the word that t and f stack up to.
_T, _F, _TOO_MANY, _WORD = range(4)
# The ranges of `place` and `scale` in _Dice. They are taken modulo a number of columns and of
# binary digits, and are so much larger that every outcome is about as likely.
_PLACES = 2**20
_SCALES = 2**12


def hill_climb(ledger: Ledger) -> None:
    """Climb once at each length, longest first.

    Then alternate between the length that scored best and the others in turn, with more patience in
    each round.
    """
    lengths, triple = ledger.lengths, ledger.triple
    brief = 4 + triple.V.bit_length()
    best_at: dict[int, int] = {}
    for restart in count():
        if not ledger.remaining:
            return
        rounds, place = divmod(restart, len(lengths))
        if rounds and restart % 2:
            n = max(best_at, key=best_at.__getitem__)
        else:
            n = lengths[-1 - (restart // 2 % len(lengths) if rounds else place)]
        patience = brief * (1 + rounds**2)
        best_at[n] = max(best_at.get(n, 0), _climb_once(ledger, n, patience))


def _climb_once(ledger: Ledger, n: int, patience: int) -> int:
    """Climb until `patience` moves in a row bring no rise."""
    L, V = ledger.triple.L, ledger.triple.V
    climber = np.zeros((4, n), dtype=np.int64)
    climber[_TOO_MANY] = ledger.triple.period
    climber[_T, : n - L + 1] = ledger.draw(n - L + 1) % V
    best = -1
    idle = 0
    work = scratch(n)
    while idle < patience and ledger.remaining:
        draws = ledger.draw(min(patience - idle, ledger.batch_size(n)))
        constants = constants_of(ledger.triple)
        best, risen_after = _climb(constants, climber, best, draws, work, ledger.dead)
        ledger.record(climber[_WORD], best, risen_after, len(draws))
        idle = len(draws) - risen_after if risen_after else idle + len(draws)
    return best


@kernel
def _climb(
    constants: Constants, climber: Ints, best: int, draws: Ints, work: Ints, dead: Ints
) -> tuple[int, int]:
    """Try one move a draw, and leave the best word in the climber.

    Return its score, and after how many moves that last rose, or 0 if it never did.
    """
    risen_after = 0
    peak, _ = _stack(constants, climber)
    for tried in range(len(draws)):
        row, column, value = _move(constants, climber, peak, _roll(draws[tried]))
        before = climber[row, column]
        climber[row, column] = value
        moved_peak, at_most = _stack(constants, climber)
        reached = -1
        # Σf stays K̂, which no t changes. So the stack is an optimal tiling, and caps the score.
        if at_most >= best and (
            row == _T or find_needs(constants, climber[_WORD], work)[0] == climber[_F].sum()
        ):
            reached = score(constants, climber[_WORD], max(best, 0), work, dead)
        # On a tie, drift towards more horizontal blocks and fewer W-blocks.
        if reached > best or (reached == best and (value > before) == (row == _T)):
            risen_after = tried + 1 if reached > best else risen_after
            best, peak = reached, moved_peak
        else:
            climber[row, column] = before
            if row == _F and value > before:
                climber[_TOO_MANY, column] = value
    _stack(constants, climber)
    return best, risen_after


@kernel
def _stack(constants: Constants, climber: Ints) -> tuple[int, int]:
    """Write the climber's word. Return the most loaded column, and the least floor to bear it."""
    L, V, W = constants.L, constants.V, constants.W
    covered = 0
    highest = -1
    peak = 0
    for column in range(climber.shape[1]):
        covered += climber[_T, column] - (climber[_T, column - L] if column >= L else 0)
        load = covered + W * climber[_F, column]
        climber[_WORD, column] = remainder(load, V)
        if load > highest:
            highest, peak = load, column
    return peak, max(0, highest - V + 1)


class _Dice(NamedTuple):
    """The choices of one move."""

    loads_the_peak: bool  # three times in four
    strays: bool  # three times in four, a free move goes to any count, and not to the peak's f
    changes_f: bool
    raises: bool
    place: int
    scale: int
    size: int


@kernel
def _roll(draw: int) -> _Dice:
    """Cut one random number of 63 bits into dice, which is far quicker than a draw for each."""
    draw, changes_f = divmod(draw, 2)
    draw, raises = divmod(draw, 2)
    draw, quarter = divmod(draw, 4)
    draw, place = divmod(draw, _PLACES)
    size, scale = divmod(draw, _SCALES)
    return _Dice(
        loads_the_peak=quarter < 3,
        strays=place >= _PLACES // 4,
        changes_f=changes_f == 1,
        raises=raises == 1,
        place=place,
        scale=scale,
        size=size,
    )


@kernel
def _move(constants: Constants, climber: Ints, peak: int, dice: _Dice) -> tuple[int, int, int]:
    """The row and column of one count, and a new value for it."""
    L, V, n = constants.L, constants.V, climber.shape[1]
    if dice.loads_the_peak:
        # Raise a t over the peak. Once all are full, bisect for the most W-blocks that it takes.
        first, last = max(0, peak - L + 1), min(peak, n - L)
        for offset in range(last - first + 1):
            column = first + remainder(dice.place + offset, last - first + 1)
            if climber[_T, column] < V - 1:
                return _T, column, min(V - 1, climber[_T, column] + 1 + remainder(dice.size, 2 * V))
        if climber[_TOO_MANY, peak] > climber[_F, peak] + 1:
            return _F, peak, (climber[_F, peak] + climber[_TOO_MANY, peak]) // 2
    return _free_move(constants, climber, peak, dice)


@kernel
def _free_move(constants: Constants, climber: Ints, peak: int, dice: _Dice) -> tuple[int, int, int]:
    """Change one count by an amount whose number of binary digits is uniform."""
    n = climber.shape[1]
    period = constants.period
    row = _F
    column = peak
    raises = True
    if dice.strays or period == 1:
        row = _F if dice.changes_f and period > 1 else _T
        column = remainder(dice.place, n if row == _F else n - constants.L + 1)
        raises = dice.raises
    top = (period if row == _F else constants.V) - 1
    value = climber[row, column]
    raises = value == 0 or (raises and value != top)
    room = top - value if raises else value
    digits = 1
    while room >> digits:
        digits += 1
    smallest = 1 << remainder(dice.scale, digits)
    change = min(room, smallest + (dice.size & (smallest - 1)))
    return row, column, value + change if raises else value - change

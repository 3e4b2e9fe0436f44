"""Testing someone else's algorithm, be it a Python function or an outside program.

subject.py    the terms: a subject, a case, a run and a reply
sources.py    the profiles to try
trial.py      the hunt, which puts each to the subject
judge.py      whether a reply is right
shrinking.py  what follows a reply that is not: it is replayed, and made small
simpler.py    the smaller runs that shrinking tries
function.py   a Python function as a subject
port.py       an outside program as a subject. It has these three to help it:
runs.py       what one run of the program showed
pace.py       how long its next run may be
inquest.py    why a run ended badly: by a fault, or by its length alone

`falsify` in function.py runs the hunt for a function. For a program, cli/falsify.py gives a `Port`
to `Trials`, and output/views/falsify.py and runs.py put the outcome in words.
"""

from explorer.studies.falsify.function import Mismatch, falsify
from explorer.studies.falsify.sources import profiles

__all__ = ["Mismatch", "falsify", "profiles"]

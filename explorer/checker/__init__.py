"""An independent check of whole reports, on the standard library and Python's own integers.

It shares no code with the search, and runs on Python 3.9, which comes with macOS. Failures are
checked from the definitions. The rest relies on these steps of docs/mathematics.md, which also says
which of them are machine-checked:

Placement. Some optimal tiling has every t below V and every f below p. Then f forces t, and the
    class totals of f are one target's needs, give or take multiples of p.
Lifting. A failure stays one when its heights are lowered into floor … floor + V − 1.
Small needs. Some optimal target needs at most m blocks a class, unless the needs are the tied
    pattern (0, p/L, …, (L−1)p/L), where each class in turn needs m + 1.
Capacity. A column takes up to its capacity whatever happens elsewhere, and from n = 2L − 1 on,
    L more columns take no capacity from any class. Without room for m, some profile fails.
The bottleneck. Unless L = p = 2, no other word of length 2L − 1 fails one floor below B.

Each file builds on those before it: problem, profiles, ties, floors, minimality, rows, files,
links, finding, reports, summary, streams.
"""

"""Print every figure as a row of a Markdown table. Name benchmarks to run only those."""

import sys

from benchmarks import (
    climbing,
    commands,
    counting,
    ports,
    reading,
    release,
    solvers,
    tied_lengths,
    tilings,
    worst_case,
)

BENCHMARKS = {
    "everyday": commands.everyday,
    "first": commands.first_answer,
    "light": worst_case.light_profiles,
    "tilings": tilings.against_cp_sat,
    "reach": worst_case.reach,
    "climbing": climbing.reach,
    "census": counting.census_rate,
    "failures": counting.listing,
    "tied": tied_lengths.tied_lengths,
    "release": release.against_the_release,
    "reading": reading.against_the_earlier_reader,
    "stated": reading.stated_against_guessed,
    "stating": reading.stated_against_the_release,
    "shapes": reading.odd_shapes,
    "falsify": ports.falsify,
    "solvers": solvers.against_general_solvers,
    "dp": solvers.against_the_column_dp,
    "long": commands.long_profiles,
    "grid": commands.large_grid,
    "tenfold": commands.ten_times_the_grid,
}

if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
    sys.exit(f"unknown benchmark {unknown.pop()!r}; choose from {', '.join(BENCHMARKS)}")
print("| work | measured | target | met |\n| --- | --- | --- | --- |")
for name in sys.argv[1:] or BENCHMARKS:
    for figure in BENCHMARKS[name]():
        met = "yes" if figure.met else "**no**"
        print(f"| {figure.work} | {figure.measured} | {figure.target} | {met} |", flush=True)

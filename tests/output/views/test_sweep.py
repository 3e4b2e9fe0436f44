import html
import re
from pathlib import Path
from statistics import median

import pytest

import explorer
from tests.known import DEFAULT_GRID, ROOT, VIOLATED
from tests.oracles import corrected_B

ONE = "--L 3 --V 6 --W 4"


def test_the_report_shows_maps_and_what_is_not_sharp(cli):
    outcome = cli("sweep --budget 20 --jobs 1")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert len(outcome.out.splitlines()) <= 62
    assert "\x1b" not in outcome.out
    assert outcome.out.count("▲") == len(VIOLATED) + 1
    assert "(2,4,7) 10 12 violated by 2 (10,12) 10 2 no tiling" in outcome.prose
    answer = outcome.prose.split(". ")[0]
    assert all(fact in answer for fact in ("Theorem 1 is false", "10 of 288", "278"))
    assert "explorer note" in outcome.out
    assert "278 sharp, 10 violated" in outcome.prose
    assert "floor" not in outcome.out
    assert "(3,6,4)" not in outcome.out
    assert (
        "(3,6,4) 14 14 sharp (17,16,13,16,17) 13 1 4"
        in cli("sweep --L 3 --budget 20 --jobs 1 --details").prose
    )


def test_a_wide_row_folds_without_cutting_a_number(cli):
    command = "sweep --L 12 --V 101 --W 100 --no-file --threshold B+3"
    out = cli(command).out
    [result] = cli(command, "--format", "json").results
    assert max(map(len, out.splitlines())) <= 80
    assert "loose by 3" in out
    assert "…" not in out
    pieces = [
        word for word in out.split("─\n")[1].split("\n\n")[0].split() if "," in word or ")" in word
    ]
    assert "".join(pieces[1:]) == f"({','.join(map(str, result['witness']['profile']))})"


def test_the_finding_is_not_pinned_on_another_claim(cli):
    assert "Theorem 1" not in cli(f"sweep {ONE} --threshold B-1").out
    assert "Theorem 1" not in next(Path("reports/counterexamples").iterdir()).read_text()


def test_a_spent_budget_is_not_shown_as_proved(cli):
    for command in ("sweep", "search"):
        outcome = cli(
            f"{command} --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --budget 500"
        )
        assert "undecided" in outcome.out
        assert "proved" not in outcome.out
        assert "established" not in outcome.out
        assert "--proof-budget" in outcome.out


@pytest.mark.parametrize("format", ["csv", "markdown", "latex"])
def test_a_spent_budget_is_not_exported_or_filed_as_proved(cli, format):
    command = "sweep --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --format"
    for text in (cli(command, format).out, next(Path("reports").glob("*.md")).read_text()):
        assert "bounded but not settled" in text
        assert "proved" not in text


@pytest.mark.parametrize(
    ("options", "shown"),
    [("--W 7", True), ("--W 5", False), ("--W 5 --threshold corrected", True)],
)
def test_the_corrected_threshold_is_shown_where_B_fails_or_it_is_the_claim(cli, options, shown):
    outcome = cli(f"sweep --L 2 --V 4 --html page.html --details {options}")
    files = [Path("page.html"), *Path("reports").glob("*.md")]
    for text in [outcome.prose, *(file.read_text() for file in files)]:
        assert ("max(B, (L−1)(lcm(V,W) − V)/L) otherwise" in text) == shown
        assert ("W ≤ V" in text) == ("One more linear pass" in text) == (options == "--W 7")


@pytest.mark.parametrize(
    ("options", "facts"),
    [
        ("--W 4 --no-prove", ["undecided", "(3,6,4)"]),
        ("--W 4 --n 3..4", ["only at n = 3..4", "higher than needed"]),
        ("--W 3..4 --threshold 13", ["13", "too low for 1 of 2"]),
    ],
)
def test_the_first_sentence_says_no_more_than_was_established(cli, options, facts):
    answer = cli(f"sweep --L 3 --V 6 --no-file {options}").prose.split(". ")[0]
    assert [fact for fact in facts if fact not in answer] == []
    assert "Theorem 1" not in answer


def test_a_large_grid_fits_two_screens_unless_details_are_asked(cli):
    command = "sweep --L 2..3 --V 2..12 --W 1..30 --budget 1 --jobs 1 --no-file --threshold B+1"
    assert len(cli(command).out.splitlines()) <= 48
    assert len(cli(command, "--details").out.splitlines()) > 660


def test_the_main_job_fits_sixty_lines_and_ends_with_its_answer(cli, monkeypatch, default_sweep):
    monkeypatch.setenv("COLUMNS", "100")
    outcome = cli("sweep --jobs 1 --html page.html")
    lines = outcome.out.splitlines()
    assert len(lines) <= 60
    assert lines[-3:-1] == lines[:2]
    assert lines[-1].startswith("Filed reports/sweep-")
    assert "lcm" not in outcome.out
    pages = (path.read_text() for path in (Path("page.html"), *Path("reports").glob("*.md")))
    texts = [outcome.prose, *(" ".join(re.sub(r"</?t.>|\|", " ", page).split()) for page in pages)]
    for name in ("exhaustive", "random", "hill-climb", "bottleneck"):
        efforts = {sizes: result.strategies[name] for sizes, result in default_sweep.items()}
        took = [e.reached_at for sizes, e in efforts.items() if e.lower == corrected_B(*sizes)]
        assert all(f"{name} {len(took)} of 288 {median(took):,g}" in text for text in texts)


def test_the_csv_has_each_strategys_lower_bound(cli):
    command = f"sweep {ONE} --no-file --strategy bottleneck,random --budget 50 --format"
    header, row = cli(command, "csv").out.splitlines()
    names = "exhaustive_lower,random_lower,hill_climb_lower,bottleneck_lower,hypothesis_lower"
    assert f",threshold,{names}," in header
    by_chance = cli(command, "json").results[0]["strategies"]["random"]["lower"]
    assert f",paper,,{by_chance},,14,," in row


@pytest.mark.parametrize("wrong", ["--plot map.gif", "--html no/page.html", "--threshold 1/(V-6)"])
def test_a_refusal_leaves_no_folder(cli, wrong):
    assert cli(f"sweep {ONE} --out new/reports {wrong}").status == 2
    assert cli("lemma --out new --jobs 0").status == 2
    assert not list(Path().iterdir())
    assert cli(f"sweep {ONE} --out new --plot new/map.svg").status == 0


def every_form(cli, options):
    outcome = cli(f"sweep --budget 5 --jobs 1 --html page.html {options}")
    [page] = Path("reports").glob("*.md")
    return outcome.prose, page.read_text(), html.unescape(Path("page.html").read_text())


@pytest.mark.parametrize(
    ("options", "stands"),
    [
        ("", "sharp for 232 of 288 triples and loose for the 56 where V divides W"),
        (
            "--L 2 --V 1..2 --W 1..4",
            "sharp for 6 of 8 triples and loose for the 2 where V divides W and V > 1",
        ),
        ("--L 2 --V 1 --W 1..3", "sharp for all 3 triples"),
        ("--L 2 --V 2 --W 3", "sharp for (2,2,3)"),
        ("--L 2 --V 2 --W 3 --threshold B --no-prove", "sharp for (2,2,3)"),
        ("--L 2..3 --V 3 --W 3,6", "loose for all 4 triples, as V divides W"),
    ],
)
def test_a_sweep_says_how_B_stands_where_a_tiling_exists(cli, options, stands):
    for form in every_form(cli, options):
        assert f"only profiles with a tiling, B is {stands}, by the note" in form


@pytest.mark.parametrize("options", ["--n 2..9", "--threshold corrected", "--threshold B+1"])
def test_that_is_said_only_of_B_over_every_length(cli, options):
    assert not any("Counting only" in form for form in every_form(cli, f"--L 2 --V 3 {options}"))


def test_the_readme_counts_where_a_tiling_exists():
    loose = sum(W % V == 0 for _, V, W in DEFAULT_GRID)
    counts = f"sharp for {288 - loose} of the 288, and higher than needed for the {loose} where"
    assert counts in " ".join((ROOT / "README.md").read_text().split())


@pytest.mark.parametrize(
    ("V", "W", "is_said"), [(2, 4, True), (2, 3, False), (4, 2, False), (1, 2, False)]
)
def test_each_view_of_one_triple_says_if_only_profiles_without_a_tiling_fail(cli, V, W, is_said):
    one = f"--L 2 --V {V} --W {W} --budget 20"
    commands = ["search", "search --n 3 --threshold 7", "lengths", "lengths --n 3", "census"]
    views = [cli(f"{command} {one}").out for command in commands]
    views += every_form(cli, f"--L 2 --V {V} --W {W} --n 3")
    views += [str(ask(2, V, W)[0]) for ask in (explorer.sweep, explorer.lengths, explorer.census)]
    for view in (" ".join(view.split()) for view in views):
        assert ("no failure of any length has a tiling" in view) == is_said
        assert ("exact at any heavy base" in view) == is_said


def test_a_view_of_several_triples_does_not_say_so_of_the_first(cli):
    for command in ("sweep", "lengths", "census"):
        assert "no failure of any" not in cli(f"{command} --L 2 --V 2 --W 2..3 --jobs 1").prose

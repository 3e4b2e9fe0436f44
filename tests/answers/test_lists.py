"""What Python gets shows, tabulates, draws and files what the commands do."""

import copy
import csv
import html
import io
import json
import logging
import math
import operator
import pickle
import pprint
import re
from pathlib import Path

import numba
import numpy as np
import pandas
import pytest
import rich.pretty
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure

import explorer
from explorer import InputError, Triple
from explorer.answers.asking import bar_if
from tests import oracles, processes
from tests.known import ROOT

GRID = "--L 2 --V 4 --W 5..7"
SAMPLES = ROOT / "tests/samples/format-1"
PAIRS = {
    f"sweep {GRID} --no-file": lambda: explorer.sweep(2, 4, "5..7"),
    "sweep --L 2..3 --V 2..12 --W 1..30 --budget 1 --jobs 1 --no-file": lambda: explorer.sweep(
        "2..3", "2..12", "1..30", budget=1, jobs=1
    ),
    f"lengths {GRID} --threshold B+n": lambda: explorer.lengths(2, 4, "5..7", threshold="B+n"),
    f"census {GRID}": lambda: explorer.census(2, 4, "5..7"),
    f"lemma {GRID}": lambda: explorer.lemma(2, 4, "5..7"),
    "check --L 3 --V 6 --W 4 17,16,13,16,17": lambda: explorer.check(
        (3, 6, 4), [17, 16, 13, 16, 17]
    ),
    "check --L 2 --V 2 --W 3 1,2": lambda: explorer.check((2, 2, 3), np.array([1, 2])),
    f"verify {SAMPLES}": lambda: explorer.verify(SAMPLES),
}
every_function = pytest.mark.parametrize("command", PAIRS, ids=lambda command: command[:24])


def as_in_csv(value):
    assert value is None or type(value) in (int, float, bool, str)
    return "" if value is None else str(value).lower() if type(value) is bool else str(value)


@every_function
def test_str_and_rows_are_the_commands_view_and_csv(cli, capsys, command):
    results = PAIRS[command]()
    assert capsys.readouterr() == ("", "")
    assert not list(Path().iterdir())
    assert str(results) == cli(command).out.rstrip("\n")
    rows = [{key: as_in_csv(value) for key, value in row.items()} for row in results.rows()]
    expected = csv.DictReader(io.StringIO(cli(f"{command} --format csv").out))
    assert [list(row.items()) for row in rows] == [list(row.items()) for row in expected]


@every_function
def test_ipython_shows_the_view_as_text_and_as_inert_html(command):
    results = PAIRS[command]()
    shown, _ = DisplayFormatter().format(results)
    assert shown["text/plain"] == str(results)
    assert set(re.findall(r"<(\w+)", shown["text/html"])) <= {"pre", "span"}
    assert html.unescape(re.sub(r"<[^>]*>", "", shown["text/html"])).strip() == str(results)
    assert "background" not in shown["text/html"]


def test_every_colour_can_be_read_on_white_and_on_black():
    def luminance(colour):
        parts = (int(colour[i : i + 2], 16) / 255 for i in (0, 2, 4))
        linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
        return sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True)) + 0.05

    pages = [make()._repr_mimebundle_()["text/html"] for make in PAIRS.values()]
    colours = set(re.findall(r"color: #(\w+)", "".join(pages)))
    assert len(colours) >= 5
    for colour in colours:
        assert luminance("ffffff") / 4 >= luminance(colour) >= 4 * luminance("111111"), colour


def test_users_text_stays_text_in_html(tmp_path):
    formula = "B # <script>alert(1)</script> [red]"
    results = explorer.sweep(2, 2, 3, threshold=formula)
    report = results.file(tmp_path / "<img src=x>")
    for shown in (results, explorer.load_report(report), explorer.verify(report)):
        page = shown._repr_mimebundle_()["text/html"]
        assert set(re.findall(r"<(\w+)", page)) <= {"pre", "span"}
        assert "&lt;script&gt;" in page
        assert "[red]" in page


def test_file_gives_the_bytes_of_out(cli):
    cli(f"sweep {GRID} --seed 3 --out command")
    results = explorer.sweep(2, 4, "5..7", seed=3)
    report = results.file("python")
    assert report == Path("python/sweep-L2-V4-W5..7-seed3.json")
    explorer.load_report(report).file(Path("again"))
    filed = [processes.contents(Path(name)) for name in ("command", "python", "again")]
    assert filed[0] == filed[1] == filed[2]
    assert str(report) in str(results).replace("\n", "")


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_a_released_report_shows_and_files_again(tmp_path, path):
    results = explorer.load_report(path)
    assert "not verified" in " ".join(str(results).split())
    assert json.loads(results.file(tmp_path).read_text()) == json.loads(path.read_text())


@pytest.mark.parametrize("name", ["sweep", "lengths", "census", "lemma"])
def test_results_are_still_lists(name):
    results = getattr(explorer, name)(Triple(2, 4, 7))
    plain = list(getattr(explorer, name)(2, 4, 7))
    assert isinstance(results, list)
    assert (results, repr(results)) == (plain, repr(plain))
    for twin in (pickle.loads(pickle.dumps(results)), copy.copy(results), copy.deepcopy(results)):
        assert (twin, str(twin)) == (results, str(results))


def test_a_list_that_lost_a_result_does_not_speak_for_the_grid(tmp_path):
    results = explorer.sweep(2, 4, "5..7")
    whole = str(results)
    results.reverse()
    assert str(results) == whole
    document = json.loads(results.file(tmp_path).read_text())
    del results[0], document["results"][0]
    (tmp_path / "cut.json").write_text(json.dumps(document))
    for part in (results, explorer.load_report(tmp_path / "cut.json")):
        assert str(part) == repr(part)
        for use in (part.rows, part.plot, part.file):
            with pytest.raises(InputError, match="whole run"):
                use()


def test_one_result_reads_as_sentences():
    def prose(result):
        assert DisplayFormatter().format(result)[0]["text/plain"] == str(result)
        return " ".join(str(result).split())

    triple = Triple(2, 4, 7)
    assert "violated by 2" in prose(explorer.sweep(triple)[0])
    assert "below 10, the bound fails on (10,12)" in prose(explorer.sweep(triple)[0])
    assert "the paper's B = 10 is too low" in prose(explorer.lengths(triple)[0])
    assert "Of all 64 profiles" in prose(explorer.census(triple)[0])
    assert "false as stated" in prose(explorer.lemma(triple)[0])
    assert "is confirmed" in prose(explorer.verify(SAMPLES / "walks.json")[0])
    solution = explorer.solve((3, 6, 4), [17, 16, 13, 16, 17])
    assert isinstance(solution, explorer.Solution)
    assert prose(solution).startswith("K̂ = 1, K* = 4. The bound is not exact: undercount.")


def test_a_frame_of_the_lemma_has_holds():
    frame = pandas.DataFrame(explorer.lemma(2, 4, "5..7").rows())
    assert list(frame[frame.claim == "conclusion"].holds) == [True, False, False]


@pytest.mark.parametrize(
    ("sizes", "profile", "budget"),
    [
        ((2, 2, 3), [1, 2], 10**6),
        ((3, 6, 4), [17, 16, 13, 16, 17], 10**6),
        ((5, 9, 8), [40] * 9, 1),
    ],
)
def test_a_check_has_the_keys_of_its_json(cli, sizes, profile, budget):
    result = explorer.check(sizes, profile, budget=budget)
    command = "check --L {} --V {} --W {} --format json --budget".format(*sizes)
    [record] = cli(command, budget, *profile).results
    for key, value in record.items():
        attribute = getattr(result, key)
        assert json.loads(json.dumps(attribute, default=vars).replace("Infinity", "null")) == value
    assert result.bound == oracles.algorithm_1(*sizes, profile)


def test_verify_is_not_confirmed_by_a_false_or_a_damaged_report(cli, tmp_path):
    report = explorer.sweep(2, 4, "5..7").file(tmp_path)
    good = explorer.verify(report)
    assert good.confirmed is True
    assert [vars(row) for row in good] == cli("verify --format json", report).results
    assert explorer.verify(report, budget=1).confirmed is False
    (tmp_path / "damaged.json").write_text("{")
    assert all(row.confirmed for row in explorer.verify(tmp_path))
    assert explorer.verify(tmp_path).confirmed is False


@pytest.mark.parametrize("budget", [None, 1], ids=["confirmed", "refused"])
def test_printers_show_the_rows_of_verify(tmp_path, budget):
    results = explorer.verify(explorer.sweep(2, 4, "5..7").file(tmp_path), budget=budget)
    rows = list(results)
    assert (isinstance(results, list), bool(results), len(rows)) == (True, budget is None, 3)
    assert repr(results) == repr(rows)
    assert pprint.pformat({"nested": results}) == pprint.pformat({"nested": rows})
    assert (
        rich.pretty.pretty_repr(results).split()[1:-1]
        == rich.pretty.pretty_repr(rows).split()[1:-1]
    )
    for given in (rows, results.rows()):
        json.dump(given, file := io.StringIO(), default=vars)
        assert [row["W"] for row in json.loads(file.getvalue())] == [5, 6, 7]


@pytest.mark.parametrize("join", [operator.iadd, lambda one, other: one.extend(other) or one])
def test_joining_results_of_verify_hides_no_refusal(tmp_path, join):
    report = explorer.sweep(2, 4, "5..7").file(tmp_path / "good")
    document = json.loads(report.read_text())
    for folder, text in {
        "cut": json.dumps(document | {"results": document["results"][1:]}),
        "damaged": "{",
    }.items():
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "a.json").write_text(text)
        (tmp_path / folder / "b.json").write_text(text)
        for order in ((report, tmp_path / folder), (tmp_path / folder, report)):
            joined = join(*map(explorer.verify, order))
            assert not joined
            assert joined.confirmed is False
            assert not join(explorer.verify(report), pickle.loads(pickle.dumps(joined)))
            assert not join(joined, list(explorer.verify(report)))
    both = join(explorer.verify(report), explorer.verify(report))
    assert both
    assert [row["W"] for row in both.rows()] == [row.W for row in both] == [5, 6, 7] * 2


@pytest.mark.parametrize("name", ["sweep", "lengths", "census"])
def test_a_plot_is_a_figure_that_can_be_restyled(name):
    figure = getattr(explorer, name)(2, 4, "5..7").plot()
    assert isinstance(figure, Figure)
    before = figure._repr_png_()
    figure.axes[0].set_title("Mine")
    assert before.startswith(b"\x89PNG")
    assert figure._repr_png_() != before


def test_nothing_of_the_callers_changes_and_numbers_load_no_drawing(tmp_path):
    program = """
        import os, sys
        import explorer

        explorer.optimum((3, 6, 4), [17, 16, 13, 16, 17])
        results = [f(2, 4, 7) for f in (explorer.sweep, explorer.lengths, explorer.census)]
        results.append(explorer.check((2, 2, 3), [1, 2]))
        assert not {"rich", "jinja2", "matplotlib"} & set(sys.modules)

        def refuse(event, arguments):
            assert event not in ("os.chdir", "os.putenv", "os.unsetenv"), (event, arguments)

        sys.addaudithook(refuse)
        results[0].plot()
        import matplotlib

        assert (matplotlib.get_backend(), matplotlib.rcParams["font.size"]) == ("svg", 31)
        before = dict(matplotlib.rcParams)
        for result in results:
            result.plot()._repr_png_(), str(result)
        print(dict(matplotlib.rcParams) == before, "matplotlib.pyplot" in sys.modules)
    """
    (tmp_path / "matplotlibrc").write_text("font.size: 31\n")
    assert processes.run_python(program, tmp_path, {"MPLBACKEND": "svg"}) == "True False\n"


@pytest.mark.parametrize("name", ["sweep", "lengths", "census", "lemma"])
def test_progress_shows_a_bar(capsys, name):
    getattr(explorer, name)(2, 2, "1..8", progress=True)
    out, err = capsys.readouterr()
    assert out == ""
    assert ("64/64" if name == "census" else "8/8") in err


def test_progress_says_when_it_waits_for_the_compiler(capsys):
    def compile_something():
        numba.njit(lambda: 1)()

    with bar_if(True)("triples", 1):
        compile_something()
        compile_something()
    compile_something()
    assert capsys.readouterr().err.count("Compiling") == 1


def test_a_tuple_of_three_is_values_of_L_with_a_warning(caplog):
    with caplog.at_level(logging.WARNING, "explorer"):
        explorer.lemma(L=(3, 6, 4), V=2, W=1), explorer.lemma((3, 6, 4), 2, 1)
        assert not caplog.records
        assert [r.L for r in explorer.sweep((3, 6, 4), V=2, W=1)] == [3, 4, 6]
    [warning] = caplog.messages
    assert "sweep(Triple(3, 6, 4))" in warning


def test_an_array_of_no_dimensions_is_its_number():
    assert explorer.sweep(np.array(2), np.array(4), 7) == explorer.sweep(2, 4, 7)


@pytest.mark.parametrize(
    "call",
    [
        lambda: explorer.sweep(strategies=5),
        lambda: explorer.sweep(strategies=[["random"]]),
        lambda: explorer.sweep(np.array(2.5)),
        lambda: explorer.sweep(np.array([[2, 3]])),
        lambda: explorer.sweep(seed=np.array([1, 2])),
        lambda: explorer.sweep(threshold=np.array(2.5)),
        lambda: explorer.sweep(threshold="B+n"),
        lambda: explorer.sweep(Triple(3, 6, 4), 5),
        lambda: explorer.sweep(Triple(3, 6, 4), V=5),
        lambda: explorer.sweep(2, 2, 1).file(5),
        lambda: explorer.census(2, 2, "1..13").plot(),
        lambda: explorer.verify(5),
        lambda: explorer.check((2, 2, 3), [1, 2], budget=0),
        lambda: explorer.falsify(explorer.optimum, (2, 2, 3), "B+"),
    ],
)
def test_bad_arguments_are_input_errors(call):
    with pytest.raises(InputError):
        call()


@pytest.mark.parametrize(("floor", "profile"), [("B", (10, 12)), ("B+1", (11, 13))])
def test_falsify_takes_a_formula(floor, profile):
    found = explorer.falsify(explorer.residue_bound, (2, 4, 7), floor, budget=100)
    assert (found.profile, found.optimum) == (profile, math.inf)

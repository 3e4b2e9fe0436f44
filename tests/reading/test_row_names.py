"""A row with a spare cell can be read two ways. We say so, and one option settles it."""

import csv
import io
import json
import random
from collections import Counter
from pathlib import Path

import numpy as np
import pandas
import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_text
from tests.reading import spare_cells
from tests.reading.stating import read_with

T = "--L 3 --V 6 --W 4"
A, ROW = [14, 16, 18], [17, 16, 13, 16, 17]
BY_R = '"a0" "a1" "a2" "a3" "a4" "remark"\n"1" 17 16 13 16 17 '


@pytest.fixture
def check(cli):
    def call(content, options):
        Path("f").write_text(content + "\n")
        return cli(f"check --file f {options} --format json")

    return call


def naming_both(outcome):
    notes = json.loads(outcome.out)["notes"]
    return [note for note in notes if "--row-names" in note and "--no-row-names" in note]


def read(outcome):
    [result] = outcome.results
    return result["profile"], [result[size] for size in "LVW"], result.get("kept", {})


@pytest.mark.parametrize(
    ("content", "options", "unshifted", "shifted"),
    [
        (
            '"id"\t"a0"\t"a1"\t"a2"\t"remark"\n"p"\t101\t14\t16\t18\t',
            f"{T} --keep id",
            ([101, 14, 16], [3, 6, 4], {"id": "p"}),
            (A, [3, 6, 4], {"id": "101"}),
        ),
        (
            '"L","V","W","a0","a1","a2","remark"\n"2",3,6,4,14,16,18,',
            "--keep remark",
            ([4, 14, 16], [2, 3, 6], {"remark": "18"}),
            (A, [3, 6, 4], {"remark": ""}),
        ),
        (
            "id,a0,a1,a2,remark\n0,7,14,16,18,",
            f"{T} --keep id",
            ([7, 14, 16], [3, 6, 4], {"id": "0"}),
            (A, [3, 6, 4], {"id": "7"}),
        ),
        (BY_R, f"{T} --columns a0..a4", ([1, *ROW[:4]], [3, 6, 4], {}), (ROW, [3, 6, 4], {})),
        (BY_R, T, ([1, *ROW[:4]], [3, 6, 4], {}), (ROW, [3, 6, 4], {})),
        (
            "a0,a1,a2,a3,a4\n1,17,16,13,16,17",
            f"{T} --columns a0..",
            ([1, *ROW], [3, 6, 4], {}),
            (ROW, [3, 6, 4], {}),
        ),
    ],
)
def test_the_doubt_and_both_readings(check, content, options, unshifted, shifted):
    unsaid = check(content, options)
    [doubt] = naming_both(unsaid)
    assert (read(unsaid), doubt in unsaid.err) == (unshifted, True)
    for option, reading in (("--no-row-names", unshifted), ("--row-names", shifted)):
        settled = check(content, f"{options} {option}")
        assert (read(settled), json.loads(settled.out)["notes"]) == (reading, [])
        assert ("shifted" in json.loads(settled.out)["layout"]) == (reading == shifted)


@pytest.mark.parametrize("options", ["", "--skip 0", "--columns a0.."])
@pytest.mark.parametrize(
    "content",
    [
        "a0,a1,a2\n14,16,18,",
        "a0, a1, a2\n14, 16, 18, ",
        "a0 a1 a2\n14 16 18 ",
        "a0 a1 a2\n14 16 18 # run 2",
        "a0,a1,a2,\n14,16,18,",
    ],
)
def test_a_loop_gets_no_doubt(check, content, options):
    outcome = check(content, f"{T} {options}")
    assert (read(outcome)[0], "row-names" in outcome.err) == (A, False)


@pytest.mark.parametrize("options", ["", "--keep id"])
def test_a_comment_is_no_row_but_one_row_without_a_spare_cell_ends_the_doubt(check, options):
    content = "id,a0,a1,a2,remark\n0,7,14,16,18,\n# the rest\n1,8,14,16,18,"
    assert naming_both(check(content, f"{T} {options}"))
    assert not naming_both(check(f"{content}\n2,9,14,16,18", f"{T} {options}"))


def test_one_row_past_the_names_is_a_doubt_under_an_open_range(check):
    content = "a0,a1,a2\n14,16,18\n14,16,18,NA\n1,14,16,18\n1,14,16,18"
    [doubt] = naming_both(check(content, f"{T} --columns a0.."))
    assert doubt.startswith("line 4: ")
    assert not naming_both(check(content, f"{T} --columns a0.. --no-row-names"))
    assert not naming_both(check(content, f"{T} --columns 1.."))


@pytest.mark.parametrize(
    ("content", "options", "advice"),
    [
        ("a0,a1,a2,K\n14,16,18,3\n1,14,16,18,3", f"{T} --skip 0", "give --row-names"),
        ("a0,a1,a2,K\n14,16,18,3\n1,14,16,18,3", T, "give --row-names"),
        ("L,V,W,a0,a1,a2,why\n2,3,6,4,14,16,18,", f"{T} --skip 0", "give --row-names"),
        ('"id","a0","a1","a2"\n"1",14,16,18,""', f"{T} --keep id", "--no-row-names undoes"),
        ("a0,a1,a2\n14,-16,18", f"{T} --skip 0", None),
        ("a0,a1,a2\n14,-16,18", T, None),
        ('"a0" "a1" "a2"\n"1" 14 -16 18', f"{T} --skip 0", None),
        ("a0,a1,a2\n14,-16,18,", f"{T} --no-row-names", None),
    ],
)
def test_a_refusal_names_the_option_where_it_may_help(check, content, options, advice):
    outcome = check(content, options)
    assert outcome.status == 2
    assert advice in outcome.err if advice else "row-names" not in outcome.err


@pytest.mark.parametrize(
    ("content", "options", "kept"),
    [
        (",a0,a1,a2\n0,14,16,18", "--row-names", {}),
        ('"x"\n"1" 14\n"2" 16\n"3" 18', "--row-names --columns x", {}),
        ('"id" "w" "x" "y" "z" "mass"\n7 14 16 18  48', "--no-row-names --columns 2..5", {}),
        ("id,x,y,z\n0,7,14,16,18", "--row-names --columns 3..5 --keep 2", {"id": "7"}),
        ("id,x,y,z\n7,14,16,18,", "--no-row-names --columns 2..4 --keep 1", {"id": "7"}),
        ("id,a0,a1,a2\np,7,14,16,18", "--row-names --keep 1,id", {"column 1": "p", "id": "7"}),
    ],
)
def test_other_layouts(check, content, options, kept):
    outcome = check(content, f"{T} {options}")
    assert (read(outcome), json.loads(outcome.out)["notes"]) == ((A, [3, 6, 4], kept), [])


@pytest.mark.parametrize("columns", ["5..7", "a0.."])
def test_a_remark_is_no_height_for_being_chosen_by_position(check, columns):
    assert naming_both(check("L,V,W,a0,a1,a2,remark\n2,3,6,4,14,16,18,", f"--columns {columns}"))


def test_empty_cells_inside_a_row_between_spaces(check):
    content = '"a0" "a1" "a2" "a3" "remark"\n"1" 17 16 13 16 \n"2" 14 16 18  "too short"'
    assert naming_both(check(content, T))
    assert naming_both(check(content, f"{T} --keep remark"))
    outcome = check(content, f"{T} --keep remark --row-names")
    rows = [(result["profile"], result["kept"]["remark"]) for result in outcome.results]
    assert (rows, json.loads(outcome.out)["notes"]) == ([(ROW[:4], ""), (A, "too short")], [])


@pytest.mark.parametrize(
    ("content", "option"),
    [
        ("id seed a0 a1 a2 a3\n9  4242 14 16 18\n10 4243 17 16 13 16", "--no-row-names"),
        ("id  a0 a1 a2 a3 mass\n101 14 16 18    48  \n102 17 16 13 16 62  ", "--no-row-names"),
        ("  id  a0  a1  a2  a3 tag\n0     14  16  18  19    ", "--row-names"),
    ],
)
def test_spaces_that_line_up_columns_are_no_cells(check, content, option):
    assert "line 2: it has fewer cells" in check(content, f"{T} --keep id {option}").err


def test_a_title_gives_no_names(check):
    assert "no names" in check("My test\n14 16 18", f"{T} --columns 1.. --no-row-names").err


def test_row_names_that_no_row_has_room_for_are_a_doubt(check):
    outcome = check("id,a0,a1,a2,a3\nx,14,16,18,20", f"{T} --row-names")
    assert "more cells than names; if the first column has a name, give --no-" in outcome.err


def test_a_guess_says_that_the_heights_may_have_to_be_stated_too(check):
    [doubt] = naming_both(check("x,y,z,remark\n7,14,16,18,", T))
    assert doubt.endswith("may need --columns")


def test_the_options_are_for_a_file(cli):
    assert "are for a table" in cli(f"check {T} --row-names 14 16 18").err


def test_a_seeded_table_is_read_rightly_or_told_the_option_that_reads_it():
    rng, outcomes = random.Random(8), Counter()
    for _ in range(2000):
        sheet = spare_cells.some_sheet(rng)
        if spare_cells.may_be_lined_up(sheet):
            continue
        options, triple = spare_cells.stating(sheet)
        option = "--row-names" if sheet.has_row_names else "--no-row-names"
        settled = read_with(sheet.text, f"{options} {option}", triple)
        assert (spare_cells.is_right(sheet, settled), settled.notes) == (True, []), sheet.text
        if spare_cells.is_like_a_loop(sheet) or spare_cells.is_as_r_writes_it(sheet):
            continue
        # Without row names, a cell that is lost inside a row is refused for itself.
        if sheet.has_row_names or "  " not in sheet.text:
            outcomes[spare_cells.outcome(sheet, is_guessed=False)] += 1
        # The guesses misread some other tables, for reasons that have nothing to do with widths.
        if sheet.has_row_names and "a0" in sheet.names and sheet.separator * 2 not in sheet.text:
            outcomes[spare_cells.outcome(sheet, is_guessed=True)] += 1
    assert outcomes.keys() == {"right", "told"}


def default_calls(frame):
    yield frame.to_csv()
    yield frame.to_string()
    csv.writer(file := io.StringIO()).writerows([frame.columns, *frame.to_numpy()])
    yield file.getvalue().replace("\r", "")
    np.savetxt(file := io.StringIO(), frame[["a0", "a1", "a2"]], header="a0 a1 a2")
    yield file.getvalue()


@pytest.mark.parametrize("more", [{}, {"K": 3}, {"remark": "low"}, {"remark": ""}, {"a3": None}])
def test_the_default_calls_of_libraries_get_no_such_doubt(more):
    frame = pandas.DataFrame([A] * 5, columns=["a0", "a1", "a2"]).assign(**more)
    for text in default_calls(frame):
        try:
            notes = from_text(Triple(3, 6, 4), text, "f").notes + read_with(text).notes
        except InputError:
            # A printout has the word None for a missing height.
            assert "None" in text
            continue
        assert "row-names" not in str(notes), text

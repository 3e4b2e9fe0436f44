"""Files as programs save them, on which a wrong reading would pass for an answer."""

import csv
import io
import json
import tracemalloc
from pathlib import Path

import pytest

from explorer.cli.main import run

T = "--L 3 --V 6 --W 4"
A, ROW = [14, 16, 18], [17, 16, 13, 16, 17]
SPACED = "L V W profile\n3 6 4 14,16,18,19,20\n3 6 4 15,16,18,19,20\n3 6 4 15,17,18,19,20"
LISTS = [[14, 16, 18, 19, 20], [15, 16, 18, 19, 20], [15, 17, 18, 19, 20]]
UNNAMED = "L,V,W,a0,a1,a2,\n3,6,4,14,16,18,19"
LABELLED = "Table 1\nid,a0,a1,a2\n#1,14,16,18"
REMARKS = [("反例", "gbk"), ("низкий", "cp1251"), ("Łódź", "cp1250")]


@pytest.fixture
def check(cli):
    def call(content, options, encoding="utf-8"):
        Path("f").write_text(content + "\n", encoding=encoding)
        return cli(f"check --file f {options}")

    return call


@pytest.mark.parametrize(
    ("content", "options", "profiles", "in_the_receipt", "doubt"),
    [
        (
            '"id","a0","a1","a2","a3","a4"\n"x",17,16,13,16,17,',
            f"{T} --keep id",
            [ROW],
            "a0..a4",
            "--no-row-names",
        ),
        ("x,NA,NA,NA\ny,14,16,18", f"{T} --columns 2..4", [A], "names on line 1", ""),
        ("id,a1,a2,a3,an\nx,14,16,18,20", f"{T} --keep 1..", [A], "heights a1..a3", ""),
        (UNNAMED, "--keep 1..", [A], "heights a0..a2", "use --columns a0..7"),
        (UNNAMED, "--keep 1", [A], "heights a0..a2", "use --columns a0..7"),
        (
            "L,V,W,a0,a1,a2,a3,a4,id\n3,6,4,14,16,1",
            "--keep id",
            [[14, 16, 1]],
            "a0..a4",
            "cut short",
        ),
        ("L,V,W,1,2,3\n3,6,4,14,16,18", "--columns 1..3", [[3, 6, 4]], "L..W", "the triple's own"),
        (
            "L,V,W,0,1,2\n3,6,4,14,16,18\n2,2,3,15,16,18",
            f"{T} --columns 4..",
            [A],
            "read: line 3",
            "left out 1 row",
        ),
        (SPACED, f"{T} --columns 4", [[19, 19, 19]], "separated by commas", ""),
        (SPACED, f"{T} --columns 4 --separator space", LISTS, "separated by spaces", ""),
        (LABELLED, f"{T} --columns 2..4 --separator ,", [A], "not read: line 1", ""),
        ("L,V,W,a0,a1,a2,a3\n3,6,4,14,16,18,NA", "", [A], "L, V, W from the table", ""),
        ("L,V,W,a0,a1,a2,a3\n3,6,4,14,16,18,nan", "", [A], "a0..a3", ""),
        ("L;V;W;a0;a1;a2\n3.000;1.000;4.000;14;16;18", "", [A], "semicolons", "grouped thousands"),
        ("a0\ta1\ta2\n14\t16\t18", f"{T} --separator tab", [A], "separated by tabs", ""),
    ],
)
def test_a_stated_table(check, content, options, profiles, in_the_receipt, doubt):
    outcome = check(content, f"{options} --format json")
    assert [result["profile"] for result in outcome.results] == profiles
    document = json.loads(outcome.out)
    assert in_the_receipt in document["layout"]
    assert [doubt in note for note in document["notes"]] == ([True] if doubt else [])
    said = [document["layout"], *document["notes"]]
    assert outcome.err.splitlines() == [f"f: {line}" for line in said]


def test_a_comma_at_the_end_shifts_nothing(check):
    content = '"id","a0","a1","a2","a3","a4"\n"x",17,16,13,16,17,'
    [result] = check(content, f"{T} --keep id --format json").results
    assert (result["kept"], result["exact"]) == ({"id": "x"}, False)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("a0,a1,a2\n14,16,18\n#REF!,#REF!,#REF!", f"{T} --columns a0..a2", "line 3: column 1"),
        (
            "id,L,V,W,a0,a1,a2\n#1,3,6,4,14,16,18\n#2,3,6,4,#N/A,#N/A,#N/A",
            "--keep id",
            "line 3: column 5",
        ),
        (LABELLED, f"{T} --columns 2..4", "--separator"),
        ("L,V,W,a0,a1,a2,a3\n3,6,4,14,NA,18,20", "", "line 2: column 5 ('a1') has 'NA'"),
        ("L;V;W;a0;a1;a2\n3;1.000;4;14;16;18", "", "(V) has '1.000', which may hold grouped"),
        ("14,16,18", f"{T} --separator ,,", "--separator takes tab, space, or one character"),
        ("14,16,18", f'{T} --separator "', "--separator takes"),
        ("14,16,18", f"{T} --out-separator ;", "--out-separator is for --format csv"),
        ("14,16,18", f"{T} --out-separator 7 --format csv", "--out-separator takes tab, space"),
        ("14,16,18", f"{T} --encoding klingon", "'klingon' is none of Python's text encodings"),
        ("14,16,18", f"{T} --encoding hex", "'hex' is none of Python's text encodings"),
        ("14,16,18\n# é", f"{T} --encoding ascii", "f: line 2: byte 11 is not ascii"),
        ("\ufeff14,16,18", f"{T} --encoding cp1251", "say --encoding utf-8-sig"),
    ],
)
def test_refusals(check, content, options, cause):
    outcome = check(content, options)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("saved_as", "bad", "stated"),
    [
        ("utf-8-sig", b"\xff", "utf-8-sig"),
        ("utf-8-sig", b"\xff", "utf-8"),
        ("utf-8-sig", b"\xff", None),
        ("utf-8", b"\xff", "utf-8-sig"),
        ("utf-16", b"\xdc\xdc", "utf-16"),
    ],
)
def test_a_bad_byte_is_found_where_it_is(cli, line_end, saved_as, bad, stated):
    above = f"a0,a1,a2{line_end}14,16,18{line_end}".encode(saved_as)
    Path("f").write_bytes(above + bad + b"20,21,22")
    refusal = cli(f"check {T} --file f {f'--encoding {stated}' if stated else ''}").err
    assert (f"line 3: byte {len(above)} " if stated else f"at byte {len(above)}\n") in refusal


def test_a_column_may_have_the_name_that_we_would_give_another(check):
    content = ",column 1,a0,a1,a2\n0,x,14,16,18"
    [result] = check(content, f"{T} --keep 1.. --format json").results
    [row] = csv.DictReader(io.StringIO(check(content, f"{T} --keep 1.. --format csv").out))
    assert list(result["kept"].values()) == ["0", "x", "14", "16", "18"]
    assert result["kept"].items() <= row.items()
    assert row["column 1"] == "x"


def test_a_range_past_the_table_is_never_listed(check):
    content = ",".join(map(str, range(10, 20)))
    check(content, f"{T} --columns 5..11")
    tracemalloc.start()
    outcome = check(content, f"{T} --columns 5..10000000")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert "there is no column 10,000,000; the table has only 10" in outcome.err
    assert peak < 10**7


@pytest.mark.parametrize(("remark", "encoding"), REMARKS)
def test_text_that_rests_on_an_assumed_encoding_is_in_doubt(check, remark, encoding):
    content = f"id,a0,a1,a2,why\nx,14,16,18,{remark}"
    kept, not_kept = (
        json.loads(check(content, f"{T} --keep {name} --format json", encoding).out)
        for name in ("why", "id")
    )
    assert ["--encoding" in note for note in kept["notes"]] == [True]
    assert not_kept["notes"] == []
    assert not_kept["layout"].endswith("; encoding cp1252")
    assert "--encoding" in check(f"a0,a1,a2,{remark}", f"{T} --keep {remark}", encoding).err


@pytest.mark.parametrize(("remark", "encoding"), [*REMARKS, ("ü", "utf-8-sig"), ("ü", "utf-16")])
def test_csv_goes_back_in_the_encoding_that_is_stated(tmp_path, capsysbinary, remark, encoding):
    (path := tmp_path / "f").write_text(f"a0,a1,a2,why\n14,16,18,{remark}\n", encoding=encoding)

    def written(format):
        options = f"{T} --keep why --encoding {encoding} --format {format}"
        assert run(["check", "--file", str(path), *options.split()]) == 0
        return capsysbinary.readouterr().out

    data = written("csv")
    text = data.decode(encoding)
    assert text.endswith(f",{remark}\n")
    assert (text.encode(encoding), "\ufeff" in text) == (data, False)
    assert remark in written("markdown").decode("utf-8")


def test_a_lost_bom_is_noted_where_it_matters(check):
    def outcome(remark, options):
        return check(f"a0,a1,a2,why\n14,16,18,{remark}", f"{T} --keep why {options}", "utf-8-sig")

    lost = outcome("Müller", "--format csv")
    assert lost.out.startswith("L,")
    assert "use --encoding utf-8-sig" in lost.err
    assert "--encoding" not in outcome("Miller", "--format csv").err + outcome("Müller", "").err


@pytest.mark.parametrize(
    ("separator", "encoding", "more", "advice"),
    [
        (";", "utf-8-sig", "", '--encoding utf-8-sig --out-separator ";"'),
        ("\t", "utf-16", "", "--encoding utf-16 --out-separator tab"),
        (",", "utf-8-sig", "", "--encoding utf-8-sig"),
        (";", "utf-8-sig", "--out-separator ,", "--encoding utf-8-sig"),
    ],
)
def test_that_note_has_the_files_separator(check, separator, encoding, more, advice):
    content = "a0,a1,a2,why\n14,16,18,Müller".replace(",", separator)
    outcome = check(content, f"{T} --keep why --format csv {more}", encoding)
    assert outcome.err.endswith(f", use {advice}\n")


@pytest.mark.parametrize(
    ("given", "separator"), [("tab", "\t"), ("space", " "), *((sign, sign) for sign in ";|='-")]
)
def test_the_csv_has_the_same_cells_with_any_separator(check, cli, given, separator):
    remarks = ["=1+1", "a;=1+1", "a,=1+1", "a\t@x", "a =1", "-3", 'a 5" nail', "two\nlines", ""]
    csv.writer(file := io.StringIO()).writerows(
        [["a0", "a1", "a2", "why"], *([*A, remark] for remark in remarks)]
    )
    command = f"{T} --keep why --format csv"
    usual = list(csv.reader(io.StringIO(check(file.getvalue(), command).out)))
    written = check(file.getvalue(), f"{command} --out-separator={given}").out
    assert (
        list(csv.reader(io.StringIO(written), delimiter=separator, skipinitialspace=True)) == usual
    )
    assert [row[-1] for row in usual[1:]] == ["'=1+1", *remarks[1:]]
    assert '"a,=1+1"' in written
    Path("answers").write_text(written)
    again = cli(f"check --file answers --separator={given} --format json").results
    assert [result["profile"] for result in again] == [A] * len(remarks)


def test_an_out_separator_states_nothing(check, cli):
    options = f"{T} --format csv --out-separator ;"
    for outcome in (check("[14, 16, 18]", options), cli(f"check {options} 14,16,18")):
        assert (outcome.out.startswith("L;V;W;profile;"), outcome.err) == (True, "")


def test_an_encoding_leaves_the_layout_to_be_guessed(check):
    outcome = check("反例\n[14, 16, 18]", f"{T} --encoding gbk --format json", "gbk")
    assert outcome.results[0]["profile"] == A
    assert "skipped line 1 as a header: '反例'" in outcome.err


@pytest.mark.parametrize("typed", ["17，16，13，16，17", "（１７，\u3000１６，13，16，17）"])
def test_full_width_signs(cli, typed):
    assert cli(f"check {T} --format json", typed).results[0]["profile"] == ROW


@pytest.mark.parametrize(
    ("content", "triple", "profiles"),
    [
        ("h_left,h1,h2,h_right\n17,16,13,17", T, [[17, 16, 13, 17]]),
        ("Case b\n2 1 2", "--L 2 --V 2 --W 3", [[2, 1, 2]]),
        ("# first,h2,h3,h4,last\n17,16,13,16,17\n14,16,18,20", T, [ROW, [*A, 20]]),
        ("name,a0,a1,a2\n% up,14,16,18\nlow,20,21,22", T, [A, [20, 21, 22]]),
        ("# row: a1 a2 a3\n14 16 18\n12 14 16 18", T, [A, [12, *A]]),
    ],
)
def test_a_guess(check, content, triple, profiles):
    results = check(content, f"{triple} --format json").results
    assert [result["profile"] for result in results] == profiles

"""Plots and tables as a publisher gets them."""

import io
import re
import shutil
import subprocess
from pathlib import Path

import matplotlib
import pytest
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser

import explorer
from tests import processes

WIDE = list(range(100, 130))
TABLES = [
    f"check --L 3 --V 6 --W 4 {','.join(map(str, WIDE))} 17,16,13,16,17",
    f"check --L 2 --V 3 --W 4 {','.join(map(str, range(1000, 2500)))} {7**400},5",
    "sweep --L 2..3 --V 2..4 --only violated --no-file",
    "sweep --L 5 --V 9 --W 8 --threshold B-1 --no-file",
    "lengths --L 3 --V 3 --W 7 --n 4",
    "reproduce --scale 0.001",
    "sweep --L 8 --V 9 --W 6..8 --budget 9 --no-file",
    "sweep --L 32 --V 10000 --W 9999 --budget 1 --proof-budget 1 --no-file",
    f"sweep --L 2 --V 2 --W 3 --no-file --threshold {'+'.join(['B'] * 60)}#{'W' * 90}",
    "search --L 8 --V 9 --W 7 --budget 9",
    "lemma --L 8 --V 16 --W 3,99 --proof-budget 1",
    "census --L 3 --V 30 --W 7 --n 9 --budget 200000",
    f"check --L 12 --V 5 --W 3 {','.join(map(str, range(100, 160)))}",
    "check --L 3 --V 6 --W 4 --file sheet.csv --keep 1..",
    "check --L 3 --V 6 --W 4 --file sheet.csv --keep id,remark --brief",
    "sweep --L 12 --V 12 --W 5,200 --budget 9 --no-file",
    "failures --L 12 --V 5 --W 3 --budget 1000",
    "failures --L 3 --V 6 --W 4 --floor 6",
    "lengths --L 12 --V 12 --W 200 --n 12..13",
    "lemma --L 12 --V 12 --W 1..20 --proof-budget 99 --brief",
    "falsify --L 9 --V 9 --W 8 --floor 1000000 --budget 2 -- false",
]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_wide_tables_fit_an_article_and_lose_nothing(cli):
    remarks = ["Theorem 1 counterexample", "WMW " * 900, "https://example.org/" + "w" * 200]
    rows = [["id", *(f"a{column}" for column in range(20)), "remark"]]
    rows += ([f"run {row}", *["1000"] * 20, remarks[row % 3]] for row in range(7))
    Path("sheet.csv").write_text("\n".join(map(",".join, rows)))
    tables = [cli(command.replace(" ", " --format latex ", 1)).out for command in TABLES]
    explorer.sweep(2, 2, 3).file("filed").rename(f"filed/{'long-name' * 20}.json")
    Path("filed/damaged.json").write_text("{")
    tables.append(cli("verify filed --format latex").out)
    assert "U+" not in "".join(tables)
    Path("tables.tex").write_text("\n".join(tables))
    for size in (12, 11, 10):
        source = rf"\documentclass[{size}pt]{{article}}\usepackage{{booktabs}}\pagestyle{{empty}}"
        source += r"\begin{document}\input{tables}\end{document}"
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", source], capture_output=True)
        assert done.returncode == 0, done.stdout
        assert not re.findall(rb"Overfull.*", done.stdout)
    page = subprocess.run(["pdftotext", "-layout", "texput.pdf", "-"], capture_output=True).stdout
    numbers = iter(re.findall(rb"\d+", page))
    assert all(b"%d" % entry in numbers for entry in [*WIDE, *range(1000, 2500)])
    assert str(7**400).encode() in b"".join(page.split())
    assert page.count(b"counterexample") == "".join(tables).count("counterexample")


def test_a_table_that_fits_is_not_folded(cli):
    table = cli("sweep --L 5 --V 9 --W 8 --no-file --format latex").out
    assert "88 & sharp & proved & (89,88,87,95,87,95,87,88,89) & " in table


def test_nor_is_one_that_fits_with_narrower_gaps(cli):
    table = cli("sweep --L 2..3 --V 2..4 --W 5..9 --budget 9 --no-file --format latex").out
    assert (table.count(r"\toprule"), "p{" in table.replace("sep{", "")) == (1, False)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(("option", "has_room"), [("12pt", True), ("twocolumn", False)])
def test_columns_get_the_usual_gap_where_there_is_room(cli, option, has_room):
    table = cli("check --L 3 --V 6 --W 4 17,16,13,16,17 --format latex").out
    Path("table.tex").write_text(table.replace(r"\toprule", r"\toprule\typeout{[\the\tabcolsep]}"))
    source = rf"\documentclass[{option}]{{article}}\usepackage{{booktabs}}"
    source += r"\begin{document}\input{table}\end{document}"
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", source], capture_output=True)
    assert (done.returncode, b"Overfull" in done.stdout) == (0, False), done.stdout
    assert (b"[6.0pt]" in done.stdout) == has_room


def test_a_later_page_drops_a_column_that_it_has_no_use_for(cli):
    table = cli("sweep --L 2,5 --V 5..9 --W 2..9 --budget 9 --no-file --format latex").out
    _, first, *_, second = table.split(r"\toprule")
    assert "counterexample" in first
    assert "counterexample" not in second.partition(r"\bottomrule")[0]
    assert "(89,88,87,95,87,95,87,88,89)" in second


def test_no_folded_row_is_cut_between_pages(cli):
    table = cli("check --L 3 --V 6 --W 4 --format latex", *[",".join(["1000"] * 23)] * 30).out
    starts = re.findall(r"midrule\n(.*?) &", table)
    assert len(starts) > 1
    assert set(starts) == {"3"}


def test_a_pdf_has_truetype_fonts_and_the_same_bytes_in_any_process(cli, tmp_path):
    cli("sweep --L 2 --V 4 --W 5..7 --no-file --plot command.pdf")
    figure, here = explorer.sweep(2, 4, "5..7").plot(), io.BytesIO()
    figure.savefig(here, format="pdf")
    program = 'import explorer; explorer.sweep(2, 4, "5..7").plot().savefig("script.pdf")'
    processes.run_python(program, tmp_path, {"PYTHONHASHSEED": "7"})
    assert Path("script.pdf").read_bytes() == here.getvalue()
    for pdf in (Path("command.pdf").read_bytes(), here.getvalue()):
        assert b"/FontFile2" in pdf
        assert b"/Type3" not in pdf
        assert b"/CreationDate" not in pdf


@pytest.mark.parametrize("fonttype", [3, 42])
def test_a_page_of_the_users_pdf_is_as_matplotlib_alone_writes_it(fonttype):
    def written(save):
        file, figure = io.BytesIO(), explorer.sweep(2, 4, "5..7").plot()
        with PdfPages(file, metadata={"CreationDate": None}) as pages:
            save(figure, pages)
        return file.getvalue()

    with matplotlib.rc_context({"pdf.fonttype": fonttype}):
        plain = written(lambda figure, pages: Figure.savefig(figure, pages, format="pdf"))
        assert written(lambda figure, pages: pages.savefig(figure)) == plain


def test_a_users_label_is_typeset_and_a_users_formula_is_not(monkeypatch):
    typeset, parse = set(), MathTextParser.parse
    monkeypatch.setattr(
        MathTextParser, "parse", lambda self, s, *a, **k: typeset.add(s) or parse(self, s, *a, **k)
    )
    figure = explorer.lengths(2, 4, 7, threshold=r"B # $x$ \$ $\nonsense$").plot()
    figure._repr_png_()
    assert not typeset
    figure.axes[0].set(xlabel="$n$", title="$B$")
    figure.suptitle("$K$")
    figure._repr_png_()
    assert typeset == {"$n$", "$B$", "$K$"}


def test_a_script_can_show_a_plot(tmp_path):
    (tmp_path / "window.py").write_text(
        "from matplotlib.backend_bases import FigureManagerBase\n"
        "from matplotlib.backends.backend_agg import FigureCanvasAgg\n"
        "class Manager(FigureManagerBase):\n"
        "    def show(self): print(self.canvas.figure.get_suptitle())\n"
        "class FigureCanvas(FigureCanvasAgg): manager_class = Manager\n"
    )
    program = """
        import explorer
        from matplotlib import pyplot

        figure = explorer.check((2, 2, 3), [1, 2]).plot()
        figure.show()
        figure.show()
        figure.savefig("after.png")
        print(pyplot.get_fignums())
    """
    shown = processes.run_python(program, tmp_path, {"MPLBACKEND": "module://window"})
    assert shown == "(L,V,W) = (2,2,3)\n" * 2 + "[]\n"

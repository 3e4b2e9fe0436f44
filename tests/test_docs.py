import doctest
import inspect
import re

import pytest

import explorer
from explorer.strategies import STRATEGIES
from tests import oracles
from tests.known import ROOT


def test_the_examples_in_the_manual(monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testfile(str(ROOT / "docs/python-api.md"), False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize(
    "name",
    [
        "Triple",
        "census",
        "failures",
        "check",
        "corrected_threshold",
        "falsify",
        "lemma",
        "lengths",
        "optimum",
        "paper_threshold",
        "repaired_bound",
        "residue_bound",
        "solve",
        "sweep",
    ],
)
def test_the_examples_in_docstrings(name):
    public = getattr(explorer, name)
    [example] = doctest.DocTestFinder(recurse=False).find(
        public, globs=vars(inspect.getmodule(inspect.unwrap(public)))
    )
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted
    assert not outcome.failed


def test_the_worked_strategy_works(monkeypatch):
    [source] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text(), re.S)
    module = {}
    exec(source, module)
    monkeypatch.setitem(STRATEGIES, "palindromes", module["palindromes"])
    [result] = explorer.sweep(3, 6, 4, strategies="palindromes", prove=False)
    assert result.lower == oracles.paper_B(3, 6, 4)


def test_the_readme_shows_the_real_report(cli):
    [shown] = re.findall(r"```text\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    assert cli("sweep --jobs 1").prose.startswith(" ".join(shown.split()))


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]

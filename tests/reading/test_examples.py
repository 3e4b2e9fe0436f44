"""The examples that explain the reader are true, and each shows what it stands beside."""

import doctest
import importlib
import pkgutil
import re

import pytest

import explorer.reading
from explorer.reading import forms, notation
from explorer.reading.example import show
from explorer.reading.guessing import above, columns, headers, rows

MODULES = [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(explorer.reading.__path__, "explorer.reading.")
]
RULES = [(module, entry) for module in (above, headers, columns, rows) for entry in module.RULES]
REWRITES = [(kind, each) for kind in (notation.LATEX, notation.CODE) for each in kind.rewrites]


def rule_in(entry):
    return entry[0] if isinstance(entry, tuple) else entry


def run_examples(owner, module):
    """How many examples there are, and the report on those that fail."""
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    report = []
    for test in doctest.DocTestFinder().find(owner, module=module, extraglobs={"show": show}):
        runner.run(test, out=report.append)
    return runner.tries, "".join(report)


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_the_examples_are_true(module):
    _, failures = run_examples(module, module)
    assert not failures, failures


@pytest.mark.parametrize(("module", "entry"), RULES, ids=[rule_in(e).__name__ for _, e in RULES])
def test_an_example_fails_without_its_rule(monkeypatch, module, entry):
    monkeypatch.setattr(module, "RULES", [other for other in module.RULES if other is not entry])
    count, failures = run_examples(rule_in(entry), module)
    assert count
    assert failures


@pytest.mark.parametrize(("kind", "rewrite"), REWRITES, ids=[r.example for _, r in REWRITES])
def test_a_rewrite_passes_its_gate_and_does_what_it_says(kind, rewrite):
    assert re.search(kind.gate, rewrite.example)
    assert re.search(rewrite.pattern, rewrite.example)
    assert notation.without_notation(rewrite.example) == rewrite.result


@pytest.mark.parametrize(
    "form", [*forms.PRINTOUTS, *forms.CODE, *forms.ENTRIES], ids=lambda form: form.example[:20]
)
def test_a_form_explains_the_refusal_of_its_example(read, form):
    with pytest.raises(explorer.InputError, match=re.escape(form.cause)):
        read(form.example)

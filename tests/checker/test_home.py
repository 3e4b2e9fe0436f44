"""A leading ~ is the home folder, through every door, and ./~ is a folder of that name."""

import sys
from pathlib import Path

import pytest

import explorer
from explorer.checker import __main__ as checker
from tests.checker.folders import false_report, true_report


@pytest.fixture
def statuses(cli, tmp_path, monkeypatch):
    """The home folder has a true report, and the folder named ~ a false one."""
    monkeypatch.setenv("HOME", str(tmp_path / "home [1]"))
    true_report("home [1]/x/a.json")
    false_report("~/x/a.json")

    def of_checker(path):
        monkeypatch.setattr(sys, "argv", ["checker", path])
        try:
            return checker.main()
        except SystemExit as stop:
            return stop.code

    def of_function(path):
        try:
            return int(not explorer.verify(path))
        except explorer.InputError:
            return 2

    return lambda path: {of_checker(path), cli("verify", path).status, of_function(path)}


@pytest.mark.parametrize("rest", ["", "/x", "/x/a.json", "/*/*.json"])
def test_it_is_home_unless_a_dot_comes_first(statuses, rest):
    assert statuses(f"~{rest}") == {0}
    assert statuses(f"./~{rest}") == {1}


def test_what_a_wildcard_finds_is_not_expanded(statuses):
    assert statuses("?/x") == {1}


def test_a_path_object_is_expanded_too(statuses):
    assert explorer.verify(Path("~/x")).confirmed


def test_the_name_of_no_user_stays_as_it_is(statuses, cli):
    assert statuses("~nosuchuser/x") == statuses("~a\0b") == {2}
    assert "~nosuchuser/x does not exist" in cli("verify ~nosuchuser/x").err
    true_report("~nosuchuser/x/a.json")
    assert statuses("~nosuchuser/x") == {0}


def test_each_of_several_paths_is_expanded(statuses, cli):
    assert cli("verify ./~/x ~/x").out.startswith("NOT confirmed: 1 of 2 reports.")

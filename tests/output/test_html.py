"""The page, in a real browser."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

CHROMIUM = (
    shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
)
pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="no Chromium")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def open_page(cli, browser):
    trouble = []

    def load(*options, grid="--L 2..3 --V 2..6 --W 1..4", **context):
        sweep = f"sweep {grid} --budget 50 --jobs 1 --no-file --html page.html"
        assert cli(sweep, *options).status == 0
        address = Path("page.html").resolve().as_uri()
        page = browser.new_page(offline=True, **context)
        page.on("pageerror", trouble.append)
        page.on("console", trouble.append)
        page.on("request", lambda request: request.url == address or trouble.append(request.url))
        page.goto(address)
        return page

    yield load
    assert trouble == []


def test_a_click_draws_and_explains_the_witness(open_page):
    page = open_page()
    assert page.locator("#maps button").count() == 40
    assert page.locator("#maps .violated").all_inner_texts() == ["2▲"]
    page.click('#maps button[title^="(3,6,4)"]')
    assert "(17,16,13,16,17)" in page.inner_text("#detail")
    assert "its height is only 13" in page.inner_text("#detail")
    assert page.locator("#detail svg .height").count() == 5
    assert page.locator("#detail svg .over").count() == 1
    assert "any heavy base" not in page.inner_text("#detail")
    page.click('#maps button[title^="(3,2,4)"]')
    assert "no failure of any length has a tiling" in page.inner_text("#detail")


def test_it_works_by_keyboard(open_page):
    page = open_page()
    for key in ["Tab", "Tab", *["ArrowDown"] * 9, *["ArrowRight"] * 3, "Enter"]:
        page.keyboard.press(key)
    assert page.inner_text("#detail h2") == "(L,V,W) = (3,6,4)"
    for _ in range(2):
        page.keyboard.press("Tab")
    page.keyboard.type("L=2 w = 3")
    assert page.inner_text("#count") == "5 of 40 triples"


def test_the_table_sorts_by_number_and_filters(open_page):
    page = open_page()
    for _ in range(2):
        page.get_by_role("button", name="claimed").click()
    claimed = [int(cell) for cell in page.locator("#results td:nth-child(2)").all_inner_texts()]
    assert claimed == sorted(claimed, reverse=True)
    page.select_option("#verdict", "violated")
    assert page.locator("#results td:first-child").all_inner_texts() == ["(2,2,3)"]


@pytest.mark.parametrize(("scheme", "is_light"), [("light", True), ("dark", False)])
def test_it_follows_the_colour_scheme_and_fits_a_phone(open_page, scheme, is_light):
    page = open_page(color_scheme=scheme, viewport={"width": 380, "height": 700})
    red = page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
    assert (int(red) > 128) == is_light
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_a_formula_stays_text(open_page):
    formula = "B if L<V else B # </title></script><img src=x>"
    page = open_page("--threshold", formula)
    assert formula in page.inner_text("h1")
    assert page.locator("img").count() == 0


@pytest.mark.parametrize(("width", "abreast"), [(390, 1), (1280, 2)])
@pytest.mark.parametrize("Ws", [9, 30])
def test_every_cell_is_in_sight_and_the_maps_use_the_width(open_page, width, abreast, Ws):
    page = open_page(
        grid=f"--L 2..3 --V 2..9 --W 1..{Ws}", viewport={"width": width, "height": 800}
    )
    edges = "cells => cells.map(cell => cell.getBoundingClientRect().right)"
    rights = page.locator("#maps button").evaluate_all(edges)
    room = page.locator("#maps").bounding_box()
    assert len(rights) == 16 * Ws
    assert 0.9 * room["width"] < max(rights) - room["x"] <= room["width"]
    if Ws == 9:
        assert len(set(page.locator("#maps table").evaluate_all(edges))) == abreast


def test_the_table_shows_the_failure_that_the_terminal_does(open_page):
    page = open_page(grid="--L 2 --V 2 --W 5")
    assert page.locator("#results td").all_inner_texts()[-2:] == ["1", "(1,2)"]

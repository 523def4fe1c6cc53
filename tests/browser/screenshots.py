"""Takes the pictures in docs/images from the demo league: `python -m tests.browser.screenshots`."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.server import ROOT, Server


def tour(page):
    """Yields the name of each page that is to be pictured, once it is on the screen."""
    page.get_by_role("button", name="Try the demo league").click()
    make = page.url
    page.get_by_role("link", name="Look at them").click()
    yield "proposals"
    page.get_by_role("button", name="clear ones").click()
    page.locator("[data-open=unsure]:focus").wait_for()
    for key in "1n":
        page.keyboard.press(key)
    page.get_by_text("Everything is answered").wait_for()
    page.get_by_role("link", name="Rules and friends").click()
    yield "rules"
    page.goto(make)
    page.get_by_text("More options").click()
    page.get_by_label("seed").fill("1")
    page.get_by_role("button", name="Make teams").click()
    page.locator("a[data-pair='0-1']").click()
    page.locator("#pair .notice").wait_for()
    yield "review"
    page.locator(".player[data-tags=missed], .player[data-tags^='missed ']").first.click()
    page.locator("#panel h2").wait_for()
    yield "player"
    page.get_by_role("button", name="See the trade-off").click()
    page.locator(".offers").wait_for(timeout=120_000)
    yield "trade-off"
    page.goto(make)
    page.get_by_role("link", name="Hold a draft night").click()
    page.get_by_role("button", name="Draw the order").click()
    for _ in range(14):
        count = page.locator(".picked li").count()
        page.locator(".available li:not(:has(.tag)) .pick").first.click()
        page.locator(".picked li").nth(count).wait_for()
    yield "night"
    page.get_by_role("link", name="Upload", exact=True).click()
    page.get_by_text("Or paste cells").click()
    page.get_by_label("Copy the cells").fill(
        "Child\tTryout score\tFirst choice\nNina Larsen\t6\tSharks\nTheodore Ueda\t7\tComets"
    )
    page.get_by_role("button", name="Read these cells").click()
    page.locator("#apply").wait_for()
    yield "upload"


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        page = launch(playwright).new_page(viewport={"width": 1440, "height": 1200})
        page.goto(f"http://127.0.0.1:{server.port}{server.link}")
        for name in tour(page):
            page.wait_for_load_state()
            page.mouse.move(0, 0)
            page.evaluate("scrollTo(0, 0)")
            page.screenshot(path=ROOT / "docs" / "images" / f"{name}.png")


if __name__ == "__main__":
    main()

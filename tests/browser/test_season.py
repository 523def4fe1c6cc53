"""A whole season on a real `evenside serve`: 1,300 players in ten divisions, from upload to export."""

import csv
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.browser.test_board import player
from tests.browser.test_imports import choose
from tests.reports import DIVISIONS, make_season
from tests.server import Server

PATIENCE = 60_000


@pytest.fixture
def laptop(browser, tmp_path):
    with Server(tmp_path / "home") as server:
        context = browser.new_context(viewport={"width": 1440, "height": 900})
        errors = []
        context.on("weberror", lambda error: errors.append(str(error.error)))
        context.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"http://127.0.0.1:{server.port}{server.link}")
        yield page
        context.close()
        assert errors == []
        assert "Traceback" not in server.output


def follow(page, name, **options):
    page.get_by_role("link", name=name, **options).first.click()


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def download_rosters(page):
    follow(page, "Share", exact=True)
    follow(page, "Download and print")
    with page.expect_download() as caught:
        press(page, "Download CSV")
    rows = csv.DictReader(caught.value.path().read_text("utf-8-sig").splitlines())
    return {row["ID"]: (row["Division"], row["Team"], row["Player"]) for row in rows}


def test_a_whole_season(laptop, look):
    page, season = laptop, make_season()
    choose(page, {"registration.csv": season.report(), **season.rating_sheets()})
    page.get_by_label("Aim for").fill("12")
    expect(page.locator("[data-each]").first).to_contain_text("11")
    page.locator("#accept").click()
    expect(page.locator("#accept")).to_have_count(0, timeout=PATIENCE)
    look(page, "season-1-import")
    press(page, "Import 1,300 players")
    press(page, "clear ones")
    page.get_by_text("Accepted").first.wait_for()

    follow(page, "Check", exact=True)
    follow(page, "Rules and friends")
    follow(page, DIVISIONS[4])
    coaches_children = [child for child in season.children if child.division == DIVISIONS[4]][:3]
    for number, child in enumerate(coaches_children, 1):
        page.get_by_label("Player", exact=True).select_option(label=child.name)
        page.get_by_label("Team", exact=True).select_option(label=f"Team {number}")
        press(page, "Add rule")
        expect(page.get_by_text(f"Added: {child.name} must be on Team {number}.")).to_be_visible()
    look(page, "season-2-rules")

    follow(page, "Next: make teams")
    look(page, "season-3-make")
    press(page, "Make teams")
    page.wait_for_url("**/drafts/*/", timeout=5 * PATIENCE)
    follow(page, DIVISIONS[4])
    expect(page.locator(".verdict")).to_contain_text("close in strength, and every rule is kept")
    look(page, "season-4-review")

    free = page.locator(".player:not([data-tags~=locked]):not([data-tags~=together])")
    for edits, name in enumerate(free.locator(".name").all_text_contents()[:60:12], 1):
        player(page, name).first.click()
        expect(page.locator("#panel h2")).to_have_text(name)
        press(page, "Show the best ways")
        page.get_by_text("The best ways to get").wait_for()
        press(page, re.compile("^Swap with"))
        expect(page.locator("#board")).to_have_attribute("data-version", str(edits))
    before = download_rosters(page)

    follow(page, "Upload", exact=True)
    choose(page, {"registration (1).csv": season.report(late=True)})
    expect(page.locator("#added")).to_contain_text(season.late[0].name, timeout=PATIENCE)
    press(page, "Apply these changes")
    follow(page, "Make teams", exact=True)
    page.get_by_text("Keep the teams that you have").wait_for()
    look(page, "season-5-late")
    press(page, "Update without moving anyone")
    page.wait_for_url("**/drafts/*/", timeout=5 * PATIENCE)

    follow(page, "Share", exact=True)
    look(page, "season-6-share")
    press(page, "Publish the teams")
    expect(page.get_by_label("Link for families")).to_have_count(0)
    link = page.get_by_role("link", name="Open the families’ page").evaluate("link => link.href")
    after = download_rosters(page)
    look(page, "season-7-export")

    assert len(before) == 1300
    assert before.items() < after.items()
    assert after.keys() - before.keys() == {child.source_id for child in season.late}
    assert [after[child.source_id][1] for child in coaches_children] == ["Team 1", "Team 2", "Team 3"]
    families = [(child.family, child.division, after[child.source_id][1]) for child in season.children]
    assert len(set(families)) == len({family[:2] for family in families}) < len(families)
    sizes = Counter((division, team) for division, team, _ in after.values())
    assert max(sizes.values()) - min(sizes.values()) <= 1
    page.goto(link)
    expect(page.locator(".rosters li")).to_have_count(1310)

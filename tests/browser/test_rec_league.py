"""A rec league from its three files to published teams."""

import csv

from playwright.sync_api import expect

from league.models import League
from league.records.days import days_in
from tests.browser.test_imports import choose
from tests.league.importer.fixtures import csv_bytes
from tests.records import player_name

NAMES = [player_name(who) for who in range(24)]
TEAMS = [
    ("Owls", "Tom Reyes", "Monday 5:30"),
    ("Elks", "Nina Walsh", "Tuesday 5:30"),
    ("Voles", "Raj Crane", "Thu"),
]
PARENTS = ["Thomas Reyes", "Nina Walsh", "Raj Crane", "Sue Ames", "Sue Ames"]
OUT = {3: "Mon", 6: "Tues/Thurs", 7: "Thursday", 8: "Monday", 9: "None"}
COMMENTS = {
    10: f"Anyone but {NAMES[11]}, they fight",
    12: f"Would love to be with {NAMES[13]} or Coach Nina. No Mondays",
    14: f"Had trouble with {NAMES[15]} last season",
    16: f"{NAMES[17]}'s mom knows us",
    18: "Nothing before 6 please",
    19: "First time playing, a bit shy",
}


def files():
    report = [["Player", "Parent Name", "Days cannot practice", "Requests or comments", "Order Date"]] + [
        [
            name,
            "".join(PARENTS[who : who + 1]),
            OUT.get(who, ""),
            COMMENTS.get(who, ""),
            f"2026-08-{who + 1:02}",
        ]
        for who, name in enumerate(NAMES)
    ]
    return {
        "registration.csv": csv_bytes(report),
        "ratings.csv": csv_bytes(
            [["Player", "Rating"], *([name, who % 5 + 1] for who, name in enumerate(NAMES))]
        ),
        "teams.csv": csv_bytes([["Team", "Coach", "Practice"], *TEAMS]),
    }


def test_from_three_files_to_published_teams_in_a_few_clicks(page, worker, look):
    clicks = []

    def click(role, name):
        clicks.append(name)
        page.get_by_role(role, name=name).last.click()

    page.goto("/")
    choose(page, files())
    expect(page.locator("#overview")).to_contain_text("Practice days: for 4 players")
    look(page, "check-rec")
    click("button", "Import 24 players")
    expect(page.get_by_text("Tom Reyes coaches Owls")).to_contain_text(
        f"{NAMES[0]}’s parent, as Thomas Reyes"
    )
    look(page, "proposals")
    click("button", "Accept the 8 clear ones")
    expect(page.locator("[data-open=unsure]").first).to_be_focused()
    for key in "1nn":
        page.keyboard.press(key)
    expect(page.locator("#summary")).to_contain_text("Everything is answered")
    expect(page.locator(".proposal").nth(2)).to_be_focused()
    expect(page.locator(".proposal").first).to_contain_text(f"Keep apart from {NAMES[15]}")
    look(page, "proposals-answered")
    click("link", "Next: make teams")
    click("button", "Make teams")
    expect(page.locator(".verdict")).to_contain_text("every rule is kept")
    click("link", "Share")
    click("button", "Publish the teams")
    expect(page.get_by_text("Published release 1")).to_be_visible()
    assert len(clicks) <= 15

    (roster,) = League.objects.get().releases.get().rosters
    teams = {team.key: team for team in roster.inputs.teams}
    placed = [teams[dict(roster.placed)[player.key]] for player in roster.inputs.participants]
    assert [team.name for team in placed[:3]] == ["Owls", "Elks", "Voles"]
    assert placed[3] == placed[4] and placed[10] != placed[11] and placed[14] != placed[15]
    assert not any(
        days_in(placed[who].practice) & days_in(out) for who, out in (OUT | {12: "Monday"}).items()
    )


def test_a_waitlist_and_the_pages_that_show_families_answers(page, look):
    page.goto("/")
    choose(
        page,
        files()
        | {
            "teams.csv": csv_bytes(
                [["Team", "Coach", "Practice", "Max size"], *([*team, 7] for team in TEAMS)]
            )
        },
    )
    page.get_by_role("button", name="Import 24 players").click()
    page.get_by_role("link", name="Next: make teams").click()
    look(page, "make-short")
    page.get_by_role("button", name="Put them on a waitlist").click()
    page.get_by_role("link", name="Check", exact=True).click()
    page.get_by_text("Change or delete a column").click()
    look(page, "players-waitlist")
    with page.expect_download() as caught:
        page.locator("#waitlist").get_by_role("link", name="Download").click()
    assert [row[1] for row in csv.reader(caught.value.path().read_text("utf-8").splitlines())][1:] == NAMES[
        -3:
    ]
    for tab, name in (("Teams", "teams-rec"), ("Rules and friends", "rules-rec")):
        page.get_by_role("link", name=tab, exact=True).click()
        look(page, name)

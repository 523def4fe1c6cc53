from decimal import Decimal

from playwright.sync_api import expect

from league.models import Division, Participant
from league.services.league.store import division_record


def saved(page):
    expect(page.locator("#save-state")).to_have_text("All changes saved")


def test_a_league_is_typed_in_and_made_with_no_file(page, worker, look):
    page.goto("/")
    look(page, "home-first")
    page.get_by_role("button", name="Start an empty league").click()
    look(page, "players-empty")
    page.get_by_role("link", name="Next: make teams").click()
    expect(page.get_by_text("There are no players yet.")).to_be_visible()
    page.get_by_role("link", name="type them in").click()
    page.get_by_label("Names, one to a line").fill("Ana\nBen\nCleo\nDev")
    page.get_by_role("button", name="Add players").click()
    page.get_by_role("link", name="Teams", exact=True).click()
    page.get_by_label("Team names, one to a line").fill("Reds\nBlues")
    page.get_by_role("button", name="Add teams").click()
    page.get_by_label("Reds, Coach").fill("Sam")
    page.keyboard.press("Enter")
    saved(page)
    look(page, "teams")
    page.get_by_role("link", name="Players", exact=True).click()
    page.get_by_label("Ana, Rating").focus()
    page.keyboard.type("7,5\n-2\nlots\n")
    expect(page.locator("#save-state")).to_contain_text("Not saved: Cleo, Rating. Enter a number")
    page.get_by_label("Cleo, Rating").fill("3")
    page.keyboard.press("Tab")
    saved(page)
    expect(page.get_by_label("Ana, Rating")).to_have_value("7.5")
    page.get_by_role("link", name="Team choices").click()
    for team in ("Reds", "Blues"):
        page.get_by_label(f"Ana, {team}").fill("1")
    page.keyboard.press("Enter")
    saved(page)
    record = division_record(Division.objects.get())
    assert [one.value for one in record.participants] == [Decimal("7.5"), -2, 3, None]
    assert list(record.participants[0].ranks.values()) == [1, 1]
    page.get_by_role("link", name="Next: make teams").click()
    page.get_by_role("button", name="Make teams").click()
    expect(page.locator(".player")).to_have_count(4)
    expect(page.locator("body")).not_to_contain_text("ivision")


def test_the_demo_league_and_its_rules(page, worker, look):
    page.goto("/")
    page.get_by_role("button", name="Try the demo league").click()
    page.get_by_role("link", name="Look at them").click()
    page.get_by_role("button", name="clear ones").click()
    page.get_by_role("link", name="Next: make teams").click()
    page.get_by_text("Other goals").click()
    look(page, "make")
    page.get_by_role("button", name="Make teams").click()
    expect(page.locator(".verdict")).to_contain_text("every rule is kept")
    look(page, "board-demo")
    page.get_by_role("link", name="Check", exact=True).click()
    look(page, "players")
    expect(page.get_by_label(f"{Participant.objects.first().name}, Rating")).not_to_be_editable()
    page.get_by_role("link", name="Ratings by team").click()
    look(page, "ratings")
    page.get_by_role("link", name="Rules and friends").click()
    page.get_by_label("Rule", exact=True).select_option("together")
    expect(page.get_by_label("Team", exact=True)).to_be_hidden()
    page.get_by_label("Rule", exact=True).select_option("ban")
    locked = Division.objects.get().rules.filter(kind="lock").first()
    page.get_by_label("Player", exact=True).select_option(label=locked.participant.name)
    page.get_by_label("Team", exact=True).select_option(label=locked.team.name)
    page.get_by_role("button", name="Add rule").click()
    look(page, "rules")
    page.get_by_role("link", name="Next: make teams").click()
    page.get_by_role("button", name="Make teams").click()
    expect(page.get_by_text("These two rules cannot both be kept")).to_be_visible()
    look(page, "conflict")
    page.get_by_role("link", name="Change this rule").last.click()
    page.locator("li:target").get_by_role("button").click()
    expect(
        page.get_by_text("must not be on", exact=False).locator("visible=true").filter(has_text=".")
    ).to_have_count(0)
    page.get_by_role("link", name="League settings").click()
    look(page, "settings")
    page.goto(f"/players/{locked.participant_id}/")
    look(page, "player")
    page.goto("/")
    look(page, "home")

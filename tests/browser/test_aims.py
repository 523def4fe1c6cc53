import random

from playwright.sync_api import expect

from league.records import LeagueRecord, RuleKind, RuleRecord
from league.services.league.store import create_league
from tests import records
from tests.browser.test_board import drag, player, team


def test_ages_are_evened_and_a_child_with_no_friend_is_explained(page, owner, worker, look):
    record, draw = records.division(4, 42), random.Random(1)
    for child in record.participants:
        child.ranks = {}
        child.attributes |= {
            "Birth date": f"2016-{draw.randint(1, 12):02}-15",
            "School": "Zion" if child.key == 9 else draw.choice(["Alder", "Birchwood", "Cedar"]),
        }
    record.rules = [RuleRecord(RuleKind.WISH, who, who + 1) for who in range(0, 12, 2)]
    record.rules += [RuleRecord(RuleKind.LOCK, 1, team=1), RuleRecord(RuleKind.BAN, 0, team=1)]
    league = create_league(owner, "Spring league", LeagueRecord([record], ["Gender", "Birth date", "School"]))
    page.goto(f"/leagues/{league.pk}/make/")
    page.get_by_role("link", name="Change what should be even").click()
    expect(page.get_by_label("Even line-ups")).to_be_checked()
    for count, aim in enumerate(("Average Birth date", "Group by School"), 1):
        page.get_by_label("Also even or group").select_option(label=aim)
        page.get_by_role("button", name="Add aim").click()
        expect(page.locator("#aims li")).to_have_count(count)
    expect(page.locator("#aims .remark")).to_contain_text("1 player shares their answer")
    look(page, "aims")
    page.get_by_role("link", name="Next: make teams").click()
    look(page, "aims-make")
    page.get_by_text("More options").click()
    page.get_by_label("Seed").fill("1")
    page.get_by_role("button", name="Make teams").click()
    expect(page.locator(".verdict.good")).to_contain_text("Ready to send out")
    expect(page.locator("#scorecard tfoot .good")).to_have_count(6)
    page.locator("#unhappy").scroll_into_view_if_needed()
    expect(page.locator("#unhappy")).to_contain_text(
        "Ada Abara must not be on Owls. Bo Brandt must be on Owls."
    )
    look(page, "aims-board")

    page.get_by_label("Sort").select_option("rating")
    best, weakest = (
        team(page, name).locator(".player:not([data-tags~=locked]) .name").all_text_contents()[place]
        for name, place in (("Hawks", 0), ("Foxes", -1))
    )
    player(page, best).scroll_into_view_if_needed()
    drag(page, best, player(page, weakest))
    expect(page.locator(".verdict:not(.good)")).to_contain_text("uneven in average rating")
    expect(page.locator("#headline .fix")).to_contain_text("A fix in")
    look(page, "aims-missed")
    page.locator("#headline").get_by_role("button").click()
    expect(page.locator("#badge-aims .state")).to_have_text("Met")
    page.get_by_text("Download", exact=True).click()
    page.get_by_role("link", name="Fairness report").click()
    look(page, "aims-report")

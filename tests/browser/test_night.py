"""A draft night with an organizer at the keyboard, a projector and coaches' phones."""

import re

from playwright.sync_api import expect

from league.models import Link, Room, Team
from tests.browser.test_review import rec_league


def test_a_draft_night(page, open_page, owner, hosted, worker, look):
    league = rec_league(owner, teams=4, players=24, per_team=True)
    league.divisions.update(meanings={})
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/leagues/{league.pk}/make/")
    page.get_by_role("link", name="Hold a draft night").click()
    page.get_by_label("Time for a pick").select_option("120")
    look(page, "night-set-up")
    page.get_by_role("button", name="Draw the order").click()
    expect(page.locator(".picked li")).to_have_count(4)
    screen = open_page(owner)
    screen.goto(page.get_by_role("link", name="projector").get_attribute("href"))
    page.get_by_role("button", name="Start", exact=True).click()
    expect(screen.locator(".clock")).to_have_text(re.compile(r"^1[01]\d$"))

    page.get_by_label("Find a player").focus()
    page.keyboard.type("gre gi\n")
    expect(screen.locator("#last-pick")).to_contain_text("took Greta Gill")
    expect(page.get_by_label("Find a player")).to_be_focused()
    expect(page.get_by_label("Find a player")).to_have_value("")

    name = screen.locator(".turn h2").inner_text().removesuffix(" to pick")
    phone = open_page(None, has_touch=True, goes_offline=True)
    phone.on("dialog", lambda dialog: dialog.accept())
    phone.goto(f"/rate/{Link.objects.get(team__name=name).token}/")
    phone.get_by_role("button", name="Shortlist Isla Imai").tap()
    expect(phone.locator(".available .name").first).to_have_text("Isla Imai")
    phone.get_by_text("The teams so far").click()
    look(phone, "night-phone")
    phone.get_by_role("button", name="Pick Isla Imai").tap()
    for one in (page, screen, phone):
        expect(one.locator("#last-pick")).to_have_text(f"{name} took Isla Imai.")
    expect(phone.locator("#so-far")).to_have_attribute("open", "")
    page.get_by_role("button", name="Pause").click()
    expect(screen.locator(".turn")).to_contain_text("Paused")
    look(page, "night-organizer")
    look(screen, "night-screen")

    # The phone loses its signal while an absent coach's pick is made.
    phone.context.set_offline(True)
    expect(phone.locator("#toast")).to_contain_text("may be behind")
    absent = Team.objects.get(name=screen.locator(".turn h2").inner_text().removesuffix(" to pick"))
    page.locator(f"#absent-{absent.pk}").click()
    expect(page.locator(f"#absent-{absent.pk}")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("button", name="Resume").click()
    expect(screen.locator("#last-pick")).to_contain_text("picked for them")
    phone.context.set_offline(False)
    expect(phone.locator("#last-pick")).to_contain_text("picked for them")
    expect(phone.locator("#toast")).to_be_hidden()

    page.get_by_role("button", name="Finish fairly").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Draft night")
    expect(page.locator(".player")).to_have_count(24)
    expect(page.locator(".player[data-tags~=pinned]")).to_have_count(Room.objects.get().picks.count())
    expect(screen.locator(".turn")).to_contain_text("Picking has ended")
    for one in (screen, phone):
        one.close()

"""What the board tells an organizer at a glance, and the last mile to coaches, families and a group chat."""

import re
from decimal import Decimal

from playwright.sync_api import expect

from league.models import Division, Draft, Link
from league.records import LeagueRecord
from league.services.league.store import create_league
from league.services.links import manage
from tests import records
from tests.browser.fit import PHONE
from tests.browser.test_board import centre, pick_up, player, team
from tests.season import deal


def rec_league(owner, **options):
    record = records.rec_division(**options)
    record.teams[0].colour, record.teams[0].emails = "Navy", "sam@example.org"
    columns = ["Gender", "Birth date", "School", "Phone", "Cannot practice"]
    return create_league(owner, "Spring league", LeagueRecord([record], columns))


def test_a_lopsided_swap_gets_numbers_no_tick_and_a_fix(page, make_league, make_draft, look):
    record = records.division(2, 6)
    record.strength = "totals"
    for child, rating in zip(record.participants, (10, 10, 6, 6, 1, 1), strict=True):
        child.value, child.ranks = Decimal(rating), {}
    page.goto(f"/drafts/{make_draft(make_league(record).divisions.get()).pk}/")
    expect(page.locator(".verdict.good")).to_contain_text("Ready to send out")
    pick_up(page, "Ada Abara")
    page.mouse.move(*centre(player(page, "Bo Brandt")))
    expect(page.locator(".ghost")).to_contain_text("✓ Nothing gets past a limit")
    page.mouse.move(*centre(player(page, "Dario")))
    expect(page.locator(".ghost .change")).to_have_text(
        ["Hawks: total 17 → 13", "Owls: total 17 → 21", "Strength gap: 0 → 8"]
    )
    expect(page.locator(".player.keeps")).to_have_text([re.compile("Bo Brandt")])
    page.mouse.up()
    expect(page.locator(".verdict.warn")).to_contain_text("One team is stronger than another by 8")
    expect(page.locator("#badge-ef1 .state")).to_have_text("Met")
    expect(page.locator("#headline .fix")).to_contain_text("A fix in 2 moves")
    look(page, "review-lopsided")
    page.get_by_role("button", name="Fix it").click()
    expect(page.locator(".verdict.good")).to_be_visible()
    expect(page.locator("body")).not_to_contain_text(re.compile(r"EF1|team-PO|seed|\+!"), use_inner_text=True)


def test_the_trade_off_the_unhappy_and_a_new_team(page, owner, worker, look):
    league = rec_league(owner, players=28)
    first = deal(league.divisions.get(), owner, method="best")
    page.goto(f"/drafts/{first.pk}/")
    expect(page.locator(".player .stand-in")).to_have_count(1)
    expect(page.locator("#scorecard thead")).to_contain_text(
        re.compile("Average age.*Gender: F.*Have a friend", re.S)
    )

    page.locator("#unhappy-alone:not([open]) summary, #unhappy h2").last.click()
    expect(page.locator("#unhappy-alone li").first).to_contain_text("is the only one from")
    look(page, "review-rec")
    row = page.locator("#unhappy-alone li:has(button)").first
    lonely = row.locator("strong").inner_text().partition(" (")[0]
    row.get_by_role("button").click()
    expect(page.locator("#last-edit")).to_contain_text(f"{lonely} moved")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#last-edit")).to_contain_text("Undo")

    page.get_by_role("button", name="See the trade-off").click()
    expect(page.locator(".offers h2")).to_have_text(
        [re.compile("Most even"), first.name, re.compile("Most requests met")]
    )
    expect(page.locator(".offers .in-use")).to_contain_text("Recommended")
    expect(page.get_by_text("It costs")).to_have_count(2)
    look(page, "review-trade-off")
    assert Division.objects.get().working_draft == first

    first.division.teams.create(name="Newts", position=9)
    page.goto(f"/drafts/{first.pk}/")
    expect(page.locator(".verdict:not(.good)")).to_contain_text("The league has changed")
    page.get_by_role("button", name="Update with few moves").click()
    expect(team(page, "Newts").locator(".player").nth(4)).to_be_visible()
    expect(page.locator("#badge-balanced .state")).to_have_text("Met")
    assert Division.objects.get().working_draft == Draft.objects.first()


def test_coaches_get_contacts_and_families_their_team(page, open_page, owner, make_draft, hosted, look):
    league = rec_league(owner, players=16)
    make_draft(league.divisions.get())
    manage.make_links(league, manage.FAMILIES)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/leagues/{league.pk}/share/")
    page.get_by_role("button", name="Publish the teams").click()
    page.get_by_role("link", name="For coaches").click()
    page.get_by_label("Phone").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Email the coaches").click()
    expect(page.get_by_text("sam@example.org: Waiting to go")).to_be_visible()
    look(page, "share-coaches")
    page.get_by_role("link", name="Rosters for coaches").click()
    expect(page.locator(".paper").first).to_contain_text(
        re.compile(r"Navy.*Ada Abara\s+Phone 555-0100", re.S)
    )
    look(page, "rosters-contacts")

    visitor = open_page(None)
    visitor.goto(f"/team/{Link.objects.get(team__name='Hawks').token}/")
    expect(visitor.locator(".contacts li")).to_have_count(4)
    look(visitor, "coach-team")
    visitor.goto(f"/choose/{Link.objects.get(participant__name='Ada Abara').token}/")
    expect(visitor.locator(".banner")).to_contain_text(
        re.compile("Hawks.*Sam Abara.*Monday 5:30.*Navy", re.S)
    )
    expect(visitor.locator(".stripe rect")).to_have_attribute("fill", "#27408b")
    look(visitor, "family-team")


def test_a_pickup_game_takes_four_taps_on_a_phone(open_page, owner, worker, look):
    page = open_page(owner, has_touch=True, permissions=["clipboard-read", "clipboard-write"])
    page.set_viewport_size({"width": PHONE["width"], "height": 640})
    names = [records.player_name(who) for who in range(14)]
    page.goto("/")
    page.get_by_role("link", name="Pickup game").tap()
    expect(page.get_by_label("Who is playing?")).to_be_focused()
    page.keyboard.insert_text("\n".join(f"{who + 1}. {name} {who % 5 + 1}" for who, name in enumerate(names)))
    look(page, "pickup")
    page.get_by_role("button", name="Make teams").tap()
    copy = page.get_by_role("button", name="Copy as text")
    expect(copy).to_be_in_viewport(ratio=1)
    for name in names:
        expect(page.get_by_text(name)).to_be_in_viewport(ratio=1)
    copy.tap()
    expect(page.locator("#toast")).to_have_text("Copied.")
    lines = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert (lines[0], lines[9], sorted(lines[1:8] + lines[10:])) == ("Reds:", "Blues:", sorted(names))
    expect(page.get_by_text("Total rating 20")).to_have_count(2)
    look(page, "sides")

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from league.models import Collection, Letter, Valuation
from league.services.links import manage
from league.services.mail import pacing
from league.services.mail.smtp import MailFault, Trouble


@pytest.fixture
def hawks(league, division):
    division.teams.filter(name="Hawks").update(coach="Coach Noor")
    manage.make_links(league, manage.COACHES)
    return division.teams.first()


def ratings():
    return dict(Valuation.objects.values_list("participant__name", "value"))


def test_a_coach_is_saved_as_they_go_even_through_a_dead_spot(open_page, look, hawks):
    page = open_page(None, has_touch=True)
    page.goto(f"/rate/{hawks.link.token}/")
    page.get_by_label("Ada Abara").click()
    page.keyboard.type("7,5\n12\n")
    expect(page.get_by_text("Enter a number from 1 to 10.")).to_be_visible()
    expect(page.locator("#state")).to_contain_text("marked in red")
    look(page, "coach")
    assert ratings() == {"Ada Abara": Decimal("7.5")}

    page.evaluate("() => { window.online = fetch; window.fetch = () => Promise.reject(new TypeError()); }")
    page.get_by_label("Bo Brandt").fill("4")
    expect(page.locator("#state")).to_contain_text("Not saved yet")
    page.evaluate("() => { window.fetch = window.online; }")
    expect(page.locator("#state")).to_have_text("All saved.")
    assert ratings()["Bo Brandt"] == 4

    page.get_by_label("Find a player").fill("celine")
    expect(page.get_by_role("listitem")).to_have_count(1)
    page.get_by_label("Céline Cruz").fill("9")
    page.get_by_role("button", name="Done").click()
    expect(page.get_by_text("Thank you.")).to_be_visible()
    expect(page.get_by_text("3 of 12 rated")).to_be_visible()

    manage.close_links(hawks.division.league)
    page.get_by_label("Ada Abara").fill("1")
    expect(page.locator("#state")).to_contain_text("this link has closed")
    assert ratings() == {"Ada Abara": Decimal("7.5"), "Bo Brandt": 4, "Céline Cruz": 9}


def test_the_first_digit_of_a_refused_rating_does_not_stand(open_page, hawks):
    page = open_page(None)
    page.goto(f"/rate/{hawks.link.token}/")
    for name, keys in (("Ada Abara", "7"), ("Bo Brandt", "4"), ("Ada Abara", "1")):
        page.get_by_label(name).fill(keys)
        expect(page.locator("#state")).to_have_text("All saved.")
    assert ratings()["Ada Abara"] == 1
    page.keyboard.type("2")
    expect(page.locator("#state")).to_contain_text("marked in red")
    assert ratings() == {"Ada Abara": 7, "Bo Brandt": 4}


def test_a_coach_rates_by_tapping(open_page, look, hawks):
    page = open_page(None, has_touch=True)
    page.set_viewport_size({"width": 360, "height": 800})
    page.goto(f"/rate/{hawks.link.token}/")
    for name, mark in (("Ada Abara", "7"), ("Bo Brandt", "10"), ("Céline", "3"), ("Céline", "3")):
        page.get_by_role("listitem").filter(has_text=name).get_by_role("button", name=mark, exact=True).tap()
        expect(page.locator("#state")).to_have_text("All saved.")
    expect(page.locator("[aria-pressed=true]")).to_have_text(["7", "10"])
    assert ratings() == {"Ada Abara": 7, "Bo Brandt": 10}
    look(page, "coach-taps")


def test_a_coach_needs_no_javascript(open_page, hawks):
    page = open_page(None, java_script_enabled=False)
    page.goto(f"/rate/{hawks.link.token}/")
    page.get_by_label("Bo Brandt").fill("6")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("1 of 12 rated")).to_be_visible()
    assert ratings() == {"Bo Brandt": 6}


def test_the_organizer_asks_and_a_family_answers(open_page, look, owner, league, division, hawks, hosted):
    page = open_page(owner, timezone_id="Europe/Oslo")
    page.goto(f"/leagues/{league.pk}/collect/")
    page.get_by_role("link", name="Families", exact=True).click()
    page.get_by_role("button", name="Make links for families").click()
    page.get_by_label("Last day to answer").fill("2099-05-01")
    page.get_by_role("button", name="Save settings").click()
    expect(page.get_by_text("(Europe/Oslo time)")).to_be_visible()
    ada = division.participants.first()

    family = open_page(None)
    family.goto(f"/choose/{ada.link.token}/")
    for team, place in (("Hawks", "1st choice"), ("Owls", "1st choice"), ("Foxes", "No preference")):
        family.get_by_label(team).select_option(label=place)
    family.get_by_label("Friend’s first and last name").fill("bo brandt")
    family.get_by_role("button", name="Send my answer").click()
    expect(family.get_by_text("Thank you.")).to_be_visible()
    look(family, "family")
    assert dict(ada.rankings.values_list("team__name", "rank")) == {"Hawks": 1, "Owls": 1}
    assert ada.rules.get().other.name == "Bo Brandt"

    page.get_by_label("More for Ada Abara").click()
    page.get_by_role("button", name="Revoke it").click()
    expect(page.get_by_text("1 of 12 families has answered")).to_be_visible()
    look(page, "collect-families")
    assert family.reload().status == 404
    look(family, "link-revoked")


def test_a_laptop_offers_workbooks(page, look, league, hawks):
    Collection.objects.update(closed=True)
    page.goto(f"/leagues/{league.pk}/collect/")
    look(page, "collect-laptop")
    with page.expect_download() as download:
        page.get_by_role("link", name="Hawks").click()
    assert download.value.suggested_filename.endswith(".xlsx")


def test_whichever_button_is_pressed_keeps_what_was_typed(open_page, owner, league, hawks, hosted):
    page, old_tab = open_page(owner, timezone_id="Europe/Oslo"), open_page(owner, timezone_id="Asia/Tokyo")
    for tab in (page, old_tab):
        tab.goto(f"/leagues/{league.pk}/collect/")
    page.get_by_label("Email for Hawks").fill("noor@example.org")
    page.get_by_role("button", name="Save settings").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    expect(page.get_by_label("Email for Hawks")).to_have_value("noor@example.org")

    page.get_by_label("Last day to answer").fill("2099-05-01")
    page.get_by_label("More for Hawks").click()
    page.get_by_role("button", name="Email it").click()
    expect(page.get_by_text("Sending 1 email.")).to_be_visible()

    old_tab.get_by_label("More for Owls").click()
    old_tab.get_by_role("button", name="Revoke it").click()
    expect(old_tab.get_by_text("(Europe/Oslo time)")).to_be_visible()
    expect(old_tab.get_by_label("Last day to answer")).to_have_value("2099-05-01")


def test_the_organizer_finds_a_failed_email_and_corrects_it(open_page, look, owner, league, division, hosted):
    league.columns = ["Email"]
    league.save()
    for number, player in enumerate(division.participants.all()[:5]):
        player.attributes["Email"] = f"mum{number}@example.org; a.rather.long.address{number}@example.org"
        player.save()
    manage.make_links(league, manage.FAMILIES)
    page = open_page(owner)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/leagues/{league.pk}/collect/?who=families")
    page.get_by_role("button", name="Email the links").click()
    summary = page.get_by_role("group", name="Emails")
    expect(summary).to_contain_text("10 waiting")

    Letter.objects.filter(position__lt=6).update(state="sent")
    Letter.objects.filter(position=1).update(state="failed", reason=MailFault.ADDRESS, code=550)
    Letter.objects.filter(position=4).update(state="failed", reason=MailFault.UNCONFIRMED)
    page.get_by_role("link", name="Refresh").click()
    expect(summary).to_contain_text("2 failed")
    look(page, "collect-mail")
    with pacing.locked() as line:
        pacing.halt(line, Trouble(MailFault.LOGIN, 535))
    page.get_by_role("link", name="Show what failed").click()
    expect(page.get_by_text("Email failed", exact=True)).to_have_count(2)
    look(page, "collect-mail-failed")

    page.get_by_role("button", name="Try the mail server again").click()
    expect(page.get_by_text("No email can be sent")).to_have_count(0)
    page.get_by_label("Email for Ada Abara").fill("right@example.org")
    page.get_by_role("button", name="Try the failed emails again").click()
    expect(page.get_by_text("Sending 2 emails.")).to_be_visible()
    expect(page.get_by_text("No email has failed.")).to_be_visible()

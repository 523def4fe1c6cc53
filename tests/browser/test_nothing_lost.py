"""Double clicks, the bin, columns, and the grid beside another organizer or after a sign-in has ended."""

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from league.models import League
from tests.browser.test_check import saved


def test_a_double_click_makes_one_league_and_a_later_visit_another(page):
    page.goto("/")
    # Both clicks are sent before either is answered, as on a slow line.
    page.evaluate("""async () => {
        const form = document.querySelector("form[action='/leagues/demo/']");
        fetch(form.action, { method: "POST", body: new FormData(form), redirect: "manual", keepalive: true });
        form.requestSubmit();
    }""")
    expect(page.get_by_text("This is a made-up league")).to_be_visible()
    assert League.objects.count() == 1
    page.go_back()
    page.get_by_role("button", name="Try the demo league").dblclick()
    page.wait_for_url("**/make/")
    assert League.objects.count() == 2


def test_a_team_and_a_league_come_back_from_the_bin(page, league, division, look):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/divisions/{division.pk}/teams/")
    for team in ("Hawks", "Owls"):
        page.get_by_role("button", name=f"Remove {team}").click()
    page.get_by_role("link", name="the bin").click()
    look(page, "bin")
    page.get_by_role("button", name="Restore Hawks").click()
    page.get_by_role("button", name="Delete for good: Owls").click()
    expect(page.get_by_text("The bin is empty")).to_be_visible()
    assert [team.name for team in division.teams.all()] == ["Hawks", "Foxes"]
    page.get_by_role("link", name="League settings").click()
    page.get_by_role("link", name="Delete…").click()
    look(page, "delete-league")
    page.get_by_role("button", name="Move to the bin").click()
    expect(page.get_by_text("1 deleted league is in the bin.")).to_be_visible()
    page.get_by_role("link", name="the bin").first.click()
    look(page, "bin-leagues")
    page.get_by_role("button", name="Restore Spring league").click()
    page.get_by_role("link", name="Back to your leagues").click()
    expect(page.get_by_role("link", name="Spring league")).to_be_visible()


def test_a_column_is_renamed_and_deleted(page, division, look):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/divisions/{division.pk}/players/")
    page.get_by_text("Change or delete a column").click()
    look(page, "columns")
    page.get_by_label("Name of the column Gender").fill("Girl or boy")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Ada Abara, Girl or boy")).not_to_be_empty()
    page.get_by_text("Change or delete a column").click()
    page.get_by_role("button", name="Delete the column Girl or boy").click()
    expect(page.get_by_text("Deleted the column Girl or boy.")).to_be_visible()
    expect(page.get_by_role("columnheader", name="Girl or boy")).to_have_count(0)


def test_two_organizers_in_one_cell(page, open_page, teammate, division, look):
    other = open_page(teammate)
    for tab in (page, other):
        tab.goto(f"/divisions/{division.pk}/players/")
    for name, key, stays in (("Ada Abara", "Escape", 11), ("Bo Brandt", "Enter", 12)):
        for tab, text in ((other, "11"), (page, "12")):
            tab.get_by_label(f"{name}, Rating").fill(text)
            tab.keyboard.press("Enter")
            saved(other)
        expect(page.locator("#save-state")).to_contain_text("Someone else has changed this to “11”")
        look(page, "cell-conflict")
        page.get_by_label(f"{name}, Rating").press(key)
        saved(page)
        expect(page.get_by_label(f"{name}, Rating")).to_have_value(str(stays))
        assert division.participants.get(name=name).value == stays


def test_an_edit_outlasts_the_end_of_a_sign_in(page, division, hosted, owner):
    page.goto(f"/divisions/{division.pk}/players/")
    Session.objects.all().delete()
    cell = page.get_by_label("Ada Abara, Rating")
    cell.fill("11")
    cell.press("Enter")
    expect(page.locator("#save-state")).to_contain_text("Your sign-in has ended")
    with page.context.expect_page() as opened:
        page.locator("#save-state").get_by_role("link", name="Sign in").click()
    opened.value.get_by_label("Email").fill(owner.email)
    opened.value.get_by_label("Password").fill("correct horse battery")
    opened.value.get_by_role("button", name="Sign in").click()
    expect(opened.value.get_by_role("heading", name="Your leagues")).to_be_visible()
    cell.press("Enter")
    saved(page)
    assert division.participants.first().value == 11
    page.get_by_label("Names, one to a line").fill("New Comer")
    page.get_by_role("button", name="Add players").click()
    expect(page.get_by_text("Added 1 player")).to_be_visible()

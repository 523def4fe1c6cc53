from playwright.sync_api import expect

from league.models import Invitation


def test_a_laptop_explains_its_link_and_the_link_signs_in(open_page, look, settings, transactional_db):
    settings.LAPTOP_KEY = "key"
    page = open_page(None)
    page.goto("/")
    expect(page.get_by_text("Open the sign-in link")).to_be_visible()
    look(page, "sign-in-laptop")
    page.goto("/enter/key/")
    page.get_by_label("Your account").click()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_an_owner_signs_in_and_invites_a_reviewer_who_joins(open_page, look, league, teammate, hosted):
    page = open_page(None)
    page.goto(f"/leagues/{league.pk}/people/")
    page.get_by_label("Email").fill("owner@example.org")
    page.get_by_label("Password").fill("not this one")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert").filter(has_text="do not match")).to_be_visible()
    look(page, "sign-in")
    page.get_by_label("Password").fill("correct horse battery")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="People")).to_be_visible()
    page.get_by_label("Email").fill("nia@example.org")
    page.get_by_label("Role", exact=True).select_option("reviewer")
    page.get_by_role("button", name="Invite").click()
    expect(page.get_by_role("button", name="Copy link")).to_be_visible()
    look(page, "people")

    guest = open_page(None)
    guest.goto(f"/join/{Invitation.objects.get().token}/")
    look(guest, "join")
    guest.get_by_label("Your name").fill("Nia")
    guest.get_by_label("Password").fill("seven purple goalposts")
    guest.get_by_role("button", name="Make my account and join").click()
    expect(guest.get_by_role("navigation", name="Steps")).to_contain_text("Review")
    assert league.memberships.get(user__email="nia@example.org").role == "reviewer"


def test_a_league_is_archived_deleted_and_restored(page, look, league, draft, owner):
    page.goto("/account/")
    look(page, "account")
    page.goto(f"/leagues/{league.pk}/delete/")
    look(page, "delete-league")
    with page.expect_download() as download:
        page.get_by_role("link", name="download the archive").click()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete it for good").click()
    page.get_by_role("link", name="Restore a league").click()
    assert not owner.leagues.exists()
    look(page, "restore")
    page.get_by_label("Archive file").set_input_files(download.value.path())
    page.get_by_role("button", name="Restore").click()
    expect(page.get_by_text("Restored Spring league.")).to_be_visible()
    expect(page.get_by_role("main")).to_contain_text("Céline Cruz")

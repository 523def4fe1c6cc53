import pytest
from django.test import Client
from django.utils import timezone

from league.models import Invitation, Role, User
from league.services.accounts import users

ACCOUNT = {"name": "Nia", "password": "seven purple goalposts"}


@pytest.fixture
def page(league):
    return f"/leagues/{league.pk}/people/"


def roles(league):
    return dict(league.memberships.values_list("user__email", "role"))


def test_an_invitation_is_shown_mailed_and_accepted_once(web, league, page, hosted, mailoutbox):
    shown = web.post(page, {"email": "Nia@example.org", "role": "reviewer"}, follow=True).text
    path = f"/join/{Invitation.objects.get().token}/"
    assert f"https://teams.example.org{path}" in shown
    assert f"https://teams.example.org{path}" in mailoutbox[0].body
    assert mailoutbox[0].to == ["nia@example.org"]
    guest = Client()
    assert guest.get(path).status_code == 200 and roles(league) == {}
    assert guest.post(path, ACCOUNT | {"email": "other@example.org"}).url == f"/leagues/{league.pk}/"
    assert roles(league) == {"nia@example.org": Role.REVIEWER}
    assert Client().post(path, ACCOUNT).status_code == 404


def test_the_link_is_still_shown_when_the_mail_server_is_down(web, page, hosted, monkeypatch):
    def refuse(*_):
        raise ConnectionRefusedError

    monkeypatch.setattr("django.core.mail.EmailMessage.send", refuse)
    shown = web.post(page, {"email": "nia@example.org", "role": "organizer"}, follow=True).text
    assert "could not be sent" in shown and Invitation.objects.get().token in shown


def test_a_link_for_an_existing_account_needs_that_account(client, league, outsider, reviewer):
    path = f"/join/{users.invite(league, outsider.email, Role.ORGANIZER).token}/"
    assert "Sign in as outsider@example.org" in client.post(path, ACCOUNT).text
    assert User.objects.get(pk=outsider.pk).password == outsider.password
    client.force_login(reviewer)
    assert "signed in as someone else" in client.post(path).text
    assert roles(league) == {reviewer.email: Role.REVIEWER}
    client.force_login(outsider)
    client.post(path)
    assert roles(league)[outsider.email] == Role.ORGANIZER


def test_expired_replaced_and_withdrawn_invitations_open_nothing(web, league, page):
    replaced, withdrawn, expired = (users.invite(league, f"{n}@example.org", "reviewer") for n in "aab")
    web.post(f"{page}change/", {"invitation": withdrawn.pk})
    Invitation.objects.filter(pk=expired.pk).update(expires=timezone.now())
    assert [Client().get(f"/join/{one.token}/").status_code for one in (replaced, withdrawn, expired)] == [
        404
    ] * 3


def test_the_owner_changes_and_removes_members_of_this_league_only(web, league, page, teammate, make_league):
    member = league.memberships.get()
    assert "already part" in web.post(page, {"email": teammate.email, "role": "reviewer"}).text
    web.post(f"/leagues/{make_league().pk}/people/change/", {"member": member.pk, "remove": ""})
    web.post(f"{page}change/", {"member": member.pk, "role": "owner"})
    assert roles(league) == {teammate.email: Role.ORGANIZER}
    web.post(f"{page}change/", {"member": member.pk, "role": "reviewer"})
    assert roles(league) == {teammate.email: Role.REVIEWER}
    web.post(f"{page}change/", {"member": member.pk, "remove": ""})
    assert roles(league) == {}

"""Coaches' rosters with contacts, and what private links show once the teams are published."""

import pytest
from django.test import Client
from django.urls import reverse

from league.models import League, Letter, Link
from league.records import LeagueRecord
from league.services import columns
from league.services.league.store import create_league
from league.services.links import manage, send
from league.services.releases import publishing
from tests import records
from tests.season import seen


@pytest.fixture
def league(owner, make_draft, hosted):
    record = records.rec_division(3, 9)
    record.teams[0].emails = "sam@example.org; jo@example.org"
    league = create_league(owner, "Spring league", LeagueRecord([record], ["Gender", "Birth date", "Phone"]))
    make_draft(league.divisions.get())
    return league


def press(web, league, action, **more):
    return web.post(reverse("coach-rosters", args=[league.pk]), {"action": action, **more}, follow=True)


def visit(route, **holder):
    return Client().get(reverse(route, args=[Link.objects.get(**holder).token]))


def test_a_coach_sees_only_their_published_players_and_the_chosen_columns(web, league, owner):
    manage.make_links(league, manage.COACHES)
    assert visit("team-link", team__name="Hawks").status_code == 404
    publishing.publish(league, owner, seen(league))
    assert "555-0100" not in visit("team-link", team__name="Hawks").text
    press(web, league, "columns", column=["Phone", "No such column"])
    page = visit("team-link", team__name="Hawks").text
    assert "Ada Abara" in page and "555-0100" in page
    assert not any(text in page for text in ("Bo Brandt", "555-0101", "2016-"))
    assert visit("coach-link", team__name="Hawks").text == page

    league.divisions.get().participants.filter(name="Ada Abara").update(withdrawn=True)
    assert "555-0100" not in visit("team-link", team__name="Hawks").text
    columns.rename_column(league, "Phone", "Mobile")
    assert "555-0103" in visit("team-link", team__name="Hawks").text
    columns.delete_column(league, "Mobile")
    assert League.objects.get().contact_columns == []


def test_coaches_are_mailed_once_though_the_links_are_closed(web, league, owner):
    assert "Publish the teams first" in press(web, league, "send").text
    publishing.publish(league, owner, seen(league))
    assert "Sending 2 emails. No address is known for 2 more." in press(web, league, "send").text
    assert "There was nothing to send" in press(web, league, "send").text
    assert not manage.collection_of(league).is_open
    message = send.write(Letter.objects.first())
    link = Link.objects.get(team__name="Hawks")
    assert message.to == ["sam@example.org"] and f"/team/{link.token}/" in message.body
    press(web, league, f"renew:{link.pk}")
    assert not Letter.objects.exists()
    assert Client().get(reverse("team-link", args=[link.token])).status_code == 404


def test_a_family_sees_its_team_while_families_may(league, owner):
    manage.make_links(league, manage.FAMILIES)
    publishing.publish(league, owner, seen(league))
    page = visit("family-link", participant__name="Bo Brandt")
    assert all(text in page.text for text in ("Owls", "Sam Brandt", "Tuesday 5:30"))
    assert "Emi" not in page.text
    assert Client().post(page.request["PATH_INFO"]).status_code == 410
    publishing.revoke_link(league)
    assert visit("family-link", participant__name="Bo Brandt").status_code == 410


def test_a_laptop_promises_no_link(web, league, owner, settings):
    settings.PUBLIC_URL = ""
    assert "one link" not in web.get(reverse("share", args=[league.pk])).text
    publishing.publish(league, owner, seen(league))
    press(web, league, "make")
    for route in ("share", "coach-rosters", "collect"):
        page = web.get(reverse(route, args=[league.pk])).text
        assert "data-copy" not in page and league.share_token not in page

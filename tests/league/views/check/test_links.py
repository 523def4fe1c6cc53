import csv
import io
from datetime import date
from decimal import Decimal

import pytest
from django.test import Client

from league.models import Collection, Link, Participant, Valuation
from league.services.links import manage
from tests import records


@pytest.fixture
def page(league):
    return f"/leagues/{league.pk}/collect/"


@pytest.fixture
def press(web, page):
    def act(action, who="families", **fields):
        return web.post(f"{page}?who={who}", {"action": action} | fields, follow=True).text

    return act


@pytest.fixture
def addressed(league, division):
    league.columns = ["Gender", "Parent e-mail"]
    league.save()
    cells = ["one@example.org", "Mum <two@example.org>; three@example.org", "ask at practice"]
    for one, cell in zip(division.participants.all(), cells, strict=False):
        one.attributes["Parent e-mail"] = cell
        one.save()


def test_a_laptop_says_that_links_reach_nobody_and_offers_workbooks(web, page, division):
    text = web.get(page).text
    assert "nobody else can open its links" in text
    assert all(f"/teams/{team.pk}/ratings.xlsx" in text for team in division.teams.all())
    assert "division" not in text.replace("/divisions/", "").lower()


def test_links_are_long_and_made_once_for_those_who_are_asked(press, division):
    division.participants.filter(position=0).update(withdrawn=True)
    assert "Made 11 links" in press("make")
    tokens = set(Link.objects.values_list("token", flat=True))
    assert len(tokens) == 11 and {len(bytes.fromhex(token)) * 8 for token in tokens} == {160}
    press(f"revoke:{Link.objects.first().pk}")
    division.participants.create(name="Late Comer")
    assert "Made 1 link." in press("make")
    assert Link.objects.filter(token=None).count() == 1


def test_a_button_reaches_no_other_leagues_link(press, make_league):
    other = make_league(records.division())
    manage.make_links(other, manage.FAMILIES)
    link = other.links.first()
    press(f"revoke:{link.pk}", **{f"email-{link.pk}": "me@example.org"})
    assert other.links.values_list("token", "email").first() == (link.token, "")


def test_the_organizer_sees_who_has_answered(web, page, press):
    press("make")
    link = Link.objects.first()
    Client().post(f"/choose/{link.token}/", {"friend": ""})
    assert "1 of 12 families has answered" in web.get(page, {"who": "families"}).text
    waiting = web.get(page, {"who": "families", "waiting": 1}).context["rows"]
    assert [row.link for row in waiting] == list(Link.objects.exclude(pk=link.pk))


def test_the_mail_merge_file_lists_the_working_links(web, league, press, addressed, hosted):
    press("make")
    first, *_, last = Link.objects.all()
    press(f"revoke:{last.pk}")
    rows = list(
        csv.reader(
            io.StringIO(web.get(f"/leagues/{league.pk}/links.csv?who=families").content.decode("utf-8-sig"))
        )
    )
    assert rows[:2] == [
        ["Player", "ID", "Email", "Link", "Last day", "Answered"],
        [
            "Ada Abara",
            "00000",
            "one@example.org",
            f"https://teams.example.org/choose/{first.token}/",
            "",
            "No",
        ],
    ]
    assert len(rows) == 12


def test_closed_links_are_not_mailed_until_they_are_opened_again(league, press, addressed, hosted):
    press("make")
    manage.close_links(league)
    assert "nothing was sent" in press("send-new")
    press("open")
    assert "Sending 3 emails. No address is known for 10 more." in press("send-new")


def test_settings_are_checked_and_saved(web, page):
    form = {"last_day": "2031-08-01", "zone": "Europe/Oslo", "lowest": "0", "highest": "5"}
    assert "above the weakest" in web.post(page, form | {"highest": "0"}).text
    web.post(page, form)
    web.post(page, form | {"zone": "../../etc"})
    saved = Collection.objects.values_list("last_day", "zone", "lowest", "highest")
    assert list(saved) == [(date(2031, 8, 1), "Europe/Oslo", 0, 5)]


@pytest.mark.parametrize(
    ("values", "scale"),
    [([], (1, 10)), ([2, 4], (1, 5)), ([0, 7], (0, 10)), ([40], (1, 100)), ([-2.5, 3], (-3, 3))],
)
def test_the_coaches_scale_follows_the_ratings_so_far(league, values, scale):
    Participant.objects.update(value=None)
    for position, value in enumerate(values):
        Participant.objects.filter(position=position).update(value=Decimal(str(value)))
    collection = manage.collection_of(league)
    assert (collection.lowest, collection.highest) == scale


def test_the_organizer_is_warned_of_a_coach_far_from_the_others(web, page, division):
    for team in division.teams.all():
        for one in division.participants.all():
            value = 11 - one.value if team.name == "Owls" else one.value
            Valuation.objects.create(team=team, participant=one, value=value)
    response = web.get(page)
    assert [team.name for _, team, _ in response.context["far_off"]] == ["Owls"]
    assert "upside down" in response.text


@pytest.mark.parametrize("header", ["User Email", "Parent e-mail", "parent_email", "ParentEmail", "E Mail"])
def test_the_families_email_column_is_found(league, header):
    league.columns = ["Home mailing address", header]
    assert manage.collection_of(league).email_column == header

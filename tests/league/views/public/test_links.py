import re
from datetime import UTC, date, datetime
from decimal import Decimal
from html import unescape

import pytest
from django.test import Client

from league.models import Collection, OpenRequest, Participant, Valuation
from league.records import RuleKind
from league.services.league import rules
from league.services.league.store import division_record
from league.services.links import manage
from tests import records
from tests.tables import every_table


@pytest.fixture
def client():
    return Client(enforce_csrf_checks=True)


@pytest.fixture
def teams(division):
    return list(division.teams.all())


@pytest.fixture
def players(division):
    return list(division.participants.all())


@pytest.fixture
def coach(league, teams):
    manage.make_links(league, manage.COACHES)
    return f"/rate/{teams[0].link.token}/"


@pytest.fixture
def family(league, players):
    manage.make_links(league, manage.FAMILIES)
    return f"/choose/{players[0].link.token}/"


def ratings():
    return {(row.team, row.participant): row.value for row in Valuation.objects.all()}


def wishes(division):
    return [(rule.participant, rule.other) for rule in division.rules.filter(kind=RuleKind.WISH)]


def test_a_coach_sees_names_and_their_own_ratings_only(client, coach, teams, players):
    Valuation.objects.create(team=teams[0], participant=players[0], value=Decimal("7.125"))
    Valuation.objects.create(team=teams[1], participant=players[0], value=Decimal("3.875"))
    Participant.objects.update(value=Decimal("6.625"), attributes={"Gender": "Private"})
    Participant.objects.filter(pk=players[1].pk).update(withdrawn=True)
    page = unescape(client.get(coach).text)
    assert [one for one in players if one.name not in page] == [players[1]]
    assert [text for text in ("7.125", "3.875", "6.625", "Private", "Owls") if text in page] == ["7.125"]


def test_one_rating_is_saved_changed_and_taken_back(client, coach, teams, players):
    assert client.post(coach, {"key": players[0].pk, "text": " 7,50"}).text == "7.5"
    for wrong in ("11", "0", "good", "NaN"):
        refused = client.post(coach, {"key": players[0].pk, "text": wrong})
        assert (refused.status_code, refused.text) == (422, "Enter a number from 1 to 10.")
    assert ratings() == {(teams[0], players[0]): Decimal("7.5")}
    client.post(coach, {"key": players[0].pk, "text": ""})
    assert ratings() == {}


def test_a_coach_cannot_rate_outside_the_division(client, coach, make_league):
    stranger = make_league(records.division()).divisions.get().participants.first()
    assert client.post(coach, {"key": stranger.pk, "text": "5"}).status_code == 422
    client.post(coach, {f"rating-{stranger.pk}": "5"})
    assert ratings() == {}


def test_the_plain_form_saves_what_is_right_and_leaves_what_it_did_not_touch(client, coach, teams, players):
    elsewhere, right, wrong = players[:3]
    client.post(coach, {"key": elsewhere.pk, "text": "9"})
    typed = {elsewhere: "", right: "4", wrong: "44"}
    form = {f"was-{one.pk}": "" for one in typed} | {f"rating-{one.pk}": text for one, text in typed.items()}
    response = client.post(coach, form)
    assert response.status_code == 422 and 'value="44"' in response.text
    assert ratings() == {(teams[0], elsewhere): 9, (teams[0], right): 4}


def test_a_family_ranks_with_ties_or_has_no_preference(client, family, division, teams):
    hawks, owls, foxes = (team.pk for team in teams)
    before = division_record(division).participants
    client.post(family, {f"team-{hawks}": "", f"team-{owls}": "1", f"team-{foxes}": "1"})
    after = division_record(division).participants
    assert (after[0].ranks, after[1:]) == ({owls: 1, foxes: 1}, before[1:])
    assert client.post(family, {f"team-{hawks}": "99"}).status_code == 422
    assert division_record(division).participants == after
    client.post(family, {"friend": ""})
    assert division_record(division).participants[0].ranks == {}
    assert division.league.links.exclude(answered=None).count() == 1


def test_a_family_never_learns_who_else_is_playing(client, family, players):
    known, unknown = (
        unescape(client.post(family, {"friend": name}, follow=True).text).replace(name, "FRIEND")
        for name in (players[1].name, "Nobody Atall")
    )
    assert known == unknown and "FRIEND" in known
    assert [one for one in players if one.name in known] == [players[0]]


def test_a_sure_friend_is_a_wish_and_any_other_waits_for_the_organizer(client, family, division, players):
    asker, _, celine, dario = players[:4]
    registered = division.rules.create(kind="wish", participant=asker, other=players[5])
    client.post(family, {"friend": "cruz, celine"})
    assert wishes(division) == [(asker, registered.other), (asker, celine)]
    client.post(family, {"friend": "Dario Darcey"})
    request = OpenRequest.objects.get()
    assert (request.text, request.suggestion, len(wishes(division))) == ("Dario Darcey", dario, 1)
    rules.settle_request(request, dario.pk)
    client.post(family, {"friend": "Dario Darcey"})
    assert wishes(division)[1:] == [(asker, dario)] and not OpenRequest.objects.exists()
    client.post(family, {"friend": asker.name})
    assert len(wishes(division)) == 1
    client.post(family, {"friend": registered.other.name})
    client.post(family, {"friend": ""})
    assert wishes(division) == [(asker, registered.other)] and not OpenRequest.objects.exists()


@pytest.mark.parametrize("off", ["use_choices", "use_wishes"])
def test_what_the_league_has_turned_off_is_neither_asked_nor_saved(
    client, family, league, teams, players, off
):
    league.divisions.update(**{off: False})
    page = client.get(family).text
    assert ("Hawks" in page, 'name="friend"' in page) == (off != "use_choices", off != "use_wishes")
    client.post(family, {f"team-{teams[0].pk}": "1", "friend": players[1].name})
    saved = (players[0].rankings.count() == 1, players[0].rules.exists())
    assert saved == (off != "use_choices", off != "use_wishes")


ENDINGS = {
    "revoked": (404, lambda league: manage.revoke(league.links.all())),
    "replaced": (404, lambda league: manage.renew(league.links.all())),
    "published": (410, manage.close_links),
    "overdue": (410, lambda league: Collection.objects.update(last_day=date(2020, 1, 1))),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_ended_link_shows_and_saves_nothing(client, league, coach, family, players, ending):
    status, end = ENDINGS[ending]
    end(league)
    before = every_table()
    for path in (coach, family):
        for response in (client.get(path), client.post(path, {"key": players[0].pk, "text": "5"})):
            assert response.status_code == status and players[0].name not in response.text
    assert every_table() == before


def test_a_withdrawn_players_link_is_closed(client, family):
    Participant.objects.update(withdrawn=True)
    assert client.get(family).status_code == 410


def test_a_link_opens_only_its_own_kind_of_page(client, coach, family):
    assert client.get(coach.replace("rate", "choose")).status_code == 404
    assert client.get(family.replace("choose", "rate")).status_code == 404


@pytest.mark.parametrize(("hour", "status"), [(6, 200), (7, 410)])
def test_the_last_day_ends_at_the_organizers_midnight(client, coach, monkeypatch, hour, status):
    Collection.objects.update(last_day=date(2031, 8, 1), zone="America/Los_Angeles")
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2031, 8, 2, hour, 30, tzinfo=UTC))
    assert client.get(coach).status_code == status


def test_answers_outlive_another_upload_of_the_registration_file(client, owner):
    web = Client()
    web.force_login(owner)

    def upload(path, rows):
        page = web.post(path, {"pasted": f"Player,Choice 1,Friend request\n{rows}"}).url
        seen = re.search(r'name="apply" value="(.*?)"', web.get(page).text)[1]
        assert web.post(page, {"apply": seen}).status_code == 302

    rows = "Ada Abara,Hawks,\nBo Brandt,Owls,\nEmi Fong,Owls,\n"
    upload("/upload/", rows)
    league = owner.leagues.get()
    manage.make_links(league, manage.FAMILIES)
    ada, bo, emi = Participant.objects.all()
    owls = bo.rankings.get().team
    client.post(f"/choose/{ada.link.token}/", {f"team-{owls.pk}": "1", "friend": "Emi Fong"})
    client.post(f"/choose/{bo.link.token}/", {"friend": "Somebody"})
    upload(f"/leagues/{league.pk}/upload/", f"{rows}Late Comer,Hawks,\n")
    assert (ada.rankings.get().team, bo.rankings.count(), wishes(ada.division)) == (owls, 0, [(ada, emi)])
    assert [(link.wish, link.request) for link in league.links.all()[:2]] == [
        (ada.rules.get(), None),
        (None, bo.open_requests.get()),
    ]


def test_the_organizer_is_told_of_a_friend_in_another_division(web, family, league, division):
    league.divisions.create(name="12U", position=1).participants.create(name="Uma Older")
    Client().post(family, {"friend": "uma older"})
    assert "Uma Older is in another division" in web.get(f"/divisions/{division.pk}/rules/").text
    assert wishes(division) == []

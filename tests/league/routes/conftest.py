from dataclasses import dataclass

import pytest
from django.test import Client

from league.importer import Source
from league.models import Collection, League, Role, Room
from league.services.accounts.users import invite, password_path
from league.services.uploads import storage
from tests.conftest import make_user
from tests.league.routes.table import address
from tests.season import play_season

MORE = b"Player,Division,Rating\nAda Abara,Under 8,4\nNew Comer,Under 8,5\n"


@dataclass
class World:
    """A league with something for every route to show, a client for each role and a token of each kind."""

    league: League
    clients: dict
    tokens: dict
    parameters: dict
    query: dict

    def address(self, name, token=None):
        return address(name, self.parameters | {"token": token or self.tokens.get(name)})


@pytest.fixture
def world(owner, outsider, settings, hosted):
    settings.LAPTOP_KEY, settings.OPEN_SIGN_UP = "laptop-key", True
    league = play_season(owner)
    Collection.objects.update(closed=False)
    users = {"owner": owner, "outsider": outsider, "stranger": None}
    for name, role in (("teammate", Role.ORGANIZER), ("reviewer", Role.REVIEWER)):
        users[name] = league.memberships.create(user=make_user(name), role=role).user
    clients = {name: Client() for name in users}
    for name, user in users.items():
        if user:
            clients[name].force_login(user)
    division = league.divisions.first()
    team, player = division.teams.first(), division.participants.first()
    room = Room.objects.create(division=division, seed=1, order=[team.pk])
    room.picks.create(player=player, team=division.teams.last(), round=1, number=1)
    run = division.runs.create(batch="batch", status="failed", error="It failed.")
    *_, uid, password_token, _ = password_path(make_user("forgetful")).split("/")
    tokens = {
        "enter": settings.LAPTOP_KEY,
        "new-password": password_token,
        "join": invite(league, "guest@example.org", Role.REVIEWER).token,
        "coach-link": team.link.token,
        "pick-link": team.link.token,
        "team-link": team.link.token,
        "family-link": player.link.token,
        "rosters": league.share_token,
    }
    parameters = {
        "league_id": league.pk,
        "division_id": division.pk,
        "draft_id": division.working_draft_id,
        "team_id": team.pk,
        "team_key": team.pk,
        "participant_id": player.pk,
        "upload_id": storage.start_upload(owner, league, [Source("more.csv", MORE)]).pk,
        "batch": run.batch,
        "number": 1,
        "key": "sportsengine",
        "table": "players",
        "uidb64": uid,
    }
    query = {"player": player.pk, "pair": "0-1", "badge": "rules"}
    return World(league, clients, tokens, parameters, query)

"""What one coach or one family is shown of the published teams."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from league.english import alphabetical
from league.models import League, Link, Participant
from league.records import TeamRecord
from league.records.colours import team_colours
from league.records.problem import distinct_names
from league.services.league.store import lock_league


@dataclass(frozen=True)
class Contact:
    """A player, and her filled cells in the columns that coaches are given."""

    name: str
    details: list[tuple[str, str]]


@dataclass(frozen=True)
class PublishedTeam:
    """`players` has each one's key and name, in alphabetical order."""

    team: TeamRecord
    colour: str
    players: list[tuple[int, str]]


def published_team(link: Link) -> PublishedTeam | None:
    """The coach's own team, or the child's, in the latest release.

    A family is shown it only while the organizer lets families see the teams.
    """
    release = link.league.releases.first()
    if release is None or (link.participant and (link.participant.withdrawn or not link.league.share_token)):
        return None
    for roster in release.rosters:
        placed, teams = dict(roster.placed), roster.inputs.teams
        key = link.team_id or placed.get(link.participant_id or 0)
        for team, colour in zip(teams, team_colours(teams), strict=True):
            if team.key == key:
                named = zip(roster.inputs.participants, distinct_names(roster.inputs), strict=True)
                players = [(player.key, name) for player, name in named if placed[player.key] == key]
                return PublishedTeam(team, colour, sorted(players, key=lambda one: alphabetical(one[1])))
    return None


def contacts(league: League, players: list[tuple[int, str]]) -> list[Contact]:
    """As the league has them now, so that a corrected number needs no new release.

    Someone who has withdrawn has none.
    """
    rows = Participant.objects.filter(pk__in=[key for key, _ in players], withdrawn=False)
    cells = dict(rows.values_list("pk", "attributes"))
    return [
        Contact(name, [(column, own[column]) for column in league.contact_columns if own.get(column)])
        for key, name in players
        for own in [cells.get(key, {})]
    ]


@transaction.atomic
def choose_contact_columns(league: League, columns: Iterable[str]) -> None:
    lock_league(league.pk)
    league.refresh_from_db(fields=["columns"])
    chosen = set(columns)
    league.contact_columns = [column for column in league.columns if column in chosen]
    league.save(update_fields=["contact_columns"])

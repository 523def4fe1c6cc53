"""A pickup game: a pasted list of names, made into a small league whose teams all play at once."""

from decimal import Decimal

from django.db import transaction

from league.models import League, User
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord, TeamRecord
from league.services.league.store import create_league
from league.services.runs.start import start_runs
from league.solving.plan import Plan

TEAM_NAMES = ("Reds", "Blues", "Greens", "Yellows", "Purples", "Oranges")


@transaction.atomic
def start_game(owner: User, players: list[tuple[str, Decimal | None]], team_count: int) -> tuple[League, str]:
    """The new league, and the batch of the run that makes its teams."""
    division = DivisionRecord(
        teams=[TeamRecord(key, name) for key, name in enumerate(TEAM_NAMES[:team_count])],
        participants=[ParticipantRecord(key, name, value=value) for key, (name, value) in enumerate(players)],
        strength="totals",
    )
    league = create_league(owner, "Pickup game", LeagueRecord([division]))
    return league, start_runs(league.divisions.all(), Plan(), owner)

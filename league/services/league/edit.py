"""Changing a league's teams, players and columns by hand.

Bad input raises `ValidationError` and saves nothing.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count, islice

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, Q, QuerySet

from league.models import Division, Draft, League, Participant, Ranking, Rule, Team, Valuation
from league.records.fields import MOST_TEAMS
from league.services.league.conflicts import check_unchanged
from league.services.league.store import league_id_of, lock_league


def _next_position(rows: QuerySet[Team] | QuerySet[Participant] | QuerySet[Division]) -> int:
    last = rows.aggregate(last=Max("position"))["last"]
    return 0 if last is None else last + 1


def check_unused(names: Iterable[str], taken: Iterable[str], what: str) -> None:
    seen = {name.casefold() for name in taken}
    for name in names:
        if name.casefold() in seen:
            raise ValidationError(f"There is already a {what} called {name}.")
        seen.add(name.casefold())


@transaction.atomic
def add_teams(division: Division, names: Sequence[str]) -> None:
    lock_league(division.league_id)
    taken = list(division.teams.values_list("name", flat=True))
    check_unused(names, taken, "team")
    if len(taken) + len(names) > MOST_TEAMS:
        raise ValidationError(f"The limit is {MOST_TEAMS} teams.")
    first = _next_position(division.teams.all())
    Team.objects.bulk_create(
        Team(division=division, name=name, position=position) for position, name in enumerate(names, first)
    )


def add_numbered_teams(division: Division, number: int) -> None:
    taken = [name.casefold() for name in division.teams.values_list("name", flat=True)]
    free = (f"Team {label}" for label in count(len(taken) + 1) if f"team {label}" not in taken)
    add_teams(division, list(islice(free, number)))


@transaction.atomic
def move_team_up(team: Team) -> None:
    """One place earlier in the picking order."""
    teams = list(team.division.teams.all())
    place = teams.index(team)
    teams.insert(max(0, place - 1), teams.pop(place))
    for position, one in enumerate(teams):
        one.position = position
    Team.objects.bulk_update(teams, ["position"])


@transaction.atomic
def add_participants(division: Division, names: Sequence[str]) -> None:
    first = _next_position(division.participants.all())
    Participant.objects.bulk_create(
        Participant(division=division, name=name, position=position)
        for position, name in enumerate(names, first)
    )


def rename_participant(participant: Participant, name: str) -> None:
    """Where first and last names are held apart, the part that still fits the new name is kept."""
    first, last = participant.first_name, participant.last_name
    if last and name.endswith(f" {last}"):
        first = name.removesuffix(f" {last}")
    elif first and name.startswith(f"{first} "):
        last = name.removeprefix(f"{first} ")
    else:
        first = last = ""
    Participant.objects.filter(pk=participant.pk).update(name=name, first_name=first, last_name=last)


def set_valuation(participant: Participant, team: Team, value: Decimal | None) -> None:
    if value is None:
        participant.valuations.filter(team=team).delete()
    else:
        Valuation.objects.update_or_create(participant=participant, team=team, defaults={"value": value})


def set_ranking(participant: Participant, team: Team, rank: int | None) -> None:
    if rank is None:
        participant.rankings.filter(team=team).delete()
    else:
        Ranking.objects.update_or_create(participant=participant, team=team, defaults={"rank": rank})


@transaction.atomic
def set_attribute(participant: Participant, column: str, text: str) -> None:
    row = Participant.objects.select_for_update().get(pk=participant.pk)
    row.attributes = {key: answer for key, answer in (row.attributes | {column: text}).items() if answer}
    row.save(update_fields=["attributes"])


@transaction.atomic
def move_participant(participant: Participant, division: Division) -> None:
    """To another division.

    Ratings, choices and rules that name the old one's teams or players stay behind.
    """
    values = list(participant.valuations.filter(team__binned=None).values_list("value", flat=True))
    if participant.value is None and values:
        participant.value = round(sum(values, Decimal(0)) / len(values), 2)
    participant.valuations.all().delete()
    participant.rankings.all().delete()
    Rule.objects.filter(Q(participant=participant) | Q(other=participant)).delete()
    participant.position = _next_position(division.participants.all())
    participant.division = division
    participant.save(update_fields=["division", "position", "value"])


@transaction.atomic
def rename(thing: League | Division | Draft, name: str, shown: str | None) -> None:
    """`shown` is the name that the page had, for `check_unchanged`."""
    lock_league(league_id_of(thing))
    thing.refresh_from_db(fields=["name"])
    check_unchanged(shown, str(thing), name)
    if isinstance(thing, Division):
        check_unused([name], map(str, thing.league.divisions.exclude(pk=thing.pk)), "division")
    thing.name = name
    thing.save(update_fields=["name"])


@transaction.atomic
def add_division(league: League, name: str) -> Division:
    lock_league(league.pk)
    check_unused([name], map(str, league.divisions.all()), "division")
    league.divisions.filter(name="").update(name="Main")
    return league.divisions.create(name=name, position=_next_position(league.divisions.all()))

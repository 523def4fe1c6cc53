"""Changing a league's divisions, teams and players by hand.

Bad input raises `ValidationError` and saves nothing.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count, islice

from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import transaction
from django.db.models import Max, Q, QuerySet

from league.models import Division, Draft, League, Participant, Rule, Team
from league.records.fields import MOST_TEAMS, cell_text
from league.records.sizes import teams_for
from league.records.types import INHERITED_FIELDS, TEAM_FIELDS
from league.services.league.conflicts import check_unchanged
from league.services.league.store import league_id_of, lock_league

CellValue = str | int | Decimal | None
# The cells that are fields of their row. A player also has `value:TEAM`, `rank:TEAM` and `column:HEADER`.
TEAM_CELLS = TEAM_FIELDS
PLAYER_CELLS = ("name", "source_id", "value")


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
def add_teams_for(division: Division, wanted_size: int) -> int:
    """Add as many teams as bring their size nearest to the wanted one. Returns how many there then are."""
    lock_league(division.league_id)
    players, now = division.participants.filter(withdrawn=False).count(), division.teams.count()
    if (wanted := teams_for(players, wanted_size)) < now:
        raise ValidationError(
            f"For that size, the number of teams would be {wanted:,}. Remove {now - wanted:,}."
        )
    add_numbered_teams(division, wanted - now)
    return wanted


def let_teams_stay_empty(division: Division, allowed: bool) -> None:
    Division.objects.filter(pk=division.pk).update(may_be_empty=allowed)


@transaction.atomic
def move_team_up(team: Team) -> None:
    """One place earlier in the picking order."""
    teams = list(team.division.teams.all())
    place = teams.index(team)
    teams.insert(max(0, place - 1), teams.pop(place))
    for position, listed in enumerate(teams):
        listed.position = position
    Team.objects.bulk_update(teams, ["position"])


@transaction.atomic
def add_participants(division: Division, names: Sequence[str]) -> None:
    first = _next_position(division.participants.all())
    Participant.objects.bulk_create(
        Participant(division=division, name=name, position=position)
        for position, name in enumerate(names, first)
    )


def set_withdrawn(participant: Participant, withdrawn: bool) -> None:
    participant.withdrawn, participant.waiting = withdrawn, False
    participant.save(update_fields=["withdrawn", "waiting"])


@transaction.atomic
def move_participant(participant: Participant, division: Division) -> None:
    """Ratings, choices and rules that name the old division's teams or players stay behind."""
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
    settings = league.divisions.values(*INHERITED_FIELDS).first() or {}
    return league.divisions.create(name=name, position=_next_position(league.divisions.all()), **settings)


def check_has_cell(row: Participant | Team, key: str) -> None:
    kind, _, part = key.partition(":")
    if isinstance(row, Team):
        exists = key in TEAM_CELLS
    elif kind == "column":
        exists = part in row.division.league.columns
    elif kind in ("value", "rank") and part:
        exists = part in map(str, row.division.teams.values_list("pk", flat=True))
    else:
        exists = key in PLAYER_CELLS
    if not exists:
        raise ValidationError("This column no longer exists. Reload the page.")


@transaction.atomic
def save_cell(row: Participant | Team, key: str, value: CellValue, shown: str | None) -> str:
    """Returns the cell as it now reads. `shown` is how it read on the page, for `check_unchanged`."""
    lock_league(row.division.league_id)
    try:
        row.refresh_from_db()
    except ObjectDoesNotExist:
        raise ValidationError("Someone else has just deleted this row.") from None
    check_has_cell(row, key)
    if isinstance(row, Team):
        before = _replace_team_cell(row, key, value)
    else:
        before = _replace_player_cell(row, key, value)
    check_unchanged(shown, cell_text(before), cell_text(value))
    return cell_text(value)


def _replace_team_cell(team: Team, key: str, value: CellValue) -> CellValue:
    """Returns what the cell held."""
    if key == "name":
        check_unused([str(value)], map(str, team.division.teams.exclude(pk=team.pk)), "team")
    Team.objects.filter(pk=team.pk).update(**{key: value})
    return getattr(team, key)


def _replace_player_cell(player: Participant, key: str, value: CellValue) -> CellValue:
    """Returns what the cell held."""
    kind, _, part = key.partition(":")
    row = Participant.objects.filter(pk=player.pk)
    if kind == "column":
        answers = player.attributes | {part: value}
        row.update(attributes={column: answer for column, answer in answers.items() if answer})
        return player.attributes.get(part)
    if part:
        numbers = player.rankings if kind == "rank" else player.valuations
        before = numbers.filter(team_id=int(part)).values_list(kind, flat=True).first()
        if value is None:
            numbers.filter(team_id=int(part)).delete()
        else:
            numbers.update_or_create(team_id=int(part), defaults={kind: value})
        return before
    others = player.division.participants.exclude(pk=player.pk)
    if key == "source_id" and value and others.filter(source_id=value).exists():
        raise ValidationError("Another player has this ID.")
    if key == "name":
        first, last = _name_parts(player, str(value))
        row.update(first_name=first, last_name=last)
    row.update(**{key: value})
    return getattr(player, key)


def _name_parts(player: Participant, name: str) -> tuple[str, str]:
    """Where first and last names are held apart, the part that still fits the new name is kept."""
    first, last = player.first_name, player.last_name
    if last and name.endswith(f" {last}"):
        return name.removesuffix(f" {last}"), last
    if first and name.startswith(f"{first} "):
        return first, name.removeprefix(f"{first} ")
    return "", ""

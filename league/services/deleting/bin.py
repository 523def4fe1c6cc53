"""The bin, where a deleted league, division, team or draft waits for 30 days with all that belongs to it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from league.models import Division, Draft, League, Run, Team, User
from league.records import RuleKind
from league.records.fields import MOST_TEAMS, NAME_LENGTH
from league.services.deleting import erasure
from league.services.league.store import league_id_of, lock_league
from league.services.runs import queue
from league.services.uploads import storage

DAYS = 30
Thing = League | Division | Team | Draft


@dataclass(frozen=True)
class Item:
    """Something in the bin, as the page lists it."""

    thing: Thing

    @property
    def kind(self) -> str:
        return type(self.thing).__name__.lower()

    @property
    def key(self) -> str:
        return f"{self.kind}-{self.thing.pk}"

    @property
    def until(self) -> datetime:
        assert self.thing.binned is not None
        return self.thing.binned + timedelta(days=DAYS)


def binned_leagues(owner: User) -> list[Item]:
    return _items(League.with_binned.filter(owner=owner))


def binned_in(league: League) -> list[Item]:
    """Teams and drafts of a binned division are not listed until that is back."""
    return _items(
        Division.with_binned.filter(league=league),
        Team.with_binned.filter(division__in=league.divisions.all()).select_related("division"),
        Draft.with_binned.filter(division__in=league.divisions.all())
        .select_related("division")
        .defer("inputs"),
    )


def _items(*tables: QuerySet[Thing]) -> list[Item]:
    found = [Item(thing) for table in tables for thing in table.exclude(binned=None)]
    return sorted(found, key=lambda item: item.until, reverse=True)


def _row(thing: Thing) -> QuerySet[Thing]:
    """The thing's row, once others who are changing its league have had their turn."""
    lock_league(league_id_of(thing))
    return type(thing).with_binned.filter(pk=thing.pk)


@transaction.atomic
def put(thing: Thing) -> None:
    """Raises `ValidationError` for a league's last division."""
    _row(thing).filter(binned=None).update(binned=timezone.now())
    match thing:
        case League():
            queue.cancel(Run.objects.filter(division__league=thing))
            storage.discard(thing.uploads.all())
        case Division():
            erasure.check_not_last(thing)
            queue.cancel(thing.runs.all())
        case Draft():
            thing.runs.all().delete()
            Division.objects.filter(working_draft=thing).update(working_draft=thing.division.drafts.first())


@transaction.atomic
def restore(thing: Thing) -> None:
    """Bring it back. If its name has been taken meanwhile, `thing` gets another."""
    row = _row(thing).exclude(binned=None)
    if not row.exists():
        return
    match thing:
        case Division():
            thing.name = _free_name(str(thing), [str(other) for other in thing.league.divisions.all()])
        case Team():
            _make_way_for(thing)
        case Draft():
            Division.objects.filter(pk=thing.division_id, working_draft=None).update(working_draft=thing)
    row.update(binned=None, name=thing.name)


def _make_way_for(team: Team) -> None:
    others = team.division.teams.all()
    if len(others) >= MOST_TEAMS:
        raise ValidationError(f"The limit is {MOST_TEAMS} teams.")
    team.name = _free_name(team.name, [other.name for other in others])
    # A player who has been locked to another team since stays locked there.
    locks = team.division.rules.filter(kind=RuleKind.LOCK)
    locks.filter(team=team, participant__in=locks.filter(team__in=others).values("participant")).delete()


def _free_name(name: str, taken: list[str]) -> str:
    used = {other.casefold() for other in taken}
    if name.casefold() not in used:
        return name
    numbered = (name[: NAME_LENGTH - len(f" ({number})")] + f" ({number})" for number in count(2))
    return next(free for free in numbered if free.casefold() not in used)


@transaction.atomic
def erase(thing: Thing) -> None:
    """Delete it for good, unless someone has just brought it back."""
    row = _row(thing).exclude(binned=None)
    if not row.exists():
        return
    match thing:
        case League():
            erasure.delete_league(thing)
        case Division():
            erasure.delete_division(thing)
        case _:
            row.delete()
            transaction.on_commit(erasure.wipe_free_space)


def erase_expired() -> None:
    long_ago = timezone.now() - timedelta(days=DAYS)
    for model in (League, Division, Team, Draft):
        for thing in model.with_binned.filter(binned__lt=long_ago):
            erase(thing)

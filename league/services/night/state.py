"""A room as it stands, read against the league as it is now."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from django.utils import timezone

from league.models import Division, Room
from league.records import DivisionRecord
from league.records.turns import Taken, Turn, turns
from league.services.league.store import division_record

SHOWN_TURNS = 4


@dataclass(frozen=True)
class Night:
    """Picks of players or teams that have since gone are left out. Teams that came later pick last."""

    room: Room
    record: DivisionRecord
    taken: list[Taken]

    @property
    def order(self) -> list[int]:
        keys = [team.key for team in self.record.teams]
        return [key for key in dict.fromkeys([*self.room.order, *keys]) if key in keys]

    @cached_property
    def coming(self) -> list[Turn]:
        left = min(SHOWN_TURNS, len(self.record.participants) - len(self.taken))
        return list(islice(turns(self.order, self.room.is_snake, self.taken, self.room.full), left))

    @property
    def turn(self) -> Turn | None:
        return next(iter(self.coming), None)

    @property
    def is_picking(self) -> bool:
        return self.room.state == Room.State.RUNNING and self.turn is not None

    @property
    def is_absent(self) -> bool:
        return self.turn is not None and self.turn.team in self.room.absent


def room_of(division: Division) -> Room | None:
    return Room.objects.filter(division=division).select_related("division__league").first()


def load_night(room: Room, coach: int | None = None) -> Night:
    record = division_record(room.division, coach=coach)
    players, teams = {player.key for player in record.participants}, {team.key for team in record.teams}
    taken = map(Taken._make, room.picks.values_list(*Taken._fields))
    return Night(room, record, [one for one in taken if one.player in players and one.team in teams])


def seconds_left(room: Room) -> float | None:
    """Below zero once the time is up. None unless a clock is running."""
    if room.seconds is None or room.state != Room.State.RUNNING:
        return None
    return room.seconds - (timezone.now() - room.started).total_seconds()


def stamp(room: Room | None) -> str:
    """Names this state of this room. A page sends it back to ask for news, and with each pick."""
    return f"{room.pk}.{room.version}" if room else "none"


def shortlist(room: Room, team: int) -> set[int]:
    return set(room.shortlists.filter(team=team).values_list("player", flat=True))

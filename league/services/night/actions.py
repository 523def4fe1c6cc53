"""What organizers and coaches do in a room.

A pick is judged outside any transaction, and saved only if the room is still as it was, so of two picks
for one turn the first stands. What cannot be done raises `ValidationError`.
"""

import random
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from allocation import InvalidInstance
from allocation.completion import rules_in_the_way
from league.models import Division, Pick, Room, Shortlisted, User
from league.records import DivisionRecord
from league.records.problem import build_problem
from league.records.turns import Taken, turns
from league.services.league.store import division_record, lock_league
from league.services.night.state import Night, load_night, seconds_left, shortlist, stamp
from league.services.runs.start import start_runs
from league.solving.picks import EXPLAINING_SECONDS, PickRefused, Referee
from league.solving.plan import Plan, new_seed

MOVED_ON = "The draft had moved on, so that was not done. Here it is now."
# A clock that ran out longer ago than this was watched by nobody, as when the server was down.
UNWATCHED_SECONDS = 15


def _referee(record: DivisionRecord, taken: Sequence[Taken], even_sizes: bool = True) -> Referee:
    try:
        return Referee(build_problem(record, (team.key for team in record.teams)), taken, even_sizes)
    except InvalidInstance as error:
        raise ValidationError(str(error)) from None


def open_room(division: Division, *, is_snake: bool, seconds: int | None) -> None:
    """Draw the order and place those who are locked to a team. With a clock, the room opens paused."""
    record = division_record(division)
    referee = _referee(record, [])
    if referee.is_possible is False:
        referee = replace(referee, even_sizes=False)
    if referee.is_possible is False:
        rules = rules_in_the_way(referee.problem.instance, {}, referee.sizes, EXPLAINING_SECONDS)
        raise ValidationError(f"The rules cannot all be kept, so change one first. {referee.in_words(rules)}")
    seed, first = new_seed(), referee.placed_first()
    order = random.Random(seed).sample([team.key for team in record.teams], len(record.teams))
    state = Room.State.PAUSED if seconds else Room.State.RUNNING
    room = Room(
        division=division,
        seed=seed,
        order=order,
        is_snake=is_snake,
        even_sizes=referee.even_sizes,
        seconds=seconds,
        state=state,
    )
    room.full = _full(Night(room, record, first), referee)
    with transaction.atomic():
        lock_league(division.league_id)
        if Room.objects.filter(division=division).exists() or division_record(division) != record:
            raise ValidationError(MOVED_ON)
        room.save()
        _save_picks(room, first)


def _full(night: Night, referee: Referee | None = None) -> list[int]:
    """The teams to pass over: all that have no place left, and those next in turn that nobody fits."""
    room = night.room
    referee = replace(referee or _referee(night.record, [], room.even_sizes), taken=night.taken)
    full = [team for team in night.order if not referee.has_a_place(team)]
    while turn := next(turns(night.order, room.is_snake, night.taken, full), None):
        if not referee.is_full(turn.team):
            break
        full.append(turn.team)
    return full


def _save_picks(room: Room, taken: Sequence[Taken]) -> None:
    players = [one.player for one in taken]
    if room.division.participants.filter(pk__in=players).count() < len(players):
        raise ValidationError(MOVED_ON)
    # A player whose team is in the bin may be picked again.
    room.picks.filter(player__in=players).delete()
    Pick.objects.bulk_create(
        Pick(room=room, player_id=player, team_id=team, **dict(zip(Taken._fields[2:], rest, strict=True)))
        for player, team, *rest in taken
    )


def _change(room: Room, **fields: Any) -> None:
    """It starts the clock again, unless `started` is given."""
    unchanged = Room.objects.filter(pk=room.pk, version=room.version)
    if not unchanged.update(version=F("version") + 1, **{"started": timezone.now()} | fields):
        raise ValidationError(MOVED_ON)


def _as_seen(room: Room, seen: str) -> Night:
    if seen != stamp(room):
        raise ValidationError(MOVED_ON)
    return load_night(room)


def pick(room: Room, seen: str, player: int, coach: int | None = None) -> None:
    """For the team whose turn it is. `coach` is the key of the team that asks, unless an organizer does."""
    night = _as_seen(room, seen)
    if night.turn is None or not night.is_picking:
        raise ValidationError("Nobody is picking just now.")
    if coach not in (None, night.turn.team):
        raise ValidationError("It is not your turn.")
    referee = _referee(night.record, night.taken, room.even_sizes)
    try:
        _take(night, referee, referee.pick(night.turn, player))
    except PickRefused as refusal:
        raise ValidationError(str(refusal)) from None


def _take(night: Night, referee: Referee, picked: list[Taken]) -> None:
    picked = [one._replace(number=night.room.version + 1) for one in picked]
    full = _full(replace(night, taken=[*night.taken, *picked]), referee)
    with transaction.atomic():
        lock_league(night.room.division.league_id)
        _change(night.room, full=full)
        _save_picks(night.room, picked)


def pick_if_due(room: Room, seen: str) -> None:
    """Pick for a coach who is absent or out of time. Several pages may ask at once, so none is told no."""
    with suppress(ValidationError):
        night, left = _as_seen(room, seen), seconds_left(room)
        if (
            night.turn is None
            or not night.is_picking
            or not (night.is_absent or (left is not None and left <= 0))
        ):
            return
        if not night.is_absent and left is not None and left < -UNWATCHED_SECONDS:
            _change(room)
            return
        referee = _referee(night.record, night.taken, room.even_sizes)
        for player in referee.favourites(night.turn.team, shortlist(room, night.turn.team)):
            with suppress(PickRefused):
                picked = referee.pick(night.turn, player, explain=False)
                _take(night, referee, [one._replace(is_automatic=True) for one in picked])
                return
        _change(room, full=[*room.full, night.turn.team])


def undo(room: Room, seen: str) -> None:
    """Take back the last pick. The room pauses if that turn would otherwise be taken for the coach."""
    night = _as_seen(room, seen)
    if not (last := max((one.number for one in night.taken), default=0)):
        raise ValidationError("There is no pick to take back.")
    before = replace(night, taken=[one for one in night.taken if one.number != last])
    team = next(one.team for one in night.taken if one.number == last)
    is_running = room.state == Room.State.RUNNING and not room.seconds and team not in room.absent
    full = _full(before)
    with transaction.atomic():
        _change(room, full=full, state=Room.State.RUNNING if is_running else Room.State.PAUSED)
        room.picks.filter(number=last).delete()


def pause(room: Room) -> None:
    """Whatever has been picked meanwhile."""
    Room.objects.filter(pk=room.pk).update(state=Room.State.PAUSED, version=F("version") + 1)


def resume(room: Room) -> None:
    """With a whole turn on the clock, and with any places that the league has gained meanwhile."""
    _change(room, state=Room.State.RUNNING, full=_full(load_night(room)))


def set_absent(room: Room, team: int, is_absent: bool) -> None:
    if room.division.teams.filter(pk=team).exists():
        others = [key for key in room.absent if key != team]
        _change(room, absent=[*others, team] if is_absent else others, started=room.started)


@transaction.atomic
def set_shortlisted(room: Room, team: int, player: int, wanted: bool) -> None:
    lock_league(room.division.league_id)
    room.shortlists.filter(team=team, player=player).delete()
    if wanted and Room.objects.filter(pk=room.pk, division__participants=player).exists():
        Shortlisted.objects.create(room=room, team_id=team, player_id=player)


@transaction.atomic
def finish(room: Room, author: User) -> str:
    """End the picking, and queue the run that fills the teams around the picks. Returns its batch."""
    Room.objects.filter(pk=room.pk).update(state=Room.State.FINISHED, version=F("version") + 1)
    return start_runs([room.division], Plan(keep="picks", seed=room.seed), author)


def close(room: Room) -> None:
    """Forget its picks and shortlists. A draft that came of it stays."""
    room.delete()

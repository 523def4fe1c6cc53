"""Min sizes, teams that may stay empty, and who waits where places are short."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from allocation import AtLeast, InvalidInstance
from league.records.dates import is_day_first, read_date
from league.records.meanings import Meaning
from league.records.types import DivisionRecord, ParticipantRecord, RuleKind

USUAL_TEAM_SIZE = 12
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap])?", re.IGNORECASE)


def teams_for(players: int, wanted_size: int) -> int:
    """The number of teams whose size comes nearest to the one that is wanted."""
    fewer = max(1, players // wanted_size)
    return min((fewer, fewer + 1), key=lambda teams: abs(players / teams - wanted_size))


def check_sizes(division: DivisionRecord) -> None:
    """Raise `InvalidInstance` where the min sizes plainly cannot be reached."""
    playing = [team for team in division.teams if team.min_size and team.max_size != 0]
    for team in playing:
        if team.max_size is not None and (team.min_size or 0) > team.max_size:
            raise InvalidInstance(
                f"The min size of {team.name}, {team.min_size:,}, is above its max size, {team.max_size:,}."
            )
    needed, players = sum(team.min_size or 0 for team in playing), len(division.participants)
    if needed > players and not division.may_be_empty:
        raise InvalidInstance(
            f"The min sizes call for {needed:,} players, and there are {players:,}. "
            "Lower them, remove a team, or let teams stay empty."
        )


def size_rules(division: DivisionRecord) -> Iterator[AtLeast]:
    """A max size of 0 closes a team, whatever its min size."""
    everyone = tuple(range(len(division.participants)))
    for index, team in enumerate(division.teams):
        if team.min_size and team.max_size != 0:
            yield AtLeast(everyone, index, team.min_size)


def places_left(division: DivisionRecord) -> int | None:
    """Below 0 where places are short. None if a team has no max size."""
    sizes = [team.max_size for team in division.teams if team.max_size is not None]
    return sum(sizes) - len(division.participants) if 0 < len(sizes) == len(division.teams) else None


def by_registration(division: DivisionRecord) -> list[ParticipantRecord]:
    """The players, earliest first. Those with no time come last, in the file's order."""
    texts = {player.key: division.answer(player, Meaning.REGISTERED) for player in division.participants}
    day_first = bool(is_day_first(texts.values()))

    def moment(player: ParticipantRecord) -> tuple[date, int, int, int]:
        day = read_date(re.sub(r"(,| at)? +(?=\d\d?:)", " ", texts[player.key]), day_first) or date.max
        hour, minute, second, half = (
            found.groups("0") if (found := _CLOCK.search(texts[player.key])) else "0000"
        )
        return (
            day,
            int(hour) if half == "0" else int(hour) % 12 + 12 * (half in "pP"),
            int(minute),
            int(second),
        )

    return sorted(division.participants, key=moment)


def last_to_register(division: DivisionRecord, placed: Iterable[int] = ()) -> list[ParticipantRecord]:
    """Those for whom there is no place, next in line first.

    Nobody waits who is locked or already `placed`.
    """
    short = -(places_left(division) or 0)
    locked = {rule.participant for rule in division.rules if rule.kind == RuleKind.LOCK}.union(placed)
    free = [player for player in by_registration(division) if player.key not in locked]
    return free[-short:] if short > 0 else []


def order_of_line(division: DivisionRecord) -> str:
    """What `by_registration` goes by, in words that follow "by"."""
    texts = [division.answer(player, Meaning.REGISTERED) for player in division.participants]
    if not any(texts):
        return "their order in the list, as no time of registration is known"
    remarks = ["month first is assumed"] if is_day_first(texts) is None else []
    remarks += ["those with none come last"] if not all(texts) else []
    return "time of registration" + (f" ({'; '.join(remarks)})" if remarks else "")

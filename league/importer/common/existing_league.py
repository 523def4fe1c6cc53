"""What a league already holds, when files are read into it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from league.importer.common.text import digest, plain_words
from league.records import DivisionRecord, LeagueRecord


def request_key(kind: str, text: str) -> str:
    """Make a key that recognises a request in a later file without holding the name in it."""
    return digest(str(kind), plain_words(text))


class PastPlayer(NamedTuple):
    """A player of last season."""

    name: str
    source_id: str
    team: str
    rating: Decimal | None


def past_players(division: DivisionRecord, teams: Mapping[int, str]) -> Iterator[PastPlayer]:
    """`teams` has the name of each participant key's team. Coaches' own ratings are averaged."""
    for player in division.participants:
        own = list(player.values.values())
        rating = round(sum(own, Decimal(0)) / len(own), 2) if own else player.value
        yield PastPlayer(player.name, player.source_id, teams.get(player.key, ""), rating)


@dataclass
class Known:
    """The league that files are read into. Rows and team names that match its own are given its keys.

    The aliases are the names in earlier files, where the organizer may have renamed since: by key, and for
    divisions by present name. `lists` has the signatures of the sheets that listed the players before.
    `remembered`, `by_sheet` and `answers` are earlier corrections and answers. `settled` has the participant
    key and the `request_key` of each request that has been dealt with.
    """

    league: LeagueRecord = field(default_factory=LeagueRecord)
    withdrawn: set[int] = field(default_factory=set)
    participant_aliases: dict[int, str] = field(default_factory=dict)
    team_aliases: dict[int, str] = field(default_factory=dict)
    division_aliases: dict[str, str] = field(default_factory=dict)
    lists: list[list[str]] = field(default_factory=list)
    remembered: dict[str, str] = field(default_factory=dict)
    by_sheet: dict[str, dict[str, str]] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    settled: set[tuple[int, str]] = field(default_factory=set)
    last_season: list[PastPlayer] = field(default_factory=list)

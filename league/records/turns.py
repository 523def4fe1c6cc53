"""The order of a live draft: whose turn it is, and which turn a player who is not picked costs."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import NamedTuple


class Turn(NamedTuple):
    """Rounds count from 1. `team` is a key."""

    round: int
    team: int


class Taken(NamedTuple):
    """A player on a team, by keys, and the round that she used up. Those who came together share a `number`.

    It is 0 for those who were placed before the first pick.
    """

    player: int
    team: int
    round: int
    number: int = 0
    is_automatic: bool = False
    is_unsure: bool = False


def turns(
    order: Sequence[int], is_snake: bool, taken: Collection[Taken], full: Collection[int]
) -> Iterator[Turn]:
    """The turns that are left, without end unless every team is `full`."""
    used, playing = {Turn(one.round, one.team) for one in taken}, [team for team in order if team not in full]
    for number in count(1) if playing else ():
        teams = reversed(playing) if is_snake and number % 2 == 0 else playing
        yield from (turn for team in teams if (turn := Turn(number, team)) not in used)


def round_for(rating: Decimal, ratings: Sequence[Decimal], team_count: int, used: Collection[int]) -> int:
    """The round in which a player of this rating would go, or the nearest that her team has not `used`.

    Among equals she counts as the middle one.
    """
    above, level = sum(other > rating for other in ratings), sum(other == rating for other in ratings)
    fitting, last = (above + (level - 1) // 2) // team_count + 1, -(-len(ratings) // team_count)
    free = (number for number in range(1, last + len(used) + 1) if number not in used)
    return min(free, key=lambda number: (number > last, abs(number - fitting), -number))

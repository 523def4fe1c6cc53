"""The one rule for missing ratings."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import median
from typing import Literal

from allocation.exact import PLACES
from league.records.types import DivisionRecord, ParticipantRecord

MISSING_RULE = (
    "A missing rating is taken from the player's shared rating, else from the average of the other teams' "
    "ratings, else from the middle (median) rating of all the players."
)
# Averages keep this many more decimal places than the ratings have. With no limit, a third would make every
# total six places long.
EXTRA_PLACES = 2


@dataclass(frozen=True)
class Filled:
    """A rating that had to be made up: the `mean` of the other teams', or the division's `median`."""

    participant: ParticipantRecord
    value: Decimal
    source: Literal["mean", "median"]


def fill_values(division: DivisionRecord) -> tuple[list[list[Decimal]], list[Filled]]:
    """The whole table `values[team][participant]`, and what was made up for it.

    A division with no ratings at all gets zeros, and nothing counts as made up.
    """
    given = {value for player in division.participants for value in (player.value, *player.values.values())}
    places = [-int(value.normalize().as_tuple().exponent) for value in given if value is not None]
    grain = Decimal(1).scaleb(-min(PLACES, max([0, *places]) + EXTRA_PLACES))

    def typical(player: ParticipantRecord) -> Decimal | None:
        if player.value is not None or not player.values:
            return player.value
        return (sum(player.values.values(), Decimal(0)) / len(player.values)).quantize(grain)

    typicals = [typical(player) for player in division.participants]
    known = [value for value in typicals if value is not None]
    middle = median(known).quantize(grain) if known else Decimal(0)
    fallbacks = [middle if value is None else value for value in typicals]
    pairs = list(zip(division.participants, fallbacks, strict=True))
    filled = [
        Filled(player, fallback, "mean" if player.values else "median")
        for player, fallback in pairs
        if known and player.value is None and len(player.values) < max(1, len(division.teams))
    ]
    values = [
        [player.values.get(team.key, fallback) for player, fallback in pairs] for team in division.teams
    ]
    return values, filled

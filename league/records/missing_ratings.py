"""The one rule for missing ratings."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from league.records.types import DivisionRecord, ParticipantRecord

MISSING_RULE = (
    "A missing rating is taken from the player's shared rating, else from the average of the other teams' "
    "ratings, else from the middle (median) rating of all the players."
)


@dataclass(frozen=True)
class Filled:
    """A rating that had to be made up: the `mean` of the other teams', or the division's `median`."""

    participant: ParticipantRecord
    value: Decimal
    source: str


def fill_values(division: DivisionRecord) -> tuple[list[list[Decimal]], list[Filled]]:
    """The whole table `values[team][participant]`, and what was made up for it.

    A division with no ratings at all gets zeros, and nothing counts as made up. Averages keep two decimal
    places more than the ratings have, so that a third does not make every total six places long.
    """
    given = {value for one in division.participants for value in (one.value, *one.values.values())}
    places = [-int(value.normalize().as_tuple().exponent) for value in given if value is not None]
    grain = Decimal(1).scaleb(-min(6, max([0, *places]) + 2))

    def typical(one: ParticipantRecord) -> Decimal | None:
        if one.value is not None or not one.values:
            return one.value
        return (sum(one.values.values(), Decimal(0)) / len(one.values)).quantize(grain)

    typicals = [typical(one) for one in division.participants]
    known = [value for value in typicals if value is not None]
    middle = median(known).quantize(grain) if known else Decimal(0)
    fallbacks = [middle if value is None else value for value in typicals]
    filled = [
        Filled(one, fallback, "mean" if one.values else "median")
        for one, fallback in zip(division.participants, fallbacks, strict=True)
        if known and one.value is None and len(one.values) < max(1, len(division.teams))
    ]
    pairs = list(zip(division.participants, fallbacks, strict=True))
    return [
        [one.values.get(team.key, fallback) for one, fallback in pairs] for team in division.teams
    ], filled

"""Spotting a coach whose ratings stand far from the others'."""

from dataclasses import dataclass
from statistics import StatisticsError, correlation, fmean, median

from league.records.types import DivisionRecord, TeamRecord

# A coach who has rated fewer could stand out by chance.
FEWEST_PLAYERS = 5
# With two opinions there is no telling which is the odd one.
FEWEST_OPINIONS = 3
# To be far off, a coach's gap must be large both on the scale in use and beside the other coaches' gaps.
SHARE_OF_RANGE = 0.2
TIMES_USUAL_GAP = 2
# A correlation below this is more than disagreement: the scale is probably upside down.
REVERSED_CORRELATION = -0.5
# When this much of the gap lies in one direction, the coach is simply generous or harsh.
ONE_SIDED_SHARE = 0.75


@dataclass(frozen=True)
class FarOff:
    """`how` finishes a sentence that starts with the coach."""

    team: TeamRecord
    how: str


def far_off_coaches(division: DivisionRecord) -> list[FarOff]:
    """The coaches whose ratings are far from the others', and in what way.

    A coach's gap is the mean distance from each player's median rating. The shared rating is an opinion too.
    """
    pairs: dict[int, list[tuple[float, float]]] = {}
    for player in division.participants:
        opinions = [float(value) for value in (player.value, *player.values.values()) if value is not None]
        if len(opinions) >= FEWEST_OPINIONS:
            usual = median(opinions)
            for key, value in player.values.items():
                pairs.setdefault(key, []).append((float(value), usual))
    pairs = {team: rated for team, rated in pairs.items() if len(rated) >= FEWEST_PLAYERS}
    gaps = {team: fmean(abs(own - usual) for own, usual in rated) for team, rated in pairs.items()}
    usuals = [usual for rated in pairs.values() for _, usual in rated]
    least = SHARE_OF_RANGE * (max(usuals, default=0) - min(usuals, default=0))
    found = []
    for team in division.teams:
        others = [gap for key, gap in gaps.items() if key != team.key]
        if others and gaps.get(team.key, 0) > max(least, TIMES_USUAL_GAP * median(others)):
            found.append(FarOff(team, _how(pairs[team.key], gaps[team.key])))
    return found


def _how(rated: list[tuple[float, float]], gap: float) -> str:
    own, usual = [pair[0] for pair in rated], [pair[1] for pair in rated]
    if len(set(own)) == 1:
        return "gives every player the same rating."
    try:
        if correlation(own, usual) < REVERSED_CORRELATION:
            return "rates high the players whom the others rate low. They may have the scale upside down."
    except StatisticsError:
        pass
    lean = fmean(own) - fmean(usual)
    if abs(lean) > ONE_SIDED_SHARE * gap:
        return (
            f"rates players {_about(lean)} {'higher' if lean > 0 else 'lower'} than the others, on average."
        )
    return f"differs from the others by {_about(gap)} on an average player."


def _about(size: float) -> str:
    """The size without its sign, to two figures or to a whole number."""
    return f"{abs(size):,.0f}" if abs(size) >= 10 else f"{abs(size):.2g}"

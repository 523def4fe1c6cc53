"""Spotting a coach whose ratings stand far from the others'."""

from dataclasses import dataclass
from statistics import StatisticsError, correlation, fmean, median

from league.records.types import DivisionRecord, TeamRecord

FEWEST_PLAYERS = 5
# With two opinions there is no telling which is the odd one.
FEWEST_OPINIONS = 3
SHARE_OF_RANGE = 0.2


@dataclass(frozen=True)
class FarOff:
    team: TeamRecord
    how: str


def far_off_coaches(division: DivisionRecord) -> list[FarOff]:
    """Coaches whose mean distance from each player's median rating is over a fifth of the range of those
    medians, and over twice the other coaches' usual distance. The shared rating counts as an opinion."""
    pairs: dict[int, list[tuple[float, float]]] = {}
    for one in division.participants:
        opinions = [float(value) for value in (one.value, *one.values.values()) if value is not None]
        if len(opinions) >= FEWEST_OPINIONS:
            usual = median(opinions)
            for key, value in one.values.items():
                pairs.setdefault(key, []).append((float(value), usual))
    pairs = {team: rated for team, rated in pairs.items() if len(rated) >= FEWEST_PLAYERS}
    gaps = {team: fmean(abs(own - usual) for own, usual in rated) for team, rated in pairs.items()}
    usuals = [usual for rated in pairs.values() for _, usual in rated]
    least = SHARE_OF_RANGE * (max(usuals, default=0) - min(usuals, default=0))
    found = []
    for team in division.teams:
        others = [gap for key, gap in gaps.items() if key != team.key]
        if others and gaps.get(team.key, 0) > max(least, 2 * median(others)):
            found.append(FarOff(team, _how(pairs[team.key], gaps[team.key])))
    return found


def _how(rated: list[tuple[float, float]], gap: float) -> str:
    own, usual = [pair[0] for pair in rated], [pair[1] for pair in rated]
    if len(set(own)) == 1:
        return "gives every player the same rating."
    try:
        if correlation(own, usual) < -0.5:
            return "rates high the players whom the others rate low. They may have the scale upside down."
    except StatisticsError:
        pass
    lean = fmean(own) - fmean(usual)
    if abs(lean) > 0.75 * gap:
        return (
            f"rates players {_about(lean)} {'higher' if lean > 0 else 'lower'} than the others, on average."
        )
    return f"differs from the others by {_about(gap)} on an average player."


def _about(size: float) -> str:
    return f"{abs(size):,.0f}" if abs(size) >= 10 else f"{abs(size):.2g}"

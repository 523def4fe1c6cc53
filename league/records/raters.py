"""Checking raters against each other: one may have the scale upside down, use another, or not rate at all."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from league.records.types import DivisionRecord, TeamRecord

if TYPE_CHECKING:
    import pandas as pd

Rater = TypeVar("Rater", bound=Hashable)
Kind = Literal["reversed", "scale", "flat", "apart"]

# A rater who has marked fewer could stand out by chance. With the second number we can be sure.
FEWEST_PLAYERS, ENOUGH_TO_BE_SURE = 5, 8
# A correlation below this is more than disagreement, if it is also this many standard errors below none.
REVERSED_CORRELATION, STANDARD_ERRORS = -0.5, 2.5
AGREEING_CORRELATION = 0.3
# On another scale, both the highest mark and the spread of the marks differ by this factor.
OTHER_SCALE = 1.7
# With two opinions there is no telling who is further from the truth.
FEWEST_OPINIONS = 3
# To be far off, a rater's gap must be large both on the scale in use and beside the other raters' gaps.
SHARE_OF_RANGE, TIMES_USUAL_GAP = 0.2, 2
# When this much of the gap lies in one direction, the rater is simply generous or harsh.
ONE_SIDED_SHARE = 0.75
REMEDIES: dict[Kind, str] = {
    "reversed": "Turn these ratings round",
    "scale": "Put these ratings on the others' scale",
    "flat": "Leave these ratings out",
}
KEEP_THEM = "Use them as they are"


@dataclass(frozen=True)
class OddRater(Generic[Rater]):
    """`how` finishes a sentence that starts with the rater.

    It `is_sure` if the others agree among themselves.

    A mark is mended by taking the ends of `scale` to those of `wanted`.
    """

    rater: Rater
    kind: Kind
    how: str
    is_sure: bool = False
    scale: tuple[float, float] = (0, 1)
    wanted: tuple[float, float] = (0, 1)

    def mended(self, mark: Decimal) -> Decimal | None:
        if self.kind == "flat":
            return None
        low, high, first, last = (Decimal(str(end)) for end in (*self.scale, *self.wanted))
        places = 6 if self.kind == "reversed" or max(map(abs, self.wanted)) <= 1 else 2
        return round(first + (mark - low) * (last - first) / (high - low), places)


def odd_raters(marks: Mapping[Rater, Mapping[int, Decimal]]) -> list[OddRater[Rater]]:
    """The raters who stand out, each in one way, given each one's marks by player."""
    raters = [rater for rater, given in marks.items() if len(given) >= FEWEST_PLAYERS]
    if len(raters) < 2:
        return []
    import pandas as pd

    table = pd.DataFrame({place: marks[rater] for place, rater in enumerate(raters)}, dtype=float)
    varying = table.loc[:, table.nunique() > 1]
    found: dict[int, OddRater[int]] = {}
    for odd in (*_flat(table, varying), *_reversed(varying), *_on_another_scale(varying), *_far_off(table)):
        found.setdefault(odd.rater, odd)
    return [OddRater(**vars(found[place]) | {"rater": raters[place]}) for place in sorted(found)]


def odd_coaches(division: DivisionRecord) -> list[OddRater[int]]:
    """By team key. The shared rating is an opinion too, though it is never the one to be doubted."""
    marks: dict[int | None, dict[int, Decimal]] = {None: {}, **{team.key: {} for team in division.teams}}
    for player in division.participants:
        for key, value in (*player.values.items(), (None, player.value)):
            if value is not None:
                marks[key][player.key] = value
    return [OddRater(**vars(odd)) for odd in odd_raters(marks) if odd.rater is not None]


def team_of(division: DivisionRecord, odd: OddRater[int]) -> TeamRecord:
    return next(team for team in division.teams if team.key == odd.rater)


def question_about(division: str, rater: str, kind: Kind) -> tuple[str, ...]:
    """What identifies the question, so that it is not asked both at an upload and before teams are made."""
    return "rater", division, rater.casefold(), kind


def _flat(table: "pd.DataFrame", varying: "pd.DataFrame") -> Iterator[OddRater[int]]:
    if 2 * varying.shape[1] >= table.shape[1]:
        for rater in table.columns.difference(varying.columns):
            yield OddRater(rater, "flat", "gives every player the same rating.")


def _reversed(table: "pd.DataFrame") -> Iterator[OddRater[int]]:
    import numpy as np

    between = table.corr(min_periods=FEWEST_PLAYERS).mask(np.eye(table.shape[1], dtype=bool))
    by_chance = -STANDARD_ERRORS / np.sqrt(table.count() - 2 + STANDARD_ERRORS**2)
    bar = by_chance.clip(upper=REVERSED_CORRELATION)
    against = between.median() < bar
    is_minority = 2 * against.sum() < len(against)
    if against.any() and not is_minority:
        # With two camps of a size, the first rater's is taken to be the right way up.
        against = between[against.idxmax()] < bar
    agreement = between.loc[~against, ~against].median().median()
    for rater in table.columns[against]:
        own, every = _ends(table[[rater]]), _ends(table)
        low, high = every if OTHER_SCALE * own[1] > every[1] else own
        yield OddRater(
            rater,
            "reversed",
            "rates high the players whom the others rate low, and may have the scale upside down.",
            bool(
                is_minority and agreement > AGREEING_CORRELATION and table[rater].count() >= ENOUGH_TO_BE_SURE
            ),
            scale=(low, high),
            wanted=(high, low),
        )


def _on_another_scale(table: "pd.DataFrame") -> Iterator[OddRater[int]]:
    if table.shape[1] < 2 or table.min().min() < 0:
        return
    tops, spreads = table.max(), table.std()
    # The usual rater is one with a middling highest mark, and the first of two.
    usual = (tops - tops.median()).abs().idxmin()
    for rater in table.columns:
        ratios = tops[rater] / tops[usual], spreads[rater] / spreads[usual]
        if min(ratios) >= OTHER_SCALE or max(ratios) <= 1 / OTHER_SCALE:
            own, wanted = _ends(table[[rater]]), _ends(table[[usual]])
            how = "rates from {:g} to {:g}, where another rates from {:g} to {:g}.".format(*own, *wanted)
            yield OddRater(rater, "scale", how, scale=own, wanted=wanted)


def _ends(table: "pd.DataFrame") -> tuple[float, float]:
    return float(table.min().min()), float(table.max().max())


def _far_off(table: "pd.DataFrame") -> Iterator[OddRater[int]]:
    """A rater's gap is the mean distance from each player's median mark."""
    table = table[table.count(axis=1) >= FEWEST_OPINIONS]
    usual = table.median(axis=1)
    above = table.loc[:, table.count() >= FEWEST_PLAYERS].sub(usual, axis=0)
    gaps, leans = above.abs().mean(), above.mean()
    for rater in gaps.index[gaps > SHARE_OF_RANGE * (usual.max() - usual.min())]:
        gap, lean = gaps[rater], leans[rater]
        if gap > TIMES_USUAL_GAP * gaps.drop(rater).median():
            how = f"differs from the others by {_about(gap)} on an average player."
            if abs(lean) > ONE_SIDED_SHARE * gap:
                way = "higher" if lean > 0 else "lower"
                how = f"rates players {_about(lean)} {way} than the others, on average."
            yield OddRater(rater, "apart", how)


def _about(size: float) -> str:
    """The size without its sign, to two figures or to a whole number."""
    return f"{abs(size):,.0f}" if abs(size) >= 10 else f"{abs(size):.2g}"

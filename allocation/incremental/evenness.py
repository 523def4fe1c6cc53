"""Aims compiled to arrays, and measured in floating point on many rosters at once.

An aim is either *levelled*, with a figure for each team that must stay near the others', or a grouping.
"""

from typing import NamedTuple, assert_never

import numpy as np

from allocation.aims import EvenAverage, EvenBestHalf, EvenCount, Grouped
from allocation.exact import SCALE, BoolArray, FloatArray, IntArray, millionths
from allocation.incremental.envy import EMPTY, seating
from allocation.instance import Instance

# In standard deviations, or in heads: a gap that is no further than this past its limit is floating point's.
ROUNDING_ERROR = 1e-9


class Level(NamedTuple):
    """A levelled aim. Each participant brings her number, if she is `counted`.

    Averages are of numbers centred and in standard deviations. `guide` is a tally that the team's figure
    follows, times its number of heads: exactly for an average or a count, and closely for a best half.
    """

    numbers: FloatArray
    counted: BoolArray
    guide: FloatArray
    averaged: bool
    best_half: bool = False


class Measures(NamedTuple):
    """`figures[..., level, team]` is NaN for a team that is left out, and `heads` is what it was divided by.

    `gaps[..., aim]` has the levels first, and then each grouping's number of participants who are alone.
    `grouped[..., team, group]` counts the members of every group of every grouping.
    """

    figures: FloatArray
    heads: FloatArray
    grouped: IntArray
    gaps: FloatArray


class Evenness:
    """`limits` and `aims` are in the order of the gaps. `belongs[participant, group]` is 1 or 0."""

    def __init__(self, instance: Instance) -> None:
        self.team_count, self.playing = instance.team_count, instance.capacities > 0
        self.aims = sorted(instance.aims, key=lambda aim: isinstance(aim, Grouped))
        self.levels: list[Level] = []
        everyone = np.arange(instance.participant_count)
        limits, columns, owners = [], [], []
        for index, aim in enumerate(self.aims):
            unit = 1.0
            match aim:
                case EvenAverage() | EvenBestHalf():
                    level, unit = _averaged(instance.millionths_of(aim), isinstance(aim, EvenBestHalf))
                    self.levels.append(level)
                case EvenCount():
                    members = np.isin(everyone, aim.members)
                    self.levels.append(Level(members.astype(float), members, members.astype(float), False))
                case Grouped():
                    columns += [np.isin(everyone, group) for group in aim.groups]
                    owners += [index] * len(aim.groups)
                case _:
                    assert_never(aim)
            limits.append(millionths(aim.limit) / SCALE / unit)
        self.limits = np.array(limits)
        self.belongs = np.array(columns, np.int64).reshape(len(columns), len(everyone)).T
        # The aim that each group belongs to.
        self.owners = np.array(owners, np.int64)
        self._owned = (self.owners[:, None] == np.arange(len(self.aims))).astype(np.int64)
        # These have a last row for an `EMPTY` seat, which brings nothing.
        shape = (len(self.levels), len(everyone))
        counted = np.array([level.counted for level in self.levels], bool).reshape(shape)
        numbers = np.array([level.numbers for level in self.levels], float).reshape(shape)
        self._counted, self._numbers = np.pad(counted, ((0, 0), (0, 1))), np.pad(numbers, ((0, 0), (0, 1)))
        self._belongs = np.pad(self.belongs, ((0, 1), (0, 0))).astype(np.int8)
        self._averaged = np.array([level.averaged for level in self.levels], bool)[:, None]
        self._best_halves = [index for index, level in enumerate(self.levels) if level.best_half]

    def measure(self, rosters: IntArray) -> Measures:
        """Of rosters `[roster, participant]`."""
        count, teams = len(rosters), self.team_count
        # Each team of each roster gets a number of its own.
        seats = seating((rosters + teams * np.arange(count)[:, None]).ravel(), count * teams)
        seats = np.where(seats == EMPTY, EMPTY, seats % max(rosters.shape[1], 1))
        figures, heads, grouped = self.of_teams(np.tile(np.arange(teams), count), seats)
        figures, heads = (
            part.reshape(len(self.levels), count, teams).swapaxes(0, 1) for part in (figures, heads)
        )
        grouped = grouped.reshape(count, teams, len(self.owners))
        return Measures(figures, heads, grouped, self.gaps(figures, np.count_nonzero(grouped == 1, axis=1)))

    def of_teams(self, teams: IntArray, seats: IntArray) -> tuple[FloatArray, FloatArray, IntArray]:
        """`figures[level, row]`, `heads[level, row]` and `grouped[row, group]` for these teams' seats."""
        numbers, counted = self._numbers[:, seats], self._counted[:, seats]
        sizes = counted.sum(axis=2)
        for index in self._best_halves:
            best_first = -np.sort(np.where(counted[index], -numbers[index], np.inf))
            # 2 in the better half of the team, 1 in its middle, and else 0.
            shares = (sizes[index, :, None] - 2 * np.arange(seats.shape[1])).clip(0, 2)
            numbers[index] = np.where(shares, best_first, 0) * shares
        heads = np.where(self._averaged, sizes, self.playing[teams]).astype(float)
        heads[heads == 0] = np.nan
        return numbers.sum(axis=2) / heads, heads, self._belongs[seats].sum(axis=1, dtype=np.int64)

    def gaps(self, figures: FloatArray, alone: IntArray) -> FloatArray:
        """`[roster, aim]`, from `figures[roster, level, team]` and how many are `alone[roster, group]`."""
        gaps = (alone @ self._owned).astype(float)
        spans = np.fmax.reduce(figures, axis=2) - np.fmin.reduce(figures, axis=2)
        gaps[:, : len(self.levels)] = np.fmax(spans, 0)
        return gaps

    def excess(self, gaps: FloatArray) -> FloatArray:
        """How far each gap is past its limit, and 0 where it is within."""
        beyond = gaps - self.limits
        return np.where(beyond > ROUNDING_ERROR, beyond, 0)

    def worsened(self, before: FloatArray, after: FloatArray) -> BoolArray:
        """`[..., aim]`: whether the gap is taken past its limit, or further past it."""
        return after > np.maximum(before, self.limits) + ROUNDING_ERROR


def _averaged(given: list[int | None], best_half: bool) -> tuple[Level, float]:
    """The level for numbers in millionths, and its standard deviation in the numbers' own units."""
    counted = np.array([number is not None for number in given], bool)
    numbers = np.array([number or 0 for number in given], float)
    if not counted.any():
        return Level(numbers, counted, numbers, True, best_half), 1.0
    deviation = float(numbers[counted].std()) or SCALE
    numbers = (numbers - numbers[counted].mean()) / deviation * counted
    guide = numbers
    if best_half:
        # A best half's average is the median, plus twice the average of what members have above the median.
        guide = 2 * np.maximum(numbers - np.median(numbers[counted]), 0)
        guide = (guide - guide[counted].mean()) * counted
    return Level(numbers, counted, guide, True, best_half), deviation / SCALE

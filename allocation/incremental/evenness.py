"""Aims compiled to arrays, and measured in floating point on many rosters at once.

An aim is either *levelled*, with a figure for each team that must stay near the others', or a grouping.
"""

from typing import NamedTuple, assert_never

import numpy as np

from allocation.aims import EvenAverage, EvenBestHalf, EvenCount, Grouped
from allocation.exact import SCALE, BoolArray, FloatArray, IntArray, millionths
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
        self._members, self._groups = np.nonzero(self.belongs)
        self._best_first = [np.argsort(-level.numbers, kind="stable") for level in self.levels]
        self._counted = [
            order[level.counted[order]] for level, order in zip(self.levels, self._best_first, strict=True)
        ]

    def measure(self, rosters: IntArray) -> Measures:
        """Of rosters `[roster, participant]`."""
        count, teams = len(rosters), self.team_count
        # Each team of each roster gets a number of its own.
        sites = rosters + teams * np.arange(count)[:, None]
        figures, heads = np.ones((2, count, len(self.levels), teams))
        for index, (level, counted) in enumerate(zip(self.levels, self._counted, strict=True)):
            where, numbers = sites[:, counted].ravel(), np.tile(level.numbers[counted], count)
            sizes = np.bincount(where, minlength=count * teams)
            if level.best_half:
                numbers = numbers * _shares_of_best_half(where, sizes)
            if level.averaged:
                heads[:, index] = np.where(sizes > 0, sizes, np.nan).reshape(count, teams)
            else:
                heads[:, index, ~self.playing] = np.nan
            figures[:, index] = np.bincount(where, numbers, count * teams).reshape(count, teams)
        figures /= heads
        gaps = np.zeros((count, len(self.aims)))
        spans = np.fmax.reduce(figures, axis=2) - np.fmin.reduce(figures, axis=2)
        gaps[:, : len(self.levels)] = np.fmax(spans, 0)
        groups = len(self.owners)
        cells = (sites[:, self._members] * groups + self._groups).ravel()
        grouped = np.bincount(cells, minlength=count * teams * groups).reshape(count, teams, groups)
        if groups:
            gaps += (grouped == 1).sum(axis=1) @ (self.owners[:, None] == np.arange(len(self.aims)))
        return Measures(figures, heads, grouped, gaps)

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


def _shares_of_best_half(where: IntArray, sizes: IntArray) -> FloatArray:
    """For participants listed best first: 2 in the better half of their team, 1 in its middle, and else 0."""
    by_team = where.argsort(kind="stable")
    better = np.empty(len(where))
    better[by_team] = np.arange(len(where)) - (sizes.cumsum() - sizes)[where[by_team]]
    return np.minimum(np.maximum(sizes[where] - 2 * better, 0), 2)

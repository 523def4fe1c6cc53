"""Aims: how far a roster is from each, and the beneficial swaps that cost neither an aim nor a friend.

These are the literal definitions, in exact arithmetic. The search and the advice have their own.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import assert_never

import numpy as np

from allocation.aims import Aim, EvenAverage, EvenBestHalf, EvenCount, Grouped
from allocation.exact import SCALE, IntArray, millionths
from allocation.instance import Instance
from allocation.properties.stability import swap_blocks
from allocation.verdicts import AimReading, Improvement, MissedAims, Move, Verdict

# A witness counts the better swaps up to this many.
MOST_COUNTED = 100

# A team's average or count. It is None for a team that is left out.
Figure = Fraction | None


class _Gauge:
    """Reads one aim off a roster. `marks` has all that the aim knows of each participant."""

    def __init__(self, instance: Instance, aim: Aim, rosters: Sequence[Sequence[int]]) -> None:
        self.aim, self.playing = aim, (instance.capacities > 0).tolist()
        self.marks: list[int | None] = [None] * instance.participant_count
        match aim:
            case EvenAverage() | EvenBestHalf():
                self.marks = instance.millionths_of(aim)
            case EvenCount():
                for member in aim.members:
                    self.marks[member] = 1
            case Grouped():
                for index, group in enumerate(aim.groups):
                    for member in group:
                        self.marks[member] = index
            case _:
                assert_never(aim)
        self.limit = Fraction(millionths(aim.limit), SCALE)
        self.figures = [self.figure(team, members) for team, members in enumerate(rosters)]
        self.gap = self.gap_of(self.figures)

    def figure(self, team: int, members: Iterable[int]) -> Figure:
        marks = [mark for member in members if (mark := self.marks[member]) is not None]
        match self.aim:
            case EvenAverage():
                return Fraction(sum(marks), SCALE * len(marks)) if marks else None
            case EvenBestHalf():
                # With everyone listed twice, the first half of the list has an odd middle one once.
                best = sorted(marks * 2, reverse=True)[: len(marks)]
                return Fraction(sum(best), SCALE * len(best)) if marks else None
            case EvenCount():
                return Fraction(len(marks)) if self.playing[team] else None
            case Grouped():
                return Fraction(sum(count == 1 for count in Counter(marks).values()))
            case _:
                assert_never(self.aim)

    def gap_of(self, figures: Iterable[Figure]) -> Fraction:
        known = [figure for figure in figures if figure is not None]
        if isinstance(self.aim, Grouped):
            return sum(known, Fraction(0))
        return max(known) - min(known) if known else Fraction(0)


def _rosters(instance: Instance, roster: IntArray) -> list[list[int]]:
    return [np.flatnonzero(roster == team).tolist() for team in range(instance.team_count)]


def aim_readings(instance: Instance, teams: Iterable[int]) -> list[AimReading]:
    """How the roster stands against each of the instance's aims, in their order.

    >>> league = Instance([[0] * 4] * 2, aims=[EvenAverage([1, 2, 3, 6], limit=1)])
    >>> [(float(reading.gap), reading.met) for reading in aim_readings(league, [0, 0, 1, 1])]
    [(3.0, False)]
    """
    rosters = _rosters(instance, instance.roster(teams))
    readings = []
    for aim in instance.aims:
        gauge = _Gauge(instance, aim, rosters)
        alone = _alone(gauge, rosters) if isinstance(aim, Grouped) else ()
        readings.append(AimReading(aim, tuple(gauge.figures), gauge.gap, gauge.gap <= gauge.limit, alone))
    return readings


def _alone(gauge: _Gauge, rosters: list[list[int]]) -> tuple[int, ...]:
    alone = []
    for members in rosters:
        counts = Counter(gauge.marks[member] for member in members if gauge.marks[member] is not None)
        alone += [member for member in members if counts[gauge.marks[member]] == 1]
    return tuple(sorted(alone))


def aims_met(instance: Instance, roster: IntArray) -> Verdict:
    """Every aim is within its limit."""
    missed = tuple(reading for reading in aim_readings(instance, roster) if not reading.met)
    return Verdict(False, MissedAims(missed)) if missed else Verdict(True)


def without_a_friend(instance: Instance, teams: Iterable[int]) -> list[int]:
    """Those who asked for someone, and are with nobody whom they asked for."""
    roster = instance.roster(teams)
    content = {
        wish.participant for wish in instance.wishes if roster[wish.participant] == roster[wish.friend]
    }
    return sorted({wish.participant for wish in instance.wishes} - content)


def better_swaps(instance: Instance, roster: IntArray) -> Iterator[tuple[int, int]]:
    """The beneficial swaps that end no met request, and take no aim past its limit or further past it."""
    with_a_friend = np.zeros(roster.size, bool)
    pairs = np.array([(wish.participant, wish.friend) for wish in instance.wishes], np.int64).reshape(-1, 2)
    with_a_friend[pairs[roster[pairs[:, 0]] == roster[pairs[:, 1]]]] = True
    rosters, gauges = _rosters(instance, roster), None
    for block in swap_blocks(instance, roster):
        for first, second in block[~with_a_friend[block].any(axis=1)].tolist():
            if gauges is None:
                gauges = [_Gauge(instance, aim, rosters) for aim in instance.aims]
            if all(_survives(gauge, rosters, roster, first, second) for gauge in gauges):
                yield first, second


def _survives(gauge: _Gauge, rosters: list[list[int]], roster: IntArray, first: int, second: int) -> bool:
    if gauge.marks[first] == gauge.marks[second]:
        return True
    figures = list(gauge.figures)
    for leaving, coming in ((first, second), (second, first)):
        team = int(roster[leaving])
        figures[team] = gauge.figure(
            team, [coming if member == leaving else member for member in rosters[team]]
        )
    return gauge.gap_of(figures) <= max(gauge.limit, gauge.gap)


def no_better_swap(instance: Instance, roster: IntArray) -> Verdict:
    """Swap stability for a league with friends and aims, which the paper's players do not have."""
    swaps = list(islice(better_swaps(instance, roster), MOST_COUNTED))
    if not swaps:
        return Verdict(True)
    first, second = sorted(swaps[0])
    here, there = int(roster[first]), int(roster[second])
    return Verdict(False, Improvement((Move(first, here, there), Move(second, there, here)), len(swaps)))

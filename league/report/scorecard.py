"""How the teams compare on each thing that should be even, in figures and in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cached_property

from allocation import Aim, AimReading, EvenAverage, EvenCount, Grouped
from allocation.aims import AVERAGE_LABEL, BEST_HALF_LABEL, STARS_LABEL
from allocation.properties import aim_readings
from allocation.traits import has_shared_values
from league.english import listing, number
from league.records.column_rules import EvenDate
from league.records.measures import day_of
from league.records.problem import Problem
from league.report.display_names import player_names, team_names

# Averages have this many decimal places, or one if their limit is 1 or more, or enough to show a tiny limit.
USUAL_PLACES = 2
# The most players whom a missed grouping names.
NAMED_ALONE = 4
NOBODY = "–"


@dataclass(frozen=True)
class Line:
    """One aim as the roster stands. Unless it `is_aimed`, it is only for information and has no limit."""

    reading: AimReading
    is_aimed: bool = True

    @property
    def name(self) -> str:
        return aim_name(self.reading.aim)

    @property
    def title(self) -> str:
        return self.name[:1].upper() + self.name[1:]

    @property
    def is_average(self) -> bool:
        return self.name == AVERAGE_LABEL

    @property
    def is_grouping(self) -> bool:
        return isinstance(self.reading.aim, Grouped)

    @property
    def missed(self) -> bool:
        return self.is_aimed and not self.reading.met

    @cached_property
    def figures(self) -> list[str]:
        """Each team's."""
        return [NOBODY if figure is None else self.text(figure) for figure in self.reading.figures]

    def value(self, team: int) -> float | date | None:
        """The team's figure, unrounded."""
        figure = self.reading.figures[team]
        if figure is None:
            return None
        return day_of(figure) if isinstance(self.reading.aim, EvenDate) else float(figure)

    @cached_property
    def ends(self) -> tuple[int, int]:
        """The teams with the lowest figure and the highest."""
        known = {team: figure for team, figure in enumerate(self.reading.figures) if figure is not None}
        return min(known, key=known.__getitem__), max(known, key=known.__getitem__)

    @property
    def at_fault(self) -> list[bool]:
        """For each team, whether it is at either end of a line that is missed, or has someone alone."""
        figures = self.reading.figures
        if not self.missed or self.reading.alone:
            return [self.missed and bool(figure) for figure in figures]
        ends = [figures[team] for team in self.ends]
        return [figure in ends for figure in figures]

    @property
    def span(self) -> str:
        return " to ".join(dict.fromkeys(self.figures[team] for team in self.ends))

    @property
    def gap(self) -> str:
        return self._amount(self.shown_gap)

    @cached_property
    def shown_gap(self) -> Decimal:
        """What the rounded figures show, unless that would seem to be on the other side of the limit."""
        gap, step = self.rounded(self.reading.gap), Decimal(1).scaleb(-self._places)
        if not isinstance(self.reading.aim, Grouped | EvenDate):
            low, high = (self.rounded(self.reading.figures[team] or Fraction(0)) for team in self.ends)
            gap = high - low
        last_within = self._limit.quantize(step, ROUND_FLOOR)
        if self.is_aimed:
            gap = max(gap, last_within + step) if self.missed else min(gap, last_within)
        return gap

    @property
    def limit(self) -> str:
        return self._amount(self._limit) if self.is_aimed else NOBODY

    @property
    def _limit(self) -> Decimal:
        return Decimal(str(self.reading.aim.limit))

    @cached_property
    def _places(self) -> int:
        if isinstance(self.reading.aim, EvenCount | Grouped):
            return 0
        least = 1 if isinstance(self.reading.aim, EvenDate) or self._limit >= 1 else USUAL_PLACES
        return max(least, -self._limit.adjusted() if self._limit else 0)

    def rounded(self, figure: Fraction) -> Decimal:
        exact = Decimal(figure.numerator) / figure.denominator
        return (
            exact.quantize(Decimal(1).scaleb(-self._places), ROUND_HALF_UP) + 0
        )  # Adding 0 turns -0 into 0.

    def text(self, amount: Fraction | Decimal) -> str:
        figure = Fraction(amount)
        if isinstance(self.reading.aim, EvenDate):
            day = day_of(figure)
            return f"{day.day} {day:%b} {day.year}"
        return f"{self.rounded(figure):,f}"

    def _amount(self, amount: Decimal) -> str:
        if isinstance(self.reading.aim, EvenDate):
            return f"{number(amount)} {'month' if amount == 1 else 'months'}"
        return number(amount)


def aim_name(aim: Aim) -> str:
    """As it would stand in a sentence."""
    return f"players alone by {aim.label}" if isinstance(aim, Grouped) else aim.label


def scorecard(problem: Problem, teams: Sequence[int]) -> list[Line]:
    """A line for each aim. Where there are ratings their average comes first, whether it is an aim or not."""
    instance = problem.instance
    lines = [Line(reading) for reading in aim_readings(instance, teams)]
    if average_line(lines) is None and instance.values.any():
        averaged = instance.with_aims(None, [EvenAverage(label=AVERAGE_LABEL)])
        lines.append(Line(aim_readings(averaged, teams)[0], is_aimed=False))
    return sorted(lines, key=lambda line: line.name != AVERAGE_LABEL)


def average_line(lines: Sequence[Line]) -> Line | None:
    return next((line for line in lines if line.name == AVERAGE_LABEL), None)


def scorecard_key(problem: Problem, lines: Sequence[Line]) -> str:
    """What the less obvious lines mean."""
    aims = {line.name: line.reading.aim for line in lines}
    key = []
    if AVERAGE_LABEL in aims and not has_shared_values(problem.instance):
        key.append("Each player counts at the average of the coaches' ratings.")
    if BEST_HALF_LABEL in aims:
        key.append("Best half is the average rating of a team's stronger half.")
    if isinstance(stars := aims.get(STARS_LABEL), EvenCount):
        key.append(f"Stars are the {len(stars.members):,} highest-rated players.")
    if any(isinstance(aim, Grouped) for aim in aims.values()):
        key.append("Players who are alone are added up over all the teams.")
    return " ".join(key)


def missed_sentence(problem: Problem, reading: AimReading) -> str:
    line = Line(reading)
    if reading.alone:
        names = listing((player_names(problem)[who] for who in reading.alone), NAMED_ALONE)
        return f"This roster leaves {names} with no teammate of the same “{reading.aim.label}”."
    lowest, highest = (f"{line.figures[team]} on {team_names(problem)[team]}" for team in line.ends)
    return f"{line.title}: {lowest} and {highest}. That is {line.gap} apart, and the limit is {line.limit}."

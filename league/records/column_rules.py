"""What the rules for whole columns ask of a roster. One that does less than its name says leaves a remark."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from allocation import Aim, EvenAverage, EvenCount, Grouped, Instance
from allocation.aims import AVERAGE_LABEL
from allocation.rules import NeverAlone, Rule, Spread, Wish
from league.records.categories import categories, repeats
from league.records.measures import Measure, measure
from league.records.types import DivisionRecord, RuleKind, RuleRecord, index_by_key

# As the column of an Even rule, this means the ratings themselves.
RATING = "Rating"
# Each answer that is evened is one more aim, and each aim slows the search.
MOST_EVENED_ANSWERS = 12
# A remark quotes this many of the answers that could not be read.
MOST_QUOTED = 3


@dataclass(frozen=True)
class Indexed:
    """A division as a translation needs it: indices by key, and its instance as yet without rules."""

    division: DivisionRecord
    instance: Instance

    @cached_property
    def player(self) -> dict[int | None, int]:
        return index_by_key(self.division.participants)

    @cached_property
    def team(self) -> dict[int | None, int]:
        return index_by_key(self.division.teams)


@dataclass(frozen=True)
class Remark:
    """Tells the organizer that a setting does nothing here, or not quite what it says."""

    text: str


@dataclass(frozen=True)
class EvenDate(EvenAverage):
    """An average of dates, whose numbers and limit are in months."""


Translation = Rule | Wish | Aim | Remark


def spread(rule: RuleRecord, at: Indexed) -> Iterator[Translation]:
    """Answers that hardly repeat cannot be shared out by kind, so the nearest aim stands in."""
    column, answers = rule.column, categories(at.division, rule.column)
    has_kinds = repeats(answers) and any(len(members) > 1 for members in answers.values())
    if not has_kinds and (found := measure(at.division, column)):
        what = "dates" if found.are_dates else "numbers"
        yield Remark(f"“{column}” holds {what} that seldom repeat, so its average is evened instead.")
        yield from _even_average(rule, found)
        return
    shared = {answer: members for answer, members in answers.items() if len(members) > 1}
    yield from (Spread(tuple(members), f"{column}: {answer}") for answer, members in shared.items())
    if has_kinds:
        return
    answered = sorted(member for members in answers.values() for member in members)
    rarely = f"{'Few answers' if shared else 'No answer'} under “{column}” repeat{'' if shared else 's'}"
    if not answered:
        yield _nobody_answered(column)
    elif 1 < len(answered) < len(at.player):
        yield Remark(f"{rarely}, so the {len(answered):,} players who have any answer are spread evenly.")
        yield EvenCount(answered, label=f"players with any {column}")
    else:
        yield Remark(f"{rarely}, so spreading it does {'little' if shared else 'nothing'}.")


def never_alone(rule: RuleRecord, at: Indexed) -> Iterator[Translation]:
    for answer, members in categories(at.division, rule.column).items():
        if answer.casefold() == rule.category.casefold():
            yield NeverAlone(tuple(members), f"{rule.column}: {answer}")
            return
    yield Remark(f"Nobody has “{rule.category}” under “{rule.column}”, so that rule does nothing.")


def tiers(rule: RuleRecord, at: Indexed) -> Iterator[Translation]:
    """A tier is as many participants as there are teams, by mean value, and all who tie with the last.

    Where ties swell it, those above the tie are spread too, or they could all share a team.
    """
    values, spreads = at.instance.values, []
    for sign, end in ((1, "strongest"), (-1, "weakest")):
        strength = sign * values.sum(axis=0)
        threshold = np.sort(strength)[-min(len(values), len(strength))]
        tier = np.flatnonzero(strength >= threshold).tolist()
        clear = np.flatnonzero(strength > threshold).tolist() if len(tier) > len(values) else []
        for members, label in ((tier, f"the {end} players"), (clear, f"the very {end} players")):
            if 1 < len(members) < len(strength):
                spreads.append(Spread(tuple(members), label))
    yield from spreads
    if not spreads:
        yield Remark("The ratings are too alike for there to be strongest players to spread.")


def even(rule: RuleRecord, at: Indexed) -> Iterator[Translation]:
    """The average of a number or a date, or else the average rating within each answer."""
    column, answers = rule.column, categories(at.division, rule.column)
    is_rated = len(set(at.instance.ratings)) > 1
    if not answers and column.casefold() == RATING.casefold():
        alike = Remark("The ratings are all alike, so evening them does nothing.")
        yield EvenAverage(limit=rule.limit, label=AVERAGE_LABEL) if is_rated else alike
    elif not answers:
        yield _nobody_answered(column)
    elif found := measure(at.division, column):
        yield from _even_average(rule, found)
    elif not repeats(answers) or len(answers) > MOST_EVENED_ANSWERS:
        yield Remark(f"“{column}” holds no numbers or dates, and too many different answers to be evened.")
    else:
        yield from _even_within(rule, at, answers, is_rated)


def _even_average(rule: RuleRecord, found: Measure) -> Iterator[Translation]:
    if found.unread:
        some = ", ".join(f"“{answer}”" for answer in found.unread[:MOST_QUOTED])
        more = ", …" if len(found.unread) > MOST_QUOTED else ""
        what = "dates" if found.are_dates else "numbers like the rest"
        yield Remark(f"Answers under “{rule.column}” that are not {what} are left out: {some}{more}.")
    if found.order_assumed:
        yield Remark(f"The dates under “{rule.column}” could be read either way. Month first is assumed.")
    if len(set(found.numbers) - {None}) < 2:
        yield Remark(f"The answers under “{rule.column}” are all alike, so evening them does nothing.")
    else:
        kind = EvenDate if found.are_dates else EvenAverage
        yield kind(found.numbers, rule.limit, f"average {rule.column}")


def _even_within(
    rule: RuleRecord, at: Indexed, answers: dict[str, list[int]], is_rated: bool
) -> Iterator[Translation]:
    """Equal averages mean little between two women and nine, so their number is evened too."""
    placing = (RuleKind.SPREAD, RuleKind.NEVER_ALONE, RuleKind.GROUP)
    is_placed = any(other.kind in placing and other.column == rule.column for other in at.division.rules)
    few = []
    for answer, members in sorted(answers.items()):
        if not is_placed and 1 < len(members) < len(at.player):
            yield EvenCount(members, label=f"players with {rule.column}: {answer}")
        if len(members) <= len(at.team):
            few.append(f"“{answer}”")
        elif is_rated:
            ratings: list[Decimal | None] = [None] * len(at.player)
            for member in members:
                ratings[member] = at.instance.ratings[member]
            yield EvenAverage(ratings, rule.limit, f"average rating for {rule.column}: {answer}")
    if not is_rated:
        yield Remark(f"With no ratings to tell players apart, strength within “{rule.column}” is not evened.")
    elif few:
        yield Remark(
            f"Strength is not evened for {', '.join(few)} under “{rule.column}”, "
            "as there is at most one such player for each team."
        )


def group(rule: RuleRecord, at: Indexed) -> Iterator[Translation]:
    answers = categories(at.division, rule.column)
    groups = [members for members in answers.values() if 1 < len(members) < len(at.player)]
    if not answers:
        yield _nobody_answered(rule.column)
    elif not groups:
        why = "Everyone has the same answer" if len(answers) == 1 < len(at.player) else "No answer repeats"
        yield Remark(f"{why} under “{rule.column}”, so grouping by it does nothing.")
    else:
        yield Grouped(groups, int(rule.limit or 0), rule.column)
        if only := len(answers) - len(groups):
            who = "1 player shares" if only == 1 else f"{only:,} players share"
            yield Remark(f"{who} their answer under “{rule.column}” with nobody, and cannot be grouped.")


def _nobody_answered(column: str) -> Remark:
    return Remark(f"Nobody has an answer under “{column}”, so its rule does nothing.")

"""A roster in a few numbers, and in one sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from allocation import Instance
from allocation.properties import ENVY_FORMS, fairness_key, size_key
from allocation.traits import has_unequal_weights
from allocation.verdicts import QuotaWitness, Verdict
from league.english import count, listing, number, percent, sentences
from league.records.problem import Problem
from league.report.scorecard import Line, average_line

# A headline names this many of the things that are uneven, and counts the rest.
MOST_NAMED = 3


@dataclass(frozen=True)
class StrengthBar:
    """A team's total by its own ratings. The bar covers `width` from `start`, on a scale of 0 to 100."""

    team: int
    name: str
    size: int
    total: Decimal
    start: int
    width: int


@dataclass(frozen=True)
class Summary:
    """Figures to compare drafts by. `choosers` have a preference; `unchosen` are on a team they left out."""

    players: int
    smallest_team: int
    largest_team: int
    lowest_total: Decimal
    highest_total: Decimal
    largest_envy: Decimal
    unfair_pairs: int
    choosers: int
    first_choices: int
    unchosen: int
    rank_sum: int
    requests: int
    requests_met: int
    askers: int
    friendless: int
    rules: int
    rules_broken: int

    @property
    def first_choice_percent(self) -> int:
        return percent(self.first_choices, self.choosers)

    @property
    def befriended(self) -> int:
        return self.askers - self.friendless

    @property
    def sizes(self) -> str:
        return _span(self.smallest_team, self.largest_team)

    @property
    def totals(self) -> str:
        return _span(self.lowest_total, self.highest_total)


@dataclass(frozen=True)
class Headline:
    text: str
    tone: str

    def __str__(self) -> str:
        return self.text


def _span(low: Decimal | int, high: Decimal | int) -> str:
    return number(low) if low == high else f"{number(low)} to {number(high)}"


def strength_bars(problem: Problem, teams: Sequence[int]) -> list[StrengthBar]:
    """A bar for each team's total. Bars start from zero, so that a small difference looks small."""
    instance, roster = problem.instance, np.array(teams)
    totals = np.zeros(instance.team_count, np.int64)
    np.add.at(totals, roster, instance.values[roster, np.arange(roster.size)])
    sizes = np.bincount(roster, minlength=instance.team_count).tolist()
    low, high = int(totals.min(initial=0)), int(totals.max(initial=0))
    bars = []
    for team, total in enumerate(totals.tolist()):
        start, end = (percent(edge - low, high - low) for edge in sorted((0, total)))
        name = problem.team_names[team]
        bars.append(StrengthBar(team, name, sizes[team], instance.amount(total), start, end - start))
    return bars


def headline(
    instance: Instance,
    verdicts: Mapping[str, Verdict],
    summary: Summary,
    lines: Sequence[Line],
    fell_back: bool,
    is_forced: bool = False,
) -> Headline:
    """What is wrong, if anything is, and else what is right; then what the players got.

    `is_forced` says that sizes are as even as the min sizes allow.
    """
    sizes = verdicts[size_key(instance)]
    overfull = isinstance(sizes.witness, QuotaWitness)
    faults = []
    if summary.rules_broken:
        faults.append(count(summary.rules_broken, "rule is", "rules are") + " broken")
    if overfull:
        faults.append("a team is over its max size")
    flaws = [f"not {_fairness(instance)}"] if summary.unfair_pairs else []
    if uneven := [line.name for line in lines if line.missed and not line.reading.alone]:
        flaws.append(f"uneven in {listing(uneven, MOST_NAMED)}")
    if flaws:
        faults.append(f"the teams are {', and '.join(flaws)}")
    if not sizes.holds and not overfull and not has_unequal_weights(instance) and not is_forced:
        faults.append("team sizes are uneven")
    for reading in (line.reading for line in lines if line.missed and line.reading.alone):
        alone = count(len(reading.alone), "player has", "players have")
        faults.append(f"{alone} no teammate of the same {reading.aim.label}")
    if fell_back:
        faults.append("the search ended with only a rough first roster")
    if not faults:
        return Headline(
            sentences(_all_is_well(instance, summary), _line_ups_and_friends(lines, summary)), "good"
        )
    text = "; ".join(faults) if any(" and " in fault for fault in faults) else listing(faults)
    if summary.choosers:
        text += f"; {_first_choices(summary)}"
    return Headline(f"{text[0].upper()}{text[1:]}.", "bad" if summary.rules_broken or overfull else "warn")


def min_sizes_explain(problem: Problem, sizes: Sequence[int]) -> bool:
    """Whether every team that is two or more ahead of one with room has only its min size."""
    smallest = min(
        (size for size, room in zip(sizes, problem.instance.capacities, strict=True) if size < room),
        default=0,
    )
    return all(
        size <= max(smallest + 1, team.min_size or 0)
        for size, team in zip(sizes, problem.division.teams, strict=True)
    )


def _all_is_well(instance: Instance, summary: Summary) -> str:
    merits = []
    if not has_unequal_weights(instance):
        is_even = summary.largest_team - summary.smallest_team <= 1
        merits.append("even in size" if is_even else "as even in size as can be")
    if instance.values.any():
        merits.append(_fairness(instance))
    clauses = [f"The teams are {listing(merits)}" if merits else "Every player has a team"]
    if summary.rules:
        clauses.append("every rule is kept")
    if summary.choosers:
        clauses.append(_first_choices(summary))
    if len(clauses) > 1:
        clauses[-1] = f"and {clauses[-1]}"
    return ", ".join(clauses) + "."


def _line_ups_and_friends(lines: Sequence[Line], summary: Summary) -> str:
    average, said = average_line(lines), []
    if average and average.is_aimed and len(average.figures) > 1:
        said.append(
            f"Average ratings run from {average.span}."
            if len(set(average.figures)) > 1
            else "Average ratings are level."
        )
    if summary.friendless:
        said.append(
            f"Of {summary.askers:,} who asked for a friend, {count(summary.friendless, 'has', 'have')} none."
        )
    elif summary.askers:
        said.append("Everyone who asked for a friend has one.")
    return sentences(*said)


def _fairness(instance: Instance) -> str:
    if ENVY_FORMS[fairness_key(instance)].removals == 2:
        return "fair within one player a side"
    return "fair within one player"


def _first_choices(summary: Summary) -> str:
    who = f"{summary.first_choice_percent}% of players"
    if summary.first_choices == summary.choosers:
        who = "every player"
    if summary.choosers < summary.players:
        who += " with a preference"
    return f"{who} got their first choice"

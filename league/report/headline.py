"""Whether a roster can be sent out, in a sentence, and if not, what is worst about it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from allocation import EvenAverage, Instance
from allocation.aims import settled
from allocation.best import default_tolerance
from allocation.properties import fairness_key, size_key
from allocation.traits import has_unequal_weights
from allocation.verdicts import QuotaWitness, Verdict
from league.english import count, listing, number, sentences
from league.records.problem import Problem
from league.report.figures import Summary
from league.report.scorecard import Line, average_line

# A headline names this many of the things that are uneven, and counts the rest.
MOST_NAMED = 3
# In place of a badge's key: the totals are further apart than their limit.
TOTALS = "totals"
TITLES = {"good": "Ready to send out", "warn": "Check before you send", "bad": "Not ready to send"}


@dataclass(frozen=True)
class Headline:
    """`worst` is the key of what to mend first, and `detail` says it with names and numbers."""

    text: str
    tone: str
    worst: str = ""
    detail: str = ""

    @property
    def title(self) -> str:
        return TITLES[self.tone]

    @property
    def brief(self) -> str:
        """For a page that shows the figures beside it."""
        return self.text.partition(". ")[0].rstrip(".") + "." if self.tone == "good" else self.text

    def __str__(self) -> str:
        return self.text


class Fault(NamedTuple):
    text: str
    key: str
    is_grave: bool = False


def gap_limit(instance: Instance, tolerance: Decimal | float | None) -> Decimal | None:
    """The largest envy that a roster may have and still be sent out, where totals are what is evened.

    The search's tolerance is often finer than anyone would notice, so this is never less than the default
    limit on average ratings comes to over a whole team.
    """
    if tolerance == math.inf or (tolerance is None and instance.strength == "line-ups"):
        return None
    playing = max(int((instance.capacities > 0).sum()), 1)
    a_head = Decimal(str(settled(EvenAverage(), instance.ratings, playing).limit))
    steps = (a_head * instance.participant_count / playing / instance.step).quantize(
        Decimal(1), ROUND_HALF_UP
    )
    return max(instance.amount(max(int(steps), default_tolerance(instance))), Decimal(str(tolerance or 0)))


def has_uneven_sizes(problem: Problem, verdicts: Mapping[str, Verdict], sizes: Sequence[int]) -> bool:
    """Unless weights mean them to differ, or every team that is two or more ahead has only its min size."""
    instance = problem.instance
    if verdicts[size_key(instance)].holds or has_unequal_weights(instance):
        return False
    smallest = min(
        (size for size, room in zip(sizes, instance.capacities, strict=True) if size < room), default=0
    )
    teams = problem.division.teams
    return any(size > max(smallest + 1, team.min_size or 0) for size, team in zip(sizes, teams, strict=True))


def faults(
    instance: Instance,
    verdicts: Mapping[str, Verdict],
    summary: Summary,
    lines: Sequence[Line],
    limit: Decimal | None,
    *,
    uneven_sizes: bool,
) -> Iterator[Fault]:
    """The worst first. Sizes come before strength, since mending them changes that."""
    if summary.rules_broken:
        yield Fault(count(summary.rules_broken, "rule is", "rules are") + " broken", "rules", True)
    if isinstance(verdicts[size_key(instance)].witness, QuotaWitness):
        yield Fault("a team is over its max size", size_key(instance), True)
    elif uneven_sizes:
        yield Fault("team sizes are uneven", size_key(instance))
    if summary.unfair_pairs:
        yield Fault("the teams are far apart in strength", fairness_key(instance), True)
    elif limit is not None and summary.largest_envy > limit:
        gap = f"{number(summary.largest_envy)}, where the limit is {number(limit)}"
        yield Fault(f"one team is stronger than another by {gap}", TOTALS)
    if uneven := [line.name for line in lines if line.missed and not line.reading.alone]:
        yield Fault(
            f"{'they' if summary.unfair_pairs else 'the teams'} are uneven in {listing(uneven, MOST_NAMED)}",
            "aims",
        )
    for reading in (line.reading for line in lines if line.missed and line.reading.alone):
        alone = count(len(reading.alone), "player has", "players have")
        yield Fault(f"{alone} no teammate of the same {reading.aim.label}", "aims")


def of_faults(found: Sequence[Fault], detail: str) -> Headline:
    text = "; ".join(fault.text for fault in found)
    tone = "bad" if any(fault.is_grave for fault in found) else "warn"
    return Headline(f"{text[0].upper()}{text[1:]}.", tone, found[0].key, detail)


def all_is_well(
    instance: Instance, summary: Summary, lines: Sequence[Line], limit: Decimal | None
) -> Headline:
    merits = []
    if not has_unequal_weights(instance):
        is_even = summary.largest_team - summary.smallest_team <= 1
        merits.append("even in size" if is_even else "as even in size as can be")
    if instance.values.any():
        has_limit = limit is not None or instance.strength == "line-ups"
        merits.append("close in strength" if has_limit else "at most one player’s rating apart in strength")
    clauses = [f"The teams are {listing(merits)}" if merits else "Every player has a team"]
    if summary.rules:
        clauses.append("every rule is kept")
    if summary.choosers:
        clauses.append(_first_choices(summary))
    if len(clauses) > 1:
        clauses[-1] = f"and {clauses[-1]}"
    return Headline(sentences(", ".join(clauses) + ".", _line_ups_and_friends(lines, summary)), "good")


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


def _first_choices(summary: Summary) -> str:
    who = f"{summary.first_choice_percent}% of players"
    if summary.first_choices == summary.choosers:
        who = "every player"
    if summary.choosers < summary.players:
        who += " with a preference"
    return f"{who} got their first choice"

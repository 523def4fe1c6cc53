"""Which of their choices the players got."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from league.english import ordinal, percent
from league.records.problem import Problem

# The chart gives these many places a bar each, and the rest one between them.
CHARTED_PLACES = 4
ANOTHER_TEAM = "Another team"


@dataclass(frozen=True)
class Choice:
    """What a team is to a player. `place` counts as the family did: teams that tie share one place.

    It is None for a player with no preference, and for a team that the player did not choose.
    """

    place: int | None
    has_preference: bool = True

    @property
    def label(self) -> str:
        """As files have it."""
        if self.place is not None:
            return f"{ordinal(self.place)} choice"
        return "Not chosen" if self.has_preference else "No preference"

    @property
    def phrase(self) -> str:
        """For the middle of a sentence."""
        return "not asked for" if self.place is None and self.has_preference else self.label.lower()


@dataclass(frozen=True)
class ChoiceBar:
    """`percent` is of the players who have a preference. `width` is of the longest bar, from 0 to 100."""

    label: str
    count: int
    percent: int
    width: int
    chosen: bool


def choice_of(problem: Problem, participant: int, team: int) -> Choice:
    """Which of the participant's choices the team is. Both are given by index."""
    division = problem.division
    ranks = problem.ranks[division.participants[participant].key] if division.use_choices else {}
    levels = sorted(set(ranks.values()))
    all_ranked = len(ranks) == len(division.teams)
    if not ranks or (all_ranked and len(levels) == 1):
        return Choice(None, has_preference=False)
    rank = ranks.get(division.teams[team].key)
    # Teams that tie for last are the same as teams left out.
    if rank is None or (all_ranked and rank == levels[-1] and list(ranks.values()).count(rank) > 1):
        return Choice(None)
    return Choice(levels.index(rank) + 1)


def choice_bars(choices: Sequence[Choice]) -> list[ChoiceBar]:
    """How many got their 1st choice, their 2nd and so on. Empty when nobody has a preference."""
    places = Counter(choice.place for choice in choices if choice.has_preference)
    whole, missed = places.total(), places.pop(None, 0)
    if not whole:
        return []
    last = max((place or 0 for place in places), default=1)
    # A bar for "5th or later" is no use where it would stand for the 5th alone.
    shown = last if last <= CHARTED_PLACES + 1 else CHARTED_PLACES
    bars = [(Choice(place).label, places[place], True) for place in range(1, shown + 1)]
    if last > shown:
        later = whole - missed - sum(amount for _, amount, _ in bars)
        bars.append((f"{ordinal(shown + 1)} or later", later, True))
    if missed:
        bars.append((ANOTHER_TEAM, missed, False))
    longest = max(amount for _, amount, _ in bars)
    return [
        ChoiceBar(label, amount, percent(amount, whole), percent(amount, longest), chosen)
        for label, amount, chosen in bars
    ]

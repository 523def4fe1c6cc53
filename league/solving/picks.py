"""Judging the picks of a live draft, so that the league's rules stay within reach."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from allocation.compiled import Seat
from allocation.completion import Sizes, can_complete, rules_in_the_way
from allocation.incremental.constraints import size_window
from allocation.rules import Lock, Rule
from league.english import listing, sentences
from league.records.days import days_in
from league.records.problem import Problem, group_of
from league.records.turns import Taken, Turn, round_for
from league.report.coach import own_ratings
from league.report.rules import rule_text
from league.solving.loading import CannotLoad, load

# A room full of coaches waits for these.
DECIDING_SECONDS, EXPLAINING_SECONDS = 0.7, 1.0
MOST_NAMED = 3


class PickRefused(Exception):
    """Says why, in words for the coaches."""


@dataclass(frozen=True)
class Referee:
    """The draft as it stands. Unless `even_sizes`, the rules leave no way to even sizes."""

    problem: Problem
    taken: Sequence[Taken]
    even_sizes: bool = True

    @cached_property
    def placed(self) -> dict[int, int]:
        players, teams = self.problem.participant_index, self.problem.team_index
        return {players[one.player]: teams[one.team] for one in self.taken}

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(list(self.placed.values()), minlength=self.problem.instance.team_count)

    @cached_property
    def sizes(self) -> Sizes:
        """Withdrawals may leave a team with more than its share, which it keeps."""
        instance = self.problem.instance
        low, high = (
            size_window(instance) if self.even_sizes else (0 * instance.capacities, instance.capacities)
        )
        return low, np.maximum(high, self.counts)

    @cached_property
    def is_possible(self) -> bool | None:
        return self._completes(self.placed, self.sizes)

    def _completes(self, placed: dict[int, int], sizes: Sizes) -> bool | None:
        try:
            load(["ortools.sat.python.cp_model"])
        except CannotLoad:
            return None
        return can_complete(self.problem.instance, placed, sizes, DECIDING_SECONDS)

    def placed_first(self) -> list[Taken]:
        """Those who are locked to a team, and all who must be with them."""
        problem = self.problem
        found: list[Taken] = []
        for lock in (rule for rule in problem.instance.rules if isinstance(rule, Lock)):
            found += self._seat(
                group_of(problem, lock.participant), problem.division.teams[lock.team].key, found
            )
        return found

    def _seat(self, group: list[int], team: int, taken: Sequence[Taken]) -> list[Taken]:
        """Each of the group who is still free, at the cost of the round that fits her rating."""
        problem, seated = self.problem, list(taken)
        ratings = problem.instance.ratings
        for who in sorted(group, key=ratings.__getitem__, reverse=True):
            key = problem.division.participants[who].key
            if all(one.player != key for one in seated):
                used = {one.round for one in seated if one.team == team}
                seated.append(
                    Taken(key, team, round_for(ratings[who], ratings, len(problem.team_names), used))
                )
        return seated[len(taken) :]

    def pick(self, turn: Turn, player: int, *, explain: bool = True) -> list[Taken]:
        """The player, and those who must be with her. Raises `PickRefused`."""
        problem = self.problem
        if (who := problem.participant_index.get(player)) is None or who in self.placed:
            raise PickRefused("That player is no longer available.")
        picked = [Taken(player, turn.team, turn.round)]
        picked += self._seat(group_of(problem, who), turn.team, [*self.taken, *picked])
        after = replace(self, taken=[*self.taken, *picked]).placed
        possible = self._completes(after, self.sizes)
        # If a change to the league has already put the rules out of reach, this pick is not to blame.
        if possible is False and (self.is_possible is not False or not self._is_permitted(who, turn.team)):
            raise PickRefused(self._reason(who, turn.team, after) if explain else "")
        return [one._replace(is_unsure=not possible) for one in picked]

    @cached_property
    def _permitted(self) -> np.ndarray:
        instance = self.problem.instance
        return instance.compiled.permitted(instance.participant_count, instance.team_count)

    def _is_permitted(self, who: int, team: int) -> bool:
        return bool(self._permitted[who, self.problem.team_index[team]])

    def _reason(self, who: int, team: int, after: dict[int, int]) -> str:
        problem, compiled = self.problem, self.problem.instance.compiled.forms
        start = f"{problem.team_names[problem.team_index[team]]} cannot take {problem.names[who]}."
        if self._is_permitted(who, team):
            rules = rules_in_the_way(problem.instance, after, self.sizes, EXPLAINING_SECONDS)
        else:
            rules = [
                rule
                for rule, form in compiled.items()
                if isinstance(form, Seat)
                and form.participant == who
                and form.required != (form.team == after[who])
            ]
        forms = [compiled[rule] for rule in rules]
        waiting = dict.fromkeys(member for form in forms for member in form.members if member not in after)
        if waiting and all(isinstance(form, Seat) for form in forms):
            names = listing((problem.names[member] for member in waiting), MOST_NAMED)
            start += f" That would use the last place that fits {names}."
        elif waiting:
            start += " The players who are left could not then be placed within the rules."
        return sentences(start, self.in_words(rules) or "The teams could not then be even in size.")

    def in_words(self, rules: Sequence[Rule]) -> str:
        """Coaches read this, so of what families said it gives only the practice days."""
        sources = {
            rule: source if days_in(source.category) else replace(source, category="")
            for rule, source in self.problem.sources.items()
        }
        texts = [rule_text(replace(self.problem, sources=sources), rule) for rule in rules[:MOST_NAMED]]
        return sentences(*texts, f"And {len(rules) - MOST_NAMED:,} more rules." * (len(rules) > MOST_NAMED))

    def has_a_place(self, team: int) -> bool:
        index = self.problem.team_index[team]
        return len(self.placed) < len(self.problem.names) and bool(self.counts[index] < self.sizes[1][index])

    def is_full(self, team: int) -> bool:
        """Whether a team that has a place can take none of those who are left."""
        index, (low, high) = self.problem.team_index[team], self.sizes
        if self.counts[index] < low[index]:
            return False
        more = low.copy()
        more[index] = self.counts[index] + 1
        return self._completes(self.placed, (more, high)) is False and self.is_possible is not False

    def favourites(self, team: int, shortlist: Collection[int]) -> Iterator[int]:
        """The free players' keys as the team's coach would take them: the shortlist first, best first."""
        division = self.problem.division
        ratings, keys = own_ratings(division, team), [player.key for player in division.participants]
        free = [who for who in range(len(keys)) if who not in self.placed and self._is_permitted(who, team)]
        return (
            keys[who] for who in sorted(free, key=lambda who: (keys[who] not in shortlist, -ratings[who]))
        )

"""A roster under review, and the outcomes of changes to it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from numbers import Integral

import numpy as np

from allocation.advice.aims import AimJudge
from allocation.advice.batch import Batch, Change, EnvyJudge
from allocation.advice.outcome import Outcome, guarantee_keys
from allocation.advice.stability import StabilityJudge
from allocation.best import nearest_rosters
from allocation.compiled import CompiledRules, Tally
from allocation.errors import InvalidInstance
from allocation.exact import SCALE, IntArray, to_decimal
from allocation.instance import Instance
from allocation.properties import ENVY_FORMS, QUICK, applicable, audit, broken_rules, fairness_key, holds
from allocation.properties.size import balanced_range
from allocation.rules import Lock, Rule, Wish
from allocation.verdicts import Move

# The most cells in the rosters of one batch, which bounds the memory that it takes.
BATCH_CELLS = 300_000
# In millionths: floating point must not lift an amount to the next one.
ROUNDING_ERROR = 1e-4


class Board:
    """The roster, who moves with whom, who may not move, and which verdicts hold.

    It follows every quick verdict, or only the `keys` given.
    """

    def __init__(
        self,
        instance: Instance,
        teams: Iterable[int],
        pinned: Iterable[int] = (),
        keys: Sequence[str] = QUICK,
    ) -> None:
        self.instance, self.roster = instance, instance.roster(teams)
        self.teams: list[int] = self.roster.tolist()
        self.pinned = {self.participant(index) for index in pinned}
        self.groups = instance.compiled.groups(instance.participant_count)
        self.group_of = {member: group for group in self.groups for member in group}
        self.keys = [key for key in applicable(instance) if key in keys]
        verdicts = audit(instance, self.roster, only=self.keys)
        self.holding = [key for key in self.keys if verdicts[key].holds]
        self.broken = set(broken_rules(instance, self.roster))
        self.guarantees, self.leading = guarantee_keys(instance), fairness_key(instance)
        self._forms, self._capacities = list(instance.compiled.forms.values()), instance.capacities
        self._rule_memo: dict[tuple[object, ...], bool] = {}

    def participant(self, index: int) -> int:
        """The index as an `int`. Raises `InvalidInstance` if there is no such participant."""
        if not isinstance(index, Integral) or not 0 <= index < self.instance.participant_count:
            raise InvalidInstance(f"There is no participant {index!r}.")
        return int(index)

    def sending(self, participant: int, team: int) -> Change:
        """The change that puts the participant, with her group, on the team."""
        return {member: team for member in self.group_of[participant] if self.teams[member] != team}

    def outcomes(self, changes: Sequence[Change]) -> list[Outcome]:
        """The outcome of each change, in order."""
        found: dict[int, Outcome] = {}
        for indices, batch in self._batches(changes):
            envy = self._envy.after(batch)
            failing = {
                key: (envy[key].failing_pairs if key in envy else self.failures(batch, key)).tolist()
                for key in self.holding
                if key != "rules"
            }
            overfills = ((batch.sizes > self._room).sum(axis=1) > 0).tolist()
            rank_sums = self.instance.ranks[np.arange(len(self.teams)), batch.rosters].sum(axis=1).tolist()
            aims, friendless = self._aims.worsened(batch), self._aims.left_friendless(batch)
            for row, index in enumerate(indices):
                change, after = changes[index], batch.rosters[row]
                rules = self._newly_broken(change, after)
                breaks = [key for key in self.holding if (rules if key == "rules" else failing[key][row])]
                found[index] = Outcome(
                    moves=tuple(Move(mover, self.teams[mover], team) for mover, team in change.items()),
                    breaks=tuple(breaks),
                    broken_guarantees=tuple(key for key in breaks if key in self.guarantees),
                    broken_rules=rules,
                    broken_wishes=self._newly_unmet(change),
                    overfills=overfills[row],
                    largest_envy=self._amount(envy[self.leading].largest[row]),
                    rank_sum=rank_sums[row],
                    broken_aims=aims[row],
                    left_friendless=friendless[row],
                )
        return [found[index] for index in range(len(changes))]

    def reaching(self, rosters: Sequence[IntArray]) -> list[Outcome]:
        """The outcome of going to each of these rosters."""
        movers = [np.flatnonzero(roster != self.roster) for roster in rosters]
        changes = [
            dict(zip(who.tolist(), roster[who].tolist(), strict=True))
            for who, roster in zip(movers, rosters, strict=True)
        ]
        return self.outcomes(changes)

    def failure_counts(self, changes: Sequence[Change], key: str) -> IntArray:
        """How many times the verdict fails after each change. Unlike `failures`, it needs no batch."""
        counts = np.zeros(len(changes), np.int64)
        for indices, batch in self._batches(changes):
            counts[indices] = self.failures(batch, key)
        return counts

    def failures(self, batch: Batch, key: str) -> IntArray:
        """How many times a verdict that is not about envy between teams fails after each change."""
        if counter := self._failure_counters.get(key):
            return counter(batch)
        # A verdict with no quicker way is checked afresh on each roster.
        return np.array([not holds(self.instance, roster, [key]) for roster in batch.rosters], np.int64)

    @cached_property
    def _failure_counters(self) -> dict[str, Callable[[Batch], IntArray]]:
        stability, (low, high) = StabilityJudge(self.instance, self.roster), balanced_range(self.instance)
        return {
            "balanced": lambda batch: np.maximum(np.ptp(batch.sizes, axis=1) - 1, 0),
            "quota_balanced": lambda batch: ((batch.sizes < low) | (batch.sizes > high)).sum(axis=1),
            "swap_stable": stability.swap_stable,
            "aims": self._aims.missed,
            "no_better_swap": lambda batch: self._aims.better_swaps(batch, stability),
            "individually_stable": stability.individually_stable,
            "justified_envy_free": stability.justified_envy_free,
        }

    def nearest(
        self,
        rules: Iterable[Rule],
        sizes: tuple[IntArray, IntArray],
        envy_key: str | None = None,
        *,
        meet_aims: bool = False,
    ) -> list[IntArray]:
        """`nearest_rosters` under these rules, with nobody moved who is pinned."""
        rules = list(rules)
        held = set(self.pinned)
        # A group that is split, and is not to be joined, cannot move as one.
        for pairing in CompiledRules(self.broken.difference(rules)).together:
            held.update(self.group_of[pairing.first])
        instance = self.instance.with_rules([*rules, *self.locks_on(sorted(held))])
        return nearest_rosters(instance, self.roster, sizes, envy_key, meet_aims=meet_aims)

    def locks_on(self, participants: Iterable[int]) -> list[Lock]:
        """The rules that keep these participants where they are."""
        return [Lock(participant, self.teams[participant]) for participant in participants]

    def harm(self, outcome: Outcome) -> tuple[int, int, int]:
        """A sort key that puts least harm first: rules and quotas broken, then guarantees."""
        return (
            len(outcome.broken_rules) + outcome.overfills,
            len(outcome.broken_guarantees),
            len(outcome.broken_aims),
        )

    @cached_property
    def largest_envy(self) -> Decimal:
        """The largest envy now."""
        envy, _ = self._envy.tables[self.leading]
        return self._amount(envy.max())

    def _batches(self, changes: Sequence[Change]) -> Iterator[tuple[list[int], Batch]]:
        """The changes in batches that touch the same teams, each with its indices among `changes`."""
        by_teams = defaultdict(list)
        for index, change in enumerate(changes):
            by_teams[frozenset([*change.values(), *(self.teams[mover] for mover in change)])].append(index)
        most = max(1, BATCH_CELLS // (len(self.teams) + 1))
        for teams, indices in by_teams.items():
            for start in range(0, len(indices), most):
                part = indices[start : start + most]
                batch = Batch(self.instance, self.roster, sorted(teams), [changes[index] for index in part])
                yield part, batch

    def _newly_broken(self, change: Change, after: IntArray) -> tuple[Rule, ...]:
        broken = []
        involved = defaultdict(list)
        for mover, target in change.items():
            for index in self._rules_naming[mover]:
                involved[index].append((self.teams[mover], target))
        for index in sorted(involved):
            rule = self.instance.rules[index]
            form = self._forms[index]
            if isinstance(form, Tally):
                # Checking a tally is slow, and depends only on the teams between which members move.
                memo = (index, *involved[index])
                if memo not in self._rule_memo:
                    self._rule_memo[memo] = form.holds(after, self._capacities)
                kept = self._rule_memo[memo]
            else:
                kept = form.holds(after, self._capacities)
            if not kept:
                broken.append(rule)
        return tuple(broken)

    def _newly_unmet(self, change: Change) -> tuple[Wish, ...]:
        def team_after(participant: int) -> int:
            return change.get(participant, self.teams[participant])

        touched = sorted({index for mover in change for index in self._wishes_naming[mover]})
        wishes = [self.instance.wishes[index] for index in touched]
        return tuple(wish for wish in wishes if team_after(wish.participant) != team_after(wish.friend))

    def _amount(self, steps: float) -> Decimal:
        # Weighted envy is a fraction of a step. It is rounded up to a millionth, as the envy table has it.
        whole, part = divmod(float(steps), 1)
        return to_decimal(int(whole) * self._step + math.ceil(part * self._step - ROUNDING_ERROR))

    @cached_property
    def _step(self) -> int:
        return int(self.instance.step * SCALE)

    @cached_property
    def _room(self) -> IntArray:
        """The size that each team may reach: its quota, or its present size if that is over already."""
        return np.maximum(
            self.instance.capacities, np.bincount(self.roster, minlength=self.instance.team_count)
        )

    @cached_property
    def _aims(self) -> AimJudge:
        return AimJudge(self.instance, self.roster)

    @cached_property
    def _envy(self) -> EnvyJudge:
        return EnvyJudge(
            self.instance, self.roster, [self.leading, *(key for key in self.holding if key in ENVY_FORMS)]
        )

    @cached_property
    def _rules_naming(self) -> dict[int, list[int]]:
        rules = enumerate(self.instance.rules)
        return _naming(
            (index, self._forms[index].members) for index, rule in rules if rule not in self.broken
        )

    @cached_property
    def _wishes_naming(self) -> dict[int, list[int]]:
        pairs = enumerate((wish.participant, wish.friend) for wish in self.instance.wishes)
        return _naming((index, pair) for index, pair in pairs if self.teams[pair[0]] == self.teams[pair[1]])


def _naming(entries: Iterable[tuple[int, tuple[int, ...]]]) -> dict[int, list[int]]:
    """For each participant, the indices of the entries that name her."""
    naming = defaultdict(list)
    for index, named in entries:
        for participant in named:
            naming[participant].append(index)
    return naming

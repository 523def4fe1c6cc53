"""Many changes to one roster, judged together. Only the teams that they touch are looked at again."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from allocation.exact import FloatArray, IntArray
from allocation.incremental.envy import EMPTY, Appraisal, Appraiser, seating
from allocation.instance import Instance
from allocation.properties import ENVY_FORMS

# The new team of each participant who moves.
Change = dict[int, int]


class Batch:
    """Changes among the same few `teams`. Row k of `rosters` is the roster after change k."""

    def __init__(
        self, instance: Instance, roster: IntArray, teams: Sequence[int], changes: list[Change]
    ) -> None:
        self.teams = np.array(teams, np.int64)
        self.count = len(changes)
        self.rows = np.array([row for row, change in enumerate(changes) for _ in change], np.int64)
        self.movers = np.array([mover for change in changes for mover in change], np.int64)
        self.targets = np.array([target for change in changes for target in change.values()], np.int64)
        self.rosters = np.tile(roster, (self.count, 1))
        self.rosters[self.rows, self.movers] = self.targets
        self.stayed = self.rosters == roster
        self._roster, self._team_count = roster, instance.team_count
        self.sizes = self.tally(np.ones(len(roster), bool))

    def tally(self, belongs: np.ndarray) -> IntArray:
        """`[change, team]`: how many of those marked are on the team."""
        counts = np.tile(np.bincount(self._roster[belongs], minlength=self._team_count), (self.count, 1))
        np.add.at(counts, (self.rows, self.targets), belongs[self.movers].astype(np.int64))
        np.subtract.at(counts, (self.rows, self._roster[self.movers]), belongs[self.movers].astype(np.int64))
        return counts

    def per_change(self, rows: IntArray) -> IntArray:
        """How often each change occurs among the rows."""
        return np.bincount(rows, minlength=self.count)

    @cached_property
    def seats(self) -> IntArray:
        """`[change, touched team]`: its participants, padded with `EMPTY`."""
        involved = np.flatnonzero(np.isin(self._roster, self.teams))
        present = self.rosters[:, None, involved] == self.teams[:, None]
        sizes = self.sizes[:, self.teams, None]
        seats = np.full((self.count, len(self.teams), sizes.max(initial=0)), EMPTY)
        seats[np.arange(seats.shape[2]) < sizes] = involved[np.nonzero(present)[2]]
        return seats


class EnvyAfter(NamedTuple):
    """One form of envy after each change of a batch."""

    largest: FloatArray
    failing_pairs: IntArray


class EnvyJudge:
    """One roster's envy in any of its forms, and that of batches of changes to it."""

    def __init__(self, instance: Instance, roster: IntArray, keys: Sequence[str]) -> None:
        self.appraisers = {key: Appraiser(instance, ENVY_FORMS[key]) for key in keys}
        # Forms differ in how they appraise a roster only by whether quotas cut it short.
        self.families = {
            ENVY_FORMS[key].under_quotas: appraiser for key, appraiser in self.appraisers.items()
        }
        seats, teams = seating(roster, instance.team_count), np.arange(instance.team_count)
        self.now = {cut: appraiser.appraise(teams, seats) for cut, appraiser in self.families.items()}
        self.tables = {
            key: self.appraisers[key].table(self.now[ENVY_FORMS[key].under_quotas]) for key in keys
        }

    def after(self, batch: Batch) -> dict[str, EnvyAfter]:
        """For each form, each change's largest envy and its number of failing pairs."""
        touched = batch.teams
        rest = np.setdiff1d(np.arange(batch.sizes.shape[1]), touched)
        # The pairs that can change: any team judging a touched one, and a touched team judging any other.
        every = np.concatenate([touched, rest])
        judges = np.concatenate([np.repeat(every, len(touched)), np.repeat(touched, len(rest))])
        others = np.concatenate([np.tile(touched, len(every)), np.tile(rest, len(touched))])
        pairs = {cut: self._pairs(batch, cut, judges, others) for cut in self.families}
        results = {}
        for key, appraiser in self.appraisers.items():
            envy, left = appraiser.compare(pairs[ENVY_FORMS[key].under_quotas], judges, others)
            same_envy, same_left = (table[rest][:, rest] for table in self.tables[key])
            largest = envy.max(axis=1, initial=same_envy.max(initial=0))
            results[key] = EnvyAfter(largest, (left > 0).sum(axis=1) + (same_left > 0).sum())
        return results

    def _pairs(self, batch: Batch, cut: bool, judges: IntArray, others: IntArray) -> Appraisal:
        """The appraisal of each pair after each change: afresh for a touched team, and else as it is now."""
        count, legs, width = batch.seats.shape
        fresh = self.families[cut].appraise(
            np.tile(batch.teams, count), batch.seats.reshape(count * legs, width)
        )
        leg_of = np.full(batch.sizes.shape[1], -1)
        leg_of[batch.teams] = np.arange(legs)
        fields = []
        sides = (others, judges), (others, judges), (judges, others), (judges, others)
        for now, new, (owners, viewers) in zip(self.now[cut], fresh, sides, strict=True):
            changed = new.reshape(count, legs, -1)[:, leg_of[owners], viewers]
            fields.append(np.where(leg_of[owners] >= 0, changed, now[owners, viewers]))
        return Appraisal(*fields)

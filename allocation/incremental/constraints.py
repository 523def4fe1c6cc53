"""Hard rules and team sizes, compiled into arrays over units: participants who always move as one."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.methods.sequences import picking_sequence
from allocation.properties.size import balanced_range
from allocation.traits import has_unequal_weights

SIZE = 0


class Faults(NamedTuple):
    """How badly the hard rules and quotas are `broken`, and how far sizes have `strayed` from their range."""

    broken: int
    strayed: int


class Constraints:
    """Where each unit may go, which units must part, and what is counted on every team.

    A tally is something counted: tally `SIZE` is all participants, and the rules' own tallies follow it.
    `counts[unit, tally]` is what a unit brings, and a team's total belongs between `low[team, tally]`
    and `high[team, tally]`. For `SIZE` that window is balance, which yields to rules; quotas never do.
    Given `sizes`, that range is the window instead, and quotas above 0 stretch to hold it.
    """

    def __init__(self, instance: Instance, sizes: tuple[IntArray, IntArray] | None = None) -> None:
        rules = instance.compiled
        self.instance = instance
        self.team_count = instance.team_count
        self.capacities = instance.capacities
        self.members = rules.groups(instance.participant_count)
        self.unit_count = len(self.members)
        self.unit_of = np.zeros(instance.participant_count, np.int64)
        for unit, members in enumerate(self.members):
            for participant in members:
                self.unit_of[participant] = unit
        self.leaders = np.array([members[0] for members in self.members], np.int64)
        pairs = [pairing.members for pairing in rules.apart]
        self.apart = self.unit_of[np.array(pairs, np.int64).reshape(-1, 2)]
        self._read_tallies(sizes or size_window(instance))
        self.sizes = self.counts[:, SIZE]
        barred = self.by_unit(1 - rules.permitted(instance.participant_count, instance.team_count))
        self.allowed = (barred == 0) & (self.sizes[:, None] <= self.capacities)
        self.free = self.allowed.sum(axis=1) > 1
        if sizes:
            self.capacities = np.maximum(self.capacities, self.high[:, SIZE] * (self.capacities > 0))

    @property
    def is_assignment(self) -> bool:
        """Whether there are only locks and bans, so that a minimum-cost flow is exact."""
        return self.low.shape[1] == 1 and not len(self.apart) and bool((self.sizes[self.free] == 1).all())

    def by_unit(self, rows: NDArray[Any]) -> NDArray[Any]:
        """A table with a row for each participant, summed to a row for each unit."""
        table = rows[self.leaders]
        followers = np.flatnonzero(self.leaders[self.unit_of] != np.arange(len(rows)))
        np.add.at(table, self.unit_of[followers], rows[followers])
        return table

    def tallies(self, places: IntArray) -> IntArray:
        """Each team's tallies, given the team of each unit."""
        table = np.zeros_like(self.low)
        np.add.at(table, places, self.counts)
        return table

    def hard_window(self) -> tuple[IntArray, IntArray]:
        """`low` and `high` with sizes limited by quotas alone."""
        low, high = self.low.copy(), self.high.copy()
        low[:, SIZE], high[:, SIZE] = 0, self.capacities
        return low, high

    def fixed_tallies(self) -> IntArray:
        """Each team's tallies from the units that have no other team to go to."""
        table = np.zeros_like(self.low)
        np.add.at(table, self.allowed[~self.free].argmax(axis=1), self.counts[~self.free])
        return table

    def breaches(self, tallies: IntArray) -> IntArray:
        """How far each team's each tally is from what its rule asks."""
        outside = np.maximum(np.maximum(self.low - tallies, tallies - self.high), 0)
        outside[..., SIZE] = straying(outside[..., SIZE])
        return outside + (self.never_one & (tallies == 1))

    def faults(self, places: IntArray) -> Faults:
        """What is wrong with a roster, given the team of each unit."""
        tallies = self.tallies(places)
        return self.known_faults(places, tallies, self.breaches(tallies))

    def known_faults(self, places: IntArray, tallies: IntArray, breaches: IntArray) -> Faults:
        """`faults`, for a caller who has the rest at hand."""
        broken = breaches[:, SIZE + 1 :].sum() + np.maximum(tallies[:, SIZE] - self.capacities, 0).sum()
        broken += np.count_nonzero(places[self.apart[:, 0]] == places[self.apart[:, 1]])
        broken += np.count_nonzero(~self.allowed[np.arange(self.unit_count), places])
        return Faults(int(broken), int(breaches[:, SIZE].sum()))

    def _read_tallies(self, sizes: tuple[IntArray, IntArray]) -> None:
        count, tallies = self.instance.participant_count, self.instance.compiled.tallies
        windows = [sizes, *(tally.window(self.capacities, count) for tally in tallies)]
        self.low = np.column_stack([low for low, _ in windows])
        self.high = np.column_stack([high for _, high in windows])
        self.never_one = np.array([False, *(tally.never_one for tally in tallies)])
        belongs = np.zeros((count, len(windows)), np.int64)
        belongs[:, SIZE] = 1
        for column, tally in enumerate(tallies, SIZE + 1):
            belongs[list(tally.members), column] = 1
        self.counts = self.by_unit(belongs)


def straying(distances: IntArray) -> IntArray:
    """A size counts 1, 3, 6, ... as it strays, so that the least sum is the nearest to balance."""
    return distances * (distances + 1) // 2


def size_window(instance: Instance) -> tuple[IntArray, IntArray]:
    """The least and the most participants that each team should have.

    Under weights that is its share rounded either way, where what a full team cannot take is shared among
    the others. The weighted draft's sizes always count too, since weighted EF1 can depend on them.

    >>> league = Instance([[0] * 9] * 3, quotas=[2, 9, 9], weights=[2, 2, 1])
    >>> [sizes.tolist() for sizes in size_window(league)]
    [[2, 4, 2], [2, 5, 3]]
    """
    if instance.weights is None or not has_unequal_weights(instance):
        return balanced_range(instance)
    weights, capacities = instance.weights, instance.capacities.tolist()
    low, high = instance.capacities, instance.capacities
    left, weight_left = instance.participant_count, sum(weights)
    for team in sorted(range(instance.team_count), key=lambda team: capacities[team] / weights[team]):
        share, rest = divmod(left * weights[team], weight_left)
        if share >= capacities[team]:
            left, weight_left = left - capacities[team], weight_left - weights[team]
        else:
            low[team], high[team] = share, share + (rest > 0)
    drafted = np.bincount(np.array(picking_sequence(instance), np.int64), minlength=instance.team_count)
    return np.minimum(low, drafted), np.maximum(high, drafted)

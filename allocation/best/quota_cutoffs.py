"""How an exchange changes envy under unequal quotas."""

import numpy as np

from allocation.best.state import State
from allocation.exact import FloatArray, IntArray


class QuotaCutoffs:
    """Under quotas a roster counts only up to its k best, so a member matters by her margin over that cut."""

    def __init__(self, state: State) -> None:
        self.state = state
        count = state.model.team_count
        # [last in or first out, roster, the team whose quota cuts it], by that team's values and by its own.
        self.seen, self.own = np.zeros((2, 2, count, count), np.float32)
        self.floor = np.zeros((count, count), np.float32)
        self.refresh(list(range(count)))

    def refresh(self, listed: list[int]) -> None:
        """Find the cuts of these teams' rosters again."""
        model, teams = self.state.model, np.array(listed)
        capacities = model.appraiser.capacities
        ranked = model.appraiser.ranked(self.state.seats(listed)) / model.scale
        cut = self.state.tallies[teams, :1] > capacities
        edge = np.where(cut, capacities + np.arange(2)[:, None, None], 0)
        rows = np.arange(len(teams))[:, None]
        self.seen[:, teams] = ranked[rows, np.arange(len(capacities)), edge]
        self.own[:, teams] = ranked[rows, teams[:, None], edge]
        self.floor[teams] = np.where(cut, 0, -np.inf)

    def changes(
        self, gained: FloatArray, lost: FloatArray, heads_in: IntArray, heads_out: IntArray, sites: IntArray
    ) -> list[FloatArray]:
        """Each leg's change in worth to every team, and in what its own team sets against every team.

        Exact for single participants. A group is taken as that many of its average member.
        """
        floor = self.floor.take(sites, axis=0)
        count_in, count_out = heads_in.astype(np.float32), heads_out.astype(np.float32)
        at_home = (np.arange(len(sites))[:, None], np.arange(sites.shape[1]), sites, None)
        changes = []
        for edges, coming, going in ((self.seen, gained, lost), (self.own, gained[at_home], lost[at_home])):
            last_in, first_out = edges.take(sites, axis=1)
            cut = np.where(going >= last_in * count_out, first_out, last_in)
            changes.append(
                np.maximum(coming - cut * count_in, floor) - np.maximum(going - cut * count_out, floor)
            )
        return changes

"""How an exchange changes envy under unequal quotas."""

import numpy as np

from allocation.best.envy import FloatArray
from allocation.best.layout import Layout
from allocation.exact import IntArray


class Cuts:
    """Under quotas a roster counts only up to its k best, so a member matters by her margin over that cut."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        count = layout.problem.team_count
        # [last in or first out, roster, the team whose quota cuts it], by that team's values and by its own.
        self.seen, self.own = np.zeros((2, 2, count, count), np.float32)
        self.floor = np.zeros((count, count), np.float32)
        self.refresh(list(range(count)))

    def refresh(self, listed: list[int]) -> None:
        """Find the cuts of these teams' rosters again."""
        problem, teams = self.layout.problem, np.array(listed)
        capacities = problem.appraiser.capacities
        ranked = problem.appraiser.ranked(self.layout.seats(listed)) / problem.scale
        cut = self.layout.tallies[teams, :1] > capacities
        edge = np.where(cut, capacities + np.arange(2)[:, None, None], 0)
        rows = np.arange(len(teams))[:, None]
        self.seen[:, teams] = ranked[rows, np.arange(len(capacities)), edge]
        self.own[:, teams] = ranked[rows, teams[:, None], edge]
        self.floor[teams] = np.where(cut, 0, -np.inf)

    def changes(self, leaving: FloatArray, sizes: IntArray, teams: IntArray) -> list[FloatArray]:
        """Each leg's change in worth to every team, and in what its own team sets against every team.

        Exact for single participants. A group is taken as that many of its average member.
        """
        before = np.arange(-1, len(teams) - 1)
        coming, floor, sizes = leaving[before], self.floor[teams], sizes.astype(np.float32)
        at_home = (np.arange(len(teams))[:, None], np.arange(teams.shape[1]), teams, None)
        changes = []
        for edges, gained, lost in (
            (self.seen, coming, leaving),
            (self.own, coming[at_home], leaving[at_home]),
        ):
            last_in = edges[0][teams]
            cut = np.where(lost >= last_in * sizes, edges[1][teams], last_in)
            changes.append(
                np.maximum(gained - cut * sizes[before], floor) - np.maximum(lost - cut * sizes, floor)
            )
        return changes

"""Exchanges: swaps, three-way rotations and plain moves, thousands of them scored at once.

In an exchange each unit takes the seat of the next, and the last takes the seat of the first. Every team also
has one vacant seat, which behaves as a unit of nobody, so that a plain move is a swap like any other.

Scoring has two stages. A matrix holds the cost of each unit taking each other unit's seat, which is exact but
for envy. The exchanges that look best by it then have their effect on the whole envy table worked out.
"""

import numpy as np

from allocation.best.constraints import SIZE
from allocation.best.cuts import Cuts
from allocation.best.envy import FloatArray
from allocation.best.layout import Layout
from allocation.best.penalties import PROHIBITIVE, Penalties
from allocation.exact import IntArray

BARRED = 1e7
SHORTLIST = 24
UNREST = 0.2


class Neighbourhood:
    """The exchanges open to one layout. Indices from `unit_count` up are the teams' vacant seats."""

    def __init__(self, layout: Layout, penalties: Penalties, random: np.random.Generator) -> None:
        self.layout, self.penalties, self.random = layout, penalties, random
        problem = layout.problem
        constraints, teams = problem.constraints, problem.team_count
        self.unit_count = constraints.unit_count
        self.values = np.vstack([problem.values / problem.scale, np.zeros((teams, teams))]).astype(np.float32)
        self.counts = np.vstack([constraints.counts, np.zeros_like(constraints.low)])
        self.amounts = np.arange(self.counts.max() + 1)[:, None, None]
        self.brings = (
            (self.counts == self.amounts).transpose(1, 0, 2).reshape(len(self.counts), -1).astype(np.float32)
        )
        weights = problem.appraiser.weights
        self.ratio = (weights / weights[:, None]).astype(np.float32) if problem.appraiser.weighted else None
        links = np.vstack([problem.wished, constraints.apart])
        self.links = np.vstack([links, links[:, ::-1]]).T
        self.link_costs = np.tile(
            np.concatenate([-problem.wish_weights, [PROHIBITIVE] * len(constraints.apart)]), 2
        ).astype(float)
        self.cuts = (
            Cuts(layout) if constraints.high[:, SIZE].max() > problem.appraiser.smallest_quota else None
        )

    def refresh(self, teams: list[int]) -> None:
        """Take note that these teams have changed."""
        if self.cuts:
            self.cuts.refresh(teams)

    def unrest(self) -> FloatArray:
        """How much each unit stands to gain from requests and separations that are now unmet."""
        first, second = self.layout.places[self.links]
        unmet = (first == second) == (self.link_costs > 0)
        return np.bincount(self.links[0], np.abs(self.link_costs) * unmet, self.unit_count) * UNREST

    def best(self, pool: IntArray, costs: FloatArray) -> tuple[list[tuple[int, int]], float]:
        """The best exchange within the pool, as (unit, new team) pairs, and the change in penalised cost.

        `costs[row, team]` is the cost of `pool[row]` on that team.
        """
        teams = np.concatenate([self.layout.places, np.arange(self.layout.problem.team_count)])[pool]
        known = self._seat_costs(pool, teams, costs)
        guessed = self._envy_guess(pool, teams)
        guessed += known
        found, least = [], BARRED / 2
        for cycles in _promising(guessed):
            changes = known[np.roll(cycles, -1, axis=0), cycles].sum(axis=0)
            changes += self._envy_change(pool[cycles], teams[cycles])
            index = changes.argmin()
            if changes[index] < least:
                cycle, least = cycles[:, index].tolist(), float(changes[index])
                found = [
                    (int(pool[row]), int(teams[seat]))
                    for row, seat in zip(cycle, cycle[1:] + cycle[:1], strict=True)
                ]
        return [(unit, team) for unit, team in found if unit < self.unit_count], least

    def _seat_costs(self, pool: IntArray, teams: IntArray, costs: FloatArray) -> FloatArray:
        """`[seat, unit]`: the change in ranks, requests and tallies when the unit takes that seat."""
        rows = np.arange(len(pool))
        if len(self.link_costs):
            row_of = np.full(len(self.counts), -1)
            row_of[pool] = rows
            first, second = row_of[self.links]
            near = first >= 0
            np.add.at(costs, (first[near], self.layout.places[self.links[1, near]]), self.link_costs[near])
        gains = (costs.T - costs[rows, teams]).astype(np.float32)
        gains[teams, rows] = BARRED
        matrix = gains[teams]
        if len(self.link_costs):
            near &= second >= 0
            np.subtract.at(matrix, (first[near], second[near]), self.link_costs[near])
        tallies = self.layout.tallies[teams]
        leaving = self.counts[pool]
        after = self.penalties.of_tallies(tallies - leaving + self.amounts, teams)
        after -= after[leaving, rows[:, None], np.arange(leaving.shape[1])]
        matrix += after.transpose(1, 0, 2).reshape(len(pool), -1).astype(np.float32) @ self.brings[pool].T
        vacant = pool.searchsorted(self.unit_count)
        matrix[vacant:, vacant:] = BARRED
        return matrix

    def _envy_guess(self, pool: IntArray, teams: IntArray) -> FloatArray:
        """`[seat, unit]`: the change in envy penalty, judged by each team's tightest pair either way."""
        excess, weights = self.penalties.excess, self.penalties.envy_weights
        pressure = weights * (excess > 0)
        every, rows = np.arange(len(excess)), np.arange(len(pool))
        blurred = excess + self.random.random(excess.shape)
        judge, rival = blurred.argmax(axis=0), blurred.argmax(axis=1)
        values = self.values[pool].T.copy()
        guesses = []
        for viewer, sign, pair, total in (
            (judge, 1, (judge, every), pressure.sum(axis=0)),
            (every, -1, (every, rival), pressure.sum(axis=1)),
        ):
            weight = np.maximum(weights[pair], total)
            now = (weight * excess[pair]).astype(np.float32)[teams]
            change = (values[viewer] * (sign * weight).astype(np.float32)[:, None])[teams]
            change -= (change[rows, rows] - now + np.maximum(now, 0))[:, None]
            np.maximum(change, -np.maximum(now, 0)[:, None], out=change)
            guesses.append(change)
        return np.add(guesses[0], guesses[1], out=guesses[0])

    def _envy_change(self, units: IntArray, teams: IntArray) -> FloatArray:
        """Each exchange's change in envy penalty. `units[leg, exchange]` leaves `teams[leg, exchange]`."""
        legs, count = teams.shape
        exchange = np.arange(count)
        before = np.arange(-1, legs - 1)
        leaving = self.values[units]
        if self.cuts is None:
            worth = leaving[before] - leaving
            own = worth[np.arange(legs)[:, None], exchange, teams][:, :, None]
            across = np.broadcast_to(own, worth.shape)
        else:
            worth, own = self.cuts.changes(leaving, self.counts[units, :1], teams)
            across = own
        if self.ratio is not None:
            worth *= self.ratio[teams]
        excess, weights = self.penalties.excess, self.penalties.envy_weights
        towards, outwards = excess.T[teams] + worth, excess[teams] - own
        # A pair of teams that both change is counted once, with the envy towards the second.
        leg, other = _LEG_PAIRS[legs]
        towards[leg, exchange, teams[other[:, 0]]] -= across[other, exchange, teams[leg[:, 0]]]
        outwards[leg, exchange, teams[other[:, 0]]] = 0
        after = np.einsum("lxt,lxt->x", np.maximum(towards, 0), weights.T[teams])
        after += np.einsum("lxt,lxt->x", np.maximum(outwards, 0), weights[teams])
        now = np.maximum(excess, 0) * weights
        after -= (now.sum(axis=0) + now.sum(axis=1))[teams].sum(axis=0)
        return after + now[teams[leg[:, 0]], teams[other[:, 0]]].sum(axis=0)


_LEG_PAIRS = {legs: np.argwhere(~np.eye(legs, dtype=bool)).T[:, :, None] for legs in (2, 3)}


def _promising(matrix: FloatArray) -> list[IntArray]:
    """Swaps and rotations that look best, as `[leg, exchange]` rows of the pool."""
    rows = np.arange(len(matrix))
    taking = matrix.T.copy()
    both = matrix + taking
    partners = both.argmin(axis=1)
    found = [(np.array([rows, partners]), both[rows, partners])]
    seats = taking.argmin(axis=1)
    closing = taking[seats]
    closing += matrix
    thirds = closing.argmin(axis=1)
    found.append((np.array([rows, seats, thirds]), closing[rows, thirds] + taking[rows, seats]))
    return [cycles[:, scores.argsort()[:SHORTLIST]] for cycles, scores in found]

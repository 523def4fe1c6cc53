"""Exchanges: swaps, three-way rotations and plain moves, thousands of them scored at once.

In an exchange each unit takes the seat of the next, and the last takes the seat of the first. Every team also
has one vacant seat, which behaves as a unit of nobody, so that a plain move is a swap like any other.

Scoring has two stages. A matrix holds the cost of each unit taking each other unit's seat, which is exact but
for envy. The exchanges that look best by it then have their effect on the whole envy table worked out.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from allocation.best.friends import Links
from allocation.best.penalties import PROHIBITIVE, Penalties
from allocation.best.quota_cutoffs import QuotaCutoffs
from allocation.best.state import State
from allocation.exact import FloatArray, IntArray

# The cost of what may not be done at all.
BARRED = 1e7
# The share of the pool whose best swap, and whose best rotation, go to the second stage.
SHORTLIST = 0.25
SHORTEST_LIST = 16
# How much an unmet request, for each rank that it costs, raises a unit's claim to a place in the pool.
UNREST = 0.2

# Exchanges are arrays `[leg, exchange]` of three legs. A swap's third leg is one in which nothing happens.
LEGS = np.arange(3)[:, None]
# For each leg, the leg whose unit comes to take its seat.
ROTATED, SWAPPED = np.array([2, 0, 1]), np.array([1, 0, 2])
# Every ordered pair of different legs.
LEG, OTHER_LEG = np.nonzero(~np.eye(3, dtype=bool))


class _Counted:
    """Things that are counted on each team.

    `counts[unit, thing]` is what a unit, or a vacant seat, brings.
    """

    def __init__(self, counts: IntArray, team_count: int) -> None:
        self.counts = np.vstack([counts, np.zeros((team_count, counts.shape[1]), np.int64)])
        # `_brings[unit]` marks each pair of an amount and a thing to which the unit adds just that amount.
        self._amounts = np.arange(self.counts.max(initial=0) + 1)[:, None, None]
        self._brings = np.hstack(list(self.counts == self._amounts)).astype(np.float32)

    def seat_costs(
        self, penalty: Callable[[IntArray], FloatArray], now: IntArray, pool: IntArray, teams: IntArray
    ) -> FloatArray:
        """`[seat, unit]`: the change in the penalty of the counts `now` when the unit takes that seat."""
        most = len(self._amounts) - 1
        table = penalty(now + np.arange(-most, most + 1)[:, None, None])
        table = (table - table[most]).astype(np.float32)
        shifts = self._amounts[:, 0] + most - self.counts[pool][:, None]
        by_amount = table[shifts, teams[:, None, None], np.arange(now.shape[1])].reshape(len(pool), -1)
        return by_amount @ self._brings.take(pool, axis=0).T


class Neighbourhood:
    """The exchanges open to one layout. Indices from `unit_count` up are the teams' vacant seats."""

    def __init__(
        self, state: State, penalties: Penalties, random: np.random.Generator, request_share: float
    ) -> None:
        self.state, self.penalties, self.random = state, penalties, random
        model = state.model
        constraints, appraiser = model.constraints, model.appraiser
        self.unit_count, self.teams = constraints.unit_count, appraiser.teams
        nobody = np.zeros((model.team_count,) * 2)
        self.values = np.vstack([model.values / model.scale, nobody]).astype(np.float32)
        self.tallies = _Counted(constraints.counts, model.team_count)
        self.groups = _Counted(constraints.by_unit(model.evenness.belongs), model.team_count)
        self.ratio = (appraiser.weights / appraiser.weights[:, None]).astype(np.float32)
        pairs = np.vstack([model.friends.pairs, constraints.apart])
        costs = np.append(-model.friends.weights * request_share, [PROHIBITIVE] * len(constraints.apart))
        movers, anchors = np.vstack([pairs, pairs[:, ::-1]]).T
        self.links = Links(movers, anchors, np.tile(costs, 2), np.tile(costs, 2))
        self.request_share = request_share
        self.cutoffs = QuotaCutoffs(state) if model.quotas_cut_rosters else None

    def refresh(self, teams: list[int]) -> None:
        """Take note that these teams have changed."""
        if self.cutoffs:
            self.cutoffs.refresh(teams)

    def unrest(self) -> FloatArray:
        """How much each unit stands to gain from requests and separations that are now unmet."""
        links, places = self._links(), self.state.places
        unmet = (places[links.movers] == places[links.anchors]) == (links.costs > 0)
        return np.bincount(links.movers, np.abs(links.costs) * unmet, self.unit_count) * UNREST

    def _links(self) -> Links:
        friends = self.state.model.friends
        if not friends.asker_count:
            return self.links
        firsts = friends.first_friend_links(
            self.state.places, self.penalties.friends.weights * self.request_share
        )
        return Links._make(map(np.concatenate, zip(self.links, firsts, strict=True)))

    def best(self, pool: IntArray, costs: FloatArray, gain: float) -> tuple[list[tuple[int, int]], float]:
        """The best exchange in the pool, as (unit, new team) pairs, and its change in penalised cost.

        Exchanges among other teams are added if they save `gain`. `costs[row]` is `pool[row]`'s, by team.
        """
        teams = np.concatenate([self.state.places, self.teams])[pool]
        known = self._seat_costs(pool, teams, costs)
        guessed = self._envy_guess(pool, teams)
        guessed += known
        leaving, coming = _promising(guessed)
        active = leaving != coming
        # With no real exchange open to it, a unit is paired with itself. That must stay barred.
        active[:2] = True
        changes = (known[leaving, coming] * active).sum(axis=0)
        sites = np.where(active, teams[leaving], -1)
        changes += self._envy_change(pool[leaving], pool[coming], sites)
        moves: list[tuple[int, int]] = []
        used: set[int] = set()
        order = changes.argsort()
        for index in order[: max(1, np.count_nonzero(changes < -gain))].tolist():
            legs = active[:, index]
            touched = sites[legs, index].tolist()
            if changes[index] < BARRED / 2 and used.isdisjoint(touched):
                used.update(touched)
                moves += zip(pool[coming[legs, index]].tolist(), touched, strict=True)
        return [move for move in moves if move[0] < self.unit_count], float(changes[order[0]])

    def _seat_costs(self, pool: IntArray, teams: IntArray, costs: FloatArray) -> FloatArray:
        """`[seat, unit]`: the change in ranks, requests and tallies when the unit takes that seat."""
        rows, links = np.arange(len(pool)), self._links()
        if len(links.costs):
            row_of = np.full(len(self.values), -1)
            row_of[pool] = rows
            movers, anchors = row_of[links.movers], row_of[links.anchors]
            near = movers >= 0
            np.add.at(costs, (movers[near], self.state.places[links.anchors[near]]), links.costs[near])
        gains = np.subtract(costs.T, costs[rows, teams], order="C")
        gains[teams, rows] = BARRED
        matrix = gains.take(teams, axis=0)
        if len(links.costs):
            near &= anchors >= 0
            np.subtract.at(matrix, (anchors[near], movers[near]), links.lapses[near])
        matrix += self.tallies.seat_costs(self.penalties.of_tallies, self.state.tallies, pool, teams)
        if aims := self.penalties.aims:
            aims.add_seat_costs(matrix, pool, teams)
            if self.groups.counts.size:
                matrix += self.groups.seat_costs(
                    partial(aims.of_groups, cost_share=self.request_share),
                    self.state.measures.grouped,
                    pool,
                    teams,
                )
        vacant = pool.searchsorted(self.unit_count)
        matrix[vacant:, vacant:] = BARRED
        return matrix

    def _envy_guess(self, pool: IntArray, teams: IntArray) -> FloatArray:
        """`[seat, unit]`: the change in envy penalty, judged by each team's tightest pair either way."""
        excess, weights, every = self.penalties.excess, self.penalties.envy_weights, self.teams
        pressure = weights * (excess > 0)
        blurred = excess + self.random.random(excess.shape)
        judge, rival = blurred.argmax(axis=0), blurred.argmax(axis=1)
        values = self.values.take(pool, axis=0).T
        guesses = []
        for viewer, sign, pair, total in (
            (judge, 1, (judge, every), pressure.sum(axis=0)),
            (every, -1, (every, rival), pressure.sum(axis=1)),
        ):
            weight = np.maximum(weights[pair], total)
            now = (weight * excess[pair])[teams]
            change = (values[viewer] * (sign * weight)[:, None]).take(teams, axis=0)
            change -= (change.diagonal() - np.minimum(now, 0))[:, None]
            guesses.append(np.maximum(change, -np.maximum(now, 0)[:, None], out=change))
        return np.add(guesses[0], guesses[1], out=guesses[0])

    def _envy_change(self, leaving: IntArray, coming: IntArray, sites: IntArray) -> FloatArray:
        """Each exchange's change in envy penalty. A leg's site is its team, or -1 if nothing happens."""
        exchange = np.arange(sites.shape[1])
        lost, gained = self.values.take(leaving, axis=0), self.values.take(coming, axis=0)
        if self.cutoffs:
            worth, own = self.cutoffs.changes(
                gained, lost, self.tallies.counts[coming, :1], self.tallies.counts[leaving, :1], sites
            )
        else:
            worth = gained - lost
            own = worth[LEGS, exchange, sites][:, :, None]
        if self.state.model.appraiser.weighted:
            worth *= self.ratio[sites]
        excess, weights = self.penalties.excess, self.penalties.envy_weights
        towards, outwards = excess.T.take(sites, axis=0), excess.take(sites, axis=0)
        before = self.penalties.hinge(towards), self.penalties.hinge(outwards)
        towards += worth
        outwards -= own
        # Envy between two teams that both change is counted once, in `towards`.
        both, which = np.nonzero((sites[LEG] >= 0) & (sites[OTHER_LEG] >= 0))
        leg, other = LEG[both], OTHER_LEG[both]
        here, there = sites[leg, which], sites[other, which]
        towards[leg, which, there] -= own[other, which, here if self.cutoffs else 0]
        outwards[leg, which, there] = excess[here, there]
        change = (self.penalties.hinge(towards) - before[0]) * weights.T.take(sites, axis=0)
        change += (self.penalties.hinge(outwards) - before[1]) * weights.take(sites, axis=0)
        return change.sum(axis=0).sum(axis=1)


def _promising(matrix: FloatArray) -> tuple[IntArray, IntArray]:
    """The swaps and rotations that look best: who leaves and who comes in each leg, as rows of the pool."""
    rows = np.arange(len(matrix))
    count = max(round(len(matrix) * SHORTLIST), SHORTEST_LIST)
    taking = matrix.T.copy()
    both = matrix + taking
    partners = both.argmin(axis=1)
    swaps = np.array([rows, partners, rows])[:, both[rows, partners].argsort()[:count]]
    # A rotation starts with a unit taking the seat that suits it best, and is closed by the best third.
    seats = taking.argmin(axis=1)
    closing = taking.take(seats, axis=0)
    closing += matrix
    thirds = closing.argmin(axis=1)
    rotations = np.array([rows, seats, thirds])[
        :, (closing[rows, thirds] + taking[rows, seats]).argsort()[:count]
    ]
    return np.hstack([swaps, rotations]), np.hstack([swaps[SWAPPED], rotations[ROTATED]])

"""The steps of a tabu search: take the best exchange even if it is uphill, and do not undo a recent one."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.model import SearchModel
from allocation.best.moves import BARRED, Neighbourhood
from allocation.best.penalties import Penalties
from allocation.best.state import State
from allocation.exact import FloatArray, IntArray

# A step looks at this share of the units, within these limits. Its time grows with the square of the pool.
SMALLEST_POOL, LARGEST_POOL, POOL_SHARE = 130, 300, 0.25
# With very many teams, a step takes one vacant seat for this many units in the pool.
UNITS_PER_VACANCY = 3
# A unit may not go back for a random number of steps in this range.
TENURE = (2, 6)
# A gain of less than this many times the noise may be noise alone.
REAL_GAIN = 2.5
# Nudges halve in this many steps.
FADE_STEPS = 200


class Patience(NamedTuple):
    """How many steps with no gain to put up with, given the number of units that can move."""

    least: int = 0
    per_unit: float = 0
    per_pair: float = 0
    most: float = math.inf

    def steps(self, walk: "Walk") -> float:
        units = len(walk.free)
        return min(self.least + int(self.per_unit * units + self.per_pair * units**2), self.most)


class Walk(ABC):
    """Goes from roster to roster. What to keep of them is left to a subclass.

    `noise` is added to every cost at every step, at random, to break ties. A friend request counts
    `request_share` of its weight. `nudges[unit, team]` is a passing extra cost.
    """

    def __init__(
        self,
        model: SearchModel,
        places: IntArray,
        budget: Budget,
        random: np.random.Generator,
        noise: float,
        request_share: float = 1,
    ) -> None:
        self.model, self.budget, self.random, self.noise = model, budget, random, noise
        self.penalties = Penalties(model)
        self.free = np.flatnonzero(model.constraints.free)
        self.steps = 0
        self.pool_size = int(np.clip(POOL_SHARE * len(self.free), SMALLEST_POOL, LARGEST_POOL))
        self.step_work = self._work_of_a_step()
        self.state = State(model, places)
        self.neighbourhood = Neighbourhood(self.state, self.penalties, random, request_share)
        # Each team's vacant seat has a row after those of the units.
        shape = (model.constraints.unit_count + model.team_count, model.team_count)
        self.nudges = np.zeros(shape, np.float32)
        self._tabu = np.zeros(shape, np.int32)

    @abstractmethod
    def consider(self) -> None:
        """Look at the roster that the walk has just reached."""

    def set_costs(self, costs: FloatArray) -> None:
        """What the walk takes each unit to cost on each team."""
        costs = np.where(self.model.constraints.allowed, costs - costs.min(axis=1, keepdims=True), BARRED)
        self.costs = np.vstack([costs, np.zeros((self.model.team_count,) * 2)]).astype(np.float32)
        self._two_cheapest = np.sort(self.costs[self.free], axis=1)[:, :2].T

    def jump(self, places: IntArray) -> None:
        """Go on from another roster, with nothing tabu."""
        moved = np.flatnonzero(places != self.state.places).tolist()
        self.apply([(unit, int(places[unit])) for unit in moved])
        self._tabu[:] = 0

    def step(self) -> None:
        """Make the best exchange, and reweigh the penalties. They must have measured the present state."""
        self.steps += 1
        self.budget.spend(self.step_work)
        pool = self._pool()
        jitter = self.random.random((len(pool), self.model.team_count), np.float32)
        costs = self.costs[pool] + self.noise * jitter
        costs[self._tabu[pool] > self.steps] = BARRED
        costs += self.nudges[pool]
        if self.steps % FADE_STEPS == 0:
            self.nudges /= 2
            self.nudges[self.nudges <= self.noise / 4] = 0
        least_gain = REAL_GAIN * self.noise
        moves, change = self.neighbourhood.best(pool, costs, least_gain)
        self.apply(moves)
        self.consider()
        self.penalties.measure(self.state)
        self.penalties.adapt(stuck=change > -least_gain)

    def apply(self, moves: list[tuple[int, int]]) -> None:
        """Put each unit on its new team, and bar its way back for a while."""
        for unit, team in moves:
            self._tabu[unit, self.state.places[unit]] = self.steps + self.random.integers(*TENURE)
            self._tabu[unit, team] = 0
        if moves:
            self.neighbourhood.refresh(self.state.move(moves))

    def _pool(self) -> IntArray:
        """The units that this step may move, then the vacant seats. A large league offers its likeliest."""
        units, size = self.free, self.pool_size
        vacancies = np.arange(self.model.team_count)
        if len(units) > size:
            teams = self.state.places[units]
            here, (cheapest, second) = self.costs[units, teams], self._two_cheapest
            urge = here - np.where(here > cheapest, cheapest, second)
            troubled = self.penalties.troubled_teams()
            urge += self.random.standard_exponential(len(units)) + troubled[teams]
            urge += self.neighbourhood.unrest()[units]
            units = units[np.sort(urge.argpartition(-size)[-size:])]
            if len(vacancies) > (most := size // UNITS_PER_VACANCY):
                vacancies = np.sort((self.random.random(len(vacancies)) - troubled).argsort()[:most])
        return np.concatenate([units, vacancies + self.model.constraints.unit_count])

    def _work_of_a_step(self) -> work_estimates.Work:
        constraints, teams = self.model.constraints, self.model.team_count
        pool = min(len(self.free), self.pool_size) + min(teams, self.pool_size // UNITS_PER_VACANCY)
        amounts = int(constraints.counts.max(initial=0)) + 1
        return work_estimates.STEP.of(
            times=work_estimates.STEPS_UNDER_QUOTAS if self.model.quotas_cut_rosters else 1,
            pool_pairs=pool**2,
            tally_cells=(pool + 2 * teams)
            * (constraints.low.shape[1] + len(self.model.evenness.owners))
            * amounts,
            envy_cells=teams * (teams + pool),
            units=constraints.unit_count,
            levels=len(self.model.evenness.levels),
            level_pairs=len(self.model.evenness.levels) * pool**2,
            has_aims=bool(self.model.instance.aims),
            has_askers=bool(self.model.friends.asker_count),
            has_links=bool(len(constraints.apart) + len(self.model.friends.pairs)),
        )

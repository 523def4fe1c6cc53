"""Tabu search: take the best exchange even if it is uphill, and do not undo a recent one."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from allocation.best.budget import Budget
from allocation.best.model import ALL, FAIRNESS, Score, SearchModel
from allocation.best.moves import BARRED, Neighbourhood
from allocation.best.penalties import Penalties
from allocation.best.state import State
from allocation.exact import IntArray
from allocation.incremental.constraints import SIZE
from allocation.incremental.envy import FloatArray
from allocation.properties.stability import swap_blocks

SMALLEST_POOL, LARGEST_POOL, POOL_SHARE = 130, 300, 0.25
TENURE = (2, 6)
NOISE = 0.1
# The share of the relaxation's charges that the search adds to ranks. All of them would bias it.
CHARGED = 0.7
# What is added to a placement that proved unstable, and the steps in which that halves.
NUDGE, FADE_STEPS = 0.5, 200

# When to check for beneficial swaps. Until EF1 seems out of reach, a roster without it is not worth a check.
Stability = Literal["never", "if fair", "always"]


class Search:
    """Walks from roster to roster, and keeps the `best` standing that it has met, at `best_places`."""

    def __init__(
        self,
        model: SearchModel,
        places: IntArray,
        budget: Budget,
        random: np.random.Generator,
        stability: Stability = "if fair",
    ) -> None:
        self.model, self.budget, self.random = model, budget, random
        self.penalties = Penalties(model)
        self.free = np.flatnonzero(model.constraints.free)
        self.steps, self.noise = 0, NOISE
        self.stability = stability
        self.pool_size = int(np.clip(POOL_SHARE * len(self.free), SMALLEST_POOL, LARGEST_POOL))
        self.step_seconds = _step_seconds(model, self.pool_size)
        self.set_charges(0)
        self.state = State(model, places)
        self.neighbourhood = Neighbourhood(self.state, self.penalties, random)
        self.best, self.best_places = self.state.score(unstable=True), places
        self._tabu = np.zeros(self.costs.shape, np.int32)
        self._nudges = np.zeros_like(self.costs)
        self._next_check = 0
        self._consider()

    def set_charges(self, charges: FloatArray | float) -> None:
        """Guide the search by the prices of the relaxation."""
        self.set_costs(self.model.leaning(CHARGED * charges))

    def set_costs(self, costs: FloatArray) -> None:
        """What the search takes each unit to cost on each team."""
        model = self.model
        costs = np.where(model.constraints.allowed, costs - costs.min(axis=1, keepdims=True), BARRED)
        self.costs = np.vstack([costs, np.zeros((model.team_count,) * 2)]).astype(np.float32)
        self._two_cheapest = np.sort(self.costs[self.free], axis=1)[:, :2].T

    def offer(self, places: IntArray) -> None:
        """Go on from this roster, and keep it if it is the best."""
        self._apply(
            [(unit, int(places[unit])) for unit in np.flatnonzero(places != self.state.places).tolist()]
        )
        self._tabu[:] = self._next_check = 0
        self._consider()

    def run(self, mark: float, patience: float, done: Callable[[Score], bool], depth: int = ALL) -> None:
        """Step until `done`, the mark, or `patience` steps with no gain in the first `depth` priorities."""
        waited = 0
        self.penalties.measure(self.state)
        while len(self.free) and waited < patience and not done(self.best) and self.budget.lasts(mark):
            before = self.best[:depth]
            self._step()
            waited = 0 if self.best[:depth] < before else waited + 1

    def _step(self) -> None:
        self.steps += 1
        self.budget.spend(self.step_seconds)
        pool = self._pool()
        costs = self.costs[pool] + self.noise * self.random.random(
            (len(pool), self.model.team_count), np.float32
        )
        costs[self._tabu[pool] > self.steps] = BARRED
        costs += self._nudges[pool]
        if self.steps % FADE_STEPS == 0:
            self._nudges *= self._nudges > self.noise / 2
            self._nudges /= 2
        moves, change = self.neighbourhood.best(pool, costs, 2.5 * self.noise)
        self._apply(moves)
        self._consider()
        self.penalties.measure(self.state)
        self.penalties.adapt(stuck=change > -2.5 * self.noise)

    def _apply(self, moves: list[tuple[int, int]]) -> None:
        for unit, team in moves:
            self._tabu[unit, self.state.places[unit]] = self.steps + self.random.integers(*TENURE)
            self._tabu[unit, team] = 0
        if moves:
            self.neighbourhood.refresh(self.state.move(moves))

    def _pool(self) -> IntArray:
        """The units that this step may move, then the vacant seats. A large league offers its likeliest."""
        units, size, constraints = self.free, self.pool_size, self.model.constraints
        vacancies = np.arange(self.model.team_count)
        if len(units) > size:
            places = self.state.places
            teams = places[units]
            here, (cheapest, second) = self.costs[units, teams], self._two_cheapest
            urge = here - np.where(here > cheapest, cheapest, second)
            failing = self.penalties.excess > 0
            troubled = np.hstack([failing, failing.T, self.penalties.broken]).sum(axis=1) > 0
            urge += self.random.standard_exponential(len(units)) + troubled[teams]
            urge += self.neighbourhood.unrest()[units]
            units = units[np.sort(urge.argpartition(-size)[-size:])]
            if len(vacancies) > size // 3:
                vacancies = np.sort((self.random.random(len(vacancies)) - troubled).argsort()[: size // 3])
        return np.concatenate([units, vacancies + constraints.unit_count])

    def _consider(self) -> None:
        """Keep the roster if it is the best yet. One that would be but for beneficial swaps has them made."""
        score = self.state.score()
        if self.steps < self._next_check and score[:FAIRNESS] == self.best[:FAIRNESS]:
            return
        while score < self.best:
            wanted = self.stability == "always" or (self.stability == "if fair" and not score.unfair)
            swaps = self._beneficial_swaps() if wanted and not score.broken else []
            score = score._replace(unstable=bool(swaps) if wanted else self.stability != "never")
            if score < self.best:
                self.best, self.best_places = score, self.state.places.copy()
            if not swaps or not self.budget.lasts(np.inf):
                return
            for unit, _ in swaps:
                self._nudges[unit, self.state.places[unit]] += NUDGE
            self._apply(swaps)
            score = self.state.score()

    def _beneficial_swaps(self) -> list[tuple[int, int]]:
        """As many of them as can be made at once without upsetting each other."""
        instance, constraints, teams = self.model.instance, self.model.constraints, self.state.teams
        seconds = _check_seconds(self.model)
        self.budget.spend(seconds)
        # In a large league a check costs many steps, so small gains wait their turn.
        self._next_check = self.steps + int(2 * seconds / self.step_seconds)
        separated = set(constraints.apart.ravel().tolist())
        moves: list[tuple[int, int]] = []
        used: set[int] = set()
        for block in swap_blocks(instance, teams):
            pairs = self.random.permutation(block)[:SMALLEST_POOL]
            units, homes = constraints.unit_of[pairs], teams[pairs]
            alike = (constraints.counts[units[:, 0]] == constraints.counts[units[:, 1]]).all(axis=1).tolist()
            for pair, (here, there), plain in zip(units.tolist(), homes.tolist(), alike, strict=True):
                # A swap that bears on a rule claims its two teams as well, by negative numbers.
                claims = pair if plain and separated.isdisjoint(pair) else [*pair, ~here, ~there]
                if used.isdisjoint(claims):
                    used.update(claims)
                    moves += zip(pair, (there, here), strict=True)
        return moves


def _step_seconds(model: SearchModel, size: int) -> float:
    constraints, teams = model.constraints, model.team_count
    pool = min(int(constraints.free.sum()), size) + min(teams, size // 3)
    cells = (pool + 2 * teams) * constraints.low.shape[1] * (int(constraints.counts.max(initial=0)) + 1)
    seconds = 5.5e-4 + 1.2e-8 * pool**2 + 5e-8 * cells + 2.5e-8 * teams * (teams + pool)
    seconds += 8e-8 * constraints.unit_count + 1.5e-4 * bool(len(constraints.apart) + len(model.wished))
    return seconds * (1.3 if constraints.high[:, SIZE].max() > model.appraiser.smallest_quota else 1)


def _check_seconds(model: SearchModel) -> float:
    instance = model.instance
    return 7e-5 * instance.team_count + 3e-9 * instance.participant_count**2 + 5e-6 * len(instance.rules)

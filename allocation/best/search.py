"""Tabu search: take the best exchange even if it is uphill, and do not undo a recent one."""

from collections.abc import Callable

import numpy as np

from allocation.best.budget import Budget
from allocation.best.envy import FloatArray
from allocation.best.layout import Layout
from allocation.best.moves import BARRED, Neighbourhood
from allocation.best.penalties import Penalties
from allocation.best.problem import Problem, Standing
from allocation.exact import IntArray
from allocation.properties.stability import swap_blocks

POOL = 130
TENURE = (3, 9)
NOISE = 0.1
# The share of the relaxation's charges that the search adds to ranks. All of them would bias it.
CHARGED = 0.5
# What is added to a placement that proved unstable, and how fast that fades.
NUDGE, FADE = 0.3, 0.99


class Search:
    """Walks from roster to roster, and keeps the `best` standing that it has met, at `best_places`."""

    def __init__(
        self, problem: Problem, places: IntArray, budget: Budget, random: np.random.Generator
    ) -> None:
        self.problem, self.budget, self.random = problem, budget, random
        self.penalties = Penalties(problem)
        self.free = np.flatnonzero(problem.constraints.free)
        self.steps, self.noise = 0, NOISE
        # Until EF1 seems out of reach, a roster without it is not worth a check for swap stability.
        self.resigned = False
        self.step_seconds = _step_seconds(problem)
        self.set_charges(0)
        self.layout = Layout(problem, places)
        self.neighbourhood = Neighbourhood(self.layout, self.penalties, random)
        self.best, self.best_places = self.layout.standing(unstable=True), places
        self._tabu = np.zeros(self.costs.shape, np.int32)
        self._nudges: dict[tuple[int, int], float] = {}
        self._consider()

    def set_charges(self, charges: FloatArray | float) -> None:
        """Guide the search by the prices of the relaxation."""
        self.set_costs(self.problem.leaning(CHARGED * charges))

    def set_costs(self, costs: FloatArray) -> None:
        """What the search takes each unit to cost on each team."""
        problem = self.problem
        costs = np.where(problem.constraints.allowed, costs - costs.min(axis=1, keepdims=True), BARRED)
        self.costs = np.vstack([costs, np.zeros((problem.team_count,) * 2)]).astype(np.float32)
        self._two_cheapest = np.sort(self.costs[self.free], axis=1)[:, :2].T

    def offer(self, places: IntArray) -> None:
        """Go on from this roster, and keep it if it is the best."""
        self._apply(
            [(unit, int(places[unit])) for unit in np.flatnonzero(places != self.layout.places).tolist()]
        )
        self._tabu[:] = 0
        self._consider()

    def run(self, mark: float, patience: float, done: Callable[[Standing], bool], depth: int = 7) -> None:
        """Step until `done`, the mark, or `patience` steps with no gain in the first `depth` priorities."""
        waited = 0
        self.penalties.measure(self.layout)
        while len(self.free) and waited < patience and not done(self.best) and self.budget.lasts(mark):
            before = self.best[:depth]
            self._step()
            waited = 0 if self.best[:depth] < before else waited + 1

    def _step(self) -> None:
        self.steps += 1
        self.budget.spend(self.step_seconds)
        pool = self._pool()
        costs = self.costs[pool] + self.noise * self.random.random(
            (len(pool), self.problem.team_count), np.float32
        )
        costs[self._tabu[pool] > self.steps] = BARRED
        self._add_nudges(pool, costs)
        moves, change = self.neighbourhood.best(pool, costs)
        self._apply(moves)
        self._consider()
        self.penalties.measure(self.layout)
        self.penalties.adapt(stuck=change > -2.5 * self.noise)

    def _apply(self, moves: list[tuple[int, int]]) -> None:
        for unit, team in moves:
            self._tabu[unit, self.layout.places[unit]] = self.steps + self.random.integers(*TENURE)
            self._tabu[unit, team] = 0
        if moves:
            self.neighbourhood.refresh(self.layout.move(moves))

    def _pool(self) -> IntArray:
        """The units that this step may move, then the vacant seats. A large league offers its likeliest."""
        units, constraints = self.free, self.problem.constraints
        vacancies = np.arange(self.problem.team_count)
        if len(units) > POOL:
            places = self.layout.places
            teams = places[units]
            here, (cheapest, second) = self.costs[units, teams], self._two_cheapest
            urge = here - np.where(here > cheapest, cheapest, second)
            failing = self.penalties.excess > 0
            troubled = np.hstack([failing, failing.T, self.penalties.broken]).sum(axis=1) > 0
            urge += self.random.standard_exponential(len(units)) + troubled[teams]
            urge += self.neighbourhood.unrest()[units]
            units = units[np.sort(urge.argpartition(-POOL)[-POOL:])]
            if len(vacancies) > POOL // 3:
                vacancies = np.sort((self.random.random(len(vacancies)) - troubled).argsort()[: POOL // 3])
        return np.concatenate([units, vacancies + constraints.unit_count])

    def _add_nudges(self, pool: IntArray, costs: FloatArray) -> None:
        if self._nudges:
            self._nudges = {place: nudge * FADE for place, nudge in self._nudges.items() if nudge > NOISE / 2}
            row_of = {unit: row for row, unit in enumerate(pool.tolist())}
            for (unit, team), nudge in self._nudges.items():
                if unit in row_of:
                    costs[row_of[unit], team] += nudge

    def _consider(self) -> None:
        """Keep the roster if it is the best yet. One that would be but for beneficial swaps has them made."""
        while (standing := self.layout.standing()) < self.best:
            unchecked = standing.broken > 0 or (standing.unfair and not self.resigned)
            swaps = [] if unchecked else self._beneficial_swaps()
            standing = standing._replace(unstable=unchecked or bool(swaps))
            if standing < self.best:
                self.best, self.best_places = standing, self.layout.places.copy()
            if not swaps or not self.budget.lasts(np.inf):
                return
            for unit, _ in swaps:
                place = unit, int(self.layout.places[unit])
                self._nudges[place] = self._nudges.get(place, 0) + NUDGE
            self._apply(swaps)

    def _beneficial_swaps(self) -> list[tuple[int, int]]:
        """As many of them as can be made at once without upsetting each other."""
        instance, constraints, teams = self.problem.instance, self.problem.constraints, self.layout.teams
        self.budget.spend(_check_seconds(self.problem))
        moves: list[tuple[int, int]] = []
        used: set[int] = set()
        for block in swap_blocks(instance, teams):
            for pair in self.random.permutation(block)[:POOL].tolist():
                claims = pair if constraints.is_assignment else teams[pair].tolist()
                if used.isdisjoint(claims):
                    used.update(claims)
                    moves += zip(constraints.unit_of[pair].tolist(), teams[pair[::-1]].tolist(), strict=True)
        return moves


def _step_seconds(problem: Problem) -> float:
    constraints, teams = problem.constraints, problem.team_count
    pool = min(int(constraints.free.sum()), POOL) + min(teams, POOL // 3)
    cells = pool * constraints.low.shape[1] * (int(constraints.counts.max(initial=0)) + 1)
    seconds = (
        5e-4
        + 1.3e-8 * pool**2
        + 3e-8 * cells
        + 3e-6 * teams
        + 4e-8 * teams**2
        + 8e-8 * constraints.unit_count
    )
    return seconds * (1.4 if constraints.high[:, 0].max() > problem.appraiser.smallest_quota else 1)


def _check_seconds(problem: Problem) -> float:
    instance = problem.instance
    return 5e-5 * instance.team_count + 4e-9 * instance.participant_count**2 + 3e-6 * len(instance.rules)

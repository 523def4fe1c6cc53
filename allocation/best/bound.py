"""Lower bounds, and the prices that come with them.

The linear relaxation lets a unit be split between teams. Put a price on each of its constraints (envy within
the limit, tallies within their windows) and it falls apart: each unit takes its cheapest team. Any prices
give a true lower bound in this way, so the work can stop at any time, and the best give the relaxation's own
optimum. They are found by L-BFGS on a smoothed version, made sharper in rounds.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.model import SearchModel
from allocation.clock import off_the_clock
from allocation.exact import FloatArray, IntArray
from allocation.incremental.constraints import SIZE

# How soft the choice of the cheapest team is in each round, in ranks.
SMOOTHING = (0.2, 0.05, 0.015, 0.004)
# A round of L-BFGS makes this many evaluations. With time for fewer than the least, it is skipped.
FEWEST_EVALUATIONS, MOST_EVALUATIONS = 3, 150
# Sinkhorn's scaling gets this many rounds for each evaluation that there is time for, up to the most.
SCALINGS_PER_EVALUATION, MOST_SCALINGS = 8, 80
# These keep prices finite where the constraints cannot be met.
HIGHEST_PRICE = 20.0
HIGHEST_TALLY_PRICE = 1000.0
HIGHEST_AIM_PRICE = 4.0
BARRED = 1e12
# Floating point must not lift a bound to the next whole number.
ROUNDING_ERROR = 1e-6
# These keep exponentials and their quotients within the range of a float.
LEAST_LOG_APPEAL, LEAST_LOG_SHARE = -200, -50
LEAST_DEMAND, FACTOR_RANGE = 1e-100, (1e-30, 1e30)


class Prices(NamedTuple):
    """`charges[unit, team]` is what a placement costs at these prices, beyond its ranks."""

    rank_bound: int
    charges: FloatArray


def find_prices(model: SearchModel, places: IntArray, level: float, budget: Budget, mark: float) -> Prices:
    """A bound on the sum of ranks with envy up to `level`, and sizes balanced or like this roster's."""
    return _optimise(_Dual(model, places, level), budget, mark)


def guiding_prices(model: SearchModel, places: IntArray, level: float, budget: Budget, mark: float) -> Prices:
    """As `find_prices`, with the aims too.

    Their windows are only near the truth, so it is not a true bound.
    """
    return _optimise(_Dual(model, places, level, with_aims=True), budget, mark)


def _optimise(dual: "_Dual", budget: Budget, mark: float) -> Prices:
    with off_the_clock():
        from scipy.optimize import Bounds, minimize

    def watch_clock(point: FloatArray) -> None:
        if not budget.lasts(math.inf):
            raise StopIteration

    def evaluate(point: FloatArray, smoothing: float) -> tuple[float, FloatArray]:
        budget.spend(work)
        return dual.evaluate(point, smoothing)

    work = work_estimates.EVALUATION.of(
        placements=dual.ranks.size,
        value_cells=dual.ranks.size * dual.teams,
        priced_pairs=len(dual.priced),
    )
    affordable = (mark - budget.spent) / work.seconds
    evaluations = int(min(affordable / len(SMOOTHING), MOST_EVALUATIONS))
    point = dual.size_prices(int(min(affordable * SCALINGS_PER_EVALUATION, MOST_SCALINGS)), budget)
    evaluate(point, SMOOTHING[0])
    for smoothing in SMOOTHING:
        if evaluations >= FEWEST_EVALUATIONS and budget.lasts(math.inf):
            point = minimize(
                evaluate,
                point,
                args=(smoothing,),
                jac=True,
                method="L-BFGS-B",
                bounds=Bounds(dual.lowest, dual.highest),
                callback=watch_clock,
                options={"maxfun": evaluations, "maxiter": evaluations},
            ).x
    return Prices(math.ceil(dual.bound - ROUNDING_ERROR), dual.charges.T)


class _Dual:
    def __init__(self, model: SearchModel, places: IntArray, level: float, with_aims: bool = False) -> None:
        constraints, appraiser = model.constraints, model.appraiser
        self.teams = model.team_count
        self.low, self.high = constraints.low.astype(float), constraints.high.astype(float)
        sizes = constraints.tallies(places)[:, SIZE]
        self.low[:, SIZE] = np.minimum(self.low[:, SIZE], sizes)
        self.high[:, SIZE] = np.maximum(self.high[:, SIZE], sizes)
        self.counts = constraints.counts.T.astype(float)
        highest = [HIGHEST_TALLY_PRICE] * len(self.counts)
        for guide, low, high in _aim_tallies(model) if with_aims else ():
            self.counts = np.vstack([self.counts, guide])
            self.low, self.high = np.column_stack([self.low, low]), np.column_stack([self.high, high])
            highest.append(HIGHEST_AIM_PRICE)
        self.ranks = np.where(constraints.allowed, model.ranks, BARRED).T.copy()
        self.ratio = appraiser.weights[:, None] / appraiser.weights
        # Values are centred, or a price on envy would be nearly the same thing as a price on size.
        self.mean = model.values.sum(axis=0) / max(model.instance.participant_count, 1) / model.scale
        self.values = model.values.T / model.scale - self.mean[:, None] * constraints.sizes
        self.limit = _envy_limits(model, level, self.ratio) / model.scale
        # Envy is linear only where neither quota cuts the other's roster short.
        whole = self.high[:, SIZE] <= appraiser.capacities[:, None]
        priced = whole & whole.T & ~np.eye(self.teams, dtype=bool)
        # Teams with even line-ups are well within EF1, so pricing that would be work for nothing.
        is_slack = level == math.inf and model.instance.strength == "line-ups"
        self.priced = np.flatnonzero(priced & model.values.any() & (not is_slack))
        free = np.tile(highest, self.teams)
        self.lowest = np.concatenate([np.zeros(len(self.priced)), -free])
        self.highest = np.concatenate([np.full(len(self.priced), HIGHEST_PRICE), free])
        self.bound, self.charges = -math.inf, np.zeros_like(self.ranks)

    def size_prices(self, scalings: int, budget: Budget) -> FloatArray:
        """A first point that prices sizes alone, by Sinkhorn's scaling. Far cheaper than L-BFGS."""
        budget.spend(
            work_estimates.SCALING.of(
                scalings + work_estimates.SCALINGS_TO_SET_UP, placements=self.ranks.size
            )
        )
        appeal = np.exp(np.maximum((self.ranks.min(axis=0) - self.ranks) / SMOOTHING[0], LEAST_LOG_APPEAL))
        factors = np.ones(self.teams)
        for _ in range(scalings):
            demand = appeal @ (self.counts[SIZE] / (factors @ appeal)) + LEAST_DEMAND
            factors = np.clip(1, self.low[:, SIZE] / demand, self.high[:, SIZE] / demand).clip(*FACTOR_RANGE)
        prices = np.zeros_like(self.low)
        prices[:, SIZE] = -SMOOTHING[0] * np.log(factors)
        return np.concatenate([np.zeros(len(self.priced)), prices.ravel()])

    def evaluate(self, point: FloatArray, smoothing: float) -> tuple[float, FloatArray]:
        """The smoothed bound and its gradient, negated for a minimiser. Keeps the best exact bound seen."""
        envy_prices = np.zeros((self.teams, self.teams))
        envy_prices.flat[self.priced] = point[: len(self.priced)]
        value_prices = envy_prices * self.ratio - np.diag(envy_prices.sum(axis=1))
        tally_prices = point[len(self.priced) :].reshape(self.low.shape).copy()
        charges = value_prices.T @ self.values + tally_prices @ self.counts
        tally_prices[:, SIZE] -= self.mean @ value_prices
        costs = self.ranks + charges
        cheapest = costs.min(axis=0)
        room = tally_prices * (self.high - self.low)
        base = cheapest.sum() - (envy_prices * self.limit).sum() - (tally_prices * self.low).sum()
        if (bound := base - np.maximum(room, 0).sum()) > self.bound:
            self.bound, self.charges = bound, charges

        shares = np.exp(np.maximum((cheapest - costs) / smoothing, LEAST_LOG_SHARE))
        totals = shares.sum(axis=0)
        shares /= totals
        smoothed = base - smoothing * (np.log(totals).sum() + np.logaddexp(0, room / smoothing).sum())
        tallies = self.low + (self.high - self.low) * (1 + np.tanh(room / smoothing / 2)) / 2
        worth = self.values @ shares.T + self.mean[:, None] * tallies[:, SIZE]
        excess = worth * self.ratio - worth.diagonal()[:, None] - self.limit
        surplus = shares @ self.counts.T - tallies
        return -smoothed, -np.concatenate([excess.ravel()[self.priced], surplus.ravel()])


def _aim_tallies(model: SearchModel) -> Iterator[tuple[FloatArray, FloatArray, FloatArray]]:
    """For each levelled aim, what each unit brings, and each team's least and most around an equal share."""
    evenness = model.evenness
    playing = np.count_nonzero(evenness.playing)
    for level, limit in zip(evenness.levels, evenness.limits, strict=False):
        if level.averaged:
            high = limit / 2 * level.counted.sum() / playing
            low = -high
        else:
            share, spare = level.guide.sum() / playing, max(limit - 1, 0) / 2
            low, high = math.floor(share) - spare, math.ceil(share) + spare
        yield (
            model.constraints.by_unit(level.guide[:, None])[:, 0],
            low * evenness.playing,
            high * evenness.playing,
        )


def _envy_limits(model: SearchModel, level: float, ratio: FloatArray) -> FloatArray:
    """The level, or where there is none, the most that EF1 could forgive."""
    if level < math.inf:
        return np.full(ratio.shape, level)
    values = model.instance.values
    return values.max(axis=1, initial=0)[:, None] * ratio - values.min(axis=1, initial=0)[:, None]

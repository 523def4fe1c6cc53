"""A first roster: the relaxation rounded, by a minimum-cost flow at its prices."""

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.model import SearchModel
from allocation.clock import off_the_clock
from allocation.exact import FloatArray, IntArray
from allocation.incremental.constraints import SIZE, Constraints

# The flow takes whole numbers, so costs go to it in thousandths of a rank.
PRECISION = 1000
# What a group is charged, in ranks, for each participant by which it overfills a team.
OVERFILLING = 1000
# No placement costs more than this for each team, so that the flow's sums cannot overflow.
DEAREST_PER_TEAM = 10
# Enough noise for seeds to break ties differently.
SHUFFLE = 0.02
# Past this many placements, each unit is offered only its cheapest teams and as many more at random.
MOST_ARCS = 100_000
FEWEST_OFFERS = 12


def rounded_places(
    model: SearchModel, charges: FloatArray | None, budget: Budget, random: np.random.Generator
) -> IntArray:
    """A cheap roster at these charges, with ties broken at random. With none, the cheapest by ranks alone."""
    budget.spend(work_estimates.ROUNDING.of(**flow_size(model)))
    constraints = model.constraints
    costs = model.ranks.astype(float)
    if charges is not None:
        costs = model.leaning(charges) + SHUFFLE * random.random(costs.shape)
    costs[~constraints.allowed] = np.inf
    if (offers := _offers(model)) < model.team_count:
        blurred = costs + random.random(costs.shape) / PRECISION
        offered = blurred <= np.partition(blurred, offers // 2, axis=1)[:, offers // 2, None]
        offered |= random.random(costs.shape) < offers / 2 / model.team_count
        costs[~offered & (constraints.sizes == 1)[:, None]] = np.inf
    return cheapest_places(constraints, costs)


def flow_size(model: SearchModel) -> dict[str, float]:
    """The size of one rounding, in the terms of the work estimates."""
    return {"arcs": int(model.constraints.free.sum()) * _offers(model), "placements": model.ranks.size}


def can_round(model: SearchModel, budget: Budget) -> bool:
    """Whether the budget has room for one more rounding."""
    return budget.lasts(budget.total - work_estimates.ROUNDING.of(**flow_size(model)).seconds)


def _offers(model: SearchModel) -> int:
    return min(model.team_count, max(FEWEST_OFFERS, MOST_ARCS // (model.constraints.unit_count + 1)))


def cheapest_places(constraints: Constraints, costs: FloatArray) -> IntArray:
    """Groups take their cheapest team with room. The rest fill teams as evenly, then cheaply, as can be.

    This is exact where the only rules are locks and bans. Tallies and separations are left to the search.
    """
    costs = np.where(constraints.allowed, costs, np.inf)
    places = costs.argmin(axis=1)
    sizes = constraints.fixed_tallies()[:, SIZE]
    for unit in np.flatnonzero(constraints.free & (constraints.sizes > 1)):
        over = np.maximum(sizes + constraints.sizes[unit] - constraints.high[:, SIZE], 0)
        places[unit] = (costs[unit] + OVERFILLING * over).argmin()
        sizes[places[unit]] += constraints.sizes[unit]
    singles = np.flatnonzero(constraints.free & (constraints.sizes == 1))
    if len(singles):
        places[singles] = _flow(constraints, costs[singles], sizes)
    return places


def _flow(constraints: Constraints, costs: FloatArray, sizes: IntArray) -> IntArray:
    with off_the_clock():
        from ortools.graph.python import min_cost_flow

    count, teams = costs.shape
    unit, team = np.nonzero(costs < np.inf)
    extra = np.minimum(costs - costs.min(axis=1, keepdims=True), DEAREST_PER_TEAM * teams)
    prices = (extra[unit, team] * PRECISION).round().astype(np.int64)
    # A team's next seat costs what it adds to the sizes' distance from balance, which outweighs all else.
    seat_team, seat = np.nonzero(np.arange(count) < np.bincount(team, minlength=teams)[:, None])
    size = sizes[seat_team] + seat + 1
    low, high = constraints.low[seat_team, SIZE], constraints.high[seat_team, SIZE]
    strays = np.maximum(size - high, 0) - np.maximum(low + 1 - size, 0)
    # A seat beyond the quota is worse than any straying.
    strays += (size > constraints.capacities[seat_team]) * 2 * int(constraints.sizes.sum())
    # Only the order of these costs matters, and small numbers cannot overflow.
    strays = np.unique(strays, return_inverse=True)[1]
    flow = min_cost_flow.SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(unit, count + team, np.ones_like(unit), prices)
    sink = np.full_like(seat, count + teams)
    flow.add_arcs_with_capacity_and_unit_cost(
        count + seat_team, sink, np.ones_like(seat), strays * (prices.max() + 1) * teams
    )
    flow.set_nodes_supplies(np.arange(count + teams + 1), np.array([1] * count + [0] * teams + [-count]))
    flow.solve()
    return team[flow.flows(arcs) > 0]

"""The order of work: rules and sizes, then fairness and evenness, then choices and requests."""

import math

import numpy as np

from allocation.best.bound import find_prices
from allocation.best.budget import Budget
from allocation.best.exhaustive import optimal_places
from allocation.best.feasibility import most_balanced_places, rule_keeping_places
from allocation.best.model import FAIRNESS, LAWFUL, Score, SearchModel, unavoidable_envy
from allocation.best.search import Search
from allocation.best.start import flow_seconds, rounded_places
from allocation.best.state import State
from allocation.errors import Undecided
from allocation.exact import IntArray
from allocation.incremental.envy import FloatArray
from allocation.methods.balanced import balanced

# While evenness is out of reach, attempts ask to close these shares of the gap, or at least one step.
AMBITIONS = (1.0, 0.3, 0.0)
# How near to its bound, as a share of the participants, the count of first choices must be to be reported.
NEAR = 0.02
FAR_DEARER = 1.25
# What a team's liking for a participant, of one typical difference in value, is worth in ranks.
TILTS = (0.25, 0.5, 1, 2, 4)


def keep_rules(model: SearchModel, budget: Budget, random: np.random.Generator) -> tuple[IntArray, bool]:
    """A roster that keeps the rules, with sizes as near to balance as they allow, at a low cost.

    With it comes whether that cost is known to be `NEAR` the least.
    `model` has no values. Raises `NoAllocation` or `Undecided`.
    """
    constraints = model.constraints
    places = rounded_places(model, None, budget, random)
    if constraints.is_assignment and not constraints.faults(places)[0]:
        return places, True
    if (exact := optimal_places(model, budget, random)) is not None:
        return exact, True
    prices = find_prices(model, places, 0, budget, budget.mark(0.025))
    search = Search(model, rounded_places(model, prices.charges, budget, random), budget, random, "never")
    search.set_charges(prices.charges)
    patience = min(10 + 2 * len(search.free), 80)
    _reach_rules(search, patience)
    least = prices.rank_bound
    if search.best.strayed:
        least = find_prices(model, search.best_places, 0, budget, budget.mark(0.025)).rank_bound
    search.penalties.strayed = search.best.strayed
    search.run(budget.mark(0.06), 2 * patience, lambda best: best.cost <= least)
    return search.best_places, search.best.cost <= least + math.ceil(NEAR * len(constraints.unit_of))


def _reach_rules(search: Search, patience: int) -> None:
    """The search is quick to find a way where there is one, and the solver takes over where it stalls."""
    constraints, budget = search.model.constraints, search.budget
    search.run(budget.mark(0.4), patience, lambda best: best[:LAWFUL] == (0, 0), LAWFUL)
    if search.best.broken:
        try:
            search.offer(rule_keeping_places(constraints, search.best_places, budget, budget.mark(0.8)))
        except Undecided:
            search.run(budget.total, math.inf, lambda best: not best.broken)
            if search.best.broken:
                raise
    if search.best.strayed:
        search.offer(most_balanced_places(constraints, search.best_places, budget, budget.mark(0.4)))


def make_fair(
    model: SearchModel, rule_keeping: IntArray, budget: Budget, random: np.random.Generator
) -> tuple[IntArray, int | None]:
    """The best roster found, given one from `keep_rules`.

    A bound on the sum of ranks comes with it, if it is balanced, EF1, stable and as even as was asked.
    """
    if not model.instance.rules:
        budget.spend(2 * flow_seconds(model))
        rule_keeping = balanced(model.instance)
    search = Search(model, rule_keeping, budget, random)
    # Ties go to what the search finds, so that seeds give different rosters.
    search.best = search.best._replace(cost=search.best.cost + 1)
    goal = max(model.tolerance, unavoidable_envy(model.instance))
    search.penalties.strayed, search.penalties.level = search.best.strayed, goal
    prices = find_prices(model, rule_keeping, goal, budget, budget.mark(0.15))
    search.set_charges(prices.charges)
    if budget.lasts(budget.total - flow_seconds(model)):
        search.offer(rounded_places(model, prices.charges, budget, random))
    if _even(search.best, goal):
        _restart_towards_fair(search, prices.charges)
    _reach_fairness(search, goal)
    _lower_cost(search, goal, prices.rank_bound + model.lost_wishes())
    if search.best.unstable and not model.instance.rules:
        return rule_keeping, None
    return search.best_places, prices.rank_bound if _ideal(search.best, goal) else None


def _even(score: Score, level: float) -> bool:
    return not score.unfair and not score.unstable and score.envy <= level


def _ideal(score: Score, goal: float) -> bool:
    return _even(score, goal) and not score.strayed


def _restart_towards_fair(search: Search, charges: FloatArray) -> None:
    """Where the best so far is even, but far dearer than where the search stands, get the search even too.

    In a large league the last envy can outlast the budget, and only the fallback would be left to return.
    Teams that get those whom they rate above the others do envy less, so each new start leans more that way.
    """
    model, budget = search.model, search.budget
    dear, goal = search.best.cost, search.penalties.level
    if dear <= FAR_DEARER * search.state.cost:
        return

    def caught_up(best: Score) -> bool:
        return best.cost * FAR_DEARER <= dear

    search.run(budget.mark(0.25), 300 + len(search.free), caught_up)
    liking = model.liking()
    for tilt in TILTS if liking.any() else ():
        if caught_up(search.best) or not budget.lasts(budget.total - flow_seconds(model)):
            break
        search.set_charges(charges - tilt * liking)
        search.offer(rounded_places(model, charges - tilt * liking, budget, search.random))
        # Aiming below the goal lets the last few pairs miss the aim and still meet the goal.
        search.penalties.level = goal - min(4 * tilt, 1.5) * model.scale
        search.penalties.reset()
        search.run(budget.mark(0.15), 300 + len(search.free), caught_up)
    search.penalties.level = goal
    search.set_charges(charges)


def _reach_fairness(search: Search, goal: float) -> None:
    """Look for EF1, swap stability and envy within the goal. Where that stalls, press harder for less."""
    mark = search.budget.mark(0.8)
    patience = min(30 + 8 * len(search.free), 300 + len(search.free))
    search.run(mark, patience, lambda best: _even(best, goal), FAIRNESS)
    search.stability = "always"
    for ambition in AMBITIONS:
        while not _even(search.best, goal) and search.budget.lasts(mark):
            if not _attempt(search, goal, ambition, mark, patience):
                break


def _attempt(search: Search, goal: float, ambition: float, mark: float, patience: int) -> bool:
    """Try to better the fairest roster so far, and say whether that worked."""
    if ambition < 1:
        search.offer(search.best_places)
    before, level = search.best, goal
    if before.envy > goal:
        level = max(goal, math.ceil(before.envy - max(1, ambition * (before.envy - goal))))
    search.penalties.level = math.inf if before.unfair and ambition < 1 else level
    search.penalties.press()
    search.run(mark, patience, lambda best: _even(best, level), FAIRNESS)
    return search.best[:FAIRNESS] < before[:FAIRNESS]


def _lower_cost(search: Search, goal: float, least_cost: int) -> None:
    """Lower the cost while keeping the fairness that was reached, or any better that turns up."""
    # An unfair roster leaves time to find the rules to blame.
    mark = search.budget.mark(0.5 if search.best.unfair else 1)
    while True:
        if search.penalties.level != goal or not _even(search.best, goal):
            _return_to_best(search)
        reached = search.best[:FAIRNESS]

        def done(best: Score, reached: tuple[float, ...] = reached) -> bool:
            return best[:FAIRNESS] < reached or (_ideal(best, goal) and best.cost <= least_cost)

        search.run(mark, 200 + 2 * len(search.free) ** 2, done)
        if search.best[:FAIRNESS] == reached:
            return


def _return_to_best(search: Search) -> None:
    """Go back to the best roster, and aim no higher than its fairness."""
    search.offer(search.best_places)
    state = State(search.model, search.best_places)
    search.penalties.level = search.best.envy
    search.penalties.shortfall = np.maximum(state.unforgiven, 0)
    search.penalties.reset()

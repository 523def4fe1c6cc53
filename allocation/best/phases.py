"""The order of work: rules and sizes, then fairness and evenness, then choices and requests."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from allocation.best import work_estimates
from allocation.best.bound import find_prices, guiding_prices
from allocation.best.budget import Budget
from allocation.best.exhaustive import optimal_places
from allocation.best.feasibility import most_balanced_places, rule_keeping_places
from allocation.best.model import Score, SearchModel, unavoidable_envy
from allocation.best.search import Search
from allocation.best.start import can_round, flow_size, rounded_places
from allocation.best.state import State
from allocation.best.walk import Patience
from allocation.errors import Undecided
from allocation.exact import FloatArray, IntArray
from allocation.methods.balanced import balanced

# While evenness is out of reach, attempts ask to close these shares of the gap, or at least one step.
AMBITIONS = (1.0, 0.3, 0.0)
# An attempt on an aim asks to close at least this share of its gap.
LEAST_AIM_AMBITION = 0.1
# How near to its bound, as a share of the participants, the count of first choices must be to be reported.
NEAR = 0.02
# A fair roster that costs this many times as much as an unfair one is worth a new start.
FAR_DEARER = 1.25
# A first roster that is as even as was asked, and within this factor of the bound, is no mere fallback.
GOOD_ENOUGH = 1.1
# Without a tilt, ending envy takes at least this many steps for each pair of teams that has too much.
STEPS_PER_PAIR = 2

# Each phase may spend this share of what is left of the budget as it begins.
RULE_PRICES_SHARE = 0.025
RULE_SEARCH_SHARE = 0.4
RULE_PROOF_SHARE = 0.8
BALANCE_PROOF_SHARE = 0.4
FIRST_CHOICES_SHARE = 0.06
PRICES_SHARE = 0.15
BOUND_ONLY_SHARE = 0.02
CATCH_UP_SHARE = 0.25
FAIRNESS_SHARE = 0.8
# An unfair roster leaves time to find the rules to blame.
COST_SHARE_IF_UNFAIR = 0.5

RULE_PATIENCE = Patience(least=10, per_unit=2, most=80)
FIRST_CHOICES_PATIENCE = Patience(least=20, per_unit=4, most=160)
# The search for fairness takes the lesser of these two.
SMALL_LEAGUE_PATIENCE = Patience(least=30, per_unit=8)
LARGE_LEAGUE_PATIENCE = Patience(least=300, per_unit=1)
EVENING_PATIENCE = Patience(least=20, per_unit=1, most=100)
COST_PATIENCE = Patience(least=200, per_pair=2)
# Once the roster is as even as was asked, the search waits only this long for a gain. That is when it has the
# usual time, and the cost is within the usual share of the least to be hoped for. It waits longer in
# proportion to each, up to the most room.
LAST_GAINS_PATIENCE = Patience(least=140, per_pair=0.007)
USUAL_SECONDS, USUAL_ROOM, MOST_ROOM = 5, 0.025, 0.2


class Tilt(NamedTuple):
    """A new start that leans towards the participants whom each team rates above the others do.

    One typical difference in value is `worth` so many ranks. The search aims `undercut` typical values below
    the goal, so that the last few pairs can miss that aim and still meet the goal.
    """

    worth: float
    undercut: float
    share: float = 0.4
    hurried: bool = True


# This one is for where only the last few pairs of teams resist.
GENTLE_TILT = Tilt(0.25, undercut=1, share=0.15, hurried=False)
TILTS = (Tilt(0.5, undercut=0.3), Tilt(1, undercut=0.6), Tilt(2, undercut=1.2), Tilt(4, undercut=1.5))


class Found(NamedTuple):
    """`rank_bound` is given if the roster is balanced, EF1, stable and as even as was asked.

    `fell_back` says that the search found nothing better than the roster that it had to begin with.
    """

    places: IntArray
    rank_bound: int | None
    fell_back: bool


def keep_rules(model: SearchModel, budget: Budget, random: np.random.Generator) -> tuple[IntArray, bool]:
    """A roster that keeps the rules, with sizes as near to balance as they allow, at a low cost.

    With it comes whether that cost is known to be `NEAR` the least.
    `model` has no values. Raises `NoAllocation` or `Undecided`.
    """
    constraints = model.constraints
    places = rounded_places(model, None, budget, random)
    if constraints.is_assignment and not constraints.faults(places).broken:
        return places, True
    if (exact := optimal_places(model, budget, random)) is not None:
        return exact, True
    prices = find_prices(model, places, 0, budget, budget.mark(RULE_PRICES_SHARE))
    search = Search(model, rounded_places(model, prices.charges, budget, random), budget, random, "never")
    search.set_charges(prices.charges)
    _reach_rules(search)
    least = prices.rank_bound
    if search.best.strayed:
        least = find_prices(model, search.best_places, 0, budget, budget.mark(RULE_PRICES_SHARE)).rank_bound
    search.penalties.strayed = search.best.strayed
    patience = FIRST_CHOICES_PATIENCE.steps(search)
    search.run(budget.mark(FIRST_CHOICES_SHARE), patience, lambda best: best.cost <= least)
    return search.best_places, search.best.cost <= least + math.ceil(NEAR * len(constraints.unit_of))


def _reach_rules(search: Search) -> None:
    """The search is quick to find a way where there is one, and the solver takes over where it stalls."""
    constraints, budget = search.model.constraints, search.budget
    search.run(
        budget.mark(RULE_SEARCH_SHARE),
        RULE_PATIENCE.steps(search),
        lambda best: not best.broken and not best.strayed,
        Score.rules_and_sizes,
    )
    if search.best.broken:
        try:
            mark = budget.mark(RULE_PROOF_SHARE)
            search.offer(rule_keeping_places(constraints, search.best_places, budget, mark))
        except Undecided:
            search.run(budget.total, math.inf, lambda best: not best.broken)
            if search.best.broken:
                raise
    if search.best.strayed:
        mark = budget.mark(BALANCE_PROOF_SHARE)
        search.offer(most_balanced_places(constraints, search.best_places, budget, mark))


def make_fair(
    model: SearchModel, rule_keeping: IntArray, budget: Budget, random: np.random.Generator
) -> Found:
    """The best roster found, given one from `keep_rules`."""
    if not model.instance.rules:
        budget.spend(work_estimates.FAIR_DRAFT.of(**flow_size(model)))
        rule_keeping = balanced(model.instance)
    search = Search(model, rule_keeping, budget, random)
    # Ties go to what the search finds, so that seeds give different rosters.
    search.best = search.best._replace(cost=search.best.cost + 1)
    goal = max(model.tolerance, unavoidable_envy(model.instance))
    search.penalties.strayed, search.penalties.level = search.best.strayed, goal
    if model.evenness.levels and (model.instance.ranks > 1).any():
        prices = find_prices(model, rule_keeping, goal, budget, budget.mark(BOUND_ONLY_SHARE))
        guide = guiding_prices(model, rule_keeping, goal, budget, budget.mark(PRICES_SHARE))
    else:
        guide = prices = find_prices(model, rule_keeping, goal, budget, budget.mark(PRICES_SHARE))
    search.set_charges(guide.charges)
    if can_round(model, budget):
        search.offer(rounded_places(model, guide.charges, budget, random))
    if _even(search.best, goal):
        _restart_towards_fair(search, guide.charges)
    _reach_fairness(search, goal)
    _lower_cost(search, goal, prices.rank_bound, guide.rank_bound)
    _even_further(search)
    if search.best.unstable and model.instance.aims:
        search.settle()
    if search.best.unstable and not model.instance.rules and not model.instance.aims:
        return Found(rule_keeping, None, fell_back=True)
    bound = prices.rank_bound if _ideal(search.best, goal) else None
    is_good = bound is not None and not search.best.friendless and search.best.cost <= GOOD_ENOUGH * bound + 1
    return Found(search.best_places, bound, np.array_equal(search.best_places, rule_keeping) and not is_good)


def _even(score: Score, level: float) -> bool:
    return not score.unfair and not score.missed and not score.unstable and score.envy <= level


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

    liking, mark = model.liking(), budget.mark(CATCH_UP_SHARE)
    affordable_steps = (mark - budget.spent) / search.step_work.seconds
    tilts: tuple[Tilt, ...] = TILTS
    if not liking.any() or STEPS_PER_PAIR * np.count_nonzero(search.state.envy > goal) < affordable_steps:
        search.run(mark, LARGE_LEAGUE_PATIENCE.steps(search), caught_up)
        tilts = (GENTLE_TILT, *TILTS)
    for tilt in tilts if liking.any() else ():
        if caught_up(search.best) or not can_round(model, budget):
            break
        tilted = charges - tilt.worth * liking
        search.set_charges(tilted)
        search.offer(rounded_places(model, tilted, budget, search.random))
        search.penalties.level = goal - tilt.undercut * model.scale
        if tilt.hurried:
            search.penalties.hurry()
        search.penalties.reset()
        search.run(budget.mark(tilt.share), LARGE_LEAGUE_PATIENCE.steps(search), caught_up)
    search.penalties.level = goal
    search.set_charges(charges)


def _reach_fairness(search: Search, goal: float) -> None:
    """Look for EF1, swap stability and envy within the goal. Where that stalls, press harder for less."""
    mark = search.budget.mark(FAIRNESS_SHARE)
    patience = min(SMALL_LEAGUE_PATIENCE.steps(search), LARGE_LEAGUE_PATIENCE.steps(search))
    search.run(mark, patience, lambda best: _even(best, goal), Score.fairness)
    search.stability = "always"
    for ambition in AMBITIONS:
        while not _even(search.best, goal) and search.budget.lasts(mark):
            if not _attempt(search, goal, ambition, mark, patience):
                break


def _attempt(search: Search, goal: float, ambition: float, mark: float, patience: float) -> bool:
    """Try to better the fairest roster so far, and say whether that worked."""
    if ambition < 1:
        search.offer(search.best_places)
    before, level = search.best, goal
    if before.envy > goal:
        level = max(goal, math.ceil(before.envy - max(1, ambition * (before.envy - goal))))
    search.penalties.level = math.inf if before.unfair and ambition < 1 else level
    if aims := search.penalties.aims:
        gaps = State(search.model, search.best_places).measures.gaps
        aims.limits = search.model.evenness.limits + (
            1 - max(ambition, LEAST_AIM_AMBITION)
        ) * search.model.evenness.excess(gaps)
    search.penalties.press()
    search.run(mark, patience, lambda best: _even(best, level), Score.fairness)
    return search.best.fairness() < before.fairness()


def _lower_cost(search: Search, goal: float, rank_bound: int, hoped_for: int) -> None:
    """Lower the cost while keeping the fairness that was reached, or any better that turns up."""
    mark = search.budget.mark(COST_SHARE_IF_UNFAIR if search.best.unfair else 1)
    while True:
        if search.penalties.level != goal or not _even(search.best, goal) or search.penalties.aims:
            _return_to_best(search)
        reached = search.best.fairness()

        def done(best: Score, reached: tuple[float, ...] = reached) -> bool:
            return best.fairness() < reached or (
                _ideal(best, goal) and search.model.is_unbeatable(best, rank_bound)
            )

        search.run(mark, partial(_cost_patience, search, goal, hoped_for), done, Score.substance)
        if search.best.fairness() == reached:
            return


def _cost_patience(search: Search, goal: float, hoped_for: int) -> float:
    """Stop when more work is not paying: soon if little is left to gain, and later if much may be."""
    best, longest = search.best, COST_PATIENCE.steps(search)
    if not _ideal(best, goal):
        return longest
    room = min((best.cost - hoped_for) / max(best.cost, 1), MOST_ROOM)
    if best.friendless > search.model.friends.hopeless.sum():
        room = MOST_ROOM
    times = max(room / USUAL_ROOM, 1) * max(search.budget.seconds / USUAL_SECONDS, 1)
    return min(LAST_GAINS_PATIENCE.steps(search) * times, longest)


def _even_further(search: Search) -> None:
    """Where nothing that anyone wants is left to gain, make the teams more even than the limits ask."""
    aims = search.penalties.aims
    while aims and search.budget.lasts(search.budget.total):
        before = search.best
        _return_to_best(search)
        aims.tighten(State(search.model, search.best_places).measures.gaps)
        search.run(search.budget.total, EVENING_PATIENCE.steps(search), lambda best: False)
        if search.best == before:
            return


def _return_to_best(search: Search) -> None:
    """Go back to the best roster, and aim no higher than its fairness."""
    search.offer(search.best_places)
    state = State(search.model, search.best_places)
    search.penalties.level = search.best.envy
    search.penalties.shortfall = np.maximum(state.unforgiven, 0)
    if aims := search.penalties.aims:
        aims.limits = np.maximum(search.model.evenness.limits, state.measures.gaps)
    search.penalties.reset()

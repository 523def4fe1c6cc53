"""The `best` method from start to finish."""

import math

import numpy as np
from threadpoolctl import threadpool_limits

from allocation.best.bound import find_prices
from allocation.best.budget import Budget
from allocation.best.conflicts import blocking_rules, conflicting_rules
from allocation.best.exhaustive import optimal_places
from allocation.best.feasibility import plainly_impossible
from allocation.best.model import SearchModel
from allocation.best.phases import keep_rules, make_fair
from allocation.best.state import State
from allocation.clock import off_the_clock
from allocation.errors import NoAllocation
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties import envy_arrays
from allocation.result import Options, Result, SearchReport
from allocation.traits import has_binding_quota

# The share of the budget, beyond what is spent, for a bound that the search did not give.
LATE_BOUND_SHARE = 0.06


def solve(instance: Instance, options: Options) -> Result:
    """Teams that keep the rules and are, in this order, balanced, EF1, swap stable, even and wanted.

    Where few rosters are possible all are examined. Otherwise a tabu search starts from a rounded linear
    relaxation, with Algorithm 1 to fall back on. That is a heuristic: `proved` says whether it met its bound.

    >>> league = Instance([[4, 3, 2, 1]] * 2, [[2, 1], [1, 2], [2, 1], [2, 1]])
    >>> result = solve(league, Options())
    >>> result.teams, result.search.largest_envy, result.proved
    ((1, 0, 0, 1), Decimal('0'), True)
    """
    budget = Budget(options.seconds, options.progress)
    # Loaded first, so that the limit below reaches SciPy's own copy of BLAS.
    with off_the_clock():
        import scipy.optimize  # noqa: F401

    # The arrays are small: on a busy machine threads make the work several times slower.
    with threadpool_limits(1, user_api="blas"):
        result = _solve(SearchModel(instance, options.tolerance), budget, options.seed)
    options.progress(1)
    return result


def _solve(model: SearchModel, budget: Budget, seed: int) -> Result:
    random = np.random.default_rng(seed % 2**64)
    rule_keeping, near_most = _rule_keeping(model, budget, random)
    places, bound, fell_back = optimal_places(model, budget, random), None, False
    proved = places is not None
    if places is None:
        places, bound, fell_back = make_fair(model, rule_keeping, budget, random)
    state = State(model, places)
    score = state.score()
    proved |= bound is not None and model.is_unbeatable(score, bound)
    if bound is None:
        level = float(state.envy.max()) if score.unfair and score.envy == math.inf else score.envy
        bound = find_prices(
            model, places, level, budget, budget.spent + budget.total * LATE_BOUND_SHARE
        ).rank_bound
    instance, teams = model.instance, state.teams
    ranks = _ranks(model, places)
    firsts = int((ranks == 1).sum())
    envy = envy_arrays(instance, teams).pair(*divmod(int(state.envy.argmax()), instance.team_count)).envy
    report = SearchReport(
        tolerance=None if model.tolerance == math.inf else instance.amount(int(model.tolerance)),
        largest_envy=envy,
        rank_sum=int(ranks.sum()),
        rank_bound=bound,
        first_choices=firsts,
        first_choices_unfair=max(firsts, int((_ranks(model, rule_keeping) == 1).sum()))
        if near_most
        else None,
        blocking_rules=blocking_rules(state, budget, random) if score.unfair else (),
        fell_back=fell_back and not proved,
    )
    return Result(tuple(teams.tolist()), "best", seed, proved, budget.stopped_by_clock, report)


def _rule_keeping(model: SearchModel, budget: Budget, random: np.random.Generator) -> tuple[IntArray, bool]:
    """`keep_rules` for the most first choices, with the conflict named if there is no roster."""
    try:
        if not plainly_impossible(model.constraints):
            return keep_rules(SearchModel(model.instance.first_choices_only()), budget, random)
    except NoAllocation:
        pass
    conflict = conflicting_rules(model.instance, budget.deadline.left)
    message = (
        "This rule cannot hold" if len(conflict) == 1 else f"These {len(conflict)} rules cannot all hold"
    )
    limits = " with these teams and max sizes" if has_binding_quota(model.instance) else ""
    raise NoAllocation(f"{message}{limits}.", conflict)


def _ranks(model: SearchModel, places: IntArray) -> IntArray:
    teams = places[model.constraints.unit_of]
    return model.instance.ranks[np.arange(len(teams)), teams]

"""The nearest roster that meets a goal, by the search of `best` with the number of moves as its cost."""

import math
from collections.abc import Iterable

import numpy as np
from threadpoolctl import threadpool_limits

from allocation.advice.board import Board
from allocation.best.budget import Budget
from allocation.best.feasibility import plainly_impossible
from allocation.best.model import FAIRNESS, Score, SearchModel
from allocation.best.search import Search
from allocation.exact import IntArray
from allocation.incremental.constraints import SIZE
from allocation.rules import Lock, Rule, Together

# Beside a move, which costs 1: a rank, the most envy that a move can stir, and the noise that breaks ties.
RANK_COST = 0.002
ENVY_COST = 0.25
NOISE = 0.002
SHORTLIST = 6


def nearest_rosters(
    board: Board, rules: Iterable[Rule], sizes: tuple[IntArray, IntArray], envy_key: str | None = None
) -> list[IntArray]:
    """A few rosters that keep the rules and pins, are as near to the sizes as can be, and move the fewest.

    With `envy_key` they must meet that form of envy. Otherwise the fairest come first.
    """
    rules = list(rules)
    held = set(board.pinned)
    for rule in board.broken.difference(rules):
        # A group that is split, and is not to be joined, cannot move as one.
        held.update(board.group_of[rule.first] if isinstance(rule, Together) else ())
    instance = board.instance.with_rules([*rules, *(Lock(one, board.teams[one]) for one in sorted(held))])
    problem = SearchModel(instance, math.inf if envy_key else None, envy_key)
    constraints = problem.constraints
    constraints.low[:, SIZE], constraints.high[:, SIZE] = sizes
    constraints.capacities = np.maximum(constraints.capacities, sizes[1] * (instance.capacities > 0))
    if plainly_impossible(constraints):
        return []
    with threadpool_limits(1, user_api="blas"):
        return _Repair(problem, board.roster, must_be_fair=envy_key is not None).find()


class _Repair(Search):
    def __init__(self, problem: SearchModel, roster: IntArray, *, must_be_fair: bool) -> None:
        constraints = problem.constraints
        self.moves = constraints.by_unit((roster[:, None] != np.arange(problem.team_count)).astype(np.int64))
        self.must_be_fair = must_be_fair
        self.found: dict[bytes, tuple[tuple[float, ...], IntArray]] = {}
        costs = self.moves + RANK_COST * problem.ranks
        start = np.where(constraints.allowed, costs, np.inf).argmin(axis=1)
        super().__init__(problem, start, Budget(math.inf), np.random.default_rng(0))
        self.set_costs(costs)
        self.noise = NOISE
        self.neighbourhood.link_costs[self.neighbourhood.link_costs < 0] *= RANK_COST
        self.penalties.press()
        if not must_be_fair:
            weights = problem.appraiser.weights
            most = (
                max(np.abs(problem.instance.values).max(), 1) / problem.scale * weights.max() / weights.min()
            )
            self.penalties.ease_envy(ENVY_COST / problem.team_count / most)

    def find(self) -> list[IntArray]:
        patience = 30 + len(self.free) // 10
        self.run(math.inf, patience, lambda best: False, FAIRNESS)
        ordered = sorted(self.found.values(), key=lambda entry: entry[0])
        return [teams for key, teams in ordered[:SHORTLIST] if key[:2] == ordered[0][0][:2]]

    def _consider(self) -> None:
        standing = self.layout.standing()
        moves = int(self.moves[np.arange(len(self.moves)), self.layout.places].sum())
        shortfall = standing.shortfall if self.must_be_fair else 0
        if not standing.broken and not shortfall:
            key = (standing.strayed, moves, standing.shortfall, standing.envy, standing.cost)
            self.found[self.layout.places.tobytes()] = key, self.layout.teams
        # Only the patience of `run` reads this. Fewer moves count as progress, in the place of less envy.
        progress = Score(standing.broken, standing.strayed, False, False, shortfall, moves, 0)
        self.best = min(self.best, progress)

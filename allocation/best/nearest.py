"""The nearest rosters that meet a goal: the walk of `best`, with the number of moves as its cost."""

import math
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from allocation.best.budget import Budget
from allocation.best.feasibility import plainly_impossible
from allocation.best.model import SearchModel
from allocation.best.walk import Patience, Walk
from allocation.exact import IntArray
from allocation.instance import Instance

# Beside a move, which costs 1: a rank, the most envy that a move can stir, and the noise that breaks ties.
RANK_COST = 0.002
ENVY_COST = 0.25
NOISE = 0.002
PATIENCE = Patience(least=30, per_unit=0.1)
SHORTLIST = 6


class _Merit(NamedTuple):
    """How good a roster that meets the goal is. Less is better."""

    strayed: int
    worsened_aims: int
    moves: int
    friendless: int
    shortfall: float
    envy: float
    cost: float

    @property
    def distance(self) -> tuple[int, int, int]:
        return self.strayed, self.worsened_aims, self.moves


def nearest_rosters(
    instance: Instance,
    roster: IntArray,
    sizes: tuple[IntArray, IntArray],
    envy_key: str | None = None,
    *,
    meet_aims: bool = False,
) -> list[IntArray]:
    """A few rosters that keep the rules, are as near to the range of sizes as can be, and move the fewest.

    With `envy_key` they must meet that form of envy. Otherwise the fairest come first. They take no aim past
    its limit, or further past it, if that can be helped. With `meet_aims` they are to bring every aim within
    its limit.
    """
    model = SearchModel(instance, math.inf if envy_key else None, envy_key, sizes)
    if plainly_impossible(model.constraints):
        return []
    with threadpool_limits(1, user_api="blas"):
        return _Repair(model, roster, must_be_fair=envy_key is not None, meet_aims=meet_aims).find()


class _Repair(Walk):
    def __init__(self, model: SearchModel, roster: IntArray, *, must_be_fair: bool, meet_aims: bool) -> None:
        constraints = model.constraints
        self.moves = constraints.by_unit((roster[:, None] != np.arange(model.team_count)).astype(np.int64))
        self.must_be_fair = must_be_fair
        self.found: dict[bytes, tuple[_Merit, IntArray]] = {}
        # The nearest that the walk has come to its goal, whether or not it has met it.
        self.progress: tuple[float, ...] = (math.inf,)
        costs = self.moves + RANK_COST * model.ranks
        start = np.where(constraints.allowed, costs, np.inf).argmin(axis=1)
        super().__init__(model, start, Budget(math.inf), np.random.default_rng(0), NOISE, RANK_COST)
        self.set_costs(costs)
        if (aims := self.penalties.aims) and not meet_aims:
            aims.limits = np.maximum(aims.limits, model.evenness.measure(roster[None]).gaps[0])
        self.consider()
        self.penalties.press()
        if not must_be_fair:
            weights = model.appraiser.weights
            most = max(np.abs(model.instance.values).max(), 1) / model.scale * weights.max() / weights.min()
            self.penalties.ease_envy(ENVY_COST / model.team_count / most)

    def find(self) -> list[IntArray]:
        waited, patience = 0, PATIENCE.steps(self)
        self.penalties.measure(self.state)
        while len(self.free) and waited < patience:
            before = self.progress
            self.step()
            waited = 0 if self.progress < before else waited + 1
        ordered = sorted(self.found.values(), key=lambda entry: entry[0])[:SHORTLIST]
        fewest = min((merit.distance for merit, _ in ordered), default=None)
        return [teams for merit, teams in ordered if merit.distance == fewest]

    def consider(self) -> None:
        score = self.state.score()
        moves = int(self.moves[np.arange(len(self.moves)), self.state.places].sum())
        shortfall = score.shortfall if self.must_be_fair else 0
        aims = self.penalties.aims
        worsened = self.model.evenness.worsened(aims.limits, self.state.measures.gaps).sum() if aims else 0
        if not score.broken and not shortfall:
            merit = _Merit(
                score.strayed, int(worsened), moves, score.friendless, score.shortfall, score.envy, score.cost
            )
            self.found[self.state.places.tobytes()] = merit, self.state.teams
        self.progress = min(self.progress, (score.broken, score.strayed, shortfall, worsened, moves))

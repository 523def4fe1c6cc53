"""An instance as the search sees it, and the order of priorities by which it judges a roster."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from allocation.errors import InvalidInstance
from allocation.exact import FloatArray, IntArray, Number
from allocation.incremental.constraints import SIZE, Constraints
from allocation.incremental.envy import Appraiser
from allocation.instance import Instance
from allocation.properties import ENVY_FORMS, fairness_key
from allocation.rules import Wish
from allocation.traits import has_shared_values, has_unequal_weights

# What an unmet request costs, in ranks. A mutual pair is two requests, so it costs 8.
ONE_WAY_WISH = 3
MUTUAL_WISH = 4
# Tie-breakers, in ranks: for a first choice, and for a team's own value, which favours swap stability.
FIRST_CHOICE = 0.05
KEENNESS = 0.02
# The default tolerance is an average team's total divided by this.
TOLERANCE_PARTS = 100


class Score(NamedTuple):
    """How good a roster is. Less is better, and an earlier field outweighs all later ones."""

    broken: int  # hard rules and quotas
    strayed: int  # sizes, from balance
    unfair: bool  # EF1 fails
    unstable: bool  # a swap is beneficial
    shortfall: float  # the envy that EF1 does not forgive, summed over pairs
    envy: float  # the largest envy, or the tolerance if that is more
    cost: int  # the sum of ranks, plus unmet requests

    def rules_and_sizes(self) -> tuple[float, ...]:
        """The part that does not depend on values or ranks."""
        return self.broken, self.strayed

    def fairness(self) -> tuple[float, ...]:
        """All but the cost."""
        return self.broken, self.strayed, self.unfair, self.unstable, self.shortfall, self.envy


class SearchModel:
    """Values and ranks by unit, friend requests as weighted links, and the tolerance in steps.

    `envy_key` and `sizes` stand in for the form of envy and the range of sizes that suit the instance.
    """

    def __init__(
        self,
        instance: Instance,
        tolerance: Number | None = None,
        envy_key: str | None = None,
        sizes: tuple[IntArray, IntArray] | None = None,
    ) -> None:
        self.instance = instance
        self.team_count = instance.team_count
        self.constraints = Constraints(instance, sizes)
        self.appraiser = Appraiser(instance, ENVY_FORMS[envy_key or fairness_key(instance)])
        self.values = self.constraints.by_unit(instance.values.T)
        self.ranks = self.constraints.by_unit(instance.ranks)
        self.tolerance = _tolerance_steps(instance, tolerance)
        self.wished, self.wish_weights = _wish_links(instance, self.constraints.unit_of)
        # The size of a typical difference between two participants, to put envy on the scale of ranks.
        values = instance.values if instance.participant_count else np.zeros((1, 1))
        self.scale = float(values.std(axis=1).mean()) or float(np.abs(values).mean()) or 1.0

    def cost(self, places: IntArray) -> IntArray:
        """The sum of ranks plus the weight of unmet requests, of one roster or of each row."""
        ranks = self.ranks[np.arange(places.shape[-1]), places].sum(axis=-1)
        parted = places[..., self.wished[:, 0]] != places[..., self.wished[:, 1]]
        return ranks + parted @ self.wish_weights

    def lost_wishes(self) -> int:
        """The weight of the requests between units that have no team in common."""
        first, second = self.constraints.allowed[self.wished.T]
        return int(self.wish_weights[~(first & second).any(axis=1)].sum())

    def leaning(self, charges: FloatArray | float) -> FloatArray:
        """`[unit, team]`: ranks and charges, leaning a little to first choices and to swap stability."""
        first = self.ranks == self.constraints.sizes[:, None]
        return self.ranks + charges - first * FIRST_CHOICE - self.values * (KEENNESS / self.scale)

    def liking(self) -> FloatArray:
        """`[unit, team]`: how far the team rates the unit above what others do, its generosity aside."""
        above = self.values - self.values.mean(axis=1, keepdims=True)
        generosity = above.sum(axis=0) / max(1, self.instance.participant_count)
        return (above - self.constraints.sizes[:, None] * generosity) / self.scale

    @property
    def quotas_cut_rosters(self) -> bool:
        """Whether some team may outgrow another's quota, and so be compared with it only in part."""
        return bool(self.constraints.high[:, SIZE].max() > self.appraiser.smallest_quota)


def default_tolerance(instance: Instance) -> int:
    """1% of an average team's total, in whole steps, or what cannot be avoided if that is more.

    >>> default_tolerance(Instance([[199, 400]] * 2))
    2
    """
    total = sum(instance.values.sum(axis=1).tolist())
    return max(abs(total) // (TOLERANCE_PARTS * instance.team_count**2), unavoidable_envy(instance))


def unavoidable_envy(instance: Instance) -> int:
    """One step if all teams share values whose total does not divide between them, and otherwise 0."""
    if has_unequal_weights(instance) or not has_shared_values(instance):
        return 0
    counted_whole = instance.capacities.min() * instance.team_count >= instance.participant_count
    return int(counted_whole and instance.values[0].sum() % instance.team_count != 0)


def _tolerance_steps(instance: Instance, tolerance: Number | None) -> float:
    if tolerance is None:
        return default_tolerance(instance)
    if tolerance == math.inf:
        return math.inf
    steps = instance.steps(tolerance)
    if steps < 0:
        raise InvalidInstance("The tolerance must be 0 or more.")
    return steps


def _wish_links(instance: Instance, unit_of: IntArray) -> tuple[IntArray, IntArray]:
    wishes = set(instance.wishes)
    links: Counter[tuple[int, ...]] = Counter()
    for wish in instance.wishes:
        pair = sorted(unit_of[[wish.participant, wish.friend]].tolist())
        if pair[0] != pair[1]:
            links[tuple(pair)] += (
                MUTUAL_WISH if Wish(wish.friend, wish.participant) in wishes else ONE_WAY_WISH
            )
    return np.array(list(links), np.int64).reshape(-1, 2), np.array(list(links.values()), np.int64)

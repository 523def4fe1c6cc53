"""An instance as the search sees it, and the order of priorities by which it judges a roster."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from allocation.best.friends import Friends
from allocation.errors import InvalidInstance
from allocation.exact import FloatArray, IntArray, Number
from allocation.incremental.constraints import SIZE, Constraints
from allocation.incremental.envy import Appraiser
from allocation.incremental.evenness import Evenness, Measures
from allocation.instance import Instance
from allocation.properties import ENVY_FORMS, fairness_key
from allocation.properties.evenness import better_swaps
from allocation.properties.stability import swap_blocks
from allocation.traits import has_shared_values, has_unequal_weights

# Tie-breakers, in ranks: for a first choice, and for a team's own value, which favours swap stability.
FIRST_CHOICE = 0.05
KEENNESS = 0.02
# The default tolerance is an average team's total divided by this.
TOLERANCE_PARTS = 100
# In ranks: what it is worth to a participant that her whole team is of her own group.
WHOLE_TEAM_OF_HER_GROUP = 2
# Sums of floats are rounded to this many places, so that equal ones compare equal.
PLACES = 8
# Better swaps are found one at a time, so only this many are looked for at once.
MOST_BETTER_SWAPS = 100


class Score(NamedTuple):
    """How good a roster is. Less is better, and an earlier field outweighs all later ones."""

    broken: int  # hard rules and quotas
    strayed: int  # sizes, from balance
    unfair: bool  # EF1 fails
    missed: float  # how far aims are past their limits
    unstable: bool  # there is a beneficial swap or, under a league's priorities, a better one
    shortfall: float  # the envy that EF1 does not forgive, summed over pairs
    envy: float  # the largest envy, or the tolerance if that is more
    friendless: int  # under a league's priorities, those with none of the friends whom they asked for
    cost: float  # the sum of ranks, plus unmet requests and parted groups
    unevenness: float  # the aims' gaps, within their limits too

    def rules_and_sizes(self) -> tuple[float, ...]:
        """The part that does not depend on values or ranks."""
        return self.broken, self.strayed

    def fairness(self) -> tuple[float, ...]:
        """All that comes before what participants want."""
        return self.broken, self.strayed, self.unfair, self.missed, self.unstable, self.shortfall, self.envy

    def substance(self) -> tuple[float, ...]:
        """All but evenness within the limits."""
        return *self.fairness(), self.friendless, self.cost


class AimScores(NamedTuple):
    missed: FloatArray
    cost: FloatArray
    unevenness: FloatArray


class SearchModel:
    """Values and ranks by unit, the compiled rules, aims and requests, and the tolerance in steps.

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
        self.friends = Friends(instance, self.constraints.unit_of, self.constraints.allowed)
        self.evenness = Evenness(instance)
        # What each two members of a group are worth on one team.
        self.pair_worth = WHOLE_TEAM_OF_HER_GROUP * self.team_count / max(instance.participant_count, 1)
        # The size of a typical difference between two participants, to put envy on the scale of ranks.
        values = instance.values if instance.participant_count else np.zeros((1, 1))
        self.scale = float(values.std(axis=1).mean()) or float(np.abs(values).mean()) or 1.0

    def cost(self, places: IntArray) -> FloatArray:
        """The sum of ranks plus the weight of unmet requests, of one roster or of each row."""
        ranks = self.ranks[np.arange(places.shape[-1]), places].sum(axis=-1)
        return ranks + self.friends.parted_weight(places)

    def judge_aims(self, measures: Measures) -> AimScores:
        """The aims' parts of a score, for each roster that was measured."""
        members = measures.grouped.sum(axis=-2)
        parted_pairs = ((members**2).sum(axis=-1) - (measures.grouped**2).sum(axis=(-1, -2))) / 2
        missed = self.evenness.excess(measures.gaps).sum(axis=-1)
        parts = missed, parted_pairs * self.pair_worth, measures.gaps.sum(axis=-1)
        return AimScores(*np.round(parts, PLACES))

    def is_unbeatable(self, score: Score, rank_bound: int) -> bool:
        """Whether nobody could get more of what they want, given a bound on the sum of ranks."""
        friends = self.friends
        return (
            score.friendless <= int(friends.hopeless.sum()) and score.cost <= rank_bound + friends.lost_weight
        )

    def swap_blocks(self, teams: IntArray) -> Iterator[IntArray]:
        """The swaps that make a roster unstable, as non-empty arrays with a row for each pair."""
        if not self.instance.has_league_priorities:
            yield from swap_blocks(self.instance, teams)
        elif swaps := list(islice(better_swaps(self.instance, teams), MOST_BETTER_SWAPS)):
            yield np.array(swaps)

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
        return math.inf if instance.strength == "line-ups" else default_tolerance(instance)
    if tolerance == math.inf:
        return math.inf
    steps = instance.steps(tolerance)
    if steps < 0:
        raise InvalidInstance("The tolerance must be 0 or more.")
    return steps

"""The priorities of `best`, from the literal definitions, and the optimum by trying every roster."""

import copy
import math
import random
from fractions import Fraction
from itertools import permutations

from allocation.best.friends import COUNTED
from allocation.best.model import default_tolerance
from allocation.incremental.constraints import size_window
from allocation.properties import fairness_key
from allocation.rules import Wish
from tests.allocation import literal


def with_wishes(instance, seed):
    rng = random.Random(f"wishes {seed}")
    count = instance.participant_count
    wishes = [Wish(*rng.sample(range(count), 2)) for _ in range(3 * (count > 1))]
    wishes += [Wish(wish.friend, wish.participant) for wish in wishes[:1]]
    instance = copy.copy(instance)
    instance.wishes = tuple(dict.fromkeys(wishes))
    return instance


def envies(instance, roster):
    """For each ordered pair, the envy in the leading form and what is left of it after the removals."""
    key = fairness_key(instance)
    quotas = instance.capacities if key.startswith("quota_") else [len(roster)] * instance.team_count
    weights = instance.weights if key == "weighted_ef1" else [1] * instance.team_count
    for team, other in permutations(range(instance.team_count), 2):
        own, theirs = (
            sorted(literal.values_of(instance, team, literal.members(roster, one)), reverse=True)[
                : quotas[by]
            ]
            for one, by in ((team, other), (other, team))
        )
        ratio = Fraction(weights[team], weights[other])
        envy, reliefs = ratio * sum(theirs) - sum(own), (ratio * max([0, *theirs]), -min([0, *own]))
        yield envy, max(0, envy - (sum(reliefs) if key.endswith("ef11") else max(reliefs)))


def largest_envy(instance, roster):
    return max([0, *(envy for envy, _ in envies(instance, roster))])


def strayed(instance, roster):
    windows = zip(literal.sizes(instance, roster), *size_window(instance), strict=True)
    return sum(math.comb(max(low - size, size - high, 0) + 1, 2) for size, low, high in windows)


def cost(instance, roster):
    return sum(literal.ranks_of(instance, roster)) + sum(
        COUNTED.mutual if Wish(wish.friend, wish.participant) in instance.wishes else COUNTED.one_way
        for wish in instance.wishes
        if roster[wish.participant] != roster[wish.friend]
    )


def standing(instance, roster, tolerance=None):
    """Less is better. The roster is taken to keep the rules."""
    shortfall = sum(left for _, left in envies(instance, roster))
    envy = max(
        largest_envy(instance, roster), default_tolerance(instance) if tolerance is None else tolerance
    )
    unstable = bool(literal.beneficial_swaps(instance, roster))
    return strayed(instance, roster), shortfall > 0, unstable, shortfall, envy, cost(instance, roster)


def best_sized(instance):
    """The rosters that keep the rules with the best sizes."""
    lawful = [roster for roster in literal.all_rosters(instance) if literal.feasible(instance, roster)]
    distances = [strayed(instance, roster) for roster in lawful]
    least = min(distances, default=0)
    return [roster for roster, distance in zip(lawful, distances, strict=True) if distance == least]

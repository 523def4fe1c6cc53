"""Team sizes: balanced, and quota-balanced."""

import numpy as np
from numpy.typing import NDArray

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.verdicts import QuotaWitness, SizeWitness, Verdict


def team_sizes(instance: Instance, roster: IntArray) -> IntArray:
    """How many participants each team has."""
    return np.bincount(roster, minlength=instance.team_count)


def team_totals(instance: Instance, roster: IntArray) -> IntArray:
    """Each team's value for its own roster, in steps."""
    totals = np.zeros(instance.team_count, np.int64)
    np.add.at(totals, roster, instance.values[roster, np.arange(roster.size)])
    return totals


def balanced(instance: Instance, roster: IntArray) -> Verdict:
    """Sizes differ by at most one."""
    return _compare(team_sizes(instance, roster), np.ones(instance.team_count, bool))


def quota_balanced(instance: Instance, roster: IntArray) -> Verdict:
    """No team is over its quota, and only a full team is two or more behind another."""
    sizes, quotas = team_sizes(instance, roster), instance.capacities
    team = int((sizes - quotas).argmax())
    if sizes[team] > quotas[team]:
        return Verdict(False, QuotaWitness(team, int(sizes[team]), int(quotas[team])))
    return _compare(sizes, sizes < quotas)


def balanced_range(instance: Instance) -> tuple[IntArray, IntArray]:
    """Each team's least and greatest size. An allocation is quota-balanced just when it is within them."""
    quotas, count = instance.capacities, instance.participant_count
    level = count // instance.team_count
    while level < count and np.minimum(quotas, level + 1).sum() <= count:
        level += 1
    return np.minimum(quotas, level), np.minimum(quotas, level + 1)


def _compare(sizes: IntArray, has_room: NDArray[np.bool_]) -> Verdict:
    large = int(sizes.argmax())
    behind = np.where(has_room, sizes[large] - sizes, 0)
    small = int(behind.argmax())
    if behind[small] <= 1:
        return Verdict(True)
    return Verdict(False, SizeWitness(small, large, int(sizes[small]), int(sizes[large])))

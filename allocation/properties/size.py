"""Team sizes and totals, and the checkers of balance (Definitions 2.2 and A.3 of the paper)."""

import numpy as np

from allocation.exact import BoolArray, IntArray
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
    """Check Definition 2.2: sizes differ by at most one."""
    return _compare(team_sizes(instance, roster), np.ones(instance.team_count, bool))


def quota_balanced(instance: Instance, roster: IntArray) -> Verdict:
    """Check Definition A.3: only a full team is two or more behind another.

    The paper takes for granted that no team is over its quota. Here that is checked too.
    """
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


def _compare(sizes: IntArray, has_room: BoolArray) -> Verdict:
    """Fail if a team that has room is two or more behind the largest."""
    large = int(sizes.argmax())
    behind = np.where(has_room, sizes[large] - sizes, 0)
    small = int(behind.argmax())
    if behind[small] <= 1:
        return Verdict(True)
    return Verdict(False, SizeWitness(small, large, int(sizes[small]), int(sizes[large])))

"""What methods need of an instance. Each condition gives None when met, and otherwise the reason."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from allocation import traits
from allocation.instance import Instance
from allocation.methods.sequences import picking_sequence

Condition = Callable[[Instance], str | None]


def no_rules(instance: Instance) -> str | None:
    return "It cannot keep hard rules, and this league has some." if instance.rules else None


def equal_weights(instance: Instance) -> str | None:
    if traits.has_unequal_weights(instance):
        return "It treats all teams alike, and these teams have different weights."
    return None


def no_binding_quota(instance: Instance) -> str | None:
    if traits.has_binding_quota(instance):
        return "It lets teams be any size, so it cannot keep to a max size (quota)."
    return None


def weights_fit_quotas(instance: Instance) -> str | None:
    if traits.has_binding_quota(instance) and traits.has_unequal_weights(instance):
        quotas, picks = instance.capacities, Counter(picking_sequence(instance, capped=False))
        if any(count > quotas[team] for team, count in picks.items()):
            return "Sizes that follow the weights would put a team over its max size (quota)."
    return None


def no_negative_values(instance: Instance) -> str | None:
    if traits.has_negative_values(instance):
        return "It needs ratings of 0 or more, and some here are negative."
    return None


def shared_values(instance: Instance) -> str | None:
    if not traits.has_shared_values(instance):
        return "It needs one shared rating for each player, and these teams rate players differently."
    return None


def exactly_teams(count: int) -> Condition:
    def condition(instance: Instance) -> str | None:
        if instance.team_count != count:
            return f"It needs exactly {count} teams, and this league has {instance.team_count}."
        return None

    return condition


def strict_ranks(instance: Instance) -> str | None:
    if (np.diff(np.sort(instance.ranks)) == 0).any():
        return "It needs every player to prefer one team strictly, and some have a tie or made no choice."
    return None


def one_favourite_each(instance: Instance) -> str | None:
    if (instance.ranks > 2).any() or ((instance.ranks == 1).sum(axis=1) != 1).any():
        return "It needs every player to name one favourite team and to like the others equally."
    return None

"""The names of the verdicts, and which of them suit an instance."""

from allocation.instance import Instance
from allocation.traits import has_binding_quota, has_mixed_signs, has_unequal_weights

QUICK = (
    "rules",
    "envy_free",
    "ef1",
    "ef11",
    "balanced",
    "quota_envy_free",
    "quota_ef1",
    "quota_ef11",
    "quota_balanced",
    "weighted_ef1",
    "swap_stable",
    "individually_stable",
    "justified_envy_free",
)
SLOW = ("pareto_optimal", "team_pareto_optimal", "participant_pareto_optimal", "pareto_optimal_balanced")


def applicable(instance: Instance) -> tuple[str, ...]:
    """The keys of a full audit: the quota forms, weighted EF1 and `rules` only where those are set."""
    left_out = {key for key in QUICK if key.startswith("quota_") and instance.quotas is None}
    if instance.weights is None:
        left_out.add("weighted_ef1")
    if not instance.rules:
        left_out.add("rules")
    return tuple(key for key in QUICK + SLOW if key not in left_out)


def under_quotas(instance: Instance, key: str) -> str:
    """The key's quota form where a quota binds, and otherwise the key."""
    return f"quota_{key}" if has_binding_quota(instance) else key


def fairness_key(instance: Instance) -> str:
    """The form of envy that leads: weighted EF1, else EF1 (EF[1,1] for mixed signs) or its quota form."""
    if has_unequal_weights(instance):
        return "weighted_ef1"
    return under_quotas(instance, "ef11" if has_mixed_signs(instance) else "ef1")


def size_key(instance: Instance) -> str:
    """The form of balance that leads."""
    return under_quotas(instance, "balanced")

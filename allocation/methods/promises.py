"""The verdicts that each method guarantees, in the forms that suit an instance."""

from collections.abc import Callable

from allocation import traits
from allocation.instance import Instance
from allocation.methods.conditions import weights_fit_quotas
from allocation.properties.registry import size_key, under_quotas

Promises = Callable[[Instance], tuple[str, ...]]


def always(*keys: str) -> Promises:
    return lambda instance: keys


def best(instance: Instance) -> tuple[str, ...]:
    """Whatever Algorithm 1, its fallback, guarantees. Hard rules can put all of that out of reach."""
    if instance.rules:
        return ("rules",)
    if not traits.has_unequal_weights(instance):
        return balanced(instance)
    if traits.has_negative_values(instance) or weights_fit_quotas(instance):
        return ("swap_stable",)
    return weighted(instance)


def balanced(instance: Instance) -> tuple[str, ...]:
    envy = ("ef11",) if traits.has_mixed_signs(instance) else ("ef1", "ef11")
    return (*(under_quotas(instance, key) for key in envy), size_key(instance), "swap_stable")


def weighted(instance: Instance) -> tuple[str, ...]:
    if traits.has_unequal_weights(instance):
        return ("weighted_ef1", "swap_stable")
    return balanced(instance) if instance.weights is None else ("weighted_ef1", *balanced(instance))


def individually_stable(instance: Instance) -> tuple[str, ...]:
    keys = ("ef1", "swap_stable", "individually_stable")
    binary = instance.values.min(initial=0) >= 0 and instance.values.max(initial=0) <= 1
    return (*keys, "pareto_optimal") if binary else keys


def justified(instance: Instance) -> tuple[str, ...]:
    keys = (under_quotas(instance, "ef1"), "justified_envy_free")
    return ("rules", *keys) if instance.rules else keys


def deferred_acceptance(instance: Instance) -> tuple[str, ...]:
    return (size_key(instance), "justified_envy_free")


def even_sizes(instance: Instance) -> tuple[str, ...]:
    return (size_key(instance),)

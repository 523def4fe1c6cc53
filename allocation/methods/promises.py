"""The verdicts that each method guarantees, in the forms that suit an instance."""

from collections.abc import Callable

from allocation import traits
from allocation.instance import Instance
from allocation.methods.conditions import weights_fit_quotas
from allocation.properties.registry import size_key, under_quotas

Promises = Callable[[Instance], tuple[str, ...]]


def always(*keys: str) -> Promises:
    """Promise the same verdicts for every instance."""
    return lambda instance: keys


def best(instance: Instance) -> tuple[str, ...]:
    """Whatever Algorithm 1, its fallback, guarantees, but for what a league's priorities put first.

    Hard rules can put all of it out of reach. Friends and aims come before swap stability. With shared values
    a better swap leaves every total as it was, so those swaps can always be made.
    """
    if instance.rules:
        return ("rules",)
    keys = _of_the_fallback(instance)
    if not instance.has_league_priorities:
        return keys
    others = tuple(key for key in keys if key != "swap_stable")
    if instance.aims and not traits.has_shared_values(instance):
        return others
    if not instance.wishes and traits.has_aims_of_values_only(instance):
        return (*others, "no_better_swap", "swap_stable")
    return (*others, "no_better_swap")


def _of_the_fallback(instance: Instance) -> tuple[str, ...]:
    if not traits.has_unequal_weights(instance):
        return balanced(instance)
    if traits.has_negative_values(instance) or weights_fit_quotas(instance):
        return ("swap_stable",)
    return weighted(instance)


def balanced(instance: Instance) -> tuple[str, ...]:
    """Theorem 3.2 and Corollary 3.3 give these, or Theorem A.4 and Corollary A.5 under quotas."""
    envy = ("ef11",) if traits.has_mixed_signs(instance) else ("ef1", "ef11")
    return (*(under_quotas(instance, key) for key in envy), size_key(instance), "swap_stable")


def weighted(instance: Instance) -> tuple[str, ...]:
    """A footnote in Section 6 gives these. With equal weights the draft is the same as `balanced`."""
    if traits.has_unequal_weights(instance):
        return ("weighted_ef1", "swap_stable")
    if instance.weights is None:
        return balanced(instance)
    return ("weighted_ef1", *balanced(instance))


def individually_stable(instance: Instance) -> tuple[str, ...]:
    """Theorem 3.9 gives these, and Theorem 4.6 adds Pareto optimality for values of 0 and 1."""
    keys = ("ef1", "swap_stable", "individually_stable")
    binary = not traits.has_negative_values(instance) and instance.values.max(initial=0) <= 1
    return (*keys, "pareto_optimal") if binary else keys


def justified(instance: Instance) -> tuple[str, ...]:
    """These hold whenever the method returns a roster, which Proposition 5.1 shows that it may not."""
    keys = (under_quotas(instance, "ef1"), "justified_envy_free")
    return ("rules", *keys) if instance.rules else keys


def deferred_acceptance(instance: Instance) -> tuple[str, ...]:
    """A full team turns away only its weakest, so nobody has justified envy."""
    return (size_key(instance), "justified_envy_free")


def even_sizes(instance: Instance) -> tuple[str, ...]:
    """Taking turns keeps the sizes even."""
    return (size_key(instance),)

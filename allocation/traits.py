"""Facts about an instance that decide which methods and which forms of fairness apply to it."""

from allocation.aims import EvenCount, Grouped
from allocation.instance import Instance


def has_binding_quota(instance: Instance) -> bool:
    """Whether some team has no room for everyone, so that some allocation is ruled out."""
    return instance.quotas is not None and min(instance.quotas) < instance.participant_count


def has_unequal_weights(instance: Instance) -> bool:
    """Whether some team is entitled to more than another."""
    return instance.weights is not None and len(set(instance.weights)) > 1


def has_negative_values(instance: Instance) -> bool:
    """Whether some team values some participant below zero."""
    return bool(instance.values.min(initial=0) < 0)


def has_mixed_signs(instance: Instance) -> bool:
    """Whether there are values both above and below zero."""
    return has_negative_values(instance) and bool(instance.values.max(initial=0) > 0)


def has_shared_values(instance: Instance) -> bool:
    """Whether all teams value each participant alike."""
    return bool((instance.values == instance.values[0]).all())


def has_aims_of_values_only(instance: Instance) -> bool:
    """Whether no aim tells apart two participants whom the first team values alike."""
    values = instance.values[0].tolist()
    for aim in instance.aims:
        if isinstance(aim, Grouped):
            return False
        if isinstance(aim, EvenCount):
            members = set(aim.members)
            marks: list[int | None] = [participant in members for participant in range(len(values))]
        else:
            marks = instance.millionths_of(aim)
        if len(set(zip(values, marks, strict=True))) > len(set(values)):
            return False
    return True
